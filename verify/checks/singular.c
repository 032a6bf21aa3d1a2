#include "verify/checks/singular.h"

#include "limits/exact/proof.h"
#include "limits/kinematics/sampler.h"

#include <stdlib.h>

static run_status_t look_at_point(bool *singular, outcome_t *outcome, const approach_t *approach,
                                  const point_t *point) {
    proof_t proof;
    proof_init(&proof, approach, point);
    bool inexact = proof.exactness.rounded;
    for (size_t i = 0; i < proof.count; i++) {
        singular[i] = singular[i] || !coefficient_is_zero(&proof.poles[i].coefficient);
        inexact = inexact || proof.poles[i].coefficient.inexact;
    }
    if (inexact && outcome->evidence == EVIDENCE_EXACT)
        outcome->evidence = EVIDENCE_CERTIFIED;
    const run_status_t status = proof.exactness.status;
    proof_clear(&proof);
    return status;
}

bool singular_outputs(bool *singular, outcome_t *outcome, const approach_t *approach,
                      const char *stream, const settings_t *settings) {
    for (size_t i = 0; i < approach->program.output_count; i++)
        singular[i] = false;
    const char *trouble = NULL;
    for (long i = 0; !trouble && (i == 0 || i * DEFAULT_POINTS < settings->points); i++) {
        point_t point;
        if (!sampler_draw_one(&point, &approach->trajectory, settings->seed, stream, i)) {
            trouble = "no resolved point";
        } else {
            const run_status_t status = look_at_point(singular, outcome, approach, &point);
            trouble = status == RUN_OK ? NULL : run_status_message(status);
        }
    }
    if (trouble)
        outcome_note(outcome, "%s: %s", limit_name(&approach->trajectory.limit).text, trouble);
    return !trouble;
}
