/* Recognises a measured number as a simple rational or colour factor. */
#ifndef LIMITS_REPAIR_MULTIPLIER_H
#define LIMITS_REPAIR_MULTIPLIER_H

#include "core/base/flint.h"

#include <stdbool.h>

/* What a colour factor is made of: N, CF, N^2 + 1 and NF. */
typedef enum { BASE_N, BASE_CF, BASE_PLUS, BASE_NF, BASE_COUNT } colour_base_t;

/* The rational, times each base to its power. */
typedef struct {
    fmpq_t rational;
    int powers[BASE_COUNT];
} multiplier_t;

/* The values at which the number was measured. Only generic ones tell a colour factor from a
 * rational: with n = 0, none is tried. */
typedef struct {
    double n, nf;
} colours_t;

void multiplier_init(multiplier_t *multiplier);
void multiplier_clear(multiplier_t *multiplier);

/* The simplest factor in the ball; zero if it holds zero. False if none is so simple that chance
 * cannot explain it. */
bool multiplier_recognise(multiplier_t *multiplier, const arb_t value, colours_t colours);

/* About how many bits it takes to write; 0 for 1. */
double multiplier_size(const multiplier_t *multiplier);

/* "1/2", "2*CF/N", "1/(1 + 1e-12)", in the formula language. `lead` is a product to put in the
 * numerator, as in "-c/(2*N)", or "". Release with free(). */
char *multiplier_text(const multiplier_t *multiplier, const char *lead);

#endif
