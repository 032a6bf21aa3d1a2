#include "core/base/memory.h"
#include "core/compiler/program/compose.h"
#include "limits/exact/bulk.h"
#include "limits/exact/routes.h"
#include "verify/checks/any_colours.h"
#include "verify/checks/limits/coverage.h"
#include "verify/checks/limits/culprits.h"
#include "verify/report/report.h"

#include <math.h>

/* Wide Born points for each limit: one for every so many trajectories, and at least so many if the
 * card switches between formulas. */
enum { TRAJECTORIES_PER_POINT = 64, POINTS_WITH_SWITCHES = 12 };

static void blame(outcome_t *outcome, const channel_t *channel, const limit_t *limit,
                  const bulk_result_t *result) {
    approach_t approach;
    approach_init(&approach, channel, limit, true);
    if (result->scan.status == RUN_COMPLEX)
        culprits_report_complex(outcome, &approach, &result->point);
    else if (result->verdict == VERDICT_FAIL && result->at_zero && limit_threshold(limit))
        culprits_report_jump(outcome, &approach, &result->point, &result->across,
                             result->scan.depth, result->scan.structure);
    else if (result->verdict == VERDICT_FAIL)
        culprits_report(outcome, &approach, &result->point, result->scan.depth,
                        result->scan.structure);
    culprits_show_point(outcome, &approach.trajectory, &result->point);
    approach_clear(&approach);
}

static void judge_resolved(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    const channel_t *channel = check->channel;
    const limit_t none = {0};
    approach_t approach;
    approach_init(&approach, channel, &none, false);
    const bulk_result_t result = bulk_find_poles(&approach, settings, check->id);
    approach_clear(&approach);
    outcome_field(outcome, "process", report_string(process_text(&channel->process).text));
    outcome->verdict = result.verdict;
    if (result.verdict == VERDICT_PASS) {
        text_append(&outcome->summary,
                    result.zeros ? "no pole is left at the zeros of its %zu denominators"
                                 : "none of its %zu denominators vanishes",
                    result.factors);
        return;
    }
    if (result.scan.status != RUN_OK)
        text_append(&outcome->summary, "where no parton is unresolved: %s",
                    run_status_message(result.scan.status));
    else
        text_append(&outcome->summary, "a pole where no parton is unresolved, in the structure %s",
                    channel->structures[result.scan.structure].name);
    blame(outcome, channel, &none, &result);
}

static void run_resolved(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    any_colours_run(judge_resolved, outcome, check, settings);
}

static void report_limit(outcome_t *outcome, const channel_t *channel, const limit_t *limit,
                         const bulk_result_t *result) {
    outcome->verdict = result->verdict;
    text_append(&outcome->summary, "%s from some Born points: %s", limit_name(limit).text,
                result->scan.status == RUN_OK ? "not integrable"
                                              : run_status_message(result->scan.status));
    if (result->scan.status == RUN_OK)
        outcome_note(outcome, "in the structure %s, real minus subtraction goes like lambda^%g %s",
                     channel->structures[result->scan.structure].name,
                     round(100 * result->scan.remainder_power) / 100,
                     result->at_zero ? "on one side of a cut, window or branch of the card"
                                     : "from this point");
    blame(outcome, channel, limit, result);
}

static bool switches_in(const check_t *check, const limit_t *limit, const settings_t *settings) {
    approach_t approach;
    approach_init(&approach, check->channel, limit, false);
    const size_t count = bulk_count_switches(&approach, settings, check->id);
    approach_clear(&approach);
    return count > 0;
}

/* Whether a root or an exponential of the momenta stands on a line, and not just in a map. */
static bool may_have_cuts(const channel_t *channel) {
    const program_t *program = &channel->program;
    node_t *momenta = NULL;
    size_t count = 0;
    for (const term_t *term = channel->terms; term < channel->terms + channel->term_count; term++)
        for (int i = 0; i < 4 * term->mapped.count; i++)
            ARRAY_PUSH(momenta, count, term->mapped.legs[i / 4].momentum.c[i % 4]);
    bool *in_maps = program_live(program, momenta, count), found = false;
    for (node_t node = 0; !found && node < program->length; node++) {
        const op_t op = program->code[node].op;
        const bool switches = !in_maps[node] && (op == OP_SQRT || op == OP_EXP);
        for (size_t i = 0; switches && !found && i < channel->first_symbol; i++)
            found = program_uses_input(program, node, i);
    }
    free(in_maps);
    free(momenta);
    return found;
}

/* A cut in a corner of the Born's phase space is in a double corner of the real emission's, which
 * few curves reach. A soft or a collinear limit has the whole Born to itself. */
static bool has_switches(const check_t *check, const limit_t *limits, size_t count,
                         const settings_t *settings) {
    bool found = switches_in(check, &(limit_t){0}, settings);
    const bool searches = check->channel->card->unresolved == 1 && may_have_cuts(check->channel);
    for (size_t i = 0; !found && searches && i < count; i++)
        found = !limit_is_soft_collinear(limits + i) && switches_in(check, limits + i, settings);
    return found;
}

static bulk_result_t scan_limit(const check_t *check, const limit_t *limit,
                                const settings_t *settings, long points, bool switches) {
    char *stream = text_format("%s %s", check->id, limit_name(limit).text);
    approach_t approach;
    approach_init(&approach, check->channel, limit, false);
    const bulk_result_t result = bulk_scan_limit(&approach, settings, stream, points, switches);
    approach_clear(&approach);
    free(stream);
    return result;
}

/* An analytic card needs no soft-collinear limit here: its sector follows from the other two. */
static void judge_born_region(outcome_t *outcome, const check_t *check,
                              const settings_t *settings) {
    const channel_t *channel = check->channel;
    size_t count = 0;
    limit_t *limits = limits_of(&count, &channel->process, channel->card->unresolved), worst = {0};
    const bool switches = has_switches(check, limits, count, settings);
    const long points = routes_settings(channel->card, settings).points / TRAJECTORIES_PER_POINT +
                        (switches ? POINTS_WITH_SWITCHES : 0);
    bulk_result_t result = {.verdict = VERDICT_PASS};
    long scanned = 0;
    for (size_t i = 0; points && i < count && result.verdict != VERDICT_FAIL; i++) {
        if (!switches && limit_is_soft_collinear(limits + i))
            continue;
        const bulk_result_t one = scan_limit(check, limits + i, settings, points, switches);
        scanned += one.points;
        if (verdict_both(result.verdict, one.verdict) != result.verdict) {
            result = one;
            worst = limits[i];
        }
    }
    free(limits);
    outcome_field(outcome, "process", report_string(process_text(&channel->process).text));
    outcome_field(outcome, "points", json_integer(scanned));
    if (result.verdict != VERDICT_PASS)
        report_limit(outcome, channel, &worst, &result);
    else
        outcome_set(
            outcome, VERDICT_PASS, EVIDENCE_NUMERICAL,
            switches
                ? "integrable on both sides of each cut or branch: %ld points"
                : "no cut or branch, so its limits hold from every Born point; %ld wide ones agree",
            scanned);
}

static void run_born_region(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    any_colours_run(judge_born_region, outcome, check, settings);
}

void coverage_add_bulk(suite_t *suite, const suite_channel_t *entry, const char *group) {
    suite_add(suite, (check_t){.run = run_born_region, .channel = entry->channel},
              "%s/%s/born-region", group, entry->name);
    suite_add(suite, (check_t){.run = run_resolved, .channel = entry->channel}, "%s/%s/resolved",
              group, entry->name);
}
