#include "verify/cli/parameter_words.h"

#include "core/base/memory.h"
#include "core/physics/amplitude/param_card.h"
#include "core/physics/process/notation.h"

#include <stdio.h>
#include <string.h>

/* alpha=1/137 is no path, but runs/mz=91/card.dat is one. */
static bool is_path(const char *word) {
    return word[strcspn(word, "=/")] != '=';
}

static bool is_given(const arguments_t *arguments, const char *word) {
    for (size_t i = 1; i < arguments->word_count; i++)
        if (strncmp(arguments->words[i], word, strcspn(word, "=") + 1) == 0)
            return true;
    return false;
}

/* Without a process, it is read from its name. */
static bool read_card(param_card_t *card, const char *path, const process_t *given,
                      const char *process_name, problem_t *problem) {
    process_t process = given ? *given : (process_t){0};
    brackets_t brackets;
    if (!given && !notation_parse(&process, &brackets, process_name, problem))
        return false;
    lines_t *lines = lines_open(path, problem);
    if (!lines) {
        problem_prefix(problem, "expected name=value, without spaces, or a param_card.dat; ");
        return false;
    }
    const bool ok = param_card_read(card, lines, &process, problem);
    for (size_t i = 0; ok && i < card->note_count; i++)
        fprintf(stderr, "antverify: note: %s: %s\n", lines_name(lines), card->notes[i]);
    lines_close(lines);
    return ok;
}

static bool expand(arguments_t *expanded, param_card_t *card, const process_t *process,
                   const arguments_t *arguments, problem_t *problem) {
    const char *path = NULL;
    for (size_t i = 0; i < arguments->word_count; i++) {
        const char *word = arguments->words[i];
        if (i == 0 || !is_path(word) || (process && text_ends_with(word, ".card"))) {
            ARRAY_PUSH(expanded->words, expanded->word_count, word);
            continue;
        }
        if (path)
            return FAIL(problem,
                        "unexpected '%.60s' after '%.60s'; give one param_card.dat at most", word,
                        path);
        path = word;
        if (!read_card(card, path, process, arguments->words[0], problem))
            return false;
    }
    for (size_t i = 0; i < card->word_count; i++)
        if (!is_given(arguments, card->words[i]))
            ARRAY_PUSH(expanded->words, expanded->word_count, card->words[i]);
    return true;
}

status_t parameter_words_run_for(status_t (*run)(const arguments_t *, problem_t *),
                                 const process_t *process, const arguments_t *arguments,
                                 problem_t *problem) {
    arguments_t expanded = {.options = arguments->options, .option_count = arguments->option_count};
    param_card_t card = {0};
    const status_t status = expand(&expanded, &card, process, arguments, problem)
                                ? run(&expanded, problem)
                                : STATUS_BAD_INPUT;
    free(expanded.words);
    param_card_clear(&card);
    return status;
}

status_t parameter_words_run(status_t (*run)(const arguments_t *, problem_t *),
                             const arguments_t *arguments, problem_t *problem) {
    if (arguments->word_count == 0 || !strchr(arguments->words[0], '>'))
        return run(arguments, problem);
    return parameter_words_run_for(run, NULL, arguments, problem);
}
