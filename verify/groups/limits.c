/* limits/ and nnlo/: every limit of every card.
 *
 * The table and the HTML page read these fields of a check:
 *   process, limit, threshold, real_power, remainder_power (null if zero), log10_mismatch
 *   points, deep_points, worst: [{point, verdict, remainder_power, log10_mismatch, replay}]
 *   approach: [{log10_lambda, log10_real, log10_remainder}]          if settings.steps
 *   spikes:   [{log10_lambda, low, high, counts: [...], outside}]    if settings.spikes:
 *             histograms of real/subtraction in equal bins from low to high */
#include "verify/limits/findings.h"
#include "verify/limits/sample.h"
#include "verify/suite/suite.h"

#include <stdlib.h>

/* A double-real point costs tens of NLO ones: by default, the built-in cards get the corners. */
static long points_for(const check_t *check, const settings_t *settings) {
    if (check->channel->card->unresolved == 1 || suite_user_card(check))
        return settings->points;
    return (CORNER_COUNT * settings->points + DEFAULT_POINTS - 1) / DEFAULT_POINTS;
}

static void run_limit(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    const channel_t *channel = check->channel;
    size_t count = 0;
    limit_t *limits = limits_of(&count, &channel->process, channel->card->unresolved);
    approach_t approach;
    approach_init(&approach, channel, limits + check->index, false);
    const survey_plan_t plan = {settings->seed, check->id, points_for(check, settings),
                                settings->digits, settings->depth};
    const ruling_t ruling = settings->one_point ? ruling_on_point(&approach, &plan, settings->point)
                                                : ruling_on(&approach, &plan);
    findings_report(outcome, &approach, &ruling, settings);
    sample_report(outcome, &approach, &plan, &ruling.survey, settings);
    approach_clear(&approach);
    free(limits);
}

bool group_limits(suite_t *suite, problem_t *problem) {
    for (size_t c = 0; c < suite->channel_count; c++) {
        const channel_t *channel = suite->channels[c].channel;
        const int unresolved = channel->card->unresolved;
        size_t count = 0;
        limit_t *limits = limits_of(&count, &channel->process, unresolved);
        for (size_t i = 0; i < count; i++) {
            char *name = limit_name(limits + i);
            suite_add(suite, (check_t){.run = run_limit, .channel = channel, .index = i},
                      "%s/%s/%s", unresolved == 1 ? "limits" : "nnlo", suite->channels[c].name,
                      name);
            free(name);
        }
        free(limits);
        if (count == 0)
            return FAIL_AT(problem, channel->card->path, channel->line,
                           "this process has no unresolved limit; name the real-emission process, "
                           "with its extra parton");
    }
    return true;
}
