#include "verify/checks/leading.h"

#include "core/base/memory.h"
#include "core/compiler/backend/ball.h"
#include "core/compiler/program/compose.h"
#include "limits/kinematics/observable.h"
#include "limits/kinematics/sampler.h"

#include <math.h>

/* lambda is 2^-SHALLOW and then 2^-DEEP. What falls to less than half between them is integrable:
 * that is any power from lambda^0.02, and not 1/log(lambda)^2. */
enum { SHALLOW = 200, DEEP = 256 };

/* An invariant of order lambda^2 takes 512 bits, and a map's discriminant twice as many. */
enum { FIRST_BITS = 1536, LAST_BITS = 12288, NEEDED_BITS = 64 };

/* Each term's outputs. */
typedef enum { OUTPUT_VALUE, OUTPUT_SLOPE, OUTPUT_SHIFT, OUTPUTS_PER_TERM } term_output_t;

/* With the coefficient and antenna of `deformed`, and the reduced matrix element of `term`. Only
 * the channel's own term, `roles`, knows which factor is which. */
static node_t value_with_eps(program_t *program, const term_t *roles, const term_t *term,
                             const term_t *deformed) {
    node_t value = node_integer(program, term->negated ? -1 : 1);
    for (size_t i = 0; i < term->factor_count; i++) {
        const factor_t *factor = roles->factors + i;
        value = node_apply(program, factor->divides ? OP_DIV : OP_MUL, value,
                           (factor->role == FACTOR_REDUCED ? term : deformed)->factors[i].value);
    }
    return value;
}

static void add_term(leading_t *leading, const channel_t *channel, const term_t *roles,
                     node_t real_weight) {
    const expr_t *line = roles->expr;
    program_t *program = &leading->approach.program;
    card_context_t *context = &leading->context;
    const node_t zero = context->eps;
    term_t term = {0}, deformed = {0};
    context->eps = leading->eps;
    bool ok = term_compile(&deformed, context, line, channel->card->unresolved);
    context->eps = zero;
    ok = ok && term_compile(&term, context, line, channel->card->unresolved);
    if (ok) {
        const node_t weight =
            observable_build(program, &term.mapped, process_light(&channel->process),
                             channel_jets(channel), APPROACH_SCALE);
        const node_t value = value_with_eps(program, roles, &term, &term);
        const node_t change =
            node_sub(program, value_with_eps(program, roles, &term, &deformed), value);
        program_output(program, node_mul(program, weight, value));
        program_output(program, node_mul(program, weight, node_div(program, change, leading->eps)));
        program_output(program, node_sub(program, node_div(program, weight, real_weight),
                                         node_integer(program, 1)));
    }
    context->compiler.failed = context->compiler.failed || !ok;
    term_clear(&term);
    term_clear(&deformed);
}

void leading_init(leading_t *leading, const channel_t *channel, const limit_t *limit, size_t first,
                  size_t count, int eps_bits) {
    *leading = (leading_t){.count = count, .terms = NEW(leading_term_t, count)};
    program_t *program = &leading->approach.program;
    const event_t real = approach_start(&leading->approach, &channel->process, limit);
    card_context_init(&leading->context, program, channel->card, &channel->process, &real,
                      &leading->problem);
    leading->context.colours = channel_colours(channel);
    leading->eps = node_fraction(program, 1, 1UL << eps_bits);
    const node_t weight = observable_build(program, &real, process_light(&channel->process),
                                           channel_jets(channel), APPROACH_SCALE);
    for (size_t t = first; t < first + count && !leading->context.compiler.failed; t++) {
        leading->context.compiler.steps = 0;
        add_term(leading, channel, channel->terms + t, weight);
    }
}

void leading_clear(leading_t *leading) {
    approach_clear(&leading->approach);
    free(leading->terms);
}

/* Each output has its digits, or else is certainly too small to matter. */
static bool is_accurate(const ball_run_t *run) {
    for (size_t i = 0; i < run->program->output_count; i++) {
        const arb_srcptr value = ball_output(run, i);
        if (arb_rel_accuracy_bits(value) < NEEDED_BITS &&
            mag_cmp_2exp_si(arb_radref(value), -DEEP) > 0)
            return false;
    }
    return true;
}

static run_status_t evaluate(ball_run_t *run, const approach_t *approach, const point_t *point,
                             int depth) {
    const size_t parameters = approach->trajectory.program.input_count;
    for (size_t i = 0; i < run->program->input_count; i++)
        arb_set_d(run->inputs + i,
                  i < parameters ? point->inputs[i] : sqrt((double)(i - parameters) + 1.5));
    arb_set_d(run->inputs + INPUT_LAMBDA, ldexp(1, -depth));
    for (slong bits = FIRST_BITS; bits <= LAST_BITS; bits *= 2) {
        const run_status_t status = ball_run(run, bits);
        if (status != RUN_UNDECIDED && (status != RUN_OK || is_accurate(run)))
            return status;
    }
    return RUN_UNDECIDED;
}

/* The output times 2^power; zero if its ball holds zero. */
static double scaled_output(const ball_run_t *run, size_t output, slong power) {
    if (arb_contains_zero(ball_output(run, output)))
        return 0;
    arf_t value;
    arf_init(value);
    arf_mul_2exp_si(value, arb_midref(ball_output(run, output)), power);
    const double result = arf_get_d(value, ARF_RND_NEAR);
    arf_clear(value);
    return result;
}

/* Adds the means over the azimuths to `means`, which has room for each output of the terms. */
static run_status_t average(double *means, leading_t *leading, ball_run_t *run, point_t point,
                            int depth) {
    const approach_t *approach = &leading->approach;
    const slong power = -(slong)depth * approach->threshold;
    for (int azimuth = approach->trajectory.azimuths; azimuth-- > 0;) {
        trajectory_turn(&point, &approach->trajectory, azimuth);
        const run_status_t status = evaluate(run, approach, &point, depth);
        if (status != RUN_OK)
            return status;
        for (size_t i = 0; i < leading->count * OUTPUTS_PER_TERM; i++)
            means[i] += (i % OUTPUTS_PER_TERM == OUTPUT_SHIFT ? fabs(scaled_output(run, i, 0))
                                                              : scaled_output(run, i, power)) /
                        approach->trajectory.azimuths;
    }
    return RUN_OK;
}

static double unless_falling(double shallow, double deep) {
    return fabs(deep) < fabs(shallow) / 2 ? 0 : deep;
}

/* `run` is left at the first azimuth of the deep point. */
static void conclude(leading_t *leading, const ball_run_t *run, const double *shallow,
                     const double *deep) {
    const slong power = -(slong)DEEP * leading->approach.threshold;
    for (size_t t = 0; t < leading->count; t++) {
        const size_t value = t * OUTPUTS_PER_TERM + OUTPUT_VALUE, slope = value + OUTPUT_SLOPE,
                     shift = value + OUTPUT_SHIFT;
        leading->terms[t] =
            (leading_term_t){.value = unless_falling(shallow[value], deep[value]),
                             .slope = unless_falling(shallow[slope], deep[slope]),
                             .turning = scaled_output(run, value, power) - deep[value],
                             .displaced = unless_falling(shallow[shift], deep[shift]) != 0};
    }
    const size_t first_extra = leading->count * OUTPUTS_PER_TERM;
    for (size_t i = first_extra; i < run->program->output_count; i++)
        leading->extras[i - first_extra] = scaled_output(run, i, 0);
}

bool leading_run(leading_t *leading, const point_t *point) {
    if (leading->context.compiler.failed)
        return false;
    program_prune(&leading->approach.program);
    const size_t outputs = leading->count * OUTPUTS_PER_TERM;
    double *shallow = NEW(double, outputs), *deep = NEW(double, outputs);
    ball_run_t run;
    ball_run_init(&run, &leading->approach.program);
    run_status_t status = average(shallow, leading, &run, *point, SHALLOW);
    if (status == RUN_OK)
        status = average(deep, leading, &run, *point, DEEP);
    if (status == RUN_OK)
        conclude(leading, &run, shallow, deep);
    ball_run_clear(&run);
    free(shallow);
    free(deep);
    return status == RUN_OK || FAIL(&leading->problem, "%s", run_status_message(status));
}

bool leading_run_at(leading_t *leading, point_t *point, uint64_t seed, const char *stream,
                    long index) {
    if (!sampler_draw_one(point, &leading->approach.trajectory, seed, stream, index))
        return FAIL(&leading->problem, "no resolved point");
    return leading_run(leading, point);
}

static bool is_integrable_in(const channel_t *channel, size_t term, const limit_t *limit) {
    enum { EPS_BITS = 3 };
    leading_t leading;
    leading_init(&leading, channel, limit, term, 1, EPS_BITS);
    bool integrable = true;
    for (long i = 0; integrable && i < CORNER_COUNT; i++) {
        point_t point;
        integrable = leading_run_at(&leading, &point, 0, "integrable", i) &&
                     leading.terms->value == 0 && leading.terms->slope == 0;
    }
    leading_clear(&leading);
    return integrable;
}

/* In all limits but those of the `exempt` partons among themselves. */
static bool is_integrable_beyond(const channel_t *channel, size_t term, particle_set_t exempt) {
    size_t count = 0, done = 0;
    limit_t *limits = limits_of(&count, &channel->process, 1);
    while (done < count && (!((limits[done].soft | limits[done].clusters[0]) & ~exempt) ||
                            is_integrable_in(channel, term, limits + done)))
        done++;
    free(limits);
    return done == count;
}

bool leading_term_is_integrable(const channel_t *channel, size_t term) {
    return is_integrable_beyond(channel, term, 0);
}

bool leading_term_is_local(const channel_t *channel, size_t term) {
    const int *legs = channel->terms[term].emissions[0].radiators.legs;
    return is_integrable_beyond(channel, term, 1U << legs[0] | 1U << legs[1] | 1U << legs[2]);
}
