#include "tests/support/suite.h"

#include "core/base/memory.h"
#include "core/compiler/program/compose.h"
#include "core/physics/card/event.h"
#include "limits/exact/proof.h"
#include "limits/kinematics/sampler.h"
#include "verify/checks/singular.h"

static process_t process_named(const char *text) {
    problem_t problem;
    process_t process;
    REQUIRE(process_parse(&process, text, &problem));
    return process;
}

static limit_t limit_named(const process_t *process, const char *wanted) {
    size_t count = 0;
    limit_t *limits = limits_of(&count, process, 2), found = {0};
    for (size_t i = 0; i < count; i++) {
        if (text_equal(limit_name(limits + i).text, wanted))
            found = limits[i];
    }
    free(limits);
    REQUIRE(found.soft || found.clusters[0]);
    return found;
}

static void drell_yan_has_these_double_limits(void) {
    const process_t process = process_named("u g > z u g");
    size_t singles = 0, count = 0;
    free(limits_of(&singles, &process, 1));
    limit_t *limits = limits_of(&count, &process, 2);
    text_t list = {0};
    for (size_t i = singles; i < count; i++) {
        const kinematics_t kinematics = kinematics_default(&process);
        trajectory_t trajectory;
        trajectory_init(&trajectory, &process, limits + i, &kinematics);
        text_append(&list, "%s:%d ", limit_name(limits + i).text, trajectory.azimuths);
        trajectory_clear(&trajectory);
        CU_ASSERT_EQUAL(limit_threshold(limits + i), 4);
    }
    REQUIRE(list.data);
    CU_ASSERT_STRING_EQUAL(list.data,
                           "soft-4-5:1 collinear-1-4-5:4 collinear-2-4-5:1 soft-4-collinear-1-5:1 "
                           "soft-4-collinear-2-5:4 soft-5-collinear-1-4:4 soft-5-collinear-2-4:1 "
                           "collinear-1-4-collinear-2-5:16 collinear-1-5-collinear-2-4:1 ");
    free(list.data);
    free(limits);
}

static int choose(int n, int k) {
    return k == 0 ? 1 : n < k ? 0 : choose(n - 1, k - 1) * n / k;
}

/* With a resolved process to spare, f outgoing partons and b beams give these numbers. */
static void every_kind_is_listed_in_full(void) {
    static const struct {
        const char *process;
        int f, b;
    } cases[] = {{"a* > u u~ g g", 4, 0},   {"e+ e- > u u~ g g g", 5, 0}, {"a* u > u g g", 3, 1},
                 {"e- u > e- u g g", 3, 1}, {"g g > g g g g", 4, 2},      {"u u~ > z g g g", 3, 2}};
    for (size_t n = 0; n < COUNT_OF(cases); n++) {
        const process_t process = process_named(cases[n].process);
        const int f = cases[n].f, b = cases[n].b;
        size_t count = 0;
        limit_t *limits = limits_of(&count, &process, 2);
        int soft = 0, triple = 0, mixed = 0, pairs = 0;
        for (const limit_t *l = limits; l < limits + count; l++) {
            soft += set_size(l->soft) == 2;
            triple += set_size(l->clusters[0]) == 3;
            mixed += l->soft && l->clusters[0] && !(l->soft & l->clusters[0]);
            pairs += l->clusters[1] != 0;
        }
        CU_ASSERT_EQUAL(soft, choose(f, 2));
        CU_ASSERT_EQUAL(triple, choose(f, 3) + b * choose(f, 2));
        CU_ASSERT_EQUAL(mixed, f * (choose(f - 1, 2) + b * (f - 1)));
        CU_ASSERT_EQUAL(pairs,
                        3 * choose(f, 4) + b * f * choose(f - 1, 2) + choose(b, 2) * f * (f - 1));
        free(limits);
    }
}

static void limits_that_leave_no_process_are_not_listed(void) {
    static const char *const processes[] = {"a* > u u~ g", "g g > g g g", "a* u > u g"};
    for (size_t n = 0; n < COUNT_OF(processes); n++) {
        const process_t process = process_named(processes[n]);
        size_t singles = 0, all = 0;
        free(limits_of(&singles, &process, 1));
        free(limits_of(&all, &process, 2));
        CU_ASSERT(singles > 0 && all == singles);
    }
}

/* ---- Kinematics, from the Laurent series of every invariant */

static int expected_power(const limit_t *limit, particle_set_t pair) {
    const bool collinear = !(pair & ~limit->clusters[0]) || !(pair & ~limit->clusters[1]);
    return set_size(pair & limit->soft) + 2 * collinear;
}

/* The outputs: four sums that must vanish, then for each particle its energy and its square. */
static void add_kinematics(program_t *program, const event_t *event) {
    fourvec_t total = fourvec_zero(program);
    for (int i = 0; i < event->count; i++)
        total = fourvec_add(program, total, event_outgoing(program, event, i));
    fourvec_output(program, total);
    for (int i = 0; i < event->count; i++) {
        program_output(program, event->legs[i].momentum.c[0]);
        for (int j = 0; j <= i; j++)
            program_output(program,
                           fourvec_dot(program, event->legs[i].momentum, event->legs[j].momentum));
    }
}

static void assert_leading(series_run_t *run, size_t output, int power) {
    CU_ASSERT_EQUAL(series_lowest_power(run, output, power), power);
    CU_ASSERT(coefficient_to_double(series_coefficient(run, output, power)) > 0);
}

static void assert_kinematics(const approach_t *approach, const point_t *point) {
    const trajectory_t *trajectory = &approach->trajectory;
    const particle_set_t partons = process_partons(&trajectory->process);
    series_run_t run;
    series_run_init(&run, &approach->program, point->inputs, INPUT_LAMBDA, 1);
    size_t output = 0;
    for (; output < 4; output++)
        CU_ASSERT(series_lowest_power(&run, output, 3) > 3);
    for (int i = 0; i < trajectory->process.count; i++) {
        if (i != process_exchanged_boson(&trajectory->process))
            assert_leading(&run, output, set_has(trajectory->limit.soft, i));
        output++;
        for (int j = 0; j < i; j++, output++)
            if (set_has(partons, i) && set_has(partons, j))
                assert_leading(&run, output, expected_power(&trajectory->limit, 1U << i | 1U << j));
        if (set_has(partons, i))
            CU_ASSERT(series_lowest_power(&run, output, 3) > 3);
        output++;
    }
    CU_ASSERT_EQUAL(run.exactness.status, RUN_OK);
    series_run_clear(&run);
}

static void follow(const process_t *process, const limit_t *limit) {
    approach_t approach;
    const event_t event = approach_start(&approach, process, limit);
    add_kinematics(&approach.program, &event);
    sampler_t sampler;
    sampler_init(&sampler, &approach.trajectory, 1, "test");
    for (long index = 0; index <= CORNER_COUNT; index++) {
        point_t point;
        REQUIRE(sampler_draw(&point, &sampler, index));
        trajectory_turn(&point, &approach.trajectory,
                        7 * (int)index % approach.trajectory.azimuths);
        assert_kinematics(&approach, &point);
    }
    sampler_clear(&sampler);
    approach_clear(&approach);
}

static void trajectories_are_physical_and_scale_as_named(void) {
    static const char *const processes[] = {"a* > u u~ g g",   "a* g > u u~ g", "u a* > u g g g",
                                            "u g > z u g",     "g g > h g g g", "e+ e- > u u~ g g",
                                            "e- u > e- u g g", "g g > g g g g", "u u~ > w+ w- g g",
                                            "u u~ > e+ e- g g"};
    for (size_t n = 0; n < COUNT_OF(processes); n++) {
        const process_t process = process_named(processes[n]);
        size_t singles = 0, count = 0;
        free(limits_of(&singles, &process, 1));
        limit_t *limits = limits_of(&count, &process, 2);
        CU_ASSERT(count > singles);
        for (size_t i = singles; i < count; i++)
            follow(&process, limits + i);
        free(limits);
    }
}

/* ---- Azimuths */

typedef enum { TURN_NONE, TURN_TOGETHER, TURN_AS_LISTED } turning_t;

/* The coefficient of lambda^-4 in the program's one output, averaged in one of these ways. */
static double averaged(const approach_t *approach, point_t point, turning_t turning) {
    const int count = turning == TURN_NONE       ? 1
                      : turning == TURN_TOGETHER ? 4
                                                 : approach->trajectory.azimuths;
    double sum = 0;
    for (int i = 0; i < count; i++) {
        trajectory_turn(&point, &approach->trajectory, turning == TURN_TOGETHER ? 5 * i : i);
        series_run_t run;
        series_run_init(&run, &approach->program, point.inputs, INPUT_LAMBDA, 1);
        CU_ASSERT_EQUAL(series_lowest_power(&run, 0, -4), -4);
        sum += coefficient_to_double(series_coefficient(&run, 0, -4));
        series_run_clear(&run);
    }
    return sum / count;
}

/* The formula on the momenta of these labels, all taken as outgoing. */
static double coefficient_of(const char *process_text, const char *limit_text, const char *formula,
                             const char *labels, turning_t turning) {
    /* H -> q qbar q' qbar' from its two helicity amplitudes, and what it must average to; then a
     * current J = a - z (a + b + c) squared on a polarisation, as for any gluon that splits. */
    formulas_t *formulas = test_formulas_with(
        "higgs(a, b, c, d) = ((s(a,c) - s(b,d))^2 + (s(a,d) - s(b,c))^2)/(s(a,b)*s(c,d))"
        "  + 2*((s(a,c)*s(b,d) - s(a,d)*s(b,c))/(s(a,b)*s(c,d)))^2 + 2\n"
        "kernels(a, b, c, d) = factor.qqb(a, b, c)*factor.qqb(c, d, a)*s(a + b, c + d)^2\n"
        "along(a, P, n, e) = (s(a,e) - s(a,n)/s(P,n)*s(P,e))^2\n"
        "across(a, P, n, e) = (s(a,n)/s(P,n)*s(a,P) - (s(a,n)/s(P,n))^2*dot(P,P))"
        "  *2*s(P,e)*s(n,e)/s(P,n)\n"
        "triple(a, b, c, n, e) = along(a, a + b + c, n, e)/s(a,b)^3\n"
        "triple.mean(a, b, c, n, e) = across(a, a + b + c, n, e)/s(a,b)^3\n"
        "mixed(a, b, g, n, e) = along(a, a + b, n, e)/s(a,b)^2*factor.soft(a + b, g, n)\n"
        "mixed.mean(a, b, g, n, e) = across(a, a + b, n, e)/s(a,b)^2*factor.soft(a + b, g, n)\n");
    const process_t process = process_named(process_text);
    const limit_t limit = limit_named(&process, limit_text);
    approach_t approach;
    const event_t event = approach_start(&approach, &process, &limit);
    value_t args[PROCESS_MAX_PARTICLES];
    for (size_t i = 0; labels[i]; i++)
        args[i] = value_vector(event_outgoing(&approach.program, &event, labels[i] - '1'));
    problem_t problem;
    compiler_t compiler = {.program = &approach.program, .formulas = formulas, .problem = &problem};
    program_output(&approach.program, compile_scalar(&compiler, formula, args, strlen(labels)));
    CU_ASSERT_FALSE(compiler.failed);
    sampler_t sampler;
    sampler_init(&sampler, &approach.trajectory, 1, "test");
    point_t point = {0};
    CU_ASSERT(sampler_draw(&point, &sampler, CORNER_CENTRAL));
    const double result = averaged(&approach, point, turning);
    sampler_clear(&sampler);
    approach_clear(&approach);
    formulas_free(formulas);
    return result;
}

static void two_gluons_need_their_azimuths_turned_apart(void) {
    static const char *const cases[][3] = {{"h > u u~ d d~", "collinear-2-3-collinear-4-5", "2345"},
                                           {"h u > u d d~", "collinear-2-3-collinear-4-5", "2345"},
                                           {"u d > h u d", "collinear-1-4-collinear-2-5", "1425"}};
    for (size_t n = 0; n < COUNT_OF(cases); n++) {
        const char *const *c = cases[n];
        const double expected = coefficient_of(c[0], c[1], "kernels", c[2], TURN_NONE);
        for (turning_t turning = TURN_NONE; turning <= TURN_AS_LISTED; turning++) {
            const double miss = coefficient_of(c[0], c[1], "higgs", c[2], turning) / expected - 1;
            CU_ASSERT(turning == TURN_AS_LISTED ? fabs(miss) < 1e-12 : fabs(miss) > 1e-6);
        }
    }
}

static void one_gluon_needs_its_azimuth_turned(void) {
    static const char *const cases[][5] = {
        {"g g > z g u u~ g", "collinear-4-5-6", "triple", "triple.mean", "45612"},
        {"u g > z u g g", "collinear-1-4-5", "triple", "triple.mean", "41526"},
        {"u g > z u g g", "collinear-2-5-6", "triple", "triple.mean", "56214"},
        {"g g > z g u u~", "soft-4-collinear-5-6", "mixed", "mixed.mean", "56412"},
        {"u g > z u g g", "soft-6-collinear-1-4", "mixed", "mixed.mean", "41625"},
        {"u g > z u g g", "soft-6-collinear-2-5", "mixed", "mixed.mean", "52614"}};
    for (size_t n = 0; n < COUNT_OF(cases); n++) {
        const char *const *c = cases[n];
        const double expected = coefficient_of(c[0], c[1], c[3], c[4], TURN_NONE);
        ASSERT_CLOSE(coefficient_of(c[0], c[1], c[2], c[4], TURN_AS_LISTED), expected, 1e-12);
        CU_ASSERT(fabs(coefficient_of(c[0], c[1], c[2], c[4], TURN_NONE) / expected - 1) > 1e-6);
    }
}

TEST_SUITE(double_limits, TEST(drell_yan_has_these_double_limits),
           TEST(every_kind_is_listed_in_full), TEST(limits_that_leave_no_process_are_not_listed),
           TEST(trajectories_are_physical_and_scale_as_named),
           TEST(two_gluons_need_their_azimuths_turned_apart),
           TEST(one_gluon_needs_its_azimuth_turned));
