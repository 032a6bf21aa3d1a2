#include "limits/numeric/descent.h"

#include "core/base/memory.h"

#include <math.h>
#include <string.h>

/* Cuts may empty many trajectories; up to this many times as many are tried. */
enum { MAX_TRIES = 4 };
enum { MAX_REFINEMENTS = 2, FLOOR_TRAJECTORIES = 4 };

/* Each term's values on the present trajectory. Start from {0}. */
typedef struct {
    term_ladder_t *ladders;
    int count, capacity; /* the most terms on this trajectory, and on any */
    bool count_varies;
} term_ladders_t;

static void keep_terms(term_ladders_t *kept, const code_terms_t *terms, int step, int azimuth) {
    kept->count_varies |= terms->count && kept->count && terms->count != kept->count;
    if (terms->count > kept->capacity) {
        kept->capacity = terms->count;
        kept->ladders = memory_resize(kept->ladders, (size_t)kept->capacity, sizeof *kept->ladders);
    }
    for (; kept->count < terms->count; kept->count++)
        memset(kept->ladders + kept->count, 0, sizeof *kept->ladders);
    for (int t = 0; t < terms->count; t++)
        kept->ladders[t].values[step][azimuth] = terms->values[t];
}

static void fill(ladder_t *ladder, term_ladders_t *kept, weighing_t *weighing,
                 const ladder_points_t *points, double floor) {
    const int azimuths = points->shape.azimuths;
    ladder->momenta = points->momenta;
    for (int step = 0; step < LADDER_STEPS; step++) {
        momenta_row_t *row = points->momenta + (size_t)step * (size_t)azimuths;
        ladder->smallest[step] = momenta_smallest(*row, weighing->process);
        if (points->wide)
            weighing->unit = weighing->code->real(weighing->code, points->wide[step]);
        for (int azimuth = 0; azimuth < azimuths; azimuth++) {
            const weighed_t sides =
                ladder->smallest[step] < floor ? (weighed_t){0} : weigh(weighing, row[azimuth]);
            ladder->real[step][azimuth] = sides.real;
            ladder->subtraction[step][azimuth] = sides.subtraction;
            if (kept)
                keep_terms(kept, &weighing->terms, step, azimuth);
        }
    }
}

void descent_fill(ladder_t *ladder, weighing_t *weighing, const ladder_points_t *points,
                  double floor) {
    fill(ladder, NULL, weighing, points, floor);
}

static void scan(code_result_t *result, weighing_t *weighing, ladder_points_t *points,
                 const settings_t *settings) {
    const long wanted = settings->points;
    tally_t *tally = tally_new(&points->shape, weighing->jets, settings);
    term_ladders_t kept = {0};
    ladder_t ladder;
    for (long tried = 0, compared = 0; !weighing->refused && compared < wanted &&
                                       tried < MAX_TRIES * wanted && ladder_points_next(points);
         tried++) {
        weighing_check_layout(weighing, *points->momenta);
        kept.count = 0;
        fill(&ladder, &kept, weighing, points, 0);
        compared += tally_add(tally, &ladder, kept.ladders, kept.count);
    }
    tally_finish(result, tally);
    result->term_count = kept.count_varies ? 0 : result->term_count;
    free(kept.ladders);
}

/* Above a high technical cut-off there is little round-off, so finer steps reach higher orders. */
static bool wants_finer_steps(const code_result_t *result) {
    return result->reason == REASON_NOISE && 2 * result->cut_short > result->points - result->empty;
}

static void judge(code_result_t *result, weighing_t *weighing, const limit_t *limit,
                  const settings_t *settings) {
    ladder_points_t points;
    ladder_points_init(&points, weighing->process, limit, settings);
    scan(result, weighing, &points, settings);
    for (int again = 0; again < MAX_REFINEMENTS && wants_finer_steps(result); again++) {
        ladder_points_refine(&points);
        scan(result, weighing, &points, settings);
    }
    ladder_points_clear(&points);
}

/* Whether a cluster of a double limit was not turned, as the process gives it no gluon parent. */
static bool has_unturned_cluster(const limit_t *limit, const process_t *process) {
    bool unturned = false;
    for (int c = 0; c < MAX_CLUSTERS; c++)
        unturned |= limit_can_turn(limit, c) && !limit_is_averaged(limit, process, c);
    return unturned && !limit_is_one_pair(limit);
}

/* Code that sums over flavours or labellings has a gluon parent in any cluster. */
void descent_judge(code_result_t *result, weighing_t *weighing, const limit_t *limit) {
    settings_t settings = *weighing->settings;
    judge(result, weighing, limit, &settings);
    if (result->verdict != VERDICT_FAIL || settings.azimuth != AZIMUTH_AUTO ||
        !has_unturned_cluster(limit, weighing->process))
        return;
    code_result_t *averaged = NEW(code_result_t, 1);
    settings.azimuth = AZIMUTH_AVERAGED;
    judge(averaged, weighing, limit, &settings);
    if (averaged->verdict != VERDICT_FAIL)
        *result = *averaged;
    free(averaged);
}

/* The deepest step down to which the remainder stays small and no side drops out. */
static double floor_of(const ladder_t *ladder, const ladder_shape_t *shape,
                       const reading_t *reading) {
    int last = LADDER_STEPS / 4;
    for (; last + 1 < LADDER_STEPS && reading->usable[last + 1]; last++) {
        quadruple_t left = 0;
        for (int a = 0; a < shape->azimuths; a++)
            left +=
                (ladder->real[last + 1][a] - ladder->subtraction[last + 1][a]) / shape->azimuths;
        const double size =
            fabs((double)left) * pow(ladder_lambda(shape, last + 1), shape->power) / reading->scale;
        if (ladder->smallest[last + 1] < 1e-5 &&
            size > fmax(1e-4, 30 * sqrt(ladder->smallest[last + 1])))
            break;
    }
    return 10 * ladder->smallest[last];
}

double descent_floor(weighing_t *weighing, const limit_t *limit) {
    ladder_points_t points;
    ladder_points_init(&points, weighing->process, limit, weighing->settings);
    double floors[FLOOR_TRAJECTORIES];
    size_t count = 0;
    for (int tried = 0; count < FLOOR_TRAJECTORIES && tried < MAX_TRIES * FLOOR_TRAJECTORIES &&
                        ladder_points_next(&points);
         tried++) {
        ladder_t ladder;
        reading_t reading;
        descent_fill(&ladder, weighing, &points, 0);
        ladder_read(&reading, &ladder, &points.shape, settings_tolerance(weighing->settings));
        if (!reading.empty && reading.averaged.kind < FINDING_OFFSET &&
            reading.usable[LADDER_STEPS / 4])
            floors[count++] = floor_of(&ladder, &points.shape, &reading);
    }
    ladder_points_clear(&points);
    return count ? ladder_median(floors, count) : 1;
}
