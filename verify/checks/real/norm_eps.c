#include "verify/checks/real/norm_eps.h"

#include "core/physics/card/masses.h"
#include "core/physics/generate/generate.h"
#include "verify/checks/antennae/card_kernels.h"
#include "verify/checks/closure/closure.h"

#include <math.h>

static bool is_power(power_range_t range, int power) {
    return fabs(range.lowest - power) < NORM_POWER_ERROR &&
           fabs(range.highest - power) < NORM_POWER_ERROR;
}

static void set_failure(outcome_t *outcome, const channel_t *channel, power_range_t range) {
    const int usual = norm_usual_power(&channel->process);
    const double power =
        usual - range.lowest > range.highest - usual ? range.lowest : range.highest;
    const bool alone = fabs(power - source_norm_power(channel)) < 1e-3;
    if (fabs(power - usual) < 1e-3)
        outcome_set(outcome, VERDICT_FAIL, EVIDENCE_NUMERICAL,
                    "the norm differs from (1 - eps)^%d at eps^2, which meets the double pole",
                    usual);
    else
        outcome_set(outcome, VERDICT_FAIL, EVIDENCE_NUMERICAL,
                    "the norm %s (1 - eps)^%.4g, and needs (1 - eps)^%d",
                    alone ? "has" : "times the terms has", round(1e4 * power) / 1e4 + 0.0, usual);
    outcome_note(outcome,
                 "%s:%d: a boson's Born brings 1 - eps, and the spin average of each incoming "
                 "gluon 1/(1 - eps)",
                 channel->card->path, channel->card->norm->line);
}

/* Only the Born of one boson is known in d dimensions. Any other may be left in four, with the
 * spin averages or without. */
static void run(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    const channel_t *channel = check->channel;
    const int usual = norm_usual_power(&channel->process);
    const int colourless = channel->process.count - set_size(process_partons(&channel->process));
    const double power = source_norm_power(channel);
    power_range_t range = {power, power};
    problem_t ignored;
    const bool known = is_power(range, usual) ||
                       (card_is_massless_qcd(&channel->process, &ignored) &&
                        (!kernel_check_is_needed(check->suite->channels + check->index) ||
                         kernel_overall_powers(&range, check, settings->seed)));
    if (known && is_power(range, usual))
        outcome_set(outcome, VERDICT_PASS, EVIDENCE_NUMERICAL,
                    "the norm %s (1 - eps)^%d, as the Born and the spin averages do",
                    source_norm_is_unusual(channel) ? "times the terms has" : "has", usual);
    else if (!(fabs(power) > NORM_POWER_ERROR) &&
             !(colourless == 1 && kernel_card_has_eps(channel)))
        outcome_skip(outcome, "the norm has no eps, so it holds in four dimensions alone");
    else if (!known || kernel_born_has_eps(channel) ||
             (colourless > 1 && is_power(range, usual - 1)))
        outcome_skip(outcome, "the eps of the norm is not the usual one, and that of the card's "
                              "Born may make up for it");
    else
        set_failure(outcome, channel, range);
}

void norm_eps_add(suite_t *suite, const suite_channel_t *entry) {
    const channel_t *channel = entry->channel;
    if (!entry->builtin && channel->card->norm && channel->card->unresolved == 1 &&
        set_size(process_partons(&channel->process)) >= 3 && !closure_is_listed(channel))
        suite_add(
            suite,
            (check_t){.run = run, .channel = channel, .index = (size_t)(entry - suite->channels)},
            "real/%s/eps", entry->name);
}
