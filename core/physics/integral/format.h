/* A Laurent series of distributions, for reading. Release each string with free(). */
#ifndef CORE_PHYSICS_INTEGRAL_FORMAT_H
#define CORE_PHYSICS_INTEGRAL_FORMAT_H

#include "core/physics/integral/laurent.h"

/* FORMAT_TEXT is the formula language: laurent_read takes it back. */
typedef enum { FORMAT_TEXT, FORMAT_LATEX } format_t;

typedef struct {
    format_t format;
    bool two_fractions; /* write x1 and x2, not x */
    bool multiline;     /* one term a line */
} style_t;

char *laurent_format(const laurent_t *series, style_t style);
char *distribution_format(const distribution_t *distribution, style_t style);
char *ring_format(const fmpz_mpoly_q_t f, style_t style);

/* "delta(1 - x1)*D0(x2)"; empty for the ordinary part. */
char *basis_format(basis_t a, basis_t b, style_t style);

#endif
