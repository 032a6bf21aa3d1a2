#include "limits/repair/shares.h"

#include "core/base/memory.h"
#include "limits/exact/proof.h"
#include "limits/kinematics/sampler.h"

#include <math.h>

const double profile_fractions[PROFILE_POINTS] = {0.125, 0.25, 0.5, 0.75, 0.875};

static double ratio_of(const pole_t *a, const pole_t *b) {
    if (coefficient_is_zero(&a->coefficient))
        return 0;
    if (a->power != b->power || coefficient_is_zero(&b->coefficient))
        return NAN;
    coefficient_t ratio;
    coefficient_init(&ratio);
    coefficient_apply(&ratio, OP_DIV, &a->coefficient, &b->coefficient, &(exactness_t){0});
    const double value = coefficient_to_double(&ratio);
    coefficient_clear(&ratio);
    return value;
}

static void add_structure(shares_t *shares, const approach_t *approach, const proof_t *proof,
                          size_t structure) {
    const pole_t *poles = proof->poles + approach_output(approach, structure, 0);
    const pole_t *leftover = poles + PART_REMAINDER;
    if (coefficient_is_zero(&leftover->coefficient))
        return;
    structure_shares_t entry = {.structure = structure, .power = leftover->power};
    entry.real_is_reference = !isnan(ratio_of(leftover, poles + PART_REAL));
    const pole_t *reference = entry.real_is_reference ? poles + PART_REAL : leftover;
    entry.leftover = ratio_of(leftover, reference);
    for (size_t term = 0; term < approach->channel->term_count; term++) {
        const pole_t *pole = poles + PART_TERMS + term;
        if (!coefficient_is_zero(&pole->coefficient))
            ARRAY_PUSH(entry.shares, entry.count,
                       (share_t){term, pole->power, ratio_of(pole, reference)});
    }
    ARRAY_PUSH(shares->structures, shares->count, entry);
}

/* The resolved process stays as it is, so a beam grows by what its partner takes. */
static point_t with_fraction(point_t point, const trajectory_t *trajectory, int parton, double z) {
    const int leader = set_first(trajectory->limit.clusters[0]);
    double *fraction = point.inputs + parameter_index(parton, PARAMETER_Z);
    if (leader < trajectory->process.incoming)
        point.inputs[parameter_index(leader, PARAMETER_SIZE)] *= (1 - *fraction) / (1 - z);
    *fraction = z;
    return point;
}

static void add_profiles(shares_t *shares, const approach_t *approach, const point_t *start) {
    proof_t proofs[PROFILE_POINTS];
    for (int i = 0; i < PROFILE_POINTS; i++) {
        const point_t point =
            with_fraction(*start, &approach->trajectory, shares->parton, profile_fractions[i]);
        proof_init(proofs + i, approach, &point);
    }
    for (size_t b = 0; b < shares->count; b++) {
        structure_shares_t *entry = shares->structures + b;
        const size_t first = approach_output(approach, entry->structure, 0);
        for (int i = 0; i < PROFILE_POINTS; i++) {
            const pole_t *poles = proofs[i].poles + first;
            const pole_t *reference = entry->real_is_reference ? poles + PART_REAL
                                                               : proofs[PROFILE_POINTS / 2].poles +
                                                                     first + PART_REMAINDER;
            entry->profile[i] = proofs[i].exactness.status == RUN_OK
                                    ? ratio_of(poles + PART_REMAINDER, reference)
                                    : NAN;
        }
    }
    for (int i = 0; i < PROFILE_POINTS; i++)
        proof_clear(proofs + i);
}

shares_t shares_of(const channel_t *channel, const limit_t *limit, uint64_t seed) {
    shares_t shares = {.parton = -1};
    approach_t approach;
    approach_init(&approach, channel, limit, true);
    point_t point;
    if (sampler_draw_one(&point, &approach.trajectory, seed, "shares", CORNER_CENTRAL)) {
        proof_t proof;
        proof_init(&proof, &approach, &point);
        for (size_t s = 0; proof.verdict == VERDICT_FAIL && s < approach.structure_count; s++)
            add_structure(&shares, &approach, &proof, s);
        proof_clear(&proof);
    }
    const particle_set_t pair = limit->clusters[0];
    if (shares.count && set_size(pair) == 2 && !(pair & limit->soft)) {
        shares.parton = set_first(pair & (pair - 1));
        add_profiles(&shares, &approach, &point);
    }
    approach_clear(&approach);
    return shares;
}

void shares_clear(shares_t *shares) {
    for (size_t i = 0; i < shares->count; i++)
        free(shares->structures[i].shares);
    free(shares->structures);
}
