/* What a cross section depends on, and how it is read from options. docs/xsec.md has them. */
#ifndef VERIFY_CHECKS_XSEC_SETUP_H
#define VERIFY_CHECKS_XSEC_SETUP_H

#include "core/compiler/lang/assignments.h"
#include "core/physics/amplitude/parameters.h"
#include "core/physics/collider/analysis.h"
#include "core/physics/collider/pdf.h"
#include "verify/report/suite.h"

/* The virtual part has the integrated terms and mass factorisation, and the real one its terms. */
typedef enum { XSEC_BORN, XSEC_VIRTUAL, XSEC_REAL, XSEC_PARTS } xsec_part_t;

typedef struct {
    double value; /* in GeV, or in units of Q */
    bool of_q;
} scale_choice_t;

/* A copy shares `numbers` with the original, which alone is cleared. */
typedef struct {
    const suite_t *suite; /* the formulas, the built-in cards and the user's */
    collision_t collision;
    analysis_t analysis;
    scale_choice_t renormalisation, factorisation;
    const pdf_t *pdf;
    double alpha_s;        /* unless the densities have their own */
    program_t numbers;     /* holds the couplings */
    couplings_t couplings; /* with g_s = 1 */
    double cutoff;         /* on the smallest invariant of two partons, over the largest */
    long finite_term;      /* over its Q2, this is added to each antenna */
    bool relative;         /* the result is divided by the parton model's */
    unsigned parts;        /* bit i asks for part i */
} xsec_t;

/* Clear it in any case. */
bool xsec_init(xsec_t *xsec, const suite_t *suite, const char *process, problem_t *problem);
void xsec_clear(xsec_t *xsec);

/* One option, by its name without dashes, or muR or muF. The message starts with the name. */
bool xsec_set(xsec_t *xsec, const char *name, const char *value, problem_t *problem);

/* After the options and `pdf`. It refuses what has no finite cross section. */
bool xsec_complete(xsec_t *xsec, const assignments_t *parameters, problem_t *problem);

static inline double scale_at(scale_choice_t scale, double q2) {
    return scale.of_q ? scale.value * sqrt(q2) : scale.value;
}

#endif
