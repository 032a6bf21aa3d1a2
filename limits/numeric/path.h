/* The momenta that external code is given: ladders of depths along trajectories, and probes. */
#ifndef LIMITS_NUMERIC_PATH_H
#define LIMITS_NUMERIC_PATH_H

#include "limits/numeric/external.h"

typedef struct path path_t;

/* The plan must outlive the path. */
path_t *path_new(const external_plan_t *plan, const limit_t *limit);
void path_free(path_t *path);

const ladder_shape_t *path_shape(const path_t *path);

/* Starts again, with steps of half the size that reach half as deep. */
void path_refine(path_t *path);

/* Whether a gluon's spin correlates with an azimuth of this limit. */
bool path_has_spin(const path_t *path);

/* Moves on to the next trajectory. False if the kinematics leave none. */
bool path_next(path_t *path);

void path_momenta(quadruple_t *momenta, path_t *path, int step, int azimuth);

/* At lambda = 0. */
void path_end(quadruple_t *momenta, path_t *path);

/* Probes tell whether code has a jet function. They come in pairs: a resolved point, and the same
 * with a jet of the Born lost too. */
enum { PROBE_POINTS = 8 };

/* False if the Born has no singularity, and so needs no jet function. */
bool path_probes(quadruple_t momenta[PROBE_POINTS][4 * PROCESS_MAX_PARTICLES],
                 const external_plan_t *plan);

#endif
