#include "verify/checks/poles/beams.h"

#include "core/physics/integral/reader.h"

#include <stdlib.h>

int beams_count(const process_t *process) {
    return set_size(process_partons(process) & ~process_final_state(process));
}

static void add_deltas(distribution_t *distribution, int fractions, int beams,
                       const fmpz_mpoly_ctx_t ring) {
    if (fractions == 0)
        fmpz_mpoly_q_swap(distribution->part[BASIS_ONE][BASIS_ONE],
                          distribution->part[BASIS_DELTA][BASIS_ONE], ring);
    for (basis_t a = BASIS_ONE; beams == 2 && a < BASIS_COUNT; a++)
        fmpz_mpoly_q_swap(distribution->part[a][BASIS_ONE], distribution->part[a][BASIS_DELTA],
                          ring);
}

void beams_place(laurent_t *series, int fractions, int first, const process_t *process,
                 const fmpz_mpoly_ctx_t ring) {
    const int beams = beams_count(process);
    if (fractions < beams) {
        add_deltas(&series->pole2, fractions, beams, ring);
        add_deltas(&series->pole1, fractions, beams, ring);
        add_deltas(&series->finite, fractions, beams, ring);
    }
    if (beams == 2 && fractions > 0 && first == 1)
        laurent_swap_beams(series, series, ring);
}

bool beams_counterterm(laurent_t *result, const formulas_t *formulas, const process_t *real,
                       const process_t *born, const fmpz_mpoly_ctx_t ring, problem_t *problem) {
    laurent_t kernel;
    laurent_init(&kernel, ring);
    laurent_zero(result, ring);
    bool ok = true;
    for (int beam = 0; ok && beam < real->incoming; beam++) {
        const particle_t *from = real->particles[beam], *to = born->particles[beam];
        const int other = real->incoming - 1 - beam;
        if (!particle_is_parton(from) ||
            (other != beam && real->particles[other] != born->particles[other]))
            continue;
        char *text = text_format("altarelli.%c%c(x)/eps", particle_is_quark(to) ? 'q' : 'g',
                                 particle_is_quark(from) ? 'q' : 'g');
        ok = laurent_read(&kernel, formulas, text, ring, problem);
        free(text);
        beams_place(&kernel, 1, beam, real, ring);
        laurent_add(result, result, &kernel, ring);
    }
    laurent_clear(&kernel, ring);
    return ok;
}
