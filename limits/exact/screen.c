#include "limits/exact/screen.h"

#include "core/base/memory.h"
#include "limits/kinematics/richardson.h"

#include <float.h>
#include <math.h>

enum { MAX_SAMPLES = 6, MAX_POWER = 12 };

/* One attempt samples mu, 2 mu, 4 mu, ..., where lambda = mu^root; the square root in a map can
 * bring half-integer powers. A deep attempt suffers more from round-off, and a shallow one from
 * higher orders, which are large where a momentum fraction is near its edge. Any list is
 * sound, since a point that no attempt clears gets the deep scan. */
typedef struct {
    double mu;
    int root, samples;
} attempt_t;

static const attempt_t attempts[] = {{1e-6, 1, 3}, {1e-7, 1, 4}, {1e-4, 2, 6},
                                     {1e-5, 1, 5}, {1e-8, 1, 5}, {1e-5, 2, 6},
                                     {1e-3, 2, 6}, {1e-4, 1, 6}, {1e-10, 1, 4}};

/* lambda^n times one structure of one point, up to a common factor. */
typedef struct {
    double real[MAX_SAMPLES], remainder[MAX_SAMPLES];
} samples_t;

/* The value at lambda = 0, if the other terms are mu^power and the powers that follow. */
static double extrapolate(const double *values, int count, int power) {
    double falling[MAX_SAMPLES] = {0}, shrink = 1.0 / (1 << power);
    for (int k = 0; k < count; k++)
        falling[k] = values[count - 1 - k];
    for (int order = 1; order < count; order++, shrink /= 2)
        richardson_remove(falling, count, order, shrink);
    return falling[count - 1];
}

/* Every comparison is written so that a NaN leaves the point in doubt. */
static bool cancels_pole(const samples_t *samples, attempt_t attempt) {
    const double left = fabs(extrapolate(samples->remainder, attempt.samples, 1));
    return left <= SCREEN_TOLERANCE * fabs(samples->real[0]) &&
           left <= SCREEN_TOLERANCE * fabs(extrapolate(samples->real, attempt.samples, 1));
}

/* With no pole in the real emission, the scale is its size or the remainder's own first term. */
static bool brings_no_pole(const samples_t *samples, double real, attempt_t attempt) {
    const double *g = samples->remainder;
    if (fabs(extrapolate(g, attempt.samples, 1)) <= SCREEN_TOLERANCE * real)
        return true;
    const double power = round(log2(g[1] / g[0]));
    if (!(power >= 1 && power <= MAX_POWER))
        return false;
    const double allowed = fmin(SCREEN_TOLERANCE / pow(attempt.mu, power), 1e-3);
    return fabs(extrapolate(g, attempt.samples, (int)power)) <= allowed * fabs(g[0]);
}

/* A structure that only the terms have is held against the largest real emission. */
static bool is_clear(const samples_t *samples, const bool *singular, size_t structures,
                     attempt_t attempt) {
    double largest = 0;
    for (size_t s = 0; s < structures; s++) {
        if (!isfinite(samples[s].real[0]))
            return false;
        largest = fmax(largest, fabs(samples[s].real[0]));
    }
    /* Near underflow a double-double loses its digits, and a remainder could vanish unseen. */
    bool clear = largest > DBL_MIN * 1e100;
    for (size_t s = 0; clear && s < structures; s++) {
        const double real = samples[s].real[0] != 0 ? fabs(samples[s].real[0]) : largest;
        clear = singular[s] ? cancels_pole(samples + s, attempt)
                            : brings_no_pole(samples + s, real, attempt);
    }
    return clear;
}

/* Which structures' real emission has a c0. Most points decide: at one where the observable nearly
 * vanishes, the higher orders can hide it. */
static void find_singular(bool *singular, const samples_t *samples, size_t structures,
                          size_t count) {
    for (size_t s = 0; s < structures; s++) {
        size_t flat = 0;
        for (size_t k = 0; k < count; k++) {
            const double *real = samples[k * structures + s].real;
            flat += fabs(real[1]) < 1.5 * fabs(real[0]); /* with no c0 it doubles, at least */
        }
        singular[s] = 2 * flat >= count;
    }
}

static double mismatch_of(const samples_t *samples, size_t structures) {
    double mismatch = NAN;
    for (size_t s = 0; s < structures; s++)
        if (samples[s].real[0] != 0)
            mismatch = fmax(mismatch, fabs(samples[s].remainder[0] / samples[s].real[0]));
    return mismatch;
}

/* samples[k * structures + s] */
static void take_samples(samples_t *samples, block_t *block, attempt_t attempt) {
    const size_t structures = block->approach->structure_count;
    for (int i = 0; i < attempt.samples; i++) {
        const double weight = ldexp(1, i * attempt.root * block->approach->threshold);
        const double lambda = attempt.root == 2 ? attempt.mu * attempt.mu : attempt.mu;
        block_measure(block, ldexp(lambda, i * attempt.root));
        for (size_t k = 0; k < block->count; k++) {
            for (size_t s = 0; s < structures; s++) {
                samples_t *mine = samples + k * structures + s;
                mine->remainder[i] = weight * block_mean(block, k, s, PART_REMAINDER);
                mine->real[i] = weight * block_mean(block, k, s, PART_REAL);
            }
        }
    }
}

struct screen {
    block_t block;
    samples_t *samples;
    size_t *doubtful; /* the points that no attempt has cleared yet */
    bool *singular;
    screened_t *results;
};

screen_t *screen_new(const approach_t *approach, const batch_t *batch, size_t capacity) {
    screen_t *screen = NEW(screen_t, 1);
    block_init(&screen->block, approach, batch, capacity);
    screen->samples = NEW(samples_t, capacity * approach->structure_count);
    screen->doubtful = NEW(size_t, capacity);
    screen->singular = NEW(bool, approach->structure_count);
    screen->results = NEW(screened_t, capacity);
    return screen;
}

void screen_free(screen_t *screen) {
    block_clear(&screen->block);
    free(screen->samples);
    free(screen->doubtful);
    free(screen->singular);
    free(screen->results);
    free(screen);
}

const screened_t *screen_points(screen_t *screen, const point_t *points, size_t count) {
    block_t *block = &screen->block;
    const size_t structures = block->approach->structure_count;
    size_t *doubtful = screen->doubtful;
    for (size_t k = 0; k < count; k++)
        doubtful[k] = k;
    for (size_t a = 0; a < COUNT_OF(attempts) && count > 0; a++) {
        block->count = 0;
        for (size_t k = 0; k < count; k++)
            block_add(block, points + doubtful[k]);
        take_samples(screen->samples, block, attempts[a]);
        if (a == 0)
            find_singular(screen->singular, screen->samples, structures, count);
        count = 0;
        for (size_t k = 0; k < block->count; k++) {
            const samples_t *samples = screen->samples + k * structures;
            screened_t *result = screen->results + doubtful[k];
            if (a == 0)
                result->mismatch = mismatch_of(samples, structures);
            result->cleared = is_clear(samples, screen->singular, structures, attempts[a]);
            if (!result->cleared)
                doubtful[count++] = doubtful[k];
        }
    }
    return screen->results;
}
