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

mpfr_srcptr search_column(const search_t *search, size_t line) {
    return search->columns + line * search->probe.count;
}

/* Summed afresh, since the line that is left out may have no value. */
mpfr_ptr search_without(const search_t *search, size_t line) {
    mpfr_ptr sum = probe_numbers(&search->probe, search->probe.count);
    for (size_t other = 0; other < search->line_count; other++)
        for (size_t row = 0; other != line && row < search->probe.count; row++)
            mpfr_add(sum + row, sum + row, search_column(search, other) + row, MPFR_RNDN);
    return sum;
}

static void measure_line(search_t *search, size_t line) {
    const card_t *card = search->channel->card;
    const bool real = line == card->term_count;
    gauge_t gauge;
    if (!gauge_init(&gauge, &search->probe, card, real ? card->real : NULL,
                    real ? NULL : card->terms + line, !real))
        return;
    for (size_t row = 0; row < search->probe.count; row++)
        gauge_read(search->columns + line * search->probe.count + row, &gauge, row);
    gauge_clear(&gauge);
}

static bool row_fails(const search_t *search, size_t row) {
    return !probe_is_zero(&search->probe, row, search->leftover + row);
}

/* Among the failing rows, those without an average are the cheapest to test a candidate in. */
static void order_rows(search_t *search) {
    const probe_t *probe = &search->probe;
    search->order = NEW(size_t, probe->count + 1);
    size_t count = 0;
    for (int rank = 0; rank < 3; rank++) {
        search->failing = count;
        for (size_t row = 0; row < probe->count; row++)
            if ((row_fails(search, row) ? probe->rows[row].azimuths > 1 : 2) == rank)
                search->order[count++] = row;
    }
}

/* A wrong term tends to be singular where there is a leftover, and nowhere else. */
static long suspicion(const search_t *search, size_t term) {
    long score = 0;
    for (size_t row = 0; row < search->probe.count; row++)
        if (!probe_is_zero(&search->probe, row, search_column(search, term) + row))
            score += row_fails(search, row) ? 1 : -1;
    return score;
}

static void order_suspects(search_t *search) {
    const size_t terms = search->line_count - 1;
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

void search_measure(search_t *search, int points, int depth) {
    probe_init(&search->probe, search->channel, search->plan->seed, points, depth);
    search->line_count = search->channel->term_count + 1;
    search->columns = probe_numbers(&search->probe, search->line_count * search->probe.count);
    for (size_t line = 0; line < search->line_count; line++)
        measure_line(search, line);
    search->leftover = search_without(search, search->line_count);
    order_rows(search);
    order_suspects(search);
}

void search_forget(search_t *search) {
    probe_numbers_free(search->columns, search->line_count * search->probe.count);
    probe_numbers_free(search->leftover, search->probe.count);
    free(search->order);
    free(search->suspects);
    probe_clear(&search->probe);
}

bool search_goes_on(search_t *search) {
    if (search->result.count >= search->plan->wanted)
        return false;
    const bool spent = search->probe.work > search->allowance || search->refuted >= MAX_REFUTED;
    search->result.exhausted = search->result.exhausted || spent;
    return !spent;
}

bool search_fit(mpfr_ptr factor, search_t *search, gauge_t *gauge, mpfr_srcptr target) {
    const probe_t *probe = &search->probe;
    size_t first = 0;
    while (first < probe->count &&
           probe_is_zero(probe, search->order[first], target + search->order[first]))
        first++;
    search->result.candidates++;
    mpfr_ptr value = probe_numbers(probe, 1);
    bool fits = first < probe->count;
    for (size_t i = 0; fits && i < probe->count; i++) {
        const size_t row = search->order[(first + i) % probe->count];
        gauge_read(value, gauge, row);
        if (i == 0) {
            fits = !probe_is_zero(probe, row, value);
            mpfr_div(factor, target + row, value, MPFR_RNDN);
            mpfr_neg(factor, factor, MPFR_RNDN);
        }
        mpfr_mul(value, value, factor, MPFR_RNDN);
        fits = fits && probe_cancels(probe, row, value, target + row);
    }
    probe_numbers_free(value, 1);
    return fits;
}

char *search_fit_term(search_t *search, const char *text, mpfr_srcptr target) {
    gauge_t gauge;
    if (!gauge_init_term(&gauge, &search->probe, text))
        return NULL;
    mpfr_ptr factor = probe_numbers(&search->probe, 1);
    multiplier_t multiplier;
    multiplier_init(&multiplier);
    const bool fits = search_fit(factor, search, &gauge, target) &&
                      probe_recognise(&multiplier, &search->probe, factor) &&
                      !fmpq_is_zero(multiplier.rational) &&
                      multiplier_size(&multiplier) < MAX_COEFFICIENT_BITS;
    char *found = fits ? multiplier_text(&multiplier, "") : NULL;
    multiplier_clear(&multiplier);
    probe_numbers_free(factor, 1);
    gauge_clear(&gauge);
    return found;
}

bool search_is_clean(search_t *search, gauge_t *gauge) {
    mpfr_ptr value = probe_numbers(&search->probe, 1);
    bool clean = true;
    for (size_t i = 0; clean && i < search->probe.count; i++) {
        gauge_read(value, gauge, search->order[i]);
        clean = probe_is_zero(&search->probe, search->order[i], value);
    }
    probe_numbers_free(value, 1);
    return clean;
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
    if (repair_confirm(&repair, &search->place, card, search->plan)) {
        ARRAY_PUSH(search->result.repairs, search->result.count, repair);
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
    const card_t *card = repaired.card;
    gauge_t gauge;
    bool clean = false;
    search->result.candidates++;
    if (card &&
        gauge_init(&gauge, &search->probe, card, card->real, card->terms, card->term_count)) {
        clean = search_is_clean(search, &gauge);
        gauge_clear(&gauge);
    }
    repaired_clear(&repaired);
    if (clean)
        submit(search, repair);
    else
        repair_clear(&repair);
}
