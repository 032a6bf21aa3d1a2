/* The terms that differ from a given one in one place. Not all of them compile. */
#ifndef LIMITS_REPAIR_VARIANT_H
#define LIMITS_REPAIR_VARIANT_H

#include "limits/repair/sketch.h"

typedef enum {
    VARIANT_SWAP,     /* two labels of an antenna or a reduced matrix element */
    VARIANT_FUNCTION, /* another antenna or matrix element in its place */
    VARIANT_MAP,
    VARIANT_CHARGE, /* another flavour's charge or CKM element, or other partons in a flavour factor
                     */
    VARIANT_LABEL,  /* other partons for any other call */
    VARIANT_BORN,   /* another reduced matrix element, with any labels */
} variant_kind_t;

typedef struct {
    char *text;   /* the term, on one line */
    char *action; /* "swap 4 and 5 in ff.d" */
    char *rule;   /* what it has in common with the same change in other terms, or NULL */
} variant_t;

typedef struct {
    variant_t *variants;
    size_t count;
} variants_t;

variants_t variants_of(const channel_t *channel, size_t term, variant_kind_t kind);
void variants_clear(variants_t *variants);

/* Those of VARIANT_CHARGE that change a name. */
variants_t variants_of_charges(const channel_t *channel, size_t term);

#endif
