/* antennae/CHANNEL/kernels: the terms of a card depend on eps as the d-dimensional kernels do.
 *
 * One antenna may hold a part of a kernel only, so the test is on the sum of the terms in each
 * limit. The limit checks fix that sum in four dimensions. Here its ratio to that is held against
 * the same ratio of the splitting kernel, to first order in eps, and against 1 in a soft limit,
 * where the double pole brings out higher orders too. A mismatch is measured as a power of 1 - eps.
 */
#include "verify/checks/antennae/card_kernels.h"
#include "core/base/memory.h"
#include "core/compiler/program/compose.h"
#include "core/physics/card/masses.h"
#include "core/physics/generate/generate.h"
#include "limits/kinematics/observable.h"
#include "verify/checks/antennae/eps_trace.h"
#include "verify/checks/antennae/splitting.h"
#include "verify/checks/groups.h"

#include <math.h>

/* In a soft limit eps is large enough for eps^2 to exceed the tolerance, but not eps^3. */
enum { COLLINEAR_EPS_BITS = 40, SOFT_EPS_BITS = 14, KERNEL_POINTS = 4 };

/* Far above the second order in eps, and the round-off of a sum of doubles. */
static const double TOLERANCE = 1e-7;

static node_t relative_slope(const leading_t *leading, node_t at_zero, node_t at_eps) {
    program_t *program = leading->context.compiler.program;
    return node_div(program, node_sub(program, at_eps, at_zero),
                    node_mul(program, at_zero, leading->eps));
}

static node_t norm_slope(leading_t *leading, const card_t *card) {
    card_context_t *context = &leading->context;
    node_t at_zero = node_integer(context->compiler.program, 1), at_eps = at_zero;
    const node_t zero = context->eps;
    bool ok = !card->norm || card_context_compile(context, &at_zero, card->norm);
    context->eps = leading->eps;
    ok = ok && (!card->norm || card_context_compile(context, &at_eps, card->norm));
    context->eps = zero;
    context->compiler.failed = context->compiler.failed || !ok;
    return relative_slope(leading, at_zero, at_eps);
}

/* The formula `kernel` of z and eps, from the formulas as they ship. */
static node_t kernel_value(leading_t *leading, const char *kernel, node_t z, node_t eps) {
    program_t formula = {0};
    (void)program_input(&formula, "z");
    (void)program_input(&formula, "eps");
    compiler_t compiler = compiler_with_inputs(
        &formula, card_built_in_formulas(leading->context.compiler.formulas), &leading->problem);
    node_t value = compile_text(&compiler, kernel);
    program_import(&leading->approach.program, &value, &formula, &value, 1,
                   (const node_t[]){z, eps});
    program_clear(&formula);
    return value;
}

static node_t real_in_limit(leading_t *leading, const channel_t *channel) {
    program_t *program = &leading->approach.program;
    node_t real = node_integer(program, 0);
    (void)card_context_compile(&leading->context, &real,
                               channel->card->real); /* as it has before */
    const node_t weight =
        observable_build(program, &leading->context.event, process_light(&channel->process),
                         channel_jets(channel), APPROACH_SCALE);
    const node_t lambda = program_input(program, program->inputs[INPUT_LAMBDA]);
    return node_mul(program, node_mul(program, real, weight), node_pow(program, lambda, 2));
}

static void add_extras(kernel_study_t *study) {
    leading_t *leading = &study->leading;
    program_t *program = &leading->approach.program;
    const process_t *process = &study->channel->process;
    const particle_set_t pair = study->limit.clusters[0];
    node_t slope = node_integer(program, 0), pole = node_integer(program, 1), z = pole;
    if (pair && process_parent(process, pair)) {
        const int a = set_first(pair), b = set_first(pair & (pair - 1));
        const fourvec_t p = leading->context.event.legs[a].momentum,
                        k = leading->context.event.legs[b].momentum;
        const bool initial = a < process->incoming;
        z = initial ? node_div(program, node_sub(program, p.c[0], k.c[0]), p.c[0])
                    : node_div(program, p.c[0], node_add(program, p.c[0], k.c[0]));
        const bool a_quark = particle_is_quark(process->particles[a]),
                   b_quark = particle_is_quark(process->particles[b]);
        const char *tensor = study->as_tensor ? splitting_tensor(initial, a_quark, b_quark) : NULL;
        const char *kernel = tensor ? tensor : splitting_kernel(initial, a_quark, b_quark);
        const node_t at_zero = kernel_value(leading, kernel, z, leading->context.eps);
        const node_t lambda = program_input(program, program->inputs[INPUT_LAMBDA]);
        slope = relative_slope(leading, at_zero, kernel_value(leading, kernel, z, leading->eps));
        pole = node_div(program, node_mul(program, at_zero, node_pow(program, lambda, 2)),
                        fourvec_invariant(program, p, k));
    }
    program_output(program, slope);
    program_output(program, norm_slope(leading, study->channel->card));
    program_output(program, pole);
    program_output(program, z);
    if (study->as_tensor)
        program_output(program, real_in_limit(leading, study->channel));
}

static double as_power(const kernel_study_t *study, double relative_slope) {
    return log1p(study->eps * relative_slope) / log1p(-study->eps);
}

static term_sum_t sum_terms(const kernel_study_t *study) {
    const leading_t *leading = &study->leading;
    term_sum_t sum = {0};
    for (size_t t = 0; t < leading->count; t++) {
        sum.value += leading->terms[t].value;
        sum.slope += leading->terms[t].slope;
        sum.turning += leading->terms[t].turning;
        sum.size += fabs(leading->terms[t].value) + fabs(leading->terms[t].slope);
    }
    sum.born = sum.value / leading->extras[EXTRA_POLE];
    if (fabs(sum.value) > TOLERANCE * sum.size && study->eps * sum.slope / sum.value > -1)
        sum.power = as_power(study, sum.slope / sum.value) -
                    as_power(study, leading->extras[EXTRA_KERNEL_SLOPE]);
    else
        sum.power = fabs(sum.slope) > TOLERANCE * sum.size ? INFINITY : 0;
    return sum;
}

static double fraction_of(const kernel_study_t *study, const point_t *point) {
    const particle_set_t pair = study->limit.clusters[0];
    return point->inputs[parameter_index(set_first(pair & (pair - 1)), PARAMETER_Z)];
}

/* The same Born, with the momentum shared otherwise between the pair. */
static point_t with_fraction(const kernel_study_t *study, point_t point, double fraction) {
    const particle_set_t pair = study->limit.clusters[0];
    const int a = set_first(pair), b = set_first(pair & (pair - 1));
    double *z = point.inputs + parameter_index(b, PARAMETER_Z);
    if (a < study->channel->process.incoming)
        point.inputs[parameter_index(a, PARAMETER_SIZE)] *= (1 - *z) / (1 - fraction);
    *z = fraction;
    return point;
}

typedef enum { KERNEL_RIGHT, KERNEL_NOT_JUDGED, KERNEL_UNDECIDED, KERNEL_WRONG } kernel_finding_t;

/* What the limits of a card have shown so far. Start from survey_of. */
typedef struct {
    const channel_t *channel;
    uint64_t seed;
    const char *stream;
    outcome_t *outcome;
    problem_t why;       /* of the last that was not judged */
    power_range_t range; /* of the norm times the terms */
    double common;       /* the power of the terms in the first that keeps the beams; or NaN */
    limit_t wrong;       /* the first that is, */
    uses_t suspects;     /* and the formulas in it; release `definitions` with free() */
    bool has_wrong;
    bool turns; /* the terms depend on the azimuth, in the last one that differed */
} kernel_survey_t;

static kernel_survey_t survey_of(const check_t *check, uint64_t seed, outcome_t *outcome) {
    return (kernel_survey_t){
        check->channel, seed, check->id, outcome, .range = {INFINITY, -INFINITY}, .common = NAN};
}

/* The power of 1 - eps that spin averages would bring, if the limit changes a beam's flavour. */
static int averaging_power(const kernel_study_t *study) {
    const process_t *process = &study->channel->process;
    const particle_set_t pair = study->limit.clusters[0];
    if (!(pair & ~process_final_state(process)) ||
        !particle_is_quark(process->particles[set_first(pair & (pair - 1))]))
        return 0;
    return particle_is_gluon(process->particles[set_first(pair)]) ? -1 : 1;
}

/* An overall factor is the norm's business, but a card may keep it in its terms instead. With no
 * norm it may be any, if all limits have it; their powers are alike to first order in eps only. */
static bool is_right_overall(kernel_survey_t *survey, const kernel_study_t *study, term_sum_t sum) {
    if (!(fabs(sum.value) > TOLERANCE * sum.size))
        return true;
    const double total = sum.power + as_power(study, study->leading.extras[EXTRA_NORM_SLOPE]);
    if (study->channel->card->norm) {
        if (fabs(sum.power) > TOLERANCE &&
            !(fabs(total - norm_usual_power(&study->channel->process)) < TOLERANCE))
            return false;
        survey->range.lowest = fmin(survey->range.lowest, total);
        survey->range.highest = fmax(survey->range.highest, total);
        return true;
    }
    const int averaging = averaging_power(study);
    if (isnan(survey->common) && !averaging)
        survey->common = sum.power;
    const double excess = sum.power - survey->common, margin = ldexp(16, -SOFT_EPS_BITS);
    return isnan(excess) || fabs(excess) < margin || fabs(excess - averaging) < margin;
}

/* Whether the sum in four dimensions is the azimuthal average of a whole kernel. */
static bool is_whole_kernel(kernel_study_t *study, const point_t *point, term_sum_t sum,
                            problem_t *why) {
    if (study->limit.soft || isinf(sum.power))
        return true;
    if (!study->as_tensor && fabs(sum.turning) > TOLERANCE * sum.size)
        return FAIL(why,
                    "the terms depend on the azimuth, whose average in d dimensions is not known");
    const point_t other = with_fraction(study, *point, fraction_of(study, point) / 2);
    return (leading_run(&study->leading, &other) &&
            fabs(sum_terms(study).born / sum.born - 1) < TOLERANCE) ||
           FAIL(why, "the terms hold only a part of the kernel");
}

/* Whether the mismatch changes with z, and not with the Born point: no eps of the Born does that.
 * `elsewhere` is any other point. */
static bool is_function_of_z(kernel_study_t *study, const point_t *point, point_t elsewhere,
                             term_sum_t sum) {
    if (study->limit.soft)
        return false;
    const point_t other = with_fraction(study, *point, fraction_of(study, point) / 2);
    elsewhere = with_fraction(study, elsewhere, fraction_of(study, point));
    return leading_run(&study->leading, &other) &&
           fabs(sum_terms(study).power - sum.power) > 10 * TOLERANCE &&
           leading_run(&study->leading, &elsewhere) &&
           fabs(sum_terms(study).power - sum.power) < TOLERANCE;
}

static kernel_finding_t judge_limit(kernel_survey_t *survey, kernel_study_t *study) {
    outcome_t *outcome = survey->outcome;
    problem_t *why = &survey->why;
    point_t points[KERNEL_POINTS];
    long at = 0; /* the worst */
    term_sum_t worst = {0};
    double lowest = INFINITY, highest = -INFINITY;
    for (long i = 0; i < KERNEL_POINTS; i++) {
        if (!leading_run_at(&study->leading, points + i, survey->seed, survey->stream, i)) {
            outcome_note(outcome, "%s: %s", limit_name(&study->limit).text,
                         study->leading.problem.message);
            return KERNEL_UNDECIDED;
        }
        const term_sum_t sum = sum_terms(study);
        if (!isfinite(sum.size)) {
            problem_set(why, "the terms diverge like a power");
            return KERNEL_NOT_JUDGED;
        }
        if (study->as_tensor && !(fabs(sum.value + sum.turning -
                                       study->leading.extras[EXTRA_REAL]) < TOLERANCE * sum.size)) {
            problem_set(why, "the terms depend on the azimuth otherwise than the real emission, so "
                             "their average in d dimensions is not known");
            return KERNEL_NOT_JUDGED;
        }
        lowest = fmin(lowest, sum.power);
        highest = fmax(highest, sum.power);
        if (i == 0 || fabs(sum.power) > fabs(worst.power) + TOLERANCE) {
            worst = sum;
            at = i;
        }
    }
    const bool overall = highest - lowest < TOLERANCE;
    if (overall && is_right_overall(survey, study, worst))
        return KERNEL_RIGHT;
    survey->turns = !study->limit.soft && fabs(worst.turning) > TOLERANCE * worst.size;
    if (!is_whole_kernel(study, points + at, worst, why))
        return KERNEL_NOT_JUDGED;
    const bool by_z = is_function_of_z(study, points + at, points[(at + 1) % KERNEL_POINTS], worst);
    (void)leading_run(&study->leading, points + at); /* it has run there before */
    if (!kernel_eps_is_claimed(study, by_z, why))
        return KERNEL_NOT_JUDGED;
    kernel_note_mismatch(outcome, study, worst, overall);
    if (!survey->has_wrong) {
        survey->wrong = study->limit;
        survey->suspects = kernel_suspects(study);
    }
    survey->has_wrong = true;
    return KERNEL_WRONG;
}

static kernel_finding_t study_as(kernel_survey_t *survey, const limit_t *limit, bool as_tensor) {
    const channel_t *channel = survey->channel;
    const int eps_bits = limit->soft ? SOFT_EPS_BITS : COLLINEAR_EPS_BITS;
    kernel_study_t study = {
        .channel = channel, .limit = *limit, .eps = ldexp(1, -eps_bits), .as_tensor = as_tensor};
    leading_init(&study.leading, channel, limit, 0, channel->term_count, eps_bits);
    add_extras(&study);
    const kernel_finding_t finding = judge_limit(survey, &study);
    leading_clear(&study.leading);
    return finding;
}

/* Terms with spin correlations may be the average and a part that turns, or the tensor itself, if
 * they cancel the real emission at each azimuth. */
static kernel_finding_t study_limit(kernel_survey_t *survey, const limit_t *limit) {
    survey->turns = false;
    kernel_finding_t finding = study_as(survey, limit, false);
    if (finding == KERNEL_NOT_JUDGED && survey->turns)
        finding = study_as(survey, limit, true);
    if (finding == KERNEL_NOT_JUDGED)
        problem_prefix(&survey->why,
                       "the O(eps) of the kernels is not checked in %s: ", limit_name(limit).text);
    return finding;
}

/* Returns the worst finding. */
static kernel_finding_t study_limits(kernel_survey_t *survey) {
    size_t count = 0;
    limit_t *limits = limits_of(&count, &survey->channel->process, 1);
    kernel_finding_t worst = KERNEL_RIGHT;
    for (size_t i = 0; i < count; i++) {
        const kernel_finding_t finding =
            limit_is_soft_collinear(limits + i) ? KERNEL_RIGHT : study_limit(survey, limits + i);
        worst = finding > worst ? finding : worst;
    }
    free(limits);
    return worst;
}

bool kernel_overall_powers(power_range_t *range, const check_t *check, uint64_t seed) {
    outcome_t scratch = {0};
    kernel_survey_t survey = survey_of(check, seed, &scratch);
    (void)study_limits(&survey);
    free(survey.suspects.definitions);
    outcome_clear(&scratch);
    *range = survey.range;
    return range->lowest <= range->highest;
}

typedef struct {
    eps_trial_t trial;
    const kernel_survey_t *failed;
} kernel_trial_t;

/* A study compiles the terms anew, so a view of the card with other formulas will do. */
static bool has_right_kernels(eps_trial_t *trial, const formulas_t *changed) {
    kernel_survey_t survey = *((kernel_trial_t *)trial)->failed;
    outcome_t scratch = {0};
    channel_t channel = *survey.channel;
    card_t card = *channel.card;
    card.formulas = (formulas_t *)changed;
    channel.card = &card;
    survey.channel = &channel;
    survey.outcome = &scratch;
    bool holds = study_limit(&survey, &survey.wrong) == KERNEL_RIGHT;
    survey.common = NAN;
    holds = holds && study_limits(&survey) == KERNEL_RIGHT;
    outcome_clear(&scratch);
    return holds;
}

static void trace(const kernel_survey_t *survey) {
    enum { WORK = 600000 }; /* instructions of the card times trials: some seconds */
    const long affordable = WORK / (long)survey->channel->program.length;
    kernel_trial_t trial = {{has_right_kernels, FLINT_MIN(EPS_TRACE_BUDGET, affordable)}, survey};
    if (!eps_trace(survey->outcome, &trial.trial, survey->channel->card->formulas,
                   &survey->suspects))
        kernel_note_suspects(survey->outcome, &survey->suspects);
}

static void run(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    if (check->channel->card->unresolved > 1) {
        outcome_skip(outcome, "the O(eps) of the kernels is not checked at NNLO");
        return;
    }
    problem_t why;
    if (!card_is_massless_qcd(&check->channel->process, &why)) {
        outcome_skip(outcome, "the O(eps) of the kernels is not checked: %s", why.message);
        return;
    }
    kernel_survey_t survey = survey_of(check, settings->seed, outcome);
    const kernel_finding_t worst = study_limits(&survey);
    if (worst == KERNEL_NOT_JUDGED) {
        outcome_skip(outcome, "%s", survey.why.message);
    } else if (worst == KERNEL_WRONG) {
        outcome_set(outcome, VERDICT_FAIL, EVIDENCE_NUMERICAL,
                    "the terms have a wrong O(eps) in a kernel");
        trace(&survey);
    } else if (worst == KERNEL_UNDECIDED) {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL,
                    "the terms have no value in a limit");
    } else {
        outcome_set(outcome, VERDICT_PASS, EVIDENCE_NUMERICAL,
                    "the terms have the O(eps) of the kernels%s",
                    check->channel->card->norm ? "" : ", up to a factor");
    }
    free(survey.suspects.definitions);
}

bool group_card_kernels(suite_t *suite, problem_t *problem) {
    (void)problem;
    for (size_t i = 0; i < suite->channel_count; i++)
        if (kernel_check_is_needed(suite->channels + i))
            suite_add(suite, (check_t){.run = run, .channel = suite->channels[i].channel},
                      "antennae/%s/kernels", suite->channels[i].name);
    return true;
}
