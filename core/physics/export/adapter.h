/* The two routines through which `antverify check` calls an exported card: they have the signatures
 * of --real and --terms, and call the card's own routines with a value for each symbol. */
#ifndef CORE_PHYSICS_EXPORT_ADAPTER_H
#define CORE_PHYSICS_EXPORT_ADAPTER_H

#include "core/compiler/emit/routine.h"
#include "core/physics/card/channel.h"

/* That of a term's name in --terms, with its final zero. */
enum { ADAPTER_NAME_SIZE = 32 };

typedef struct {
    int legs[PROCESS_MAX_PARTICLES]; /* for each particle, its place in the card's `mapped` */
    char name[ADAPTER_NAME_SIZE];
} adapted_term_t;

typedef struct {
    int particles;
    double *symbols; /* the scalar arguments of the card's routines */
    size_t symbol_count;
    adapted_term_t *terms;
    size_t term_count;
} adapter_t;

/* `real` is the channel's routine of that name. Its symbols get the defaults of `check`, and NF
 * is 5. Clear it in any case. */
bool adapter_init(adapter_t *adapter, const channel_t *channel, const routine_t *real,
                  problem_t *problem);
void adapter_clear(adapter_t *adapter);

/* Identifiers: the card's routines and their Fortran module, and the two to be written. */
typedef struct {
    const char *module, *real, *terms, *check_real, *check_terms;
} adapter_names_t;

/* To follow what routines_write wrote. */
void adapter_write(text_t *text, dialect_t language, const adapter_t *adapter,
                   const adapter_names_t *names);

#endif
