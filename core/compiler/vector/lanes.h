/* Arithmetic on one vector of points. Define LANES_AVX512 or LANES_AVX2 first for those
 * instructions; without either, or on another architecture, this is portable code.
 *
 * All do the same IEEE operations in the same order, and so give the same bits. */
#ifndef CORE_COMPILER_VECTOR_LANES_H
#define CORE_COMPILER_VECTOR_LANES_H

#include <float.h>
#include <math.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __FAST_MATH__
#error "double-double needs IEEE arithmetic: build without -ffast-math and -Ofast"
#endif

/* GCC's built-in functions spare each file most of a second in <immintrin.h>. */
#if defined(__x86_64__) && defined(__clang__) && (defined(LANES_AVX512) || defined(LANES_AVX2))
#include <immintrin.h>
#define INTRINSIC(for_gcc, for_clang) for_clang
#else
#define INTRINSIC(for_gcc, for_clang) for_gcc
#endif

#if defined(__x86_64__) && defined(LANES_AVX512)
#define LANES 8
#define LANES_TARGET __attribute__((target("avx512f")))
#define LANES_FMA(a, b, c)                                                                         \
    INTRINSIC(__builtin_ia32_vfmaddpd512_mask(a, b, c, 0xff, 4), _mm512_fmadd_pd(a, b, c))
#define LANES_SQRT(a) INTRINSIC(__builtin_ia32_sqrtpd512_mask(a, a, 0xff, 4), _mm512_sqrt_pd(a))
#define LANES_RCP14(a) INTRINSIC(__builtin_ia32_rcp14pd512_mask(a, a, 0xff), _mm512_rcp14_pd(a))
#define LANES_ALL_BELOW(a, b)                                                                      \
    (INTRINSIC(__builtin_ia32_cmppd512_mask(a, b, 17, 0xff, 4),                                    \
               _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ)) == 0xff)
#elif defined(__x86_64__) && defined(LANES_AVX2)
#define LANES 4
#define LANES_TARGET __attribute__((target("avx2,fma")))
#define LANES_FMA(a, b, c) INTRINSIC(__builtin_ia32_vfmaddpd256(a, b, c), _mm256_fmadd_pd(a, b, c))
#define LANES_SQRT(a) INTRINSIC(__builtin_ia32_sqrtpd256(a), _mm256_sqrt_pd(a))
#else
#define LANES 2
#define LANES_TARGET
#endif

#define LANES_INLINE static inline __attribute__((always_inline, unused)) LANES_TARGET
#define LANES_APART static __attribute__((noinline, unused)) LANES_TARGET

typedef double lanes_t __attribute__((vector_size(LANES * sizeof(double))));
typedef uint64_t lane_bits_t __attribute__((vector_size(sizeof(lanes_t))));
typedef double unaligned_lanes_t
    __attribute__((vector_size(LANES * sizeof(double)), aligned(sizeof(double)), may_alias));

LANES_INLINE lanes_t lanes_load(const double *from) {
    return *(const unaligned_lanes_t *)from;
}

LANES_INLINE void lanes_store(double *to, lanes_t a) {
    *(unaligned_lanes_t *)to = a;
}

LANES_INLINE lanes_t lanes_of(double x) {
    return x - (lanes_t){0};
}

LANES_INLINE lanes_t lanes_abs(lanes_t x) {
    return (lanes_t)((lane_bits_t)x & (UINT64_MAX >> 1));
}

/* The sign of a mask's type differs between the built-in functions. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wconversion"

/* a b + c, rounded once. */
LANES_INLINE lanes_t lanes_fma(lanes_t a, lanes_t b, lanes_t c) {
#ifdef LANES_FMA
    return LANES_FMA(a, b, c);
#else
    return (lanes_t){fma(a[0], b[0], c[0]), fma(a[1], b[1], c[1])};
#endif
}

LANES_INLINE lanes_t lanes_sqrt(lanes_t a) {
#ifdef LANES_SQRT
    return LANES_SQRT(a);
#else
    return (lanes_t){sqrt(a[0]), sqrt(a[1])};
#endif
}

#ifdef LANES_RCP14
/* 1/b by Newton's steps from 14 bits, to the same bit as a division. Scale b into [1, 2), and let
 * e = 1 - b y. The last step rounds (1 - e^2)/b, and every tie m has |1 - b m| >= 2^-106: so if
 * |e| < 2^-53, it rounds as 1/b does. That fails where b or 1/b is not finite, and else rarely. */
LANES_INLINE lanes_t lanes_newton(lanes_t b) {
    const lanes_t one = lanes_of(1);
    lanes_t y = LANES_RCP14(b), e = lanes_fma(-b, y, one);
    y = lanes_fma(y, lanes_fma(e, e, e), y);
    y = lanes_fma(y, lanes_fma(-b, y, one), y);
    e = lanes_fma(-b, y, one);
    if (__builtin_expect(LANES_ALL_BELOW(lanes_abs(e), lanes_of(0x1p-53)), 1))
        return lanes_fma(y, e, y);
    return 1 / b;
}
#endif

/* Intel's divider takes twice as long for eight lanes as for four, and longer than Newton's steps.
 * AMD's is faster than they are. */
LANES_INLINE lanes_t lanes_reciprocal(lanes_t b) {
#ifdef LANES_RCP14
    if (__builtin_cpu_is("intel"))
        return lanes_newton(b);
#endif
    return 1 / b;
}

#pragma GCC diagnostic pop

/* Ends a stretch of vector code. Wide registers left in use slow the caller's scalar code several
 * times over, and GCC clears them by itself only from -O2 on. Clang always does. */
LANES_INLINE void lanes_end(void) {
#if defined(LANES_FMA) && !defined(__clang__)
    __builtin_ia32_vzeroupper();
#endif
}

/* Double-double. No operation renormalises its result: tape.c decides where that is needed. A sum
 * is off by a few 2^-106 of its larger term, and any other result by a few 2^-106 of itself. */
typedef struct {
    lanes_t high, low;
} pair_t;

LANES_INLINE pair_t pair_of(double high, double low) {
    return (pair_t){lanes_of(high), lanes_of(low)};
}

LANES_INLINE pair_t pair_load(const double *high, const double *low) {
    return (pair_t){lanes_load(high), lanes_load(low)};
}

LANES_INLINE void pair_store(double *high, double *low, pair_t a) {
    lanes_store(high, a.high);
    lanes_store(low, a.low);
}

LANES_INLINE pair_t pair_normal(pair_t a) {
    const lanes_t sum = a.high + a.low;
    return (pair_t){sum, a.low - (sum - a.high)};
}

/* Knuth's two-sum gives the rounding error of the high parts exactly. */
LANES_INLINE pair_t pair_add(pair_t a, pair_t b) {
    const lanes_t sum = a.high + b.high, from_b = sum - a.high;
    return (pair_t){sum, ((a.high - (sum - from_b)) + (b.high - from_b)) + (a.low + b.low)};
}

LANES_INLINE pair_t pair_sub(pair_t a, pair_t b) {
    const lanes_t sum = a.high - b.high, from_b = a.high - sum;
    return (pair_t){sum, ((a.high - (sum + from_b)) + (from_b - b.high)) + (a.low - b.low)};
}

LANES_INLINE pair_t pair_scale(pair_t a, double power_of_two) {
    return (pair_t){a.high * power_of_two, a.low * power_of_two};
}

LANES_INLINE pair_t pair_mul(pair_t a, pair_t b) {
    const lanes_t product = a.high * b.high, error = lanes_fma(a.high, b.high, -product);
    return (pair_t){product, lanes_fma(a.low, b.high, lanes_fma(a.high, b.low, error))};
}

/* One step of Newton's method from the quotient in double. */
LANES_INLINE pair_t pair_div(pair_t a, pair_t b) {
    const lanes_t inverse = 1.0 / b.high, quotient = a.high * inverse;
    const lanes_t rest = lanes_fma(-quotient, b.high, a.high) + a.low;
    return (pair_t){quotient, lanes_fma(-quotient, b.low, rest) * inverse};
}

LANES_INLINE pair_t pair_reciprocal(pair_t b) {
    const lanes_t inverse = 1.0 / b.high, rest = lanes_fma(-inverse, b.high, lanes_of(1));
    return (pair_t){inverse, lanes_fma(-inverse, b.low, rest) * inverse};
}

/* Likewise; DBL_MIN keeps the root of zero from being 0/0. */
LANES_INLINE pair_t pair_sqrt(pair_t a) {
    const lanes_t root = lanes_sqrt(a.high);
    return (pair_t){root, (lanes_fma(-root, root, a.high) + a.low) / (root + root + DBL_MIN)};
}

#endif
