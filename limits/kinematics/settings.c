#include "limits/kinematics/settings.h"

#include "core/base/input/number.h"
#include "core/base/memory.h"

#include <limits.h>
#include <stdlib.h>
#include <strings.h>

static const double LEAST_GEV = 1e-3, LEAST_FERMION_GEV = 1e-6, MOST_GEV = 1e9;

settings_t settings_default(void) {
    return (settings_t){.seed = 1,
                        .points = DEFAULT_POINTS,
                        .energy = 1000,
                        .rapidity = 3,
                        .depth = DEFAULT_DEPTH,
                        .unresolved = 1};
}

settings_t settings_for_code(void) {
    settings_t settings = settings_default();
    settings.compiled = true;
    settings.points = CODE_DEFAULT_POINTS;
    settings.rapidity = 0;
    return settings;
}

const char *setting_name(setting_t setting) {
    static const char *const names[SETTING_COUNT] = {
        [SETTING_SEED] = "seed",          [SETTING_POINTS] = "points",
        [SETTING_POINT] = "point",        [SETTING_DIGITS] = "digits",
        [SETTING_DEPTH] = "depth",        [SETTING_UNRESOLVED] = "unresolved",
        [SETTING_ENERGY] = "energy",      [SETTING_BOOST] = "boost",
        [SETTING_TOLERANCE] = "tolerance"};
    return names[setting];
}

static bool read_int(int *value, const char *name, const char *text, int least, int most,
                     problem_t *problem) {
    long whole = *value;
    const bool ok = number_read_whole(&whole, name, text, least, most, problem);
    *value = (int)whole;
    return ok;
}

bool settings_read(settings_t *settings, setting_t setting, const char *text, problem_t *problem) {
    const char *name = setting_name(setting);
    long whole = 0;
    switch (setting) {
    case SETTING_SEED:
        if (!number_read_whole(&whole, name, text, 0, LONG_MAX, problem))
            return false;
        settings->seed = (uint64_t)whole;
        return true;
    case SETTING_POINTS:
        return number_read_whole(&settings->points, name, text,
                                 settings->compiled ? CODE_LEAST_POINTS : 1,
                                 settings->compiled ? CODE_MOST_POINTS : MAX_POINTS, problem);
    case SETTING_POINT:
        settings->one_point = true;
        return number_read_whole(&settings->point, name, text, 0, MAX_POINTS - 1, problem);
    case SETTING_DIGITS:
        return number_read_whole(&settings->digits, name, text, 1, MAX_DIGITS, problem);
    case SETTING_DEPTH:
        return read_int(&settings->depth, name, text, 20, 1000, problem);
    case SETTING_UNRESOLVED:
        return read_int(&settings->unresolved, name, text, 1, 2, problem);
    case SETTING_ENERGY:
        return number_read_double(&settings->energy, name, text, LEAST_GEV, MOST_GEV, problem);
    case SETTING_BOOST:
        return number_read_double(&settings->rapidity, name, text, 0, 10, problem);
    default:
        return number_read_double(&settings->tolerance, name, text, 1e-30, 1e-2, problem);
    }
}

static bool has_fixed_mass(const process_t *process, int i) {
    return process->particles[i]->mass && i != process_exchanged_boson(process);
}

/* c, b and t, and the charged leptons. */
static bool is_massive_fermion(const particle_t *particle) {
    return abs(particle->pdg) >= PDG_BOTTOM - 1 && abs(particle->pdg) <= PDG_TAU &&
           particle->charge;
}

static bool takes_mass(const process_t *process, const particle_t *particle) {
    for (int i = 0; i < process->count; i++)
        if (abs(process->particles[i]->pdg) == abs(particle->pdg) &&
            (has_fixed_mass(process, i) || is_massive_fermion(particle)))
            return true;
    return false;
}

const particle_t *settings_find_massive(const char *name, problem_t *problem) {
    static const char *const pairs[][2] = {{"w", "w+"}, {"e", "e-"}, {"mu", "mu-"}, {"ta", "ta-"}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        if (strcasecmp(name, pairs[i][0]) == 0)
            return particle_find(pairs[i][1], problem);
    return particle_find(name, problem);
}

bool settings_read_mass(settings_t *settings, process_t *process, const char *name,
                        const char *text, problem_t *problem) {
    const particle_t *particle = settings_find_massive(name, problem);
    if (!particle)
        return false;
    if (abs(particle->pdg) < PDG_GLUON && !takes_mass(process, particle))
        return FAIL(problem,
                    "'%.40s' takes no mass here; c, b, t, e, mu and ta do, if the process has them",
                    name);
    if (!takes_mass(process, particle))
        return FAIL(problem, "this process has no boson '%.40s' with a fixed mass", name);
    if (is_massive_fermion(particle))
        return number_read_double(process->masses + abs(particle->pdg), name, text,
                                  LEAST_FERMION_GEV, MOST_GEV, problem);
    return number_read_double(settings->masses + abs(particle->pdg), name, text, LEAST_GEV,
                              MOST_GEV, problem);
}

void settings_decay_at_energy(settings_t *settings, const process_t *process) {
    if (process->incoming == 1 && !particle_is_top(process->particles[0]))
        settings->masses[abs(process->particles[0]->pdg)] = settings->energy;
}

double settings_tolerance(const settings_t *settings) {
    if (settings->tolerance > 0)
        return settings->tolerance;
    return settings->quad ? 1e-13 : 1e-8;
}

double settings_mass(const settings_t *settings, const process_t *process, int i) {
    const particle_t *particle = process->particles[i];
    const double given = settings->masses[abs(particle->pdg)];
    if (given > 0 && has_fixed_mass(process, i))
        return given;
    return process_mass(process, i);
}
