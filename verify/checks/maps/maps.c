/* maps/ and nnlo/maps/: the phase-space maps, in the limits that data/checks/maps.txt lists. */
#include "core/base/input/lines.h"
#include "verify/checks/groups.h"
#include "verify/checks/maps/map_checks.h"
#include "verify/checks/records.h"

#include <string.h>

static records_t maps = {.path = "data/checks/maps.txt",
                         .keys = "process radiators limits to_nlo?"};

enum { MAX_RADIATORS = 4 };

/* From "i=1 j=5 k=6". `letters` gets their names, in the same order. */
static bool read_radiators(map_case_t *map, char *letters, const char *text, problem_t *problem) {
    leg_list_t *radiators = &map->radiators;
    for (; *text; text += strspn(text, " ")) {
        const int leg = text[1] == '=' ? text[2] - '1' : -1;
        if (leg < 0 || leg >= map->process.count || radiators->count == MAX_RADIATORS)
            return FAIL(problem, "'%s' is no radiator of the process, such as j=5", text);
        letters[radiators->count] = text[0];
        radiators->legs[radiators->count++] = leg;
        radiators->incoming += leg < map->process.incoming;
        text += strlen("j=5");
    }
    return radiators->count >= 3 || FAIL(problem, "a map has three or four radiators");
}

/* From "soft-j-collinear-k-l". */
static bool read_limit(map_case_t *map, const char *letters, const char *text, problem_t *problem) {
    particle_set_t *set = NULL;
    int clusters = 0;
    for (const char *part = text; *part; part += *part == '-') {
        const size_t length = strcspn(part, "-");
        const char *letter = length == 1 ? strchr(letters, *part) : NULL;
        if (text_starts_with(part, "soft-"))
            set = &map->limit.soft;
        else if (text_starts_with(part, "collinear-") && clusters < MAX_CLUSTERS)
            set = map->limit.clusters + clusters++;
        else if (set && letter)
            *set |= 1U << map->radiators.legs[letter - letters];
        else
            return FAIL(problem, "'%s' is no limit of the radiators %s", text, letters);
        part += length;
    }
    return true;
}

/* The map of a check's record, with word `variant` of the list `key` as its limit. */
static read_t read_case(map_case_t *map, const check_t *check, const char *key,
                        problem_t *problem) {
    const data_record_t *record = maps.items + check->index;
    *map = (map_case_t){0};
    char *limit = records_word(record, key, check->variant);
    if (!limit)
        return READ_END;
    char letters[MAX_RADIATORS + 1] = "";
    const bool ok = process_parse(&map->process, records_value(record, "process"), problem) &&
                    read_radiators(map, letters, records_value(record, "radiators"), problem) &&
                    read_limit(map, letters, limit, problem);
    free(limit);
    if (!ok)
        problem_prefix(problem, "%s:%d: ", maps.path, record->line);
    return ok ? READ_OK : READ_FAILED;
}

/* For a check that the group has added, and so has read once. */
static map_case_t case_of(const check_t *check, const char *key) {
    problem_t problem;
    map_case_t map;
    (void)read_case(&map, check, key, &problem);
    return map;
}

static void run_kinematics(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    const map_case_t map = case_of(check, "limits");
    map_check_kinematics(outcome, &map, NULL, check, settings);
}

static void run_limit(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    const map_case_t map = case_of(check, "limits");
    map_check_limit(outcome, &map, check, settings);
}

static void run_to_nlo(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    const map_case_t map = case_of(check, "to_nlo");
    map_check_to_nlo(outcome, &map, check, settings);
}

static bool add_limits(suite_t *suite, check_t check, const char *key, const char *prefix,
                       problem_t *problem) {
    map_case_t map;
    read_t read;
    for (; (read = read_case(&map, &check, key, problem)) == READ_OK; check.variant++)
        suite_add(suite, check, "%s/%s%s", maps.items[check.index].name, prefix,
                  limit_name(&map.limit).text);
    return read == READ_END;
}

bool group_maps(suite_t *suite, problem_t *problem) {
    if (!records_load(&maps, problem))
        return false;
    for (size_t i = 0; i < maps.count; i++) {
        suite_add(suite, (check_t){.run = run_kinematics, .index = i}, "%s/on-shell-conserved",
                  maps.items[i].name);
        if (!add_limits(suite, (check_t){.run = run_limit, .index = i}, "limits", "", problem) ||
            !add_limits(suite, (check_t){.run = run_to_nlo, .index = i}, "to_nlo", "to-nlo-",
                        problem))
            return false;
    }
    return true;
}
