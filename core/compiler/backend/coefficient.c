#include "core/compiler/backend/coefficient.h"

#include "core/compiler/backend/ball.h"
#include "core/compiler/backend/double.h"
#include "core/compiler/backend/rational.h"

#include <math.h>

/* Past this a proof would take minutes, and the numerical scan has to do alone. */
enum { MAX_EXACT_BITS = 1 << 18 };

void coefficient_init(coefficient_t *c) {
    c->inexact = false;
    fmpq_init(c->rational);
    arb_init(c->ball);
}

void coefficient_clear(coefficient_t *c) {
    fmpq_clear(c->rational);
    arb_clear(c->ball);
}

bool coefficient_is_zero(const coefficient_t *c) {
    return !c->inexact && fmpq_is_zero(c->rational);
}

static void get_ball(arb_t ball, const coefficient_t *c) {
    if (c->inexact)
        arb_set(ball, c->ball);
    else
        arb_set_fmpq(ball, c->rational, COEFFICIENT_BITS);
}

double coefficient_to_double(const coefficient_t *c) {
    return c->inexact ? arf_get_d(arb_midref(c->ball), ARF_RND_NEAR)
                      : double_from_rational(c->rational);
}

static void round_to_zero(coefficient_t *result, const arb_t summand, exactness_t *exactness) {
    const double bound = arb_is_zero(result->ball)
                             ? -INFINITY
                             : ball_log10_bound(result->ball) - ball_log10(summand);
    if (!(bound < -COEFFICIENT_ZERO_BITS * log10(2.0))) {
        exactness->status = RUN_UNDECIDED;
    } else if (isfinite(bound)) {
        exactness->log10_bound = exactness->rounded ? fmax(exactness->log10_bound, bound) : bound;
        exactness->rounded = true;
    }
    result->inexact = false;
    fmpq_zero(result->rational);
}

static void apply_to_balls(coefficient_t *result, op_t op, const coefficient_t *a,
                           const coefficient_t *b, exactness_t *exactness) {
    arb_t x, y;
    arb_init(x);
    arb_init(y);
    get_ball(x, a);
    if (op_arity(op) == 2)
        get_ball(y, b);
    exactness->status = ball_apply(result->ball, op, x, y, COEFFICIENT_BITS);
    result->inexact = true;
    if (exactness->status == RUN_OK && arb_contains_zero(result->ball))
        round_to_zero(result, x, exactness);
    arb_clear(x);
    arb_clear(y);
}

void coefficient_apply(coefficient_t *result, op_t op, const coefficient_t *a,
                       const coefficient_t *b, exactness_t *exactness) {
    if (exactness->status != RUN_OK)
        return;
    if (op_arity(op) < 2)
        b = a;
    if (!a->inexact && !b->inexact) {
        exactness->cost += rational_cost_of(a->rational, b->rational);
        const run_status_t status = rational_apply(result->rational, op, a->rational, b->rational);
        if (status != RUN_IRRATIONAL) {
            result->inexact = false;
            exactness->status =
                fmpq_height_bits(result->rational) > MAX_EXACT_BITS ? RUN_TOO_LARGE : status;
            return;
        }
    }
    apply_to_balls(result, op, a, b, exactness);
}
