#include "limits/numeric/extrapolate.h"

#include "core/base/memory.h"
#include "limits/kinematics/richardson.h"

#include <math.h>
#include <string.h>

/* Five estimates seldom agree by chance, and beyond ten orders round-off outweighs the gain. */
enum { SPAN = 5, MAX_ORDER = 10 };

/* The powers first, first + step, ... Turning the azimuth by pi is lambda -> -lambda, so a sum over
 * opposite azimuths is even and a difference odd. Half powers come from FKS-like partitions. */
static const struct { double first, step; } families[] = {{2, 2}, {1, 1}, {1, 2}, {0.5, 0.5}};

/* Removes power number `order` of the family, counted from 1. */
static void remove_power(double column[SEQUENCE_STEPS], int family, int order, double ratio) {
    const double power = families[family].first + (order - 1) * families[family].step;
    richardson_remove(column, SEQUENCE_STEPS, order, pow(ratio, power));
}

static double span_mean(const double column[SEQUENCE_STEPS], int last) {
    double sum = 0;
    for (int k = last - SPAN + 1; k <= last; k++)
        sum += column[k];
    return sum / SPAN;
}

static double span_spread(const double column[SEQUENCE_STEPS], int last) {
    double least = column[last], most = column[last];
    for (int k = last - SPAN + 1; k < last; k++) {
        least = fmin(least, column[k]);
        most = fmax(most, column[k]);
    }
    return isfinite(span_mean(column, last)) ? most - least : INFINITY;
}

static bool uses_a_tie(const sequence_t *sequence, int first, int last) {
    for (int k = first; k <= last; k++)
        if (sequence->tied[k])
            return true;
    return false;
}

static void try_family(estimate_t best[SEQUENCE_STEPS], const sequence_t *sequence, int family) {
    sequence_t table = *sequence;
    for (int order = 0; order <= MAX_ORDER; order++) {
        if (order) {
            remove_power(table.values, family, order, sequence->ratio);
            remove_power(table.guard, family, order, sequence->ratio);
        }
        for (int last = order + SPAN - 1; last < SEQUENCE_STEPS; last++) {
            double error = span_spread(table.values, last);
            if (error < best[last].error && uses_a_tie(sequence, last - SPAN + 1 - order, last))
                error = fmax(error, span_spread(table.guard, last));
            if (error < best[last].error)
                best[last] =
                    (estimate_t){span_mean(table.values, last), error, family, order, last};
        }
    }
}

void extrapolate(estimate_t best[SEQUENCE_STEPS], const sequence_t *sequence) {
    for (int k = 0; k < SEQUENCE_STEPS; k++)
        best[k] = (estimate_t){.error = INFINITY, .last = k};
    for (int family = 0; family < (int)COUNT_OF(families); family++)
        try_family(best, sequence, family);
}

double extrapolate_like(const estimate_t *estimate, const double values[SEQUENCE_STEPS],
                        double ratio) {
    if (!isfinite(estimate->error))
        return NAN;
    double column[SEQUENCE_STEPS];
    memcpy(column, values, sizeof column);
    for (int order = 1; order <= estimate->order; order++)
        remove_power(column, estimate->family, order, ratio);
    return span_mean(column, estimate->last);
}
