#include "core/physics/loop/loop.h"

#include "core/base/memory.h"
#include "core/physics/amplitude/partons.h"
#include "core/physics/tree/tree.h"

static bool is_lepton(const particle_t *particle) {
    return abs(particle->pdg) >= PDG_ELECTRON && abs(particle->pdg) < PDG_GLUON;
}

static bool is_heavy_vector(const particle_t *particle) {
    return particle->mass && abs(particle->pdg) >= PDG_PHOTON && abs(particle->pdg) <= PDG_W;
}

/* Whether one boson joins the colourless particles to the quarks. No h couples to those quarks. */
static bool has_one_current(const process_t *born) {
    int leptons = 0, vectors = 0, others = 0;
    for (int i = 0; i < born->count; i++) {
        const particle_t *particle = born->particles[i];
        leptons += is_lepton(particle);
        vectors += is_heavy_vector(particle);
        others += !particle_is_parton(particle) && particle->pdg != PDG_HIGGS;
    }
    return (leptons == 2 && others == 2) || (vectors == 1 && others == 1);
}

bool loop_available(const process_t *born, problem_t *problem) {
    const partons_t partons = partons_sort(NULL, born, NULL);
    const bool known = partons.pairs ? has_one_current(born) : process_has_lone_higgs(born);
    if (!known || partons.count != 2 || process_heavy(born))
        return FAIL(problem,
                    "no built-in one-loop amplitude for \"%s\": there is one for g g h, and for "
                    "two massless quarks with a vector boson or a lepton pair",
                    process_text(born).text);
    return tree_available(born, problem);
}

node_t loop_finite(compiler_t *compiler, const process_t *born, const fourvec_t *momenta,
                   const couplings_t *couplings, node_t mu2, node_t nf) {
    (void)nf;
    program_t *program = compiler->program;
    compiler->failed = compiler->failed || !loop_available(born, compiler->problem);
    if (compiler->failed)
        return node_integer(program, 0);
    const particle_set_t partons = process_partons(born);
    const int i = set_first(partons), j = set_first(partons & (partons - 1));
    const bool timelike = (i < born->incoming) == (j < born->incoming);
    const node_t s = fourvec_invariant(program, momenta[i], momenta[j]);
    const value_t args[] = {value_scalar(node_log(program, node_div(program, s, mu2))),
                            value_scalar(node_integer(program, timelike)),
                            value_scalar(couplings->N)};
    return compile_scalar(compiler, particle_is_gluon(born->particles[i]) ? "loop.hgg" : "loop.qq",
                          args, COUNT_OF(args));
}
