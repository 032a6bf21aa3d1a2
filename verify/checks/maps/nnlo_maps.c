/* nnlo/maps/: the three 4 -> 2 maps, inside a process with a massive and a massless spectator. */
#include "core/base/memory.h"
#include "verify/checks/groups.h"
#include "verify/checks/maps/to_nlo.h"

#include <string.h>

static const char host_process[] = "g g > z g g g g g";

/* Limits are written with the letters of the map's legs, in which j and k are unresolved: the soft
 * partons, then each collinear cluster, with a '/' before it. */
typedef struct {
    const char *name, *letters;
    leg_list_t radiators;
    const char *const *doubles, *const *singles;
} map_row_t;

/* Only neighbours in the colour order may be collinear. */
static const char *const ff_doubles[] = {"jk",   "/ijk", "/jkl",   "j/kl", "k/ij",
                                         "j/ik", "k/jl", "/ij/kl", NULL};
static const char *const ff_singles[] = {"j", "k", "/ij", "/jk", "/kl", NULL};

/* The paper's six configurations (section 4.2), then those with j and k exchanged. */
static const char *const if_doubles[] = {"jk",   "j/kl", "k/ij", "/ij/kl", "/jkl",
                                         "/ijk", "k/jl", "j/ik", "/ik/jl", NULL};
/* The paper's four (section 5.2), then those with the beams, or j and k, exchanged. */
static const char *const ii_doubles[] = {"jk",   "j/ik", "/ij/kl", "/ijk", "j/kl",
                                         "k/ij", "k/jl", "/ik/jl", "/jkl", NULL};
static const char *const unordered_singles[] = {"j", "k", "/ij", "/jk", "/kl", "/ik", "/jl", NULL};

static const map_row_t maps[] = {
    {"ff4", "ijkl", {4, 0, {3, 4, 5, 6}}, ff_doubles, ff_singles},
    {"if4", "ijkl", {4, 1, {0, 4, 5, 6}}, if_doubles, unordered_singles},
    {"if4-beam-2", "ijkl", {4, 1, {1, 4, 5, 6}}, if_doubles, unordered_singles},
    {"ii4", "iljk", {4, 2, {0, 1, 4, 5}}, ii_doubles, unordered_singles},
};

static map_case_t case_of(const map_row_t *row, const char *limit) {
    problem_t problem;
    map_case_t map = {.radiators = row->radiators};
    process_parse(&map.process, host_process, &problem);
    particle_set_t *const sets[] = {&map.limit.soft, map.limit.clusters, map.limit.clusters + 1};
    size_t set = 0;
    for (const char *c = limit; *c && set < COUNT_OF(sets); c++) {
        if (*c == '/')
            set++;
        else
            *sets[set] |= 1U << row->radiators.legs[strcspn(row->letters, (const char[]){*c, 0})];
    }
    return map;
}

static void run_kinematics(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    const map_case_t map = case_of(maps + check->index, "jk");
    map_check_kinematics(outcome, &map, check, settings);
}

static void run_double(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    const map_row_t *row = maps + check->index;
    const map_case_t map = case_of(row, row->doubles[check->variant]);
    map_check_limit(outcome, &map, check, settings);
}

static void run_single(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    const map_row_t *row = maps + check->index;
    const map_case_t map = case_of(row, row->singles[check->variant]);
    map_check_to_nlo(outcome, &map, check, settings);
}

static void add_limits(suite_t *suite, check_t check, const char *prefix,
                       const char *const *limits) {
    for (check.variant = 0; limits[check.variant]; check.variant++) {
        const map_case_t map = case_of(maps + check.index, limits[check.variant]);
        char *name = limit_name(&map.limit);
        suite_add(suite, check, "nnlo/maps/%s/%s%s", maps[check.index].name, prefix, name);
        free(name);
    }
}

bool group_nnlo_maps(suite_t *suite, problem_t *problem) {
    (void)problem;
    for (size_t i = 0; i < COUNT_OF(maps); i++) {
        suite_add(suite, (check_t){.run = run_kinematics, .index = i},
                  "nnlo/maps/%s/on-shell-conserved", maps[i].name);
        add_limits(suite, (check_t){.run = run_double, .index = i}, "", maps[i].doubles);
        add_limits(suite, (check_t){.run = run_single, .index = i}, "to-nlo-", maps[i].singles);
    }
    return true;
}
