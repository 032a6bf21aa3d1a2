#include "core/base/decimal.h"

#include "core/base/memory.h"

#include <ctype.h>
#include <string.h>

static size_t digit_run(const char *text) {
    return strspn(text, "0123456789");
}

size_t decimal_length(const char *text) {
    size_t digits = digit_run(text), length = digits;
    if (text[length] == '.') {
        digits += digit_run(text + length + 1);
        length = digits + 1;
    }
    if (digits == 0)
        return 0;
    if (text[length] && strchr("eEdDqQ", text[length])) {
        const size_t sign = text[length + 1] == '+' || text[length + 1] == '-';
        const size_t exponent = digit_run(text + length + 1 + sign);
        if (exponent > 0)
            length += 1 + sign + exponent;
    }
    return length;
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
