/* The integral of the terms over their fibres, outside the region that the slicing covers: over v,
 * within that over xi, and within that over the azimuth. */
#include "limits/integrated/balance.h"

#include <math.h>

enum { MAX_AZIMUTHS = 128, MAX_CALLS = 4000000 };

/* No symmetry of a Born point lies along it. */
static const double FIRST_AZIMUTH = 0.4321;

typedef struct piece_run piece_run_t;

typedef struct {
    quadrature_t quadrature;
    piece_run_t *run;
} level_t;

struct piece_run {
    level_t soft;
    term_maps_t *maps;
    const born_point_t *born;
    const fibre_piece_t *piece;
    double unit, v;
    node_weight_t collinear;
    slicing_cuts_t cuts[2]; /* the usual ones, and the moved ones */
    long calls;
    bool restricted, overshoots, failed;
};

static double term_at(piece_run_t *run, const fibre_point_t *point, int term) {
    const double value = term_maps_value(run->maps, term, run->born);
    run->restricted |= value == 0;
    run->failed |= !isfinite(value) || run->maps->stranger;
    return run->failed ? 0 : value * point->weight / run->unit;
}

static void add_tested(double *tested, double value, const born_point_t *born, const double z[2]) {
    double tests[TESTS];
    tests_at(tests, born, z);
    for (int test = 0; test < TESTS; test++)
        tested[test] += value * tests[test];
}

/* The term takes f(eta/z) at its own z, and keeps the real emission's 1/z. */
static void add_displaced(double *tested, piece_run_t *run, const fibre_point_t *point, int term) {
    const double *given = run->maps->terms.fractions[term];
    double value = term_at(run, point, term), z[2];
    bool at_end = false, alive = value != 0;
    for (int beam = 0; beam < 2; beam++) {
        z[beam] =
            given[beam] > 0 && run->born->eta[beam] < 1 ? fmin(given[beam], 1) : point->z[beam];
        value *= z[beam] / point->z[beam];
        at_end |= point->z[beam] < 1.001 * run->born->least[beam];
        alive &= z[beam] >= fmin(1, run->born->eta[beam]);
    }
    run->overshoots |= at_end && alive;
    if (alive)
        add_tested(tested, value, run->born, z);
}

/* The sum of the latest terms, times each test's densities. */
static void terms_at(double *tested, piece_run_t *run, const fibre_point_t *point) {
    const fibre_piece_t *piece = run->piece;

    run->failed |= ++run->calls > MAX_CALLS;
    double sum = 0;
    for (size_t i = 0; i < piece->term_count; i++) {
        if (run->maps->code->has_fractions)
            add_displaced(tested, run, point, piece->terms[i]);
        else
            sum += term_at(run, point, piece->terms[i]);
    }
    if (sum != 0)
        add_tested(tested, sum, run->born, point->z);
}

static void add_azimuth(sums_t *sums, piece_run_t *run, double xi, node_weight_t soft, double phi) {
    if (run->failed)
        return;
    const fibre_point_t point = term_maps_visit(run->maps, run->piece, run->born, xi, run->v, phi);
    const momentum_t a = point.momenta.p[run->born->radiated];
    const momentum_t b = point.momenta.p[run->piece->sector.partner];
    const double log_energy = log(a.c[0] / xi);
    const double log_angle = log(momentum_dot(a, b) / (2 * a.c[0] * b.c[0] * run->v));
    double tested[TESTS] = {0};
    terms_at(tested, run, &point);
    for (int test = 0; test < TESTS; test++) {
        const slicing_cuts_t cuts = run->cuts[test == TEST_MOVED];
        sums->of[test] +=
            tested[test] * (soft.plain + soft.logarithm * (log_energy - cuts.log_energy)) *
            (run->collinear.plain + run->collinear.logarithm * (log_angle - cuts.log_angle));
    }
}

/* The trapezoidal rule, doubled until it settles. Opposite azimuths cancel the odd powers of the
 * angle, so that the mean has a Taylor series in v. */
static void at_xi(sums_t *mean, quadrature_t *quadrature, double xi, node_weight_t soft) {
    piece_run_t *run = ((level_t *)quadrature)->run;
    sums_t sum = {0};
    add_azimuth(&sum, run, xi, soft, FIRST_AZIMUTH);
    add_azimuth(&sum, run, xi, soft, FIRST_AZIMUTH + M_PI);
    double earlier = 0;
    for (int count = 2;; count *= 2) {
        sums_t between = {0};
        for (int i = 0; i < count; i++)
            add_azimuth(&between, run, xi, soft, FIRST_AZIMUTH + (2 * i + 1) * M_PI / count);
        const double change = sums_distance(&sum, &between, TESTS) / (2 * count);
        sums_add(&sum, 1, &between, TESTS);
        const double error = quadrature_error(change, earlier);
        earlier = change;
        if (error < quadrature->tolerance / 10 || 2 * count == MAX_AZIMUTHS || run->failed) {
            sums_add(mean, 0.5 / count, &sum, TESTS);
            mean->error = error;
            return;
        }
    }
}

static void at_v(sums_t *sums, quadrature_t *quadrature, double v, node_weight_t collinear) {
    piece_run_t *run = ((level_t *)quadrature)->run;
    run->v = v;
    run->collinear = collinear;
    *sums = quadrature_finite_part(&run->soft.quadrature);
}

/* The pieces' errors are bounds of either sign, and are added in quadrature. */
void subtracted_integral(balance_point_t *point, term_maps_t *maps, const born_point_t *born,
                         double unit, double tolerance) {
    const double share = tolerance / sqrt((double)maps->piece_count + 1);
    sums_t *total = &point->subtracted;
    for (size_t i = 0; i < maps->piece_count && isfinite(total->error); i++) {
        piece_run_t run = {
            .maps = maps,
            .born = born,
            .piece = maps->pieces + i,
            .unit = unit,
            .cuts = {slicing_cuts(born, TEST_PLAIN), slicing_cuts(born, TEST_MOVED)}};
        run.soft = (level_t){{at_xi, TESTS, share / 8, maps->cut_off}, &run};
        level_t collinear = {{at_v, TESTS, share, maps->cut_off}, &run};
        const sums_t sums = quadrature_finite_part(&collinear.quadrature);
        const double error = hypot(total->error, run.failed ? INFINITY : sums.error);

        sums_add(total, 1, &sums, TESTS);
        total->error = error;
        point->restricted |= run.restricted;
        point->like_fks |= run.piece->sector.kind == MAP_GLOBAL && !maps->code->has_fractions;
        point->overshoots |= run.overshoots;
    }
}
