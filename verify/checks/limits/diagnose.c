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

/* Those that a check has named by itself, or NULL. */
static const json_t *suspects_of(const failure_t *failure) {
    return json_object_get(json_object_get(failure->outcome->fields, "diagnosis"), "suspects");
}

/* The line of the only one, or 0. */
static int sole_suspect(const failure_t *failure) {
    const json_t *suspects = suspects_of(failure);
    return json_array_size(suspects) == 1 ? (int)json_integer_value(json_array_get(suspects, 0))
                                          : 0;
}

static bool is_limit(const outcome_t *outcome) {
    return *report_text(outcome->fields, "limit");
}

static void explain_limit(const failure_t *failure, const settings_t *settings) {
    if (!is_limit(failure->outcome))
        return;
    const channel_t *channel = failure->check->channel;
    const limit_t limit =
        limit_at(&channel->process, channel->card->unresolved, failure->check->index);
    shares_t shares = shares_of(channel, &limit, settings->seed);
    if (!json_object_get(failure->outcome->fields, "diagnosis"))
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
    channel_t *three = failing ? channel_at_three_colours(channel) : NULL;
    failing = three ? has_failing_limit(three, settings) : failing;
    channel_free(three);
    return failing;
}

/* A repair is confirmed for the whole card, so one serves all its processes. They are gone through
 * whichever checks were selected, so that a shard or a replay finds the same repair. */
static repairs_t search_card(const failure_t *failures, const settings_t *settings) {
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

    return repairs;
}

/* Where limits fail, so does what lies between them, and what it blames may be a healthy term. */
static void defer_to_limits(outcome_t *outcome) {
    free(text_take(&outcome->notes));
    json_object_clear(json_object_get(outcome->fields, "diagnosis"));
}

/* A fault that no limit shows leaves nothing to search with; then a suspect is tried out. */
static void repair_card(const failure_t *failures, size_t count, const settings_t *settings) {
    repairs_t repairs = search_card(failures, settings);
    const bool searched = repairs.candidates > 0;
    for (size_t i = 0; searched && i < count; i++)
        if (card_of(failures + i) == card_of(failures) && !is_limit(failures[i].outcome) &&
            !text_ends_with(failures[i].check->id, "/resolved"))
            defer_to_limits(failures[i].outcome);
    for (size_t i = 0; i < count && !repairs.candidates; i++) {
        if (card_of(failures + i) != card_of(failures) || !sole_suspect(failures + i))
            continue;
        repairs_clear(&repairs);
        repairs = referee_drop(failures->check->suite, failures[i].check->channel, settings,
                               sole_suspect(failures + i));
        repairs.candidates = 1;
    }
    for (size_t i = 0; i < count; i++)
        if (card_of(failures + i) == card_of(failures) &&
            (repairs.count || !suspects_of(failures + i)))
            wording_repairs(failures[i].outcome, card_of(failures), &repairs);
    repairs_clear(&repairs);
}

void diagnose_failures(outcome_t *outcomes, const selection_t *selection,
                       const settings_t *settings, int jobs) {
    failure_t *failures = NULL;
    size_t count = 0;
    for (size_t i = 0; i < selection->count; i++)
        if (outcomes[i].verdict == VERDICT_FAIL && selection->checks[i]->channel &&
            (is_limit(outcomes + i) || json_object_get(outcomes[i].fields, "diagnosis")))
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
