#include "verify/report/suite.h"

#include "core/base/embedded.h"
#include "core/base/memory.h"

#include <ctype.h>
#include <string.h>

static const char card_folder[] = "data/cards/";

/* "card/mine" for some/folder/mine.card, in characters that no shell or glob reads specially. */
static char *user_family(const char *path, size_t repeat) {
    const char *slash = strrchr(path, '/');
    char *stem = text_copy(slash ? slash + 1 : path);
    if (text_ends_with(stem, ".card"))
        stem[strlen(stem) - strlen(".card")] = '\0';
    for (char *c = stem; *c; c++)
        if (!isalnum((unsigned char)*c) && !strchr("-.", *c))
            *c = '_';
    char *family = text_format(repeat > 1 ? "card/%s-%zu" : "card/%s", stem, repeat);
    free(stem);
    return family;
}

static bool family_is_taken(const suite_t *suite, const char *family) {
    for (size_t i = 0; i < suite->channel_count; i++)
        if (text_starts_with(suite->channels[i].name, family) &&
            suite->channels[i].name[strlen(family)] == '/')
            return true;
    return false;
}

static char *unused_user_family(const suite_t *suite, const char *path) {
    for (size_t repeat = 1;; repeat++) {
        char *family = user_family(path, repeat);
        if (!family_is_taken(suite, family))
            return family;
        free(family);
    }
}

bool suite_add_card(suite_t *suite, card_t *card, const char *family, problem_t *problem) {
    if (!card)
        return false;
    ARRAY_PUSH(suite->cards, suite->card_count, card);
    char *prefix = family ? text_copy(family) : unused_user_family(suite, card->path);
    bool ok = true;
    for (size_t i = 0; ok && i < card->process_count; i++) {
        channel_t *channel = channel_compile(card, i, problem);
        ok = channel != NULL;
        if (ok)
            ARRAY_PUSH(suite->channels, suite->channel_count,
                       (suite_channel_t){
                           channel,
                           text_format("%s/%s", prefix, process_slug(&channel->process).text),
                           family});
    }
    free(prefix);
    return ok;
}

bool suite_add_builtin_cards(suite_t *suite, problem_t *problem) {
    bool ok = true;
    for (const embedded_file_t *file = embedded_files; ok && file->path; file++) {
        if (!text_starts_with(file->path, card_folder) || !text_ends_with(file->path, ".card"))
            continue;
        const char *inside = file->path + strlen(card_folder);
        char *family = text_slice(inside, (size_t)(strrchr(file->path, '/') - inside));
        ok = suite_add_card(suite, card_parse(suite->formulas, file->path, file->text, problem),
                            family, problem);
        free(family);
    }
    return ok;
}

void suite_add(suite_t *suite, check_t check, const char *format, ...) {
    text_t id = {0};
    va_list args;
    va_start(args, format);
    text_append_list(&id, format, args);
    va_end(args);
    check.id = text_take(&id);
    check.suite = suite;
    ARRAY_PUSH(suite->checks, suite->check_count, check);
}

const check_t *suite_find(const suite_t *suite, const char *id) {
    for (size_t i = 0; i < suite->check_count; i++)
        if (text_equal(suite->checks[i].id, id))
            return suite->checks + i;
    return NULL;
}

const card_t *suite_user_card(const check_t *check) {
    for (size_t i = 0; i < check->suite->channel_count; i++) {
        const suite_channel_t *entry = check->suite->channels + i;
        if (entry->channel == check->channel && !entry->builtin)
            return entry->channel->card;
    }
    return NULL;
}

void suite_clear(suite_t *suite) {
    for (size_t i = 0; i < suite->check_count; i++)
        free(suite->checks[i].id);
    for (size_t i = 0; i < suite->channel_count; i++) {
        channel_free(suite->channels[i].channel);
        free(suite->channels[i].name);
    }
    for (size_t i = 0; i < suite->card_count; i++)
        card_free(suite->cards[i]);
    free(suite->checks);
    free(suite->channels);
    free(suite->cards);
    *suite = (suite_t){0};
}
