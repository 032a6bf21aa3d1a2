#include "core/compiler/backend/rational.h"

#include "core/compiler/program/compose.h"

#include <math.h>

/* GMP's gcd goes about as limbs^(3/2), from ten limbs to 100000. */
double rational_cost(size_t bits) {
    const double limbs = 1 + (double)bits / 64;
    return limbs * sqrt(limbs);
}

double rational_cost_of(const fmpq_t a, const fmpq_t b) {
    return rational_cost(FLINT_MAX(fmpq_height_bits(a), fmpq_height_bits(b)));
}

void rational_from_double(fmpq_t result, double value) {
    arf_t exact;
    arf_init(exact);
    arf_set_d(exact, value);
    arf_get_fmpq(result, exact);
    arf_clear(exact);
}

static run_status_t square_root(fmpq_t result, const fmpq_t a) {
    if (fmpq_sgn(a) < 0)
        return RUN_COMPLEX;
    if (!fmpz_is_square(fmpq_numref(a)) || !fmpz_is_square(fmpq_denref(a)))
        return RUN_IRRATIONAL;
    fmpz_sqrt(fmpq_numref(result), fmpq_numref(a));
    fmpz_sqrt(fmpq_denref(result), fmpq_denref(a));
    return RUN_OK;
}

static run_status_t logarithm(fmpq_t result, const fmpq_t a) {
    if (fmpq_sgn(a) <= 0)
        return fmpq_is_zero(a) ? RUN_SINGULAR : RUN_COMPLEX;
    if (!fmpq_is_one(a))
        return RUN_IRRATIONAL;
    fmpq_zero(result);
    return RUN_OK;
}

run_status_t rational_apply(fmpq_t result, op_t op, const fmpq_t a, const fmpq_t b) {
    switch (op) {
    case OP_NEG:
        fmpq_neg(result, a);
        break;
    case OP_SQRT:
        return square_root(result, a);
    case OP_LOG:
        return logarithm(result, a);
    case OP_EXP:
        if (!fmpq_is_zero(a))
            return RUN_IRRATIONAL;
        fmpq_one(result);
        break;
    case OP_DILOG:
        if (!fmpq_is_zero(a))
            return RUN_IRRATIONAL;
        fmpq_zero(result);
        break;
    case OP_ADD:
        fmpq_add(result, a, b);
        break;
    case OP_SUB:
        fmpq_sub(result, a, b);
        break;
    case OP_MUL:
        fmpq_mul(result, a, b);
        break;
    case OP_DIV:
        if (fmpq_is_zero(b))
            return RUN_SINGULAR;
        fmpq_div(result, a, b);
        break;
    default:
        return RUN_IRRATIONAL;
    }
    return fmpq_height_bits(result) > RATIONAL_MAX_BITS ? RUN_TOO_LARGE : RUN_OK;
}

run_status_t rational_run(fmpq *outputs, const program_t *program, const fmpq *inputs) {
    bool *live = program_live(program, program->outputs, program->output_count);
    fmpq *v = _fmpq_vec_init((slong)program->length + 1);
    run_status_t status = RUN_OK;
    double cost = 0;
    for (size_t i = 0; i < program->length && status == RUN_OK; i++) {
        const instruction_t in = program->code[i];
        if (!live[i])
            continue;
        if (in.op == OP_INPUT || in.op == OP_CONST)
            fmpq_set(v + i, (in.op == OP_INPUT ? inputs : program->constants) + in.a);
        else if ((cost += rational_cost_of(v + in.a, v + in.b)) > RATIONAL_MAX_COST)
            status = RUN_TOO_LARGE;
        else
            status = rational_apply(v + i, in.op, v + in.a, v + in.b);
    }
    for (size_t i = 0; i < program->output_count && status == RUN_OK; i++)
        fmpq_set(outputs + i, v + program->outputs[i]);
    _fmpq_vec_clear(v, (slong)program->length + 1);
    free(live);
    return status;
}

node_t rational_node(program_t *program, double value) {
    fmpq_t exact;
    fmpq_init(exact);
    rational_from_double(exact, value);
    const node_t node = program_constant(program, exact);
    fmpq_clear(exact);
    return node;
}
