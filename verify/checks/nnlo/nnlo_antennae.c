/* nnlo/antennae/: the four-parton antennae against the kernels, in every crossing.
 * nnlo/iterated/: each of them less its products of three-parton antennae, from the built-in cards.
 * verify/checks/limits/limits.c adds the limits of the cards themselves. */
#include "verify/checks/nnlo/nnlo_antennae.h"

#include "verify/checks/groups.h"
#include "verify/checks/own.h"

static records_t antennae = {.path = "data/checks/crossings.txt", .keys = "partons crossings"};
static records_t counter_examples = {.path = "data/checks/counter_examples.txt", .keys = "limit"};

static void run_crossing(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    const data_record_t *antenna = antennae.items + check->index;
    char *crossing = records_word(antenna, "crossings", check->variant);
    crossing_check(outcome, check->suite->formulas, antenna, crossing, settings);
    free(crossing);
}

/* A four-parton antenna that a card replaces. Its crossings are the same function. */
static void run_replaced(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    const data_record_t *antenna = antennae.items + check->index;
    const formulas_t *formulas = check->channel->card->formulas;
    const expr_t *body = formulas_find(formulas, antenna->name)->body;
    crossing_check(outcome, formulas, antenna, "ff", settings);
    if (outcome->verdict == VERDICT_FAIL)
        outcome_note(outcome,
                     "%s:%d: %s is replaced here; give an antenna with other limits another name",
                     body->file, body->line, antenna->name);
    if (outcome->verdict == VERDICT_INCONCLUSIVE)
        outcome_skip(outcome, "%s:%d: the kernels of %s are not checked, as it has no exact series",
                     body->file, body->line, antenna->name);
}

static void run_iterated(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    iterated_check(outcome, check->channel, settings);
}

static void run_left_over(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    const char *wanted = records_value(counter_examples.items + check->index, "limit");
    outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_EXACT, "there is no limit %s", wanted);
    size_t count = 0;
    limit_t *limits = limits_of(&count, &check->channel->process, 1);
    for (size_t i = 0; i < count; i++) {
        if (text_equal(limit_name(limits + i).text, wanted))
            iterated_check_left_over(outcome, check->channel, limits + i, settings);
    }
    free(limits);
}

static void add_iterated(suite_t *suite, const suite_channel_t *entry) {
    suite_add(suite, (check_t){.run = run_iterated, .channel = entry->channel}, "nnlo/iterated/%s",
              entry->name);
    for (size_t i = 0; i < counter_examples.count; i++)
        if (text_equal(entry->name, counter_examples.items[i].name))
            suite_add(suite, (check_t){.run = run_left_over, .channel = entry->channel, .index = i},
                      "nnlo/iterated/%s-left-over", entry->name);
}

bool group_nnlo_antennae(suite_t *suite, problem_t *problem) {
    if (!records_load(&antennae, problem) || !records_load(&counter_examples, problem))
        return false;
    for (size_t i = 0; i < antennae.count; i++) {
        char *crossing = NULL;
        for (size_t n = 0; (crossing = records_word(antennae.items + i, "crossings", n)); n++) {
            suite_add(suite, (check_t){.run = run_crossing, .index = i, .variant = n},
                      "nnlo/antennae/%s/%s", antennae.items[i].name, crossing);
            free(crossing);
        }
        for (size_t c = 0; c < suite->channel_count; c++)
            if (own_formula_is_used(suite->channels + c, antennae.items[i].name))
                suite_add(suite,
                          (check_t){.run = run_replaced,
                                    .channel = suite->channels[c].channel,
                                    .index = i},
                          "antennae/%s/%s", suite->channels[c].name, antennae.items[i].name);
    }
    for (size_t c = 0; c < suite->channel_count; c++)
        if (suite->channels[c].builtin && suite->channels[c].channel->card->unresolved == 2)
            add_iterated(suite, suite->channels + c);
    return true;
}
