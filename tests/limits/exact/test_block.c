#include "core/base/embedded.h"
#include "core/base/memory.h"
#include "limits/exact/block.h"
#include "limits/exact/scan.h"
#include "limits/kinematics/sampler.h"
#include "tests/support/suite.h"

enum { POINTS = 21, DEPTH = 4 };

/* Against ball arithmetic, whose sizes are good to 30 bits. */
static void assert_means_are_right(const block_t *block, const point_t *points) {
    const approach_t *approach = block->approach;
    sizes_t *sizes = NEW(sizes_t, approach->structure_count);
    scanner_t scanner;
    scanner_init(&scanner, approach, 60);
    for (size_t k = 0; k < POINTS; k++) {
        CU_ASSERT(scanner_measure(sizes, &scanner, points + k, DEPTH) == RUN_OK);
        for (size_t s = 0; s < approach->structure_count; s++) {
            ASSERT_CLOSE(fabs(block_mean(block, k, s, PART_REAL)), pow(10, sizes[s].real), 1e-8);
            ASSERT_CLOSE(fabs(block_mean(block, k, s, PART_REMAINDER)), pow(10, sizes[s].remainder),
                         1e-8);
        }
    }
    scanner_clear(&scanner);
    free(sizes);
}

/* Returns how many paths had compiled code. */
static int check_every_path(const approach_t *approach) {
    point_t points[POINTS];
    sampler_t sampler;
    sampler_init(&sampler, &approach->trajectory, 1, "block");
    for (long k = 0; k < POINTS; k++)
        CU_ASSERT(sampler_draw(points + k, &sampler, k));
    sampler_clear(&sampler);
    double first[POINTS] = {0};
    int compiled = 0;
    for (int way = 0; way < 2 * ISA_COUNT; way++) {
        if (!isa_available((isa_t)(way / 2)))
            continue;
        batch_t *batch =
            (way % 2 ? batch_new : batch_new_interpreted)(&approach->program, (isa_t)(way / 2));
        compiled += batch_is_compiled(batch);
        block_t block;
        block_init(&block, approach, batch, POINTS);
        for (size_t k = 0; k < POINTS; k++)
            block_add(&block, points + k);
        block_measure(&block, pow(10, -DEPTH));
        if (way == 0)
            assert_means_are_right(&block, points);
        for (size_t k = 0; k < POINTS; k++) {
            const double remainder = block_mean(&block, k, 0, PART_REMAINDER);
            first[k] = way == 0 ? remainder : first[k];
            CU_ASSERT(remainder == first[k]);
        }
        block_clear(&block);
        batch_free(batch);
    }
    return compiled;
}

static int check_spike_test(const formulas_t *formulas) {
    static const char path[] = "data/cards/vjet/qqb_gg.card";
    problem_t problem;
    card_t *card = card_parse(formulas, path, embedded_text(path), &problem);
    REQUIRE(card);
    channel_t *channel = channel_compile(card, 0, &problem);
    REQUIRE(channel);
    approach_t approach;
    approach_init(&approach, channel, &(limit_t){.clusters = {1U << 3 | 1U << 4}}, false);
    const int compiled = check_every_path(&approach);
    approach_clear(&approach);
    channel_free(channel);
    card_free(card);
    return compiled;
}

static void the_spike_test_is_compiled_and_right_on_every_path(void) {
    CU_ASSERT(check_spike_test(test_formulas()) > 0);
}

static void with_an_override_it_is_interpreted(void) {
    formulas_t *formulas =
        test_formulas_with("if.D_q_gg(s, t, u, eps = 0) = 1.001*ff.D(t, s, u, eps)");
    CU_ASSERT(check_spike_test(formulas) == 0);
    formulas_free(formulas);
}

TEST_SUITE(block, TEST(the_spike_test_is_compiled_and_right_on_every_path),
           TEST(with_an_override_it_is_interpreted));
