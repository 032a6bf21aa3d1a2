/* A user's parton densities, in the calling convention of LHAPDF's Fortran interface:
 *     void evolvepdf(const double *x, const double *Q, double xf[13])    tbar ... g ... t
 *     double alphaspdf(const double *Q) */
#ifndef VERIFY_PLUGIN_USER_PDF_H
#define VERIFY_PLUGIN_USER_PDF_H

#include "core/base/problem.h"
#include "core/physics/collider/pdf.h"
#include "verify/plugin/worker.h"

typedef struct {
    pdf_t pdf;
    void (*evolve)(const double *x, const double *Q, double *xf);
    double (*coupling)(const double *Q);
} user_pdf_t;

enum { USER_PDF_TIMEOUT = 120 }; /* seconds */

/* From LIB:SYMBOL. alphaspdf is taken from the same library, if that has it. The functions are
 * tried in a child process, before any thread, and only then loaded into this one. */
bool user_pdf_load(user_pdf_t *user, const char *name, problem_t *problem);

/* Says how the worker that called the library has ended, and `when`. */
void user_pdf_blame(problem_t *problem, const char *name, const worker_t *worker, const char *when);

#endif
