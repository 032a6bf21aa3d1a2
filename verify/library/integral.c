#include "verify/library/library.h"

#include "core/base/memory.h"
#include "core/physics/integral/integrate.h"
#include "core/physics/integral/point.h"

#include <float.h>

_Static_assert((int)ANT_DELTA_X1 == (int)SUPPORT_X1 && (int)ANT_DELTA_X2 == (int)SUPPORT_X2 &&
                   (int)ANT_DELTA_X1_X2 == (int)SUPPORT_CORNER,
               "the public supports are the internal ones");

struct ant_integral {
    configuration_t kind;
    laurent_t series;
};

static bool read_kind(configuration_t *kind, const char *name, problem_t *problem) {
    return configuration_of_name(kind, name) ||
           FAIL(problem,
                "the phase space of '%.80s' is not known: start its name with ff., if. or ii.",
                name);
}

ant_integral *ant_integral_new(ant_context *context, const char *name) {
    configuration_t kind = FINAL_FINAL;
    if (!library_begin(context, name, "") ||
        !formulas_require(context->formulas, name, &context->problem) ||
        !read_kind(&kind, name, &context->problem))
        return NULL;
    ant_integral *integral = NEW(ant_integral, 1);
    integral->kind = kind;
    laurent_init(&integral->series);
    if (!integrate_antenna(&integral->series, context->formulas, name, kind, &context->problem)) {
        ant_integral_free(integral);
        return NULL;
    }
    laurent_restore_scale(&integral->series, &integral->series);
    return integral;
}

void ant_integral_free(ant_integral *integral) {
    if (!integral)
        return;
    library_watch_thread();
    laurent_clear(&integral->series);
    free(integral);
}

static bool read_fraction(fmpq_t fraction, mpfr_srcptr value) {
    return library_rational(fraction, value) && fmpq_sgn(fraction) > 0 &&
           fmpq_cmp_ui(fraction, 1) < 0;
}

int ant_integral_eval_mpfr(const ant_integral *integral, mpfr_ptr value, int support, int power,
                           mpfr_srcptr x1, mpfr_srcptr x2, mpfr_srcptr Q2) {
    library_watch_thread();
    fractions_t point;
    fractions_init(&point);
    arb_t ball;
    arb_init(ball);
    problem_t ignored;
    const bool ok =
        integral && support >= 0 && support < 1 << integral->kind && power >= -2 && power <= 0 &&
        (integral->kind < INITIAL_FINAL || read_fraction(point.x, x1)) &&
        (integral->kind < INITIAL_INITIAL || read_fraction(point.x + 1, x2)) &&
        library_rational(&point.q2, Q2) && fmpq_sgn(&point.q2) > 0 &&
        distribution_value(ball, laurent_order(&integral->series, power), (support_t)support,
                           &point, mpfr_get_prec(value) + LIBRARY_GUARD_BITS, &ignored);
    if (ok)
        arf_get_mpfr(value, arb_midref(ball), MPFR_RNDN);
    else
        mpfr_set_nan(value);
    arb_clear(ball);
    fractions_clear(&point);
    return ok ? ANT_OK : ANT_ERROR;
}

int ant_integral_eval(const ant_integral *integral, double *value, int support, int power,
                      double x1, double x2, double Q2) {
    mpfr_t numbers[4];
    const double given[] = {0, x1, x2, Q2};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        mpfr_init2(numbers[i], DBL_MANT_DIG);
        mpfr_set_d(numbers[i], given[i], MPFR_RNDN);
    }
    const int status = ant_integral_eval_mpfr(integral, numbers[0], support, power, numbers[1],
                                              numbers[2], numbers[3]);
    *value = mpfr_get_d(numbers[0], MPFR_RNDN);
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        mpfr_clear(numbers[i]);
    return status;
}
