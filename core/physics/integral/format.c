#include "core/physics/integral/format.h"

#include "core/base/memory.h"
#include "core/base/text.h"

#include <string.h>

/* Names as text and in LaTeX. '#' stands for the momentum fraction. */
static const char *const symbol_names[SYMBOL_COUNT][2] = {
    [SYMBOL_X1] = {"#", "#"},
    [SYMBOL_X2] = {"#", "#"},
    [SYMBOL_N] = {"N", "N"},
    [SYMBOL_NF] = {"NF", "N_F"},
    [SYMBOL_EPS] = {"eps", "\\epsilon"},
    [SYMBOL_Q2] = {"Q2", "{Q^2}"},
    [SYMBOL_UNKNOWN] = {"unknown", "c"},
    [SYMBOL_PI] = {"pi", "\\pi"},
    [SYMBOL_LOG_2] = {"log(2)", "\\ln(2)"},
    [SYMBOL_LOG_Q2] = {"log(Q2)", "\\ln(Q^2)"},
    [SYMBOL_LOG_X1] = {"log(#)", "\\ln(#)"},
    [SYMBOL_LOG_X2] = {"log(#)", "\\ln(#)"},
    [SYMBOL_LOG_1MX1] = {"log(1 - #)", "\\ln(1 - #)"},
    [SYMBOL_LOG_1MX2] = {"log(1 - #)", "\\ln(1 - #)"},
    [SYMBOL_LOG_MEAN1] = {"log((1 + #)/2)", "\\ln\\left(\\frac{1 + #}{2}\\right)"},
    [SYMBOL_LOG_MEAN2] = {"log((1 + #)/2)", "\\ln\\left(\\frac{1 + #}{2}\\right)"},
};
static const char *const basis_names[BASIS_COUNT][2] = {
    [BASIS_DELTA] = {"delta(1 - #)", "\\delta(1 - #)"},
    [BASIS_D0] = {"D0(#)", "{\\cal D}_0(#)"},
    [BASIS_D1] = {"D1(#)", "{\\cal D}_1(#)"},
};

/* Factors joined by multiplication signs. */
typedef struct {
    text_t text;
    int count;
} product_text_t;

static void multiply(product_text_t *product, const char *factor, ulong power, style_t style) {
    const bool latex = style.format == FORMAT_LATEX;
    if (power == 0 || !*factor)
        return;
    const char *times = latex ? " " : "*";
    text_append(&product->text, "%s%s", product->count++ == 0 ? "" : times, factor);
    if (power > 1)
        text_append(&product->text, latex ? "^{%lu}" : "^%lu", (unsigned long)power);
}

static void multiply_name(product_text_t *product, const char *const names[2], int beam,
                          ulong power, style_t style) {
    static const char *const fractions[2][2] = {{"x1", "x2"}, {"x_1", "x_2"}};
    const char *name = names[style.format], *mark = strchr(name, '#');
    const char *x = style.two_fractions || beam == 1 ? fractions[style.format][beam] : "x";
    char *factor =
        mark ? text_format("%.*s%s%s", (int)(mark - name), name, x, mark + 1) : text_copy(name);
    multiply(product, factor, power, style);
    free(factor);
}

static void multiply_monomial(product_text_t *product, const ulong *power, style_t style) {
    for (int i = 0; i < SYMBOL_COUNT; i++) {
        const int beam = i >= SYMBOL_LOG_X1 ? (i - SYMBOL_LOG_X1) % 2 : i == SYMBOL_X2;
        if (power[i] > 0)
            multiply_name(product, symbol_names[i], beam, power[i], style);
    }
}

/* Multiplies by |n|, unless that is 1. */
static void multiply_integer(product_text_t *product, const fmpz_t n, style_t style) {
    char *digits = fmpz_get_str(NULL, 10, n);
    multiply(product, digits + (digits[0] == '-'), !fmpz_is_pm1(n), style);
    flint_free(digits);
}

static char *take_product(product_text_t *product) {
    return product->count ? text_take(&product->text) : text_copy("1");
}

static ulong term_degree(const fmpz_mpoly_t p, slong i) {
    ulong power[SYMBOL_COUNT], degree = 0;
    fmpz_mpoly_get_term_exp_ui(power, p, i, RING);
    for (int k = 0; k < SYMBOL_COUNT; k++)
        degree += power[k];
    return degree;
}

/* p or -p in rising degree, whichever starts with a plus; `sign` says which. A sum is bracketed. */
static char *polynomial_text(int *sign, const fmpz_mpoly_t p, style_t style) {
    text_t text = {0};
    *sign = 0;
    text_append(&text, "%s", p->length > 1 ? "(" : "");
    for (slong end = p->length, begin = end - 1; end > 0; end = begin--) {
        while (begin > 0 && term_degree(p, begin - 1) == term_degree(p, begin))
            begin--;
        for (slong i = begin; i < end; i++) {
            ulong power[SYMBOL_COUNT];
            fmpz_mpoly_get_term_exp_ui(power, p, i, RING);
            product_text_t product = {0};
            multiply_integer(&product, p->coeffs + i, style);
            multiply_monomial(&product, power, style);
            char *term = take_product(&product);
            const char *join = *sign == fmpz_sgn(p->coeffs + i) ? " + " : " - ";
            text_append(&text, "%s%s", *sign ? join : "", term);
            *sign = *sign ? *sign : fmpz_sgn(p->coeffs + i);
            free(term);
        }
    }
    text_append(&text, "%s", p->length > 1 ? ")" : "");
    return text_take(&text);
}

typedef struct {
    char *text;
    ulong power;
} factor_text_t;

/* FLINT's own order differs between its versions. */
static int shortest_first(const void *a, const void *b) {
    const char *left = ((const factor_text_t *)a)->text, *right = ((const factor_text_t *)b)->text;
    const int longer = (int)strlen(left) - (int)strlen(right);
    return longer ? longer : strcmp(left, right);
}

/* Multiplies by the factors of p, each with its lowest term positive; returns the sign left. */
static int multiply_factors(product_text_t *product, const fmpz_mpoly_t p, style_t style) {
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_factor_init(factors, RING);
    if (!fmpz_mpoly_factor(factors, p, RING)) {
        fmpz_mpoly_factor_one(factors, RING);
        fmpz_mpoly_factor_append_ui(factors, p, 1, RING);
    }
    int sign = fmpz_sgn(factors->constant);
    multiply_integer(product, factors->constant, style);
    const size_t count = (size_t)factors->num;
    factor_text_t *texts = NEW(factor_text_t, count);
    for (size_t i = 0; i < count; i++) {
        int lowest = 0;
        texts[i] = (factor_text_t){polynomial_text(&lowest, factors->poly + i, style),
                                   fmpz_get_ui(factors->exp + i)};
        sign *= texts[i].power % 2 ? lowest : 1;
    }
    qsort(texts, count, sizeof *texts, shortest_first);
    for (size_t i = 0; i < count; i++) {
        multiply(product, texts[i].text, texts[i].power, style);
        free(texts[i].text);
    }
    free(texts);
    fmpz_mpoly_factor_clear(factors, RING);
    return sign;
}

/* A sum of terms. `separator` stands before the sign of each term but the first. */
typedef struct {
    text_t text;
    const char *separator;
} sum_text_t;

/* A lone sum needs no brackets above or below a fraction bar. */
static char *take_side(product_text_t *product, bool at_bar) {
    const bool bare = at_bar && product->count == 1 && text_ends_with(product->text.data, ")");
    char *text = take_product(product);
    if (bare) {
        const size_t length = strlen(text) - 2;
        memmove(text, text + 1, length);
        text[length] = 0;
    }
    return text;
}

static char *fraction_text(const char *above, const char *below, int factors_below, style_t style) {
    if (factors_below == 0)
        return text_copy(above);
    if (style.format == FORMAT_LATEX)
        return text_format("\\frac{%s}{%s}", above, below);
    return text_format(factors_below == 1 ? "%s/%s" : "%s/(%s)", above, below);
}

static void add_term(sum_text_t *sum, const ring_term_t *term, const char *basis, style_t style) {
    product_text_t above = {0}, below = {0}, whole = {0};
    const int sign = multiply_factors(&above, fmpz_mpoly_q_numref(term->rational), style) *
                     multiply_factors(&below, fmpz_mpoly_q_denref(term->rational), style);
    const bool is_one = above.count + below.count == 0;
    const bool has_bar = style.format == FORMAT_LATEX && below.count > 0;
    char *numerator = take_side(&above, has_bar), *denominator = take_side(&below, has_bar);
    char *fraction = fraction_text(numerator, denominator, below.count, style);
    multiply(&whole, fraction, !is_one, style);
    multiply_monomial(&whole, term->power, style);
    multiply(&whole, basis, 1, style);
    char *text = take_product(&whole);
    if (sum->text.length == 0)
        text_append(&sum->text, "%s%s", sign < 0 ? "-" : "", text);
    else
        text_append(&sum->text, "%s%s%s", sum->separator, sign < 0 ? "- " : "+ ", text);
    free(text);
    free(fraction);
    free(numerator);
    free(denominator);
}

static void add_coefficient(sum_text_t *sum, const fmpz_mpoly_q_t f, const char *basis,
                            style_t style) {
    size_t count = 0;
    ring_term_t *terms = ring_terms(&count, f);
    for (size_t i = 0; i < count; i++)
        add_term(sum, terms + i, basis, style);
    ring_terms_free(terms, count);
}

static sum_text_t sum_start(style_t style) {
    const char *line_break = style.format == FORMAT_LATEX ? " \\\\\n&\\qquad " : "\n    ";
    return (sum_text_t){.separator = style.multiline ? line_break : " "};
}

static char *take_sum(sum_text_t *sum) {
    return sum->text.length ? text_take(&sum->text) : text_copy("0");
}

char *ring_format(const fmpz_mpoly_q_t f, style_t style) {
    sum_text_t sum = sum_start(style);
    add_coefficient(&sum, f, "", style);
    return take_sum(&sum);
}

char *basis_format(basis_t a, basis_t b, style_t style) {
    product_text_t product = {0};
    if (a != BASIS_ONE)
        multiply_name(&product, basis_names[a], 0, 1, style);
    if (b != BASIS_ONE)
        multiply_name(&product, basis_names[b], 1, 1, style);
    return text_take(&product.text);
}

char *distribution_format(const distribution_t *distribution, style_t style) {
    sum_text_t sum = sum_start(style);
    for (EACH_PART(i, j)) {
        /* Delta functions come first and the ordinary part last. */
        const basis_t a = (i + 1) % BASIS_COUNT, b = (j + 1) % BASIS_COUNT;
        char *basis = basis_format(a, b, style);
        add_coefficient(&sum, distribution->part[a][b], basis, style);
        free(basis);
    }
    return take_sum(&sum);
}

char *laurent_format(const laurent_t *series, style_t style) {
    static const char *const layouts[3][2] = {
        {"1/eps^2*(%s)", "\\frac{1}{\\epsilon^2} \\Big[%s\\Big]"},
        {"1/eps*(%s)", "\\frac{1}{\\epsilon} \\Big[%s\\Big]"},
        {"(%s)", "\\Big[%s\\Big]"}};
    const char *line_break = style.format == FORMAT_LATEX ? " \\\\\n&\\quad + " : "\n  + ";
    text_t text = {0};
    for (int n = -2; n <= 0; n++) {
        if (distribution_is_zero(laurent_order(series, n)))
            continue;
        char *order = distribution_format(laurent_order(series, n), style);
        const bool alone = n == 0 && text.length == 0;
        if (text.length > 0)
            text_append(&text, "%s", style.multiline ? line_break : " + ");
        text_append(&text, alone ? "%s" : layouts[n + 2][style.format], order);
        free(order);
    }
    return text.length ? text_take(&text) : text_copy("0");
}
