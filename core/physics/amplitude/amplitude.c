#include "core/physics/amplitude/amplitude.h"

#include "core/base/memory.h"
#include "core/compiler/program/compose.h"
#include "core/physics/amplitude/current.h"
#include "core/physics/process/flavours.h"

/* The matrix elements without a vector boson: formulas of the momenta (quark, gluons, antiquark),
 * summed over colours in units of N^2 - 1. */
static const struct {
    bool higgs;
    int pairs, gluons;
    const char *formula;
} STRONG[] = {
    {false, 0, 4, "gggg.full"},  {false, 0, 5, "ggggg.full"}, {false, 1, 2, "qggq.full"},
    {false, 1, 3, "qgggq.full"}, {true, 0, 2, "hgg"},         {true, 0, 3, "hggg"},
    {true, 1, 1, "hqgq"},
};

/* Gives those formulas their N. */
typedef struct {
    host_t host;
    node_t N;
} colour_host_t;

static lookup_t colour_name(host_t *host, compiler_t *compiler, value_t *result, const char *name) {
    (void)compiler;
    *result = value_scalar(((const colour_host_t *)host)->N);
    return text_equal(name, "N") ? LOOKUP_FOUND : LOOKUP_UNKNOWN;
}

static const char *strong_formula(const partons_t *partons) {
    for (size_t i = 0; i < COUNT_OF(STRONG); i++)
        if (STRONG[i].higgs == (partons->boson != NULL) && STRONG[i].pairs == partons->pairs &&
            STRONG[i].gluons == partons->gluon_count)
            return STRONG[i].formula;
    return NULL;
}

static node_t strong_square(compiler_t *compiler, const partons_t *partons, node_t N) {
    value_t args[PROCESS_MAX_PARTICLES];
    size_t count = 0;
    if (partons->pairs)
        args[count++] = value_vector(partons->quarks->p);
    for (int i = 0; i < partons->gluon_count; i++)
        args[count++] = value_vector(partons->gluons[i].p);
    if (partons->pairs)
        args[count++] = value_vector(partons->antiquarks->p);
    colour_host_t colour = {{.name = colour_name}, N};
    host_t *outer = compiler->host;
    compiler->host = &colour.host;
    const node_t sum = compile_scalar(compiler, strong_formula(partons), args, count);
    compiler->host = outer;
    return node_mul(compiler->program, couplings_gluon_colours(compiler->program, N), sum);
}

static bool is_vector_boson(const particle_t *particle) {
    return particle && abs(particle->pdg) >= PDG_PHOTON && abs(particle->pdg) <= PDG_W;
}

static const char *obstacle_with_vector_boson(const partons_t *partons) {
    if (!partons->boson->mass)
        return "a real photon is not built in; write a* for a virtual one";
    if (partons->count > 4)
        return "a vector boson is built in with two to four partons";
    return current_has_diagram(partons) ? NULL : "these flavours allow no tree-level diagram";
}

/* Why there is no matrix element, or NULL. */
static const char *obstacle(const partons_t *partons) {
    const bool higgs = partons->boson && partons->boson->pdg == PDG_HIGGS;
    if (partons->colourless > 1 || (partons->boson && !higgs && !is_vector_boson(partons->boson)))
        return "beside partons, it can have one a*, z, w+, w- or h, and no leptons";
    if (is_vector_boson(partons->boson))
        return obstacle_with_vector_boson(partons);
    if (!strong_formula(partons))
        return higgs ? "h is built in with two gluons, three gluons, or a gluon and a quark pair"
                     : "pure QCD is built in for four or five partons with at most one quark pair";
    if (partons->pairs && partons->quarks->flavour->pdg != -partons->antiquarks->flavour->pdg)
        return "these flavours allow no tree-level diagram";
    return NULL;
}

bool amplitude_available(const process_t *process, problem_t *problem) {
    const partons_t partons = partons_sort(NULL, process, NULL);
    const char *reason = process_heavy(process) ? "its fermions are massless" : obstacle(&partons);
    if (!reason)
        return true;
    problem_set(problem, "no closed formula for \"%s\": %s", process_text(process).text, reason);
    return false;
}

static node_t summed_square(compiler_t *compiler, const process_t *process,
                            const fourvec_t *momenta, const couplings_t *couplings, bool weighted) {
    program_t *program = compiler->program;
    compiler->failed = compiler->failed || !amplitude_available(process, compiler->problem);
    if (compiler->failed)
        return node_integer(program, 0);
    partons_t partons = partons_sort(program, process, momenta);
    partons.weighted = weighted;
    const node_t sum = is_vector_boson(partons.boson)
                           ? current_square(compiler, &partons, couplings)
                           : strong_square(compiler, &partons, couplings->N);
    node_t factor = node_pow(program, couplings->strong, partons.count - 2);
    factor = node_mul(program, factor, vertex_strength(program, couplings, partons.boson));
    return node_mul(program, partons.crossed_quarks % 2 ? node_neg(program, factor) : factor, sum);
}

node_t amplitude_summed(compiler_t *compiler, const process_t *process, const fourvec_t *momenta,
                        const couplings_t *couplings) {
    return summed_square(compiler, process, momenta, couplings, false);
}

unsigned long amplitude_averaged_states(const process_t *process) {
    unsigned long states = process_symmetry_factor(process);
    for (int i = 0; i < process->incoming; i++) {
        const particle_t *particle = process->particles[i];
        if (!particle->mass || particle_is_top(particle))
            states *= 2;
        else if (is_vector_boson(particle) &&
                 (particle->pdg != PDG_PHOTON || process->incoming == 1))
            states *= 3;
    }
    return states;
}

node_t amplitude_average(program_t *program, const process_t *process, node_t N) {
    node_t colours = node_integer(program, 1);
    for (int i = 0; i < process->incoming; i++) {
        const particle_t *particle = process->particles[i];
        if (particle_is_parton(particle) || particle_is_top(particle))
            colours =
                node_mul(program, colours,
                         particle_is_gluon(particle) ? couplings_gluon_colours(program, N) : N);
    }
    return node_div(program, node_fraction(program, 1, amplitude_averaged_states(process)),
                    colours);
}

node_t amplitude_square(compiler_t *compiler, const process_t *process, const fourvec_t *momenta,
                        const couplings_t *couplings) {
    const node_t summed = amplitude_summed(compiler, process, momenta, couplings);
    return node_mul(compiler->program, amplitude_average(compiler->program, process, couplings->N),
                    summed);
}

node_t amplitude_in_parts(compiler_t *compiler, const process_t *process, const fourvec_t *momenta,
                          const couplings_t *couplings) {
    const node_t summed = summed_square(compiler, process, momenta, couplings, true);
    return node_mul(compiler->program, amplitude_average(compiler->program, process, couplings->N),
                    summed);
}

bool amplitude_compile(program_t *program, const formulas_t *formulas, const process_t *process,
                       const parameters_t *parameters, problem_t *problem) {
    compiler_t compiler = {.program = program, .formulas = formulas, .problem = problem};
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    fourvec_inputs(program, momenta, 'p', process->count);
    couplings_t couplings;
    if (!couplings_derive(&couplings, &compiler, parameters))
        return false;
    program_output(program, amplitude_square(&compiler, process, momenta, &couplings));
    program_prune(program);
    return !compiler.failed;
}

node_t amplitude_symbol(compiler_t *compiler, const process_t *process,
                        const couplings_t *couplings, const char *name) {
    if (text_equal(name, "N"))
        return couplings->N;
    if (text_equal(name, "gs2"))
        return couplings->strong;
    if (text_equal(name, "gV2"))
        return vertex_strength(compiler->program, couplings,
                               partons_sort(NULL, process, NULL).boson);
    int flavours[2];
    const int count = flavours_of_coupling(flavours, name);
    if (count == 0)
        return NO_NODE;
    const particle_t *quark = particle_from_pdg(flavours[0]);
    if (count == 2)
        return vertex_mixing(couplings, quark, particle_from_pdg(flavours[1]));
    const particle_t *boson = particle_from_pdg(name[0] == 'e' ? PDG_PHOTON : PDG_Z);
    const vertex_t vertex = vertex_couplings(compiler, couplings, boson, quark);
    return name[0] == 'a' ? vertex.a : vertex.v;
}

node_t amplitude_renamed_symbol(compiler_t *compiler, const process_t *process,
                                const couplings_t *couplings, const char *name,
                                const renaming_t *renaming) {
    char *renamed = text_copy(name);
    if (renaming)
        flavours_rename_coupling(renamed, renaming);
    const node_t node = amplitude_symbol(compiler, process, couplings, renamed);
    free(renamed);
    return node;
}
