/* The report of a run is one JSON object (docs/reports.md); every other format renders it. */
#ifndef VERIFY_REPORT_REPORT_H
#define VERIFY_REPORT_REPORT_H

#include "verify/report/check.h"

enum { REPORT_FORMAT = 1 };

/* The fields that the results depend on, besides the inputs. Ends with NULL. */
extern const char *const report_provenance[];

/* A report with no checks yet. Release it with json_decref. */
json_t *report_new(const settings_t *settings);

/* `replay` is the command that repeats the check; it is kept unless the check passed. */
void report_add(json_t *report, const char *id, const outcome_t *outcome, const char *replay);

/* Adds a check that is in the report's form already, and takes it over. One with no verdict was
 * skipped. */
void report_add_entry(json_t *report, json_t *entry);

/* The array of {"id", "reason"}. NULL in a report from before checks could be skipped. */
json_t *report_skipped(const json_t *report);

size_t report_count(const json_t *report, verdict_t verdict);

/* Of the whole. With no check it is inconclusive, unless it is a shard that had none to run. So
 * it is with a skipped check, if the field "strict" is true. */
verdict_t report_verdict(const json_t *report);

/* A JSON string of any bytes: what is not UTF-8 becomes '?'. */
json_t *report_string(const char *text);

/* A JSON number, or null if it is not finite. */
json_t *report_number(double value);

/* A string field, or "" if there is none. */
const char *report_text(const json_t *object, const char *key);

/* A numeric field, or NaN if there is none. */
double report_value(const json_t *object, const char *key);

verdict_t report_entry_verdict(const json_t *entry);

/* The length of an id's folder, with its last '/'. */
size_t report_folder_length(const char *id);

/* The longest folder that holds all of an array of checks. Release it with free(). */
char *report_common_folder(const json_t *checks);

/* How many of an array of checks have the verdict. */
size_t report_count_among(const json_t *checks, verdict_t verdict);

/* An object with an array of checks for each key, in order of appearance. It frees the keys. */
json_t *report_partition(const json_t *report, char *(*key_of)(const json_t *entry));

/* The same by folder. */
json_t *report_folders(const json_t *report);

/* A group is the first folder of an id. Its place in a report, and what it checks. */
size_t report_group_rank(const char *id);
const char *report_group_subject(const char *id);

#endif
