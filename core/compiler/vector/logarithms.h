/* The logarithm and the real dilogarithm of a vector of points, in double and double-double. They
 * have no branches and use only the operations of lanes.h, so every instruction set gives the same
 * bits. The error is a few units in the last place; for Li2 above 2, where it has a zero, of
 * log^2 x + 1. */
#ifndef CORE_COMPILER_VECTOR_LOGARITHMS_H
#define CORE_COMPILER_VECTOR_LOGARITHMS_H

#include "core/compiler/vector/lanes.h"

/* The terms that each series needs, in double and in double-double. */
enum { ATANH_TERMS = 10, ATANH_PAIR_TERMS = 20, BERNOULLI_TERMS = 8, BERNOULLI_PAIR_TERMS = 16 };

/* High and low parts of 2/(2n + 1), and of B_2n/(2n + 1)!, from n = 1. */
static const double ATANH_SERIES[ATANH_PAIR_TERMS][2] = {
    {0.6666666666666666, 3.700743415417188e-17},   {0.4, -2.2204460492503132e-17},
    {0.2857142857142857, 1.586032892321652e-17},   {0.2222222222222222, 1.2335811384723961e-17},
    {0.18181818181818182, -5.046468293750712e-18}, {0.15384615384615385, -8.540177112501205e-18},
    {0.13333333333333333, 1.8503717077085942e-18}, {0.11764705882352941, 1.6326809185664067e-18},
    {0.10526315789473684, 5.843279076974508e-18},  {0.09523809523809523, 5.28677630773884e-18},
    {0.08695652173913043, 2.413528314402514e-18},  {0.08, -1.6653345369377347e-18},
    {0.07407407407407407, 4.11193712824132e-18},   {0.06896551724137931, 9.570888143320315e-19},
    {0.06451612903225806, 1.7906822977825105e-18}, {0.06060606060606061, -1.6821560979169039e-18},
    {0.05714285714285714, 1.7842870038618585e-18}, {0.05405405405405406, -3.00060276925718e-18},
    {0.05128205128205128, 1.7792035651044174e-18}, {0.04878048780487805, -1.692413147294446e-18}};
static const double BERNOULLI_SERIES[BERNOULLI_PAIR_TERMS][2] = {
    {0.027777777777777776, 1.5419764230904951e-18},
    {-0.0002777777777777778, -2.4093381610788987e-22},
    {4.72411186696901e-06, 4.443241612959066e-23},
    {-9.185773074661964e-08, 5.312318260098344e-24},
    {1.8978869988971e-09, -1.4735776048997944e-25},
    {-4.0647616451442256e-11, 7.676496313461845e-28},
    {8.921691020456452e-13, 2.5040882884938538e-29},
    {-1.9939295860721074e-14, -1.2528126853960229e-30},
    {4.518980029619918e-16, -5.9060162430969285e-33},
    {-1.0356517612181247e-17, 1.628987536685813e-34},
    {2.395218621026187e-19, -2.3678845648953903e-35},
    {-5.581785874325009e-21, -3.538383091281489e-37},
    {1.3091507554183213e-22, 3.5327246741717546e-39},
    {-3.0874198024267403e-24, -7.538723230122527e-42},
    {7.315975652702203e-26, 4.948176085990111e-42},
    {-1.740845657234001e-27, 1.3548827817504965e-43}};
static const double LOG_OF_2[2] = {0.6931471805599453, 2.3190468138462996e-17};
static const double ZETA_OF_2[2] = {1.6449340668482264, 3.040672350398476e-17};

/* `test` is a comparison of vectors. */
#define LANES_IF(test, yes, no) lanes_blend((lane_bits_t)(test), yes, no)
#define PAIR_IF(test, yes, no) pair_blend((lane_bits_t)(test), yes, no)

LANES_INLINE lanes_t lanes_blend(lane_bits_t mask, lanes_t yes, lanes_t no) {
    return (lanes_t)((mask & (lane_bits_t)yes) | (~mask & (lane_bits_t)no));
}

LANES_INLINE pair_t pair_blend(lane_bits_t mask, pair_t yes, pair_t no) {
    return (pair_t){lanes_blend(mask, yes.high, no.high), lanes_blend(mask, yes.low, no.low)};
}

LANES_INLINE pair_t pair_abs(pair_t x) {
    return PAIR_IF(x.high < 0, pair_scale(x, -1), x);
}

/* Horner's rule in x^2, for the even and the odd terms side by side; `terms` is even. */
LANES_INLINE lanes_t lanes_series(const double (*series)[2], int terms, lanes_t x) {
    const lanes_t square = x * x;
    lanes_t even = lanes_of(series[terms - 2][0]), odd = lanes_of(series[terms - 1][0]);
#pragma GCC unroll 8
    for (int n = terms - 4; n >= 0; n -= 2) {
        even = even * square + series[n][0];
        odd = odd * square + series[n + 1][0];
    }
    return even + odd * x;
}

/* The second half of the terms is below the round-off of a double, so double will do for it. */
LANES_INLINE pair_t pair_series(const double (*series)[2], int terms, pair_t x) {
    pair_t sum = {lanes_series(series + terms / 2, terms / 2, x.high), lanes_of(0)};
    for (int n = terms / 2; n-- > 0;)
        sum = pair_add(pair_mul(sum, x), pair_of(series[n][0], series[n][1]));
    return sum;
}

/* m and k of x = 2^k m, with sqrt(1/2) <= m < sqrt(2), for a finite x > 0. */
LANES_INLINE lanes_t lanes_mantissa(lanes_t *k, lanes_t x) {
    const lane_bits_t one = (lane_bits_t)lanes_of(1), two_52 = (lane_bits_t)lanes_of(0x1p52);
    const lane_bits_t bits =
        (lane_bits_t)(x * LANES_IF(x < DBL_MIN, lanes_of(0x1p54), lanes_of(1)));
    const lane_bits_t exponent = (bits + one - (lane_bits_t)lanes_of(0.7071067811865476)) >> 52;
    const lanes_t bias =
        LANES_IF(x < DBL_MIN, lanes_of(0x1p52 + 1023 + 54), lanes_of(0x1p52 + 1023));
    *k = (lanes_t)(exponent | two_52) - bias;
    return (lanes_t)(bits + one - (exponent << 52));
}

/* What IEEE 754 asks of log x where x is not finite and positive, and else `regular`. */
LANES_INLINE lanes_t lanes_log_or(lanes_t x, lanes_t regular) {
    const lanes_t not_positive = LANES_IF(x == 0, lanes_of(-INFINITY), lanes_of(NAN));
    return LANES_IF(x > 0, LANES_IF(x <= DBL_MAX, regular, x), not_positive);
}

/* log m = 2 atanh s = 2 s + s^3 (2/3 + ...), with f = m - 1, s = f/(m + 1) and 2 s = f - s f. */
LANES_INLINE lanes_t lanes_log(lanes_t x) {
    lanes_t k;
    const lanes_t m = lanes_mantissa(&k, x), f = m - 1, s = f / (m + 1), s2 = s * s;
    const lanes_t rest = s * (f - s2 * lanes_series(ATANH_SERIES, ATANH_TERMS, s2));
    return lanes_log_or(x, k * LOG_OF_2[0] + (f - (rest - k * LOG_OF_2[1])));
}

/* log(1 + f), for 1 + f in the range of m. */
LANES_INLINE pair_t pair_log_near_one(pair_t f) {
    const pair_t s = pair_normal(pair_div(f, pair_normal(pair_add(f, pair_of(2, 0)))));
    const pair_t s2 = pair_mul(s, s), series = pair_series(ATANH_SERIES, ATANH_PAIR_TERMS, s2);
    return pair_mul(s, pair_add(pair_mul(series, s2), pair_of(2, 0)));
}

LANES_INLINE pair_t pair_log(pair_t x) {
    lanes_t k;
    const lanes_t m = lanes_mantissa(&k, x.high), zero = lanes_of(0);
    /* x.high/m is 2^k exactly; halved first, since 2^1024 is no double. */
    const lanes_t half = LANES_IF(k > 0, lanes_of(0.5), lanes_of(1));
    const pair_t f =
        pair_add((pair_t){m - 1, zero}, (pair_t){x.low * half / (x.high * half / m), zero});
    const pair_t whole = pair_mul((pair_t){k, zero}, pair_of(LOG_OF_2[0], LOG_OF_2[1]));
    const pair_t sum = pair_normal(pair_add(whole, pair_log_near_one(f)));
    const lanes_t high = lanes_log_or(x.high, sum.high);
    return (pair_t){high, LANES_IF(high == sum.high, sum.low, zero)};
}

/* Li2(y) = u - u^2/4 + sum B_2n u^(2n + 1)/(2n + 1)!, with u = -log(1 - y). With a = log|x| and
 * b = log|1 - x|, these keep |u| within log 2:
 *
 *     x < -1            Li2(x) = -Li2(1/x) - zeta2 - a^2/2         u = a - b
 *     -1 <= x <= 1/2    the series itself                          u = -b
 *     1/2 < x <= 2      Li2(x) = -Li2(1 - x) + zeta2 - a b         u = -a
 *     2 < x             Li2(x) = -Li2(1/x) + 2 zeta2 - a^2/2       u = a - b
 */
LANES_INLINE lanes_t lanes_dilog(lanes_t x) {
    const lanes_t rest = 1 - x, zeta2 = lanes_of(ZETA_OF_2[0]);
    const lanes_t a = lanes_log(lanes_abs(x));
    const lanes_t b = lanes_log(LANES_IF(x == 1, x, lanes_abs(rest)));
    const lane_bits_t outer = (lane_bits_t)(lanes_abs(x - 0.5) > 1.5);
    /* A small x gets back what 1 - x has lost of it. */
    const lanes_t direct = (x - (1 - rest)) * (1 + x) - b;
    const lanes_t u = lanes_blend(outer, a - b, LANES_IF(x > 0.5, -a, direct)), u2 = u * u;
    const lanes_t sum = u + u2 * (u * lanes_series(BERNOULLI_SERIES, BERNOULLI_TERMS, u2) - 0.25);
    const lanes_t inverted = LANES_IF(x > 0, 2 * zeta2, -zeta2) - 0.5 * a * a;
    return lanes_blend(outer, inverted - sum, LANES_IF(x > 0.5, zeta2 - a * b - sum, sum));
}

LANES_INLINE pair_t pair_dilog(pair_t x) {
    const pair_t one = pair_of(1, 0), zeta2 = pair_of(ZETA_OF_2[0], ZETA_OF_2[1]);
    const pair_t rest = pair_normal(pair_sub(one, x)), a = pair_log(pair_abs(x));
    const pair_t b = PAIR_IF(lanes_abs(x.high) < 0.25, pair_log_near_one(pair_scale(x, -1)),
                             pair_log(PAIR_IF(rest.high == 0, one, pair_abs(rest))));
    const lane_bits_t outer = (lane_bits_t)(lanes_abs(x.high - 0.5) > 1.5);
    const pair_t u =
        pair_normal(pair_blend(outer, pair_sub(a, b), pair_scale(PAIR_IF(x.high > 0.5, a, b), -1)));
    const pair_t u2 = pair_mul(u, u),
                 series = pair_series(BERNOULLI_SERIES, BERNOULLI_PAIR_TERMS, u2);
    const pair_t sum = pair_add(u, pair_mul(u2, pair_sub(pair_mul(u, series), pair_of(0.25, 0))));
    const pair_t inverted =
        pair_sub(PAIR_IF(x.high > 0, pair_scale(zeta2, 2), pair_scale(zeta2, -1)),
                 pair_scale(pair_mul(a, a), 0.5));
    const pair_t reflected = pair_sub(pair_sub(zeta2, pair_mul(a, b)), sum);
    return pair_normal(
        pair_blend(outer, pair_sub(inverted, sum), PAIR_IF(x.high > 0.5, reflected, sum)));
}

#endif
