#include "verify/checks/limits/findings.h"

#include "core/base/memory.h"
#include "verify/report/report.h"

#include <math.h>

static double to_hundredths(double value) {
    return round(100 * value) / 100 + 0.0;
}

static void append_power(text_t *text, const char *label, double power) {
    char cell[32] = "0";
    if (isfinite(power))
        snprintf(cell, sizeof cell, "lambda^%g", to_hundredths(power));
    text_append(text, "%s %-10s ", label, cell);
}

static void append_ratio(text_t *text, double mismatch) {
    if (isnan(mismatch)) {
        text_append(text, "(real is integrable)");
    } else if (isinf(mismatch)) {
        text_append(text, "ratio 1");
    } else {
        const double decade = floor(mismatch + 0.023); /* 9.5 rounds to 10 */
        text_append(text, "|ratio-1| %.0fe%.0f", pow(10, mismatch - decade), decade);
    }
}

static void summarise(outcome_t *outcome, const routes_t *routes) {
    const scan_t *scan = &routes->survey.scan;
    text_t line = {0};
    if (routes->survey.unreachable) {
        text_append(&line, "the masses and the energy leave no resolved point");
    } else if (scan->status == RUN_UNDECIDED) {
        text_append(&line,
                    "no precision resolves it: a denominator, or the real emission, is zero");
    } else if (scan->status != RUN_OK) {
        text_append(&line, "%s", run_status_message(scan->status));
    } else {
        append_power(&line, "real", scan->real_power);
        append_power(&line, "remainder", scan->remainder_power);
        append_ratio(&line, scan->mismatch);
    }
    outcome_set(outcome, routes->verdict, routes->evidence, "%s", line.data);
    free(line.data);
}

static void explain(outcome_t *outcome, const approach_t *approach, const routes_t *routes) {
    const structure_t *structures = approach->channel->structures;
    const survey_t *survey = &routes->survey;
    const proven_t *proof = &routes->proof;
    if (scan_hides_a_power(&survey->scan, approach->threshold))
        outcome_note(outcome,
                     "in the structure %s, real minus subtraction goes like lambda^%g at each "
                     "azimuth: the average hides a power divergence, which no Monte Carlo can "
                     "integrate",
                     structures[survey->scan.structure].name,
                     to_hundredths(survey->scan.peak_power));
    else if (survey->verdict == VERDICT_FAIL)
        outcome_note(outcome,
                     "in the structure %s, real minus subtraction is not integrable at %ld of %ld "
                     "points; it must be weaker than lambda^%d",
                     structures[survey->scan.structure].name, survey->failed, survey->points,
                     -approach->threshold);
    if (proof->verdict == VERDICT_FAIL && survey->verdict != VERDICT_FAIL)
        outcome_note(outcome,
                     "the routes disagree: in the structure %s the series has a term lambda^%g, "
                     "which the scan does not see; try a larger --depth",
                     structures[proof->structure].name, proof->power);
    if (proof->verdict == VERDICT_PASS && survey->verdict == VERDICT_FAIL)
        outcome_note(outcome, "the routes disagree: the series is integrable at its own points");
    if (proof->verdict == VERDICT_INCONCLUSIVE)
        outcome_note(outcome, "no Laurent series, so the evidence is the scan's alone: %s",
                     run_status_message(proof->exactness.status));
    if (proof->verdict == VERDICT_PASS && proof->exactness.rounded) {
        outcome_note(outcome, "each coefficient taken as zero is below 1e%.0f of its summands",
                     ceil(proof->exactness.log10_bound));
        outcome_field(outcome, "log10_bound", report_number(ceil(proof->exactness.log10_bound)));
    }
}

/* Decade by decade at first, where double precision would live, then in strides. */
static json_t *approach_steps(const approach_t *approach, const survey_t *survey, long digits) {
    json_t *steps = json_array();
    sizes_t *sizes = NEW(sizes_t, approach->structure_count);
    const sizes_t *shown = sizes + survey->scan.structure;
    const int last = survey->scan.depth, stride = (last + 9) / 10;
    scanner_t scanner;
    scanner_init(&scanner, approach, digits);
    for (int depth = 1; depth <= last; depth++) {
        if ((depth <= 6 || (last - depth) % stride == 0) &&
            scanner_measure(sizes, &scanner, &survey->point, depth) == RUN_OK)
            plots_add_step(steps, -depth, shown->real, shown->remainder);
    }
    scanner_clear(&scanner);
    free(sizes);
    return steps;
}

void findings_report(outcome_t *outcome, const approach_t *approach, const routes_t *routes,
                     const settings_t *settings) {
    const survey_t *survey = &routes->survey;
    const scan_t *scan = &survey->scan;
    outcome_field(outcome, "process",
                  report_string(process_text(&approach->channel->process).text));
    outcome_field(outcome, "limit", report_string(limit_name(&approach->trajectory.limit).text));
    outcome_field(outcome, "threshold", json_integer(-approach->threshold));
    outcome_field(outcome, "points", json_integer(survey->points));
    outcome_field(outcome, "routes",
                  json_pack("{s:s, s:s}", "series", verdict_name(routes->proof.verdict), "scan",
                            verdict_name(survey->verdict)));
    summarise(outcome, routes);
    explain(outcome, approach, routes);
    if (survey->points == 0 || scan->status != RUN_OK)
        return;
    outcome_field(outcome, "structure",
                  report_string(approach->channel->structures[scan->structure].name));
    outcome_field(outcome, "real_power", report_number(to_hundredths(scan->real_power)));
    outcome_field(outcome, "remainder_power", report_number(to_hundredths(scan->remainder_power)));
    outcome_field(outcome, "log10_mismatch", report_number(to_hundredths(scan->mismatch)));
    if (settings->steps)
        outcome_field(outcome, "approach", approach_steps(approach, survey, settings->digits));
}
