#include "tests/support/checks.h"

#include "core/base/random.h"
#include "core/compiler/backend/double.h"
#include "tests/support/points.h"
#include "verify/checks/virtual/prediction.h"

#include <string.h>

static double direct_correlation(const process_t *process, const double *p, particle_set_t pair) {
    problem_t problem;
    program_t program = {0};
    compiler_t compiler = {.program = &program, .formulas = test_formulas(), .problem = &problem};
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    fourvec_inputs(&program, momenta, 'p', process->count);
    couplings_t couplings;
    REQUIRE(couplings_derive(&couplings, &compiler, NULL));
    const node_t tree = tree_summed(&compiler, process, momenta, &couplings, NULL);
    const node_t correlated =
        tree_summed(&compiler, process, momenta, &couplings, &(correlation_t){.colour = pair});
    program_output(&program, node_div(&program, correlated, tree));
    double value = 0;
    double_run_t run;
    double_run_init(&run, &program);
    double_run(&run, &value, p);
    double_run_clear(&run);
    program_clear(&program);
    return value;
}

/* The prediction takes some correlations from colour conservation. */
static void compare_with_trees(const char *text) {
    problem_t problem;
    process_t process;
    REQUIRE(process_parse(&process, text, &problem));
    double p[PROCESS_MAX_PARTICLES][4] = {{0}};
    gsl_rng *rng = random_stream(1, text, 0);
    test_point(p, &process, 1000, rng);
    gsl_rng_free(rng);
    loop_point_t point = {.mu = 100};
    memcpy(point.p, p, sizeof p);
    const loop_request_t request = {&process, &(settings_t){.points = 1}, test_formulas(),
                                    .parameters = &(assignments_t){0}};
    const born_t born = {BORN_TREE, .process = process};
    prediction_t prediction;
    REQUIRE(prediction_init(&prediction, &born, &point, &request, &problem));
    REQUIRE(prediction_complete(&prediction, &born, &point, &request, &problem));
    for (particle_set_t a = coloured_all(&process); a; a &= a - 1) {
        for (particle_set_t b = a & (a - 1); b; b &= b - 1) {
            const int i = set_first(a), j = set_first(b);
            ASSERT_CLOSE(prediction.at[0]->correlations[pair_index(i, j)],
                         direct_correlation(&process, point.p, 1U << i | 1U << j), 1e-9);
        }
    }
    prediction_clear(&prediction);
}

static void every_correlation_is_that_of_the_tree(void) {
    compare_with_trees("g g > t t~ g");
    compare_with_trees("e- u > e- u u u~");
    compare_with_trees("u u > u u g g");
}

TEST_SUITE(prediction, TEST(every_correlation_is_that_of_the_tree));
