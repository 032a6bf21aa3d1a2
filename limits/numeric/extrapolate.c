#include "limits/numeric/extrapolate.h"

#include "core/base/memory.h"

#include <math.h>
#include <string.h>

enum { SPAN = 5, MAX_ORDER = 10 };

/* The powers first, first + step, ... Turning the azimuth by pi is lambda -> -lambda, so a sum over
 * opposite azimuths is even and a difference odd. Half powers come from FKS-like partitions. */
static const struct { double first, step; } families[] = {{2, 2}, {1, 1}, {1, 2}, {0.5, 0.5}};

/* Removes power number `order`, counted from 1. Entry k then rests on steps k - order to k. */
static void remove_power(double column[SERIES_STEPS], int family, int order, double ratio) {
    const double shrink = pow(ratio, families[family].first + (order - 1) * families[family].step);
    for (int k = SERIES_STEPS - 1; k >= order; k--)
        column[k] += (column[k] - column[k - 1]) * shrink / (1 - shrink);
}

static double span_mean(const double column[SERIES_STEPS], int last) {
    double sum = 0;
    for (int k = last - SPAN + 1; k <= last; k++)
        sum += column[k];
    return sum / SPAN;
}

static double span_spread(const double column[SERIES_STEPS], int last) {
    double least = column[last], most = column[last];
    for (int k = last - SPAN + 1; k < last; k++) {
        least = fmin(least, column[k]);
        most = fmax(most, column[k]);
    }
    return isfinite(span_mean(column, last)) ? most - least : INFINITY;
}

static bool uses_a_tie(const series_t *series, int first, int last) {
    for (int k = first; k <= last; k++)
        if (series->tied[k])
            return true;
    return false;
}

static void try_family(estimate_t best[SERIES_STEPS], const series_t *series, int family) {
    series_t table = *series;
    for (int order = 0; order <= MAX_ORDER; order++) {
        if (order) {
            remove_power(table.values, family, order, series->ratio);
            remove_power(table.guard, family, order, series->ratio);
        }
        for (int last = order + SPAN - 1; last < SERIES_STEPS; last++) {
            double error = span_spread(table.values, last);
            if (error < best[last].error && uses_a_tie(series, last - SPAN + 1 - order, last))
                error = fmax(error, span_spread(table.guard, last));
            if (error < best[last].error)
                best[last] =
                    (estimate_t){span_mean(table.values, last), error, family, order, last};
        }
    }
}

void extrapolate(estimate_t best[SERIES_STEPS], const series_t *series) {
    for (int k = 0; k < SERIES_STEPS; k++)
        best[k] = (estimate_t){.error = INFINITY, .last = k};
    for (int family = 0; family < (int)COUNT_OF(families); family++)
        try_family(best, series, family);
}

double extrapolate_like(const estimate_t *estimate, const double values[SERIES_STEPS],
                        double ratio) {
    if (!isfinite(estimate->error))
        return NAN;
    double column[SERIES_STEPS];
    memcpy(column, values, sizeof column);
    for (int order = 1; order <= estimate->order; order++)
        remove_power(column, estimate->family, order, ratio);
    return span_mean(column, estimate->last);
}
