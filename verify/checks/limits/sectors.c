#include "limits/exact/rates.h"
#include "verify/checks/any_colours.h"
#include "verify/checks/limits/coverage.h"
#include "verify/checks/limits/culprits.h"
#include "verify/report/report.h"

#include <math.h>

static json_t *rates_json(const limit_t *sector, const rates_t *rates) {
    json_t *list = json_array();
    for (int v = 0; v < sector_variables(sector); v++)
        json_array_append_new(list, json_integer(rates->of[v]));
    return list;
}

static void add_fields(outcome_t *outcome, const channel_t *channel, const limit_t *sector,
                       const regions_t *regions) {
    json_t *variables = json_array(), *list = json_array();
    for (int v = 0; v < sector_variables(sector); v++)
        json_array_append_new(variables, json_string(sector_variable_name(sector, v).text));
    for (size_t i = 0; i < regions->count; i++)
        json_array_append_new(list, rates_json(sector, regions->rays + i));
    outcome_field(outcome, "process", report_string(process_text(&channel->process).text));
    outcome_field(outcome, "variables", variables);
    outcome_field(outcome, "regions", list);
}

static void report_failure(outcome_t *outcome, const channel_t *channel, const limit_t *sector,
                           const sector_result_t *result) {
    const scan_t *scan = &result->scan;
    const int threshold = sector_threshold(sector, &result->rates);
    const bool hidden = scan_hides_a_power(scan, threshold);
    outcome_set(outcome, VERDICT_FAIL, EVIDENCE_NUMERICAL, "not integrable where %s",
                sector_rates_text(sector, &result->rates).text);
    outcome_note(outcome,
                 "in the structure %s, real minus subtraction goes like lambda^%g, and must be "
                 "weaker than lambda^%d; %zu of %zu regions fail",
                 channel->structures[scan->structure].name,
                 round(100 * (hidden ? scan->peak_power : scan->remainder_power)) / 100, -threshold,
                 result->failed, result->regions.count);
    outcome_field(outcome, "rates", rates_json(sector, &result->rates));
    approach_t approach;
    approach_init(&approach, channel, sector, true);
    approach_set_rates(&approach, &result->rates, result->averaged && !hidden);
    culprits_report(outcome, &approach, &result->point, scan->depth, scan->structure);
    approach_clear(&approach);
}

static void report_doubt(outcome_t *outcome, const limit_t *sector, const sector_result_t *result) {
    if (result->unreachable)
        text_append(&outcome->summary, "the masses and the energy leave no resolved point");
    else
        text_append(&outcome->summary, "where %s: %s",
                    sector_rates_text(sector, &result->rates).text,
                    run_status_message(result->scan.status));
}

static void report_pass(outcome_t *outcome, const sector_result_t *result) {
    if (!result->regions.complete) {
        outcome_skip(outcome,
                     "%zu regions pass, but the denominators have more than can be derived",
                     result->regions.count);
        return;
    }
    outcome_set(outcome, VERDICT_PASS, EVIDENCE_NUMERICAL, "integrable at all rates: %zu region%s",
                result->regions.count, result->regions.count == 1 ? "" : "s");
    if (result->straddled)
        text_append(&outcome->summary, ", %zu of them judged on either side", result->straddled);
}

static void judge_sector(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    const channel_t *channel = check->channel;
    const limit_t sector = sector_at(&channel->process, channel->card->unresolved, check->index);
    approach_t approach;
    approach_init(&approach, channel, &sector, false);
    const sector_result_t result = rates_judge(&approach, settings, check->id);
    approach_clear(&approach);
    add_fields(outcome, channel, &sector, &result.regions);
    if (result.verdict == VERDICT_FAIL)
        report_failure(outcome, channel, &sector, &result);
    else if (result.verdict == VERDICT_PASS)
        report_pass(outcome, &result);
    else
        report_doubt(outcome, &sector, &result);
    free(result.regions.rays);
}

static void run_sector(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    any_colours_run(judge_sector, outcome, check, settings);
}

static void skip_sector(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    (void)check;
    (void)settings;
    outcome_skip(outcome, SECTOR_NEEDS_LIGHT_PARTON);
}

void coverage_add_sectors(suite_t *suite, const suite_channel_t *entry) {
    const channel_t *channel = entry->channel;
    const bool nlo = channel->card->unresolved == 1;
    size_t count = 0;
    limit_t *sectors = sectors_of(&count, &channel->process, channel->card->unresolved);
    for (size_t i = 0; i < count; i++)
        suite_add(suite,
                  (check_t){.run = run_sector, .channel = channel, .on_request = !nlo, .index = i},
                  "%s/%s/rates-%s", nlo ? "limits" : "ordered", entry->name,
                  limit_name(sectors + i).text);
    free(sectors);
    sectors = sectors_left_out(&count, &channel->process, channel->card->unresolved);
    for (size_t i = 0; i < count; i++)
        suite_add(suite, (check_t){.run = skip_sector, .channel = channel, .on_request = true},
                  "ordered/%s/rates-%s", entry->name, limit_name(sectors + i).text);
    free(sectors);
}
