#include "verify/checks/any_colours.h"

void any_colours_run(check_run_t *run, outcome_t *outcome, const check_t *check,
                     const settings_t *settings) {
    run(outcome, check, settings);
    if (check->channel->colours && !outcome->skipped)
        text_append(&outcome->summary, " (N = %d)", check->channel->colours);
    channel_t *three =
        outcome->verdict == VERDICT_FAIL ? channel_at_three_colours(check->channel) : NULL;
    if (!three)
        return;
    check_t again = *check;
    again.channel = three;
    outcome_t second = {0};
    run(&second, &again, settings);
    if (second.verdict == VERDICT_PASS) {
        outcome_clear(outcome);
        *outcome = second;
        text_append(&outcome->summary, " (N = %d only)", three->colours);
    } else {
        outcome_clear(&second);
    }
    channel_free(three);
}
