/* Named random streams, so that a result depends on the seed and on nothing that ran before. */
#ifndef CORE_BASE_RANDOM_H
#define CORE_BASE_RANDOM_H

#include <gsl/gsl_rng.h>
#include <stdint.h>

/* A generator fixed by (seed, name, index). Release it with gsl_rng_free. */
gsl_rng *random_stream(uint64_t seed, const char *name, uint64_t index);

/* Moves an existing generator to the start of that stream. */
void random_restart(gsl_rng *rng, uint64_t seed, const char *name, uint64_t index);

double random_between(gsl_rng *rng, double low, double high);

#endif
