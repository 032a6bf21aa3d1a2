/* A cross section at LO and NLO, from the cards of its real emissions. */
#ifndef VERIFY_CHECKS_XSEC_CROSS_SECTION_H
#define VERIFY_CHECKS_XSEC_CROSS_SECTION_H

#include "core/base/strata.h"
#include "verify/checks/xsec/setup.h"

/* The fields of the JSON result that docs/xsec.md lists, from "unit" to "cards". Another `stream`
 * gives other random numbers. NULL on failure. */
json_t *cross_section(const xsec_t *xsec, const effort_t *effort, const char *stream,
                      problem_t *problem);

/* Whether the user's cards in the suite can give a cross section: they pass all their checks, and
 * nothing replaces a map. */
bool cross_section_accepts(const suite_t *suite, int jobs, problem_t *problem);

#endif
