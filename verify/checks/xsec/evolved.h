/* Parton densities after one step of DGLAP evolution, f + step P (x) f, by quadrature. The kernels
 * are the unregularised ones of the collinear limits, and their end points follow from the
 * conservation of quark number and of momentum. So nothing comes from the counterterms. */
#ifndef VERIFY_CHECKS_XSEC_EVOLVED_H
#define VERIFY_CHECKS_XSEC_EVOLVED_H

#include "core/compiler/backend/double.h"
#include "core/compiler/lang/formulas.h"
#include "core/physics/collider/pdf.h"

#include <gsl/gsl_integration.h>

/* For one thread alone. It must not be moved. */
typedef struct {
    pdf_t pdf;
    const pdf_t *input;
    double step;
    program_t kernels;
    double_run_t run;
    gsl_integration_glfixed_table *rule;
} evolved_pdf_t;

/* On success, clear it. */
bool evolved_pdf_init(evolved_pdf_t *evolved, const pdf_t *input, const formulas_t *formulas,
                      problem_t *problem);
void evolved_pdf_clear(evolved_pdf_t *evolved);

#endif
