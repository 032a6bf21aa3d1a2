#include "core/base/random.h"

/* The finaliser of SplitMix64: every input bit reaches every output bit. */
static uint64_t mix(uint64_t x) {
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9U;
    x = (x ^ (x >> 27)) * 0x94d049bb133111ebU;
    return x ^ (x >> 31);
}

void random_restart(gsl_rng *rng, uint64_t seed, const char *name, uint64_t index) {
    uint64_t state = mix(seed + 0x9e3779b97f4a7c15U);
    for (; *name; name++)
        state = mix(state + (unsigned char)*name);
    gsl_rng_set(rng, (unsigned long)(mix(state + index) >> 32));
}

/* Tausworthe: a state of three words makes a stream per point affordable. */
gsl_rng *random_stream(uint64_t seed, const char *name, uint64_t index) {
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_taus2);
    random_restart(rng, seed, name, index);
    return rng;
}

double random_between(gsl_rng *rng, double low, double high) {
    return low + (high - low) * gsl_rng_uniform_pos(rng);
}
