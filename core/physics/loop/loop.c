#include "core/physics/loop/loop.h"

#include "core/base/memory.h"
#include "core/physics/amplitude/partons.h"
#include "core/physics/tree/tree.h"

/* The particles in the order of core/formulas/loop.ant, all taken as outgoing. */
typedef enum { QUARK, ANTIQUARK, GLUON, ANTILEPTON, LEPTON, COLOURLESS, ROLES } role_t;

typedef struct {
    const particle_t *particle; /* NULL if there is none */
    fourvec_t p;
    bool incoming;
} leg_t;

static role_t role_of(const particle_t *particle) {
    if (particle_is_quark(particle))
        return particle->pdg > 0 ? QUARK : ANTIQUARK;
    if (abs(particle->pdg) >= PDG_ELECTRON && abs(particle->pdg) < PDG_GLUON)
        return particle->pdg > 0 ? LEPTON : ANTILEPTON;
    return particle_is_gluon(particle) ? GLUON : COLOURLESS;
}

/* Whether one vector boson joins the colourless particles to the quarks. No h couples to those. */
static bool has_one_current(const process_t *born, bool with_higgs) {
    int leptons = 0, vectors = 0, others = 0;
    for (int i = 0; i < born->count; i++) {
        const particle_t *particle = born->particles[i];
        leptons += role_of(particle) == LEPTON || role_of(particle) == ANTILEPTON;
        vectors +=
            particle->mass && abs(particle->pdg) >= PDG_PHOTON && abs(particle->pdg) <= PDG_W;
        others += !particle_is_parton(particle) && !(with_higgs && particle->pdg == PDG_HIGGS);
    }
    return (leptons == 2 && others == 2) || (vectors == 1 && others == 1);
}

static bool is_known(const process_t *born) {
    const partons_t partons = partons_sort(NULL, born, NULL);
    if (partons.pairs == 0)
        return partons.count == 2 && process_has_lone_higgs(born);
    return partons.count <= 3 && has_one_current(born, partons.count == 2);
}

bool loop_available(const process_t *born, problem_t *problem) {
    if (!is_known(born) || process_heavy(born))
        return FAIL(problem,
                    "no built-in one-loop amplitude for \"%s\": there is one for g g h, and for "
                    "a*, z, w+, w- or a lepton pair with two massless quarks and at most one gluon",
                    process_text(born).text);
    return tree_available(born, problem);
}

static node_t of_two_partons(compiler_t *compiler, const process_t *born, const fourvec_t *momenta,
                             node_t N, node_t mu2) {
    program_t *program = compiler->program;
    const particle_set_t partons = process_partons(born);
    const int i = set_first(partons), j = set_first(partons & (partons - 1));
    const bool timelike = (i < born->incoming) == (j < born->incoming);
    const node_t s = fourvec_invariant(program, momenta[i], momenta[j]);
    const value_t args[] = {value_scalar(node_log(program, node_div(program, s, mu2))),
                            value_scalar(node_integer(program, timelike)), value_scalar(N)};
    return compile_scalar(compiler, particle_is_gluon(born->particles[i]) ? "loop.hgg" : "loop.qq",
                          args, COUNT_OF(args));
}

/* T3 - Q sin^2, of a fermion that is no antiparticle. */
static node_t z_coupling(program_t *program, const particle_t *fermion, bool left, node_t sin2w) {
    const node_t isospin = node_fraction(program, left * (fermion->pdg % 2 ? -1L : 1L), 2);
    const node_t charge = node_fraction(program, fermion->charge, 3);
    return node_sub(program, isospin, node_mul(program, charge, sin2w));
}

/* The squared coupling of these chiralities, less any factor that all four have in common. */
static node_t chiral_weight(compiler_t *compiler, const leg_t *legs, const couplings_t *couplings,
                            bool left_quark, bool left_lepton) {
    program_t *program = compiler->program;
    const particle_t *quark = legs[QUARK].particle, *lepton = legs[LEPTON].particle;
    if (quark->charge + legs[ANTIQUARK].particle->charge != 0)
        return node_integer(program, left_quark && left_lepton);
    const node_t z = node_mul(program, z_coupling(program, quark, left_quark, couplings->sin2w),
                              z_coupling(program, lepton, left_lepton, couplings->sin2w));
    if (lepton->charge == 0)
        return node_mul(program, z, z);
    const node_t charges = node_fraction(program, (long)quark->charge * lepton->charge, 9);
    const node_t strength = node_mul(program, node_integer(program, 16), couplings->z);
    const value_t args[] = {
        value_scalar(node_mul(program, charges, couplings->photon)),
        value_scalar(node_mul(program, z, strength)),
        value_scalar(fourvec_invariant(program, legs[LEPTON].p, legs[ANTILEPTON].p)),
        value_scalar(couplings->MZ2),
        value_scalar(node_mul(program, couplings->MZ, couplings->WZ))};
    return compile_scalar(compiler, "loop.leptons.neutral", args, COUNT_OF(args));
}

static node_t of_three_partons(compiler_t *compiler, const process_t *born,
                               const fourvec_t *momenta, const couplings_t *couplings, node_t mu2) {
    static const role_t pairs[][2] = {{QUARK, ANTIQUARK}, {QUARK, GLUON}, {ANTIQUARK, GLUON}};
    program_t *program = compiler->program;
    leg_t legs[ROLES] = {{0}};
    for (int i = 0; i < born->count; i++) {
        const particle_t *particle = process_outgoing(born, i);
        const bool incoming = i < born->incoming;
        legs[role_of(particle)] =
            (leg_t){particle, incoming ? fourvec_neg(program, momenta[i]) : momenta[i], incoming};
    }
    const bool leptons = legs[LEPTON].particle;
    const bool timelike = leptons ? legs[LEPTON].incoming == legs[ANTILEPTON].incoming
                                  : process_exchanged_boson(born) < 0;
    value_t args[15]; /* as many as loop.leptons takes */
    size_t count = 0;
    for (role_t role = QUARK; leptons && role <= LEPTON; role++)
        args[count++] = value_vector(legs[role].p);
    for (int n = 0; leptons && n < 4; n++)
        args[count++] = value_scalar(chiral_weight(compiler, legs, couplings, n / 2, n % 2));
    for (size_t n = 0; !leptons && n < COUNT_OF(pairs); n++)
        args[count++] =
            value_scalar(fourvec_invariant(program, legs[pairs[n][0]].p, legs[pairs[n][1]].p));
    for (size_t n = 0; n < COUNT_OF(pairs); n++) {
        const bool positive = legs[pairs[n][0]].incoming == legs[pairs[n][1]].incoming;
        args[count++] = value_scalar(node_integer(program, timelike - positive));
    }
    args[count++] = value_scalar(node_integer(program, timelike));
    args[count++] = value_scalar(mu2);
    args[count++] = value_scalar(couplings->N);
    return compile_scalar(compiler, leptons ? "loop.leptons" : "loop.boson", args, count);
}

node_t loop_finite(compiler_t *compiler, const process_t *born, const fourvec_t *momenta,
                   const couplings_t *couplings, node_t mu2, node_t nf) {
    (void)nf; /* in these processes, light quark loops leave nothing but the counterterm's pole */
    compiler->failed = compiler->failed || !loop_available(born, compiler->problem);
    if (compiler->failed)
        return node_integer(compiler->program, 0);
    if (set_size(process_partons(born)) == 2)
        return of_two_partons(compiler, born, momenta, couplings->N, mu2);
    const couplings_t with_widths = couplings_for_process(compiler, couplings, born);
    return of_three_partons(compiler, born, momenta, &with_widths, mu2);
}
