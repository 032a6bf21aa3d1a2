#include "verify/checks/virtual/residual.h"

#include "core/base/memory.h"

#include <math.h>

/* Choices: a cause changes a quantity by far more than either. */
static const double MOST_NOISE = 1e-6, NOISE_FACTOR = 30;

residual_t residual_of(const loop_comparison_t *comparison, quantity_t quantity) {
    residual_t residual = {comparison, .slack = 10 * comparison->unit *
                                                settings_tolerance(comparison->request->settings)};
    for (size_t k = 0; k < comparison->count; k++) {
        const loop_reading_t *reading = comparison->readings[quantity] + k;
        const double noise = fabs(reading->theirs - reading->turned);
        if (isinf(reading->excused) || !(noise < MOST_NOISE * comparison->unit) ||
            !isfinite(reading->ours))
            continue;
        residual_row_t row = {comparison->points + k, .ours = comparison->prediction->at[k]};
        for (quantity_t q = DOUBLE_POLE; q < QUANTITIES; q++)
            row.left[q] = comparison->readings[q][k].theirs - comparison->readings[q][k].ours;
        ARRAY_PUSH(residual.rows, residual.count, row);
        residual.slack = fmax(residual.slack, NOISE_FACTOR * noise);
    }
    return residual;
}

bool residual_is(const residual_t *residual, double left, double value) {
    return fabs(left - value) <= residual->slack;
}
