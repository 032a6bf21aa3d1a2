#include "tests/support/suite.h"

#include "verify/checks/paper/comparisons.h"
#include "verify/report/report.h"

/* Eq. (4.17), whose t^2/s should be 4 t^2/s. */
static printed_t misprinted(void) {
    return (printed_t){.name = "if.D_q_gg",
                       .place = "eq. (4.17)",
                       .form = "unintegrated",
                       .file = "data/paper/section4.ant",
                       .formula = "paper.if.D_q_gg",
                       .compare = compare_functions,
                       .given = "paper.if.D_q_gg(s, t, u, -(s + t + u))",
                       .derived = "if.D_q_gg(s, t, u)",
                       .edits = {{"t^2/s", "4*t^2/s"}}};
}

/* `field` is where the difference must be listed, or NULL if it must not be. */
static void expect(printed_t item, verdict_t verdict, const char *summary, const char *field) {
    const suite_t suite = {.formulas = test_formulas()};
    const settings_t settings = settings_default();
    outcome_t outcome = {0};
    printed_check(&outcome, &item, &suite, &settings);
    CU_ASSERT_EQUAL(outcome.verdict, verdict);
    ASSERT_CONTAINS(outcome.summary.data, summary);
    CU_ASSERT_EQUAL(json_object_size(outcome.fields), field ? 1 : 0);
    if (field)
        ASSERT_CONTAINS(report_text(json_object_get(outcome.fields, field), "printed"), "t^2/s");
    outcome_clear(&outcome);
}

static void a_known_difference_passes(void) {
    printed_t item = misprinted();
    expect(item, VERDICT_PASS, "known misprint", "erratum");
    item.convention = true;
    expect(item, VERDICT_PASS, "known convention", "convention");
}

static void one_that_appears_fails(void) {
    printed_t item = misprinted();
    item.edits[0] = (correction_t){0};
    expect(item, VERDICT_FAIL, "no difference is on record", "erratum");
}

static void one_that_disappears_fails(void) {
    printed_t item = misprinted();
    item.derived = "if.D_q_gg(s, t, u) - 3*t^2/(s*(s + t + u)^2)";
    expect(item, VERDICT_FAIL, "agrees as printed", NULL);
}

static void one_that_changes_fails(void) {
    printed_t item = misprinted();
    item.convention = true;
    item.derived = "if.D_q_gg(s, t, u) + 1/(s + t + u)";
    expect(item, VERDICT_FAIL, "not by the convention on record", "erratum");
}

static void an_edit_must_be_unambiguous(void) {
    printed_t item = misprinted();
    item.edits[0] = (correction_t){"t^2", "4*t^2"};
    expect(item, VERDICT_FAIL, "not by the misprint on record", "erratum");
}

static void what_cannot_be_compared_does_not_pass(void) {
    printed_t item = misprinted();
    item.derived = "missing(s)";
    expect(item, VERDICT_INCONCLUSIVE, "could not be compared", NULL);
    item.derived = "sqrt(-s)";
    expect(item, VERDICT_INCONCLUSIVE, "could not be compared", NULL);
    item.formula = "paper.if.D";
    expect(item, VERDICT_INCONCLUSIVE, "does not define", NULL);
}

static void square_roots_are_compared_to_many_digits(void) {
    printed_t item = misprinted();
    item.derived = "if.D_q_gg(s, t, u)*sqrt(s^2)/s";
    expect(item, VERDICT_PASS, "known misprint", "erratum");
    item.derived = "if.D_q_gg(s, t, u)*sqrt(s^2 + 1e-40)/s";
    expect(item, VERDICT_FAIL, "not by the misprint", "erratum");
}

TEST_SUITE(printed, TEST(a_known_difference_passes), TEST(one_that_appears_fails),
           TEST(one_that_disappears_fails), TEST(one_that_changes_fails),
           TEST(an_edit_must_be_unambiguous), TEST(what_cannot_be_compared_does_not_pass),
           TEST(square_roots_are_compared_to_many_digits));
