/* integrals/phase-space/ and nnlo/phase-space/: the factorisation of phase space under each map. */
#include "core/base/random.h"
#include "core/compiler/backend/double.h"
#include "core/compiler/lang/compile.h"
#include "core/compiler/program/compose.h"
#include "core/physics/phase_space/rambo.h"
#include "verify/checks/groups.h"
#include "verify/checks/records.h"

#include <math.h>

static records_t factorisations = {
    .path = "data/checks/factorisations.txt",
    .keys = "definitions moment* plain plain_momenta factorised factorised_momenta"};

enum { UNIFORMS = 3, MAX_PARTICLES = 5, INPUTS = UNIFORMS + 4 * MAX_PARTICLES, MAX_MOMENTS = 32 };

/* Choices: at the default number of points, a weight that is wrong by a few per cent fails; and the
 * cap bounds the time of a run with very many points. */
enum { SAMPLES_PER_POINT = 1500, MAX_SAMPLES = 20000000 };

/* Every weight and moment is bounded, so the means are normal far into their tails, and each
 * comparison raises a false alarm with a probability of 8e-11. */
static const double MAX_PULL = 6.5;

/* An unbounded weight would hide any difference behind its variance. The value is a choice. */
static const double MAX_RELATIVE_ERROR = 0.02;

/* The plain or the factorised side of a record. */
typedef struct {
    int particles,
        more;          /* so many momenta fill the beams' phase space, and so many fill it again */
    program_t program; /* from a, b, c and the momenta, to the weight and then the moments */
    size_t moments;
    double mean[MAX_MOMENTS], variance[MAX_MOMENTS]; /* of the mean */
} phase_side_t;

typedef struct {
    host_t host;
    fourvec_t k[MAX_PARTICLES];
} momenta_host_t;

static lookup_t sample_name(host_t *host, compiler_t *compiler, value_t *result, const char *name) {
    const momenta_host_t *momenta = (const momenta_host_t *)host;
    if (name[0] == 'k' && name[1] >= '1' && name[1] < '1' + MAX_PARTICLES && !name[2])
        *result = value_vector(momenta->k[name[1] - '1']);
    else if (name[0] >= 'a' && name[0] < 'a' + UNIFORMS && !name[1])
        *result = value_scalar(program_input(compiler->program, name));
    else
        return LOOKUP_UNKNOWN;
    return LOOKUP_FOUND;
}

static bool read_counts(phase_side_t *side, const char *text, problem_t *problem) {
    char *end = NULL;
    const long particles = strtol(text, &end, 10), more = strtol(end, &end, 10);
    if (*end || particles < 2 || more < 0 || more == 1 || more > MAX_PARTICLES - particles)
        return FAIL(problem, "'%s': a phase space has two or more momenta, and a sample %d at most",
                    text, MAX_PARTICLES);
    side->particles = (int)particles;
    side->more = (int)more;
    return true;
}

static bool compile_side(phase_side_t *side, const formulas_t *parent, const data_record_t *record,
                         const char *name, problem_t *problem) {
    if (!records_value(record, "moment") || records_nth(record, "moment", MAX_MOMENTS))
        return FAIL(problem, "list between 1 and %d moments", MAX_MOMENTS);
    formulas_t *formulas = formulas_new(parent);
    program_t *program = &side->program;
    momenta_host_t host = {.host.name = sample_name};
    program_input(program, "a");
    program_input(program, "b");
    program_input(program, "c");
    fourvec_inputs(program, host.k, 'k', MAX_PARTICLES);
    compiler_t compiler = {
        .program = program, .formulas = formulas, .problem = problem, .host = &host.host};
    compiler.failed = !formulas_add_text(formulas, "phase space",
                                         records_value(record, "definitions"), problem) ||
                      !formulas_add_text(formulas, name, records_value(record, name), problem);
    program_output(program, compile_text(&compiler, "weight"));
    for (const char *moment; (moment = records_nth(record, "moment", side->moments));
         side->moments++)
        program_output(program, compile_text(&compiler, moment));
    program_prune(program);
    formulas_free(formulas);
    return !compiler.failed;
}

static void sample(phase_side_t *side, long samples, gsl_rng *rng) {
    double sum[MAX_MOMENTS] = {0}, squares[MAX_MOMENTS] = {0};
    double_run_t run;
    double_run_init(&run, &side->program);
    for (long n = 0; n < samples; n++) {
        double k[MAX_PARTICLES][4] = {{0}}, inputs[INPUTS], outputs[1 + MAX_MOMENTS];
        rambo_draw(k, side->particles, rng);
        if (side->more)
            rambo_draw(k + side->particles, side->more, rng);
        for (int i = 0; i < INPUTS; i++)
            inputs[i] =
                i < UNIFORMS ? gsl_rng_uniform_pos(rng) : k[(i - UNIFORMS) / 4][(i - UNIFORMS) % 4];
        double_run(&run, outputs, inputs);
        for (size_t m = 0; m < side->moments; m++) {
            const double value = outputs[0] * outputs[1 + m];
            sum[m] += value;
            squares[m] += value * value;
        }
    }
    double_run_clear(&run);
    const double count = (double)samples;
    const double size = rambo_volume(side->particles) * (side->more ? rambo_volume(side->more) : 1);
    for (size_t m = 0; m < side->moments; m++) {
        const double mean = sum[m] / count;
        side->mean[m] = size * mean;
        side->variance[m] = size * size * (squares[m] / count - mean * mean) / (count - 1);
    }
}

static long sample_count(const settings_t *settings) {
    if (settings->points >= MAX_SAMPLES / SAMPLES_PER_POINT)
        return MAX_SAMPLES;
    return SAMPLES_PER_POINT *
           (settings->points > DEFAULT_POINTS ? settings->points : DEFAULT_POINTS);
}

static bool sample_sides(phase_side_t sides[2], const check_t *check, const settings_t *settings,
                         problem_t *problem) {
    static const char *const names[] = {"plain", "factorised"};
    static const char *const counts[] = {"plain_momenta", "factorised_momenta"};
    const data_record_t *record = factorisations.items + check->index;
    for (size_t i = 0; i < 2; i++) {
        if (!read_counts(sides + i, records_value(record, counts[i]), problem) ||
            !compile_side(sides + i, check->suite->formulas, record, names[i], problem))
            return false;
        gsl_rng *rng = random_stream(settings->seed, "factorisation", 2 * check->index + i);
        sample(sides + i, sample_count(settings), rng);
        gsl_rng_free(rng);
    }
    return true;
}

static verdict_t moment_verdict(double pull, double relative_error) {
    if (pull > MAX_PULL)
        return VERDICT_FAIL;
    return relative_error < MAX_RELATIVE_ERROR ? VERDICT_PASS : VERDICT_INCONCLUSIVE;
}

static void compare_moments(outcome_t *outcome, const data_record_t *record,
                            const phase_side_t *plain, const phase_side_t *factorised) {
    verdict_t verdict = VERDICT_PASS;
    double worst = 0, volume_error = 0;
    for (size_t m = 0; m < plain->moments; m++) {
        const double error = sqrt(plain->variance[m] + factorised->variance[m]);
        const double pull = fabs(plain->mean[m] - factorised->mean[m]) / error;
        const double relative = error / fabs(plain->mean[m]);
        const verdict_t here = moment_verdict(pull, relative);
        if (here != VERDICT_PASS)
            outcome_note(outcome, "moment %s: factorised/plain = %.4f +- %.4f",
                         records_nth(record, "moment", m), factorised->mean[m] / plain->mean[m],
                         relative);
        verdict = verdict_both(verdict, here);
        worst = fmax(worst, pull);
        volume_error = m == 0 ? relative : volume_error;
    }
    if (verdict == VERDICT_INCONCLUSIVE)
        outcome_set(outcome, verdict, EVIDENCE_NUMERICAL, "a moment is too noisy, or not finite");
    else
        outcome_set(outcome, verdict, EVIDENCE_NUMERICAL,
                    "%zu moments, the worst off by %.1f sigma; the volume is known to %.2f%%",
                    plain->moments, worst, 100 * volume_error);
}

static void run_factorisation(outcome_t *outcome, const check_t *check,
                              const settings_t *settings) {
    problem_t problem;
    phase_side_t sides[2] = {{0}};
    if (sample_sides(sides, check, settings, &problem))
        compare_moments(outcome, factorisations.items + check->index, sides, sides + 1);
    else
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL, "%s", problem.message);
    program_clear(&sides[0].program);
    program_clear(&sides[1].program);
}

bool group_factorisations(suite_t *suite, problem_t *problem) {
    if (!records_load(&factorisations, problem))
        return false;
    for (size_t i = 0; i < factorisations.count; i++)
        suite_add(suite, (check_t){.run = run_factorisation, .index = i}, "%s",
                  factorisations.items[i].name);
    return true;
}
