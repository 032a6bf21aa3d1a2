/* What the public functions share: the context behind the handle, and MPFR's numbers. */
#ifndef VERIFY_LIBRARY_LIBRARY_H
#define VERIFY_LIBRARY_LIBRARY_H

#include "core/base/verdict.h"
#include "core/compiler/lang/formulas.h"

#include "verify/library/include/antverify.h"

/* Beyond the precision of a result, so that it is good to one unit in the last place. */
enum { LIBRARY_GUARD_BITS = 8 };

struct ant_context {
    formulas_t *formulas; /* the latest layer; its parents are the context's too */
    problem_t problem;
    char *report; /* of the latest call, if it was a check; or NULL */
};

/* FLINT and MPFR keep caches for each thread. Every public function that uses them calls this, so
 * that the caches are released when the calling thread ends. */
void library_watch_thread(void);

/* Starts a call: forgets the last message. False if the context or a string is NULL. */
bool library_begin(ant_context *context, const char *first, const char *second);

/* ANT_OK, ANT_FAIL or ANT_INCONCLUSIVE. */
int library_status(verdict_t verdict);

/* False for NULL, NaN, an infinity, or an exponent so large that the rational would not fit. */
bool library_rational(fmpq_t result, mpfr_srcptr value);

#endif
