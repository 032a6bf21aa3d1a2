#include "tests/support/suite.h"

#include "core/base/memory.h"
#include "core/compiler/backend/rational.h"
#include "limits/kinematics/sampler.h"

static process_t process_named(const char *text) {
    problem_t problem;
    process_t process;
    REQUIRE(process_parse(&process, text, &problem));
    return process;
}

/* "name" or "name*" if it is averaged, for each limit. */
static char *limit_list(const char *text) {
    const process_t process = process_named(text);
    size_t count = 0;
    limit_t *limits = limits_of(&count, &process, 1);
    text_t list = {0};
    for (size_t i = 0; i < count; i++) {
        text_append(&list, "%s%s ", limit_name(limits + i).text,
                    limit_is_averaged(limits + i, &process, 0) ? "*" : "");
    }
    free(limits);
    return text_take(&list);
}

static void limits_follow_from_the_partons(void) {
    char *list = limit_list("u g > z u g");
    CU_ASSERT_STRING_EQUAL(list, "soft-4 soft-5 collinear-1-4* collinear-2-4 collinear-1-5 "
                                 "collinear-2-5* collinear-4-5 soft-4-collinear-1-4 "
                                 "soft-4-collinear-2-4 soft-4-collinear-4-5 soft-5-collinear-1-5 "
                                 "soft-5-collinear-2-5 soft-5-collinear-4-5 ");
    free(list);
    list = limit_list("g g > g g");
    CU_ASSERT_STRING_EQUAL(list, "");
    free(list);
}

static void minkowski(fmpq_t result, const fmpq *p, const fmpq *q) {
    fmpq_mul(result, p, q);
    for (int mu = 1; mu < 4; mu++)
        fmpq_submul(result, p + mu, q + mu);
}

static void assert_exactly_physical(const trajectory_t *trajectory, const fmpq *p) {
    const process_t *process = &trajectory->process;
    fmpq_t sum, mass;
    fmpq_init(sum);
    fmpq_init(mass);
    for (size_t mu = 0; mu < 4; mu++) {
        fmpq_zero(sum);
        for (size_t i = 0; i < (size_t)process->count; i++)
            (i < (size_t)process->incoming ? fmpq_add : fmpq_sub)(sum, sum, p + 4 * i + mu);
        CU_ASSERT(fmpq_is_zero(sum));
    }
    for (int i = 0; i < process->count; i++) {
        const fmpq *k = p + 4 * (size_t)i;
        minkowski(sum, k, k);
        rational_from_double(mass, trajectory->kinematics.masses[i]);
        fmpq_mul(mass, mass, mass);
        CU_ASSERT(i == process_exchanged_boson(process) ? fmpq_sgn(sum) < 0
                                                        : fmpq_equal(sum, mass) && fmpq_sgn(k) > 0);
    }
    fmpq_clear(sum);
    fmpq_clear(mass);
}

/* Each invariant has a power of lambda for each soft parton in it, and two if they are collinear.
 */
static void assert_scaling(const trajectory_t *trajectory, const fmpq *p) {
    const limit_t *limit = &trajectory->limit;
    fmpq_t product;
    fmpq_init(product);
    for (particle_set_t pair = 0; pair < 1U << trajectory->process.count; pair++) {
        if (set_size(pair) != 2 || (pair & ~process_partons(&trajectory->process)))
            continue;
        minkowski(product, p + 4 * (size_t)set_first(pair),
                  p + 4 * (size_t)set_first(pair & (pair - 1)));
        const double bits =
            (double)fmpz_bits(fmpq_numref(product)) - (double)fmpz_bits(fmpq_denref(product));
        const bool collinear = !(pair & ~limit->clusters[0]) || !(pair & ~limit->clusters[1]);
        CU_ASSERT_EQUAL(lround(-bits / 333), set_size(pair & limit->soft) + 2 * collinear);
    }
    fmpq_clear(product);
}

static void follow(const trajectory_t *trajectory) {
    fmpq *inputs = _fmpq_vec_init(TRAJECTORY_MAX_INPUTS),
         *p = _fmpq_vec_init(4L * PROCESS_MAX_PARTICLES);
    sampler_t sampler;
    sampler_init(&sampler, trajectory, 1, "test");
    for (long index = 0; index <= CORNER_COUNT; index++) {
        point_t point;
        CU_ASSERT(sampler_draw(&point, &sampler, index));
        trajectory_turn(&point, trajectory, (int)index % trajectory->azimuths);
        point.inputs[INPUT_LAMBDA] = ldexp(1, -333); /* 1e-100 */
        for (int i = 0; i < TRAJECTORY_MAX_INPUTS; i++)
            rational_from_double(inputs + i, point.inputs[i]);
        CU_ASSERT_EQUAL(rational_run(p, &trajectory->program, inputs), RUN_OK);
        assert_exactly_physical(trajectory, p);
        assert_scaling(trajectory, p);
    }
    sampler_clear(&sampler);
    _fmpq_vec_clear(inputs, TRAJECTORY_MAX_INPUTS);
    _fmpq_vec_clear(p, 4L * PROCESS_MAX_PARTICLES);
}

static void trajectories_are_exactly_physical(void) {
    static const char *const processes[] = {
        "a* > u u~ g",   "a* u > u g",     "g a* > u u~ g",  "u u~ > z g",  "u g > z u g",
        "e- u > e- u g", "e+ e- > u u~ g", "u u~ > w+ w- g", "g g > g g g", "u u~ > e+ e- a g"};
    for (size_t n = 0; n < COUNT_OF(processes); n++) {
        const process_t process = process_named(processes[n]);
        const kinematics_t kinematics = kinematics_default(&process);
        size_t count = 0;
        limit_t *limits = limits_of(&count, &process, 1);
        CU_ASSERT(count > 0);
        for (size_t i = 0; i < count; i++) {
            trajectory_t trajectory;
            trajectory_init(&trajectory, &process, limits + i, &kinematics);
            follow(&trajectory);
            trajectory_clear(&trajectory);
        }
        free(limits);
    }
}

static void corners_reach_both_ends_and_both_boosts(void) {
    const process_t process = process_named("u u~ > z g g");
    const kinematics_t kinematics = kinematics_default(&process);
    trajectory_t trajectory;
    trajectory_init(&trajectory, &process, &(limit_t){.clusters = {1U | 1U << 3}}, &kinematics);
    sampler_t sampler;
    sampler_init(&sampler, &trajectory, 1, "test");
    point_t low = {0}, high = {0};
    CU_ASSERT(sampler_draw(&low, &sampler, CORNER_LOW) &&
              sampler_draw(&high, &sampler, CORNER_HIGH));
    CU_ASSERT(low.inputs[parameter_index(3, PARAMETER_Z)] < 3e-4);
    CU_ASSERT(high.inputs[parameter_index(3, PARAMETER_Z)] > 1 - 3e-4);
    CU_ASSERT(low.inputs[INPUT_BOOST] > 10 && high.inputs[INPUT_BOOST] < 0.1);
    sampler_clear(&sampler);
    trajectory_clear(&trajectory);
}

TEST_SUITE(trajectories, TEST(limits_follow_from_the_partons),
           TEST(trajectories_are_exactly_physical), TEST(corners_reach_both_ends_and_both_boosts));
