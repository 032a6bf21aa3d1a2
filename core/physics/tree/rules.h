/* The Feynman rules of the Standard Model, in the unitary gauge for W and Z and in the Feynman
 * gauge for photons and gluons.
 *
 * Each boson's field has its coupling absorbed: e A, (g/cos) Z, (g/sqrt 2) W and H/v. Its
 * propagator and its external legs then carry the square, its `strength`, and no rule holds a
 * square root. The rules take g_s^2 = 1/2, and count the powers of g_s instead. */
#ifndef CORE_PHYSICS_TREE_RULES_H
#define CORE_PHYSICS_TREE_RULES_H

#include "core/physics/amplitude/parameters.h"

/* What a vertex does with its fields other than Higgs bosons; <a b> is 2 a.b, and momenta are
 * outgoing. A vertex of gauge bosons is the coefficient of one trace Tr(a b c ...). */
typedef enum {
    SHAPE_SCALAR,  /* 1 */
    SHAPE_YUKAWA,  /* abar b */
    SHAPE_MASS,    /* <a b> */
    SHAPE_KINETIC, /* <pa pb><a b> - <pa b><pb a> */
    SHAPE_GAUGE,   /* abar b-slash (left P_L + right P_R) c */
    SHAPE_CUBIC,   /* <a b><pa - pb, c> + cyclic */
    SHAPE_QUARTIC, /* 2 <a c><b d> - <a b><c d> - <a d><b c> */
} shape_t;

enum { RULE_MAX_FIELDS = 5 };

/* A term of the Lagrangian. */
typedef struct {
    shape_t shape;
    int fields[RULE_MAX_FIELDS]; /* PDG codes of outgoing particles, the Higgs bosons last */
    node_t left, right;          /* the coupling; the two differ only in SHAPE_GAUGE */
    int count, shaped;           /* of all fields, and of those that are no Higgs bosons */
    int order;                   /* in g_s */
} rule_t;

typedef struct {
    node_t strength, mass_squared, mass_width; /* the denominator is p^2 - M^2 + i M Gamma */
    node_t mass;                               /* of a fermion */
} propagator_t;

typedef struct {
    rule_t *rules;
    size_t count;
    bool heavy_top;
    propagator_t propagators[PDG_HIGGS + 1]; /* by the particle's PDG code, without its sign */
} rules_t;

/* With `heavy_top`: QCD, and the Higgs boson's coupling to gluons in place of all that is
 * electroweak. A rule whose coupling is zero is left out. */
void rules_init(rules_t *rules, program_t *program, const couplings_t *couplings, bool heavy_top);
void rules_clear(rules_t *rules);

/* Whether the fields other than Higgs bosons are all gluons. Such a rule is the same in each
 * rotation, and counts once for all of them. */
bool rule_is_cyclic(const rule_t *rule);

#endif
