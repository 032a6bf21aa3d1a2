/* The built-in three-parton antennae: which partons each one takes, and which it leaves. */
#ifndef CORE_PHYSICS_CARD_CATALOGUE_H
#define CORE_PHYSICS_CARD_CATALOGUE_H

#include <stdbool.h>
#include <stddef.h>

/* The value is the number of incoming legs. */
typedef enum { FINAL_FINAL, INITIAL_FINAL, INITIAL_INITIAL } configuration_t;

/* The legs, in the order of a card's labels, are (i,j,k), (p;j,k) or (p1,p2;j). Their parents are
 * (I,K), (P;K) or (P1,P2). 'q' is a quark or an antiquark, and 'g' a gluon. */
typedef struct {
    const char *name;
    const char *legs;
    const char *parents;
    configuration_t configuration;
    bool singular;
} antenna_t;

extern const antenna_t antenna_catalogue[];
extern const size_t antenna_count;

/* NULL if there is none. */
const antenna_t *antenna_find(const char *name);

/* Whether the name starts with "ff.", "if." or "ii.", and which. */
bool configuration_of_name(configuration_t *configuration, const char *name);

/* "ff", "if" or "ii". */
const char *configuration_name(configuration_t configuration);

#endif
