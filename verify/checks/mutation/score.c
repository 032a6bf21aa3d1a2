#include "verify/checks/mutation/campaign.h"

#include "core/base/memory.h"
#include "verify/report/render.h"

enum { SCORE_FORMAT = 1 };

static const char *const columns[] = {"mutants", "caught", "diagnosed", "harmless", "invalid"};

static long count_of(const json_t *object, const char *key) {
    return (long)json_integer_value(json_object_get(object, key));
}

static void add_to(json_t *object, const char *key, long amount) {
    json_object_set_new(object, key, json_integer(count_of(object, key) + amount));
}

static void tally(json_t *object, const seeded_t *entry) {
    const bool flags[COUNT_OF(columns)] = {seeded_counts(entry), entry->trial.check != NULL,
                                           entry->trial.diagnosed,
                                           entry->harmless != HARMLESS_NOT_SHOWN, !entry->compiles};
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        add_to(object, columns[i], flags[i]);
}

static json_t *case_json(const seeded_t *entry) {
    const mutant_t *mutant = &entry->mutant;
    json_t *object = json_pack("{s:s, s:o, s:i, s:o}", "kind", fault_name(mutant->site.fault),
                               "file", report_string(mutant->file), "line", mutant->line, "change",
                               report_string(mutant->change));
    if (entry->trial.check)
        json_object_set_new(object, "check", report_string(entry->trial.check));
    if (entry->trial.proposal)
        json_object_set_new(object, "proposal", report_string(entry->trial.proposal));
    return object;
}

json_t *score_of(const campaign_t *campaign, uint64_t seed) {
    json_t *score = json_pack("{s:i, s:I}", "format", SCORE_FORMAT, "seed", (json_int_t)seed);
    json_t *kinds = json_object(), *reasons = json_object();
    json_t *survivors = json_array(), *undiagnosed = json_array();
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        add_to(score, columns[i], 0);
    for (size_t i = 0; i < campaign->count; i++) {
        const seeded_t *entry = campaign->cases + i;
        const char *kind = fault_name(entry->mutant.site.fault);
        if (!json_object_get(kinds, kind))
            json_object_set_new(kinds, kind, json_object());
        tally(score, entry);
        tally(json_object_get(kinds, kind), entry);
        if (entry->harmless != HARMLESS_NOT_SHOWN)
            add_to(reasons, harmless_reason(entry->harmless), 1);
        if (seeded_counts(entry) && !entry->trial.diagnosed)
            json_array_append_new(entry->trial.check ? undiagnosed : survivors, case_json(entry));
    }
    json_object_set_new(score, "survivors", survivors);
    json_object_set_new(score, "harmless_reasons", reasons);
    json_object_set_new(score, "kinds", kinds);
    json_object_set_new(score, "undiagnosed", undiagnosed);
    return score;
}

verdict_t score_verdict(const json_t *score) {
    if (count_of(score, "caught") < count_of(score, "mutants"))
        return VERDICT_FAIL;
    return count_of(score, "mutants") ? VERDICT_PASS : VERDICT_INCONCLUSIVE;
}

static void append_row(text_t *out, const char *name, const json_t *counts) {
    text_append(out, "%-14s", name);
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        text_append(out, "%10ld", count_of(counts, columns[i]));
    text_append(out, "\n");
}

static void append_cases(text_t *out, const char *heading, const json_t *cases) {
    for (size_t i = 0; i < json_array_size(cases); i++) {
        const json_t *entry = json_array_get(cases, i);
        text_append(out, "%s  %s, line %ld: %s (%s)\n", i ? "" : heading,
                    report_text(entry, "file"), count_of(entry, "line"),
                    report_text(entry, "change"), report_text(entry, "kind"));
        if (*report_text(entry, "check"))
            text_append(out, "    caught by %s; repair: %s\n", report_text(entry, "check"),
                        *report_text(entry, "proposal") ? report_text(entry, "proposal") : "none");
    }
}

void score_render(text_t *out, const json_t *score, bool verbose) {
    text_append(out, "%-14s", "fault");
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        text_append(out, "%10s", columns[i]);
    text_append(out, "\n");
    for (fault_t fault = 0; fault < FAULT_COUNT; fault++)
        append_row(out, fault_name(fault),
                   json_object_get(json_object_get(score, "kinds"), fault_name(fault)));
    append_row(out, "all", score);
    text_append(out, "%s", count_of(score, "harmless") ? "\nleft out as harmless:\n" : "");
    for (harmless_t harmless = 0; harmless < HARMLESS_NOT_SHOWN; harmless++) {
        const char *reason = harmless_reason(harmless);
        const long count = count_of(json_object_get(score, "harmless_reasons"), reason);
        if (count)
            text_append(out, "%6ld  %s\n", count, reason);
    }
    if (verbose)
        append_cases(out, "\ncaught, but not traced to their line:\n",
                     json_object_get(score, "undiagnosed"));
    append_cases(out, "\nsurvivors, which no check notices:\n",
                 json_object_get(score, "survivors"));
    text_append(out, "\n");
    render_verdict(out, score_verdict(score), false);
    const long mutants = count_of(score, "mutants"), diagnosed = count_of(score, "diagnosed");
    text_append(out, ": %ld of %ld mutants caught, %ld diagnosed (%.1f%%) (seed %ld)\n",
                count_of(score, "caught"), mutants, diagnosed,
                mutants ? 100.0 * (double)diagnosed / (double)mutants : 0, count_of(score, "seed"));
}
