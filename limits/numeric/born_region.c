/* A few calls deep in the limit clear most Born points. The others get a whole ladder, and a fault
 * counts only if it is there on either side of the point too, as the edge of a cut is not. */
#include "limits/kinematics/chord.h"
#include "limits/numeric/descent.h"
#include "limits/numeric/searches.h"

#include <math.h>

enum { POINTS_PER_TRAJECTORY = 32, MAX_LADDERS = 24, LEAST_STEPS = 12 };

/* The invariant of the first look, over the Born's smallest; and the mismatch that it lets pass. */
static const double LOOK_DEPTH = 1e-8, LOOK_TOLERANCE = 1e-3;

typedef struct {
    walk_t walk;
    ladder_points_t points;
    double floor;
    int ladders;
    long compared, one_sided;
} born_scan_t;

/* The invariant goes like lambda, or its square. */
static double lambda_for(const limit_t *limit, double invariant) {
    return limit->clusters[0] || set_size(limit->soft) > 1 ? sqrt(invariant) : invariant;
}

/* Goes up by decades until the point is above the floor. */
static bool look(weighed_t *sides, born_scan_t *scan, point_t *point) {
    for (int decades = 0; LOOK_DEPTH * pow(10, decades) < 1e-3; decades++) {
        const double invariant = LOOK_DEPTH * pow(10, decades);
        point->inputs[INPUT_LAMBDA] = lambda_for(&scan->walk.trajectory.limit, invariant);
        if (walk_to(sides, &scan->walk, point, scan->floor))
            return true;
    }
    return false;
}

/* What is left must be small, at one azimuth or on average, or else grow more slowly than it may.
 */
static bool is_cleared(born_scan_t *scan, point_t point) {
    weighed_t deep, shallow;
    if (!look(&deep, scan, &point) || deep.size == 0)
        return true;
    scan->compared++;
    if (fabs(weighed_left(&deep)) < LOOK_TOLERANCE * fabs((double)deep.real) ||
        !walk_around(&deep, &scan->walk, &point, 0) ||
        fabs(weighed_left(&deep)) < LOOK_TOLERANCE * fabs((double)deep.real))
        return true;
    point.inputs[INPUT_LAMBDA] *= 4;
    return !walk_around(&shallow, &scan->walk, &point, 0) ||
           fabs(weighed_left(&deep)) <
               pow(4, scan->points.shape.power - 0.5) * fabs(weighed_left(&shallow));
}

/* The deepest lambda that shows a fault from this place on the chord, or 0 if none does. */
static double faulty_depth(reading_t *reading, born_scan_t *scan, const chord_t *chord, double t) {
    point_t point;
    ladder_t ladder;
    chord_point(&point, &scan->points.trajectory, chord, t);
    if (!ladder_points_place(&scan->points, &point))
        return 0;
    descent_fill(&ladder, scan->walk.weighing, &scan->points, scan->floor);
    ladder_read(reading, &ladder, &scan->points.shape, LOOK_TOLERANCE / 2);
    int steps = 0, last = 0;
    for (int k = 0; k < LADDER_STEPS; k++) {
        steps += reading->usable[k];
        last = reading->usable[k] ? k : last;
    }
    const bool faulty =
        steps >= LEAST_STEPS && reading->singular && reading->averaged.kind >= FINDING_OFFSET;
    return faulty ? ladder_lambda(&scan->points.shape, last) : 0;
}

/* A mapped momentum is up to lambda from the real one, and so may lie across a cut from it. */
static bool is_faulty(reading_t *reading, born_scan_t *scan, const chord_t *chord, double t) {
    reading_t beside;
    const double lambda = faulty_depth(reading, scan, chord, t), distance = fmax(20 * lambda, 1e-4);
    if (lambda == 0)
        return false;
    const bool below = faulty_depth(&beside, scan, chord, t - distance) > 0;
    const bool above = faulty_depth(&beside, scan, chord, t + distance) > 0;
    return (below && above) ||
           ((below || above) &&
            faulty_depth(&beside, scan, chord, t + (above ? 2 : -2) * distance) > 0);
}

static void report_fault(code_result_t *result, born_scan_t *scan, const reading_t *reading,
                         point_t point) {
    const short_text_t name = limit_name(&scan->walk.trajectory.limit);
    weighed_t sides = {0};
    look(&sides, scan, &point);
    walk_around(&sides, &scan->walk, &point, 0);
    walk_show(result, &scan->walk, &sides);
    if (reading->lone)
        result_set(result, VERDICT_FAIL, "%s from some Born points: only the %s is singular",
                   name.text, reading->lone == SIDE_REAL ? "real part" : "subtraction");
    else
        result_set(result, VERDICT_FAIL, "%s from some Born points: subtraction/real -> %.4g",
                   name.text, (double)(sides.subtraction / sides.real));
    result_note(result, "look for a cut or a branch that some terms have, and the real part has "
                        "not, or the other way round");
}

/* Where the Born has jets, one side may lack the other's cuts, which then silence a whole limit. */
static bool is_cut_on_one_side(const weighing_t *weighing, side_t singular) {
    const bool has_jets =
        set_size(process_light(weighing->process)) >= 3 + weighing->settings->unresolved;
    return has_jets && singular &&
           (singular == SIDE_REAL ? weighing->jets.real : weighing->jets.subtraction) !=
               JETS_REQUIRED;
}

/* Fewer where a look takes more calls. */
static long points_for(const born_scan_t *scan) {
    const settings_t *settings = scan->walk.weighing->settings;
    const ladder_shape_t *shape = &scan->points.shape;
    return POINTS_PER_TRAJECTORY * settings->points / (settings->unresolved == 2 ? 4 : 1) /
           (shape->quarter_turns ? 1 : shape->azimuths);
}

static void scan_limit(code_result_t *result, born_scan_t *scan) {
    weighing_t *weighing = scan->walk.weighing;
    const long points = points_for(scan);
    gsl_rng *rng = random_stream(weighing->settings->seed, scan->points.name.text, UINT32_MAX);
    for (long i = 0; i < points && scan->ladders < MAX_LADDERS && result->verdict != VERDICT_FAIL;
         i++) {
        const chord_t chord =
            chord_draw(rng, &scan->walk.trajectory, search_reach(weighing->settings), i);
        const double t = random_between(rng, 0.01, 0.99);
        point_t point;
        reading_t reading = {0};
        chord_point(&point, &scan->walk.trajectory, &chord, t);
        if (is_cleared(scan, point))
            continue;
        scan->ladders++;
        if (!is_faulty(&reading, scan, &chord, t))
            continue;
        if (is_cut_on_one_side(weighing, reading.lone))
            scan->one_sided++;
        else
            report_fault(result, scan, &reading, point);
    }
    gsl_rng_free(rng);
}

void search_born_region(code_result_t *result, weighing_t *weighing) {
    size_t count = 0;
    limit_t *limits = limits_of(&count, weighing->process, weighing->settings->unresolved);
    long compared = 0, one_sided = 0, cut_short = 0;
    for (size_t i = 0; i < count && result->verdict != VERDICT_FAIL; i++) {
        if (limit_is_soft_collinear(limits + i))
            continue;
        born_scan_t scan = {.floor = descent_floor(weighing, limits + i)};
        ladder_points_init(&scan.points, weighing->process, limits + i, weighing->settings);
        walk_init(&scan.walk, weighing, &scan.points.trajectory.limit);
        scan_limit(result, &scan);
        compared += scan.compared;
        one_sided += scan.one_sided;
        cut_short += scan.ladders == MAX_LADDERS || !scan.compared;
        walk_clear(&scan.walk);
        ladder_points_clear(&scan.points);
    }
    free(limits);
    if (result->verdict == VERDICT_FAIL)
        return;
    if (one_sided)
        result_skip(result,
                    "one side alone has jet cuts, so forward and soft jets cannot be compared");
    else if (cut_short)
        result_skip(result, "in some limits, cut-offs or round-off hide forward and soft jets");
    else
        result_set(result, VERDICT_PASS, "the limits hold from %ld wide Born points", compared);
}
