/* The example's dipoles with a cut on the photon's transverse momentum and rapidity. CUT_ON is
 * "mapped", "real", "both", or "first" for the momenta of the first dipole. */
#define terms uncut_terms
#include "../../../data/examples/catani_seymour.c" /* NOLINT(bugprone-suspicious-include) */
#undef terms

static bool passes(const double *p) {
    const double *photon = p + 8;
    return hypot(photon[1], photon[2]) > 150 && fabs(photon[3]) < 0.9 * photon[0];
}

void terms(const double *p, int *count, double *values, double *mapped, char *names) {
    const char *given = getenv("CUT_ON"), *on = given ? given : "mapped";
    uncut_terms(p, count, values, mapped, names);
    for (size_t t = 0; t < (size_t)*count; t++) {
        const bool own = passes(mapped + t * 4 * LEGS);
        const bool kept = strcmp(on, "real") == 0    ? passes(p)
                          : strcmp(on, "first") == 0 ? passes(mapped)
                          : strcmp(on, "both") == 0  ? own && passes(p)
                                                     : own;
        values[t] *= kept;
    }
}
