#include "verify/checks/mutation/campaign.h"

#include "core/base/memory.h"
#include "limits/repair/deep_points.h"
#include "verify/checks/referee.h"
#include "verify/report/report.h"

#include <string.h>

typedef struct {
    const mutant_t *mutant;
    const suite_t *original;
    const settings_t *settings;
    trial_t result;
} attempt_t;

verdict_t trial_verdict(const check_t *check, const settings_t *settings) {
    outcome_t outcome = {0};
    check->run(&outcome, check, settings);
    const verdict_t verdict = outcome.verdict;
    outcome_clear(&outcome);
    return verdict;
}

bool trial_is_limit(const check_t *check) {
    return check->channel &&
           (text_starts_with(check->id, "limits/") || text_starts_with(check->id, "nnlo/") ||
            text_starts_with(check->id, "ordered/"));
}

/* A dropped term has no line, so any term that can stand for it is right. Either copy of a
 * doubled one is. */
static bool is_the_mutated_line(const mutant_t *mutant, const change_t *change) {
    if (!text_equal(change->file, mutant->file))
        return false;
    if (mutant->site.fault == FAULT_DROPPED || change->kind == CHANGE_ADD)
        return mutant->site.fault == FAULT_DROPPED && change->kind == CHANGE_ADD;
    return change->line == mutant->line || change->line == mutant->second_line ||
           (mutant->site.fault == FAULT_DOUBLED && change->line == mutant->line + 1);
}

/* The diagnosis gets the channel and the settings, as in a user's run, and nothing else. */
static void look_for_repair(attempt_t *attempt, const check_t *check) {
    repairs_t repairs = referee_find_repairs(check->suite, check->channel, attempt->settings, 1);
    if (repairs.count) {
        const change_t *change = repairs.repairs->changes;
        const bool single = repairs.repairs->count == 1;
        attempt->result.diagnosed =
            is_the_mutated_line(attempt->mutant, change) &&
            (single || (attempt->mutant->second_line && repairs.repairs->count == 2 &&
                        is_the_mutated_line(attempt->mutant, change + 1)));
        attempt->result.proposal = text_format("%s, line %d: %s%s", change->file, change->line,
                                               change->action, single ? "" : ", and more");
    }
    repairs_clear(&repairs);
}

/* Whether the check's own notes give the mutated line as a cause. */
static bool blames_the_line(const outcome_t *outcome, const mutant_t *mutant) {
    char *forms[] = {text_format("%s:%d:", mutant->file, mutant->line),
                     text_format("%s, line %d:", mutant->file, mutant->line),
                     text_format("astray in real (line %d)", mutant->line)};
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        found = found || (outcome->notes.data && strstr(outcome->notes.data, forms[i]));
        free(forms[i]);
    }
    return found;
}

/* A check of the card's own maps or kernels exists only with the fault. */
static void try_check(attempt_t *attempt, const check_t *check) {
    if (attempt->result.check)
        return;
    outcome_t outcome = {0};
    check->run(&outcome, check, attempt->settings);
    const check_t *control = suite_find(attempt->original, check->id);
    if (outcome.verdict == VERDICT_FAIL &&
        (!control || trial_verdict(control, attempt->settings) == VERDICT_PASS)) {
        attempt->result.check = text_copy(check->id);
        attempt->result.diagnosed = blames_the_line(&outcome, attempt->mutant);
        if (!attempt->result.diagnosed && *report_text(outcome.fields, "limit"))
            look_for_repair(attempt, check);
    }
    outcome_clear(&outcome);
}

/* The deep points only pick the check to run first. For a formula, one process will do. */
static void try_likely_limits(attempt_t *attempt, const suite_t *suite) {
    const bool in_card = fault_is_in_card(attempt->mutant->site.fault);
    for (size_t c = 0; c < suite->channel_count && !attempt->result.check; c++) {
        const channel_t *channel = suite->channels[c].channel;
        if (!in_card &&
            (channel->line != channel->card->processes->line || channel->card->unresolved > 1))
            continue;
        const long limit = deep_points_suspect_limit(channel, attempt->settings->seed);
        for (size_t i = 0; limit >= 0 && i < suite->check_count; i++)
            if (suite->checks[i].channel == channel && suite->checks[i].index == (size_t)limit &&
                !suite->checks[i].on_request)
                try_check(attempt, suite->checks + i);
    }
}

enum { TURN_CLAIMS, TURN_FIRST, TURN_ANTENNAE, TURN_OTHER, TURN_LIMITS, TURN_NEVER };

/* The limits of another card cannot feel a fault in this one. Checks that name a line come before
 * the pole sums, which see the same faults and name none. */
static int turn_of(const mutant_t *mutant, const check_t *check) {
    if (check->on_request && !check->channel)
        return TURN_NEVER;
    if (fault_is_in_card(mutant->site.fault)) {
        if (check->channel && text_equal(check->channel->card->path, mutant->file))
            return text_starts_with(check->id, "real/") || text_starts_with(check->id, "maps/")
                       ? TURN_CLAIMS
                       : TURN_FIRST;
        return trial_is_limit(check) ? TURN_NEVER : TURN_OTHER;
    }
    if (trial_is_limit(check))
        return check->on_request ? TURN_NEVER : TURN_LIMITS;
    if (strstr(check->id, mutant->site.definition->name))
        return TURN_FIRST;
    return text_starts_with(check->id, "antennae/") ? TURN_ANTENNAE : TURN_OTHER;
}

static void try_every_check(attempt_t *attempt, const suite_t *suite) {
    for (int turn = TURN_CLAIMS; turn < TURN_NEVER; turn++)
        for (size_t i = 0; i < suite->check_count; i++)
            if (turn_of(attempt->mutant, suite->checks + i) == turn)
                try_check(attempt, suite->checks + i);
}

trial_t trial_of(const mutant_t *mutant, const suite_t *original, const settings_t *settings) {
    attempt_t attempt = {mutant, original, settings, {0}};
    for (int whole = 0; whole < 2 && !attempt.result.check; whole++) {
        if (!whole && mutant->site.fault == FAULT_EPSILON)
            continue; /* limits are taken in four dimensions */
        mutated_suite_t faulty;
        if (mutated_suite_init(&faulty, original, mutant, whole))
            (whole ? try_every_check : try_likely_limits)(&attempt, &faulty.suite);
        mutated_suite_clear(&faulty);
    }
    return attempt.result;
}

void trial_clear(trial_t *trial) {
    free(trial->check);
    free(trial->proposal);
}
