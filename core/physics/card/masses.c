#include "core/physics/card/masses.h"

#include "core/compiler/backend/double.h"
#include "core/physics/amplitude/parameters.h"

#include <math.h>
#include <stdlib.h>

const char *card_mass_formula(const particle_t *particle) {
    static const char *const names[PDG_TAU + 1] = {
        [PDG_BOTTOM - 1] = "sm.MC", [PDG_BOTTOM] = "sm.MB",        [PDG_TOP] = "sm.MT",
        [PDG_ELECTRON] = "sm.ME",   [PDG_ELECTRON + 2] = "sm.MMU", [PDG_TAU] = "sm.MTA"};
    return abs(particle->pdg) <= PDG_TAU ? names[abs(particle->pdg)] : NULL;
}

/* A formula that is not defined leaves the value as it is. */
static bool read_number(double *value, const card_t *card, const char *name, problem_t *problem) {
    const definition_t *definition = name ? formulas_find(card->formulas, name) : NULL;
    if (!definition)
        return true;
    program_t program = {0};
    *value = NAN;
    if (compile_output(&program, card->formulas, name, problem) && program.input_count == 0) {
        double_run_t run;
        double_run_init(&run, &program);
        double_run(&run, value, NULL);
        double_run_clear(&run);
    }
    /* Otherwise the momenta would have another mass than the card's lines. */
    const bool ok =
        *value >= 0 && *value <= 1e9 && mass_node(&program, *value) == program.outputs[0];
    program_clear(&program);
    return ok || FAIL_IN(problem, definition->body,
                         "%s must be a number from 0 to 1e9, of at most 15 decimal digits", name);
}

static bool apply_to(card_process_t *entry, const card_t *card, problem_t *problem) {
    process_t *process = &entry->process;
    double qed = 0, quasi = 0;
    if (!read_number(&qed, card, CARD_QED_FORMULA, problem) ||
        !read_number(&quasi, card, CARD_QUASI_FORMULA, problem))
        return false;
    process->qed = qed != 0;
    for (int i = 0; i < process->count; i++) {
        const particle_t *particle = process->particles[i];
        if (!card_mass_formula(particle))
            continue;
        double *mass = process->masses + abs(particle->pdg);
        if (!read_number(mass, card, card_mass_formula(particle), problem))
            return false;
        if (particle_is_top(particle) && *mass == 0)
            return FAIL_AT(problem, card->path, entry->line, "a top needs a positive sm.MT");
    }
    return true;
}

bool card_apply_masses(card_t *card, problem_t *problem) {
    for (size_t i = 0; i < card->process_count; i++)
        if (!apply_to(card->processes + i, card, problem))
            return false;
    return true;
}

bool card_is_quasi_collinear(const card_t *card) {
    double quasi = 0;
    problem_t ignored;
    return read_number(&quasi, card, CARD_QUASI_FORMULA, &ignored) && quasi != 0;
}

bool card_is_massless_qcd(const process_t *process, problem_t *reason) {
    if (process_heavy(process))
        return FAIL(reason, "what is built in holds for massless quarks and leptons alone");
    return process_radiators(process) == process_partons(process) ||
           FAIL(reason, "what is built in holds for QCD alone, and not with --qed");
}
