#include "verify/report/runner.h"

#include "core/base/memory.h"
#include "verify/report/report.h"

#include <fnmatch.h>
#include <string.h>

static bool matches(const char *selector, const char *id) {
    const size_t length = strlen(selector);
    if (length > 0 && text_starts_with(id, selector) &&
        (id[length] == '/' || selector[length - 1] == '/'))
        return true;
    return fnmatch(selector, id, 0) == 0;
}

static bool refuse_selector(const suite_t *suite, const char *selector, problem_t *problem) {
    const bool starred = text_ends_with(selector, "/*");
    suggestion_t suggestion = {.wanted = selector};
    for (size_t i = 0; i < suite->check_count; i++) {
        const char *id = suite->checks[i].id;
        suggestion_offer(&suggestion, id);
        for (const char *slash = strchr(id, '/'); slash; slash = strchr(slash + 1, '/')) {
            char *folder = text_format("%.*s%s", (int)(slash - id), id, starred ? "/*" : "");
            suggestion_offer(&suggestion, folder);
            free(folder);
        }
    }
    return FAIL(problem,
                "'%.200s' is no card file and matches no check%s; 'antverify list' shows the ids",
                selector, suggestion.hint);
}

static bool mark_matches(bool *chosen, const suite_t *suite, const char *selector,
                         problem_t *problem) {
    bool matched = false;
    for (size_t i = 0; i < suite->check_count; i++) {
        if (matches(selector, suite->checks[i].id)) {
            chosen[i] = true;
            matched = true;
        }
    }
    return matched || refuse_selector(suite, selector, problem);
}

/* Returns whether there are any. */
static bool mark_user_cards(bool *chosen, const suite_t *suite) {
    bool any = false, narrowed = false;
    for (size_t i = 0; i < suite->check_count; i++)
        narrowed = narrowed || (chosen[i] && suite_user_card(suite->checks + i));
    for (size_t i = 0; i < suite->check_count; i++) {
        if (suite_user_card(suite->checks + i)) {
            chosen[i] = chosen[i] || !narrowed;
            any = true;
        }
    }
    return any;
}

static int by_group(const void *left, const void *right) {
    const check_t *a = *(const check_t *const *)left, *b = *(const check_t *const *)right;
    const size_t rank_a = report_group_rank(a->id), rank_b = report_group_rank(b->id);
    if (rank_a != rank_b)
        return rank_a < rank_b ? -1 : 1;
    return (a > b) - (a < b);
}

bool selection_make(selection_t *selection, const suite_t *suite, const char *const *selectors,
                    size_t count, problem_t *problem) {
    *selection = (selection_t){NEW(const check_t *, suite->check_count), 0};
    bool *chosen = NEW(bool, suite->check_count);
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = mark_matches(chosen, suite, selectors[i], problem);
    const bool everything = !mark_user_cards(chosen, suite) && count == 0;
    for (size_t i = 0; ok && i < suite->check_count; i++)
        if ((everything && !suite->checks[i].on_request) || chosen[i])
            selection->checks[selection->count++] = suite->checks + i;
    free(chosen);
    qsort(selection->checks, selection->count, sizeof *selection->checks, by_group);
    return ok;
}
