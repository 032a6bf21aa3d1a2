/* A 4 -> 2 map turns into a 3 -> 2 map where one parton is unresolved. */
#ifndef VERIFY_CHECKS_MAPS_TO_NLO_H
#define VERIFY_CHECKS_MAPS_TO_NLO_H

#include "verify/checks/maps/map_checks.h"

/* The case's limit is a single one, of a parton that the map removes. Every momentum after the map
 * must tend to what the NLO map gives once that parton is dropped, or merged with its partner. */
void map_check_to_nlo(outcome_t *outcome, const map_case_t *map, const check_t *check,
                      const settings_t *settings);

#endif
