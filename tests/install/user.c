/* A user's program. It defines names that the library also has inside. */
#include <mpfr.h>

#include <antverify.h>
#include <math.h>
#include <stdio.h>

int text_copy = 1, program_clear = 2, formulas_new = 3;

static int failures;

static void expect(const char *what, double value, double wanted) {
    if (fabs(value - wanted) <= 1e-13 * fmax(1, fabs(wanted)))
        return;
    printf("%s is %.17g, not %.17g\n", what, value, wanted);
    failures++;
}

static void antenna(ant_context *context) {
    ant_formula *formula = ant_formula_new(context, "ff.A", "sij sjk sik");
    double values[2] = {0};
    ant_eval(formula, values, (double[]){1, 2, 3});
    expect("ff.A", values[0], 41.0 / 12);
    ant_eval_batch(formula, values, (double[]){1, 1, 2, 1, 3, 1}, 2);
    expect("ff.A in a batch", values[1], 8.0 / 3);

    mpfr_t in[3], out[1];
    for (int i = 0; i < 3; i++)
        mpfr_init_set_si(in[i], i + 1, MPFR_RNDN);
    mpfr_init2(out[0], 400);
    ant_eval_mpfr(formula, out, in);
    mpfr_mul_ui(out[0], out[0], 12, MPFR_RNDN);
    mpfr_sub_ui(out[0], out[0], 41, MPFR_RNDN);
    expect("the error of ff.A in MPFR, times 1e100", 1e100 * mpfr_get_d(out[0], MPFR_RNDN), 0);
    mpfr_clears(in[0], in[1], in[2], out[0], (mpfr_ptr)0);
    ant_formula_free(formula);
}

static void map(ant_context *context) {
    ant_formula *formula = ant_formula_new(context, "map.ff.I", "pi[4] pj[4] pk[4]");
    double p[4] = {1, 0, 0, 0};
    ant_eval(formula, p, (double[]){5, 3, 4, 0, 1, 0, 0, 1, 3, -2, -2, -1});
    expect("the parent's mass", p[0] * p[0] - p[1] * p[1] - p[2] * p[2] - p[3] * p[3], 0);
    ant_formula_free(formula);
}

static void integral(ant_context *context) {
    ant_integral *integrated = ant_integral_new(context, "ff.D");
    double pole = 0;
    ant_integral_eval(integrated, &pole, ANT_BULK, -1, 0, 0, 1);
    expect("the single pole of ff.D", pole, 10.0 / 3);
    ant_integral_free(integrated);
}

static double invariant(const double *p, size_t i, size_t j) {
    const double *a = p + 4 * i, *b = p + 4 * j;
    return 2 * (a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3]);
}

/* a* > u u~ g over its Born. */
static void real(const double *p, double *value, void *data) {
    (void)data;
    const double s = invariant(p, 0, 0) / 2, x1 = invariant(p, 0, 1) / s,
                 x2 = invariant(p, 0, 2) / s;
    *value = s * (x1 * x1 + x2 * x2) / (invariant(p, 1, 3) * invariant(p, 2, 3));
}

static void subtraction(const double *p, double *value, void *formula) {
    ant_eval(formula, value,
             (double[]){invariant(p, 1, 3), invariant(p, 2, 3), invariant(p, 1, 2)});
}

static void check(ant_context *context, const char *name, int verdict) {
    ant_formula *formula = ant_formula_new(context, name, "sij sjk sik");
    expect(name, ant_check(context, "a* > u u~ g", "points=8", real, subtraction, formula),
           verdict);
    ant_formula_free(formula);
}

int main(void) {
    ant_context *context = ant_context_new();
    antenna(context);
    map(context);
    integral(context);
    check(context, "ff.A", ANT_OK);
    check(context, "eikonal", ANT_FAIL);
    ant_context_free(context);
    return failures > 0;
}
