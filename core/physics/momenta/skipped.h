/* Counts what a file of momenta holds that gives no point, by reason and in constant memory. */
#ifndef CORE_PHYSICS_MOMENTA_SKIPPED_H
#define CORE_PHYSICS_MOMENTA_SKIPPED_H

#include "core/base/text.h"

typedef enum {
    SKIP_CHANNEL,
    SKIP_FURTHER_CHANNELS, /* past SKIPPED_MAX_CHANNELS */
    SKIP_NO_HARD_PROCESS,
    SKIP_TEXT,
    SKIP_COLUMNS,
    SKIP_REASONS,
} skip_reason_t;

enum { SKIPPED_MAX_CHANNELS = 500 };

typedef struct {
    skip_reason_t reason;
    short_text_t channel; /* empty but for SKIP_CHANNEL */
    long count;
    int line; /* of the first */
} skip_t;

/* Start from {0}. */
typedef struct {
    skip_t *kinds; /* the most frequent first */
    size_t count;
    long total;
} skipped_t;

void skipped_add(skipped_t *skipped, skip_reason_t reason, const char *channel, int line);
void skipped_clear(skipped_t *skipped);

const char *skip_reason_text(skip_reason_t reason);

/* "u g > u g (12), ..., and 3 more kinds (7)", short enough for a message. Release with free(). */
char *skipped_summary(const skipped_t *skipped);

#endif
