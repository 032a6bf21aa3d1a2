#include "verify/checks/singular.h"

#include "limits/exact/proof.h"
#include "limits/kinematics/sampler.h"

#include <stdlib.h>

event_t singular_start(approach_t *approach, const process_t *process, const limit_t *limit) {
    *approach = (approach_t){.threshold = limit_threshold(limit)};
    const kinematics_t kinematics = kinematics_default(process);
    trajectory_init(&approach->trajectory, process, limit, &kinematics);
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    trajectory_import(&approach->program, momenta, &approach->trajectory);
    return event_of(process, momenta);
}

static run_status_t probe_point(bool *singular, outcome_t *outcome, const approach_t *approach,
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
    sampler_t sampler;
    sampler_init(&sampler, &approach->trajectory, settings->seed, stream);
    const char *trouble = NULL;
    for (long i = 0; !trouble && (i == 0 || i * DEFAULT_POINTS < settings->points); i++) {
        point_t point;
        if (!sampler_draw(&point, &sampler, i)) {
            trouble = "no resolved point";
        } else {
            const run_status_t status = probe_point(singular, outcome, approach, &point);
            trouble = status == RUN_OK ? NULL : run_status_message(status);
        }
    }
    sampler_clear(&sampler);
    if (trouble) {
        char *name = limit_name(&approach->trajectory.limit);
        outcome_note(outcome, "%s: %s", name, trouble);
        free(name);
    }
    return !trouble;
}
