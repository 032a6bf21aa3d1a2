#include "verify/cli/workload.h"

#include "core/base/memory.h"
#include "verify/checks/groups.h"
#include "verify/cli/card_options.h"

#include <sys/stat.h>

const option_t workload_options[] = {
    {"formulas", "FILE",
     "add formulas, or replace built-in ones of the same name; may be repeated"},
    {0},
};

bool workload_names_a_card(const char *word) {
    struct stat status;
    return text_ends_with(word, ".card") || (stat(word, &status) == 0 && !S_ISDIR(status.st_mode));
}

static bool load(suite_t *suite, formulas_t *for_cards, selection_t *selection,
                 const char **selectors, const arguments_t *arguments, problem_t *problem) {
    if (!suite->formulas || !card_options_define(for_cards, arguments, problem) ||
        !suite_add_builtin_cards(suite, problem))
        return false;
    const size_t builtin = suite->card_count;
    size_t count = 0;
    for (size_t i = 0; i < arguments->word_count; i++) {
        const char *word = arguments->words[i];
        if (!workload_names_a_card(word))
            selectors[count++] = word;
        else if (!suite_add_card(
                     suite,
                     card_read(for_cards->count ? for_cards : suite->formulas, word, problem), NULL,
                     problem))
            return false;
    }
    return card_options_are_used(suite->cards + builtin, suite->card_count - builtin, for_cards,
                                 problem) &&
           groups_add_all(suite, problem) &&
           selection_make(selection, suite, selectors, count, problem);
}

status_t workload_run(workload_action_t *action, const arguments_t *arguments, problem_t *problem) {
    formulas_t *formulas = arguments_formulas(arguments, problem);
    suite_t suite = {.formulas = formulas};
    formulas_t *for_cards = formulas_new(formulas);
    selection_t selection = {0};
    const char **selectors = NEW(const char *, arguments->word_count);
    const status_t status = load(&suite, for_cards, &selection, selectors, arguments, problem)
                                ? action(&suite, &selection, arguments, problem)
                                : STATUS_BAD_INPUT;
    free(selectors);
    free(selection.checks);
    suite_clear(&suite);
    formulas_free_all(for_cards);
    return status;
}
