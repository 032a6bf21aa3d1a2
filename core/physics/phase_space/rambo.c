#include "core/physics/phase_space/rambo.h"

#include <gsl/gsl_randist.h>
#include <gsl/gsl_sf_gamma.h>
#include <math.h>

/* Isotropic momenta with energies from E exp(-E), boosted to rest and rescaled. */
void rambo_draw(double (*k)[4], int n, gsl_rng *rng) {
    double total[4] = {0};
    for (int i = 0; i < n; i++) {
        gsl_ran_dir_3d(rng, k[i] + 1, k[i] + 2, k[i] + 3);
        const double first = gsl_rng_uniform_pos(rng);
        const double energy = -log(first * gsl_rng_uniform_pos(rng));
        k[i][0] = 1;
        for (int c = 0; c < 4; c++) {
            k[i][c] *= energy;
            total[c] += k[i][c];
        }
    }
    const double mass =
        sqrt(total[0] * total[0] - total[1] * total[1] - total[2] * total[2] - total[3] * total[3]);
    for (int i = 0; i < n; i++) {
        const double energy =
            (total[0] * k[i][0] - total[1] * k[i][1] - total[2] * k[i][2] - total[3] * k[i][3]) /
            mass;
        const double shift = (k[i][0] + energy) / (total[0] + mass);
        k[i][0] = energy / mass;
        for (int c = 1; c < 4; c++)
            k[i][c] = (k[i][c] - shift * total[c]) / mass;
    }
}

double rambo_volume(int n) {
    return pow(2 * M_PI, 4 - 3 * n) * pow(M_PI / 2, n - 1) /
           (gsl_sf_fact((unsigned)n - 1) * gsl_sf_fact((unsigned)n - 2));
}
