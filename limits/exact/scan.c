#include "limits/exact/scan.h"

#include "core/base/memory.h"

#include <math.h>

enum {
    BASELINE = 4, /* decades between the two depths that give a power */
    ACCURATE_BITS = 20,
    MAX_DOUBLINGS = 5, /* of the precision */
};

/* A measured power this close to a whole number is one. */
static const double POWER_ERROR = 0.05;
/* Half way to the smallest margin of a right card, the half power of a map's square root. */
static const double LEAST_MARGIN = 0.25;

void scanner_init(scanner_t *scanner, const approach_t *approach, long digits) {
    *scanner =
        (scanner_t){approach, digits, .sums = _arb_vec_init((slong)approach->program.output_count)};
    ball_run_init(&scanner->run, &approach->program);
}

void scanner_clear(scanner_t *scanner) {
    _arb_vec_clear(scanner->sums, (slong)scanner->approach->program.output_count);
    ball_run_clear(&scanner->run);
}

static run_status_t average(scanner_t *scanner, const point_t *start, int depth, slong bits) {
    const approach_t *approach = scanner->approach;
    const slong outputs = (slong)approach->program.output_count;
    arb_ptr inputs = scanner->run.inputs;
    point_t point = *start;
    _arb_vec_zero(scanner->sums, outputs);
    arb_ui_pow_ui(inputs + INPUT_LAMBDA, 10, (ulong)depth, bits);
    arb_inv(inputs + INPUT_LAMBDA, inputs + INPUT_LAMBDA, 64);
    mag_zero(arb_radref(inputs + INPUT_LAMBDA)); /* any lambda this close will do, taken exactly */
    for (int azimuth = 0; azimuth < approach->trajectory.azimuths; azimuth++) {
        trajectory_turn(&point, &approach->trajectory, azimuth);
        for (size_t i = INPUT_LAMBDA + 1; i < approach->program.input_count; i++)
            arb_set_d(inputs + i, point.inputs[i]);
        const run_status_t status = ball_run(&scanner->run, bits);
        if (status != RUN_OK)
            return status;
        for (slong i = 0; i < outputs; i++)
            arb_add(scanner->sums + i, scanner->sums + i, ball_output(&scanner->run, (size_t)i),
                    bits);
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
    const double negligible = largest - (approach->threshold + 2.0) * depth;
    bool sharp = isfinite(largest); /* with no real emission, nothing is compared */
    for (size_t s = 0; sharp && s < approach->structure_count; s++) {
        arb_srcptr sums = scanner->sums + approach_output(approach, s, 0);
        sharp = read_size(&sizes[s].real, sums + PART_REAL, negligible) &&
                read_size(&sizes[s].remainder, sums + PART_REMAINDER, negligible);
    }
    return sharp;
}

/* A collinear invariant loses lambda^2 to cancellation, and the remainder up to as much again. */
run_status_t scanner_measure(sizes_t *sizes, scanner_t *scanner, const point_t *point, int depth) {
    const double lost = (scanner->approach->trajectory.limit.clusters[0] ? 4.0 : 2.0) * depth;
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

static void read_powers(scan_t *scan, const approach_t *approach, const sizes_t *upper,
                        const sizes_t *lower) {
    for (size_t s = 0; s < approach->structure_count; s++) {
        const double real = power_between(upper[s].real, lower[s].real);
        const double remainder = power_between(upper[s].remainder, lower[s].remainder);
        scan->real_power = fmin(scan->real_power, real);
        if (real < 0.5 - approach->threshold)
            scan->mismatch = fmax(scan->mismatch, lower[s].remainder - lower[s].real);
        if (remainder < scan->remainder_power - 0.01) {
            scan->remainder_power = remainder;
            scan->structure = s;
        }
    }
}

static scan_t measure_powers(scanner_t *scanner, const point_t *point, int depth) {
    const size_t structures = scanner->approach->structure_count;
    sizes_t *upper = NEW(sizes_t, 2 * structures), *lower = upper + structures;
    scan_t scan = {
        .real_power = INFINITY, .remainder_power = INFINITY, .mismatch = NAN, .depth = depth};
    scan.status = scanner_measure(upper, scanner, point, depth - BASELINE);
    if (scan.status == RUN_OK)
        scan.status = scanner_measure(lower, scanner, point, depth);
    if (scan.status == RUN_OK)
        read_powers(&scan, scanner->approach, upper, lower);
    free(upper);
    return scan;
}

/* The margin is the remainder's power above the first one that is not integrable. Between 0 and 1
 * it is a tiny wrong coefficient taking over, or a true fractional power: twice the depth tells. */
scan_t scanner_scan(scanner_t *scanner, const point_t *point, int depth) {
    const int threshold = scanner->approach->threshold;
    scan_t scan = measure_powers(scanner, point, depth);
    const double margin = scan.remainder_power + threshold;
    if (margin > POWER_ERROR && margin < 1 - POWER_ERROR)
        scan = measure_powers(scanner, point, 2 * depth);
    if (scan.status == RUN_OK)
        scan.verdict =
            scan.remainder_power + threshold > LEAST_MARGIN ? VERDICT_PASS : VERDICT_FAIL;
    return scan;
}
