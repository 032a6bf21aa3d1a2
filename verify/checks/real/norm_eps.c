#include "verify/checks/real/norm_eps.h"

#include "core/base/memory.h"
#include "core/compiler/backend/double.h"
#include "core/compiler/program/compose.h"
#include "core/physics/generate/generate.h"
#include "verify/checks/antennae/card_kernels.h"
#include "verify/checks/closure/closure.h"

#include <math.h>

/* n of (1 - eps)^n, to first order in eps; NaN if the norm has no value. Any momenta will do. */
static double power_in_norm(const channel_t *channel) {
    enum { EPS_BITS = 20 };
    program_t program = {0};
    problem_t ignored;
    card_context_t context;
    const event_t event = event_of_inputs(&program, &channel->process);
    card_context_init(&context, &program, channel->card, &channel->process, &event, &ignored);
    node_t plain = NO_NODE, deformed = NO_NODE;
    bool ok = card_context_compile(&context, &plain, channel->card->norm);
    context.eps = node_fraction(&program, 1, 1UL << EPS_BITS);
    ok = ok && card_context_compile(&context, &deformed, channel->card->norm);
    double ratio = NAN, *inputs = NEW(double, program.input_count);
    for (size_t i = 0; i < program.input_count; i++)
        inputs[i] = sqrt((double)i + 2);
    if (ok) {
        program_output(&program, node_div(&program, deformed, plain));
        double_run_t run;
        double_run_init(&run, &program);
        double_run(&run, &ratio, inputs);
        double_run_clear(&run);
    }
    free(inputs);
    program_clear(&program);
    return log(ratio) / log1p(-ldexp(1, -EPS_BITS));
}

static void run(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    (void)settings;
    const channel_t *channel = check->channel;
    const int usual = norm_usual_power(&channel->process);
    const int colourless = channel->process.count - set_size(process_partons(&channel->process));
    const double power = power_in_norm(channel);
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
