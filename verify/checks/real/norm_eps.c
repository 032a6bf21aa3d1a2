#include "verify/checks/real/norm_eps.h"

#include "core/base/memory.h"
#include "core/compiler/backend/double.h"
#include "core/compiler/program/compose.h"
#include "core/physics/generate/generate.h"
#include "verify/checks/antennae/card_kernels.h"
#include "verify/checks/closure/closure.h"

#include <math.h>

static void run(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    (void)settings;
    const channel_t *channel = check->channel;
    const int usual = norm_usual_power(&channel->process);
    const int colourless = channel->process.count - set_size(process_partons(&channel->process));
    const double power = source_norm_power(channel);
    if (fabs(power - usual) < 1e-4) {
        outcome_set(outcome, VERDICT_PASS, EVIDENCE_NUMERICAL,
                    "the norm has (1 - eps)^%d, as the Born and the spin averages do", usual);
    } else if (!(fabs(power) > 1e-4)) {
        outcome_skip(outcome, "the norm has no eps, so it holds in four dimensions alone");
    } else if (colourless > 1 || process_heavy(&channel->process) ||
               kernel_check_is_needed(check->suite->channels + check->index)) {
        outcome_skip(outcome, "the eps of the norm is not the usual one, and the card's own "
                              "formulas may make up for that");
    } else {
        outcome_set(outcome, VERDICT_FAIL, EVIDENCE_NUMERICAL,
                    "the norm has (1 - eps)^%.4g, and needs (1 - eps)^%d", power, usual);
        outcome_note(outcome,
                     "%s:%d: a boson's Born brings 1 - eps, and the spin average of each incoming "
                     "gluon 1/(1 - eps)",
                     channel->card->path, channel->card->norm->line);
    }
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
