/* The smallest change to a card that makes all its checks pass. */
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

enum { MAX_SUSPECTS = 6 };

typedef struct {
    repair_t *repairs; /* confirmed; the likeliest comes first */
    size_t count;
    long candidates; /* how many were tried */
    bool exhausted;  /* the search ran into its bound on work */

    /* What is known, for when there is no repair. */
    repair_t refused; /* the first change with which the limits passed and another check did not */
    char *objection;  /* that check's id, or NULL if there was no such change */
    int suspects[MAX_SUSPECTS]; /* lines of terms that are singular in failing limits; 0 ends them
                                 */
    bool suspects_cover;        /* each is so in every failing limit, and could be the one fault */
} repairs_t;

/* Knows the checks besides the limits. Put it first in a struct that holds the state. */
typedef struct referee {
    /* The id of a check that does not pass with `repaired` in place of the card, or NULL. Release
     * it with free(). */
    char *(*objection)(const struct referee *referee, const card_t *repaired);
} referee_t;

/* For a channel with a failing limit. The result depends on the card and the settings alone.
 * Where several repairs are as small as each other, it gives up to `wanted`. */
repairs_t repairs_find(const channel_t *channel, const referee_t *referee,
                       const settings_t *settings, size_t wanted);

/* The one repair that drops the term on this line, if that is confirmed. */
repairs_t repairs_drop(const channel_t *channel, const referee_t *referee,
                       const settings_t *settings, int line);
void repairs_clear(repairs_t *repairs);

#endif
