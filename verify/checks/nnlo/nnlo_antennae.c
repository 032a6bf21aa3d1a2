/* nnlo/antennae/: the four-parton antennae against the kernels, in every crossing.
 * nnlo/iterated/: each of them less its products of three-parton antennae, from the built-in cards.
 * verify/checks/limits/limits.c adds the limits of the cards themselves. */
#include "core/base/memory.h"
#include "verify/checks/groups.h"
#include "verify/checks/nnlo/crossings.h"
#include "verify/checks/nnlo/iterated.h"

/* hep-ph/0612257, sections 4.2 and 5.2, has X4 - X3 X3 active in double limits only. For At4 it is
 * not, in any of the three configurations. */
static const struct {
    const char *channel;
    limit_t limit;
} counter_examples[] = {
    {"rr-2jet/astar_to_u_ux_g_g", {.soft = 1U << 3}},
    {"rr-dis/astar_u_to_u_g_g", {.clusters = {1U << 1 | 1U << 3}}},
    {"rr-dy/u_ux_to_z_g_g", {.soft = 1U << 3}},
};

static void run_crossing(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    crossing_check(outcome, check->suite->formulas, check->index, check->variant, settings);
}

static void run_iterated(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    iterated_check(outcome, check->channel, settings);
}

static void run_left_over(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    iterated_check_left_over(outcome, check->channel, &counter_examples[check->index].limit,
                             settings);
}

static void add_iterated(suite_t *suite, const suite_channel_t *entry) {
    suite_add(suite, (check_t){.run = run_iterated, .channel = entry->channel}, "nnlo/iterated/%s",
              entry->name);
    for (size_t i = 0; i < COUNT_OF(counter_examples); i++)
        if (text_equal(entry->name, counter_examples[i].channel))
            suite_add(suite, (check_t){.run = run_left_over, .channel = entry->channel, .index = i},
                      "nnlo/iterated/%s-left-over", entry->name);
}

bool group_nnlo_antennae(suite_t *suite, problem_t *problem) {
    (void)problem;
    for (size_t i = 0; i < CROSSED_ANTENNA_COUNT; i++) {
        for (size_t crossing = 0; crossing < CROSSING_COUNT; crossing++) {
            char *name = crossing_name(crossing);
            suite_add(suite, (check_t){.run = run_crossing, .index = i, .variant = crossing},
                      "nnlo/antennae/%s/%s", crossed_antenna_name(i), name);
            free(name);
        }
    }
    for (size_t c = 0; c < suite->channel_count; c++)
        if (suite->channels[c].builtin && suite->channels[c].channel->card->unresolved == 2)
            add_iterated(suite, suite->channels + c);
    return true;
}
