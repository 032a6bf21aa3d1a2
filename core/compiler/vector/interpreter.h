/* The interpreter of tapes, compiled once for each instruction set: see lanes.h. Each step works on
 * a whole slot of points, which spreads the cost of choosing it. */
#ifndef CORE_COMPILER_VECTOR_INTERPRETER_H
#define CORE_COMPILER_VECTOR_INTERPRETER_H

#include "core/compiler/vector/dd.h"
#include "core/compiler/vector/kernel.h"
#include "core/compiler/vector/logarithms.h"

#include <string.h>

/* In double-double a slot holds its high parts, then its low parts. */
enum { HALF = SLOT_DOUBLES / 2 };

#define EACH_VECTOR(end) _Pragma("GCC unroll 8") for (int k = 0; k < (end); k += LANES)
#define A lanes_load(a + k)
#define B lanes_load(b + k)
#define DOUBLE_STEP(op, value)                                                                     \
    case op:                                                                                       \
        EACH_VECTOR(SLOT_DOUBLES) lanes_store(to + k, value);                                      \
        break

/* Not inlined, so that their constants do not take the registers of the common steps. */
LANES_APART void double_logarithms(step_op_t op, double *to, const double *a) {
    for (int k = 0; k < SLOT_DOUBLES; k += LANES)
        lanes_store(to + k, op == STEP_LOG ? lanes_log(A) : lanes_dilog(A));
}

LANES_INLINE void double_step(const step_t *step, double *slots, double *const *out,
                              const double *const *in, size_t first) {
    double *to = slots + (size_t)step->to * SLOT_DOUBLES;
    const double *a = slots + (size_t)step->a * SLOT_DOUBLES;
    const double *b = step->op == STEP_LOAD  ? in[step->b] + first
                      : step->op >= STEP_ADD ? slots + (size_t)step->b * SLOT_DOUBLES
                                             : a;
    const double constant = step->constant[0];
    switch (step->op) {
        DOUBLE_STEP(STEP_LOAD, B);
        DOUBLE_STEP(STEP_CONSTANT, lanes_of(constant));
    case STEP_SCALE:
        DOUBLE_STEP(STEP_TIMES, A * constant);
        DOUBLE_STEP(STEP_RECIPROCAL, lanes_reciprocal(A));
        DOUBLE_STEP(STEP_SQRT, lanes_sqrt(A));
        DOUBLE_STEP(STEP_ADD, A + B);
        DOUBLE_STEP(STEP_SUB, A - B);
        DOUBLE_STEP(STEP_MUL, A * B);
        DOUBLE_STEP(STEP_DIV, A / B);
    case STEP_STORE:
        memcpy(out[step->b] + first, a, SLOT_DOUBLES * sizeof *a);
        break;
    case STEP_LOG:
    case STEP_DILOG:
        double_logarithms(step->op, to, a);
        break;
    case STEP_EXP:
        for (int k = 0; k < SLOT_DOUBLES; k++)
            to[k] = exp(a[k]);
        break;
    }
}

#undef A
#undef B
#define A pair_load(a + k, a + HALF + k)
#define B pair_load(b + k, b + HALF + k)
#define PAIR_STEP(op, value)                                                                       \
    case op:                                                                                       \
        if (step->normalise)                                                                       \
            EACH_VECTOR(HALF) pair_store(to + k, to + HALF + k, pair_normal(value));               \
        else                                                                                       \
            EACH_VECTOR(HALF) pair_store(to + k, to + HALF + k, value);                            \
        break

LANES_APART void pair_logarithms(step_op_t op, double *to, const double *a) {
    for (int k = 0; k < HALF; k += LANES)
        pair_store(to + k, to + HALF + k, op == STEP_LOG ? pair_log(A) : pair_dilog(A));
}

LANES_INLINE void pair_step(const step_t *step, double *slots, double *const *out,
                            const double *const *in, size_t first) {
    double *to = slots + (size_t)step->to * SLOT_DOUBLES;
    const double *a = slots + (size_t)step->a * SLOT_DOUBLES;
    const double *b = slots + (step->op >= STEP_ADD ? (size_t)step->b * SLOT_DOUBLES : 0);
    const double high = step->constant[0], low = step->constant[1];
    const size_t column = 2 * (size_t)step->b;
    switch (step->op) {
        PAIR_STEP(STEP_CONSTANT, pair_of(high, low));
        PAIR_STEP(STEP_SCALE, pair_scale(A, high));
        PAIR_STEP(STEP_TIMES, pair_mul(A, pair_of(high, low)));
        PAIR_STEP(STEP_RECIPROCAL, pair_reciprocal(A));
        PAIR_STEP(STEP_SQRT, pair_sqrt(A));
        PAIR_STEP(STEP_ADD, pair_add(A, B));
        PAIR_STEP(STEP_SUB, pair_sub(A, B));
        PAIR_STEP(STEP_MUL, pair_mul(A, B));
        PAIR_STEP(STEP_DIV, pair_div(A, B));
    case STEP_LOAD:
        memcpy(to, in[column] + first, HALF * sizeof *a);
        memcpy(to + HALF, in[column + 1] + first, HALF * sizeof *a);
        break;
    case STEP_STORE:
        memcpy(out[column] + first, a, HALF * sizeof *a);
        memcpy(out[column + 1] + first, a + HALF, HALF * sizeof *a);
        break;
    case STEP_LOG:
    case STEP_DILOG:
        pair_logarithms(step->op, to, a);
        break;
    case STEP_EXP:
        memmove(to, a, SLOT_DOUBLES * sizeof *a);
        for (int k = 0; k < HALF; k++)
            dd_apply(to + k, to + HALF + k, mpfr_exp);
        break;
    }
}

LANES_TARGET static void interpret_double(const tape_t *tape, double *slots, double *const *out,
                                          const double *const *in, size_t count) {
    for (size_t first = 0; first < count; first += SLOT_DOUBLES)
        for (size_t i = 0; i < tape->length; i++)
            double_step(tape->steps + i, slots, out, in, first);
    lanes_end();
}

LANES_TARGET static void interpret_pairs(const tape_t *tape, double *slots, double *const *out,
                                         const double *const *in, size_t count) {
    for (size_t first = 0; first < count; first += HALF)
        for (size_t i = 0; i < tape->length; i++)
            pair_step(tape->steps + i, slots, out, in, first);
    lanes_end();
}

#endif
