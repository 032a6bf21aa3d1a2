#include "core/physics/tree/rules.h"

#include "core/base/memory.h"

enum { G = PDG_GLUON, A = PDG_PHOTON, Z = PDG_Z, WP = PDG_W, WM = -PDG_W, H = PDG_HIGGS };

static void add_rule(rules_t *rules, const program_t *program, rule_t rule) {
    int gluons = 0;
    for (; rule.count < RULE_MAX_FIELDS && rule.fields[rule.count]; rule.count++) {
        rule.shaped += rule.fields[rule.count] != H;
        gluons += rule.fields[rule.count] == G;
    }
    rule.order = gluons > 0 ? rule.shaped - 2 : 0;
    if (!node_is_zero(program, rule.left) || !node_is_zero(program, rule.right))
        ARRAY_PUSH(rules->rules, rules->count, rule);
}

#define CHIRAL(kind, on_left, on_right, ...)                                                       \
    add_rule(                                                                                      \
        rules, program,                                                                            \
        (rule_t){                                                                                  \
            .shape = (kind), .fields = {__VA_ARGS__}, .left = (on_left), .right = (on_right)})
#define RULE(kind, coupling, ...) CHIRAL(kind, coupling, coupling, __VA_ARGS__)

static node_t times(program_t *program, long numerator, unsigned long denominator, node_t a) {
    return node_mul(program, node_fraction(program, numerator, denominator), a);
}

/* -1/(2 g^2) Tr F^2, and the same times C H in the heavy-top limit. */
static void add_strong(rules_t *rules, program_t *program) {
    const node_t one = node_integer(program, 1);
    for (int quark = PDG_DOWN; quark <= PDG_TOP; quark++)
        RULE(SHAPE_GAUGE, one, quark, G, -quark);
    RULE(SHAPE_CUBIC, one, G, G, G);
    RULE(SHAPE_QUARTIC, one, G, G, G, G);
    if (!rules->heavy_top)
        return;
    RULE(SHAPE_KINETIC, one, G, G, H);
    RULE(SHAPE_CUBIC, one, G, G, G, H);
    RULE(SHAPE_QUARTIC, one, G, G, G, G, H);
}

/* Q A + (T_3 P_L - Q sin^2) Z. */
static void add_neutral_currents(rules_t *rules, program_t *program, node_t sin2w, int fermion) {
    const node_t charge = node_fraction(program, particle_from_pdg(fermion)->charge, 3);
    const node_t right = node_neg(program, node_mul(program, charge, sin2w));
    const node_t left = node_add(program, right, node_fraction(program, fermion % 2 ? -1 : 1, 2));
    RULE(SHAPE_GAUGE, charge, fermion, A, -fermion);
    CHIRAL(SHAPE_GAUGE, left, right, fermion, Z, -fermion);
}

static void add_charged_currents(rules_t *rules, program_t *program, node_t mixing, int up,
                                 int down) {
    const node_t zero = node_integer(program, 0);
    CHIRAL(SHAPE_GAUGE, mixing, zero, up, WM, -down);
    CHIRAL(SHAPE_GAUGE, mixing, zero, down, WP, -up);
}

static void add_fermions(rules_t *rules, program_t *program, const couplings_t *couplings) {
    const node_t one = node_integer(program, 1);
    for (int i = 0; i < 6; i++) {
        add_neutral_currents(rules, program, couplings->sin2w, PDG_DOWN + i);
        add_neutral_currents(rules, program, couplings->sin2w, PDG_ELECTRON + i);
    }
    for (int down = 0; down < CKM_COLUMNS; down++) {
        for (int up = 0; up < CKM_ROWS; up++)
            add_charged_currents(rules, program, couplings->ckm[up][down], PDG_UP + 2 * up,
                                 PDG_DOWN + 2 * down);
        add_charged_currents(rules, program, one, PDG_ELECTRON + 2 * down + 1,
                             PDG_ELECTRON + 2 * down);
    }
    add_charged_currents(rules, program, one, PDG_TOP, PDG_BOTTOM);
    for (int fermion = PDG_DOWN; fermion <= PDG_TAU; fermion++)
        RULE(SHAPE_YUKAWA, node_neg(program, couplings->masses[fermion]), fermion, -fermion, H);
}

/* -1/(2 g^2) Tr F^2 again, for the matrix ((A + cos^2 Z, W), (W, 0)). */
static void add_weak_bosons(rules_t *rules, program_t *program, node_t sin2w) {
    const int neutral[] = {A, Z};
    const node_t one = node_integer(program, 1), share[] = {one, node_sub(program, one, sin2w)};
    const node_t unit =
        node_div(program, node_fraction(program, 1, 4), rules->propagators[WP].strength);
    for (int i = 0; i < 2; i++) {
        const node_t cubic = node_mul(program, unit, share[i]);
        RULE(SHAPE_CUBIC, cubic, neutral[i], WM, WP);
        for (int j = 0; j < 2; j++)
            RULE(SHAPE_QUARTIC, node_mul(program, cubic, share[j]), neutral[i], neutral[j], WM, WP);
    }
    RULE(SHAPE_QUARTIC, times(program, 1, 2, unit), WM, WP, WM, WP);
}

/* (1 + H)^2 (MW^2 W.W + MZ^2 Z.Z/2) - MH^2 v^2 (H^3/2 + H^4/8). */
static void add_higgs(rules_t *rules, program_t *program) {
    const propagator_t *of = rules->propagators;
    const node_t w = node_div(program, of[WP].mass_squared, of[WP].strength);
    const node_t z = node_div(program, of[Z].mass_squared, of[Z].strength);
    const node_t h = node_div(program, of[H].mass_squared, of[H].strength);
    RULE(SHAPE_MASS, w, WP, WM, H);
    RULE(SHAPE_MASS, times(program, 1, 2, w), WP, WM, H, H);
    RULE(SHAPE_MASS, times(program, 1, 2, z), Z, Z, H);
    RULE(SHAPE_MASS, times(program, 1, 4, z), Z, Z, H, H);
    RULE(SHAPE_SCALAR, times(program, -1, 2, h), H, H, H);
    RULE(SHAPE_SCALAR, times(program, -1, 8, h), H, H, H, H);
}

static void set_propagators(rules_t *rules, program_t *program, const couplings_t *c) {
    propagator_t *of = rules->propagators;
    const node_t zero = node_integer(program, 0), one = node_integer(program, 1);
    for (size_t i = 0; i < COUNT_OF(rules->propagators); i++)
        of[i] = (propagator_t){one, zero, zero, zero};
    of[G].strength = node_fraction(program, 1, 4);
    of[A].strength = c->photon;
    of[Z].strength = times(program, 16, 1, c->z);
    of[Z].mass_squared = c->MZ2;
    of[Z].mass_width = node_mul(program, c->MZ, c->WZ);
    of[WP].strength = times(program, 2, 1, c->w);
    of[WP].mass_squared = c->MW2;
    of[WP].mass_width = node_mul(program, c->MW, c->WW);
    of[H].strength = rules->heavy_top ? c->higgs : node_div(program, c->w, c->MW2);
    of[H].mass_squared = node_mul(program, c->MH, c->MH);
    of[H].mass_width = node_mul(program, c->MH, c->WH);
    for (int fermion = PDG_DOWN; fermion <= PDG_TAU; fermion++) {
        of[fermion].mass = c->masses[fermion];
        of[fermion].mass_squared = node_mul(program, c->masses[fermion], c->masses[fermion]);
    }
    of[PDG_TOP].mass_width = node_mul(program, c->MT, c->WT);
}

void rules_init(rules_t *rules, program_t *program, const couplings_t *couplings, bool heavy_top) {
    *rules = (rules_t){.heavy_top = heavy_top};
    set_propagators(rules, program, couplings);
    add_strong(rules, program);
    if (heavy_top)
        return;
    add_fermions(rules, program, couplings);
    add_weak_bosons(rules, program, couplings->sin2w);
    add_higgs(rules, program);
}

void rules_clear(rules_t *rules) {
    free(rules->rules);
    *rules = (rules_t){0};
}

bool rule_is_cyclic(const rule_t *rule) {
    return rule->fields[0] == G;
}
