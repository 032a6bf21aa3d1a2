#include "limits/exact/monomials.h"

#include "core/base/memory.h"
#include "core/compiler/program/factors.h"

#include <math.h>
#include <string.h>

enum {
    UPPER_BITS = 40,
    LOWER_BITS = 48, /* lambda = 2^-these gives a power, if coefficients are milder */
    SHARP_BITS = 24,
    MAX_DOUBLINGS = 3, /* of the precision */
};

void monomials_init(monomials_t *monomials, const approach_t *approach, const point_t *point) {
    *monomials = (monomials_t){.trajectory = &approach->trajectory};
    program_factors(&monomials->factors, &approach->program,
                    FACTORS_OF_DIVISORS | FACTORS_OF_RADICANDS | FACTORS_OF_LOGARITHMS);
    ball_run_init(&monomials->run, &monomials->factors);
    for (int i = 0; i < variable_index(&approach->trajectory, 0); i++)
        arb_set_d(monomials->run.inputs + i, i == INPUT_LAMBDA ? SECTOR_OPENING : point->inputs[i]);
}

void monomials_clear(monomials_t *monomials) {
    for (size_t i = 0; i < monomials->known_count; i++)
        free(monomials->known[i].powers);
    free(monomials->known);
    ball_run_clear(&monomials->run);
    program_clear(&monomials->factors);
}

static run_status_t run_sharply(monomials_t *monomials, slong precision) {
    const run_status_t status = ball_run(&monomials->run, precision);
    monomials->work += (double)monomials->factors.length * (20 + pow((double)precision / 64, 1.6));
    for (size_t f = 0; status == RUN_OK && f < monomials->factors.output_count; f++)
        if (arb_rel_accuracy_bits(ball_output(&monomials->run, f)) < SHARP_BITS)
            return RUN_UNDECIDED;
    return status;
}

/* Adds `weight` log2 |factor| to each sum. An invariant loses its angle squared to cancellation. */
static void add_sizes(double *sums, monomials_t *monomials, const rates_t *bits, double weight) {
    const limit_t *sector = &monomials->trajectory->limit;
    slong precision = 96;
    for (int v = 0; v < sector_variables(sector); v++) {
        arb_ptr variable = monomials->run.inputs + variable_index(monomials->trajectory, v);
        arb_one(variable);
        arb_mul_2exp_si(variable, variable, -bits->of[v]);
        precision += (slong)bits->of[v] * (v % 2 ? 2 : 1);
    }
    run_status_t status = RUN_UNDECIDED;
    for (int i = 0; i <= MAX_DOUBLINGS && status == RUN_UNDECIDED; i++)
        status = run_sharply(monomials, precision << i);
    monomials->trouble |= status != RUN_OK;
    for (size_t f = 0; f < monomials->factors.output_count; f++)
        sums[f] += status == RUN_OK
                       ? weight * ball_log10(ball_output(&monomials->run, f)) * M_LN10 / M_LN2
                       : NAN;
}

const double *monomials_powers(monomials_t *monomials, const rates_t *rates) {
    for (size_t i = 0; i < monomials->known_count; i++)
        if (!memcmp(&monomials->known[i].rates, rates, sizeof *rates))
            return monomials->known[i].powers;
    double *powers = NEW(double, monomials->factors.output_count);
    rates_t upper, lower;
    for (int v = 0; v < SECTOR_MAX_VARIABLES; v++) {
        upper.of[v] = UPPER_BITS * rates->of[v];
        lower.of[v] = LOWER_BITS * rates->of[v];
    }
    add_sizes(powers, monomials, &upper, 1.0 / (LOWER_BITS - UPPER_BITS));
    add_sizes(powers, monomials, &lower, -1.0 / (LOWER_BITS - UPPER_BITS));
    ARRAY_PUSH(monomials->known, monomials->known_count, (powers_t){*rates, powers});
    return powers;
}

/* A logarithm shifts an exponent by a little. */
static bool put_on_grid(int *result, double exponent) {
    const bool plain = fabs(exponent - round(exponent)) < 0.02;
    const double multiple = EXPONENT_GRID * (plain ? round(exponent) : exponent);
    if (!(fabs(multiple - round(multiple)) < 3e-4 && fabs(multiple) < 1e6))
        return false;
    *result = (int)round(multiple);
    return true;
}

leading_monomial_t *monomials_leading(monomials_t *monomials, const rates_t *bits) {
    const size_t count = monomials->factors.output_count;
    leading_monomial_t *leading = NEW(leading_monomial_t, count);
    double *here = NEW(double, 2 * count), *slopes = here + count;
    add_sizes(here, monomials, bits, 1);
    for (int v = 0; v < sector_variables(&monomials->trajectory->limit); v++) {
        rates_t halved = *bits;
        halved.of[v]++;
        memcpy(slopes, here, count * sizeof *here);
        add_sizes(slopes, monomials, &halved, -1);
        for (size_t f = 0; f < count; f++)
            leading[f].blurred |= !put_on_grid(leading[f].exponents.of + v, slopes[f]);
    }
    free(here);
    return leading;
}
