#include "limits/numeric/searches.h"

void walk_init(walk_t *walk, weighing_t *weighing, const limit_t *limit) {
    const kinematics_t kinematics = kinematics_of(weighing->process, weighing->settings);
    *walk = (walk_t){.weighing = weighing};
    trajectory_init(&walk->trajectory, weighing->process, limit, &kinematics);
    quad_run_init(&walk->run, &walk->trajectory.program, true);
}

void walk_clear(walk_t *walk) {
    quad_run_clear(&walk->run);
    trajectory_clear(&walk->trajectory);
}

bool walk_to(weighed_t *sides, walk_t *walk, const point_t *point, double floor) {
    if (!momenta_at(walk->momenta, &walk->run, &walk->trajectory, point) ||
        momenta_smallest(walk->momenta, walk->weighing->process) < floor)
        return false;
    *sides = weigh(walk->weighing, walk->momenta);
    return true;
}

bool walk_around(weighed_t *sides, walk_t *walk, const point_t *point, double floor) {
    const int count = walk->trajectory.azimuths;
    point_t turned = *point;
    *sides = (weighed_t){0};
    for (int azimuth = count; azimuth-- > 0;) {
        weighed_t one;
        trajectory_turn(&turned, &walk->trajectory, azimuth);
        if (!walk_to(&one, walk, &turned, floor))
            return false;
        sides->real += one.real / count;
        sides->subtraction += one.subtraction / count;
        sides->size += one.size / count;
    }
    return true;
}

void walk_show(code_result_t *result, const walk_t *walk, const weighed_t *sides) {
    oddity_add(&result->shown, SIDE_NONE, momenta_smallest(walk->momenta, walk->weighing->process),
               walk->momenta);
    if (sides)
        weighing_shares(&result->shares, walk->weighing,
                        fabs((double)sides->real) > fabs((double)sides->subtraction)
                            ? (double)sides->real
                            : (double)sides->subtraction);
}
