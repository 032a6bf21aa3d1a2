#include "verify/checks/nnlo/nnlo_antennae.h"

#include "core/base/memory.h"
#include "core/compiler/program/compose.h"
#include "verify/checks/singular.h"

/* The sums taken in each structure. */
typedef enum { SUM_X4, SUM_ACTIVE, SUM_ALL, SUMS } sum_t;

/* For each sum, the last structure in which it is singular, or NULL. */
typedef struct {
    const structure_t *singular[SUMS];
} finding_t;

static bool is_spectating(const term_t *term, const limit_t *limit) {
    const leg_list_t *first = &term->emissions[0].radiators;
    particle_set_t others = limit->soft | limit->clusters[0];
    for (int i = 0; i < first->count; i++)
        others &= ~(1U << first->legs[i]);
    return others;
}

static bool belongs(const term_t *term, const limit_t *limit, sum_t sum) {
    if (term->emission_count == 1)
        return term->emissions[0].radiators.count == 4;
    return sum == SUM_ALL || (sum == SUM_ACTIVE && !is_spectating(term, limit));
}

/* Replaces the outputs of an approach that has its terms by SUMS for each structure. */
static void keep_sums(approach_t *approach) {
    const channel_t *channel = approach->channel;
    program_t *program = &approach->program;
    const size_t count = SUMS * approach->structure_count;
    node_t *sums = NEW(node_t, count);
    for (size_t i = 0; i < count; i++) {
        const node_t *terms = program->outputs + approach_output(approach, i / SUMS, PART_TERMS);
        sums[i] = node_integer(program, 0);
        for (size_t t = 0; t < channel->term_count; t++)
            if (belongs(channel->terms + t, &approach->trajectory.limit, (sum_t)(i % SUMS)))
                sums[i] = node_add(program, sums[i], terms[t]);
    }
    program->output_count = 0;
    for (size_t i = 0; i < count; i++)
        program_output(program, sums[i]);
    program_prune(program);
    approach->structure_count = 0;
    free(sums);
}

static bool examine(finding_t *finding, outcome_t *outcome, const channel_t *channel,
                    const limit_t *limit, const settings_t *settings) {
    approach_t approach;
    approach_init(&approach, channel, limit, true);
    keep_sums(&approach);
    bool *singular = NEW(bool, approach.program.output_count);
    const bool decided = singular_outputs(singular, outcome, &approach, "nnlo/iterated", settings);
    *finding = (finding_t){0};
    for (size_t i = 0; decided && i < approach.program.output_count; i++)
        if (singular[i])
            finding->singular[i % SUMS] = channel->structures + i / SUMS;
    free(singular);
    approach_clear(&approach);
    return decided;
}

void iterated_check(outcome_t *outcome, const channel_t *channel, const settings_t *settings) {
    size_t count = 0;
    limit_t *limits = limits_of(&count, &channel->process, 1);
    json_t *left_over = json_array();
    verdict_t verdict = VERDICT_PASS;
    int cancelled = 0;
    outcome->evidence = EVIDENCE_EXACT;
    for (size_t i = 0; i < count; i++) {
        finding_t finding;
        const short_text_t name = limit_name(limits + i);
        if (!examine(&finding, outcome, channel, limits + i, settings)) {
            verdict = verdict_both(verdict, VERDICT_INCONCLUSIVE);
        } else if (finding.singular[SUM_ALL] && finding.singular[SUM_ACTIVE]) {
            verdict = VERDICT_FAIL;
            outcome_note(outcome, "%s: X4 - X3 X3 is not integrable in the structure %s", name.text,
                         finding.singular[SUM_ACTIVE]->name);
        } else if (finding.singular[SUM_ALL]) {
            json_array_append_new(left_over, json_string(name.text));
        }
        cancelled += finding.singular[SUM_X4] != NULL;
    }
    free(limits);
    if (cancelled == 0) /* nothing was compared */
        verdict = verdict_both(verdict, VERDICT_INCONCLUSIVE);
    outcome_set(outcome, verdict, outcome->evidence,
                "%zu single limits, X4 singular in %d; a second antenna is left over in %zu", count,
                cancelled, json_array_size(left_over));
    outcome_field(outcome, "left_over", left_over);
}

void iterated_check_left_over(outcome_t *outcome, const channel_t *channel, const limit_t *limit,
                              const settings_t *settings) {
    finding_t finding;
    outcome->evidence = EVIDENCE_EXACT;
    if (!examine(&finding, outcome, channel, limit, settings))
        outcome_set(outcome, VERDICT_INCONCLUSIVE, outcome->evidence, "no Laurent series");
    else if (finding.singular[SUM_ACTIVE])
        outcome_set(outcome, VERDICT_FAIL, outcome->evidence, "X4 itself is not cancelled");
    else if (!finding.singular[SUM_ALL])
        outcome_set(outcome, VERDICT_FAIL, outcome->evidence, "nothing is left over");
    else
        outcome_set(outcome, VERDICT_PASS, outcome->evidence,
                    "in the structure %s, X4 - X3 X3 alone is not integrable",
                    finding.singular[SUM_ALL]->name);
}
