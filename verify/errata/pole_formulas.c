#include "verify/errata/processes.h"

#include "core/base/memory.h"
#include "core/integral/reader.h"
#include "verify/errata/comparisons.h"
#include "verify/poles/beams.h"
#include "verify/poles/leftover.h"

typedef struct {
    const printed_t *item;
    const suite_t *suite;
    const formulas_t *formulas; /* with the transcription */
    process_list_t reals, borns;
} pole_formula_t;

static const channel_t *builtin_channel(const suite_t *suite, const process_t *process) {
    for (size_t i = 0; i < suite->channel_count; i++) {
        const channel_t *channel = suite->channels[i].channel;
        if (suite->channels[i].builtin && channel->card->unresolved == 1 &&
            process_equal(&channel->process, process))
            return channel;
    }
    return NULL;
}

/* Adds the process's terms, as often as the pole sum of this Born counts them. */
static bool add_derived(ledger_t *ledger, const pole_formula_t *formula, const process_t *real) {
    problem_t *problem = ledger->sample->problem;
    const channel_t *channel = builtin_channel(formula->suite, real);
    if (!channel)
        return FAIL(problem, "a process of '%s' has no built-in card", formula->item->given);
    process_t borns[MAX_BORNS];
    bool reached = false;
    for (size_t i = flavours_borns(borns, real); i-- > 0;) {
        bool listed = false;
        for (size_t k = 0; k < formula->borns.count; k++)
            listed = listed || flavours_alike(borns + i, formula->borns.processes + k);
        if (!listed)
            return FAIL(problem, "'%s' lacks a Born process", formula->item->derived);
        reached = reached || flavours_alike(borns + i, &ledger->born);
    }
    emission_class_t classes[MAX_EMISSIONS];
    for (size_t i = reached ? flavours_emissions(classes, real, &ledger->born) : 0; i-- > 0;)
        if (flavours_alike(&classes[i].process, real))
            return ledger_add_terms(ledger, &(entry_t){source_of(channel), classes[i].excluded});
    return true;
}

/* The formula for Born number `born` alone, with the power of invariant number `scale` (s, t or u)
 * set to 1 and the others to 0. */
static bool read_printed(laurent_t *series, const pole_formula_t *formula, size_t born, int scale,
                         sample_t *sample) {
    text_t call = {0};
    text_append(&call, "%s(%d, %d, %d", formula->item->formula, scale == 0, scale == 1, scale == 2);
    for (size_t k = 0; k < formula->borns.count; k++)
        text_append(&call, ", %d", k == born);
    text_append(&call, ")");
    const bool ok =
        laurent_read(series, formula->formulas, call.data, sample->ring, sample->problem);
    free(call.data);
    return ok;
}

/* The formula is linear in the three powers. With the Born's partons a, b, c in order, (s, t, u)
 * are (sbc, sab, sac) for one incoming parton and (sab, sac, sbc) for two. */
static bool subtract_printed(ledger_t *ledger, const pole_formula_t *formula, size_t born) {
    sample_t *sample = ledger->sample;
    const particle_set_t partons = process_partons(&ledger->born), later = partons & (partons - 1);
    const int a = set_first(partons), b = set_first(later), c = set_first(later & (later - 1));
    const int pairs[4][2] = {{b, c}, {a, b}, {a, c}, {b, c}};
    fmpz_mpoly_q_t minus_born;
    fmpz_mpoly_q_init(minus_born, sample->ring);
    fmpz_mpoly_q_neg(minus_born, ledger->amplitude, sample->ring);
    laurent_t rest, part;
    laurent_init(&rest, sample->ring);
    laurent_init(&part, sample->ring);
    bool ok = read_printed(&rest, formula, born, -1, sample) &&
              ledger_add(ledger, &rest, minus_born, 0, 0);
    for (int scale = 0; ok && scale < 3; scale++) {
        const int *pair = pairs[scale + (beams_count(&ledger->born) == 2)];
        ok = read_printed(&part, formula, born, scale, sample);
        laurent_sub(&part, &part, &rest, sample->ring);
        ok = ok && ledger_add(ledger, &part, minus_born, pair[0], pair[1]);
    }
    laurent_clear(&rest, sample->ring);
    laurent_clear(&part, sample->ring);
    fmpz_mpoly_q_clear(minus_born, sample->ring);
    return ok;
}

/* Notes what is left of derived minus printed. */
static bool compare_born(outcome_t *outcome, const pole_formula_t *formula, size_t born,
                         sample_t *sample) {
    ledger_t ledger;
    bool ok =
        ledger_init(&ledger, sample, formula->reals.processes, formula->borns.processes + born);
    for (size_t i = 0; ok && i < formula->reals.count; i++)
        ok = add_derived(&ledger, formula, formula->reals.processes + i);
    ok = ok && subtract_printed(&ledger, formula, born);
    if (ok)
        (void)leftover_of_ledger(outcome, &ledger);
    ledger_clear(&ledger);
    return ok;
}

void compare_poles(outcome_t *outcome, const printed_t *item, const char *text,
                   const suite_t *suite, const settings_t *settings) {
    formulas_t *formulas = comparison_formulas(outcome, item, text, suite);
    if (!formulas)
        return;
    pole_formula_t formula = {item, suite, .formulas = formulas};
    problem_t problem;
    sample_t sample;
    sample_init(&sample, suite->formulas, settings->seed, item->name, &problem);
    bool ok = process_list_parse(&formula.reals, item->given, &problem) &&
              process_list_parse(&formula.borns, item->derived, &problem);
    for (size_t born = 0; ok && born < formula.borns.count; born++)
        ok = compare_born(outcome, &formula, born, &sample);
    if (ok)
        outcome_set(outcome, outcome->notes.length ? VERDICT_FAIL : VERDICT_PASS, EVIDENCE_EXACT,
                    "derived minus printed");
    else
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_EXACT, "%s", problem.message);
    sample_clear(&sample);
    formulas_free(formulas);
}
