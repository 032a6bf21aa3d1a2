/* poles/CHANNEL/BORN: integrated terms, virtual poles and counterterms sum to no pole. */
#include "verify/checks/groups.h"
#include "verify/checks/poles/leftover.h"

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

static void conclude(outcome_t *outcome, const pole_sum_t *sum,
                     const contributions_t *contributions) {
    const size_t left = leftover_of_pole_sum(outcome, sum);
    if (left == 0 && sum->strays.length == 0) {
        outcome_set(outcome, VERDICT_PASS, EVIDENCE_EXACT, "no pole is left of %zu term%s, %s",
                    sum->terms, sum->terms == 1 ? "" : "s",
                    contributions->without_pairs ? "for any N and NF = 0" : "for any N and NF");
        return;
    }
    if (sum->strays.length > 0)
        outcome_note(outcome, "%.*s", (int)sum->strays.length - 1, sum->strays.data);
    note_sources(outcome, contributions);
    outcome_set(outcome, VERDICT_FAIL, EVIDENCE_EXACT, "%s",
                left ? "the poles do not cancel" : "a term has poles that nothing cancels");
}

/* `index` is the channel's and `variant` the Born's, for which group_poles has made this sum. */
static void run(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    process_t borns[MAX_BORNS];
    contributions_t contributions;
    (void)contributions_borns(borns, &check->channel->process);
    (void)contributions_make(&contributions, check->suite, check->suite->channels + check->index,
                             borns + check->variant);
    problem_t problem;
    generic_point_t point;
    generic_point_init(&point, check->suite->formulas, settings->seed, check->id, &problem);
    pole_sum_t sum;
    if (pole_sum_init(&sum, &point, &contributions.real, &contributions.born) &&
        pole_sum_add_all(&sum, &contributions)) {
        conclude(outcome, &sum, &contributions);
    } else {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_EXACT, "the sum cannot be formed");
        outcome_note(outcome, "%s", problem.message);
    }
    pole_sum_clear(&sum);
    generic_point_clear(&point);
}

bool group_poles(suite_t *suite, problem_t *problem) {
    (void)problem;
    for (size_t i = 0; i < suite->channel_count; i++) {
        const suite_channel_t *entry = suite->channels + i;
        if (!contributions_cover(suite, entry))
            continue;
        process_t borns[MAX_BORNS];
        const size_t count = contributions_borns(borns, &entry->channel->process);
        for (size_t k = 0; k < count; k++) {
            contributions_t contributions;
            if (!contributions_make(&contributions, suite, entry, borns + k))
                continue;
            suite_add(suite,
                      (check_t){.run = run, .channel = entry->channel, .index = i, .variant = k},
                      "poles/%s/%s", entry->name, process_slug(borns + k).text);
        }
    }
    return true;
}
