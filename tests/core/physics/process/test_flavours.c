#include "tests/support/suite.h"

#include "core/base/memory.h"
#include "core/physics/process/flavours.h"

static process_t parsed(const char *text) {
    problem_t problem;
    process_t process;
    REQUIRE(process_parse(&process, text, &problem));
    return process;
}

static bool stands_for(relabelling_t *relabelling, const char *own, const char *wanted) {
    const process_t a = parsed(own), b = parsed(wanted);
    return flavours_relabel(relabelling, &a, &b);
}

static bool same_pattern(const char *first, const char *second) {
    const process_t a = parsed(first), b = parsed(second);
    return flavours_same_pattern(&a, &b);
}

static void a_card_serves_other_flavours_and_beams(void) {
    relabelling_t relabelling;
    REQUIRE(stands_for(&relabelling, "u g > z u g", "u g > g u z"));
    CU_ASSERT(relabelling.exact && !relabelling.swapped);
    REQUIRE(stands_for(&relabelling, "u g > z u g", "g d~ > z g d~"));
    CU_ASSERT(!relabelling.exact && relabelling.swapped &&
              relabelling.renaming.of[PDG_UP] == PDG_DOWN);
    CU_ASSERT(stands_for(&relabelling, "u d~ > w+ g g", "d u~ > w- g g"));
    CU_ASSERT_FALSE(stands_for(&relabelling, "u u~ > z d d~", "u u~ > z u u~"));
    CU_ASSERT_FALSE(stands_for(&relabelling, "u u~ > z u u~", "u u~ > z d d~"));
    CU_ASSERT_FALSE(stands_for(&relabelling, "u u~ > z g g", "u u~ > a* g g"));
}

static void a_pattern_keeps_the_order(void) {
    CU_ASSERT(same_pattern("u d > z u d", "d u > z d u"));
    CU_ASSERT(same_pattern("u d~ > w+ g g", "s c~ > w- g g"));
    CU_ASSERT_FALSE(same_pattern("u g > z u g", "u g > z g u"));
    CU_ASSERT_FALSE(same_pattern("u g > z u g", "u~ g > z u~ g"));
    CU_ASSERT_FALSE(same_pattern("u u~ > z d d~", "u u~ > z u u~"));
    CU_ASSERT_FALSE(same_pattern("u u~ > a* g", "u u~ > a g"));
}

static void couplings_follow_their_flavours(void) {
    static const char *const cases[][2] = {{"eu", "ed"},   {"as", "ac"}, {"Vus", "Vcd"},
                                           {"gs2", "gs2"}, {"ex", "ex"}, {"Vdu", "Vdu"}};
    const renaming_t types_exchanged = {{0, 2, 1, 4, 3, 5}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *name = text_copy(cases[i][0]);
        flavours_rename_coupling(name, &types_exchanged);
        CU_ASSERT_STRING_EQUAL(name, cases[i][1]);
        free(name);
    }
}

TEST_SUITE(flavours, TEST(a_card_serves_other_flavours_and_beams), TEST(a_pattern_keeps_the_order),
           TEST(couplings_follow_their_flavours));
