#include "limits/numeric/oddities.h"

#include <math.h>

enum { NEIGHBOURS = 3 }; /* on each side */

/* A jump is at least this much of the value, and so many times what four parabolas through its
 * neighbours differ by. Round-off does that about once in 1e9 values. */
static const double LEAST_JUMP = 1e-6, CONTRAST = 1000;

void oddity_add(oddity_t *oddity, side_t side, double smallest, const quadruple_t *momenta) {
    if (oddity->count++)
        return;
    oddity->side = side;
    oddity->smallest = smallest;
    oddity->has_momenta = momenta != NULL;
    for (int i = 0; momenta && i < 4 * PROCESS_MAX_PARTICLES; i++)
        oddity->momenta[i] = (double)momenta[i];
}

/* The parabola in lambda through three steps, at step 0. */
static double foretell(const double *values, const int *steps, double ratio) {
    double sum = 0;
    for (int i = 0; i < 3; i++) {
        double term = values[steps[i]];
        for (int j = 0; j < 3; j++)
            if (j != i)
                term *= (1 - pow(ratio, steps[j])) / (pow(ratio, steps[i]) - pow(ratio, steps[j]));
        sum += term;
    }
    return sum;
}

/* The value over what it should be, or 1. A cut's edge is no jump: the values do not come back. */
static double jump_at(const double *values, double ratio) {
    static const int steps[2 * NEIGHBOURS] = {-3, -2, -1, 1, 2, 3};
    const double expected = foretell(values, steps + 1, ratio), miss = fabs(*values - expected);
    bool jumps = expected != 0 && miss > LEAST_JUMP * fabs(expected);
    for (int first = 0; jumps && first + 3 <= 2 * NEIGHBOURS; first++)
        jumps = CONTRAST * fabs(foretell(values, steps + first, ratio) - expected) < miss;
    return jumps ? *values / expected : 1;
}

static void search_side(oddities_t *oddities, const ladder_t *ladder, const ladder_shape_t *shape,
                        side_t side, int azimuth) {
    double values[LADDER_STEPS];
    for (int k = 0; k < LADDER_STEPS; k++)
        values[k] = pow(ladder_lambda(shape, k), shape->power) *
                    (double)(side == SIDE_REAL ? ladder->real : ladder->subtraction)[k][azimuth];
    for (int k = 0; k < LADDER_STEPS; k++) {
        const quadruple_t *momenta =
            ladder->momenta ? ladder->momenta[k * shape->azimuths + azimuth] : NULL;
        const bool deep = ladder->smallest[k] < LOWEST_CUT_OFF;
        if (!isfinite(values[k])) {
            oddity_add(deep ? &oddities->deep_not_finite : &oddities->not_finite, side,
                       ladder->smallest[k], momenta);
            continue;
        }
        const double factor = deep || k < NEIGHBOURS || k >= LADDER_STEPS - NEIGHBOURS
                                  ? 1
                                  : jump_at(values + k, shape->ratio);
        if (factor != 1 && !oddities->jumps.count)
            oddities->jumps.factor = factor;
        if (factor != 1)
            oddity_add(&oddities->jumps, side, ladder->smallest[k], momenta);
    }
}

void oddities_find(oddities_t *oddities, const ladder_t *ladder, const ladder_shape_t *shape) {
    for (int azimuth = 0; azimuth < shape->azimuths; azimuth++) {
        search_side(oddities, ladder, shape, SIDE_REAL, azimuth);
        search_side(oddities, ladder, shape, SIDE_SUBTRACTION, azimuth);
    }
}
