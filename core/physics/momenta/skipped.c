#include "core/physics/momenta/skipped.h"

#include "core/base/memory.h"

#include <stdio.h>

enum { SUMMARY_LENGTH = 300 };

static size_t find_kind(const skipped_t *skipped, skip_reason_t reason, const char *channel) {
    size_t i = 0;
    while (i < skipped->count && (skipped->kinds[i].reason != reason ||
                                  !text_equal(skipped->kinds[i].channel.text, channel)))
        i++;
    return i;
}

void skipped_add(skipped_t *skipped, skip_reason_t reason, const char *channel, int line) {
    size_t i = find_kind(skipped, reason, channel);
    if (i == skipped->count && i >= SKIPPED_MAX_CHANNELS && reason == SKIP_CHANNEL) {
        skipped_add(skipped, SKIP_FURTHER_CHANNELS, "", line);
        return;
    }
    if (i == skipped->count) {
        ARRAY_PUSH(skipped->kinds, skipped->count, (skip_t){.reason = reason, .line = line});
        snprintf(skipped->kinds[i].channel.text, sizeof(short_text_t), "%s", channel);
    }
    skipped->total++;
    skip_t kind = skipped->kinds[i];
    kind.count++;
    for (; i > 0 && skipped->kinds[i - 1].count < kind.count; i--)
        skipped->kinds[i] = skipped->kinds[i - 1];
    skipped->kinds[i] = kind;
}

void skipped_clear(skipped_t *skipped) {
    free(skipped->kinds);
    *skipped = (skipped_t){0};
}

const char *skip_reason_text(skip_reason_t reason) {
    static const char *const texts[SKIP_REASONS] = {
        [SKIP_CHANNEL] = "another process",
        [SKIP_FURTHER_CHANNELS] = "further processes",
        [SKIP_NO_HARD_PROCESS] = "no hard process is marked",
        [SKIP_TEXT] = "text with numbers that fit no row",
        [SKIP_COLUMNS] = "further columns that are no physical point",
    };
    return texts[reason];
}

char *skipped_summary(const skipped_t *skipped) {
    text_t text = {0};
    long rest = skipped->total;
    size_t i = 0;
    for (; i < skipped->count && text.length < SUMMARY_LENGTH; i++) {
        const skip_t *kind = skipped->kinds + i;
        text_append(&text, "%s", i > 0 ? ", " : "");
        if (kind->reason == SKIP_CHANNEL)
            text_append(&text, "%s (%ld)", kind->channel.text, kind->count);
        else
            text_append(&text, "%s (%ld, from line %d)", skip_reason_text(kind->reason),
                        kind->count, kind->line);
        rest -= kind->count;
    }
    if (i < skipped->count)
        text_append(&text, ", and %zu more (%ld)", skipped->count - i, rest);
    return text_take(&text);
}
