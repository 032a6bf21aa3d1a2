#include "core/base/input/number.h"

#include "core/base/decimal.h"
#include "core/base/input/unicode.h"
#include "core/base/memory.h"
#include "core/base/text.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <string.h>
#include <strings.h>

void number_init(number_t *number) {
    *number = (number_t){.kind = NUMBER_NONE};
    fmpq_init(number->value);
}

void number_clear(number_t *number) {
    fmpq_clear(number->value);
}

static bool is_one_of(const char *text, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (strcasecmp(text, words[i]) == 0)
            return true;
    return false;
}

number_kind_t number_special_kind(const char *text) {
    static const char *const infinite[] = {"inf", "infinity", "1.#inf", "\xe2\x88\x9e"};
    static const char *const undefined[] = {"nan",     "qnan",    "snan",   "nanq",         "nans",
                                            "1.#qnan", "1.#snan", "1.#ind", "indeterminate"};
    if (is_one_of(text, infinite, COUNT_OF(infinite)))
        return NUMBER_INFINITE;
    const bool payload = strncasecmp(text, "nan(", 4) == 0 && text_ends_with(text, ")");
    return payload || is_one_of(text, undefined, COUNT_OF(undefined)) ? NUMBER_NAN : NUMBER_NONE;
}

static int significant_digits(const char *text) {
    int digits = 0;
    for (text += strspn(text, "0."); *text == '.' || (*text >= '0' && *text <= '9'); text++)
        digits += *text != '.';
    return digits;
}

static bool is_integer(const char *text) {
    text = decimal_skip_sign(text);
    return *text && !text[decimal_digit_run(text)];
}

static bool is_fortran_kind(const char *text) {
    static const char *const kinds[] = {"_dp", "_qp", "_wp",     "_ki",
                                        "_8",  "_16", "_real64", "_real128"};
    return is_one_of(text, kinds, COUNT_OF(kinds));
}

/* The exponent that follows a plain mantissa without a letter, or NULL. Fortran drops the letter
 * from a long exponent, but never the decimal point: 2024-01 is no number. */
static const char *bare_exponent(const char *text, size_t length) {
    const char *rest = text + length;
    if (strspn(text, "0123456789.") != length)
        return NULL;
    if (text_starts_with(rest, "*^"))
        return is_integer(rest + 2) ? rest + 2 : NULL;
    const bool is_signed = decimal_skip_sign(rest) != rest;
    return is_signed && is_integer(rest) && memchr(text, '.', length) ? rest : NULL;
}

static bool parse_fraction(number_t *number, const char *text, size_t length, problem_t *problem) {
    const char *below = text + length + 1;
    const size_t below_length = decimal_length(below);
    if (below_length == 0 || below[below_length])
        return true;
    fmpq_t denominator;
    fmpq_init(denominator);
    const bool ok = decimal_value(number->value, text, length, problem) &&
                    decimal_value(denominator, below, below_length, problem) &&
                    (!fmpq_is_zero(denominator) || FAIL(problem, "'%.40s' divides by zero", text));
    if (ok) {
        fmpq_div(number->value, number->value, denominator);
        number->kind = NUMBER_FINITE;
    }
    fmpq_clear(denominator);
    return ok;
}

static bool parse_decimal(number_t *number, const char *text, problem_t *problem) {
    const size_t length = decimal_length(text);
    if (length > 0 && text[length] == '/')
        return parse_fraction(number, text, length, problem);
    const char *exponent = bare_exponent(text, length);
    if (length == 0 || (text[length] && !exponent && !is_fortran_kind(text + length)))
        return true;
    number->kind = NUMBER_FINITE;
    number->digits = significant_digits(text);
    if (!exponent)
        return decimal_value(number->value, text, length, problem);
    char *spelled = text_format("%.*se%s", (int)length, text, exponent);
    const bool ok = decimal_value(number->value, spelled, strlen(spelled), problem);
    free(spelled);
    return ok;
}

/* What printf's %a writes: the bits of a binary number, with no rounding. A decimal digit is
 * worth more than 3 bits, and a hexadecimal one about 6/5 decimal digits. */
static bool parse_hexadecimal(number_t *number, const char *text, problem_t *problem) {
    const size_t length = strlen(text);
    const char *exponent = strpbrk(text, "pP");
    if (!exponent || !is_integer(exponent + 1) || strchr(text, '@'))
        return true;
    const long power = strtol(exponent + 1, NULL, 10), limit = 3L * DECIMAL_MAX_EXPONENT;
    if (length > DECIMAL_MAX_DIGITS || power > limit || power < -limit)
        return FAIL(problem, "'%.40s' is too long or too large; rescale the number", text);
    mpfr_t value;
    mpfr_init2(value, 4 * (mpfr_prec_t)length);
    if (mpfr_set_str(value, text, 16, MPFR_RNDN) == 0) {
        mpq_t exact;
        mpq_init(exact);
        mpfr_get_q(exact, value);
        fmpq_set_mpq(number->value, exact);
        mpq_clear(exact);
        number->kind = NUMBER_FINITE;
        number->digits = mpfr_zero_p(value) ? 0 : (int)(exponent - text - 3) * 6 / 5 + 1;
    }
    mpfr_clear(value);
    return true;
}

bool number_parse(number_t *number, const char *text, problem_t *problem) {
    const bool negative = *text == '-';
    text = decimal_skip_sign(text);
    number->kind = NUMBER_NONE;
    number->digits = 0;
    fmpq_zero(number->value);
    const bool hexadecimal = strncasecmp(text, "0x", 2) == 0;
    if (!(hexadecimal ? parse_hexadecimal : parse_decimal)(number, text, problem))
        return false;
    if (number->kind == NUMBER_NONE)
        number->kind = number_special_kind(text);
    if (number->kind == NUMBER_INFINITE)
        fmpq_one(number->value);
    if (negative)
        fmpq_neg(number->value, number->value);
    return true;
}

static char *plain_trimmed(const char *text) {
    const size_t count = strlen(text);
    char *plain = NEW(char, UNICODE_MAX_BYTES *count + 1);
    size_t length = 0;
    for (size_t at = 0; at < count;) {
        uint32_t c = 0;
        at += unicode_decode(&c, (encoding_t){1, false}, (const unsigned char *)text + at,
                             count - at);
        c = unicode_plain(c);
        if (c != UNICODE_NOTHING && (c > ' ' || length > 0))
            length += unicode_encode(plain + length, c > ' ' ? c : ' ');
    }
    while (length > 0 && plain[length - 1] == ' ')
        plain[--length] = '\0';
    return plain;
}

bool number_read(fmpq_t value, const char *text, problem_t *problem) {
    char *plain = plain_trimmed(text);
    number_t number;
    number_init(&number);
    const bool ok =
        number_parse(&number, plain, problem) &&
        (number.kind == NUMBER_FINITE ||
         FAIL(problem, "'%.60s' is not a finite number; write it like 0.25, -1e-3 or 1/3", plain));
    fmpq_swap(value, number.value);
    number_clear(&number);
    free(plain);
    return ok;
}

bool number_is_int(const number_t *number, int *value) {
    const fmpz *numerator = fmpq_numref(number->value);
    if (number->kind != NUMBER_FINITE || !fmpz_is_one(fmpq_denref(number->value)) ||
        fmpz_cmp_si(numerator, INT_MAX) > 0 || fmpz_cmp_si(numerator, -INT_MAX) < 0)
        return false;
    *value = (int)fmpz_get_si(numerator);
    return true;
}

double double_from_rational(const fmpq_t value) {
    MPFR_DECL_INIT(rounded, DBL_MANT_DIG);
    fmpq_get_mpfr(rounded, value, MPFR_RNDN);
    return mpfr_get_d(rounded, MPFR_RNDN);
}

bool number_read_whole(long *value, const char *name, const char *text, long least, long most,
                       problem_t *problem) {
    fmpq_t number;
    fmpq_init(number);
    const bool ok = number_read(number, text, problem) && fmpz_is_one(fmpq_denref(number)) &&
                    fmpq_cmp_si(number, least) >= 0 && fmpq_cmp_si(number, most) <= 0;
    if (ok)
        *value = fmpz_get_si(fmpq_numref(number));
    fmpq_clear(number);
    return ok || FAIL(problem, "%s takes a whole number from %ld to %ld, not '%.40s'", name, least,
                      most, text);
}

bool number_read_double(double *value, const char *name, const char *text, double least,
                        double most, problem_t *problem) {
    fmpq_t number;
    fmpq_init(number);
    const double given = number_read(number, text, problem) ? double_from_rational(number) : NAN;
    fmpq_clear(number);
    if (!(given >= least && given <= most))
        return FAIL(problem, "%.40s takes a number from %g to %g, not '%.40s'", name, least, most,
                    text);
    *value = given;
    return true;
}
