#include "limits/exact/bulk.h"

#include "core/base/memory.h"
#include "core/compiler/program/factors.h"
#include "core/compiler/vector/batch.h"
#include "limits/kinematics/zeros.h"

#include <math.h>

enum { CHORDS = 144, TRIES = 32, ZEROS_PER_FACTOR = 4, MAX_SWITCHES = 64, POLE_DECADES = 3 };

/* Fractions and squared angles down to 1e-8. */
static const double REACH = 16;
/* Along a chord: how well a zero is known, how near a pole is approached, and how far from a switch
 * a limit is taken. Switches are looked for at this lambda, where double-double still has 13
 * digits. */
static const double ZERO_WIDTH = 1e-13, POLE_DISTANCE = 1e-11, SWITCH_DISTANCE = 1e-6,
                    SWITCH_LAMBDA = 1e-9;

typedef struct {
    zero_search_t search;
    program_t factors;
    batch_t *batch;
    double **outputs; /* columns, high and low parts in turn */
    double low[ZEROS_BATCH];
} factor_search_t;

static void evaluate_factors(zero_search_t *base, double (*values)[ZEROS_BATCH],
                             const point_t *points) {
    factor_search_t *search = (factor_search_t *)base;
    double columns[TRAJECTORY_MAX_INPUTS][ZEROS_BATCH];
    const double *inputs[2 * TRAJECTORY_MAX_INPUTS] = {NULL};
    for (size_t i = 0; i < search->factors.input_count; i++) {
        for (size_t k = 0; k < ZEROS_BATCH; k++)
            columns[i][k] = i == INPUT_LAMBDA ? SWITCH_LAMBDA : points[k].inputs[i];
        inputs[2 * i] = columns[i];
    }
    for (size_t f = 0; f < base->function_count; f++) {
        search->outputs[2 * f] = values[f];
        search->outputs[2 * f + 1] = search->low;
    }
    batch_run_dd(search->batch, search->outputs, inputs, ZEROS_BATCH);
}

static zero_t *find_zeros(bulk_result_t *result, const approach_t *approach, factor_kinds_t kinds,
                          const settings_t *settings, const char *stream) {
    factor_search_t search = {.search = {evaluate_factors, &approach->trajectory, .chords = CHORDS,
                                         .reach = REACH, .width = ZERO_WIDTH, .tries = TRIES,
                                         .wanted = ZEROS_PER_FACTOR}};
    program_factors(&search.factors, &approach->program, kinds);
    result->factors = search.search.function_count = search.factors.output_count;
    search.batch = result->factors ? batch_new_quickly(&search.factors, isa_default()) : NULL;
    search.outputs = NEW(double *, 2 * result->factors + 1);
    zero_t *zeros = zeros_find(&result->zeros, &search.search, settings->seed, stream);
    free(search.outputs);
    batch_free(search.batch);
    program_clear(&search.factors);
    return zeros;
}

/* Where both sides are cut away, there is nothing to cancel. */
static void take_in(bulk_result_t *result, const point_t *point, const scan_t *scan, bool at_zero) {
    const verdict_t verdict = scan->status == RUN_COMPLEX ? VERDICT_FAIL : scan->verdict;
    result->points++;
    if (scan->empty || verdict_both(result->verdict, verdict) == result->verdict)
        return;
    result->verdict = verdict;
    result->point = *point;
    result->scan = *scan;
    result->at_zero = at_zero;
}

/* The power with which the remainder grows towards a zero, from one side. */
static void approach_zero(bulk_result_t *result, scanner_t *scanner, const zero_t *zero,
                          double side) {
    const size_t structures = scanner->approach->structure_count;
    sizes_t *far = NEW(sizes_t, 2 * structures), *near = far + structures;
    scan_t scan = {.depth = 1};
    point_t point;
    for (int i = 0; i < 2 && scan.status == RUN_OK; i++) {
        const double distance =
            fmax(POLE_DISTANCE, 10 * zero->width) * pow(10, i ? 0 : POLE_DECADES);
        chord_point(&point, &scanner->approach->trajectory, &zero->chord,
                    zero->t + side * distance);
        scan.status = scanner_measure(i ? near : far, scanner, &point, scan.depth);
    }
    for (size_t s = 0; scan.status == RUN_OK && s < structures; s++) {
        const double power = (far[s].remainder - near[s].remainder) / POLE_DECADES;
        if (isfinite(power) && power < scan.remainder_power) {
            scan.remainder_power = power;
            scan.structure = s;
        }
    }
    if (scan.status == RUN_OK)
        scan.verdict = scan.remainder_power < -0.95 ? VERDICT_FAIL : VERDICT_PASS;
    take_in(result, &point, &scan, true);
    free(far);
}

bulk_result_t bulk_find_poles(const approach_t *approach, const settings_t *settings,
                              const char *stream) {
    bulk_result_t result = {.verdict = VERDICT_PASS};
    zero_t *zeros = find_zeros(&result, approach,
                               FACTORS_OF_DIVISORS | FACTORS_OF_RADICANDS | FACTORS_OF_LOGARITHMS,
                               settings, stream);
    scanner_t scanner;
    scanner_init(&scanner, approach, settings->digits);
    for (size_t i = 0; i < 2 * result.zeros && result.verdict != VERDICT_FAIL; i++)
        approach_zero(&result, &scanner, zeros + i / 2, i % 2 ? 1 : -1);
    scanner_clear(&scanner);
    free(zeros);
    return result;
}

size_t bulk_count_switches(const approach_t *approach, const settings_t *settings,
                           const char *stream) {
    bulk_result_t result;
    free(find_zeros(&result, approach, FACTORS_OF_RADICANDS | FACTORS_OF_EXPONENTS, settings,
                    stream));
    return result.zeros;
}

static void scan_from(bulk_result_t *result, scanner_t *scanner, const chord_t *chord, double t,
                      double offset, int depth) {
    if (result->verdict == VERDICT_FAIL)
        return;
    point_t point;
    chord_point(&point, &scanner->approach->trajectory, chord, t + offset);
    chord_point(&result->across, &scanner->approach->trajectory, chord, t - offset);
    const scan_t scan = scanner_scan(scanner, &point, depth);
    take_in(result, &point, &scan, offset != 0);
}

bulk_result_t bulk_scan_limit(const approach_t *approach, const settings_t *settings,
                              const char *stream, long points, bool switches) {
    bulk_result_t result = {.verdict = VERDICT_PASS};
    zero_t *zeros = switches
                        ? find_zeros(&result, approach, FACTORS_OF_RADICANDS | FACTORS_OF_EXPONENTS,
                                     settings, stream)
                        : NULL;
    scanner_t scanner;
    scanner_init(&scanner, approach, settings->digits);
    for (size_t i = 0; i < 2 * result.zeros && i / 2 < MAX_SWITCHES; i++)
        scan_from(&result, &scanner, &zeros[i / 2].chord, zeros[i / 2].t,
                  (i % 2 ? 1 : -1) * SWITCH_DISTANCE, settings->depth);
    gsl_rng *rng = random_stream(settings->seed, stream, 1);
    for (long i = 0; i < points; i++) {
        const chord_t chord = chord_draw(rng, &approach->trajectory, REACH, i + 1);
        scan_from(&result, &scanner, &chord, 0, 0, settings->depth);
    }
    gsl_rng_free(rng);
    scanner_clear(&scanner);
    free(zeros);
    return result;
}
