/* Decimal literals (12, 0.25, .5, 2., 1e-3, 1.5d0, 1.5q0) as exact rationals, and back. */
#ifndef CORE_BASE_DECIMAL_H
#define CORE_BASE_DECIMAL_H

#include "core/base/flint.h"
#include "core/base/problem.h"

enum { DECIMAL_MAX_DIGITS = 200000, DECIMAL_MAX_EXPONENT = 100000 };

/* How many of 0 to 9 stand at the start of `text`. */
size_t decimal_digit_run(const char *text);

/* What follows a leading + or -, or `text` itself if it has none. */
const char *decimal_skip_sign(const char *text);

/* The length of the unsigned literal at the start of `text`, or 0 if there is none. */
size_t decimal_length(const char *text);

/* Converts a literal of that length. Fails past the limits above. */
bool decimal_value(fmpq_t value, const char *text, size_t length, problem_t *problem);

/* `value` rounded to `digits` >= 1 significant digits, a tie to the even one, and laid out as by
 * printf's %g but with its trailing zeros: 0.500, 1.25e-07. Zero is "0". Release with free(). */
char *decimal_format(const fmpq_t value, long digits);
char *decimal_format_float(mpfr_srcptr value, long digits);

#endif
