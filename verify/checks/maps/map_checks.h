/* Checks of a phase-space map. */
#ifndef VERIFY_CHECKS_MAPS_MAP_CHECKS_H
#define VERIFY_CHECKS_MAPS_MAP_CHECKS_H

#include "limits/kinematics/limit.h"
#include "verify/report/check.h"

/* The usual map of these radiators, inside a process that also has spectators. */
typedef struct {
    process_t process;
    leg_list_t radiators;
    limit_t limit;
} map_case_t;

/* Over the whole phase space, the map is real, every mapped momentum keeps its mass
 * and has a positive energy, and the sum is conserved. The case's limit is not read. `emission` is
 * the use of a map in the check's card, or NULL for the usual map. */
void map_check_kinematics(outcome_t *outcome, const map_case_t *map, const emission_t *emission,
                          const check_t *check, const settings_t *settings);

/* In the limit, each hard radiator absorbs what is collinear to it, and nothing else moves. */
void map_check_limit(outcome_t *outcome, const map_case_t *map, const check_t *check,
                     const settings_t *settings);

/* The case's limit is a single one, of a parton that a 4 -> 2 map removes. Every momentum after the
 * map must tend to what the NLO map gives once that parton is dropped, or joins its partner. */
void map_check_to_nlo(outcome_t *outcome, const map_case_t *map, const check_t *check,
                      const settings_t *settings);

#endif
