#include "verify/cli/parameter_words.h"

#include "core/base/memory.h"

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

static bool read_card(param_card_t *card, const char *path, const char *process_name,
                      problem_t *problem) {
    process_t process;
    if (!process_parse(&process, process_name, problem))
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

bool parameter_words_expand(parameter_words_t *expanded, const arguments_t *arguments,
                            problem_t *problem) {
    const char *path = NULL;
    for (size_t i = 0; i < arguments->word_count; i++) {
        const char *word = arguments->words[i];
        if (i == 0 || !strchr(arguments->words[0], '>') || !is_path(word)) {
            ARRAY_PUSH(expanded->words, expanded->count, word);
            continue;
        }
        if (path)
            return FAIL(problem,
                        "unexpected '%.60s' after '%.60s'; give one param_card.dat at most", word,
                        path);
        path = word;
        if (!read_card(&expanded->card, path, arguments->words[0], problem))
            return false;
    }
    for (size_t i = 0; i < expanded->card.word_count; i++)
        if (!is_given(arguments, expanded->card.words[i]))
            ARRAY_PUSH(expanded->words, expanded->count, expanded->card.words[i]);
    return true;
}

void parameter_words_clear(parameter_words_t *expanded) {
    free(expanded->words);
    param_card_clear(&expanded->card);
}
