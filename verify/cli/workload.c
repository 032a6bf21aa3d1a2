#include "verify/cli/workload.h"

#include "core/base/memory.h"
#include "verify/checks/groups.h"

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

bool workload_load(workload_t *workload, const arguments_t *arguments, problem_t *problem) {
    *workload = (workload_t){.formulas = arguments_formulas(arguments, problem)};
    suite_t *suite = &workload->suite;
    suite->formulas = workload->formulas;
    const char **selectors = NEW(const char *, arguments->word_count);
    size_t count = 0;
    bool ok = workload->formulas && suite_add_builtin_cards(suite, problem);
    for (size_t i = 0; ok && i < arguments->word_count; i++) {
        const char *word = arguments->words[i];
        if (workload_names_a_card(word))
            ok = suite_add_card(suite, card_read(suite->formulas, word, problem), NULL, problem);
        else
            selectors[count++] = word;
    }
    ok = ok && groups_add_all(suite, problem) &&
         selection_make(&workload->selection, suite, selectors, count, problem);
    free(selectors);
    return ok;
}

void workload_clear(workload_t *workload) {
    free(workload->selection.checks);
    suite_clear(&workload->suite);
    arguments_free_formulas(workload->formulas);
}
