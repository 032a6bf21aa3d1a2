#include "core/compiler/backend/ratfun.h"

#include "core/base/memory.h"
#include "core/compiler/backend/rational.h"
#include "core/compiler/program/compose.h"

/* Of a numerator or a denominator. They are chosen to bound the time of FLINT's gcd. */
enum { MAX_TERMS = 20000, MAX_DEGREE = 200, MAX_BITS = 1 << 16 };

fmpz_mpoly_q_struct *ratfun_vec_init(size_t count, const fmpz_mpoly_ctx_t ring) {
    fmpz_mpoly_q_struct *vector = NEW(fmpz_mpoly_q_struct, count);
    for (size_t i = 0; i < count; i++)
        fmpz_mpoly_q_init(vector + i, ring);
    return vector;
}

void ratfun_vec_clear(fmpz_mpoly_q_struct *vector, size_t count, const fmpz_mpoly_ctx_t ring) {
    for (size_t i = 0; i < count; i++)
        fmpz_mpoly_q_clear(vector + i, ring);
    free(vector);
}

static bool too_large(const fmpz_mpoly_t polynomial, const fmpz_mpoly_ctx_t ring) {
    return fmpz_mpoly_length(polynomial, ring) > MAX_TERMS ||
           fmpz_mpoly_total_degree_si(polynomial, ring) > MAX_DEGREE ||
           labs(fmpz_mpoly_max_bits(polynomial)) > MAX_BITS;
}

static size_t bits_of(const fmpz_mpoly_q_t f) {
    return (size_t)FLINT_MAX(labs(fmpz_mpoly_max_bits(fmpz_mpoly_q_numref(f))),
                             labs(fmpz_mpoly_max_bits(fmpz_mpoly_q_denref(f))));
}

/* In the units of rational_cost, and known before the work: term by term, each numerator meets the
 * other denominator, in a product or in a gcd, and in a product the numerators meet too. */
static double cost_of(op_t op, const fmpz_mpoly_q_t a, const fmpz_mpoly_q_t b) {
    const double above_a = (double)fmpz_mpoly_q_numref(a)->length;
    const double below_a = (double)fmpz_mpoly_q_denref(a)->length;
    const double above_b = (double)fmpz_mpoly_q_numref(b)->length;
    const double below_b = (double)fmpz_mpoly_q_denref(b)->length;
    const double pairs = above_a * below_b + above_b * below_a + below_a * below_b +
                         (op == OP_MUL || op == OP_DIV ? above_a * above_b : 0);
    return (op == OP_NEG ? above_a : pairs) * rational_cost(FLINT_MAX(bits_of(a), bits_of(b)));
}

static run_status_t apply(fmpz_mpoly_q_t result, op_t op, const fmpz_mpoly_q_t a,
                          const fmpz_mpoly_q_t b, const fmpz_mpoly_ctx_t ring) {
    if (op == OP_NEG)
        fmpz_mpoly_q_neg(result, a, ring);
    else if (op == OP_ADD)
        fmpz_mpoly_q_add(result, a, b, ring);
    else if (op == OP_SUB)
        fmpz_mpoly_q_sub(result, a, b, ring);
    else if (op == OP_MUL)
        fmpz_mpoly_q_mul(result, a, b, ring);
    else if (op != OP_DIV)
        return RUN_IRRATIONAL;
    else if (fmpz_mpoly_q_is_zero(b, ring))
        return RUN_SINGULAR;
    else
        fmpz_mpoly_q_div(result, a, b, ring);
    const bool overgrown = too_large(fmpz_mpoly_q_numref(result), ring) ||
                           too_large(fmpz_mpoly_q_denref(result), ring);
    return overgrown ? RUN_TOO_LARGE : RUN_OK;
}

run_status_t ratfun_run(fmpz_mpoly_q_struct *outputs, const program_t *program,
                        const fmpz_mpoly_q_struct *inputs, const fmpz_mpoly_ctx_t ring) {
    bool *live = program_live(program, program->outputs, program->output_count);
    fmpz_mpoly_q_struct *v = ratfun_vec_init(program->length, ring);
    run_status_t status = RUN_OK;
    double cost = 0;
    for (size_t i = 0; i < program->length && status == RUN_OK; i++) {
        const instruction_t in = program->code[i];
        if (!live[i])
            continue;
        if (in.op == OP_INPUT && inputs)
            fmpz_mpoly_q_set(v + i, inputs + in.a, ring);
        else if (in.op == OP_INPUT)
            fmpz_mpoly_q_gen(v + i, in.a, ring);
        else if (in.op == OP_CONST)
            fmpz_mpoly_q_set_fmpq(v + i, program->constants + in.a, ring);
        else if ((cost += cost_of(in.op, v + in.a, v + in.b)) > RATIONAL_MAX_COST)
            status = RUN_TOO_LARGE;
        else
            status = apply(v + i, in.op, v + in.a, v + in.b, ring);
    }
    for (size_t i = 0; i < program->output_count && status == RUN_OK; i++)
        fmpz_mpoly_q_set(outputs + i, v + program->outputs[i], ring);
    ratfun_vec_clear(v, program->length, ring);
    free(live);
    return status;
}
