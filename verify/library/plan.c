#include "verify/library/plan.h"

#include "core/base/memory.h"
#include "core/compiler/backend/double.h"
#include "core/compiler/digits/assignments.h"

#include <math.h>
#include <string.h>

typedef enum {
    SET_SEED,
    SET_POINTS,
    SET_UNRESOLVED,
    SET_ENERGY,
    SET_TOLERANCE,
    SET_MASS
} setting_t;

static const struct {
    const char *name;
    double least, most;
} SETTINGS[] = {
    [SET_SEED] = {"seed", 0, 1e15},
    [SET_POINTS] = {"points", EXTERNAL_LEAST_POINTS, EXTERNAL_MOST_POINTS},
    [SET_UNRESOLVED] = {"unresolved", 1, 2},
    [SET_ENERGY] = {"energy", 1e-3, 1e9},
    [SET_TOLERANCE] = {"tolerance", 1e-30, 1e-2},
    [SET_MASS] = {"", 1e-3, 1e9},
};

static bool has_fixed_mass(const process_t *process, int i) {
    return process->particles[i]->mass && i != process_exchanged_boson(process);
}

/* Any other name must be one of the process's bosons. The two W have one mass. */
static bool set_mass(external_plan_t *plan, const char *name, double mass, problem_t *problem) {
    const process_t *process = &plan->process;
    const particle_t *named = particle_find(text_equal(name, "w") ? "w+" : name, problem);
    suggestion_t suggestion = {.wanted = name};
    bool found = false;
    for (int i = 0; i < process->count; i++) {
        if (!has_fixed_mass(process, i))
            continue;
        suggestion_offer(&suggestion, process->particles[i]->name);
        if (named && abs(named->pdg) == abs(process->particles[i]->pdg)) {
            plan->masses[i] = mass;
            found = true;
        }
    }
    for (setting_t setting = 0; setting < SET_MASS; setting++)
        suggestion_offer(&suggestion, SETTINGS[setting].name);
    return found ||
           FAIL(problem,
                "'%.60s' is neither a setting nor a boson of the process with a fixed mass%s", name,
                suggestion.hint);
}

static bool apply(external_plan_t *plan, const variable_t *variable, double value,
                  problem_t *problem) {
    setting_t setting = 0;
    while (setting < SET_MASS && !text_equal(variable->name, SETTINGS[setting].name))
        setting++;
    if (setting == SET_MASS && !set_mass(plan, variable->name, value, problem))
        return false;
    const bool whole = setting <= SET_UNRESOLVED;
    if (variable->is_vector || value < SETTINGS[setting].least || value > SETTINGS[setting].most ||
        (whole && value != floor(value)))
        return FAIL(problem, "%.60s takes a %snumber from %g to %g", variable->name,
                    whole ? "whole " : "", SETTINGS[setting].least, SETTINGS[setting].most);
    if (setting == SET_SEED)
        plan->seed = (uint64_t)value;
    if (setting == SET_POINTS)
        plan->points = (long)value;
    if (setting == SET_UNRESOLVED)
        plan->unresolved = (int)value;
    if (setting == SET_TOLERANCE)
        plan->tolerance = value;
    if (setting == SET_ENERGY)
        plan->energy = value;
    if (setting == SET_ENERGY && plan->process.incoming == 1)
        plan->masses[0] = value;
    return true;
}

static bool apply_all(external_plan_t *plan, const char *settings, problem_t *problem) {
    char *copy = text_copy(settings), *rest = NULL;
    const char **words = NULL;
    size_t count = 0;
    for (char *word = strtok_r(copy, " \t", &rest); word; word = strtok_r(NULL, " \t", &rest))
        ARRAY_PUSH(words, count, word);
    assignments_t given;
    bool ok = assignments_parse(&given, words, count, problem);
    for (size_t i = 0; ok && i < count; i++)
        ok = apply(plan, given.variables + i, double_from_rational(given.values + i), problem);
    assignments_clear(&given);
    free(words);
    free(copy);
    return ok;
}

bool library_plan(external_plan_t *plan, const char *process, const char *settings,
                  problem_t *problem) {
    process_t parsed;
    if (!process_parse(&parsed, process, problem))
        return false;
    *plan = external_plan_default(&parsed);
    return apply_all(plan, settings, problem) && external_plan_is_valid(plan, problem);
}
