/* A sector holds every way in which one or two partons can become soft and collinear to given hard
 * ones. Its variables are each parton's energy and angle, and a choice of rates, with variable v
 * going like lambda^rate[v], is one limit in it. The sectors cover all of unresolved phase space,
 * strongly ordered limits included.
 *
 * In a nested sector both partons have the first angle to the hard one, and the product of both
 * angles to each other. */
#ifndef LIMITS_KINEMATICS_SECTOR_H
#define LIMITS_KINEMATICS_SECTOR_H

#include "limits/kinematics/limit.h"

enum { SECTOR_MAX_VARIABLES = 4 };

/* The energy and the angle of the first soft parton, then those of the second. */
typedef struct {
    int of[SECTOR_MAX_VARIABLES];
} rates_t;

/* Where a variable is 1, the energy fraction or the angle is about half of this. */
#define SECTOR_OPENING 0.25

/* Those with as many partons as can be unresolved. Release the array with free(). */
limit_t *sectors_of(size_t *count, const process_t *process, int unresolved);
limit_t sector_at(const process_t *process, int unresolved, size_t index);

/* The pairs that can be soft but have no sector, as no other light parton is there for their angles
 * to refer to. Release the array with free(). */
limit_t *sectors_left_out(size_t *count, const process_t *process, int unresolved);

#define SECTOR_NEEDS_LIGHT_PARTON                                                                  \
    "strongly ordered limits are not searched where all hard radiators are massive"

static inline int sector_variables(const limit_t *sector) {
    return 2 * set_size(sector->soft);
}

/* The energy of this soft parton; its angle is the next variable. */
static inline int sector_energy_of(const limit_t *sector, int parton) {
    return parton == set_first(sector->soft) ? 0 : 2;
}

/* The power of a variable in the phase space, taken over the logarithms of all. */
int sector_measure(const limit_t *sector, int variable);

/* As limit_threshold, at these rates. */
int sector_threshold(const limit_t *sector, const rates_t *rates);

/* The partons that become collinear as this angle alone vanishes. */
particle_set_t sector_cluster(const limit_t *sector, int angle);

/* Whether some of its collinear partons come from a gluon, whose spin correlates with an azimuth.
 */
bool sector_has_spin(const limit_t *sector, const process_t *process);

/* "E4", "theta(1,4)". */
short_text_t sector_variable_name(const limit_t *sector, int variable);

/* "E4 ~ lambda^2, theta(1,4) ~ lambda". */
short_text_t sector_rates_text(const limit_t *sector, const rates_t *rates);

#endif
