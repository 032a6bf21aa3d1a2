/* One number as people and programs write it, read as an exact rational: -12, .5, 1.5e-3, 1.5D-3,
 * 1.5Q-3, 1.5_dp, Fortran's 1.0-100, Mathematica's 1.5*^-3, C's 0x1.8p-3, and the fraction 1/3. */
#ifndef CORE_BASE_INPUT_NUMBER_H
#define CORE_BASE_INPUT_NUMBER_H

#include "core/base/flint.h"
#include "core/base/problem.h"

typedef enum {
    NUMBER_NONE, /* the text is no number */
    NUMBER_FINITE,
    NUMBER_NAN,      /* NaN, -nan, nan(0x1), 1.#QNAN, ... */
    NUMBER_INFINITE, /* Inf, -Infinity, 1.#INF */
} number_kind_t;

typedef struct {
    number_kind_t kind;
    fmpq_t value; /* +1 or -1 for an infinity; 0 if it is NaN or no number */
    int digits; /* significant decimal digits as written: 3 for 0.0120; 0 for zero or a fraction */
} number_t;

void number_init(number_t *number);
void number_clear(number_t *number);

/* Reads the whole of `text`. Text that is no number gives NUMBER_NONE, and is no failure: that is
 * for a number past the limits of core/base/decimal.h. Messages carry no place. */
bool number_parse(number_t *number, const char *text, problem_t *problem);

/* NUMBER_NAN or NUMBER_INFINITE for a spelling of one without its sign, and else NUMBER_NONE. */
number_kind_t number_special_kind(const char *text);

/* For a value that must be a finite number, as on a command line. It may have Unicode minus signs,
 * and spaces around it. */
bool number_read(fmpq_t value, const char *text, problem_t *problem);

/* The value of the setting `name`, which must lie in a range. On failure `*value` is left alone. */
bool number_read_whole(long *value, const char *name, const char *text, long least, long most,
                       problem_t *problem);
bool number_read_double(double *value, const char *name, const char *text, double least,
                        double most, problem_t *problem);

/* The nearest double. */
double double_from_rational(const fmpq_t value);

/* Whether it is an integer that fits an int, and which. */
bool number_is_int(const number_t *number, int *value);

#endif
