#include "verify/checks/limits/findings.h"

#include "core/base/memory.h"
#include "limits/exact/routes.h"
#include "verify/checks/referee.h"
#include "verify/report/report.h"

enum {
    REPAIRS_SHOWN = 3,
    PROCESSES_SEARCHED = 3, /* of one card, if none of them leads to a repair */
};

typedef struct {
    outcome_t *outcome;
    const check_t *check;
} failure_t;

static void explain_limit(const failure_t *failure, const settings_t *settings) {
    const channel_t *channel = failure->check->channel;
    const limit_t limit =
        limit_at(&channel->process, channel->card->unresolved, failure->check->index);
    shares_t shares = shares_of(channel, &limit, settings->seed);
    outcome_field(failure->outcome, "diagnosis", json_object());
    wording_shares(failure->outcome, channel, &shares);
    shares_clear(&shares);
}

static const card_t *card_of(const failure_t *failure) {
    return failure->check->channel->card;
}

static bool is_first_of_card(const failure_t *failures, size_t index) {
    for (size_t i = 0; i < index; i++)
        if (card_of(failures + i) == card_of(failures + index))
            return false;
    return true;
}

static bool has_failing_limit(const channel_t *channel, const settings_t *settings) {
    settings_t corners = *settings;
    corners.points = CORNER_COUNT;
    corners.one_point = false;
    size_t count = 0;
    limit_t *limits = limits_of(&count, &channel->process, channel->card->unresolved);
    bool failing = false;
    for (size_t i = 0; i < count && !failing; i++)
        failing = routes_verdict(channel, limits + i, &corners, "diagnosis") == VERDICT_FAIL;
    free(limits);
    return failing;
}

/* A repair is confirmed for the whole card, so one serves all its processes. They are gone through
 * whichever checks were selected, so that a shard or a replay finds the same repair. */
static void repair_card(const failure_t *failures, size_t count, const settings_t *settings) {
    const suite_t *suite = failures->check->suite;
    repairs_t repairs = {0};
    int searches = 0;
    for (size_t i = 0; i < suite->channel_count && !repairs.count && searches < PROCESSES_SEARCHED;
         i++) {
        const channel_t *channel = suite->channels[i].channel;
        if (channel->card != card_of(failures) || !has_failing_limit(channel, settings))
            continue;
        searches++;
        repairs_t found = referee_find_repairs(suite, channel, settings, REPAIRS_SHOWN);
        /* Without a repair, what is known of the first process is the report. */
        const bool keep_found = found.count || searches == 1;
        repairs_t *kept = keep_found ? &found : &repairs, *dropped = keep_found ? &repairs : &found;
        kept->candidates += dropped->candidates;
        kept->exhausted |= dropped->exhausted;
        repairs_clear(dropped);
        repairs = *kept;
    }
    for (size_t i = 0; i < count; i++)
        if (card_of(failures + i) == card_of(failures))
            wording_repairs(failures[i].outcome, card_of(failures), &repairs);
    repairs_clear(&repairs);
}

void diagnose_failures(outcome_t *outcomes, const selection_t *selection,
                       const settings_t *settings, int jobs) {
    failure_t *failures = NULL;
    size_t count = 0;
    for (size_t i = 0; i < selection->count; i++)
        if (outcomes[i].verdict == VERDICT_FAIL && selection->checks[i]->channel &&
            *report_text(outcomes[i].fields, "limit"))
            ARRAY_PUSH(failures, count, (failure_t){outcomes + i, selection->checks[i]});
    if (!failures)
        return;
#pragma omp parallel num_threads(jobs)
    {
#pragma omp for schedule(dynamic)
        for (size_t i = 0; i < count; i++)
            explain_limit(failures + i, settings);
#pragma omp for schedule(dynamic)
        for (size_t i = 0; i < count; i++)
            if (is_first_of_card(failures, i))
                repair_card(failures + i, count - i, settings);
        flint_cleanup(); /* this thread's caches */
    }
    free(failures);
}
