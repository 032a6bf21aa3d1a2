/* Checks of a phase-space map, on Laurent series from random rational points. */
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

/* Far from the case's limit, each mapped momentum keeps its mass and the sum is conserved. */
void map_check_kinematics(outcome_t *outcome, const map_case_t *map, const check_t *check,
                          const settings_t *settings);

/* In the limit, each hard radiator absorbs what is collinear to it, and nothing else moves. */
void map_check_limit(outcome_t *outcome, const map_case_t *map, const check_t *check,
                     const settings_t *settings);

/* The case's limit is a single one, of a parton that a 4 -> 2 map removes. Every momentum after the
 * map must tend to what the NLO map gives once that parton is dropped, or joins its partner. */
void map_check_to_nlo(outcome_t *outcome, const map_case_t *map, const check_t *check,
                      const settings_t *settings);

#endif
