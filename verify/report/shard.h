/* Splits a run into parts, and joins their reports. Shard I of N has every N-th check. */
#ifndef VERIFY_REPORT_SHARD_H
#define VERIFY_REPORT_SHARD_H

#include "verify/report/runner.h"

enum { MAX_SHARDS = 100000 };

typedef struct {
    long index, count; /* 1 <= index <= count */
} shard_t;

bool shard_parse(shard_t *shard, const char *text, problem_t *problem);

/* Narrows the selection to the shard. Returns the report's "shard" field, which fingerprints the
 * whole selection and the cards and formulas behind it. */
json_t *shard_select(selection_t *selection, shard_t shard, const suite_t *suite);

/* Adds to that label where the skipped checks stood, so that a merge can keep the order. */
void shard_note_skipped(json_t *label, const outcome_t *outcomes, size_t count);

/* The report that one run would have given; `names` are the files of the array of parts. A whole
 * report counts as shard 1 of 1. NULL if a part is missing, repeated or from another run. */
json_t *shard_merge(const json_t *parts, const char *const *names, problem_t *problem);

#endif
