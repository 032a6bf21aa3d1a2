#include "core/compiler/lang/value.h"

#include "core/base/memory.h"

#include <string.h>
#include <strings.h>

value_t value_scalar(node_t node) {
    return (value_t){.scalar = node};
}

value_t value_vector(fourvec_t vector) {
    return (value_t){.is_vector = true, .scalar = NO_NODE, .vector = vector};
}

value_t value_input(program_t *program, const char *name, bool is_vector) {
    return is_vector ? value_vector(fourvec_input(program, name))
                     : value_scalar(program_input(program, name));
}

void value_output(program_t *program, value_t value) {
    if (value.is_vector)
        fourvec_output(program, value.vector);
    else
        program_output(program, value.scalar);
}

bool value_combine(program_t *program, value_t *a, op_t op, value_t b, problem_t *problem) {
    const bool additive = op == OP_ADD || op == OP_SUB;
    if (additive && a->is_vector != b.is_vector)
        return FAIL(problem, "a scalar and a four-vector cannot be added");
    if (op == OP_MUL && a->is_vector && b.is_vector)
        return FAIL(problem, "two four-vectors cannot be multiplied; write dot(p, q)");
    if (op == OP_DIV && (b.is_vector || node_is_zero(program, b.scalar)))
        return FAIL(problem, "division by %s", b.is_vector ? "a four-vector" : "zero");
    if (!a->is_vector && !b.is_vector)
        a->scalar = node_apply(program, op, a->scalar, b.scalar);
    else if (additive)
        a->vector = (op == OP_ADD ? fourvec_add : fourvec_sub)(program, a->vector, b.vector);
    else if (b.is_vector)
        *a = value_vector(fourvec_scale(program, a->scalar, b.vector));
    else
        a->vector = fourvec_scale(
            program, node_apply(program, op, node_integer(program, 1), b.scalar), a->vector);
    return true;
}

bool value_power(program_t *program, value_t *base, value_t exponent, problem_t *problem) {
    if (base->is_vector || exponent.is_vector)
        return FAIL(problem, "a four-vector cannot be in a power; write dot(p, p) for its square");
    const fmpq *constant = program_constant_value(program, exponent.scalar);
    if (!constant || fmpz_cmp_ui(fmpq_denref(constant), 2) > 0) {
        const node_t logarithm = node_log(program, base->scalar);
        base->scalar = node_exp(program, node_mul(program, exponent.scalar, logarithm));
        return true;
    }
    const fmpz *numerator = fmpq_numref(constant);
    if (fmpz_cmp_si(numerator, VALUE_MAX_EXPONENT) > 0 ||
        fmpz_cmp_si(numerator, -VALUE_MAX_EXPONENT) < 0)
        return FAIL(problem, "an exponent is beyond +-%d; check the formula", VALUE_MAX_EXPONENT);
    const long power = fmpz_get_si(numerator);
    if (!fmpz_is_one(fmpq_denref(constant)))
        base->scalar = node_sqrt(program, base->scalar);
    base->scalar = node_pow(program, base->scalar, power);
    return true;
}

typedef enum {
    CALL_UNARY,
    CALL_SAME,
    CALL_POW,
    CALL_DOT,
    CALL_VEC,
    CALL_POLYLOG,
    CALL_AMBIGUOUS
} intrinsic_kind_t;

struct intrinsic {
    const char *name;
    size_t arity;
    intrinsic_kind_t kind;
    op_t op; /* of CALL_UNARY */
};

static const intrinsic_t intrinsics[] = {
    {"sqrt", 1, CALL_UNARY, OP_SQRT},     {"dsqrt", 1, CALL_UNARY, OP_SQRT},
    {"sqrt_", 1, CALL_UNARY, OP_SQRT},    {"log", 1, CALL_UNARY, OP_LOG},
    {"ln", 1, CALL_UNARY, OP_LOG},        {"dlog", 1, CALL_UNARY, OP_LOG},
    {"ln_", 1, CALL_UNARY, OP_LOG},       {"exp", 1, CALL_UNARY, OP_EXP},
    {"dexp", 1, CALL_UNARY, OP_EXP},      {"pow", 2, CALL_POW, OP_MUL},
    {"dot", 2, CALL_DOT, OP_MUL},         {"vec", 4, CALL_VEC, OP_MUL},
    {"alog", 1, CALL_UNARY, OP_LOG},      {"exp_", 1, CALL_UNARY, OP_EXP},
    {"power", 2, CALL_POW, OP_MUL},       {"dble", 1, CALL_SAME, OP_MUL},
    {"Li2", 1, CALL_UNARY, OP_DILOG},     {"li2_", 1, CALL_UNARY, OP_DILOG},
    {"ddilog", 1, CALL_UNARY, OP_DILOG},  {"PolyLog", 2, CALL_POLYLOG, OP_MUL},
    {"dilog", 1, CALL_AMBIGUOUS, OP_MUL},
};

static const char *without_python_module(const char *name) {
    static const char *const modules[] = {"math.", "np.", "numpy.", "sp.", "sympy.", "mpmath."};
    for (size_t i = 0; i < COUNT_OF(modules); i++)
        if (text_starts_with(name, modules[i]))
            return name + strlen(modules[i]);
    return name;
}

const intrinsic_t *intrinsic_find(const char *name) {
    name = without_python_module(name);
    for (size_t i = 0; i < COUNT_OF(intrinsics); i++)
        if (strcasecmp(intrinsics[i].name, name) == 0)
            return intrinsics + i;
    return NULL;
}

bool intrinsic_is_pi(const char *name) {
    return strcasecmp(without_python_module(name), "pi") == 0 || text_equal(name, "pi_");
}

void intrinsic_offer_names(suggestion_t *suggestion) {
    for (size_t i = 0; i < COUNT_OF(intrinsics); i++)
        suggestion_offer(suggestion, intrinsics[i].name);
}

bool intrinsic_call(program_t *program, value_t *result, const intrinsic_t *intrinsic,
                    const value_t *args, size_t count, problem_t *problem) {
    const bool on_vectors = intrinsic->kind == CALL_DOT;
    bool fits = count == intrinsic->arity;
    for (size_t i = 0; i < count; i++)
        fits = fits && args[i].is_vector == on_vectors;
    if (!fits)
        return FAIL(problem, "%s takes %zu %s%s", intrinsic->name, intrinsic->arity,
                    on_vectors ? "four-vector" : "scalar", intrinsic->arity > 1 ? "s" : "");
    switch (intrinsic->kind) {
    case CALL_UNARY:
        *result = value_scalar(node_apply(program, intrinsic->op, args[0].scalar, 0));
        break;
    case CALL_SAME:
        *result = args[0];
        break;
    case CALL_POW:
        *result = args[0];
        return value_power(program, result, args[1], problem);
    case CALL_POLYLOG:
        if (args[0].scalar != node_integer(program, 2))
            return FAIL(problem, "the only polylogarithm is that of weight 2, Li2(x)");
        *result = value_scalar(node_dilog(program, args[1].scalar));
        break;
    case CALL_AMBIGUOUS:
        return FAIL(problem, "dilog(x) is Li2(1 - x) in Maple and Li2(x) elsewhere; write Li2, or "
                             "define dilog(x) as the one that you mean");
    case CALL_DOT:
        *result = value_scalar(fourvec_dot(program, args[0].vector, args[1].vector));
        break;
    case CALL_VEC:
        *result = value_vector(
            (fourvec_t){{args[0].scalar, args[1].scalar, args[2].scalar, args[3].scalar}});
        break;
    }
    return true;
}
