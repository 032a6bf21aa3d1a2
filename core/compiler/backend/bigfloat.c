#include "core/compiler/backend/bigfloat.h"

#include "core/base/memory.h"
#include "core/compiler/program/grouping.h"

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

/* An instruction that has work to do at each point, with its addresses worked out. */
struct bigfloat_step {
    op_t op;
    mpfr_ptr result;
    mpfr_srcptr a, b;
};

static node_t *order_of(const program_t *program) {
    enum { WINDOW = 512 }; /* a choice: wide, as every value has storage of its own anyway */
    task_t *tasks = NEW(task_t, program->length);
    for (size_t i = 0; i < program->length; i++) {
        const instruction_t in = program->code[i];
        tasks[i] = (task_t){(int)in.op, op_arity(in.op), {in.a, in.b}};
    }
    node_t *order = tasks_grouped(tasks, program->length, WINDOW);
    free(tasks);
    return order;
}

void bigfloat_run_init(bigfloat_run_t *run, const program_t *program, mpfr_prec_t bits) {
    *run = (bigfloat_run_t){program, floats_new(program->input_count, bits),
                            floats_new(program->length, bits),
                            NEW(bigfloat_step_t, program->length), 0};
    node_t *order = order_of(program);
    for (size_t k = 0; k < program->length; k++) {
        const node_t i = order[k];
        const instruction_t in = program->code[i];
        if (in.op == OP_CONST)
            fmpq_get_mpfr(run->values + i, program_constant_value(program, i), MPFR_RNDN);
        else if (in.op == OP_PI)
            mpfr_const_pi(run->values + i, MPFR_RNDN);
        else
            run->steps[run->step_count++] = (bigfloat_step_t){
                in.op, run->values + i, (in.op == OP_INPUT ? run->inputs : run->values) + in.a,
                run->values + in.b};
    }
    free(order);
}

void bigfloat_run_clear(bigfloat_run_t *run) {
    floats_free(run->inputs, run->program->input_count);
    floats_free(run->values, run->program->length);
    free(run->steps);
}

/* Tests in turn, the commonest first: processors predict these better than a jump table. */
static inline void take(const bigfloat_step_t *step) {
    static int (*const unary[])(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t) = {
        [OP_INPUT] = mpfr_set, [OP_NEG] = mpfr_neg, [OP_SQRT] = mpfr_sqrt,
        [OP_LOG] = mpfr_log,   [OP_EXP] = mpfr_exp, [OP_DILOG] = mpfr_li2};
    if (step->op == OP_MUL)
        mpfr_mul(step->result, step->a, step->b, MPFR_RNDN);
    else if (step->op == OP_ADD)
        mpfr_add(step->result, step->a, step->b, MPFR_RNDN);
    else if (step->op == OP_SUB)
        mpfr_sub(step->result, step->a, step->b, MPFR_RNDN);
    else if (step->op == OP_DIV)
        mpfr_div(step->result, step->a, step->b, MPFR_RNDN);
    else
        unary[step->op](step->result, step->a, MPFR_RNDN);
}

/* Why a step gave no number although its operands were numbers. */
static run_status_t cause(const bigfloat_step_t *step) {
    if (step->op == OP_SQRT || step->op == OP_LOG)
        return mpfr_zero_p(step->a) ? RUN_SINGULAR : RUN_COMPLEX;
    return step->op == OP_DIV && mpfr_zero_p(step->b) ? RUN_SINGULAR : RUN_TOO_LARGE;
}

run_status_t bigfloat_run(bigfloat_run_t *run) {
    const bigfloat_step_t *const end = run->steps + run->step_count;
    for (const bigfloat_step_t *step = run->steps; step < end; step++) {
        take(step);
        if (!mpfr_regular_p(step->result) && !mpfr_zero_p(step->result))
            return cause(step);
    }
    return RUN_OK;
}

mpfr_srcptr bigfloat_output(const bigfloat_run_t *run, size_t index) {
    return run->values + run->program->outputs[index];
}
