#include "limits/integrated/balance.h"

#include "core/base/memory.h"

#include <math.h>

enum { CANDIDATES = 24 };

/* The aim of each side's quadrature, in units of alpha_s/(2 pi) times the largest Born. */
static const double ACCURACY = 1.5e-5;

static const double FIBRE_END = 0.02;

/* The points that pass the most of the code's cuts, and among those the most central. */
static int choose_borns(born_point_t *chosen, term_maps_t *maps, const settings_t *settings) {
    born_point_t candidates[CANDIDATES];
    double scores[CANDIDATES];
    const size_t count = born_points_draw(candidates, CANDIDATES, maps->process, settings, false);
    for (size_t i = 0; i < count; i++)
        scores[i] = (double)term_maps_survivors(maps, candidates + i) + candidates[i].hardness / 2;
    double first = 1;
    for (int n = 0; n < BALANCE_POINTS; n++) {
        size_t best = 0;
        for (size_t i = 1; i < count; i++)
            best = scores[i] > scores[best] ? i : best;
        if (!count || scores[best] < first)
            return n;
        chosen[n] = candidates[best];
        first = floor(scores[best]);
        scores[best] = 0;
    }
    return BALANCE_POINTS;
}

/* Each beam gets a small fraction and a large one. An integrator's fraction for a lepton is a
 * ratio, which round-off can put above 1. A term with densities of its own does not end with the
 * real emission's. */
static void set_fractions(born_point_t *born, int index, bool has_fractions) {
    static const double fractions[BALANCE_POINTS][2] = {{0.023, 0.17}, {0.21, 0.031}};
    for (int beam = 0; beam < born->process->incoming; beam++) {
        born->least[beam] = has_fractions ? FIBRE_END : fractions[index][beam];
        born->eta[beam] =
            born_has_parton(born, beam) ? fractions[index][beam] : nextafter(1, 1 + index);
    }
}

static void set_scales(balance_point_t *point, double base) {
    static const scales_t factors[SCALE_CHOICES] = {{1, 1}, {3, 1}, {0.4, 1}, {1, 2.5}, {3, 0.3}};
    for (int i = 0; i < SCALE_CHOICES; i++)
        point->scales[i] = (scales_t){base * factors[i].mu_r, base * factors[i].mu_f};
}

static void measure_point(balance_point_t *point, term_maps_t *maps, const born_point_t *born,
                          const settings_t *settings, const balance_setup_t *setup) {
    const strengths_t strengths = strengths_measure(maps, born, settings->seed);
    const double unit = strengths.unit;
    point->momenta = born->momenta;
    point->largest = fabs(strengths.largest / unit);
    point->misfit = fabs(strengths.misfit / unit);
    point->dred_shift = slicing_dred_shift(&strengths, born) / unit;
    if (!isfinite(point->misfit))
        return;
    for (int beam = 0; beam < 2; beam++) {
        point->eta[beam] = born->eta[beam];
        if (born->eta[beam] < 1)
            point->moments[beam] = shape_moments(born->eta[beam]);
    }
    set_scales(point, born->scale);
    for (int i = 0; i < SCALE_CHOICES; i++) {
        const sums_t reference =
            slicing_integral(&strengths, born, point->moments, point->scales[i], setup->flavours);
        sums_add(point->reference + i, 1 / unit, &reference, SUMS_MAX);
        for (int test = 0; setup->dred && test < TESTS; test++)
            point->reference[i].of[sums_index(EPS_FINITE, test)] += point->dred_shift;
    }
    const double tolerance = ACCURACY * point->largest;
    added_integrals(point, maps->code, born, setup->convolved, unit, tolerance / 10);
    if (!maps->stranger && !setup->skip_fibres)
        subtracted_integral(point, maps, born, unit, tolerance);
}

/* Beyond any doubt, so that a further point would only cost time. */
static bool is_unbalanced(const balance_point_t *point) {
    const int finite = sums_index(EPS_FINITE, TEST_PLAIN);
    const sums_t *added = point->added + SCALES_BASE, *reference = point->reference + SCALES_BASE;
    double excess[TESTS], largest = 0;
    for (int test = 0; test < TESTS; test++) {
        excess[test] =
            added->of[finite + test] - reference->of[finite + test] - point->subtracted.of[test];
        largest = fmax(largest, fabs(excess[test]));
    }
    const double doubt = ACCURACY * point->largest + point->subtracted.error + added->error +
                         fabs(excess[TEST_MOVED] - excess[TEST_PLAIN]);
    return largest > 20 * doubt;
}

void balance_measure(balance_t *balance, code_t *code, const process_t *process,
                     const settings_t *settings, const balance_setup_t *setup) {
    term_maps_t *maps = term_maps_new(code, process);
    born_point_t borns[BALANCE_POINTS];
    const int count = choose_borns(borns, maps, settings);
    *balance = (balance_t){.count = count};
    for (int i = 0; i < count; i++) {
        set_fractions(borns + i, i, code->has_fractions);
        if (i == 0)
            term_maps_recognise(maps, borns, settings->seed);
        measure_point(balance->points + i, maps, borns + i, settings, setup);
        if (!setup->skip_fibres && !maps->stranger && is_unbalanced(balance->points + i))
            balance->count = i + 1;
    }
    balance->stranger = maps->stranger;
    if (balance->count)
        balance->cut_fault = cuts_search(maps, borns, settings);
    term_maps_free(maps);
}
