#include "core/physics/momenta/element.h"

#include "core/compiler/backend/sharp.h"
#include "core/compiler/digits/certify.h"
#include "core/compiler/program/compose.h"
#include "core/physics/amplitude/amplitude.h"
#include "core/physics/tree/tree.h"

#include <stdlib.h>

/* A mass is rounded to 4 bits a digit and these, a choice that leaves room for cancellations. */
enum { MASS_GUARD_BITS = 200 };

/* The fermion whose mass has this name, or 0. That of the top is a parameter like any other. */
static int light_fermion_of(const char *name) {
    for (int pdg = PDG_DOWN; pdg <= PDG_TAU; pdg++)
        if (pdg != PDG_TOP && mass_name(pdg) && text_equal(mass_name(pdg), name))
            return pdg;
    return 0;
}

static bool has_flavour(const process_t *process, int pdg) {
    for (int i = 0; i < process->count; i++)
        if (abs(process->particles[i]->pdg) == pdg)
            return true;
    return false;
}

static bool set_masses(process_t *process, program_t *program, const assignments_t *given,
                       problem_t *problem) {
    for (size_t i = 0; i < given->count; i++) {
        const char *name = given->variables[i].name;
        const int pdg = light_fermion_of(name);
        if (!pdg)
            continue;
        const double mass = double_from_rational(given->values + i);
        if (!has_flavour(process, pdg))
            return FAIL(problem, "%s takes no mass here, as the process does not have it",
                        particle_from_pdg(pdg)->name);
        if (process->masses[pdg] > 0)
            return FAIL(problem, "%s is given twice", name);
        if (!(mass >= 0 && mass <= 1e9) ||
            mass_node(program, mass) != program_constant(program, given->values + i))
            return FAIL(problem, "%s must be a decimal from 0 to 1e9, of at most 15 digits", name);
        process->masses[pdg] = mass;
    }
    return true;
}

bool element_parameters(parameters_t *parameters, program_t *program, const assignments_t *given,
                        problem_t *problem) {
    parameters_init(parameters);
    for (size_t i = 0; i < given->count; i++) {
        const variable_t *variable = given->variables + i;
        if (variable->is_vector)
            return FAIL(problem, "%.60s: a parameter is one number; momenta go in --momenta FILE",
                        variable->name);
        if (!light_fermion_of(variable->name) &&
            !parameters_set(parameters, variable->name,
                            program_constant(program, given->values + i), problem))
            return false;
    }
    return true;
}

/* The value of a program without inputs: exactly if it is rational, or else to `bits`. */
static run_status_t constant_value(fmpq_t value, const program_t *program, slong bits) {
    sharp_t *sharp = sharp_new(program, NULL);
    run_status_t status = RUN_OK;
    if (sharp_rational(sharp, 0)) {
        fmpq_set(value, sharp_rational(sharp, 0));
    } else {
        arb_t ball;
        arb_init(ball);
        status = certify_balls(ball, program, NULL, bits);
        if (status == RUN_OK)
            arf_get_fmpq(value, arb_midref(ball));
        arb_clear(ball);
    }
    sharp_free(sharp);
    return status;
}

static bool square_of_mass(fmpq_t square, const program_t *program, node_t node, long digits,
                           problem_t *problem) {
    program_t alone = {0};
    program_import(&alone, &node, program, &node, 1, NULL);
    program_output(&alone, node);
    const run_status_t status = constant_value(square, &alone, 4 * digits + MASS_GUARD_BITS);
    program_clear(&alone);
    return status == RUN_OK || FAIL(problem, "a mass: %s", certify_message(status));
}

/* An a* or an h has the mass that its momentum gives it. */
static void list_species(element_t *element) {
    const process_t *process = &element->process;
    element->particles =
        (species_list_t){.count = (size_t)process->count, .incoming = (size_t)process->incoming};
    for (int i = 0; i < process->count; i++) {
        const particle_t *particle = process->particles[i];
        species_t *species = element->particles.species + i;
        *species = (species_t){.name = particle->name, .pdg = particle->pdg};
        if (particle->pdg == PDG_Z) {
            species->mass_squared = element->mz_squared;
            species->mass_name = parameter_name(PARAMETER_MZ);
        } else if (abs(particle->pdg) == PDG_W) {
            species->mass_squared = element->mw_squared;
            species->mass_name = parameter_name(PARAMETER_MW);
        } else if (set_has(process_heavy(process), i)) {
            species->mass_squared = element->fermions_squared + abs(particle->pdg);
            species->mass_name = mass_name(particle->pdg);
        } else {
            species->off_shell = particle->mass != NULL;
        }
    }
}

static bool read_process(element_t *element, const char *text, problem_t *problem) {
    return notation_parse(&element->process, &element->brackets, text, problem) &&
           (element->brackets != BRACKETS_VIRTUAL ||
            FAIL(problem, "[virt=QCD] asks for a loop, but a process names its tree; leave it "
                          "out, and give eval the option --loop"));
}

/* A closed formula is shorter than a tree, and holds in every direction. */
static bool compile_square(program_t *program, const formulas_t *formulas, const process_t *process,
                           const parameters_t *parameters, problem_t *problem) {
    problem_t ignored;
    return (amplitude_available(process, &ignored) ? amplitude_compile : tree_compile)(
        program, formulas, process, parameters, problem);
}

bool element_init(element_t *element, const char *process, const assignments_t *parameters,
                  const formulas_t *formulas, long digits, problem_t *problem) {
    *element = (element_t){0};
    fmpq_init(element->mz_squared);
    fmpq_init(element->mw_squared);
    for (int pdg = 0; pdg <= PDG_TAU; pdg++)
        fmpq_init(element->fermions_squared + pdg);
    program_t *program = &element->program;
    compiler_t compiler = {.program = program, .formulas = formulas, .problem = problem};
    parameters_t nodes;
    couplings_t couplings;
    if (!read_process(element, process, problem) ||
        !element_parameters(&nodes, program, parameters, problem) ||
        !set_masses(&element->process, program, parameters, problem) ||
        !couplings_derive(&couplings, &compiler, &nodes))
        return false;
    couplings = couplings_for_process(&compiler, &couplings, &element->process);
    for (int pdg = 0; pdg <= PDG_TAU; pdg++)
        if (!square_of_mass(element->fermions_squared + pdg, program,
                            node_pow(program, couplings.masses[pdg], 2), digits, problem))
            return false;
    if (!square_of_mass(element->mz_squared, program, couplings.MZ2, digits, problem) ||
        !square_of_mass(element->mw_squared, program, couplings.MW2, digits, problem) ||
        !compile_square(program, formulas, &element->process, &nodes, problem))
        return false;
    list_species(element);
    return true;
}

void element_clear(element_t *element) {
    program_clear(&element->program);
    fmpq_clear(element->mz_squared);
    fmpq_clear(element->mw_squared);
    for (int pdg = 0; pdg <= PDG_TAU; pdg++)
        fmpq_clear(element->fermions_squared + pdg);
}
