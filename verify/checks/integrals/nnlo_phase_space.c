/* nnlo/phase-space/: the factorisations of sections 4.2 and 5.2 of hep-ph/0612257 with two
 * unresolved partons, by Monte Carlo in four dimensions. The factorised sides use no map. */
#include "core/base/memory.h"
#include "verify/checks/groups.h"
#include "verify/checks/integrals/factorisation.h"

enum { FIRST_STREAM = INITIAL_INITIAL + 1 }; /* after those of the NLO maps */

static const struct {
    const char *name;
    phase_side_t sides[2];
} cases[] = {
    /* k3, k4 and k5 are the antenna in its own rest frame, where it has the mass squared W2. */
    {"if4",
     {{"plain", 4, 0,
       "weight = 1; x1 = map.if4.x(p1, k1, k2, k3); x2 = 1\n"
       "t = s(p1, k1); u = s(k1, k2); K = map.if4.K(p1, k1, k2, k3); L = k4"},
      {"factorised", 2, 3,
       "x1 = a; x2 = 1; K = rescaled(k1, a, 1); L = rescaled(k2, a, 1)\n"
       "Q2 = s(a*p1, K); W2 = Q2*(1 - a)/a; t = Q2/a*s(p1, k3); u = W2*s(k3, k4)\n"
       "weight = W2*phase.if4.jacobian(a, Q2)"}}},
    /* Three spectators, so that the reduced volume grows like x1 x2. The emissions are free, with
     * energies up to 1/2: [dk] = a da/(16 pi^2). k4 gives only a direction, so its volume 1/(8 pi)
     * is divided out. The reduced system has the mass and the rapidity of q; if q is space-like,
     * the weight is zero. */
    {"ii4",
     {{"plain", 5, 0,
       "weight = 1; x1 = map.ii4.x1(p1, p2, k1, k2); x2 = map.ii4.x2(p1, p2, k1, k2)\n"
       "t = s(p1, k1); u = s(k1, k2)\n"
       "K = map.ii4.spectator(p1, p2, k1, k2, k3); L = map.ii4.spectator(p1, p2, k1, k2, k4)"},
      {"factorised", 3, 2,
       "kj = a*k4; kk = b/2*vec(1, 2*sqrt(c*(1 - c)), 0, 2*c - 1); q = p1 + p2 - kj - kk\n"
       "size(v) = sqrt(v^2); Q2 = dot(q, q); ratio = size(s(q, p2)/s(q, p1))\n"
       "x1 = sqrt(size(Q2)*ratio); x2 = sqrt(size(Q2)/ratio); t = s(p1, kj); u = s(kj, kk)\n"
       "K = rescaled(k1, x1, x2); L = rescaled(k2, x1, x2)\n"
       "weight = (Q2 + size(Q2))/2*8*pi*a*b/(16*pi^2)^2*phase.ii4.jacobian(x1, x2)"}}},
};

static void run(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    factorisation_compare_sides(outcome, check->suite->formulas, cases[check->index].sides,
                                FIRST_STREAM + check->index, settings);
}

bool group_nnlo_phase_space(suite_t *suite, problem_t *problem) {
    (void)problem;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        suite_add(suite, (check_t){.run = run, .index = i}, "nnlo/phase-space/%s", cases[i].name);
    return true;
}
