#include "limits/exact/scan.h"

#include "core/base/memory.h"

#include <math.h>

enum {
    BASELINE = 4, /* decades between the two depths that give a power */
    ACCURATE_BITS = 20,
    MAX_DOUBLINGS = 5, /* of the precision */
    MAX_DEEPENING = 8, /* of the depth, for a small fractional power */
};

/* A measured power this close to a whole number is one. */
static const double POWER_ERROR = 0.05;
/* A margin is the remainder's power above the first one that is not integrable. Measured, it is
 * zero below the first of these. No logarithm can mimic one above the second. */
static const double NO_MARGIN = 1e-4, CLEAR_MARGIN = 0.25;
/* The log10 below which a real emission with no certain digit is taken to be cut away. */
static const double CUT_AWAY = -200;
/* The least true power that is told from zero, and the least q in an integrable 1/log^q. */
static const double LEAST_POWER = 1e-3, LEAST_LOGARITHMS = 1.5;

void scanner_init(scanner_t *scanner, const approach_t *approach, long digits) {
    *scanner =
        (scanner_t){approach, digits, .sums = _arb_vec_init((slong)approach->program.output_count),
                    .peaks = NEW(double, approach->structure_count)};
    ball_run_init(&scanner->run, &approach->program);
}

void scanner_clear(scanner_t *scanner) {
    _arb_vec_clear(scanner->sums, (slong)scanner->approach->program.output_count);
    free(scanner->peaks);
    ball_run_clear(&scanner->run);
}

/* Any lambda this close to 10^-depth will do, taken exactly. */
static void set_depth(scanner_t *scanner, int depth) {
    const approach_t *approach = scanner->approach;
    const trajectory_t *trajectory = &approach->trajectory;
    arb_ptr lambda = scanner->run.inputs + INPUT_LAMBDA;
    arb_ui_pow_ui(lambda, 10, (ulong)depth, 128);
    arb_inv(lambda, lambda, 64);
    mag_zero(arb_radref(lambda));
    if (trajectory->limit.rates == RATES_FIXED)
        return;
    for (int v = 0; v < sector_variables(&trajectory->limit); v++) {
        arb_ptr variable = scanner->run.inputs + variable_index(trajectory, v);
        arb_pow_ui(variable, lambda, (ulong)approach->rates.of[v], 64);
        mag_zero(arb_radref(variable));
    }
    arb_set_d(lambda, SECTOR_OPENING);
}

static void add_azimuth(scanner_t *scanner, slong bits) {
    const approach_t *approach = scanner->approach;
    for (size_t i = 0; i < approach->program.output_count; i++)
        arb_add(scanner->sums + i, scanner->sums + i, ball_output(&scanner->run, i), bits);
    for (size_t s = 0; s < approach->structure_count; s++) {
        arb_srcptr left = ball_output(&scanner->run, approach_output(approach, s, PART_REMAINDER));
        if (arb_rel_accuracy_bits(left) >= ACCURATE_BITS)
            scanner->peaks[s] = fmax(scanner->peaks[s], ball_log10(left));
    }
}

static run_status_t average(scanner_t *scanner, const point_t *start, int depth, slong bits) {
    const approach_t *approach = scanner->approach;
    const slong outputs = (slong)approach->program.output_count;
    point_t point = *start;
    _arb_vec_zero(scanner->sums, outputs);
    for (size_t s = 0; s < approach->structure_count; s++)
        scanner->peaks[s] = -INFINITY;
    set_depth(scanner, depth);
    for (int azimuth = 0; azimuth < approach->trajectory.azimuths; azimuth++) {
        trajectory_turn(&point, &approach->trajectory, azimuth);
        for (int i = INPUT_LAMBDA + 1; i < variable_index(&approach->trajectory, 0); i++)
            arb_set_d(scanner->run.inputs + i, point.inputs[i]);
        const run_status_t status = ball_run(&scanner->run, bits);
        if (status != RUN_OK)
            return status;
        add_azimuth(scanner, bits);
    }
    for (slong i = 0; i < outputs; i++)
        arb_div_si(scanner->sums + i, scanner->sums + i, approach->trajectory.azimuths, bits);
    return RUN_OK;
}

/* False if the ball is too wide. One that holds zero is zero once it lies below `negligible`. */
static bool read_size(double *size, const arb_t value, double negligible) {
    *size = arb_contains_zero(value) ? -INFINITY : ball_log10(value);
    if (arb_contains_zero(value))
        return arb_is_zero(value) || ball_log10_bound(value) < negligible;
    return arb_rel_accuracy_bits(value) >= ACCURATE_BITS;
}

static bool read_sizes(sizes_t *sizes, const scanner_t *scanner, int depth) {
    const approach_t *approach = scanner->approach;
    double largest = -INFINITY;
    for (size_t s = 0; s < approach->structure_count; s++) {
        arb_srcptr real = scanner->sums + approach_output(approach, s, PART_REAL);
        if (arb_rel_accuracy_bits(real) >= ACCURATE_BITS)
            largest = fmax(largest, ball_log10(real));
    }
    const double negligible =
        (isfinite(largest) ? largest : CUT_AWAY) - (approach->threshold + 2.0) * depth;
    bool sharp = true;
    for (size_t s = 0; sharp && s < approach->structure_count; s++) {
        arb_srcptr sums = scanner->sums + approach_output(approach, s, 0);
        sizes[s].peak = scanner->peaks[s];
        sharp = read_size(&sizes[s].real, sums + PART_REAL, negligible) &&
                read_size(&sizes[s].remainder, sums + PART_REMAINDER, negligible);
    }
    return sharp;
}

/* In powers of lambda. A collinear invariant loses lambda^2 to cancellation, and the remainder up
 * to as much again. */
static int cancellation(const approach_t *approach) {
    const limit_t *limit = &approach->trajectory.limit;
    if (limit->rates != RATES_FIXED)
        return approach->threshold;
    return limit->clusters[0] ? 4 : 2;
}

run_status_t scanner_measure(sizes_t *sizes, scanner_t *scanner, const point_t *point, int depth) {
    const double lost = (double)cancellation(scanner->approach) * depth;
    slong bits = 64 * (slong)ceil(fmax(lost + 30, (double)scanner->digits) * log2(10) / 64);
    for (int doubling = 0; doubling <= MAX_DOUBLINGS; doubling++, bits *= 2) {
        const run_status_t status = average(scanner, point, depth, bits);
        if (status != RUN_UNDECIDED && (status != RUN_OK || read_sizes(sizes, scanner, depth)))
            return status;
    }
    return RUN_UNDECIDED;
}

static double power_between(double upper, double lower) {
    return isfinite(upper) && isfinite(lower) ? (upper - lower) / BASELINE : INFINITY;
}

bool scan_hides_a_power(const scan_t *scan, int threshold) {
    return scan->peak_power + threshold < -POWER_ERROR &&
           scan->remainder_power + threshold > NO_MARGIN;
}

static void read_powers(scan_t *scan, const approach_t *approach, const sizes_t *upper,
                        const sizes_t *lower) {
    for (size_t s = 0; s < approach->structure_count; s++) {
        const double real = power_between(upper[s].real, lower[s].real);
        const double remainder = power_between(upper[s].remainder, lower[s].remainder);
        scan->real_power = fmin(scan->real_power, real);
        if (real < 0.5 - approach->threshold)
            scan->mismatch = fmax(scan->mismatch, lower[s].remainder - lower[s].real);
        if (remainder < scan->remainder_power - NO_MARGIN) {
            scan->remainder_power = remainder;
            scan->structure = s;
        }
    }
    for (size_t s = 0; s < approach->structure_count; s++) {
        scan->peak_power = fmin(scan->peak_power, power_between(upper[s].peak, lower[s].peak));
        if (scan_hides_a_power(scan, approach->threshold)) {
            scan->structure = s;
            return;
        }
    }
}

static scan_t measure_powers(scanner_t *scanner, const point_t *point, int depth) {
    const size_t structures = scanner->approach->structure_count;
    sizes_t *upper = NEW(sizes_t, 2 * structures), *lower = upper + structures;
    scan_t scan = {.real_power = INFINITY,
                   .remainder_power = INFINITY,
                   .peak_power = INFINITY,
                   .mismatch = NAN,
                   .depth = depth};
    scan.status = scanner_measure(upper, scanner, point, depth - BASELINE);
    if (scan.status == RUN_OK)
        scan.status = scanner_measure(lower, scanner, point, depth);
    if (scan.status == RUN_OK)
        read_powers(&scan, scanner->approach, upper, lower);
    free(upper);
    return scan;
}

static double margin_of(const scan_t *scan, const scanner_t *scanner) {
    return scan->remainder_power + scanner->approach->threshold;
}

/* lambda^p / log^q lambda has the margin p + q/|log lambda|; two depths give p and q. */
static bool is_integrable(const scan_t *upper, const scan_t *lower, const scanner_t *scanner) {
    const double a = 1 / (M_LN10 * (upper->depth - BASELINE / 2.0));
    const double b = 1 / (M_LN10 * (lower->depth - BASELINE / 2.0));
    const double q = (margin_of(upper, scanner) - margin_of(lower, scanner)) / (a - b);
    const double p = margin_of(lower, scanner) - q * b;
    return p > LEAST_POWER || (p > -NO_MARGIN && q > LEAST_LOGARITHMS);
}

/* A margin between 0 and 1 is a fractional power, a logarithm, or a tiny wrong coefficient that is
 * taking over. It is followed until that power has fallen as far as a whole one would have. */
scan_t scanner_scan(scanner_t *scanner, const point_t *point, int depth) {
    scan_t scan = measure_powers(scanner, point, depth);
    const double first = margin_of(&scan, scanner);
    if (first > NO_MARGIN && first < 1 - POWER_ERROR)
        scan = measure_powers(scanner, point,
                              depth * (int)fmin(fmax(2, round(1 / first)), MAX_DEEPENING));
    bool integrable = margin_of(&scan, scanner) > NO_MARGIN;
    if (integrable && margin_of(&scan, scanner) < CLEAR_MARGIN) {
        const scan_t upper = scan;
        scan = measure_powers(scanner, point, 2 * upper.depth);
        integrable = is_integrable(&upper, &scan, scanner);
    }
    scan.empty = scan.status == RUN_OK && isinf(scan.real_power) && integrable;
    if (scan.empty)
        scan.status = RUN_UNDECIDED;
    if (scan.status == RUN_OK)
        scan.verdict = integrable && !scan_hides_a_power(&scan, scanner->approach->threshold)
                           ? VERDICT_PASS
                           : VERDICT_FAIL;
    return scan;
}
