/* loops/ert, loops/leptons and loops/scale: the finite parts of core/physics/loop against another
 * route, in balls, at points all over phase space. N, NF and the scale vary too. */
#include "core/base/embedded.h"
#include "core/base/memory.h"
#include "core/compiler/program/compose.h"
#include "core/physics/amplitude/partons.h"
#include "core/physics/loop/loop.h"
#include "core/physics/tree/tree.h"
#include "verify/checks/groups.h"
#include "verify/checks/loops/single_pole.h"
#include "verify/checks/spread.h"

#include <math.h>

static const char REFERENCE[] = "data/reference/three-parton-loop.ant";

/* The finite parts are of order 1 to 1000. */
enum { POINTS = 2, AGREEMENT_DIGITS = 30 };

typedef struct {
    compiler_t compiler;
    process_t born;
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    couplings_t couplings;
    node_t mu2, nf;
} loop_point_t;

static node_t finite_part(loop_point_t *at, node_t mu2) {
    return loop_finite(&at->compiler, &at->born, at->momenta, &at->couplings, mu2, at->nf);
}

static node_t by_ert(loop_point_t *at, const char *decayed) {
    (void)decayed;
    const partons_t partons = partons_sort(at->compiler.program, &at->born, at->momenta);
    const value_t args[] = {value_vector(partons.quarks->p), value_vector(partons.antiquarks->p),
                            value_vector(partons.gluons->p), value_scalar(at->mu2),
                            value_scalar(at->couplings.N)};
    return compile_scalar(&at->compiler, "ert", args, COUNT_OF(args));
}

/* The boson is the last particle of the Born, and its leptons are the last two of `decayed`. Tree
 * and loop are quadratic in their direction, so the corners of an octahedron give the average. */
static node_t by_leptons(loop_point_t *at, const char *decayed) {
    compiler_t *compiler = &at->compiler;
    program_t *program = compiler->program;
    node_t loops = node_integer(program, 0), trees = loops;
    loop_point_t own = *at;
    compiler->failed = compiler->failed || !process_parse(&own.born, decayed, compiler->problem);
    const int boson = at->born.count - 1;
    for (int corner = 0; corner < 6 && !compiler->failed; corner++) {
        fourvec_t n = fourvec_zero(program);
        n.c[1 + corner / 2] = node_integer(program, corner % 2 ? -1 : 1);
        const value_t args[] = {value_vector(at->momenta[boson]), value_vector(n)};
        own.momenta[boson] = compile_vector(compiler, "decay.lepton", args, COUNT_OF(args));
        own.momenta[boson + 1] = fourvec_sub(program, at->momenta[boson], own.momenta[boson]);
        const node_t tree = tree_summed(compiler, &own.born, own.momenta, &at->couplings, NULL);
        const node_t loop =
            loop_finite(compiler, &own.born, own.momenta, &at->couplings, at->mu2, at->nf);
        loops = node_add(program, loops, node_mul(program, tree, loop));
        trees = node_add(program, trees, tree);
    }
    return node_div(program, loops, trees);
}

/* Before renormalisation the loop goes as mu^(2 eps), and the counterterm is -n beta0/eps for n
 * powers of alpha_s in the Born. So from mu^2 = 1 to L = log mu^2, with the poles at mu^2 = 1, the
 * finite part grows by (pole1 + n beta0) L + pole2 L^2/2. */
static node_t by_scale(loop_point_t *at, const char *decayed) {
    (void)decayed;
    program_t *program = at->compiler.program;
    catani_t poles;
    if (!catani_compile(&poles, &at->compiler, &at->born, at->momenta)) {
        at->compiler.failed = true;
        return at->mu2;
    }
    const tree_order_t order = tree_order(&at->born);
    const node_t powers = node_integer(program, order.strong + 2 * order.heavy_top);
    const node_t beta0 = compile_scalar(&at->compiler, "catani.gamma.g", NULL, 0);
    node_t slope =
        single_pole_at(program, &poles, &at->born, at->momenta, node_integer(program, 1));
    slope = node_add(program, slope, node_mul(program, powers, beta0));
    const node_t L = node_log(program, at->mu2);
    const node_t half = node_mul(program, L, node_fraction(program, 1, 2));
    slope = node_add(program, slope, node_mul(program, poles.pole2, half));
    return node_add(program, finite_part(at, node_integer(program, 1)),
                    node_mul(program, slope, L));
}

typedef enum { ROUTE_ERT, ROUTE_LEPTONS, ROUTE_SCALE } loop_route_t;

static const struct {
    const char *name, *claim;
    node_t (*value)(loop_point_t *at, const char *decayed);
} routes[] = {
    {"ert", "the formula of Ellis, Ross and Terrano", by_ert},
    {"leptons", "the average over the leptons' direction", by_leptons},
    {"scale", "what Catani's poles give from another scale", by_scale},
};

static const struct {
    loop_route_t route;
    const char *born, *decayed;
} cases[] = {
    {ROUTE_ERT, "z > d g d~", NULL},
    {ROUTE_ERT, "u~ u > a* g", NULL},
    {ROUTE_ERT, "g d > u w-", NULL},
    {ROUTE_ERT, "d~ g > w+ u~", NULL},
    {ROUTE_ERT, "a* u > u g", NULL},
    {ROUTE_ERT, "d~ a* > g d~", NULL},
    {ROUTE_ERT, "a* g > u u~", NULL},
    {ROUTE_LEPTONS, "u d~ > g w+", "u d~ > g e+ ve"},
    {ROUTE_LEPTONS, "g d > d z", "g d > d e- e+"},
    {ROUTE_LEPTONS, "u~ g > u~ z", "u~ g > u~ vm vm~"},
    {ROUTE_SCALE, "u u~ > e+ e-", NULL},
    {ROUTE_SCALE, "e- u > ve d", NULL},
    {ROUTE_SCALE, "g g > h", NULL},
    {ROUTE_SCALE, "e+ e- > u u~ g", NULL},
    {ROUTE_SCALE, "u g > e+ ve d", NULL},
    {ROUTE_SCALE, "e- g > e- u u~", NULL},
    {ROUTE_SCALE, "e+ u~ > ve~ d~ g", NULL},
};

/* The outputs are the finite part, and its difference from the other route. The inputs after those
 * of the point are N, NF and mu2. */
static bool build(program_t *program, process_t *born, size_t index, const formulas_t *formulas,
                  problem_t *problem) {
    loop_point_t at = {.compiler = compiler_with_inputs(program, formulas, problem)};
    if (!process_parse(&at.born, cases[index].born, problem) ||
        !couplings_derive(&at.couplings, &at.compiler, NULL))
        return false;
    *born = at.born;
    spread_momenta(program, at.momenta, born);
    at.couplings.N = program_input(program, "N");
    at.nf = program_input(program, "NF");
    at.mu2 = program_input(program, "mu2");
    const size_t inputs = program->input_count;
    const node_t ours = finite_part(&at, at.mu2);
    const node_t other = routes[cases[index].route].value(&at, cases[index].decayed);
    program_output(program, ours);
    program_output(program, node_sub(program, other, ours));
    program_prune(program);
    return !at.compiler.failed &&
           (program->input_count == inputs ||
            FAIL(problem, "a formula uses the unknown name '%.80s'", program->inputs[inputs]));
}

/* In a corner of phase space, the amplitudes with leptons cancel over many digits. */
static run_status_t run_sharply(ball_run_t *run) {
    const run_status_t status = ball_run(run, SPREAD_BITS);
    const bool blurred =
        status == RUN_UNDECIDED ||
        (status == RUN_OK && ball_log10_bound(ball_output(run, 1)) >= -AGREEMENT_DIGITS);
    return blurred ? ball_run(run, 4L * SPREAD_BITS) : status;
}

static verdict_t compare_at(outcome_t *outcome, ball_run_t *run, const process_t *born,
                            gsl_rng *rng, long point) {
    spread_draw(run, born, rng, spread_decades(point));
    arb_ptr symbols = run->inputs + run->program->input_count - 3;
    arb_set_d(symbols, random_between(rng, 2, 6));
    arb_set_d(symbols + 1, random_between(rng, 0, 6));
    arb_set_d(symbols + 2, pow(10, random_between(rng, 1, 6)));
    const run_status_t status = run_sharply(run);
    if (status != RUN_OK) {
        outcome_note(outcome, "point %ld: %s", point + 1, run_status_message(status));
        return status == RUN_UNDECIDED ? VERDICT_INCONCLUSIVE : VERDICT_FAIL;
    }
    const arb_srcptr difference = ball_output(run, 1);
    if (arb_contains_zero(difference))
        return ball_log10_bound(difference) < -AGREEMENT_DIGITS ? VERDICT_PASS
                                                                : VERDICT_INCONCLUSIVE;
    outcome_note(outcome, "point %ld: the finite part is %.12g, and the other route adds %.6g",
                 point + 1, arf_get_d(arb_midref(ball_output(run, 0)), ARF_RND_NEAR),
                 arf_get_d(arb_midref(difference), ARF_RND_NEAR));
    return VERDICT_FAIL;
}

static void compare(outcome_t *outcome, const program_t *program, const process_t *born,
                    const check_t *check, const settings_t *settings) {
    static const char *const verbs[] = {[VERDICT_PASS] = "equals",
                                        [VERDICT_FAIL] = "differs from",
                                        [VERDICT_INCONCLUSIVE] = "loses too many digits beside"};
    ball_run_t run;
    ball_run_init(&run, program);
    gsl_rng *rng = random_stream(settings->seed, check->id, 0);
    verdict_t verdict = VERDICT_PASS;
    for (long i = 0; i < spread_points(POINTS, settings) && verdict == VERDICT_PASS; i++)
        verdict = compare_at(outcome, &run, born, rng, i);
    outcome_set(outcome, verdict, EVIDENCE_CERTIFIED, "the finite part %s %s", verbs[verdict],
                routes[cases[check->index].route].claim);
    gsl_rng_free(rng);
    ball_run_clear(&run);
}

static void run(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    problem_t problem;
    program_t program = {0};
    process_t born;
    formulas_t *formulas = formulas_new(check->suite->formulas);
    if (formulas_add_text(formulas, REFERENCE, embedded_text(REFERENCE), &problem) &&
        build(&program, &born, check->index, formulas, &problem))
        compare(outcome, &program, &born, check, settings);
    else
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_CERTIFIED, "%s", problem.message);
    program_clear(&program);
    formulas_free(formulas);
}

bool group_loops(suite_t *suite, problem_t *problem) {
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        process_t named;
        if (!process_parse(&named, cases[i].decayed ? cases[i].decayed : cases[i].born, problem))
            return false;
        suite_add(suite, (check_t){.run = run, .index = i}, "loops/%s/%s",
                  routes[cases[i].route].name, process_slug(&named).text);
    }
    return true;
}
