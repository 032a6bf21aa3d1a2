#include "core/compiler/backend/sharp.h"

#include "core/base/memory.h"
#include "core/compiler/backend/ball.h"
#include "core/compiler/backend/rational.h"

#include <math.h>

enum { MAX_EXACT_BITS = 1 << 28 }; /* of all exact values together */

/* A value made of rationals by arithmetic and square roots is a quotient of algebraic integers.
 * If `upper` and `lower` are log2 of bounds on all conjugates of the two, and there are k roots,
 * then the norm of the first is 0 or at least 1. So the value is zero, or its size is at least
 * 2^-((2^k - 1) upper + lower). Both are infinite once pi, log, exp or Li2 has entered. */
typedef struct {
    double upper, lower;
} height_t;

typedef struct {
    bool exact;
    fmpq_t rational;
    arb_t ball;
    height_t height;
} cell_t;

struct sharp {
    const program_t *program;
    cell_t *cells; /* one per instruction */
    bool overflowed;
    size_t exact_bits;
    double cost; /* of the exact arithmetic so far */
};

static void make_exact(sharp_t *sharp, cell_t *cell) {
    cell->exact = true;
    cell->height = (height_t){(double)fmpz_bits(fmpq_numref(cell->rational)),
                              (double)fmpz_bits(fmpq_denref(cell->rational))};
    sharp->exact_bits += (size_t)(cell->height.upper + cell->height.lower);
}

/* A failure is left for the balls to find again: an exact zero or sign is one there too. */
static void try_exactly(sharp_t *sharp, size_t index) {
    const instruction_t in = sharp->program->code[index];
    cell_t *cell = sharp->cells + index;
    const cell_t *a = sharp->cells + in.a, *b = op_arity(in.op) == 2 ? sharp->cells + in.b : a;
    if (in.op == OP_PI || !a->exact || !b->exact)
        return;
    sharp->cost += rational_cost_of(a->rational, b->rational);
    const run_status_t status =
        sharp->exact_bits > MAX_EXACT_BITS || sharp->cost > RATIONAL_MAX_COST
            ? RUN_TOO_LARGE
            : rational_apply(cell->rational, in.op, a->rational, b->rational);
    sharp->overflowed |= status == RUN_TOO_LARGE;
    if (status == RUN_OK)
        make_exact(sharp, cell);
    else
        fmpq_zero(cell->rational);
}

sharp_t *sharp_new(const program_t *program, const fmpq *inputs) {
    sharp_t *sharp = NEW(sharp_t, 1);
    *sharp = (sharp_t){.program = program, .cells = NEW(cell_t, program->length)};
    for (size_t i = 0; i < program->length; i++) {
        const instruction_t in = program->code[i];
        cell_t *cell = sharp->cells + i;
        fmpq_init(cell->rational);
        arb_init(cell->ball);
        if (in.op == OP_INPUT || in.op == OP_CONST) {
            fmpq_set(cell->rational, (in.op == OP_INPUT ? inputs : program->constants) + in.a);
            make_exact(sharp, cell);
        } else {
            try_exactly(sharp, i);
        }
    }
    return sharp;
}

void sharp_free(sharp_t *sharp) {
    for (size_t i = 0; i < sharp->program->length; i++) {
        fmpq_clear(sharp->cells[i].rational);
        arb_clear(sharp->cells[i].ball);
    }
    free(sharp->cells);
    free(sharp);
}

static height_t height_after(op_t op, height_t a, height_t b) {
    switch (op) {
    case OP_NEG:
        return a;
    case OP_SQRT: /* sqrt(x/y) = sqrt(x y)/y */
        return (height_t){(a.upper + a.lower) / 2, a.lower};
    case OP_ADD:
    case OP_SUB:
        return (height_t){fmax(a.upper + b.lower, a.lower + b.upper) + 1, a.lower + b.lower};
    case OP_MUL:
        return (height_t){a.upper + b.upper, a.lower + b.lower};
    case OP_DIV:
        return (height_t){a.upper + b.lower, a.lower + b.upper};
    default:
        return (height_t){INFINITY, INFINITY};
    }
}

/* The bound is worked out in double, so it gets a margin of 8 bits. */
static bool is_provably_zero(const cell_t *cell, int roots) {
    if (!arb_contains_zero(cell->ball))
        return false;
    const double gap = ldexp(cell->height.upper, roots) + cell->height.lower;
    return arb_is_zero(cell->ball) || ball_log10_bound(cell->ball) < -(gap + 8) * log10(2.0);
}

static run_status_t enclose(sharp_t *sharp, size_t index, int roots, slong bits) {
    const instruction_t in = sharp->program->code[index];
    cell_t *cell = sharp->cells + index;
    const cell_t *a = sharp->cells + in.a, *b = op_arity(in.op) == 2 ? sharp->cells + in.b : a;
    const run_status_t status = ball_apply(cell->ball, in.op, a->ball, b->ball, bits);
    cell->height = height_after(in.op, a->height, b->height);
    if (status == RUN_OK && is_provably_zero(cell, roots)) {
        arb_zero(cell->ball);
        make_exact(sharp, cell);
    }
    return status;
}

run_status_t sharp_run(sharp_t *sharp, slong bits) {
    run_status_t status = RUN_OK;
    int roots = 0;
    for (size_t i = 0; i < sharp->program->length && status == RUN_OK; i++) {
        cell_t *cell = sharp->cells + i;
        if (!cell->exact) /* an operand may have proved to be zero */
            try_exactly(sharp, i);
        roots += !cell->exact && sharp->program->code[i].op == OP_SQRT;
        if (cell->exact)
            arb_set_fmpq(cell->ball, cell->rational, bits);
        else
            status = enclose(sharp, i, roots, bits);
    }
    return status;
}

const fmpq *sharp_rational(const sharp_t *sharp, size_t index) {
    const cell_t *cell = sharp->cells + sharp->program->outputs[index];
    return cell->exact ? cell->rational : NULL;
}

arb_srcptr sharp_ball(const sharp_t *sharp, size_t index) {
    return sharp->cells[sharp->program->outputs[index]].ball;
}

bool sharp_overflowed(const sharp_t *sharp) {
    return sharp->overflowed;
}
