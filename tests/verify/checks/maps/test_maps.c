#include "tests/support/checks.h"

static void expect(const char *glob, const char *planted, verdict_t verdict) {
    CU_ASSERT_EQUAL(test_group_verdict(group_maps, glob, planted, NULL), verdict);
}

static void built_in_maps_pass(void) {
    expect("*", "", VERDICT_PASS);
}

static void a_parent_off_shell_fails(void) {
    expect("maps/ff/on-shell*", "map.ff.I(i, j, k) = i + s(j, k)/(s(i, j) + s(j, k))*j",
           VERDICT_FAIL);
}

/* The paper's text defines s1j = (p - kj)^2, but its map needs +2 p.kj. */
static void the_other_sign_of_the_invariants_fails(void) {
    expect("maps/if/on-shell*", "map.if.x(p, j, k) = 1 + s(j, k)/(s(p, j) + s(p, k))",
           VERDICT_FAIL);
}

static void a_missing_boost_fails(void) {
    expect("maps/ii/on-shell*", "map.ii.spectator(p1, p2, j, k) = k", VERDICT_FAIL);
}

/* A parent along j is on shell, but serves one collinear limit only. */
static void a_one_sided_map_fails_its_other_limit(void) {
    const char *along_j = "map.ff.I(i, j, k) = (1 + s(i, k)/(s(i, j) + s(j, k)))*j";
    expect("maps/ff/on-shell*", along_j, VERDICT_PASS);
    expect("maps/ff/collinear-4-5", along_j, VERDICT_PASS);
    expect("maps/ff/collinear-5-6", along_j, VERDICT_FAIL);
}

TEST_SUITE(maps, TEST(built_in_maps_pass), TEST(a_parent_off_shell_fails),
           TEST(the_other_sign_of_the_invariants_fails), TEST(a_missing_boost_fails),
           TEST(a_one_sided_map_fails_its_other_limit));
