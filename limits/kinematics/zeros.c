#include "limits/kinematics/zeros.h"

#include "core/base/memory.h"

#include <math.h>

enum { LAST = ZEROS_BATCH - 1 };

/* A quarter of a double zero's crossings have a sample that is this far below its neighbours. */
static const double VALLEY = 0.02;
/* A function that falls until the interval is this narrow has a zero. */
static const double ROUNDED = 1e-7;

typedef double batch_row_t[ZEROS_BATCH];

static void sample(batch_row_t *values, zero_search_t *search, const chord_t *chord, double from,
                   double to) {
    point_t points[ZEROS_BATCH];
    for (int k = 0; k <= LAST; k++)
        chord_point(points + k, search->trajectory, chord, from + (to - from) * k / LAST);
    search->evaluate(search, values, points);
}

static bool changes_sign(const double *f, int k) {
    return (f[k] <= 0 && f[k + 1] > 0) || (f[k] >= 0 && f[k + 1] < 0);
}

static bool is_valley(const double *f, int k, double depth) {
    return k > 0 && fabs(f[k]) < depth * fabs(f[k - 1]) && fabs(f[k]) < depth * fabs(f[k + 1]);
}

/* The next, narrower interval. False at a pole, a jump, or the floor of a valley. */
static bool narrow(double *from, double *to, const double *f) {
    const double step = (*to - *from) / LAST, ends = fmax(fabs(f[0]), fabs(f[LAST]));
    int lowest = 0;
    for (int k = 0; k < LAST; k++) {
        if (changes_sign(f, k) && fmax(fabs(f[k]), fabs(f[k + 1])) < 0.5 * ends) {
            *from += k * step;
            *to = *from + step;
            return true;
        }
        lowest = fabs(f[k]) < fabs(f[lowest]) ? k : lowest;
    }
    *from += (lowest - 1) * step;
    *to = *from + 2 * step;
    return lowest > 0 && fabs(f[lowest]) < 0.2 * fmin(fabs(f[0]), fabs(f[LAST]));
}

/* Near a face of the cube, the rounding of the parameters ends the search early. */
static bool pin_down(zero_t *zero, zero_search_t *search, batch_row_t *scratch, double from,
                     double to) {
    do {
        zero->t = (from + to) / 2;
        zero->width = to - from;
        if (zero->width < search->width)
            return true;
        sample(scratch, search, &zero->chord, from, to);
    } while (narrow(&from, &to, scratch[zero->function]));
    return zero->width < ROUNDED;
}

zero_t *zeros_find(size_t *count, zero_search_t *search, uint64_t seed, const char *stream) {
    const size_t functions = search->function_count;
    batch_row_t *values = NEW(batch_row_t, 2 * functions + 1);
    int *found = NEW(int, 2 * functions + 1), *tried = found + functions;
    gsl_rng *rng = random_stream(seed, stream, 0);
    zero_t *zeros = NULL;
    *count = 0;
    for (long c = 0; functions && c < search->chords; c++) {
        zero_t zero = {.chord = chord_draw(rng, search->trajectory, search->reach, c)};
        sample(values, search, &zero.chord, 0, 1);
        for (size_t i = 0; i < functions * LAST; i++) {
            const size_t f = zero.function = i / LAST;
            const int k = (int)(i % LAST), crossing = changes_sign(values[f], k);
            if (found[f] == search->wanted || !(crossing || is_valley(values[f], k, VALLEY)) ||
                tried[f]++ >= search->tries ||
                !pin_down(&zero, search, values + functions, (k - 1.0 + crossing) / LAST,
                          (k + 1.0) / LAST))
                continue;
            found[f]++;
            ARRAY_PUSH(zeros, *count, zero);
        }
    }
    gsl_rng_free(rng);
    free(found);
    free(values);
    return zeros;
}
