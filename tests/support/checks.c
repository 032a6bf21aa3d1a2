#include "tests/support/checks.h"

#include "core/base/embedded.h"

#include <fnmatch.h>

static verdict_t run_matching(const suite_t *suite, const char *glob) {
    settings_t settings = settings_default();
    settings.points = 3;
    verdict_t verdict = VERDICT_PASS;
    size_t matched = 0;
    for (size_t i = 0; i < suite->check_count; i++) {
        if (fnmatch(glob, suite->checks[i].id, 0) != 0)
            continue;
        outcome_t outcome = {0};
        suite->checks[i].run(&outcome, suite->checks + i, &settings);
        verdict = verdict_both(verdict, outcome.verdict);
        outcome_clear(&outcome);
        matched++;
    }
    CU_ASSERT(matched > 0);
    return verdict;
}

verdict_t test_group_verdict(group_t *group, const char *glob, const char *planted,
                             const char *card) {
    problem_t problem = {""};
    formulas_t *formulas = test_formulas_with(planted);
    suite_t suite = {.formulas = formulas};
    const bool ok =
        (!card || suite_add_card(&suite, card_parse(formulas, "test.card", card, &problem), NULL,
                                 &problem)) &&
        group(&suite, &problem);
    CU_assertImplementation(ok, __LINE__, problem.message, __FILE__, "", CU_FALSE);
    const verdict_t verdict = ok ? run_matching(&suite, glob) : VERDICT_INCONCLUSIVE;
    suite_clear(&suite);
    formulas_free(formulas);
    return verdict;
}

char *test_card_edited(const char *path, const char *from, const char *to) {
    const char *text = embedded_text(path), *at = text ? strstr(text, from) : NULL;
    REQUIRE(at);
    return text_format("%.*s%s%s", (int)(at - text), text, to, at + strlen(from));
}
