#include "verify/checks/integrals/factorisation.h"

#include "core/base/memory.h"
#include "core/base/random.h"
#include "core/compiler/backend/double.h"
#include "core/compiler/lang/compile.h"
#include "core/compiler/program/compose.h"

#include <gsl/gsl_randist.h>
#include <gsl/gsl_sf_gamma.h>
#include <math.h>

enum { UNIFORMS = 3, MAX_PARTICLES = 5, SAMPLES_PER_POINT = 1500, MAX_SAMPLES = 20000000 };

/* Every weight and moment is bounded, so the means are normal far into their tails, and each
 * comparison raises a false alarm with a probability of 8e-11. */
static const double threshold = 6.5;

static const char common[] = "p1 = vec(1, 0, 0, 1)/2\n"
                             "p2 = vec(1, 0, 0, -1)/2\n"
                             "across = vec(0, 1, 0, 0)\n"
                             /* from the phase space of p1 + p2 to that of x1 p1 + x2 p2 */
                             "rescaled(k, x1, x2) = x1*plus + x2*minus"
                             "    + sqrt(x1*x2)*(k - plus - minus)\n"
                             "    where plus = s(k, p2)*p1, minus = s(k, p1)*p2\n";

static const phase_side_t nlo_sides[][2] = {
    [FINAL_FINAL] = {{"plain", 4, 0,
                      "weight = 1; x1 = 1; x2 = 1; t = s(k1, k2); u = s(k2, k3)\n"
                      "K = map.ff.I(k1, k2, k3); L = map.ff.K(k1, k2, k3)"},
                     {"factorised", 3, 0,
                      "Q2 = s(k1, k2); x1 = 1; x2 = 1; t = Q2*a; u = Q2*(1 - a)*b; K = k1; L = k2\n"
                      "weight = Q2/(8*pi^2)*(1 - a)"
                      "    *phase.ff.density(a, (1 - a)*b, (1 - a)*(1 - b))"}},
    [INITIAL_FINAL] = {{"plain", 3, 0,
                        "weight = 1; x1 = map.if.x(p1, k1, k2); x2 = 1\n"
                        "t = s(p1, k1); u = s(k1, k2); K = map.if.K(p1, k1, k2); L = k3"},
                       {"factorised", 2, 0,
                        "x1 = a; x2 = 1; K = rescaled(k1, a, 1); L = rescaled(k2, a, 1)\n"
                        "Q2 = s(a*p1, K); t = -Q2*phase.if.t(a, b); u = Q2*phase.if.s(a, b)\n"
                        "weight = Q2/(8*pi^2)*phase.if.density(a, b)/a"}},
    [INITIAL_INITIAL] = {{"plain", 3, 0,
                          "weight = 1; x1 = map.ii.x1(p1, p2, k1); x2 = map.ii.x2(p1, p2, k1)\n"
                          "t = s(p1, k1); u = s(p2, k1)\n"
                          "K = map.ii.spectator(p1, p2, k1, k2)\n"
                          "L = map.ii.spectator(p1, p2, k1, k3)"},
                         {"factorised", 2, 0,
                          "x1 = a; x2 = b; K = rescaled(k1, a, b); L = rescaled(k2, a, b)\n"
                          "Q2 = a*b; t = -Q2*phase.ii.t(a, b); u = -Q2*phase.ii.u(a, b)\n"
                          "weight = Q2/(8*pi^2)*phase.ii.density(a, b)/(a*b)"}},
};

static const char *const moments[] = {"1",
                                      "x1",
                                      "x2",
                                      "(x1*x2)^3",
                                      "t",
                                      "u",
                                      "t*u",
                                      "(1 - t - u)^4",
                                      "s(K, p1)",
                                      "s(K, p2)",
                                      "s(L, p1)*t",
                                      "s(K, p2)*u",
                                      "s(K, L)",
                                      "dot(K, across)^2",
                                      "s(K, p1)*s(L, p2)"};
enum { MOMENTS = COUNT_OF(moments), INPUTS = UNIFORMS + 4 * MAX_PARTICLES };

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

/* The inputs are a, b, c and the momenta; the outputs are the weight, then the moments. */
static bool compile_side(program_t *program, const formulas_t *parent, const phase_side_t *side,
                         problem_t *problem) {
    formulas_t *formulas = formulas_new(parent);
    momenta_host_t host = {.host.name = sample_name};
    program_input(program, "a");
    program_input(program, "b");
    program_input(program, "c");
    for (int i = 0; i < MAX_PARTICLES; i++)
        host.k[i] = fourvec_input(program, (const char[]){'k', (char)('1' + i), 0});
    compiler_t compiler = {
        .program = program, .formulas = formulas, .problem = problem, .host = &host.host};
    compiler.failed = !formulas_add_text(formulas, "phase space", common, problem) ||
                      !formulas_add_text(formulas, side->name, side->definitions, problem);
    program_output(program, compile_text(&compiler, "weight"));
    for (size_t i = 0; i < MOMENTS; i++)
        program_output(program, compile_text(&compiler, moments[i]));
    program_prune(program);
    formulas_free(formulas);
    return !compiler.failed;
}

/* n massless momenta of total (1, 0, 0, 0), uniform in phase space: isotropic ones with energies
 * from E exp(-E), boosted to rest and rescaled (the RAMBO method). */
static void draw_momenta(double (*k)[4], int n, gsl_rng *rng) {
    double total[4] = {0};
    for (int i = 0; i < n; i++) {
        gsl_ran_dir_3d(rng, k[i] + 1, k[i] + 2, k[i] + 3);
        const double first = gsl_rng_uniform_pos(rng);
        const double energy = -log(first * gsl_rng_uniform_pos(rng));
        k[i][0] = 1;
        for (int c = 0; c < 4; c++) {
            k[i][c] *= energy;
            total[c] += k[i][c];
        }
    }
    const double mass =
        sqrt(total[0] * total[0] - total[1] * total[1] - total[2] * total[2] - total[3] * total[3]);
    for (int i = 0; i < n; i++) {
        const double energy =
            (total[0] * k[i][0] - total[1] * k[i][1] - total[2] * k[i][2] - total[3] * k[i][3]) /
            mass;
        const double shift = (k[i][0] + energy) / (total[0] + mass);
        k[i][0] = energy / mass;
        for (int c = 1; c < 4; c++)
            k[i][c] = (k[i][c] - shift * total[c]) / mass;
    }
}

/* The volume of n-particle massless phase space at s = 1. */
static double volume(int n) {
    return pow(2 * M_PI, 4 - 3 * n) * pow(M_PI / 2, n - 1) /
           (gsl_sf_fact((unsigned)n - 1) * gsl_sf_fact((unsigned)n - 2));
}

typedef struct {
    double mean[MOMENTS], variance[MOMENTS]; /* of the mean */
} estimate_t;

static estimate_t sample(const program_t *program, const phase_side_t *side, long samples,
                         gsl_rng *rng) {
    double sum[MOMENTS] = {0}, squares[MOMENTS] = {0};
    double_run_t run;
    double_run_init(&run, program);
    for (long n = 0; n < samples; n++) {
        double k[MAX_PARTICLES][4] = {{0}}, inputs[INPUTS], outputs[1 + MOMENTS];
        draw_momenta(k, side->particles, rng);
        if (side->more)
            draw_momenta(k + side->particles, side->more, rng);
        for (int i = 0; i < INPUTS; i++)
            inputs[i] =
                i < UNIFORMS ? gsl_rng_uniform_pos(rng) : k[(i - UNIFORMS) / 4][(i - UNIFORMS) % 4];
        double_run(&run, outputs, inputs);
        for (size_t m = 0; m < MOMENTS; m++) {
            const double value = outputs[0] * outputs[1 + m];
            sum[m] += value;
            squares[m] += value * value;
        }
    }
    double_run_clear(&run);
    estimate_t estimate;
    const double count = (double)samples;
    const double size = volume(side->particles) * (side->more ? volume(side->more) : 1);
    for (size_t m = 0; m < MOMENTS; m++) {
        const double mean = sum[m] / count;
        estimate.mean[m] = size * mean;
        estimate.variance[m] = size * size * (squares[m] / count - mean * mean) / (count - 1);
    }
    return estimate;
}

static void judge(outcome_t *outcome, const estimate_t *plain, const estimate_t *factorised) {
    verdict_t verdict = VERDICT_PASS;
    double worst = 0, volume_error = 0;
    for (size_t m = 0; m < MOMENTS; m++) {
        const double error = sqrt(plain->variance[m] + factorised->variance[m]);
        const double pull = fabs(plain->mean[m] - factorised->mean[m]) / error;
        const double relative = error / fabs(plain->mean[m]);
        /* An unbounded weight would hide any difference behind its variance. */
        const verdict_t here = pull > threshold  ? VERDICT_FAIL
                               : relative < 0.02 ? VERDICT_PASS
                                                 : VERDICT_INCONCLUSIVE;
        if (here != VERDICT_PASS)
            outcome_note(outcome, "moment %s: factorised/plain = %.4f +- %.4f", moments[m],
                         factorised->mean[m] / plain->mean[m], relative);
        verdict = verdict_both(verdict, here);
        worst = fmax(worst, pull);
        volume_error = m == 0 ? relative : volume_error;
    }
    if (verdict == VERDICT_INCONCLUSIVE)
        outcome_set(outcome, verdict, EVIDENCE_NUMERICAL, "a moment is too noisy, or not finite");
    else
        outcome_set(outcome, verdict, EVIDENCE_NUMERICAL,
                    "%d moments, the worst off by %.1f sigma; the volume is known to %.2f%%",
                    (int)MOMENTS, worst, 100 * volume_error);
}

void factorisation_compare_sides(outcome_t *outcome, const formulas_t *formulas,
                                 const phase_side_t sides[2], size_t stream,
                                 const settings_t *settings) {
    const long points = settings->points > DEFAULT_POINTS ? settings->points : DEFAULT_POINTS;
    const long samples =
        points < MAX_SAMPLES / SAMPLES_PER_POINT ? points * SAMPLES_PER_POINT : MAX_SAMPLES;
    problem_t problem;
    estimate_t estimates[2];
    bool ok = true;
    for (size_t i = 0; ok && i < 2; i++) {
        program_t program = {0};
        gsl_rng *rng = random_stream(settings->seed, "factorisation", 2 * stream + i);
        ok = compile_side(&program, formulas, sides + i, &problem);
        if (ok)
            estimates[i] = sample(&program, sides + i, samples, rng);
        gsl_rng_free(rng);
        program_clear(&program);
    }
    if (ok)
        judge(outcome, estimates, estimates + 1);
    else
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL, "%s", problem.message);
}

void factorisation_compare(outcome_t *outcome, const formulas_t *formulas, configuration_t kind,
                           const settings_t *settings) {
    factorisation_compare_sides(outcome, formulas, nlo_sides[kind], kind, settings);
}
