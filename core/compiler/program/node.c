#include "core/compiler/program/node.h"

/* Larger constants are left to the back ends, so that ((9^99)^99)^99 cannot stall the compiler. */
enum { MAX_FOLDED_BITS = 1 << 13 };

typedef void (*rational_op_t)(fmpq_t, const fmpq_t, const fmpq_t);

node_t node_fraction(program_t *program, long numerator, unsigned long denominator) {
    fmpq_t value;
    fmpq_init(value);
    fmpq_set_si(value, numerator, denominator);
    const node_t node = program_constant(program, value);
    fmpq_clear(value);
    return node;
}

node_t node_integer(program_t *program, long value) {
    return node_fraction(program, value, 1);
}

node_t node_pi(program_t *program) {
    return program_instruction(program, OP_PI, 0, 0);
}

bool node_is_zero(const program_t *program, node_t a) {
    const fmpq *value = program_constant_value(program, a);
    return value && fmpq_is_zero(value);
}

bool node_is_one(const program_t *program, node_t a) {
    const fmpq *value = program_constant_value(program, a);
    return value && fmpq_is_one(value);
}

/* The constant a op b, or NO_NODE unless both are constants. */
static node_t fold(program_t *program, rational_op_t op, node_t a, node_t b) {
    const fmpq *x = program_constant_value(program, a), *y = program_constant_value(program, b);
    if (!x || !y || fmpq_height_bits(x) + fmpq_height_bits(y) > MAX_FOLDED_BITS)
        return NO_NODE;
    fmpq_t value;
    fmpq_init(value);
    op(value, x, y);
    const node_t node = program_constant(program, value);
    fmpq_clear(value);
    return node;
}

node_t node_neg(program_t *program, node_t a) {
    if (program->code[a].op == OP_NEG)
        return program->code[a].a;
    if (program->code[a].op != OP_CONST)
        return program_instruction(program, OP_NEG, a, 0);
    if (node_is_zero(program, a))
        return a;
    fmpq_t value;
    fmpq_init(value);
    fmpq_neg(value, program_constant_value(program, a));
    const node_t node = program_constant(program, value);
    fmpq_clear(value);
    return node;
}

bool node_strip_sign(program_t *program, node_t *a) {
    const fmpq *value = program_constant_value(program, *a);
    const bool negative = value ? fmpq_sgn(value) < 0 : program->code[*a].op == OP_NEG;
    if (negative)
        *a = node_neg(program, *a);
    return negative;
}

static node_t with_sign(program_t *program, node_t a, bool negative) {
    return negative ? node_neg(program, a) : a;
}

static node_t signed_sum(program_t *program, node_t a, node_t b, bool subtract) {
    if (node_is_zero(program, b))
        return a;
    if (node_is_zero(program, a))
        return with_sign(program, b, subtract);
    const node_t folded = fold(program, subtract ? fmpq_sub : fmpq_add, a, b);
    if (folded != NO_NODE)
        return folded;
    const bool minus_a = node_strip_sign(program, &a);
    const bool minus_b = node_strip_sign(program, &b) != subtract;
    if (minus_a != minus_b && a == b)
        return node_integer(program, 0);
    const node_t sum = program_instruction(program, minus_a == minus_b ? OP_ADD : OP_SUB,
                                           a < b ? a : b, a < b ? b : a);
    return with_sign(program, sum, a < b ? minus_a : minus_b);
}

node_t node_add(program_t *program, node_t a, node_t b) {
    return signed_sum(program, a, b, false);
}

node_t node_sub(program_t *program, node_t a, node_t b) {
    return signed_sum(program, a, b, true);
}

node_t node_mul(program_t *program, node_t a, node_t b) {
    if (node_is_zero(program, a) || node_is_one(program, b))
        return a;
    if (node_is_zero(program, b) || node_is_one(program, a))
        return b;
    const node_t folded = fold(program, fmpq_mul, a, b);
    if (folded != NO_NODE)
        return folded;
    const bool minus_a = node_strip_sign(program, &a), minus_b = node_strip_sign(program, &b);
    node_t product = node_is_one(program, a) ? b : a;
    if (!node_is_one(program, a) && !node_is_one(program, b))
        product = program_instruction(program, OP_MUL, a < b ? a : b, a < b ? b : a);
    return with_sign(program, product, minus_a != minus_b);
}

node_t node_div(program_t *program, node_t a, node_t b) {
    if (node_is_zero(program, b))
        return program_instruction(program, OP_DIV, a, b);
    if (node_is_zero(program, a))
        return a;
    if (program->code[b].op == OP_CONST) {
        const node_t inverse = fold(program, fmpq_div, node_integer(program, 1), b);
        if (inverse != NO_NODE)
            return node_mul(program, a, inverse);
    }
    const bool minus_a = node_strip_sign(program, &a), minus_b = node_strip_sign(program, &b);
    return with_sign(program, program_instruction(program, OP_DIV, a, b), minus_a != minus_b);
}

node_t node_pow(program_t *program, node_t base, long exponent) {
    if (exponent == 0)
        return node_integer(program, 1);
    if (exponent < 0)
        return node_div(program, node_integer(program, 1), node_pow(program, base, -exponent));
    if (exponent % 2 == 1)
        return node_mul(program, node_pow(program, base, exponent - 1), base);
    const node_t root = node_pow(program, base, exponent / 2);
    return node_mul(program, root, root);
}

node_t node_sqrt(program_t *program, node_t a) {
    if (node_is_zero(program, a) || node_is_one(program, a))
        return a;
    return program_instruction(program, OP_SQRT, a, 0);
}

node_t node_log(program_t *program, node_t a) {
    if (node_is_one(program, a))
        return node_integer(program, 0);
    return program_instruction(program, OP_LOG, a, 0);
}

node_t node_exp(program_t *program, node_t a) {
    if (node_is_zero(program, a))
        return node_integer(program, 1);
    return program_instruction(program, OP_EXP, a, 0);
}

node_t node_dilog(program_t *program, node_t a) {
    return node_is_zero(program, a) ? a : program_instruction(program, OP_DILOG, a, 0);
}

node_t node_apply(program_t *program, op_t op, node_t a, node_t b) {
    static node_t (*const unary[])(program_t *, node_t) = {[OP_NEG] = node_neg,
                                                           [OP_SQRT] = node_sqrt,
                                                           [OP_LOG] = node_log,
                                                           [OP_EXP] = node_exp,
                                                           [OP_DILOG] = node_dilog};
    static node_t (*const binary[])(program_t *, node_t, node_t) = {
        [OP_ADD] = node_add, [OP_SUB] = node_sub, [OP_MUL] = node_mul, [OP_DIV] = node_div};
    if (op_arity(op) == 0)
        return node_pi(program);
    return op_arity(op) == 1 ? unary[op](program, a) : binary[op](program, a, b);
}
