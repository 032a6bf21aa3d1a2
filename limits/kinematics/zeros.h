/* Where functions of the momenta vanish on a surface inside the resolved region. Such a surface
 * cuts some chord, and shows there as a change of sign or a sharp valley, which is then narrowed
 * down. */
#ifndef LIMITS_KINEMATICS_ZEROS_H
#define LIMITS_KINEMATICS_ZEROS_H

#include "limits/kinematics/chord.h"

enum { ZEROS_BATCH = 32 };

/* Put it first in a struct that holds the state. */
typedef struct zero_search {
    /* Fills values[f][k] for function f at each of ZEROS_BATCH points; NaN where it has none. */
    void (*evaluate)(struct zero_search *search, double (*values)[ZEROS_BATCH],
                     const point_t *points);
    const trajectory_t *trajectory;
    size_t function_count;
    long chords;
    double reach;
    double width; /* in t, to which a zero is narrowed */
    int tries;    /* at one function, so that near misses cannot stall the search */
    int wanted;   /* zeros of each function, at most */
} zero_search_t;

typedef struct {
    size_t function;
    chord_t chord;
    double t, width;
} zero_t;

/* `stream` names the random numbers. Release the array with free(). */
zero_t *zeros_find(size_t *count, zero_search_t *search, uint64_t seed, const char *stream);

#endif
