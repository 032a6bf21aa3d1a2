/* The plan of a check, from the process and the settings that ant_check takes as text. */
#ifndef VERIFY_LIBRARY_PLAN_H
#define VERIFY_LIBRARY_PLAN_H

#include "limits/numeric/external.h"

bool library_plan(external_plan_t *plan, const char *process, const char *settings,
                  problem_t *problem);

#endif
