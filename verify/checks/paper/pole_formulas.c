#include "verify/checks/paper/comparisons.h"

#include "core/physics/integral/reader.h"
#include "verify/checks/poles/beams.h"
#include "verify/checks/poles/leftover.h"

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
static bool add_derived(pole_sum_t *sum, const pole_formula_t *formula, const process_t *real) {
    problem_t *problem = sum->point->problem;
    const channel_t *channel = builtin_channel(formula->suite, real);
    if (!channel)
        return FAIL(problem, "a process of '%s' has no built-in card", formula->item->derived);
    process_t borns[MAX_BORNS];
    bool reached = false;
    for (size_t i = contributions_borns(borns, channel); i-- > 0;) {
        bool listed = false;
        for (size_t k = 0; k < formula->borns.count; k++)
            listed = listed || flavours_alike(borns + i, formula->borns.processes + k);
        if (!listed)
            return FAIL(problem, "'%s' lacks a Born process", formula->item->borns);
        reached = reached || flavours_alike(borns + i, &sum->born);
    }
    emission_class_t classes[MAX_EMISSIONS];
    for (size_t i = reached ? flavours_emissions(classes, real, &sum->born) : 0; i-- > 0;)
        if (flavours_alike(&classes[i].process, real))
            return pole_sum_add_terms(sum,
                                      &(contribution_t){source_of(channel), classes[i].excluded});
    return true;
}

/* The formula for Born number `born` alone, with the power of invariant number `scale` (s, t or u)
 * set to 1 and the others to 0. */
static bool read_printed(laurent_t *series, const pole_formula_t *formula, size_t born, int scale,
                         generic_point_t *point) {
    text_t call = {0};
    text_append(&call, "%s(%d, %d, %d", formula->item->formula, scale == 0, scale == 1, scale == 2);
    for (size_t k = 0; k < formula->borns.count; k++)
        text_append(&call, ", %d", k == born);
    text_append(&call, ")");
    const bool ok = laurent_read(series, formula->formulas, call.data, point->problem);
    free(call.data);
    return ok;
}

/* The formula is linear in the three powers. With the Born's partons a, b, c in order, (s, t, u)
 * are (sbc, sab, sac) for one incoming parton and (sab, sac, sbc) for two. */
static bool subtract_printed(pole_sum_t *sum, const pole_formula_t *formula, size_t born) {
    generic_point_t *point = sum->point;
    const particle_set_t partons = process_partons(&sum->born), later = partons & (partons - 1);
    const int a = set_first(partons), b = set_first(later), c = set_first(later & (later - 1));
    const int pairs[4][2] = {{b, c}, {a, b}, {a, c}, {b, c}};
    fmpz_mpoly_q_t minus_born;
    fmpz_mpoly_q_init(minus_born, RING);
    fmpz_mpoly_q_neg(minus_born, sum->amplitude, RING);
    laurent_t rest, part;
    laurent_init(&rest);
    laurent_init(&part);
    bool ok =
        read_printed(&rest, formula, born, -1, point) && pole_sum_add(sum, &rest, minus_born, 0, 0);
    for (int scale = 0; ok && scale < 3; scale++) {
        const int *pair = pairs[scale + (beams_count(&sum->born) == 2)];
        ok = read_printed(&part, formula, born, scale, point);
        if (!ok)
            break;
        laurent_sub(&part, &part, &rest);
        ok = pole_sum_add(sum, &part, minus_born, pair[0], pair[1]);
    }
    laurent_clear(&rest);
    laurent_clear(&part);
    fmpz_mpoly_q_clear(minus_born, RING);
    return ok;
}

/* Notes what is left of derived minus printed. */
static bool compare_born(outcome_t *outcome, const pole_formula_t *formula, size_t born,
                         generic_point_t *point) {
    pole_sum_t sum;
    bool ok = pole_sum_init(&sum, point, formula->reals.processes, formula->borns.processes + born);
    for (size_t i = 0; ok && i < formula->reals.count; i++)
        ok = add_derived(&sum, formula, formula->reals.processes + i);
    ok = ok && subtract_printed(&sum, formula, born);
    if (ok)
        (void)leftover_of_pole_sum(outcome, &sum);
    pole_sum_clear(&sum);
    return ok;
}

bool compare_poles(outcome_t *outcome, const transcription_t *transcription) {
    const printed_t *item = transcription->item;
    problem_t *problem = transcription->problem;
    pole_formula_t formula = {item, transcription->suite, .formulas = transcription->formulas};
    if (!process_list_parse(&formula.reals, item->derived, problem) ||
        !process_list_parse(&formula.borns, item->borns, problem))
        return false;
    generic_point_t point;
    generic_point_init(&point, formula.suite->formulas, transcription->seed, item->name, problem);
    bool ok = true;
    for (size_t born = 0; ok && born < formula.borns.count; born++)
        ok = compare_born(outcome, &formula, born, &point);
    generic_point_clear(&point);
    if (ok)
        outcome_set(outcome, outcome->notes.length ? VERDICT_FAIL : VERDICT_PASS, EVIDENCE_EXACT,
                    "derived minus printed");
    return ok;
}
