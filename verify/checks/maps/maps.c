/* maps/: the three NLO maps, inside a process with a massive and a massless spectator. */
#include "core/base/memory.h"
#include "verify/checks/groups.h"
#include "verify/checks/maps/map_checks.h"

static const char host_process[] = "g g > z g g g g";

static const struct {
    const char *name;
    leg_list_t radiators;
} maps[] = {
    {"ff", {3, 0, {3, 4, 5}}},
    {"if", {3, 1, {0, 4, 5}}},
    {"if-beam-2", {3, 1, {1, 4, 5}}},
    {"ii", {3, 2, {0, 1, 4}}},
};

enum { UNRESOLVED = 4 };

/* The unresolved parton is soft, collinear to either hard radiator, or both at once. */
typedef enum { SOFT, FIRST, SECOND, SOFT_FIRST, SOFT_SECOND, VARIANTS } variant_t;

static map_case_t case_of(size_t index, variant_t variant) {
    problem_t problem;
    map_case_t map = {.radiators = maps[index].radiators};
    process_parse(&map.process, host_process, &problem);
    const int *legs = map.radiators.legs, second = legs[map.radiators.incoming == 2 ? 1 : 2];
    if (variant != FIRST && variant != SECOND)
        map.limit.soft = 1U << UNRESOLVED;
    if (variant != SOFT)
        map.limit.clusters[0] =
            1U << UNRESOLVED | 1U << (variant == FIRST || variant == SOFT_FIRST ? legs[0] : second);
    return map;
}

static void run_kinematics(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    const map_case_t map = case_of(check->index, SOFT);
    map_check_kinematics(outcome, &map, check, settings);
}

static void run_limit(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    const map_case_t map = case_of(check->index, (variant_t)check->variant);
    map_check_limit(outcome, &map, check, settings);
}

bool group_maps(suite_t *suite, problem_t *problem) {
    (void)problem;
    for (size_t i = 0; i < COUNT_OF(maps); i++) {
        suite_add(suite, (check_t){.run = run_kinematics, .index = i}, "maps/%s/on-shell-conserved",
                  maps[i].name);
        for (variant_t variant = SOFT; variant < VARIANTS; variant++) {
            const map_case_t map = case_of(i, variant);
            char *name = limit_name(&map.limit);
            suite_add(suite, (check_t){.run = run_limit, .index = i, .variant = variant},
                      "maps/%s/%s", maps[i].name, name);
            free(name);
        }
    }
    return true;
}
