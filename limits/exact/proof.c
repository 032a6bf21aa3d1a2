#include "limits/exact/proof.h"

#include "core/base/memory.h"

/* The Kosower map has half powers of lambda where its hard radiators are collinear, and two such
 * maps have quarter powers. So the series are in mu, with lambda = mu^degree. */
enum { MAX_DEGREE = 4 };

/* One output's coefficients, from the first power of mu that is not integrable downwards. Only that
 * first one is summed over the azimuths: a stronger divergence must be absent at each. */
typedef struct {
    coefficient_t *sums;
    size_t count;
} principal_part_t;

static void add_output(principal_part_t *part, series_run_t *run, size_t output, int threshold) {
    const int lowest = series_lowest_power(run, output, -threshold);
    for (int power = -threshold; power >= lowest && run->exactness.status == RUN_OK; power--) {
        const size_t order = (size_t)(-threshold - power);
        if (order == part->count) {
            coefficient_t zero;
            coefficient_init(&zero);
            ARRAY_PUSH(part->sums, part->count, zero);
        }
        if (order == 0 || coefficient_is_zero(part->sums + order))
            coefficient_apply(part->sums + order, OP_ADD, part->sums + order,
                              series_coefficient(run, output, power), &run->exactness);
    }
}

static void add_azimuth(proof_t *proof, principal_part_t *parts, const approach_t *approach,
                        const point_t *point, int degree) {
    series_run_t run;
    series_run_init(&run, &approach->program, point->inputs, INPUT_LAMBDA, degree);
    for (size_t output = 0; output < proof->count; output++)
        add_output(parts + output, &run, output, degree * approach->threshold);
    proof->exactness.status = run.exactness.status;
    if (run.exactness.rounded &&
        (!proof->exactness.rounded || run.exactness.log10_bound > proof->exactness.log10_bound))
        proof->exactness = run.exactness;
    series_run_clear(&run);
}

/* Moves the lowest coefficient that is not zero into the pole, and clears the part. */
static void take_pole(pole_t *pole, principal_part_t *part, int threshold, int degree) {
    pole->power = 1 - threshold;
    coefficient_init(&pole->coefficient);
    for (size_t order = 0; order < part->count; order++) {
        if (coefficient_is_zero(part->sums + order)) {
            coefficient_clear(part->sums + order);
        } else {
            coefficient_clear(&pole->coefficient);
            *pole = (pole_t){-threshold - (double)order / degree, part->sums[order]};
        }
    }
    free(part->sums);
}

static void expand(proof_t *proof, const approach_t *approach, const point_t *point, int degree) {
    const size_t count = approach->program.output_count;
    *proof = (proof_t){.count = count};
    proof->poles = NEW(pole_t, count);
    principal_part_t *parts = NEW(principal_part_t, count);
    point_t turned = *point;
    for (int i = 0; i < approach->trajectory.azimuths && proof->exactness.status == RUN_OK; i++) {
        trajectory_turn(&turned, &approach->trajectory, i);
        add_azimuth(proof, parts, approach, &turned, degree);
    }
    for (size_t output = 0; output < count; output++)
        take_pole(proof->poles + output, parts + output, approach->threshold, degree);
    free(parts);
}

void proof_init(proof_t *proof, const approach_t *approach, const point_t *point) {
    expand(proof, approach, point, 1);
    for (int degree = 2; degree <= MAX_DEGREE && proof->exactness.status == RUN_IRRATIONAL;
         degree *= 2) {
        proof_clear(proof);
        expand(proof, approach, point, degree);
    }
    if (proof->exactness.status != RUN_OK)
        return;
    proof->verdict = VERDICT_PASS;
    proof->evidence = proof->exactness.rounded ? EVIDENCE_CERTIFIED : EVIDENCE_EXACT;
    for (size_t s = approach->structure_count; s-- > 0;) {
        const pole_t *pole = proof->poles + approach_output(approach, s, PART_REMAINDER);
        if (!coefficient_is_zero(&pole->coefficient)) {
            proof->verdict = VERDICT_FAIL;
            proof->structure = s;
            proof->evidence = pole->coefficient.inexact ? EVIDENCE_CERTIFIED : proof->evidence;
        }
    }
}

void proof_clear(proof_t *proof) {
    for (size_t i = 0; i < proof->count; i++)
        coefficient_clear(&proof->poles[i].coefficient);
    free(proof->poles);
}
