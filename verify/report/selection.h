/* Which checks to run. */
#ifndef VERIFY_REPORT_SELECTION_H
#define VERIFY_REPORT_SELECTION_H

#include "verify/report/suite.h"

/* Release `checks` with free(). */
typedef struct {
    const check_t **checks;
    size_t count;
} selection_t;

/* A selector is a glob on ids, or a folder of them such as limits/vjet; each must match.
 * Users' cards bring all their checks, unless a selector picks among them. With neither selectors
 * nor users' cards, everything is selected. The result is sorted by group. */
bool selection_make(selection_t *selection, const suite_t *suite, const char *const *selectors,
                    size_t count, problem_t *problem);

#endif
