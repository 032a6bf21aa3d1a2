#include "core/backend/bigfloat.h"

#include "core/base/memory.h"

static mpfr_ptr floats_new(size_t count, mpfr_prec_t bits) {
    mpfr_ptr floats = memory_zeroed(count, sizeof(mpfr_t));
    for (size_t i = 0; i < count; i++)
        mpfr_init2(floats + i, bits);
    return floats;
}

static void floats_free(mpfr_ptr floats, size_t count) {
    for (size_t i = 0; i < count; i++)
        mpfr_clear(floats + i);
    free(floats);
}

void bigfloat_run_init(bigfloat_run_t *run, const program_t *program, mpfr_prec_t bits) {
    *run = (bigfloat_run_t){program, floats_new(program->input_count, bits),
                            floats_new(program->length, bits)};
    for (node_t i = 0; i < program->length; i++) {
        if (program->code[i].op == OP_CONST)
            fmpq_get_mpfr(run->values + i, program_constant_value(program, i), MPFR_RNDN);
        else if (program->code[i].op == OP_PI)
            mpfr_const_pi(run->values + i, MPFR_RNDN);
    }
}

void bigfloat_run_clear(bigfloat_run_t *run) {
    floats_free(run->inputs, run->program->input_count);
    floats_free(run->values, run->program->length);
}

static void step(mpfr_ptr result, instruction_t in, mpfr_srcptr v, mpfr_srcptr inputs) {
    switch (in.op) {
    case OP_INPUT:
        mpfr_set(result, inputs + in.a, MPFR_RNDN);
        break;
    case OP_CONST:
    case OP_PI:
        break;
    case OP_NEG:
        mpfr_neg(result, v + in.a, MPFR_RNDN);
        break;
    case OP_SQRT:
        mpfr_sqrt(result, v + in.a, MPFR_RNDN);
        break;
    case OP_LOG:
        mpfr_log(result, v + in.a, MPFR_RNDN);
        break;
    case OP_EXP:
        mpfr_exp(result, v + in.a, MPFR_RNDN);
        break;
    case OP_ADD:
        mpfr_add(result, v + in.a, v + in.b, MPFR_RNDN);
        break;
    case OP_SUB:
        mpfr_sub(result, v + in.a, v + in.b, MPFR_RNDN);
        break;
    case OP_MUL:
        mpfr_mul(result, v + in.a, v + in.b, MPFR_RNDN);
        break;
    case OP_DIV:
        mpfr_div(result, v + in.a, v + in.b, MPFR_RNDN);
        break;
    }
}

/* Why instruction `in` gave no number although its operands were numbers. */
static run_status_t cause(instruction_t in, mpfr_srcptr v) {
    if (in.op == OP_SQRT || in.op == OP_LOG)
        return mpfr_zero_p(v + in.a) ? RUN_SINGULAR : RUN_COMPLEX;
    return in.op == OP_DIV && mpfr_zero_p(v + in.b) ? RUN_SINGULAR : RUN_TOO_LARGE;
}

run_status_t bigfloat_run(bigfloat_run_t *run) {
    const program_t *program = run->program;
    for (size_t i = 0; i < program->length; i++) {
        mpfr_ptr result = run->values + i;
        step(result, program->code[i], run->values, run->inputs);
        if (mpfr_nan_p(result) || mpfr_inf_p(result))
            return cause(program->code[i], run->values);
    }
    return RUN_OK;
}

mpfr_srcptr bigfloat_output(const bigfloat_run_t *run, size_t index) {
    return run->values + run->program->outputs[index];
}
