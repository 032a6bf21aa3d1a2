#include "limits/repair/residues.h"

#include "core/base/memory.h"

mpfr_ptr numbers_new(size_t count, mpfr_prec_t bits) {
    mpfr_ptr numbers = memory_zeroed(count + 1, sizeof(mpfr_t));
    for (size_t i = 0; i < count; i++) {
        mpfr_init2(numbers + i, bits);
        mpfr_set_zero(numbers + i, 1);
    }
    return numbers;
}

void numbers_free(mpfr_ptr numbers, size_t count) {
    for (size_t i = 0; i < count; i++)
        mpfr_clear(numbers + i);
    free(numbers);
}

void residues_init(residues_t *residues, size_t rows, size_t lines, mpfr_prec_t bits,
                   int trusted_bits) {
    mpfr_ptr all = numbers_new(rows * (lines + 2), bits);
    *residues = (residues_t){
        rows, lines, bits, trusted_bits, all, all + rows * lines, all + rows * (lines + 1)};
}

void residues_clear(residues_t *residues) {
    numbers_free(residues->columns, residues->rows * (residues->lines + 2));
}

mpfr_ptr residues_column(const residues_t *residues, size_t line) {
    return residues->columns + line * residues->rows;
}

bool residues_is_zero(const residues_t *residues, size_t row, mpfr_srcptr value) {
    return mpfr_number_p(value) && mpfr_number_p(residues->noise + row) &&
           mpfr_cmpabs(value, residues->noise + row) <= 0;
}

bool residues_cancel(const residues_t *residues, size_t row, mpfr_srcptr a, mpfr_srcptr b) {
    MPFR_DECL_INIT(sum, 64);
    mpfr_add(sum, a, b, MPFR_RNDN);
    if (residues_is_zero(residues, row, sum))
        return true;
    mpfr_mul_2si(sum, sum, residues->trusted_bits, MPFR_RNDN);
    return mpfr_number_p(sum) && mpfr_cmpabs(sum, a) < 0;
}
