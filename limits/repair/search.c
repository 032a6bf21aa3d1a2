#include "limits/repair/search.h"

#include "core/base/memory.h"

enum {
    MAX_REFUTED = 24,
    MAX_COEFFICIENT_BITS = 20, /* a longer one stands in for a kinematic factor, such as a mass */
};

const expr_t *search_line(const search_t *search, size_t line) {
    const card_t *card = search->channel->card;
    return line < card->term_count ? card->terms[line] : card->real;
}

mpfr_ptr search_numbers(const search_t *search, size_t count) {
    return numbers_new(count, search->residues.bits);
}

/* Summed afresh, since the line that is left out may have no value. */
static void add_other_lines(mpfr_ptr sum, const residues_t *residues, size_t line) {
    for (size_t other = 0; other < residues->lines; other++)
        for (size_t row = 0; other != line && row < residues->rows; row++)
            mpfr_add(sum + row, sum + row, residues_column(residues, other) + row, MPFR_RNDN);
}

mpfr_ptr search_without(const search_t *search, size_t line) {
    mpfr_ptr sum = search_numbers(search, search->residues.rows);
    add_other_lines(sum, &search->residues, line);
    return sum;
}

static void measure_line(search_t *search, size_t line) {
    const card_t *card = search->channel->card;
    const bool real = line == card->term_count;
    evaluator_t evaluator;
    if (!evaluator_init(&evaluator, &search->points, card, real ? card->real : NULL,
                        real ? NULL : card->terms + line, !real))
        return;
    for (size_t row = 0; row < search->points.count; row++)
        evaluator_residue(residues_column(&search->residues, line) + row, &evaluator, row);
    evaluator_clear(&evaluator);
}

static bool row_fails(const search_t *search, size_t row) {
    return !residues_is_zero(&search->residues, row, search->residues.leftover + row);
}

/* Among the failing rows, those without an average are the cheapest to test a candidate in. */
typedef enum { RANK_FAILING, RANK_FAILING_AVERAGED, RANK_CLEAN } rank_t;

static rank_t rank_of(const search_t *search, size_t row) {
    if (!row_fails(search, row))
        return RANK_CLEAN;
    return search->points.points[row].azimuths > 1 ? RANK_FAILING_AVERAGED : RANK_FAILING;
}

static void order_rows(search_t *search) {
    search->order = NEW(size_t, search->points.count + 1);
    size_t count = 0;
    for (rank_t rank = RANK_FAILING; rank <= RANK_CLEAN; rank++) {
        search->failing = count;
        for (size_t row = 0; row < search->points.count; row++)
            if (rank_of(search, row) == rank)
                search->order[count++] = row;
    }
}

/* A wrong term tends to be singular where there is a leftover, and nowhere else. */
static long suspicion(const search_t *search, size_t term) {
    long score = 0;
    for (size_t row = 0; row < search->points.count; row++)
        if (!residues_is_zero(&search->residues, row,
                              residues_column(&search->residues, term) + row))
            score += row_fails(search, row) ? 1 : -1;
    return score;
}

static void order_suspects(search_t *search) {
    const size_t terms = search->residues.lines - 1;
    search->suspects = NEW(size_t, terms + 1);
    long *scores = NEW(long, terms + 1);
    for (size_t term = 0; term < terms; term++) {
        scores[term] = suspicion(search, term);
        size_t place = term;
        for (; place > 0 && scores[search->suspects[place - 1]] < scores[term]; place--)
            search->suspects[place] = search->suspects[place - 1];
        search->suspects[place] = term;
    }
    free(scores);
}

void search_measure(search_t *search, int each, int depth) {
    deep_points_init(&search->points, &search->residues, search->channel, search->settings->seed,
                     each, depth);
    for (size_t line = 0; line < search->residues.lines; line++)
        measure_line(search, line);
    add_other_lines(search->residues.leftover, &search->residues, search->residues.lines);
    order_rows(search);
    order_suspects(search);
}

void search_narrow(search_t *search, size_t limit_index) {
    for (size_t row = 0; row < search->points.count; row++)
        if (row_fails(search, row) && search->points.points[row].limit_index != limit_index)
            mpfr_set_ui_2exp(search->residues.noise + row, 1, mpfr_get_emax() / 2, MPFR_RNDN);
    free(search->order);
    free(search->suspects);
    order_rows(search);
    order_suspects(search);
}

static size_t failing_rows_of(const search_t *search, size_t term) {
    size_t count = 0;
    for (size_t i = 0; i < search->failing; i++)
        count += !residues_is_zero(&search->residues, search->order[i],
                                   residues_column(&search->residues, term) + search->order[i]);
    return count;
}

void search_name_suspects(search_t *search) {
    repairs_t *result = &search->result;
    const size_t terms = search->residues.lines - 1;
    for (size_t term = 0; term < terms; term++)
        result->suspects_cover |= failing_rows_of(search, term) == search->failing;
    const size_t least = result->suspects_cover ? search->failing : 1;
    for (size_t i = 0, named = 0; i < terms && named < MAX_SUSPECTS; i++)
        if (failing_rows_of(search, search->suspects[i]) >= least)
            result->suspects[named++] = search_line(search, search->suspects[i])->line;
}

void search_forget(search_t *search) {
    residues_clear(&search->residues);
    free(search->order);
    free(search->suspects);
    deep_points_clear(&search->points);
}

bool search_goes_on(search_t *search) {
    if (search->result.count >= search->wanted)
        return false;
    const bool spent = search->points.work > search->allowance || search->refuted >= MAX_REFUTED;
    search->result.exhausted = search->result.exhausted || spent;
    return !spent;
}

bool search_lacks_repair(search_t *search) {
    return !search->result.count && search_goes_on(search);
}

bool search_fit(mpfr_ptr factor, search_t *search, evaluator_t *evaluator, mpfr_srcptr target) {
    const deep_points_t *points = &search->points;
    size_t first = 0;
    while (first < points->count &&
           residues_is_zero(&search->residues, search->order[first], target + search->order[first]))
        first++;
    search->result.candidates++;
    mpfr_ptr value = search_numbers(search, 1);
    bool fits = first < points->count;
    for (size_t i = 0; fits && i < points->count; i++) {
        const size_t row = search->order[(first + i) % points->count];
        evaluator_residue(value, evaluator, row);
        if (i == 0) {
            fits = !residues_is_zero(&search->residues, row, value);
            mpfr_div(factor, target + row, value, MPFR_RNDN);
            mpfr_neg(factor, factor, MPFR_RNDN);
        }
        mpfr_mul(value, value, factor, MPFR_RNDN);
        fits = fits && residues_cancel(&search->residues, row, value, target + row);
    }
    numbers_free(value, 1);
    return fits;
}

char *search_fit_term(search_t *search, const char *text, mpfr_srcptr target) {
    evaluator_t evaluator;
    if (!evaluator_init_term(&evaluator, &search->points, text))
        return NULL;
    mpfr_ptr factor = search_numbers(search, 1);
    multiplier_t multiplier;
    multiplier_init(&multiplier);
    const bool fits = search_fit(factor, search, &evaluator, target) &&
                      deep_points_recognise(&multiplier, &search->points, factor) &&
                      !fmpq_is_zero(multiplier.rational) &&
                      multiplier_size(&multiplier) < MAX_COEFFICIENT_BITS;
    char *found = fits ? multiplier_text(&multiplier, "") : NULL;
    multiplier_clear(&multiplier);
    numbers_free(factor, 1);
    evaluator_clear(&evaluator);
    return found;
}

bool search_is_clean(search_t *search, evaluator_t *evaluator) {
    mpfr_ptr value = search_numbers(search, 1);
    bool clean = true;
    for (size_t i = 0; clean && i < search->points.count; i++) {
        evaluator_residue(value, evaluator, search->order[i]);
        clean = residues_is_zero(&search->residues, search->order[i], value);
    }
    numbers_free(value, 1);
    return clean;
}

/* For a repair with which the limits pass at the corners. Takes it over. */
static void ask_referee(search_t *search, repair_t repair) {
    repaired_t repaired = repaired_of(search->channel->card, &repair);
    char *objection = search->referee->objection(search->referee, repaired.card);
    repaired_clear(&repaired);
    if (!objection) {
        ARRAY_PUSH(search->result.repairs, search->result.count, repair);
        return;
    }
    search->refuted++;
    if (search->result.objection) {
        free(objection);
        repair_clear(&repair);
        return;
    }
    search->result.objection = objection;
    search->result.refused = repair;
}

static void submit(search_t *search, repair_t repair) {
    const card_t *card = search->channel->card;
    for (size_t i = 0; i < search->result.count; i++) {
        const repair_t *known = search->result.repairs + i;
        if (!repair.definition && text_equal(known->card, repair.card)) {
            repair_clear(&repair);
            return;
        }
    }
    if (search->gathering) {
        ARRAY_PUSH(search->result.repairs, search->result.count, repair);
        return;
    }
    if (repair_passes_limits(&repair, &search->place, card, search->settings)) {
        ask_referee(search, repair);
        return;
    }
    search->refuted++;
    const bool elsewhere = card->processes[search->place.process].line != search->channel->line;
    if (elsewhere && !search->partial.card && !repair.definition) {
        search->partial = repair;
        search->partial_process = search->place.process;
    } else {
        repair_clear(&repair);
    }
}

void search_submit(search_t *search, proposal_t *proposal) {
    submit(search, proposal_finish(proposal));
}

void search_sift(search_t *search, proposal_t *proposal) {
    repair_t repair = proposal_finish(proposal);
    repaired_t repaired = repaired_of(search->channel->card, &repair);
    evaluator_t evaluator;
    bool clean = false;
    search->result.candidates++;
    if (evaluator_init_card(&evaluator, &search->points, repaired.card)) {
        clean = search_is_clean(search, &evaluator);
        evaluator_clear(&evaluator);
    }
    repaired_clear(&repaired);
    if (clean)
        submit(search, repair);
    else
        repair_clear(&repair);
}
