/* poles/CHANNEL/BORN: integrated terms, virtual poles and counterterms sum to no pole. */
#include "verify/checks/groups.h"
#include "verify/checks/poles/leftover.h"

#include <stdlib.h>

static void note_sources(outcome_t *outcome, const contributions_t *contributions) {
    for (size_t i = 0; i < contributions->count; i++) {
        const contribution_t *entry = contributions->entries + i;
        char times[32] = "";
        if (entry->excluded != COUNTS_ONCE)
            snprintf(times, sizeof times, entry->excluded ? ", NF - %d times" : ", NF times",
                     entry->excluded);
        outcome_note(outcome, "the sum has %s%s, from %s",
                     process_text(&entry->source.relabelling.process).text, times,
                     entry->source.channel->card->path);
    }
}

static bool has_leftover(const pole_sum_t *sum) {
    outcome_t scratch = {0};
    const size_t left = leftover_of_pole_sum(&scratch, sum);
    outcome_clear(&scratch);
    return left > 0;
}

/* `colours` is the value of N, or 0 for any. */
static void set_pass(outcome_t *outcome, const pole_sum_t *sum, int colours) {
    outcome_set(outcome, VERDICT_PASS, sum->left_out ? EVIDENCE_NUMERICAL : EVIDENCE_EXACT,
                "no pole is left of %zu term%s, ", sum->terms, sum->terms == 1 ? "" : "s");
    if (colours)
        text_append(&outcome->summary, "for N = %d only and any NF", colours);
    else
        text_append(&outcome->summary, "for any N and NF");
    if (sum->left_out)
        text_append(&outcome->summary, "; %zu more %s integrable", sum->left_out,
                    sum->left_out == 1 ? "is" : "are");
}

/* A card may have numbers in the place of colour factors, so what is left need only vanish at its
 * N. It is told by colour structure if the card is symbolic. */
static bool conclude(outcome_t *outcome, pole_sum_t *sum, const contributions_t *contributions,
                     const channel_t *channel) {
    const source_t source = source_of(channel);
    const int colours = channel_colours(channel);
    bool left = leftover_of_pole_sum(outcome, sum) > 0;
    const bool any_colours = !left;
    if (left) {
        if (!pole_sum_set(sum, SYMBOL_N, colours))
            return false;
        left = has_leftover(sum);
        if (!left || !source_is_symbolic(sum->point, &source)) {
            free(text_take(&outcome->notes));
            if (leftover_of_pole_sum(outcome, sum) > 0)
                outcome_note(outcome, "the card is not symbolic in N, so all this is at N = %d",
                             colours);
        }
    }
    if (!left && sum->strays.length == 0) {
        set_pass(outcome, sum, any_colours ? 0 : colours);
        return true;
    }
    if (sum->strays.length > 0)
        outcome_note(outcome, "%.*s", (int)sum->strays.length - 1, sum->strays.data);
    note_sources(outcome, contributions);
    outcome_set(outcome, VERDICT_FAIL, EVIDENCE_EXACT, "%s",
                left ? "the poles do not cancel" : "a term has poles that nothing cancels");
    return true;
}

/* `index` is the channel's and `variant` the Born's. False, with the reason, if there is no sum. */
static bool find_contributions(contributions_t *contributions, const check_t *check,
                               problem_t *reason) {
    const suite_channel_t *entry = check->suite->channels + check->index;
    process_t borns[MAX_BORNS];
    if (!entry->builtin && !contributions_accepts(entry->channel, check->suite->formulas, reason))
        return false;
    if (contributions_borns(borns, entry->channel) == 0)
        return FAIL(reason, "no collinear limit leaves a Born process that is built in");
    return contributions_make(contributions, check->suite, entry, borns + check->variant, reason);
}

static void sum_up(outcome_t *outcome, const contributions_t *contributions, const check_t *check,
                   const settings_t *settings) {
    problem_t problem;
    generic_point_t point;
    generic_point_init(&point, check->suite->formulas, settings->seed, check->id, &problem);
    pole_sum_t sum = {0};
    if ((contributions->trees && !generic_point_use_trees(&point, contributions->trees)) ||
        !pole_sum_init(&sum, &point, &contributions->real, &contributions->born) ||
        !pole_sum_add_all(&sum, contributions) ||
        !conclude(outcome, &sum, contributions, check->channel)) {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_EXACT, "the sum cannot be formed");
        outcome_note(outcome, "%s", problem.message);
    }
    pole_sum_clear(&sum);
    generic_point_clear(&point);
}

static void run(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    contributions_t contributions = {0};
    problem_t problem;
    if (find_contributions(&contributions, check, &problem))
        sum_up(outcome, &contributions, check, settings);
    else
        outcome_skip(outcome, "the poles are not checked: %s", problem.message);
    contributions_clear(&contributions);
}

/* A user's card with no sum lists one as skipped. But with trees every Born is known, so if there
 * is neither a Born nor a term, there is nothing to sum. */
static void add_sums(suite_t *suite, size_t index) {
    const suite_channel_t *entry = suite->channels + index;
    const channel_t *channel = entry->channel;
    check_t check = {.run = run, .channel = channel, .index = index};
    process_t borns[MAX_BORNS];
    const bool nlo = channel->card->unresolved == 1;
    const size_t count = nlo ? contributions_borns(borns, channel) : 0;
    if (count == 0 && !entry->builtin && !(nlo && channel->has_trees && channel->term_count == 0))
        suite_add(suite, check, "poles/%s", entry->name);
    for (; check.variant < count; check.variant++)
        suite_add(suite, check, "poles/%s/%s", entry->name,
                  process_slug(borns + check.variant).text);
}

bool group_poles(suite_t *suite, problem_t *problem) {
    (void)problem;
    for (size_t i = 0; i < suite->channel_count; i++)
        add_sums(suite, i);
    return true;
}
