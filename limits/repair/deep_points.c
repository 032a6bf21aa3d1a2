#include "limits/repair/deep_points.h"

#include "core/base/memory.h"
#include "core/compiler/program/compose.h"
#include "limits/exact/approach.h"
#include "limits/kinematics/observable.h"
#include "limits/kinematics/sampler.h"
#include "limits/repair/edit.h"

#include <string.h>

enum {
    SHALLOW = 4,      /* the depth at which the real emission sets a row's scale */
    COMPILE_COST = 6, /* of an instruction, in runs of it */
};

/* A collinear invariant loses lambda^2 to cancellation, and a sum of terms as much again. */
static mpfr_prec_t bits_of(const deep_points_t *points) {
    return 4 * points->depth + 128;
}

/* What is integrable goes like sqrt(lambda) at worst, times a coefficient that may be large. */
static int trusted_bits(const deep_points_t *points) {
    return points->depth / 2 - 14;
}

/* Every bit of it is random, so that it is no simple fraction. */
static double symbol_value(const deep_points_t *points, const char *name) {
    gsl_rng *rng = random_stream(points->seed, name, 0);
    const double value = random_between(rng, 1.5, 2.5) + 1e-7 * gsl_rng_uniform(rng);
    gsl_rng_free(rng);
    return value;
}

typedef struct {
    card_context_t context;
    host_t card_host;
} unknown_context_t;

static lookup_t unknown_name(host_t *host, compiler_t *compiler, value_t *result,
                             const char *name) {
    if (!text_equal(name, UNKNOWN_FACTOR))
        return ((unknown_context_t *)host)->card_host.name(host, compiler, result, name);
    *result = value_scalar(program_input(compiler->program, name));
    return LOOKUP_FOUND;
}

static node_t weighted(evaluator_t *evaluator, node_t value, const event_t *event) {
    program_t *program = &evaluator->program;
    if (node_is_zero(program, value))
        return value;
    const channel_t *channel = evaluator->points->channel;
    return node_mul(program, value,
                    observable_build(program, event, process_light(&channel->process),
                                     channel_jets(channel), APPROACH_SCALE));
}

static bool compile_lines(evaluator_t *evaluator, const card_t *card, const expr_t *real,
                          expr_t *const *terms, size_t term_count) {
    const process_t *process = &evaluator->points->channel->process;
    program_t *program = &evaluator->program;
    const event_t event = event_of_inputs(program, process);
    problem_t ignored;
    unknown_context_t unknown;
    card_context_init(&unknown.context, program, card, process, &event, &ignored);
    unknown.card_host = unknown.context.host;
    unknown.context.host.name = unknown_name;
    node_t sum = node_integer(program, 0);
    if (real && !card_context_compile(&unknown.context, &sum, real))
        return false;
    sum = weighted(evaluator, sum, &event);
    for (size_t i = 0; i < term_count; i++) {
        term_t term;
        const bool compiled = term_compile(&term, &unknown.context, terms[i], card->unresolved);
        if (compiled)
            sum = node_sub(program, sum, weighted(evaluator, term.value, &term.mapped));
        term_clear(&term);
        if (!compiled)
            return false;
    }
    program_output(program, sum);
    return true;
}

bool evaluator_init(evaluator_t *evaluator, deep_points_t *points, const card_t *card,
                    const expr_t *real, expr_t *const *terms, size_t term_count) {
    *evaluator = (evaluator_t){.points = points};
    const bool ok = compile_lines(evaluator, card, real, terms, term_count);
    points->work += COMPILE_COST * (long)evaluator->program.length;
    if (!ok) {
        program_clear(&evaluator->program);
        return false;
    }
    program_prune(&evaluator->program);
    bigfloat_run_init(&evaluator->run, &evaluator->program, bits_of(points));
    for (size_t i = points->channel->first_symbol; i < evaluator->program.input_count; i++) {
        mpfr_set_d(evaluator->run.inputs + i, symbol_value(points, evaluator->program.inputs[i]),
                   MPFR_RNDN);
        if (text_equal(evaluator->program.inputs[i], UNKNOWN_FACTOR))
            evaluator->unknown = evaluator->run.inputs + i;
    }
    return true;
}

bool evaluator_init_card(evaluator_t *evaluator, deep_points_t *points, const card_t *card) {
    return card &&
           evaluator_init(evaluator, points, card, card->real, card->terms, card->term_count);
}

bool evaluator_init_term(evaluator_t *evaluator, deep_points_t *points, const char *text) {
    expr_t *term = expr_of_text(text);
    const bool ok =
        term && evaluator_init(evaluator, points, points->channel->card, NULL, &term, 1);
    expr_free(term);
    return ok;
}

void evaluator_clear(evaluator_t *evaluator) {
    bigfloat_run_clear(&evaluator->run);
    program_clear(&evaluator->program);
}

static void add_reading(mpfr_ptr sum, evaluator_t *evaluator, mpfr_srcptr momenta) {
    for (size_t i = 0; i < evaluator->points->channel->first_symbol; i++)
        mpfr_set(evaluator->run.inputs + i, momenta + i, MPFR_RNDN);
    evaluator->points->work += (long)evaluator->program.length;
    if (bigfloat_run(&evaluator->run) == RUN_OK)
        mpfr_add(sum, sum, bigfloat_output(&evaluator->run, 0), MPFR_RNDN);
    else
        mpfr_set_nan(sum);
}

void evaluator_residue(mpfr_ptr value, evaluator_t *evaluator, size_t row) {
    const deep_points_t *points = evaluator->points;
    const deep_point_t *at = points->points + row;
    mpfr_set_zero(value, 1);
    for (size_t azimuth = 0; azimuth < at->azimuths; azimuth++)
        add_reading(value, evaluator, at->momenta + azimuth * points->channel->first_symbol);
    mpfr_div_2si(value, value, (long)points->depth * limit_threshold(&at->limit), MPFR_RNDN);
}

static void place(mpfr_ptr momenta, bigfloat_run_t *run, const point_t *point, int depth) {
    for (size_t i = 0; i < run->program->input_count; i++)
        mpfr_set_d(run->inputs + i, point->inputs[i], MPFR_RNDN);
    mpfr_set_si_2exp(run->inputs + INPUT_LAMBDA, 1, -depth, MPFR_RNDN);
    (void)bigfloat_run(run); /* a failure leaves NaNs, which no repair fits */
    for (size_t i = 0; i < run->program->output_count; i++)
        mpfr_set(momenta + i, bigfloat_output(run, i), MPFR_RNDN);
}

static void add_point(deep_points_t *points, bigfloat_run_t *run, const trajectory_t *trajectory,
                      size_t limit_index, point_t point) {
    const size_t size = points->channel->first_symbol, azimuths = (size_t)trajectory->azimuths;
    mpfr_ptr momenta = numbers_new((azimuths + 1) * size, bits_of(points));
    const deep_point_t deep = {trajectory->limit, limit_index, azimuths, momenta,
                               momenta + azimuths * size};
    place(deep.shallow, run, &point, SHALLOW);
    for (size_t azimuth = 0; azimuth < azimuths; azimuth++) {
        trajectory_turn(&point, trajectory, (int)azimuth);
        place(momenta + azimuth * size, run, &point, points->depth);
    }
    ARRAY_PUSH(points->points, points->count, deep);
}

static void add_limit(deep_points_t *points, const limit_t *limit, size_t limit_index, int each) {
    const process_t *process = &points->channel->process;
    const kinematics_t kinematics = kinematics_default(process);
    trajectory_t trajectory;
    trajectory_init(&trajectory, process, limit, &kinematics);
    bigfloat_run_t run;
    bigfloat_run_init(&run, &trajectory.program, bits_of(points));
    for (int i = 0; i < each; i++) {
        char *stream = text_format("probe %zu %d", limit_index, i);
        point_t point;
        if (sampler_draw_one(&point, &trajectory, points->seed, stream, CORNER_CENTRAL))
            add_point(points, &run, &trajectory, limit_index, point);
        free(stream);
    }
    bigfloat_run_clear(&run);
    trajectory_clear(&trajectory);
}

static void measure_noise(residues_t *residues, deep_points_t *points) {
    const card_t *card = points->channel->card;
    evaluator_t real;
    if (!evaluator_init(&real, points, card, card->real, NULL, 0))
        return;
    for (size_t row = 0; row < points->count; row++) {
        mpfr_ptr noise = residues->noise + row;
        add_reading(noise, &real, points->points[row].shallow);
        mpfr_abs(noise, noise, MPFR_RNDN);
        mpfr_div_2si(noise, noise,
                     SHALLOW * limit_threshold(&points->points[row].limit) + trusted_bits(points),
                     MPFR_RNDN);
    }
    evaluator_clear(&real);
}

void deep_points_init(deep_points_t *points, residues_t *residues, const channel_t *channel,
                      uint64_t seed, int each, int depth) {
    *points = (deep_points_t){.channel = channel, .seed = seed, .depth = depth};
    size_t count = 0;
    limit_t *limits = limits_of(&count, &channel->process, channel->card->unresolved);
    for (size_t i = 0; i < count; i++)
        add_limit(points, limits + i, i, each);
    free(limits);
    residues_init(residues, points->count, channel->term_count + 1, bits_of(points),
                  trusted_bits(points));
    measure_noise(residues, points);
}

void deep_points_clear(deep_points_t *points) {
    for (size_t i = 0; i < points->count; i++)
        numbers_free(points->points[i].momenta,
                     (points->points[i].azimuths + 1) * points->channel->first_symbol);
    free(points->points);
}

/* Most ratios are good to lambda, which a long factor needs; some only to its square root. */
bool deep_points_recognise(multiplier_t *multiplier, const deep_points_t *points,
                           mpfr_srcptr ratio) {
    if (!mpfr_number_p(ratio))
        return false;
    const colours_t colours = {symbol_value(points, "N"), symbol_value(points, "NF")};
    const int accuracies[] = {trusted_bits(points), 2 * trusted_bits(points) - 8};
    multiplier_t trial;
    multiplier_init(&trial);
    arb_t ball;
    arb_init(ball);
    arf_set_mpfr(arb_midref(ball), ratio);
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(accuracies); i++) {
        mag_set_ui_2exp_si(arb_radref(ball), 1, -accuracies[i]);
        if (!multiplier_recognise(&trial, ball, colours) ||
            (found && multiplier_size(&trial) > points->depth * 0.6))
            continue;
        found = true;
        fmpq_set(multiplier->rational, trial.rational);
        memcpy(multiplier->powers, trial.powers, sizeof trial.powers);
    }
    arb_clear(ball);
    multiplier_clear(&trial);
    return found;
}

long deep_points_suspect_limit(const channel_t *channel, uint64_t seed) {
    enum { QUICK_DEPTH = 128 };
    deep_points_t points;
    residues_t residues;
    deep_points_init(&points, &residues, channel, seed, 1, QUICK_DEPTH);
    long suspect = -1;
    evaluator_t evaluator;
    if (evaluator_init_card(&evaluator, &points, channel->card)) {
        for (size_t row = 0; suspect < 0 && row < points.count; row++) {
            evaluator_residue(residues.leftover + row, &evaluator, row);
            if (!residues_is_zero(&residues, row, residues.leftover + row))
                suspect = (long)points.points[row].limit_index;
        }
        evaluator_clear(&evaluator);
    }
    residues_clear(&residues);
    deep_points_clear(&points);
    return suspect;
}
