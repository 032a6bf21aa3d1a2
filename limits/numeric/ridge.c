/* Over the logarithms of a sector's variables, the remainder times the phase space is a landscape
 * that must fall off in every direction. A divergence at some rates is a ridge. So this climbs to
 * the highest point on a shell of fixed depth, and sees whether that is any lower than on shallower
 * ones: the numerical counterpart of a Newton polytope. */
#include "limits/numeric/descent.h"
#include "limits/numeric/searches.h"

#include <math.h>

enum { SHELLS = 3, QUORUM = 3, MAX_POINTS_TRIED = 5, MAX_CLIMBS = 24, LEAST_DEPTH = 3 };

/* A ridge is at least so high, against the singularity; and it falls more slowly than this power of
 * the invariants. The shells must reach at least this invariant. */
static const double LEAST_HEIGHT = 1e-4, LEAST_FALL = 0.04, SHALLOWEST_FLOOR = 1e-7;
/* Wider than for cards, to leave more decades above round-off. */
static const double OPENING = 2 * SECTOR_OPENING;

/* -log10 of each variable. */
typedef struct {
    double of[SECTOR_MAX_VARIABLES];
} decades_t;

typedef struct {
    walk_t walk;
    point_t point;
    int variables;
    double floor;
    double depth; /* of the deepest shell, in decades of an invariant */
    double scale; /* the greatest height of the real emission */
    bool averaged;
} landscape_t;

typedef struct {
    decades_t rates; /* they add up to 1 */
    double height;
} summit_t;

/* The rate of the smallest invariant. */
static double steepest(const landscape_t *land, const decades_t *rates) {
    const limit_t *sector = &land->walk.trajectory.limit;
    const double *w = rates->of;
    if (sector->rates == RATES_NESTED)
        return w[0] + w[2] + 2 * (w[1] + w[3]);
    const double pair = w[0] + w[2] + (sector->clusters[1] ? 0 : 2 * fmin(w[1], w[3]));
    return fmax(pair, fmax(w[0] + 2 * w[1], w[2] + 2 * w[3]));
}

static decades_t on_shell(const landscape_t *land, const decades_t *rates, double depth) {
    decades_t place = *rates;
    for (int v = 0; v < land->variables; v++)
        place.of[v] *= depth / steepest(land, rates);
    return place;
}

static double height_at(weighed_t *sides, landscape_t *land, const decades_t *place,
                        bool averaged) {
    trajectory_t *trajectory = &land->walk.trajectory;
    rates_t turned = {0};
    double measure = 1;
    for (int v = 0; v < land->variables; v++) {
        land->point.inputs[variable_index(trajectory, v)] = pow(10, -place->of[v]);
        measure *= pow(10, -place->of[v] * sector_measure(&trajectory->limit, v));
        turned.of[v] = averaged && place->of[v] > 0;
    }
    trajectory_average(trajectory, &turned);
    if (!walk_around(sides, &land->walk, &land->point, land->floor) || !isfinite(sides->size))
        return 0;
    land->scale = fmax(land->scale, measure * fabs((double)sides->real));
    return fabs(weighed_left(sides)) > 1e-7 * sides->size ? measure * fabs(weighed_left(sides)) : 0;
}

/* One azimuth is enough to rule a place out. */
static bool try_rates(summit_t *summit, landscape_t *land, const decades_t *rates, double depth) {
    const decades_t place = on_shell(land, rates, depth);
    weighed_t sides;
    double height = height_at(&sides, land, &place, false);
    if (land->averaged && height > summit->height / 2)
        height = height_at(&sides, land, &place, true);
    if (!(height > summit->height))
        return false;
    *summit = (summit_t){*rates, height};
    return true;
}

/* All rates that are multiples of 1/steps. */
static void survey_shell(summit_t *summit, landscape_t *land, int steps) {
    for (int code = 0; code < (int)pow(steps + 1, land->variables); code++) {
        decades_t rates = {0};
        int sum = 0;
        for (int v = 0, rest = code; v < land->variables; v++, rest /= steps + 1) {
            sum += rest % (steps + 1);
            rates.of[v] = (double)(rest % (steps + 1)) / steps;
        }
        if (sum == steps)
            try_rates(summit, land, &rates, land->depth);
    }
}

/* Moves rate from one variable to another while that leads upwards, in ever smaller steps. */
static void climb(summit_t *summit, landscape_t *land, double depth) {
    double step = 1.0 / 8;
    for (int round = 0; round < MAX_CLIMBS && step > 1.0 / 64; round++) {
        bool higher = false;
        for (int move = 0; move < land->variables * land->variables; move++) {
            const int from = move / land->variables, to = move % land->variables;
            decades_t rates = summit->rates;
            const double amount = fmin(step, rates.of[from]);
            rates.of[from] -= amount;
            rates.of[to] += amount;
            higher |= from != to && amount > 0 && try_rates(summit, land, &rates, depth);
        }
        step /= higher ? 1 : 2;
    }
}

static double shell_depth(const landscape_t *land, int shell) {
    return land->depth * (1 - 0.25 * shell);
}

static bool find_ridge(summit_t *deepest, landscape_t *land) {
    *deepest = (summit_t){0};
    land->scale = 0;
    survey_shell(deepest, land, land->variables == 2 ? 12 : 4);
    if (deepest->height > 0)
        climb(deepest, land, land->depth);
    summit_t deeper = *deepest;
    for (int shell = 1; shell < SHELLS; shell++) {
        summit_t upper = {deeper.rates, 0};
        const double most = deeper.height * pow(10, LEAST_FALL * land->depth / 4);
        if (!(deeper.height > LEAST_HEIGHT * land->scale))
            return false;
        try_rates(&upper, land, &deeper.rates, shell_depth(land, shell));
        if (upper.height < most)
            climb(&upper, land, shell_depth(land, shell));
        if (upper.height >= most)
            return false;
        deeper = upper;
    }
    return deeper.height > LEAST_HEIGHT * land->scale;
}

/* As in limits/exact/rates.c: with a smaller angle, the average is needed and suffices. */
static bool is_straddled(landscape_t *land, const summit_t *summit) {
    for (int angle = 1; land->averaged && land->variables > 2 && angle < land->variables;
         angle += 2) {
        decades_t place = on_shell(land, &summit->rates, land->depth / 2);
        weighed_t sides;
        place.of[angle] += land->depth / 4;
        const double local = height_at(&sides, land, &place, false);
        const double mean = height_at(&sides, land, &place, true);
        if (mean < 0.2 * local && mean < 0.2 * summit->height && local > 0.02 * summit->height)
            return true;
    }
    return false;
}

static void report_ridge(code_result_t *result, landscape_t *land, const summit_t *summit) {
    const limit_t *sector = &land->walk.trajectory.limit;
    const decades_t place = on_shell(land, &summit->rates, land->depth);
    text_t where = {0};
    for (int v = 0; v < land->variables; v++) {
        const double decades =
            place.of[v] + (sector->rates == RATES_NESTED && v == 3 ? place.of[1] : 0);
        if (decades > 0.3)
            text_append(&where, "%s%s ~ 1e-%.1f", where.length ? ", " : "",
                        sector_variable_name(sector, v).text, decades + 0.6);
    }
    weighed_t sides;
    height_at(&sides, land, &place, land->averaged);
    result_set(result, VERDICT_FAIL, "not integrable along a ridge through %s",
               text_take_short(&where).text);
    walk_show(result, &land->walk, &sides);
}

/* Of the limits in which one of its variables is small. */
static double floor_of_sector(weighing_t *weighing, const limit_t *sector) {
    double floor = weighing->settings->quad ? 1e-19 : 1e-11;
    for (int angle = 1; angle < sector_variables(sector); angle += 2) {
        const limit_t collinear = {.clusters = {sector_cluster(sector, angle)}};
        if (limit_leaves_a_process(&collinear, weighing->process))
            floor = fmax(floor, descent_floor(weighing, &collinear));
    }
    return floor;
}

/* From the invariants where all variables are 1, to a little above the floor. */
static bool measure_depth(landscape_t *land) {
    walk_t *walk = &land->walk;
    land->point.inputs[INPUT_LAMBDA] = OPENING;
    for (int v = 0; v < land->variables; v++)
        land->point.inputs[variable_index(&walk->trajectory, v)] = 1;
    if (!momenta_at(walk->momenta, &walk->run, &walk->trajectory, &land->point))
        return false;
    land->depth =
        log10(momenta_smallest(walk->momenta, walk->weighing->process) / land->floor) - 0.7;
    return land->depth > LEAST_DEPTH;
}

static void judge_landscape(code_result_t *result, landscape_t *land) {
    const settings_t *settings = land->walk.weighing->settings;
    int ridges = 0, seen = 0;
    summit_t summit = {0};
    for (long i = 0; seen < MAX_POINTS_TRIED && i < 4L * MAX_POINTS_TRIED && ridges < QUORUM &&
                     (!seen || ridges);
         i++) {
        if (!sampler_draw_one(&land->point, &land->walk.trajectory, settings->seed + (uint64_t)i,
                              "ridge", CORNER_CENTRAL))
            break;
        if (!measure_depth(land))
            continue;
        ridges += find_ridge(&summit, land);
        seen += land->scale > 0;
    }
    if (!seen)
        result_skip(result,
                    "cuts or cut-offs remove the real emission at every point that was tried");
    else if (ridges < QUORUM)
        result_set(result, VERDICT_PASS, "it falls off at all rates, down to %.0e s",
                   5 * land->floor);
    else if (is_straddled(land, &summit))
        result_skip(
            result,
            "a recoil turns a pair from a gluon, so that no azimuthal average holds at some rates");
    else
        report_ridge(result, land, &summit);
}

void search_ridge(code_result_t *result, weighing_t *weighing, const limit_t *sector) {
    landscape_t land = {.variables = sector_variables(sector),
                        .floor = floor_of_sector(weighing, sector),
                        .averaged = weighing->settings->azimuth != AZIMUTH_LOCAL};
    if (land.floor > SHALLOWEST_FLOOR) {
        result_skip(
            result,
            "a technical cut-off or round-off sets in above 1e-8 s, too soon to tell rates apart");
        return;
    }

    walk_init(&land.walk, weighing, sector);
    judge_landscape(result, &land);
    walk_clear(&land.walk);
}
