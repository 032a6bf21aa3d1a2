#include "tests/support/points.h"

#include "core/physics/phase_space/rambo.h"

#include <math.h>

/* With no mass to make, the frame is Breit's. */
static void set_beams(double (*p)[4], const process_t *process, double energy) {
    double m2[2];
    for (int i = 0; i < 2; i++)
        m2[i] =
            (process->particles[i]->pdg == PDG_PHOTON ? -1 : 1) * pow(process_mass(process, i), 2);
    for (int i = 0; i < 2; i++) {
        p[i][0] = energy > 0 ? (energy * energy + m2[i] - m2[1 - i]) / (2 * energy)
                             : sqrt(-m2[1 - i]) / 2;
        p[i][1] = p[i][2] = 0;
        p[i][3] = (1 - 2 * i) * sqrt(p[i][0] * p[i][0] - m2[i]);
    }
}

/* Massless momenta are stretched until the energies, with the masses, add up. */
void test_point(double (*p)[4], const process_t *process, double energy, gsl_rng *rng) {
    const int first = process->incoming;
    if (process->count == first + 1) {
        set_beams(p, process, process_mass(process, first));
        for (int c = 0; c < 4; c++)
            p[first][c] = p[0][c] + p[1][c];
        return;
    }
    if (first == 1) {
        p[0][0] = energy = process_mass(process, 0);
        p[0][1] = p[0][2] = p[0][3] = 0;
    } else {
        set_beams(p, process, energy);
    }
    rambo_draw(p + first, process->count - first, rng);
    double stretch = energy;
    for (int step = 0; step < 50; step++) {
        double excess = -energy, slope = 0;
        for (int i = first; i < process->count; i++) {
            const double own = hypot(stretch * p[i][0], process_mass(process, i));
            excess += own;
            slope += stretch * p[i][0] * p[i][0] / own;
        }
        stretch -= excess / slope;
    }
    for (int i = first; i < process->count; i++) {
        for (int c = 0; c < 4; c++)
            p[i][c] *= stretch;
        p[i][0] = hypot(p[i][0], process_mass(process, i));
    }
}
