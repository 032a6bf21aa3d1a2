#include "core/physics/integral/reader.h"

#include "core/base/memory.h"
#include "core/compiler/backend/ratfun.h"
#include "core/compiler/lang/compile.h"
#include "core/compiler/program/compose.h"

/* A program has no instruction for a distribution, so each compiles to a reserved input divided by
 * 1 - x, and that division is read back as the distribution. */
static const char notation[] = "delta(y) = basis_delta/y\n"
                               "D0(x) = basis_D0/(1 - x)\n"
                               "D1(x) = basis_D1/(1 - x)\n";
static const char *const markers[BASIS_COUNT] = {"", "basis_delta", "basis_D0", "basis_D1"};

static const struct {
    const char *name;
    symbol_t symbol;
} variables[] = {{"x", SYMBOL_X1}, {"x1", SYMBOL_X1}, {"x2", SYMBOL_X2}, {"eps", SYMBOL_EPS},
                 {"N", SYMBOL_N},  {"NF", SYMBOL_NF}, {"Q2", SYMBOL_Q2}};

/* The values are distributions that still hold eps and are not yet canonical. */
typedef struct {
    const program_t *program;
    distribution_t *values;
    problem_t *problem;
} series_reader_t;

static basis_t marker_of(const program_t *program, node_t node) {
    const instruction_t in = program->code[node];
    for (basis_t basis = BASIS_DELTA; in.op == OP_INPUT && basis < BASIS_COUNT; basis++)
        if (text_equal(program->inputs[in.a], markers[basis]))
            return basis;
    return BASIS_ONE;
}

/* The value as an ordinary function, or NULL if it holds a distribution. */
static const fmpz_mpoly_q_struct *ordinary(const series_reader_t *reader, node_t node) {
    for (EACH_PART(a, b))
        if ((a || b) && !fmpz_mpoly_q_is_zero(reader->values[node].part[a][b], RING)) {
            problem_set(reader->problem, "a distribution can only be added and multiplied");
            return NULL;
        }
    return reader->values[node].part[BASIS_ONE][BASIS_ONE];
}

static bool read_input(const series_reader_t *reader, fmpz_mpoly_q_t result, const char *name) {
    for (size_t i = 0; i < COUNT_OF(variables); i++)
        if (text_equal(name, variables[i].name)) {
            fmpz_mpoly_q_gen(result, variables[i].symbol, RING);
            return true;
        }
    return FAIL(reader->problem, "unknown name '%.80s'; use x, x1, x2, eps, N, NF or Q2", name);
}

static bool read_basis(const series_reader_t *reader, distribution_t *result, basis_t basis,
                       const fmpz_mpoly_q_t argument) {
    fmpz_mpoly_q_t wanted;
    fmpz_mpoly_q_init(wanted, RING);
    bool found = false;
    for (symbol_t x = SYMBOL_X1; x <= SYMBOL_X2; x++)
        for (slong sign = -1; sign <= 1; sign += 2) {
            ring_linear(wanted, sign, -sign, x);
            if (!fmpz_mpoly_q_equal(wanted, argument, RING))
                continue;
            fmpz_mpoly_q_set_si(x == SYMBOL_X1 ? result->part[basis][BASIS_ONE]
                                               : result->part[BASIS_ONE][basis],
                                sign, RING);
            found = true;
        }
    fmpz_mpoly_q_clear(wanted, RING);
    return found || FAIL(reader->problem, "write delta(1 - x), D0(x) or D1(x), with x, x1 or x2");
}

static bool read_log(const series_reader_t *reader, fmpz_mpoly_q_t result,
                     const fmpz_mpoly_q_t argument) {
    /* log(constant + slope*symbol); 1 + x also gives a log(2). */
    static const struct {
        slong constant, slope;
        symbol_t symbol, logarithm;
    } known[] = {{2, 0, SYMBOL_X1, SYMBOL_LOG_2},     {0, 1, SYMBOL_Q2, SYMBOL_LOG_Q2},
                 {0, 1, SYMBOL_X1, SYMBOL_LOG_X1},    {0, 1, SYMBOL_X2, SYMBOL_LOG_X2},
                 {1, -1, SYMBOL_X1, SYMBOL_LOG_1MX1}, {1, -1, SYMBOL_X2, SYMBOL_LOG_1MX2},
                 {1, 1, SYMBOL_X1, SYMBOL_LOG_MEAN1}, {1, 1, SYMBOL_X2, SYMBOL_LOG_MEAN2}};
    if (fmpz_mpoly_q_is_zero(argument, RING))
        return FAIL(reader->problem, "the logarithm of zero");
    fmpz_mpoly_q_struct *rest = ratfun_vec_init(2, RING), *term = rest + 1;
    fmpz_mpoly_q_set(rest, argument, RING);
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        ring_linear(term, known[i].constant, known[i].slope, known[i].symbol);
        const fmpz_mpoly_struct *factor = fmpz_mpoly_q_numref(term);
        const slong power = ring_remove_factor(fmpz_mpoly_q_numref(rest), factor) -
                            ring_remove_factor(fmpz_mpoly_q_denref(rest), factor);
        ring_linear(term, 0, power, known[i].logarithm);
        fmpz_mpoly_q_add(result, result, term, RING);
        ring_linear(term, 0, known[i].logarithm >= SYMBOL_LOG_MEAN1 ? power : 0, SYMBOL_LOG_2);
        fmpz_mpoly_q_add(result, result, term, RING);
    }
    const bool ok = fmpz_mpoly_equal(fmpz_mpoly_q_numref(rest), fmpz_mpoly_q_denref(rest), RING);
    ratfun_vec_clear(rest, 2, RING);
    return ok || FAIL(reader->problem, "a logarithm must be of a product of powers of 2, Q2, x, "
                                       "1 - x and 1 + x");
}

/* exp(y) = 1 + y + y^2/2 + unknown y^3. A result that needs more shows the unknown. */
static bool read_exp(const series_reader_t *reader, fmpz_mpoly_q_t result, const fmpz_mpoly_q_t y) {
    const fmpq zero = {0, 1}, half = {1, 2};
    if (!ring_substitute(result, y, SYMBOL_EPS, &zero) || !fmpz_mpoly_q_is_zero(result, RING))
        return FAIL(reader->problem, "an exponent must be an integer, or vanish at eps = 0");
    fmpz_mpoly_q_gen(result, SYMBOL_UNKNOWN, RING);
    fmpz_mpoly_q_mul(result, result, y, RING);
    fmpz_mpoly_q_add_fmpq(result, result, &half, RING);
    for (int i = 0; i < 2; i++) {
        fmpz_mpoly_q_mul(result, result, y, RING);
        fmpz_mpoly_q_add_si(result, result, 1, RING);
    }
    return true;
}

static bool read_product(const series_reader_t *reader, distribution_t *result,
                         const distribution_t *f, const distribution_t *g) {
    for (EACH_PART(a, b)) {
        if (fmpz_mpoly_q_is_zero(f->part[a][b], RING))
            continue;
        for (EACH_PART(c, d)) {
            if (fmpz_mpoly_q_is_zero(g->part[c][d], RING))
                continue;
            if ((a && c) || (b && d))
                return FAIL(reader->problem, "two distributions in one variable are multiplied");
            fmpz_mpoly_q_t term;
            fmpz_mpoly_q_init(term, RING);
            fmpz_mpoly_q_mul(term, f->part[a][b], g->part[c][d], RING);
            fmpz_mpoly_q_add(result->part[a + c][b + d], result->part[a + c][b + d], term, RING);
            fmpz_mpoly_q_clear(term, RING);
        }
    }
    return true;
}

static bool read_quotient(const series_reader_t *reader, distribution_t *result, instruction_t in) {
    const fmpz_mpoly_q_struct *divisor = ordinary(reader, in.b);
    if (!divisor)
        return false;
    const basis_t basis = marker_of(reader->program, in.a);
    if (basis != BASIS_ONE)
        return read_basis(reader, result, basis, divisor);
    if (fmpz_mpoly_q_is_zero(divisor, RING))
        return FAIL(reader->problem, "division by zero");
    for (symbol_t symbol = SYMBOL_UNKNOWN; symbol < SYMBOL_COUNT; symbol++)
        if (ring_uses(divisor, symbol))
            return FAIL(reader->problem, "pi, a logarithm or a power of eps is in a denominator");
    for (EACH_PART(a, b))
        fmpz_mpoly_q_div(result->part[a][b], reader->values[in.a].part[a][b], divisor, RING);
    return true;
}

static void read_sum(const series_reader_t *reader, distribution_t *result, instruction_t in) {
    for (EACH_PART(a, b)) {
        const fmpz_mpoly_q_struct *left = reader->values[in.a].part[a][b];
        if (in.op == OP_NEG)
            fmpz_mpoly_q_neg(result->part[a][b], left, RING);
        else
            (in.op == OP_ADD ? fmpz_mpoly_q_add : fmpz_mpoly_q_sub)(
                result->part[a][b], left, reader->values[in.b].part[a][b], RING);
    }
}

static bool read_instruction(const series_reader_t *reader, node_t node) {
    const program_t *program = reader->program;
    const instruction_t in = program->code[node];
    distribution_t *result = reader->values + node;
    fmpz_mpoly_q_struct *plain = result->part[BASIS_ONE][BASIS_ONE];
    const fmpz_mpoly_q_struct *argument = NULL;
    switch (in.op) {
    case OP_INPUT:
        return marker_of(program, node) || read_input(reader, plain, program->inputs[in.a]);
    case OP_CONST:
        fmpz_mpoly_q_set_fmpq(plain, program->constants + in.a, RING);
        return true;
    case OP_PI:
        fmpz_mpoly_q_gen(plain, SYMBOL_PI, RING);
        return true;
    case OP_SQRT:
        return FAIL(reader->problem, "a distribution cannot hold a square root");
    case OP_DILOG:
        return FAIL(reader->problem, "a distribution cannot hold a dilogarithm");
    case OP_LOG:
    case OP_EXP:
        argument = ordinary(reader, in.a);
        return argument && (in.op == OP_LOG ? read_log : read_exp)(reader, plain, argument);
    case OP_MUL:
        return read_product(reader, result, reader->values + in.a, reader->values + in.b);
    case OP_DIV:
        return read_quotient(reader, result, in);
    default:
        read_sum(reader, result, in);
        return true;
    }
}

static bool read_text(distribution_t *result, const formulas_t *formulas, const char *text,
                      problem_t *problem) {
    formulas_t *extended = formulas_new(formulas);
    program_t program = {0};
    compiler_t compiler = compiler_with_inputs(&program, extended, problem);
    compiler.failed = !formulas_add_text(extended, "distributions", notation, problem);
    program_output(&program, compile_text(&compiler, text));
    program_prune(&program);
    const series_reader_t reader = {&program, NEW(distribution_t, program.length), problem};
    bool ok = !compiler.failed;
    node_t done = 0;
    for (; ok && done < program.length; done++) {
        distribution_init(reader.values + done);
        ok = read_instruction(&reader, done);
    }
    for (EACH_PART(a, b))
        if (ok)
            fmpz_mpoly_q_swap(result->part[a][b], reader.values[program.outputs[0]].part[a][b],
                              RING);
    for (node_t i = 0; i < done; i++)
        distribution_clear(reader.values + i);
    free(reader.values);
    program_clear(&program);
    formulas_free(extended);
    return ok;
}

static bool series_uses(const laurent_t *series, symbol_t symbol) {
    for (int n = -2; n <= 0; n++)
        for (EACH_PART(a, b))
            if (ring_uses(laurent_order(series, n)->part[a][b], symbol))
                return true;
    return false;
}

static bool expand(laurent_t *result, const distribution_t *raw, problem_t *problem) {
    for (EACH_PART(a, b))
        if (!laurent_add_term(result, a, b, raw->part[a][b]))
            return FAIL(problem, "it has a pole above 1/eps^2, or a distribution times a function "
                                 "that is singular at x = 1");
    if (series_uses(result, SYMBOL_UNKNOWN))
        return FAIL(problem, "an exponential meets a pole above 1/eps^2");
    return !series_uses(result, SYMBOL_Q2) ||
           FAIL(problem, "Q2 can only be in a logarithm, or in a power such as Q2^(-eps)");
}

bool laurent_read(laurent_t *result, const formulas_t *formulas, const char *text,
                  problem_t *problem) {
    distribution_t raw;
    distribution_init(&raw);
    laurent_zero(result);
    const bool ok = read_text(&raw, formulas, text, problem) && expand(result, &raw, problem);
    if (!ok)
        problem_prefix(problem, "'%.60s': ", text);
    distribution_clear(&raw);
    return ok;
}

bool ring_read(fmpz_mpoly_q_t result, const formulas_t *formulas, const char *text,
               problem_t *problem) {
    distribution_t raw;
    distribution_init(&raw);
    const series_reader_t reader = {NULL, &raw, problem};
    const bool ok = read_text(&raw, formulas, text, problem) && ordinary(&reader, 0);
    if (ok)
        fmpz_mpoly_q_swap(result, raw.part[BASIS_ONE][BASIS_ONE], RING);
    else
        problem_prefix(problem, "'%.60s': ", text);
    distribution_clear(&raw);
    return ok;
}
