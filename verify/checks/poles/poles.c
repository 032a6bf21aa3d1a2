/* poles/CHANNEL/BORN: integrated terms, virtual poles and counterterms sum to no pole. */
#include "verify/checks/groups.h"
#include "verify/checks/poles/beams.h"
#include "verify/checks/poles/leftover.h"
#include "verify/checks/poles/rounded_leftover.h"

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

static void set_failure(outcome_t *outcome, const pole_sum_t *sum,
                        const contributions_t *contributions, bool left, evidence_t evidence) {
    if (sum->strays.length > 0)
        outcome_note(outcome, "%.*s", (int)sum->strays.length - 1, sum->strays.data);
    note_sources(outcome, contributions);
    outcome_set(outcome, VERDICT_FAIL, evidence, "%s",
                left ? "the poles do not cancel" : "a term has poles that nothing cancels");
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
    set_failure(outcome, sum, contributions, left, EVIDENCE_EXACT);
    return true;
}

static bool judge_rounded(rounded_leftover_t *left, pole_sum_t *sum) {
    generic_point_t *point = sum->point;
    fmpz_mpoly_q_struct *unit = generic_point_function(point), *f = generic_point_function(point);
    if (!pole_sum_set(sum, SYMBOL_N, point->colours))
        return false;
    if (fmpz_mpoly_q_is_zero(sum->amplitude, RING))
        return FAIL(point->problem, "the Born is zero at N = %d", point->colours);
    fmpz_mpoly_q_inv(unit, sum->amplitude, RING);
    (void)laurent_mul(sum->series, sum->series, unit); /* a number */
    bool ok = rounded_leftover_of_series(left, sum->series, beams_count(&sum->real));
    for (int j = 0; j < sum->born.count; j++) {
        for (int i = 0; ok && i < j; i++) {
            char *name = text_format("log(|s%d%d|/mu^2)", i + 1, j + 1);
            fmpz_mpoly_q_mul(f, sum->logs[i][j], unit, RING);
            ok = rounded_leftover_of_number(left, f, -1, name);
            free(name);
        }
    }
    return ok;
}

static bool conclude_rounded(outcome_t *outcome, pole_sum_t *sum,
                             const contributions_t *contributions) {
    const int colours = sum->point->colours;
    rounded_leftover_t left = {outcome, sum->point, .error = sum->error};
    if (!judge_rounded(&left, sum))
        return false;
    if (left.count > 0)
        outcome_note(outcome,
                     "in units of alpha_s/(2 pi) times the Born, %s, at N = %d; the error of the "
                     "quadrature is %.0e",
                     process_text(&sum->born).text, colours, sum->error);
    if (left.count > 0 || sum->strays.length > 0)
        set_failure(outcome, sum, contributions, left.count > 0, EVIDENCE_NUMERICAL);
    else if (!rounded_leftover_is_sharp(&left))
        return false;
    else
        outcome_set(outcome, VERDICT_PASS, EVIDENCE_NUMERICAL,
                    "no pole is left of %zu term%s, %zu by quadrature: %.0e +- %.0e of the Born, "
                    "at N = %d and any NF",
                    sum->terms, sum->terms == 1 ? "" : "s", sum->by_quadrature, left.largest,
                    sum->error, colours);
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

typedef struct {
    bool quadrature, shares_eps;
} sum_method_t;

/* The check is skipped if a term is beyond the method. */
static outcome_t sum_up(const contributions_t *contributions, const check_t *check,
                        const settings_t *settings, sum_method_t method) {
    outcome_t outcome = {0};
    problem_t problem;
    generic_point_t point;
    generic_point_init(&point, check->suite->formulas, settings->seed, check->id, &problem);
    if (method.quadrature)
        generic_point_make_physical(&point, channel_colours(check->channel));
    pole_sum_t sum = {0};
    bool ok = (!contributions->trees || generic_point_use_trees(&point, contributions->trees)) &&
              pole_sum_init(&sum, &point, &contributions->real, &contributions->born);
    sum.shares_eps = method.shares_eps;
    ok = ok && pole_sum_add_all(&sum, contributions) &&
         (method.quadrature ? conclude_rounded(&outcome, &sum, contributions)
                            : conclude(&outcome, &sum, contributions, check->channel));
    if (!ok && (sum.refused || method.quadrature)) {
        outcome_skip(&outcome, "the poles are not checked: %s", problem.message);
    } else if (!ok) {
        outcome_set(&outcome, VERDICT_INCONCLUSIVE, EVIDENCE_EXACT, "the sum cannot be formed");
        outcome_note(&outcome, "%s", problem.message);
    }
    pole_sum_clear(&sum);
    generic_point_clear(&point);
    return outcome;
}

/* Exactly, or else by quadrature. A norm with an unusual eps may be wrong, which is for another
 * check to say, or may make up for a factor in the terms: the poles must cancel in either reading.
 */
static outcome_t best_sum(const contributions_t *contributions, const check_t *check,
                          const settings_t *settings) {
    sum_method_t method = {0};
    outcome_t outcome = sum_up(contributions, check, settings, method);
    if (outcome.skipped) {
        outcome_clear(&outcome);
        method.quadrature = true;
        outcome = sum_up(contributions, check, settings, method);
    }
    if (outcome.verdict != VERDICT_FAIL || !source_norm_is_unusual(check->channel))
        return outcome;
    method.shares_eps = true;
    outcome_t shared = sum_up(contributions, check, settings, method);
    const bool better = shared.verdict == VERDICT_PASS;
    outcome_clear(better ? &outcome : &shared);
    return better ? shared : outcome;
}

static void run(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    contributions_t contributions = {0};
    problem_t problem;
    if (find_contributions(&contributions, check, &problem))
        *outcome = best_sum(&contributions, check, settings);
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
