#include "limits/repair/fit.h"

#include "core/base/memory.h"

#include <string.h>

/* The rows of the chosen columns, and then of the leftover. */
typedef struct {
    const residues_t *residues;
    mpfr_ptr entries;
    size_t width;
    size_t *pivots; /* each column's row, or the row count if it has none */
} system_t;

static mpfr_ptr entry(const system_t *system, size_t row, size_t column) {
    return system->entries + row * system->width + column;
}

static bool can_pivot(const system_t *system, size_t row, size_t column) {
    for (size_t earlier = 0; earlier < column; earlier++)
        if (system->pivots[earlier] == row)
            return false;
    return mpfr_regular_p(entry(system, row, column)) &&
           mpfr_regular_p(system->residues->noise + row) &&
           !residues_is_zero(system->residues, row, entry(system, row, column));
}

/* The entry that stands highest above its row's noise. */
static size_t choose_pivot(const system_t *system, size_t column) {
    const residues_t *residues = system->residues;
    size_t best = residues->rows;
    mpfr_exp_t best_size = 0;
    for (size_t row = 0; row < residues->rows; row++) {
        if (!can_pivot(system, row, column))
            continue;
        const mpfr_exp_t size =
            mpfr_get_exp(entry(system, row, column)) - mpfr_get_exp(residues->noise + row);
        if (best == residues->rows || size > best_size) {
            best = row;
            best_size = size;
        }
    }
    return best;
}

static void eliminate(const system_t *system, size_t column, mpfr_ptr scratch) {
    const size_t pivot = system->pivots[column];
    for (size_t row = 0; row < system->residues->rows; row++) {
        if (row == pivot)
            continue;
        mpfr_div(scratch, entry(system, row, column), entry(system, pivot, column), MPFR_RNDN);
        for (size_t k = column + 1; k < system->width; k++) {
            mpfr_mul(scratch + 1, scratch, entry(system, pivot, k), MPFR_RNDN);
            mpfr_neg(scratch + 1, scratch + 1, MPFR_RNDN);
            if (residues_cancel(system->residues, row, entry(system, row, k), scratch + 1))
                mpfr_set_zero(entry(system, row, k), 1);
            else
                mpfr_add(entry(system, row, k), entry(system, row, k), scratch + 1, MPFR_RNDN);
        }
    }
}

/* Gauss-Jordan. */
static bool solve(mpfr_ptr factors, const residues_t *residues, const size_t *lines, size_t count) {
    const size_t rows = residues->rows, size = rows * (count + 1);
    const system_t system = {residues, numbers_new(size + 2, residues->bits), count + 1,
                             NEW(size_t, count)};
    for (size_t k = 0; k <= count; k++) {
        mpfr_srcptr column = k < count ? residues_column(residues, lines[k]) : residues->leftover;
        for (size_t row = 0; row < rows; row++)
            mpfr_set(entry(&system, row, k), column + row, MPFR_RNDN);
    }
    for (size_t k = 0; k < count; k++) {
        system.pivots[k] = choose_pivot(&system, k);
        if (system.pivots[k] < rows)
            eliminate(&system, k, system.entries + size);
    }
    for (size_t k = 0; k < count; k++) {
        const size_t row = system.pivots[k];
        if (row < rows) {
            mpfr_div(factors + k, entry(&system, row, count), entry(&system, row, k), MPFR_RNDN);
            mpfr_set_zero(entry(&system, row, count), 1);
        }
        mpfr_ui_sub(factors + k, 1, factors + k, MPFR_RNDN);
    }
    bool solved = true;
    for (size_t row = 0; solved && row < rows; row++)
        solved = residues_is_zero(residues, row, entry(&system, row, count));
    numbers_free(system.entries, size + 2);
    free(system.pivots);
    return solved;
}

typedef struct {
    const residues_t *residues;
    size_t *singular; /* the lines that are, somewhere */
    size_t singular_count;
    long allowance;
    solutions_t found;
} subsets_t;

static void try_lines(subsets_t *subsets, const size_t *lines, size_t count) {
    const residues_t *residues = subsets->residues;
    solution_t solution = {count, NULL, numbers_new(count, residues->bits)};
    subsets->found.tried++;
    subsets->found.work += (long)(residues->rows * (count + 1) * (count + 2));
    if (!solve(solution.factors, residues, lines, count)) {
        numbers_free(solution.factors, count);
        return;
    }
    solution.lines = memcpy(NEW(size_t, count), lines, count * sizeof *lines);
    ARRAY_PUSH(subsets->found.solutions, subsets->found.count, solution);
}

static void try_subsets(subsets_t *subsets, size_t *chosen, size_t count, size_t size,
                        size_t from) {
    if (count == size) {
        try_lines(subsets, chosen, count);
        return;
    }
    for (size_t i = from; i < subsets->singular_count; i++) {
        subsets->found.exhausted = subsets->found.work > subsets->allowance;
        if (subsets->found.exhausted)
            return;
        chosen[count] = subsets->singular[i];
        try_subsets(subsets, chosen, count + 1, size, i + 1);
    }
}

static bool is_singular(const residues_t *residues, size_t line) {
    for (size_t row = 0; row < residues->rows; row++)
        if (!residues_is_zero(residues, row, residues_column(residues, line) + row))
            return true;
    return false;
}

solutions_t fit_factors(const residues_t *residues, size_t size, long allowance) {
    const bool all_terms = size == FIT_ALL_TERMS;
    subsets_t subsets = {.residues = residues, .allowance = allowance};
    for (size_t line = 0; line < residues->lines - all_terms; line++)
        if (is_singular(residues, line))
            ARRAY_PUSH(subsets.singular, subsets.singular_count, line);
    size_t chosen[FIT_MOST_CHOSEN];
    if (!all_terms)
        try_subsets(&subsets, chosen, 0, size, 0);
    else if (subsets.singular_count > FIT_MOST_CHOSEN && subsets.singular_count < residues->rows)
        try_lines(&subsets, subsets.singular, subsets.singular_count);
    free(subsets.singular);
    return subsets.found;
}

void solutions_clear(solutions_t *solutions) {
    for (size_t i = 0; i < solutions->count; i++) {
        free(solutions->solutions[i].lines);
        numbers_free(solutions->solutions[i].factors, solutions->solutions[i].count);
    }
    free(solutions->solutions);
}
