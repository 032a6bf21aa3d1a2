#include "core/base/memory.h"
#include "verify/checks/code/entry.h"
#include "verify/cli/code_options.h"
#include "verify/cli/settings_options.h"
#include "verify/plugin/value_file.h"

enum { ENOUGH_DIGITS = 13 };

typedef struct {
    const arguments_t *arguments;
    settings_t settings;
    point_file_t points;
    value_file_t values;
    tally_rules_t rules; /* those that all limits share */
    json_t *report;
} hearing_t;

static void judge_block(external_result_t *result, const hearing_t *hearing,
                        const point_block_t *block) {
    tally_rules_t rules = hearing->rules;
    rules.shape = block->shape;
    rules.has_spin = block->has_spin;
    tally_t *tally = tally_new(&rules);
    ladder_t ladder;
    size_t row = block->first_row;
    for (long point = 0; point < hearing->points.points; point++) {
        for (int step = 0; step < LADDER_STEPS; step++) {
            for (int azimuth = 0; azimuth < block->shape.azimuths; azimuth++, row++) {
                ladder.real[step][azimuth] = hearing->values.real[row];
                ladder.subtraction[step][azimuth] = hearing->values.subtraction[row];
            }
        }
        tally_add(tally, &ladder, NULL, 0);
    }
    tally_finish(result, tally);
}

static void report_block(hearing_t *hearing, const point_block_t *block) {
    external_result_t *result = NEW(external_result_t, 1);
    outcome_t outcome = {0};
    judge_block(result, hearing, block);
    entry_describe(&outcome, result, &hearing->settings);
    if (result->reason == REASON_NOISE && hearing->values.digits < ENOUGH_DIGITS)
        outcome_note(&outcome, "the values have only %d digits; write all 17",
                     hearing->values.digits);
    char *replay = options_replay("judge", hearing->arguments, block->name);
    entry_add(hearing->report, &outcome, hearing->points.unresolved == 2 ? "nnlo" : "limits",
              &hearing->points.process, block->name, replay);
    free(replay);
    free(result);
}

static bool judge_blocks(hearing_t *hearing, problem_t *problem) {
    const point_file_t *points = &hearing->points;
    hearing->rules.unresolved = points->unresolved;
    hearing->rules.quad = points->quad;
    if (points->has_probes) {
        hearing->rules.real_jets = tally_jets(hearing->values.real);
        hearing->rules.subtraction_jets = tally_jets(hearing->values.subtraction);
    }
    hearing->settings.seed = points->seed;
    hearing->report =
        entry_report(&hearing->settings, json_incref(json_object_get(points->header, "settings")));
    char **names = NEW(char *, points->block_count);
    bool *selected = NEW(bool, points->block_count);
    for (size_t i = 0; i < points->block_count; i++)
        names[i] = points->blocks[i].name;
    const bool ok =
        options_select(selected, names, points->block_count, hearing->arguments, problem);
    for (size_t i = 0; i < points->block_count; i++)
        if (selected[i])
            report_block(hearing, points->blocks + i);
    free(names);
    free(selected);
    return ok;
}

static status_t run(const arguments_t *arguments, problem_t *problem) {
    hearing_t hearing = {.arguments = arguments, .settings = settings_default()};
    int jobs = 1;
    const bool ok =
        (arguments->word_count == 2 ||
         FAIL(problem, "give two files: the points, and your values for them")) &&
        settings_from_options(&hearing.settings, &jobs, arguments, problem) &&
        options_verdict(&hearing.rules.tolerance, &hearing.rules.azimuth, arguments, problem) &&
        point_file_read(&hearing.points, arguments->words[0], problem) &&
        value_file_read(&hearing.values, arguments->words[1], &hearing.points, problem) &&
        judge_blocks(&hearing, problem);
    const status_t status =
        ok ? reporting_finish(hearing.report, arguments, problem) : STATUS_BAD_INPUT;
    json_decref(hearing.report);
    value_file_clear(&hearing.values);
    point_file_clear(&hearing.points);
    return status;
}

const command_t command_judge = {
    .name = "judge",
    .summary = "judge the values that your program gave for a file of points",
    .usage = "judge POINTS VALUES [OPTION ...]",
    .details =
        "POINTS is from 'antverify points'. VALUES has a row 'tag real subtraction' for each\n"
        "point, in any order; it may be - for standard input.",
    .examples = "antverify judge points.txt values.txt\n"
                "python3 mine.py < points.txt | antverify judge points.txt -",
    .options = {verdict_options, report_options},
    .run = run,
};
