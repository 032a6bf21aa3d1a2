#include "verify/checks/virtual/loop_points.h"

#include "core/base/memory.h"
#include "core/base/random.h"
#include "limits/numeric/ladder_points.h"

#include <math.h>

enum { RESCUES = 2 };

bool loop_is_unstable(const loop_request_t *request, blha_values_t values) {
    return values.accuracy > request->blha->subprocess.accuracy_target;
}

static loop_call_t make_call(const process_t *born, const double *p, double mu, double angle) {
    loop_call_t call = {.mu = mu};
    for (int i = 0; i < born->count; i++, p += 4) {
        double *k = call.momenta + 4 * (size_t)i;
        k[0] = p[0];
        k[1] = p[1] * cos(angle) - p[2] * sin(angle);
        k[2] = p[1] * sin(angle) + p[2] * cos(angle);
        k[3] = p[3];
    }
    return call;
}

/* A point that the provider calls unstable is turned further, which often rescues it. */
static harness_status_t evaluate(loop_point_t *point, harness_t *harness,
                                 const loop_request_t *request, problem_t *problem) {
    blha_values_t *const values[] = {&point->values, &point->turned, &point->rescaled};
    for (int i = 0; i < (request->scheme ? 3 : 2); i++) {
        for (int attempt = 0; attempt <= RESCUES; attempt++) {
            loop_call_t call = make_call(request->born, point->p,
                                         i == 2 ? point->other_mu : point->mu, i % 2 + 2 * attempt);
            const harness_status_t status = harness_loop(&call, harness, problem);
            if (status != HARNESS_DONE)
                return status;
            *values[i] = call.values;
            if (!loop_is_unstable(request, call.values))
                break;
        }
    }
    return HARNESS_DONE;
}

/* Born points are the trajectories into no limit. */
harness_status_t loop_points_draw(loop_point_t *points, harness_t *harness,
                                  const loop_request_t *request, problem_t *problem) {
    const settings_t *settings = request->settings;
    ladder_points_t ladder;
    ladder_points_init(&ladder, request->born, &(limit_t){0}, settings);
    gsl_rng *rng = random_stream(settings->seed, "scale", 0);
    harness_status_t status = HARNESS_DONE;
    for (long k = 0; status == HARNESS_DONE && k < settings->points; k++) {
        if (!ladder_points_next(&ladder)) {
            problem_set(problem, "the masses and the energy leave no resolved point; name the Born "
                                 "process, or raise the energy");
            status = HARNESS_REFUSED;
            break;
        }
        loop_point_t *point = points + k;
        for (size_t i = 0; i < COUNT_OF(point->p); i++)
            point->p[i] = (double)ladder.momenta[0][i];
        point->mu = (fabs(point->p[0]) + fabs(point->p[4])) * random_between(rng, 0.1, 1);
        point->other_mu = point->mu * (k % 2 ? 2 : 0.3);
        status = evaluate(point, harness, request, problem);
    }
    gsl_rng_free(rng);
    ladder_points_clear(&ladder);
    return status;
}
