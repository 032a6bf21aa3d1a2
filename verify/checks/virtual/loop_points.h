/* A one-loop provider's values at random Born points and scales. */
#ifndef VERIFY_CHECKS_VIRTUAL_LOOP_POINTS_H
#define VERIFY_CHECKS_VIRTUAL_LOOP_POINTS_H

#include "core/compiler/lang/assignments.h"
#include "verify/plugin/harness.h"

typedef struct {
    const process_t *born;
    const settings_t *settings;
    const formulas_t *formulas;
    const assignments_t *parameters; /* the user's, which the built-in trees get too */
    const blha_t *blha;              /* the harness's */
    double alpha_s;
    int nf;
    scheme_t scheme; /* of the finite part; with none, that is not looked at */
} loop_request_t;

typedef struct {
    double p[4 * PROCESS_MAX_PARTICLES];
    double mu, other_mu;
    blha_values_t values;
    blha_values_t turned;   /* about the beam, which changes nothing but the round-off */
    blha_values_t rescaled; /* at `other_mu`, if there is a scheme */
} loop_point_t;

/* Fills as many points as the settings ask for. */
harness_status_t loop_points_draw(loop_point_t *points, harness_t *harness,
                                  const loop_request_t *request, problem_t *problem);

bool loop_is_unstable(const loop_request_t *request, blha_values_t values);

#endif
