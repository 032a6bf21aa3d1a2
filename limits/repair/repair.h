/* The smallest change to a card that makes all its limits pass. */
#ifndef LIMITS_REPAIR_REPAIR_H
#define LIMITS_REPAIR_REPAIR_H

#include "core/physics/card/channel.h"
#include "limits/kinematics/settings.h"

typedef enum {
    CHANGE_FACTOR,
    CHANGE_DROP,
    CHANGE_ADD,
    CHANGE_LABELS,
    CHANGE_FUNCTION,
    CHANGE_MAP,
} change_kind_t;

typedef struct {
    change_kind_t kind;
    char *file;
    int line;     /* a new term goes after the last one */
    char *action; /* "× 1/2", "swap 4 and 5 in ff.d" */
    char *text;   /* the statement as it should be; for one to drop, as it is */
} change_t;

typedef struct {
    change_t *changes;
    size_t count;
    char *card;       /* the whole repaired text */
    char *definition; /* a repaired formula from outside the card, or NULL */
    size_t limits;    /* how many passed with it, over all the card's processes */
} repair_t;

/* Every repair here is confirmed. The likeliest comes first. */
typedef struct {
    repair_t *repairs;
    size_t count;
    long candidates; /* how many were tried */
    bool exhausted;  /* the search ran into its bound on work */
} repairs_t;

/* For a channel with a failing limit. The result depends on the card and the settings alone.
 * Where several repairs are as small as each other, it gives up to `wanted`. */
repairs_t repairs_find(const channel_t *channel, const settings_t *settings, size_t wanted);
void repairs_clear(repairs_t *repairs);

#endif
