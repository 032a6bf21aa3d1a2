#include "verify/checks/poles/beams.h"

#include "core/physics/integral/reader.h"

int beams_count(const process_t *process) {
    return set_size(process_partons(process) & ~process_final_state(process));
}

static void add_deltas(distribution_t *distribution, int fractions, int beams) {
    if (fractions == 0)
        fmpz_mpoly_q_swap(distribution->part[BASIS_ONE][BASIS_ONE],
                          distribution->part[BASIS_DELTA][BASIS_ONE], RING);
    for (basis_t a = BASIS_ONE; beams == 2 && a < BASIS_COUNT; a++)
        fmpz_mpoly_q_swap(distribution->part[a][BASIS_ONE], distribution->part[a][BASIS_DELTA],
                          RING);
}

void beams_place(laurent_t *series, int fractions, int first, const process_t *process) {
    const int beams = beams_count(process);
    if (fractions < beams) {
        add_deltas(&series->pole2, fractions, beams);
        add_deltas(&series->pole1, fractions, beams);
        add_deltas(&series->finite, fractions, beams);
    }
    if (beams == 2 && fractions > 0 && first == 1)
        laurent_swap_beams(series, series);
}

bool beams_add_counterterms(laurent_t *sum, generic_point_t *point, const process_t *real,
                            const process_t *born) {
    static const char *const kernels[2][2] = {{"altarelli.gg(x)/eps", "altarelli.gq(x)/eps"},
                                              {"altarelli.qg(x)/eps", "altarelli.qq(x)/eps"}};
    laurent_t *kernel = generic_point_series(point);
    for (int beam = 0; beam < real->incoming; beam++) {
        const particle_t *from = real->particles[beam], *to = born->particles[beam];
        const int other = real->incoming - 1 - beam;
        if (!particle_is_parton(from) ||
            (other != beam && real->particles[other] != born->particles[other]))
            continue;
        if (!laurent_read(kernel, point->compiler.formulas,
                          kernels[particle_is_quark(to)][particle_is_quark(from)], point->problem))
            return false;
        beams_place(kernel, 1, beam, real);
        laurent_add(sum, sum, kernel);
    }
    return true;
}
