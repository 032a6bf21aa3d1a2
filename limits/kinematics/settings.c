#include "limits/kinematics/settings.h"

#include "core/base/input/number.h"
#include "core/compiler/backend/double.h"

#include <limits.h>
#include <strings.h>

typedef struct {
    const char *name;
    long least_whole, most_whole;
    double least, most; /* 0 for a whole number */
} range_t;

static const range_t ranges[SETTING_COUNT] = {
    [SETTING_SEED] = {"seed", .most_whole = LONG_MAX},
    [SETTING_POINTS] = {"points", .least_whole = 1, .most_whole = MAX_POINTS},
    [SETTING_POINT] = {"point", .most_whole = MAX_POINTS - 1},
    [SETTING_DIGITS] = {"digits", .least_whole = 1, .most_whole = MAX_DIGITS},
    [SETTING_DEPTH] = {"depth", .least_whole = 20, .most_whole = 1000},
    [SETTING_UNRESOLVED] = {"unresolved", .least_whole = 1, .most_whole = 2},
    [SETTING_ENERGY] = {"energy", .least = 1e-3, .most = 1e9},
    [SETTING_BOOST] = {"boost", .most = 10},
    [SETTING_TOLERANCE] = {"tolerance", .least = 1e-30, .most = 1e-2},
};

static const range_t code_points = {"points", .least_whole = CODE_LEAST_POINTS,
                                    .most_whole = CODE_MOST_POINTS};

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
    return ranges[setting].name;
}

static bool is_within(const fmpq_t value, const range_t *range) {
    if (range->most == 0)
        return fmpz_is_one(fmpq_denref(value)) && fmpq_cmp_si(value, range->least_whole) >= 0 &&
               fmpq_cmp_si(value, range->most_whole) <= 0;
    const double number = double_from_rational(value);
    return number >= range->least && number <= range->most;
}

static bool read_within(fmpq_t value, const char *text, const range_t *range, problem_t *problem) {
    if (number_read(value, text, problem) && is_within(value, range))
        return true;
    if (range->most == 0)
        return FAIL(problem, "%s takes a whole number from %ld to %ld, not '%.40s'", range->name,
                    range->least_whole, range->most_whole, text);
    return FAIL(problem, "%.40s takes a number from %g to %g, not '%.40s'", range->name,
                range->least, range->most, text);
}

static void store(settings_t *settings, setting_t setting, const fmpq_t value) {
    const long whole = fmpz_get_si(fmpq_numref(value));
    const double number = double_from_rational(value);
    switch (setting) {
    case SETTING_SEED:
        settings->seed = (uint64_t)whole;
        break;
    case SETTING_POINTS:
        settings->points = whole;
        break;
    case SETTING_POINT:
        settings->one_point = true;
        settings->point = whole;
        break;
    case SETTING_DIGITS:
        settings->digits = whole;
        break;
    case SETTING_DEPTH:
        settings->depth = (int)whole;
        break;
    case SETTING_UNRESOLVED:
        settings->unresolved = (int)whole;
        break;
    case SETTING_ENERGY:
        settings->energy = number;
        break;
    case SETTING_BOOST:
        settings->rapidity = number;
        break;
    default:
        settings->tolerance = number;
    }
}

bool settings_read(settings_t *settings, setting_t setting, const char *text, problem_t *problem) {
    const range_t *range =
        setting == SETTING_POINTS && settings->compiled ? &code_points : ranges + setting;
    fmpq_t value;
    fmpq_init(value);
    const bool ok = read_within(value, text, range, problem);
    if (ok)
        store(settings, setting, value);
    fmpq_clear(value);
    return ok;
}

static bool has_fixed_mass(const process_t *process, int i) {
    return process->particles[i]->mass && i != process_exchanged_boson(process);
}

static bool has_boson(const process_t *process, int pdg) {
    for (int i = 0; i < process->count; i++)
        if (has_fixed_mass(process, i) && abs(process->particles[i]->pdg) == abs(pdg))
            return true;
    return false;
}

bool settings_read_mass(settings_t *settings, const process_t *process, const char *boson,
                        const char *text, problem_t *problem) {
    const particle_t *particle = particle_find(strcasecmp(boson, "w") ? boson : "w+", problem);
    if (!particle)
        return false;
    if (!has_boson(process, particle->pdg))
        return FAIL(problem, "this process has no boson '%.40s' with a fixed mass", boson);
    range_t range = ranges[SETTING_ENERGY];
    range.name = boson;
    fmpq_t value;
    fmpq_init(value);
    const bool ok = read_within(value, text, &range, problem);
    if (ok)
        settings->masses[abs(particle->pdg)] = double_from_rational(value);
    fmpq_clear(value);
    return ok;
}

void settings_decay_at_energy(settings_t *settings, const process_t *process) {
    if (process->incoming == 1)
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
    return particle->mass ? strtod(particle->mass, NULL) : 0;
}
