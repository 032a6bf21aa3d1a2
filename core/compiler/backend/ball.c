#include "core/compiler/backend/ball.h"

#include <math.h>

/* Beyond 2^(2^30) a value has no use here, and its exponent alone could fill the memory. */
enum { MAX_EXPONENT = 1 << 30 };

void ball_run_init(ball_run_t *run, const program_t *program) {
    *run = (ball_run_t){program, _arb_vec_init((slong)program->input_count + 1),
                        _arb_vec_init((slong)program->length + 1)};
}

void ball_run_clear(ball_run_t *run) {
    _arb_vec_clear(run->inputs, (slong)run->program->input_count + 1);
    _arb_vec_clear(run->values, (slong)run->program->length + 1);
}

static run_status_t domain(op_t op, const arb_t a, const arb_t b) {
    if (op == OP_DIV && arb_contains_zero(b))
        return arb_is_zero(b) ? RUN_SINGULAR : RUN_UNDECIDED;
    if ((op != OP_SQRT && op != OP_LOG) || arb_is_positive(a))
        return RUN_OK;
    if (arb_is_zero(a))
        return op == OP_SQRT ? RUN_OK : RUN_SINGULAR;
    return arb_is_negative(a) ? RUN_COMPLEX : RUN_UNDECIDED;
}

/* Arb gives up on a ball about the branch point. There |Re Li2(1 + d) - zeta2| <= 4 sqrt|d|. */
static void dilog_about_one(arb_t result, const arb_t a, slong bits) {
    mag_t error;
    mag_init(error);
    arb_sub_ui(result, a, 1, bits);
    arb_get_mag(error, result);
    mag_sqrt(error, error);
    mag_mul_2exp_si(error, error, 2);
    arb_zeta_ui(result, 2, bits);
    arb_add_error_mag(result, error);
    mag_clear(error);
}

static void real_dilog(arb_t result, const arb_t a, slong bits) {
    acb_t z;
    acb_init(z);
    acb_set_arb(z, a);
    acb_hypgeom_dilog(z, z, bits);
    arb_swap(result, acb_realref(z));
    acb_clear(z);
}

run_status_t ball_apply(arb_t result, op_t op, const arb_t a, const arb_t b, slong bits) {
    const run_status_t status = domain(op, a, b);
    if (status != RUN_OK)
        return status;
    switch (op) {
    case OP_NEG:
        arb_neg(result, a);
        break;
    case OP_SQRT:
        arb_sqrt(result, a, bits);
        break;
    case OP_LOG:
        arb_log(result, a, bits);
        break;
    case OP_EXP:
        arb_exp(result, a, bits);
        break;
    case OP_DILOG:
        (arb_contains_si(a, 1) ? dilog_about_one : real_dilog)(result, a, bits);
        break;
    case OP_ADD:
        arb_add(result, a, b, bits);
        break;
    case OP_SUB:
        arb_sub(result, a, b, bits);
        break;
    case OP_MUL:
        arb_mul(result, a, b, bits);
        break;
    case OP_DIV:
        arb_div(result, a, b, bits);
        break;
    default:
        arb_const_pi(result, bits);
    }
    const fmpz exponent = ARF_EXP(arb_midref(result));
    if (exponent > MAX_EXPONENT || exponent < -MAX_EXPONENT)
        return RUN_TOO_LARGE;
    return arb_is_finite(result) ? RUN_OK : RUN_UNDECIDED;
}

run_status_t ball_run(ball_run_t *run, slong bits) {
    const program_t *program = run->program;
    arb_ptr v = run->values;
    run_status_t status = RUN_OK;
    for (size_t i = 0; i < program->length && status == RUN_OK; i++) {
        const instruction_t in = program->code[i];
        if (in.op == OP_INPUT)
            arb_set(v + i, run->inputs + in.a);
        else if (in.op == OP_CONST)
            arb_set_fmpq(v + i, program->constants + in.a, bits);
        else
            status = ball_apply(v + i, in.op, v + in.a, v + in.b, bits);
    }
    return status;
}

arb_srcptr ball_output(const ball_run_t *run, size_t index) {
    return run->values + run->program->outputs[index];
}

double ball_log10(const arb_t value) {
    const arb_struct midpoint = {.mid = *arb_midref(value)}; /* a shallow copy, of radius zero */
    return ball_log10_bound(&midpoint);
}

double ball_log10_bound(const arb_t value) {
    if (!arb_is_finite(value))
        return INFINITY;
    if (arb_is_zero(value))
        return -INFINITY;
    mag_t magnitude;
    mag_init(magnitude);
    arb_get_mag(magnitude, value);
    const double result = log10(ldexp((double)MAG_MAN(magnitude), -MAG_BITS)) +
                          fmpz_get_d(MAG_EXPREF(magnitude)) * log10(2.0);
    mag_clear(magnitude);
    return result;
}
