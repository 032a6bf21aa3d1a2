/* What the values on one trajectory say. With lambda^-power the first divergence that is not
 * integrable, lambda^power (real - subtraction) must go to zero. */
#ifndef LIMITS_NUMERIC_LADDER_H
#define LIMITS_NUMERIC_LADDER_H

#include "core/compiler/backend/quad.h"
#include "core/physics/process/process.h"
#include "limits/numeric/extrapolate.h"

enum {
    LADDER_STEPS = SEQUENCE_STEPS,
    LADDER_MAX_AZIMUTHS = 16,
    SIGNIFICANCE = 20, /* errors by which a value must miss zero to be an offset */
};

/* The same for every trajectory into one limit. */
typedef struct {
    double top, ratio; /* step k has lambda = top ratio^k */
    double power;
    double resolution; /* how well the remainder must be known to vanish, for it to cancel */
    int azimuths;
    bool quarter_turns; /* the azimuths are phi + k pi/2 about one axis, so harmonics can be told */
    bool has_spin;      /* a gluon's spin correlates with an azimuth */
} ladder_shape_t;

/* No integrator goes below this invariant, over s. */
#define LOWEST_CUT_OFF 1e-8

typedef quadruple_t momenta_row_t[4 * PROCESS_MAX_PARTICLES];

typedef struct {
    quadruple_t real[LADDER_STEPS][LADDER_MAX_AZIMUTHS];
    quadruple_t subtraction[LADDER_STEPS][LADDER_MAX_AZIMUTHS];
    double smallest[LADDER_STEPS]; /* invariant, over s */
    momenta_row_t *momenta;        /* by step and then azimuth; NULL if they are not known */
} ladder_t;

/* The parts of a function of the azimuth: its mean, cos(phi) and cos(2 phi); and the function
 * itself, at the first azimuth. */
typedef enum { HARMONIC_MEAN, HARMONIC_FIRST, HARMONIC_SECOND, HARMONIC_ALL } harmonic_t;

/* In order of weight: of two findings on one trajectory, the later one holds. */
typedef enum {
    FINDING_CANCELS,
    FINDING_UNDECIDED,
    FINDING_OFFSET, /* a singularity of the critical power is left */
    FINDING_GROWS,  /* a stronger one is */
} finding_kind_t;

typedef struct {
    finding_kind_t kind;
    harmonic_t harmonic;
    estimate_t estimate; /* of what is left, in units of the reading's scale */
    double growth;       /* FINDING_GROWS: the further power of 1/lambda */
    bool changes;        /* it cancels, but deeper down it abruptly ceases to */
} finding_t;

typedef enum { SIDE_NONE, SIDE_REAL, SIDE_SUBTRACTION } side_t;

typedef struct {
    bool empty; /* both sides were zero, or not finite, at nearly every step */

    bool usable[LADDER_STEPS];
    bool cut_off;              /* one side alone drops out, deep down */
    double scale;              /* the size of lambda^power times the larger side */
    bool singular;             /* a side diverges at the critical power or faster */
    side_t lone;               /* the side that does so, if the other does not */
    bool has_spin;             /* the real emission's singularity depends on cos(2 phi) */
    bool correlated;           /* the subtraction's singularity depends on cos(2 phi) */
    finding_t averaged, local; /* without the second harmonic, and with it */
} reading_t;

double ladder_lambda(const ladder_shape_t *shape, int step);

/* About what the smallest invariant is at this step, where the momenta are not known. */
double ladder_nominal_invariant(const ladder_shape_t *shape, int step);

/* What is left counts as zero up to `tolerance`, relative to the singularity itself. */
void ladder_read(reading_t *reading, const ladder_t *ladder, const ladder_shape_t *shape,
                 double tolerance);

/* The weight of azimuth `a` in a harmonic. */
double ladder_weight(const ladder_shape_t *shape, harmonic_t harmonic, int a);

/* The coefficient of the critical power in one harmonic of any values on the trajectory, in units
 * of the reading's scale, by the rule that gave `estimate`. */
double ladder_coefficient(const quadruple_t values[LADDER_STEPS][LADDER_MAX_AZIMUTHS],
                          const ladder_shape_t *shape, const reading_t *reading,
                          harmonic_t harmonic, const estimate_t *estimate);

/* Sorts the values; NaN if there are none. */
double ladder_median(double *values, size_t count);

#endif
