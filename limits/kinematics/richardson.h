/* Richardson's extrapolation to lambda = 0, from values at lambda_k = lambda_0 ratio^k. */
#ifndef LIMITS_KINEMATICS_RICHARDSON_H
#define LIMITS_KINEMATICS_RICHARDSON_H

/* Removes the power of lambda that shrinks by the factor `shrink` from one value to the next. If it
 * is power number `order`, counted from 1, entry k then rests on the values k - order to k. */
static inline void richardson_remove(double *values, int count, int order, double shrink) {
    for (int k = count - 1; k >= order; k--)
        values[k] += (values[k] - values[k - 1]) * shrink / (1 - shrink);
}

#endif
