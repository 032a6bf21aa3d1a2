#include "verify/checks/referee.h"

#include "core/base/memory.h"
#include "verify/checks/groups.h"

typedef struct {
    referee_t referee;
    const suite_t *suite;
    const card_t *card;
    settings_t settings;
} suite_referee_t;

/* The suite with another text of one card. It owns that card's channels and the checks alone. */
static bool borrow_suite(suite_t *copy, const suite_referee_t *referee, const card_t *repaired) {
    const suite_t *suite = referee->suite;
    problem_t ignored;
    for (size_t i = 0; i < suite->card_count; i++)
        ARRAY_PUSH(copy->cards, copy->card_count,
                   suite->cards[i] == referee->card ? (card_t *)repaired : suite->cards[i]);
    for (size_t i = 0, process = 0; i < suite->channel_count; i++) {
        suite_channel_t entry = suite->channels[i];
        if (entry.channel->card == referee->card)
            entry.channel = channel_compile(repaired, process++, &ignored);
        if (!entry.channel)
            return false;
        ARRAY_PUSH(copy->channels, copy->channel_count, entry);
    }
    return groups_add_all(copy, &ignored);
}

static void return_suite(suite_t *copy, const card_t *repaired) {
    for (size_t i = 0; i < copy->channel_count; i++)
        if (copy->channels[i].channel->card == repaired)
            channel_free(copy->channels[i].channel);
    copy->card_count = copy->channel_count = 0;
    suite_clear(copy);
}

typedef enum { RESULT_PASSED, RESULT_SKIPPED, RESULT_OTHER } check_result_t;

static check_result_t result_of(const check_t *check, const settings_t *settings) {
    outcome_t outcome = {0};
    check->run(&outcome, check, settings);
    const check_result_t result = outcome.skipped                   ? RESULT_SKIPPED
                                  : outcome.verdict == VERDICT_PASS ? RESULT_PASSED
                                                                    : RESULT_OTHER;
    outcome_clear(&outcome);
    return result;
}

/* A repair may not switch off a check that the card had passed. */
static bool is_satisfied(const suite_referee_t *referee, const check_t *check) {
    const check_result_t result = result_of(check, &referee->settings);
    if (result != RESULT_SKIPPED)
        return result == RESULT_PASSED;
    const check_t *before = suite_find(referee->suite, check->id);
    return !before || result_of(before, &referee->settings) != RESULT_PASSED;
}

static char *objection(const referee_t *base, const card_t *repaired) {
    const suite_referee_t *referee = (const suite_referee_t *)base;
    suite_t copy = {.formulas = repaired->formulas->parent};
    char *id = borrow_suite(&copy, referee, repaired) ? NULL : text_copy("the card itself");
    /* From the end: the limits come early, cost the most, and have passed at the corners. */
    for (size_t i = copy.check_count; !id && i-- > 0;) {
        const check_t *check = copy.checks + i;
        if (check->channel && check->channel->card == repaired &&
            (!check->on_request || suite_user_card(check)) && !is_satisfied(referee, check))
            id = text_copy(check->id);
    }
    return_suite(&copy, repaired);
    return id;
}

/* With the run's points up to the default number, and the next seed. */
static suite_referee_t referee_of(const suite_t *suite, const channel_t *channel,
                                  const settings_t *settings) {
    suite_referee_t referee = {{objection}, suite, channel->card, *settings};
    referee.settings.seed++;
    referee.settings.points = settings->points < DEFAULT_POINTS ? settings->points : DEFAULT_POINTS;
    referee.settings.one_point = referee.settings.spikes = referee.settings.steps = false;
    return referee;
}

repairs_t referee_find_repairs(const suite_t *suite, const channel_t *channel,
                               const settings_t *settings, size_t wanted) {
    const suite_referee_t referee = referee_of(suite, channel, settings);
    return repairs_find(channel, &referee.referee, settings, wanted);
}

repairs_t referee_drop(const suite_t *suite, const channel_t *channel, const settings_t *settings,
                       int line) {
    const suite_referee_t referee = referee_of(suite, channel, settings);
    return repairs_drop(channel, &referee.referee, settings, line);
}
