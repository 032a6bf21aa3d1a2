/* A term with one antenna shows its map. Newton's method finds a resolved point at which two of its
 * mapped partons are collinear, and the remainder is followed into that point from four sides. */
#include "limits/kinematics/sampler.h"
#include "limits/numeric/searches.h"

#include "core/base/memory.h"

#include <complex.h>
#include <math.h>
#include <string.h>

enum {
    PAIRS = PROCESS_MAX_PARTICLES * PROCESS_MAX_PARTICLES,
    POINTS_PER_TRAJECTORY = 8,
    NEWTON_STEPS = 12,
    DEPTHS = 3
};

/* The real partons stay this well resolved, and the mapped pair comes to this angle. */
static const double FLOOR = 1e-3, FIRST_ANGLE = 3e-2, CENTRED = 1e-3;

/* The sample's point at which a term's mapped pair was closest, and its angle there. */
typedef struct {
    long index;
    double angle; /* 0 if there is none, or the pair has been dealt with */
} start_t;

typedef struct {
    walk_t walk;
    sampler_t sampler;
    gsl_rng *rng;
    int term, a, b;
    point_t centre;
    point_t steps[2]; /* in the parameters: they turn the pair by one radian, in two directions */
} pair_search_t;

static void direction_of(double n[3], const quadruple_t *p) {
    for (int m = 0; m < 3; m++)
        n[m] = (double)(p[m + 1] / p[0]);
}

/* The direction of b from that of a, in a stereographic plane whose pole is opposite to a. Its axes
 * are made with x, not z, since a may be a beam. */
static double complex opening(const quadruple_t *momenta, int a, int b) {
    double n[3], u[3];
    direction_of(n, momenta + 4 * (size_t)a);
    direction_of(u, momenta + 4 * (size_t)b);
    const double across = hypot(n[1], n[2]), along = u[1] * n[1] + u[2] * n[2];
    const double complex transverse =
        (u[1] * n[2] - u[2] * n[1]) / across + I * (along * n[0] / across - u[0] * across);
    return 2 * transverse / (1 + along + u[0] * n[0]);
}

static bool is_single(const weighing_t *weighing, int term) {
    return weighing_has_momenta(weighing, term) &&
           set_size(momenta_gone(weighing->terms.mapped[term], weighing->process)) == 1;
}

static void note_starts(start_t *starts, const walk_t *walk, int term, long index) {
    const process_t *process = walk->weighing->process;
    const quadruple_t *mapped = walk->weighing->terms.mapped[term];
    const particle_set_t partons = process_light(process) & ~momenta_gone(mapped, process);
    for (int pair = 0; pair < PAIRS; pair++) {
        const int a = pair / PROCESS_MAX_PARTICLES, b = pair % PROCESS_MAX_PARTICLES;
        if (a >= b || b < process->incoming || !set_has(partons, a) || !set_has(partons, b))
            continue;
        const double angle = cabs(opening(mapped, a, b));
        const bool moved = fabs(angle - cabs(opening(walk->momenta, a, b))) > 1e-6;
        if (moved && (starts[pair].angle == 0 || angle < starts[pair].angle))
            starts[pair] = (start_t){index, angle};
    }
}

static point_t moved(const point_t *from, const point_t steps[2], double complex amount) {
    point_t point = *from;
    for (size_t i = 0; i < TRAJECTORY_MAX_INPUTS; i++)
        point.inputs[i] += creal(amount) * steps[0].inputs[i] + cimag(amount) * steps[1].inputs[i];
    return point;
}

static double complex opening_at(pair_search_t *search, double complex amount) {
    const point_t point = moved(&search->centre, search->steps, amount);
    weighed_t sides;
    if (!walk_to(&sides, &search->walk, &point, FLOOR) ||
        !is_single(search->walk.weighing, search->term))
        return NAN;
    return opening(search->walk.weighing->terms.mapped[search->term], search->a, search->b);
}

/* Rescales the steps by the inverse of the Jacobian. */
static bool calibrate(pair_search_t *search, double complex here) {
    const double h = 1e-5;
    const double complex x = (opening_at(search, h) - here) / h,
                         y = (opening_at(search, I * h) - here) / h;
    const double determinant = cimag(conj(x) * y);
    const point_t none = {0};
    const point_t first = moved(&none, search->steps, (cimag(y) - I * cimag(x)) / determinant);
    search->steps[1] = moved(&none, search->steps, (I * creal(x) - creal(y)) / determinant);
    search->steps[0] = first;
    return isnormal(determinant);
}

static bool find_centre(pair_search_t *search) {
    const process_t *process = search->walk.weighing->process;
    search->steps[0] = search->steps[1] = (point_t){0};
    for (int i = 4 * process->incoming; i < 4 * process->count; i++)
        search->steps[i % 2]
            .inputs[parameter_index(i / 4, i % 4 < 2 ? PARAMETER_WX : PARAMETER_WY)] =
            random_between(search->rng, -1, 1);
    for (int step = 0; step < NEWTON_STEPS; step++) {
        const double complex here = opening_at(search, 0);
        if (!isfinite(cabs(here)) || !calibrate(search, here))
            return false;
        search->centre = moved(&search->centre, search->steps, -here * fmin(1, 0.2 / cabs(here)));
        if (cabs(here) < CENTRED)
            return true;
    }
    return false;
}

typedef enum { PAIR_UNREACHED, PAIR_CANCELS, PAIR_DIVERGES } pair_state_t;

/* It diverges if the angle squared times the mean remainder does not fall, over two decades. */
static pair_state_t follow(weighed_t *sides, pair_search_t *search) {
    double before = 0;
    for (int depth = 0; depth < DEPTHS; depth++) {
        const double angle = FIRST_ANGLE * pow(10, -depth);
        double left = 0, size = 0;
        for (int turn = 0; turn < 4; turn++) {
            const point_t point =
                moved(&search->centre, search->steps, angle * cexp(I * (turn * M_PI_2 + 0.4)));
            if (!walk_to(sides, &search->walk, &point, FLOOR))
                return PAIR_UNREACHED;
            left += angle * angle * weighed_left(sides);
            size += angle * angle * sides->size;
        }
        if (!(fabs(left) > fmax(0.4 * before, 1e-4 * size)))
            return PAIR_CANCELS;
        before = fabs(left);
    }
    return PAIR_DIVERGES;
}

/* Terms with the same map need no search of their own. */
static void strike_off(start_t (*starts)[PAIRS], const weighing_t *weighing, int term, int pair,
                       int count) {
    const size_t size = 4 * (size_t)weighing->process->count * sizeof(quadruple_t);
    for (int t = term; t < count; t++)
        if (is_single(weighing, t) &&
            !memcmp(weighing->terms.mapped[t], weighing->terms.mapped[term], size))
            starts[t][pair].angle = 0;
}

static pair_state_t judge_pair(code_result_t *result, pair_search_t *search, const point_t *start) {
    weighed_t sides;
    pair_state_t state = PAIR_UNREACHED;
    for (int attempt = 0; attempt < 3 && state == PAIR_UNREACHED; attempt++) {
        search->centre = *start;
        state = find_centre(search) ? follow(&sides, search) : PAIR_UNREACHED;
    }
    if (state == PAIR_DIVERGES) {
        result_set(
            result, VERDICT_FAIL,
            "not integrable where particles %d and %d of term %d's mapped event are collinear",
            search->a + 1, search->b + 1, search->term + 1);
        result_note(result, "no real parton is unresolved there, so the terms that start with this "
                            "map must cancel each other");
        walk_show(result, &search->walk, &sides);
    }
    return state;
}

static int sample_starts(start_t (**starts)[PAIRS], pair_search_t *search) {
    weighing_t *weighing = search->walk.weighing;
    int count = 0;
    for (long i = 0; i < POINTS_PER_TRAJECTORY * weighing->settings->points; i++) {
        weighed_t sides;
        if (!sampler_draw(&search->centre, &search->sampler, i) ||
            !walk_to(&sides, &search->walk, &search->centre, FLOOR))
            continue;
        if (weighing->terms.count > count)
            *starts = memory_resize(*starts, (size_t)weighing->terms.count, sizeof **starts);
        for (; count < weighing->terms.count; count++)
            memset(*starts + count, 0, sizeof **starts);
        for (int t = 0; t < weighing->terms.count; t++)
            if (is_single(weighing, t))
                note_starts((*starts)[t], &search->walk, t, i);
    }
    return count;
}

void search_after_maps(code_result_t *result, weighing_t *weighing) {
    pair_search_t search = {.rng = random_stream(weighing->settings->seed, "after-maps steps", 0)};
    walk_init(&search.walk, weighing, &(limit_t){0});
    sampler_init(&search.sampler, &search.walk.trajectory, weighing->settings->seed, "after-maps");
    start_t(*starts)[PAIRS] = NULL;
    const int count = sample_starts(&starts, &search);
    long judged = 0, unreached = 0;
    for (int i = 0; i < count * PAIRS && result->verdict != VERDICT_FAIL; i++) {
        const int pair = i % PAIRS;
        point_t start;
        weighed_t sides;
        search.term = i / PAIRS;
        search.a = pair / PROCESS_MAX_PARTICLES;
        search.b = pair % PROCESS_MAX_PARTICLES;
        if (starts[search.term][pair].angle == 0 ||
            !sampler_draw(&start, &search.sampler, starts[search.term][pair].index) ||
            !walk_to(&sides, &search.walk, &start, FLOOR))
            continue;
        strike_off(starts, weighing, search.term, pair, count);
        ++*(judge_pair(result, &search, &start) == PAIR_UNREACHED ? &unreached : &judged);
    }
    if (result->verdict != VERDICT_FAIL && judged)
        result_set(result, VERDICT_PASS,
                   "integrable for %ld pairs of mapped partons; %ld more were collinear only with "
                   "real ones",
                   judged, unreached);
    else if (result->verdict != VERDICT_FAIL)
        result_skip(
            result,
            "no term with one parton gone has mapped partons that can be collinear on their own");
    free(starts);
    sampler_clear(&search.sampler);
    walk_clear(&search.walk);
    gsl_rng_free(search.rng);
}
