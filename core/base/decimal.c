#include "core/base/decimal.h"

#include "core/base/memory.h"
#include "core/base/text.h"

#include <ctype.h>
#include <string.h>

size_t decimal_digit_run(const char *text) {
    return strspn(text, "0123456789");
}

const char *decimal_skip_sign(const char *text) {
    return text + (*text == '+' || *text == '-');
}

size_t decimal_length(const char *text) {
    size_t digits = decimal_digit_run(text), length = digits;
    if (text[length] == '.') {
        digits += decimal_digit_run(text + length + 1);
        length = digits + 1;
    }
    if (digits == 0)
        return 0;
    if (!text[length] || !strchr("eEdDqQ", text[length]))
        return length;
    const char *exponent = decimal_skip_sign(text + length + 1);
    const size_t exponent_digits = decimal_digit_run(exponent);
    return exponent_digits ? (size_t)(exponent - text) + exponent_digits : length;
}

static void scale_by_power_of_ten(fmpq_t value, long exponent) {
    fmpz_t power;
    fmpz_init_set_ui(power, 10);
    fmpz_pow_ui(power, power, (ulong)labs(exponent));
    if (exponent >= 0)
        fmpq_mul_fmpz(value, value, power);
    else
        fmpq_div_fmpz(value, value, power);
    fmpz_clear(power);
}

bool decimal_value(fmpq_t value, const char *text, size_t length, problem_t *problem) {
    if (length > DECIMAL_MAX_DIGITS)
        return FAIL(problem, "a number has more than %d digits; shorten it", DECIMAL_MAX_DIGITS);
    size_t mantissa = 0;
    while (mantissa < length && !isalpha((unsigned char)text[mantissa]))
        mantissa++;
    long exponent = mantissa < length ? strtol(text + mantissa + 1, NULL, 10) : 0;
    if (exponent > DECIMAL_MAX_EXPONENT || exponent < -DECIMAL_MAX_EXPONENT)
        return FAIL(problem, "the exponent of '%.*s' is beyond +-%d; rescale the number",
                    length < 40 ? (int)length : 40, text, DECIMAL_MAX_EXPONENT);
    char *digits = NEW(char, mantissa + 1);
    for (size_t i = 0, used = 0; i < mantissa; i++) {
        if (text[i] == '.')
            exponent -= (long)(mantissa - i - 1);
        else
            digits[used++] = text[i];
    }
    fmpq_one(value);
    fmpz_set_str(fmpq_numref(value), digits, 10);
    free(digits);
    scale_by_power_of_ten(value, exponent);
    return true;
}

/* The number d.ddd times 10^exponent, from its digits after an optional minus sign. */
static char *lay_out(const char *digits, long exponent) {
    const char *sign = *digits == '-' ? "-" : "";
    digits += strlen(sign);
    const long count = (long)strlen(digits);
    if (exponent < -4 || exponent >= count)
        return text_format("%s%c%s%se%+03ld", sign, *digits, count > 1 ? "." : "", digits + 1,
                           exponent);
    if (exponent < 0)
        return text_format("%s0.%.*s%s", sign, (int)(-exponent - 1), "000", digits);
    return text_format("%s%.*s%s%s", sign, (int)exponent + 1, digits,
                       count > exponent + 1 ? "." : "", digits + exponent + 1);
}

char *decimal_format_float(mpfr_srcptr value, long digits) {
    if (mpfr_zero_p(value))
        return text_copy("0");
    if (mpfr_nan_p(value))
        return text_copy("nan");
    if (mpfr_inf_p(value))
        return text_copy(mpfr_sgn(value) > 0 ? "inf" : "-inf");
    mpfr_exp_t exponent = 0;
    char *rounded = mpfr_get_str(NULL, &exponent, 10, (size_t)digits, value, MPFR_RNDN);
    char *text = lay_out(rounded, exponent - 1);
    mpfr_free_str(rounded);
    return text;
}

static void round_half_even(fmpz_t result, const fmpq_t value) {
    fmpz_t remainder;
    fmpz_init(remainder);
    fmpz_fdiv_qr(result, remainder, fmpq_numref(value), fmpq_denref(value));
    fmpz_mul_2exp(remainder, remainder, 1);
    const int side = fmpz_cmp(remainder, fmpq_denref(value));
    if (side > 0 || (side == 0 && fmpz_is_odd(result)))
        fmpz_add_ui(result, result, 1);
    fmpz_clear(remainder);
}

char *decimal_format(const fmpq_t value, long digits) {
    if (fmpq_is_zero(value))
        return text_copy("0");
    fmpq_t scaled;
    fmpz_t rounded;
    fmpq_init(scaled);
    fmpz_init(rounded);
    /* Start below the true exponent, and go up until the digits fit. */
    long exponent = (long)fmpz_sizeinbase(fmpq_numref(value), 10) -
                    (long)fmpz_sizeinbase(fmpq_denref(value), 10) - 2;
    char *text = NULL;
    for (; !text; exponent++) {
        fmpq_set(scaled, value);
        scale_by_power_of_ten(scaled, digits - 1 - exponent);
        round_half_even(rounded, scaled);
        char *figures = fmpz_get_str(NULL, 10, rounded);
        if ((long)strlen(figures + (*figures == '-')) <= digits)
            text = lay_out(figures, exponent);
        flint_free(figures);
    }
    fmpz_clear(rounded);
    fmpq_clear(scaled);
    return text;
}
