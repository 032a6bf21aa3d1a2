/* Made-up values with a known limit, with no kinematics. */
#include "core/base/random.h"
#include "limits/numeric/ladder.h"
#include "tests/support/suite.h"

static const ladder_shape_t shape = {
    .top = 0.2, .ratio = 0.7, .power = 2, .resolution = 5e-8, .azimuths = 4, .quarter_turns = true};

typedef struct {
    double offset;   /* on the subtraction */
    double spin;     /* its part in cos(2 phi); the real part has 0.3 */
    double floor;    /* round-off, which grows like 1/lambda^2 */
    double noise;    /* noise that does not grow */
    int cut_at_step; /* above it, half the subtraction is cut */
} recipe_t;

static reading_t read_recipe(recipe_t recipe, uint64_t seed) {
    gsl_rng *rng = random_stream(seed, "ladder", 0);
    ladder_t ladder;
    for (int k = 0; k < LADDER_STEPS; k++) {
        for (int a = 0; a < shape.azimuths; a++) {
            const double x = ladder_lambda(&shape, k), phi = 0.4 + a * M_PI / 2;
            const double error =
                (recipe.floor / (x * x) + recipe.noise) * random_between(rng, -1, 1);
            ladder.real[k][a] = (exp(x * cos(phi)) + 0.3 * cos(2 * phi) + error) / (x * x);
            ladder.subtraction[k][a] = (1 + recipe.offset + recipe.spin * cos(2 * phi)) / (x * x) /
                                       (k < recipe.cut_at_step ? 2 : 1);
        }
    }
    gsl_rng_free(rng);
    reading_t reading;
    ladder_read(&reading, &ladder, &shape, 1e-8);
    return reading;
}

static void finds_an_offset_far_below_the_last_steps_noise(void) {
    const reading_t reading = read_recipe((recipe_t){.offset = 1e-7, .floor = 1e-14}, 1);
    CU_ASSERT_EQUAL(reading.averaged.kind, FINDING_OFFSET);
    ASSERT_CLOSE(reading.averaged.estimate.value, -1e-7, 0.02);
    CU_ASSERT_EQUAL(read_recipe((recipe_t){.floor = 1e-14}, 1).averaged.kind, FINDING_CANCELS);
}

static void tells_the_harmonics_apart(void) {
    const reading_t averaged = read_recipe((recipe_t){.floor = 1e-16}, 1);
    CU_ASSERT(!averaged.correlated && averaged.averaged.kind == FINDING_CANCELS);
    CU_ASSERT(averaged.local.kind == FINDING_OFFSET && averaged.local.harmonic == HARMONIC_SECOND);
    const reading_t local = read_recipe((recipe_t){.spin = 0.3, .floor = 1e-16}, 1);
    CU_ASSERT(local.correlated && local.local.kind == FINDING_CANCELS);
}

static void takes_the_last_plateau(void) {
    const reading_t reading = read_recipe((recipe_t){.floor = 1e-16, .cut_at_step = 14}, 1);
    CU_ASSERT_EQUAL(reading.averaged.kind, FINDING_CANCELS);
}

/* A limit needs three offsets to fail, and most of its trajectories to pass. */
static void is_seldom_misled_by_noise(void) {
    int false_offsets = 0, false_cancellations = 0;
    for (uint64_t seed = 0; seed < 1000; seed++) {
        const double noise = pow(10, -2 - (double)(seed % 5));
        false_offsets +=
            read_recipe((recipe_t){.noise = noise}, seed).averaged.kind >= FINDING_OFFSET;
        false_cancellations +=
            read_recipe((recipe_t){.offset = 1e-6, .noise = noise}, seed).averaged.kind ==
            FINDING_CANCELS;
    }
    CU_ASSERT(false_offsets <= 3);
    CU_ASSERT(false_cancellations <= 3);
}

TEST_SUITE(ladder, TEST(finds_an_offset_far_below_the_last_steps_noise),
           TEST(tells_the_harmonics_apart), TEST(takes_the_last_plateau),
           TEST(is_seldom_misled_by_noise));
