#include "verify/cli/eval/eval_forms.h"

#include "core/compiler/backend/double.h"
#include "core/compiler/backend/rational.h"
#include "core/compiler/lang/compile.h"
#include "core/physics/integral/convolve.h"
#include "core/physics/integral/format.h"
#include "core/physics/integral/integrand.h"
#include "core/physics/integral/integrate.h"
#include "core/physics/integral/point.h"
#include "limits/kinematics/settings.h"
#include "verify/checks/poles/rough_integral.h"
#include "verify/cli/output.h"

#include <math.h>
#include <string.h>

/* A decimal of 5000 digits takes 33,220 bits, numerator and denominator together. */
enum { DEFAULT_DIGITS = 16, MAX_POINT_BITS = 40000 };

const option_t eval_integrated_options[] = {
    {"integrated", NULL, "integrate the antenna over its phase space, through eps^0"},
    {"kind", "KIND", "ff, if or ii, for an antenna whose name does not start with one"},
    {"text", NULL, "print the integral as a formula, as when no point is given"},
    {"latex", NULL, "print the integral in LaTeX"},
    {"convolve", "FORMULA", "integrate it against this test function of x, or of x1 and x2"},
    {"from", "X[,X2]", "the lower limits for --convolve (default 0)"},
    {0},
};

/* By configuration, which is also the number of fractions. */
static const char *const fraction_names[][2] = {{NULL, NULL}, {"x", NULL}, {"x1", "x2"}};
static const char *const variable_lists[] = {"Q2", "x and Q2", "x1, x2 and Q2"};
static const char *const support_names[][4] = {
    {"bulk"}, {"bulk", "x=1"}, {"bulk", "x1=1", "x2=1", "x1=x2=1"}};

typedef struct {
    const arguments_t *arguments;
    const formulas_t *formulas;
    const char *name;
    configuration_t kind;
    fractions_t point;
    int fractions_given;
    laurent_t integral; /* at Q2 = 1 */
    bool by_quadrature; /* there is no exact one */
    problem_t *problem;
} request_t;

static const char *option(const request_t *request, const char *name) {
    return arguments_value(request->arguments, name);
}

static bool read_kind(request_t *request) {
    const char *given = option(request, "kind");
    configuration_t named = FINAL_FINAL;
    const bool has_prefix = configuration_of_name(&named, request->name);
    request->kind = given ? FINAL_FINAL : named;
    if (!given)
        return has_prefix || FAIL(request->problem,
                                  "the phase space of '%.80s' is not known: give --kind ff, if or "
                                  "ii, or start its name with ff., if. or ii.",
                                  request->name);
    while (!text_equal(given, configuration_name(request->kind)))
        if (request->kind++ == INITIAL_INITIAL)
            return FAIL(request->problem, "--kind is ff, if or ii, not '%.40s'", given);
    return !has_prefix || named == request->kind ||
           FAIL(request->problem, "--kind %s contradicts the name '%.80s'; leave it out", given,
                request->name);
}

static bool read_rational(fmpq_t value, const request_t *request, const char *text) {
    program_t program = {0};
    compiler_t compiler = {
        .program = &program, .formulas = request->formulas, .problem = request->problem};
    program_output(&program, compile_text(&compiler, text));
    const bool ok = !compiler.failed && rational_run(value, &program, NULL) == RUN_OK &&
                    fmpz_bits(fmpq_numref(value)) + fmpz_bits(fmpq_denref(value)) <= MAX_POINT_BITS;
    program_clear(&program);
    return ok || FAIL(request->problem,
                      "'%.60s' is not a number such as 0.3 or 1/3, of at most 5000 digits", text);
}

/* `given` is for x1, x2 and Q2. */
static bool read_variable(request_t *request, const char *word, bool given[3]) {
    const char *equals = strchr(word, '=');
    char *name = text_slice(word, equals ? (size_t)(equals - word) : 0);
    int index = text_equal(name, "Q2") ? 2 : -1;
    for (int beam = 0; beam < 2; beam++)
        if (beam < (int)request->kind && text_equal(name, fraction_names[request->kind][beam]))
            index = beam;
    free(name);
    if (index < 0)
        return FAIL(request->problem, "'%.60s': the integral of %.80s takes %s, as name=value",
                    word, request->name, variable_lists[request->kind]);
    if (given[index])
        return FAIL(request->problem, "'%.60s': that variable is given twice", word);
    given[index] = true;
    fmpq *value = index == 2 ? &request->point.q2 : request->point.x + index;
    if (!read_rational(value, request, equals + 1))
        return false;
    if (index == 2)
        return fmpq_sgn(value) > 0 || FAIL(request->problem, "'%.60s': Q2 must be positive", word);
    return (fmpq_sgn(value) > 0 && fmpq_cmp_ui(value, 1) < 0) ||
           FAIL(request->problem,
                "'%.60s': a momentum fraction must lie strictly between 0 and 1; the end-point "
                "terms are listed for any such value",
                word);
}

static bool read_point(request_t *request) {
    bool given[3] = {0};
    for (size_t i = 1; i < request->arguments->word_count; i++)
        if (!read_variable(request, request->arguments->words[i], given))
            return false;
    request->fractions_given = given[0] + given[1];
    return request->fractions_given == 0 || request->fractions_given == (int)request->kind ||
           FAIL(request->problem, "give both x1 and x2");
}

/* ---- The formula */

static void print_formula(const request_t *request, format_t format) {
    const style_t style = {format, request->kind == INITIAL_INITIAL, request->kind != FINAL_FINAL};
    char *text = laurent_format(&request->integral, style);
    if (format == FORMAT_LATEX)
        printf("\\begin{aligned}\n&(Q^2)^{-\\epsilon} \\bigg\\{%s + {\\cal O}(\\epsilon)\\bigg\\}\n"
               "\\end{aligned}\n",
               text);
    else
        printf(style.multiline ? "Q2^(-eps)*(\n    %s)\n" : "Q2^(-eps)*(%s)\n", text);
    free(text);
}

/* ---- Numbers: a list of terms, as in the JSON output */

static bool add_value(json_t *terms, const request_t *request, const laurent_t *series, int support,
                      int order, long digits) {
    const long bits = digits * 10 / 3 + 32; /* log2(10) < 10/3, and guard bits for the rounding */
    arb_t value;
    arb_init(value);
    const bool ok = distribution_value(value, laurent_order(series, order), (support_t)support,
                                       &request->point, bits, request->problem);
    if (ok) {
        char *text = arb_get_str(value, digits, ARB_STR_NO_RADIUS);
        json_array_append_new(terms, json_pack("{ss si ss}", "support",
                                               support_names[request->kind][support], "eps", order,
                                               "value", text));
        flint_free(text);
    }
    arb_clear(value);
    return ok;
}

static bool add_values(json_t *terms, const request_t *request, const laurent_t *series) {
    long digits = DEFAULT_DIGITS;
    if (!arguments_integer(&digits, request->arguments, "digits", 1, MAX_DIGITS, request->problem))
        return false;
    for (int support = 0; support < 1 << request->kind; support++)
        for (int order = -2; order <= 0; order++)
            if (!add_value(terms, request, series, support, order, digits))
                return false;
    return true;
}

static bool read_lower_limit(double *from, const request_t *request, const char *text) {
    fmpq_t limit;
    fmpq_init(limit);
    const bool is_number = read_rational(limit, request, text), negative = fmpq_sgn(limit) < 0;
    *from = double_from_rational(limit);
    fmpq_clear(limit);
    return is_number && ((!negative && *from <= 1 - 1e-6) ||
                         FAIL(request->problem, "--from must lie between 0 and 0.999999"));
}

static bool read_limits(test_functions_t *test, const request_t *request) {
    const char *text = option(request, "from") ? option(request, "from") : "0";
    const char *comma = request->kind == INITIAL_INITIAL ? strchr(text, ',') : NULL;
    char *first = text_slice(text, comma ? (size_t)(comma - text) : strlen(text));
    const bool ok = read_lower_limit(test->from, request, first) &&
                    read_lower_limit(test->from + 1, request, comma ? comma + 1 : text);
    free(first);
    return ok;
}

static bool compile_test_function(program_t *program, const request_t *request) {
    for (int beam = 0; beam < (int)request->kind; beam++)
        program_input(program, fraction_names[request->kind][beam]);
    const char *text = option(request, "convolve");
    return compile_output(program, request->formulas, text ? text : "1", request->problem) &&
           (program->input_count == (size_t)request->kind ||
            FAIL(request->problem, "the test function may depend on %s, but not on '%.60s'",
                 request->kind == INITIAL_FINAL ? "x" : "x1 and x2",
                 program->inputs[request->kind]));
}

static double logarithm(const fmpq_t value) {
    return fmpz_dlog(fmpq_numref(value)) - fmpz_dlog(fmpq_denref(value));
}

/* The problem holds why there is no exact integral. */
static bool integrate_roughly(convolution_t *result, const request_t *request,
                              const test_functions_t *test) {
    const problem_t inexact = *request->problem;
    problem_t cause;
    return rough_integral(result, request->formulas, request->name, test, &cause) ||
           FAIL(request->problem, "%.500s; nor by quadrature, as %.200s", inexact.message,
                cause.message);
}

static bool add_convolution(json_t *terms, const request_t *request, const laurent_t *series) {
    program_t program = {0};
    test_functions_t test = {&program, (int)request->kind, {0}, logarithm(&request->point.q2)};
    convolution_t result = {0};
    const bool ok =
        read_limits(&test, request) && compile_test_function(&program, request) &&
        (request->by_quadrature ? integrate_roughly(&result, request, &test)
                                : laurent_convolve(&result, series, &test, request->problem));
    const double values[] = {result.pole2, result.pole1, result.finite};
    for (int n = -2; ok && n <= 0; n++)
        json_array_append_new(terms,
                              json_pack("{ss si so so}", "support",
                                        request->kind == FINAL_FINAL ? "bulk" : "convolution",
                                        "eps", n, "value", json_sprintf("%.12g", values[n + 2]),
                                        "error", json_sprintf("%.1e", result.error)));
    program_clear(&program);
    return ok;
}

static void print_terms(const json_t *terms) {
    printf("%-12s %3s  %s\n", "support", "eps", "value");
    for (size_t i = 0; i < json_array_size(terms); i++) {
        const json_t *term = json_array_get(terms, i);
        const char *error = report_text(term, "error");
        printf("%-12s %3.0f  %s%s%s\n", report_text(term, "support"), report_value(term, "eps"),
               report_text(term, "value"), *error ? " +- " : "", error);
    }
}

static bool print_numbers(const request_t *request) {
    laurent_t series;
    laurent_init(&series);
    laurent_restore_scale(&series, &request->integral);
    json_t *terms = json_array(), *document = json_pack("{so}", "terms", terms);
    const char *path = option(request, "json");
    const bool ok = (option(request, "convolve") || request->by_quadrature
                         ? add_convolution
                         : add_values)(terms, request, &series) &&
                    output_write_json(path, document, request->problem);
    if (ok && !output_is_stdout(path))
        print_terms(terms);
    json_decref(document);
    laurent_clear(&series);
    return ok;
}

/* ---- What was asked for */

static bool wants_numbers(const request_t *request) {
    return request->arguments->word_count > 1 || option(request, "json") ||
           option(request, "digits") || option(request, "convolve");
}

static bool options_agree(const request_t *request) {
    problem_t *problem = request->problem;
    const bool formula = option(request, "text") || option(request, "latex");
    if (option(request, "text") && option(request, "latex"))
        return FAIL(problem, "give --text or --latex, not both");
    if (formula && (option(request, "json") || option(request, "convolve")))
        return FAIL(problem,
                    "--text and --latex print the formula; leave out --json and --convolve");
    if (!option(request, "convolve") && option(request, "from"))
        return FAIL(problem, "--from goes with --convolve");
    if (!option(request, "convolve"))
        return formula || !wants_numbers(request) ||
               request->fractions_given == (int)request->kind ||
               FAIL(problem, "numbers need a point: add %s",
                    request->kind == INITIAL_FINAL ? "x=0.3" : "x1=0.3 x2=0.6");
    if (request->kind == FINAL_FINAL)
        return FAIL(problem, "a final-final integral is a number, with nothing to convolve");
    return (request->fractions_given == 0 && !option(request, "digits")) ||
           FAIL(problem, "--convolve integrates over the fractions in double precision; leave out "
                         "their values and --digits");
}

/* Quadrature gives numbers alone: a final-final integral, or a convolution. */
static bool answer_roughly(request_t *request, bool formula_only) {
    program_t antenna = {0};
    problem_t inexact = *request->problem;
    const bool is_antenna = integrand_compile(&antenna, request->formulas, request->name,
                                              request->kind, request->problem);
    program_clear(&antenna);
    if (!is_antenna)
        return false;
    if (formula_only || option(request, "digits") ||
        (request->kind != FINAL_FINAL && !option(request, "convolve")))
        return FAIL(request->problem, "%.600s; %s may give numbers by quadrature", inexact.message,
                    request->kind == FINAL_FINAL ? "leaving out --text, --latex and --digits"
                                                 : "--convolve");
    request->by_quadrature = true;
    laurent_zero(&request->integral);
    return print_numbers(request);
}

static bool answer(request_t *request) {
    if (!formulas_require(request->formulas, request->name, request->problem) ||
        !read_kind(request) || !read_point(request) || !options_agree(request))
        return false;
    const bool formula_only = option(request, "text") || option(request, "latex");
    if (!integrate_antenna(&request->integral, request->formulas, request->name, request->kind,
                           request->problem))
        return answer_roughly(request, formula_only);
    if (!formula_only && wants_numbers(request))
        return print_numbers(request);
    print_formula(request, option(request, "latex") ? FORMAT_LATEX : FORMAT_TEXT);
    /* A final-final integral needs no point, so its numbers follow. */
    return formula_only || request->kind != FINAL_FINAL || print_numbers(request);
}

status_t eval_integrated(const formulas_t *formulas, const arguments_t *arguments,
                         problem_t *problem) {
    request_t request = {.arguments = arguments,
                         .formulas = formulas,
                         .name = arguments->words[0],
                         .problem = problem};
    laurent_init(&request.integral);
    fractions_init(&request.point);
    const bool ok = answer(&request);
    fractions_clear(&request.point);
    laurent_clear(&request.integral);
    return ok ? STATUS_PASS : STATUS_BAD_INPUT;
}
