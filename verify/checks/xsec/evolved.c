#include "verify/checks/xsec/evolved.h"

#include "core/compiler/lang/compile.h"

#include <math.h>

enum { NODES = 16, FLAVOURS = PDF_GLUON };

/* The parton that goes on, and then its parent. */
typedef enum { KERNEL_QQ, KERNEL_QG, KERNEL_GQ, KERNEL_GG, KERNELS } kernel_kind_t;
static const char *const kernel_texts[KERNELS] = {"4/3*split.qg(z)", "split.qqb(z)/2",
                                                  "4/3*split.gq(z)", "3*split.gg(z)"};

/* What the partons at x lose by splitting with the fraction z. It leaves the kernels in P. */
static void add_loss(double *change, double P[KERNELS], const evolved_pdf_t *evolved,
                     const double *own, double z, double weight) {
    double_run_t run = evolved->run;
    double_run(&run, P, &z);
    for (int i = 0; i < PDF_PARTONS; i++)
        change[i] -=
            weight * own[i] *
            (i == PDF_GLUON ? z * (P[KERNEL_GG] + 2 * FLAVOURS * P[KERNEL_QG]) : P[KERNEL_QQ]);
}

static void add_gain(double *change, const double P[KERNELS], const double *parents,
                     double weight) {
    change[PDF_GLUON] += weight * P[KERNEL_GG] * parents[PDF_GLUON];
    for (int i = 0; i < PDF_PARTONS; i++) {
        if (i == PDF_GLUON)
            continue;
        change[i] += weight * (P[KERNEL_QQ] * parents[i] + P[KERNEL_QG] * parents[PDF_GLUON]);
        change[PDF_GLUON] += weight * P[KERNEL_GQ] * parents[i];
    }
}

/* Above x, z = x^r; below it, 1 - z = (1 - x)^r. */
static void densities(const pdf_t *pdf, double xf[PDF_PARTONS], double x, double mu) {
    const evolved_pdf_t *evolved = (const evolved_pdf_t *)pdf;
    double change[PDF_PARTONS] = {0}, parents[PDF_PARTONS], P[KERNELS];
    const double log_x = log(x), log_rest = log1p(-x);
    evolved->input->densities(evolved->input, xf, x, mu);
    for (size_t n = 0; n < NODES; n++) {
        double r = 0, weight = 0;
        gsl_integration_glfixed_point(0, 1, n, &r, &weight, evolved->rule);
        const double z = exp(r * log_x), rest = exp(r * log_rest);
        add_loss(change, P, evolved, xf, 1 - rest, -weight * log_rest * rest);
        add_loss(change, P, evolved, xf, z, -weight * log_x * z);
        evolved->input->densities(evolved->input, parents, x / z, mu);
        add_gain(change, P, parents, -weight * log_x * z);
    }
    for (int i = 0; i < PDF_PARTONS; i++)
        xf[i] += evolved->step * change[i];
}

bool evolved_pdf_init(evolved_pdf_t *evolved, const pdf_t *input, const formulas_t *formulas,
                      problem_t *problem) {
    *evolved = (evolved_pdf_t){{densities, .flavours = FLAVOURS}, .input = input};
    for (int i = 0; i < KERNELS; i++) {
        if (!compile_output(&evolved->kernels, formulas, kernel_texts[i], problem) ||
            (evolved->kernels.input_count > 1 &&
             !FAIL(problem, "%s depends on more than z", kernel_texts[i]))) {
            program_clear(&evolved->kernels);
            return false;
        }
    }
    double_run_init(&evolved->run, &evolved->kernels);
    evolved->rule = gsl_integration_glfixed_table_alloc(NODES);
    return true;
}

void evolved_pdf_clear(evolved_pdf_t *evolved) {
    gsl_integration_glfixed_table_free(evolved->rule);
    double_run_clear(&evolved->run);
    program_clear(&evolved->kernels);
}
