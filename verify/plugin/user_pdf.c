#include "verify/plugin/user_pdf.h"

#include "verify/plugin/symbol.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LHAPDF_PARTONS = 13 };

static void densities(const pdf_t *pdf, double xf[PDF_PARTONS], double x, double mu) {
    const user_pdf_t *user = (const user_pdf_t *)pdf;
    double all[LHAPDF_PARTONS + 1] = {0}; /* some sets add the photon */
    user->evolve(&x, &mu, all);
    memcpy(xf, all + 1, PDF_PARTONS * sizeof *xf);
}

static double alpha_s(const pdf_t *pdf, double mu) {
    return ((const user_pdf_t *)pdf)->coupling(&mu);
}

/* The momentum sum, by the midpoint rule in x^(1/4), tells x f from f and from another order of
 * arguments. The range leaves room for sets that break the sum rule on purpose. */
static bool is_plausible(const pdf_t *pdf, const char *name, problem_t *problem) {
    enum { STEPS = 50 };
    static const double MU = 100;
    double sum = 0, xf[PDF_PARTONS];
    for (int i = 0; i < STEPS; i++) {
        const double r = (i + 0.5) / STEPS;
        pdf->densities(pdf, xf, pow(r, 4), MU);
        for (int parton = 0; parton < PDF_PARTONS; parton++)
            sum += 4 * pow(r, 3) * xf[parton] / STEPS;
    }
    if (!(sum > 0 && sum < 2))
        return FAIL(problem,
                    "%s: its partons have %.3g of the proton's momentum at 100 GeV; it must take "
                    "pointers to x and Q, and fill x f for the 13 partons from tbar to t",
                    name, sum);
    const double coupling = pdf->alpha_s ? pdf->alpha_s(pdf, MU) : 0.1;
    return (coupling > 0 && coupling < 1) || FAIL(problem,
                                                  "%s: alphaspdf gives %.3g at 100 GeV; it must "
                                                  "take a pointer to Q, and return alpha_s",
                                                  name, coupling);
}

static bool load(user_pdf_t *user, const char *name, problem_t *problem) {
    char *coupling = text_format("%.*s:alphaspdf", (int)symbol_library_length(name), name);
    problem_t ignored;
    user->evolve =
        (void (*)(const double *, const double *, double *))symbol_load(name, "evolvepdf", problem);
    user->coupling =
        user->evolve ? (double (*)(const double *))symbol_load(coupling, NULL, &ignored) : NULL;
    user->pdf = (pdf_t){densities, user->coupling ? alpha_s : NULL, PDF_GLUON, name};
    free(coupling);
    return user->evolve && is_plausible(&user->pdf, name, problem);
}

typedef struct {
    pulse_t pulse;
    bool ok;
    problem_t problem;
} probe_answer_t;

typedef struct {
    worker_t worker;
    const char *name;
    probe_answer_t *answer;
} pdf_probe_t;

static void serve(worker_t *worker) {
    const pdf_probe_t *probe = (const pdf_probe_t *)worker;
    user_pdf_t user;
    probe->answer->ok = load(&user, probe->name, &probe->answer->problem);
}

void user_pdf_blame(problem_t *problem, const char *name, const worker_t *worker,
                    const char *when) {
    problem_set(problem, "%s %s %s%s%s", name, worker->ending, when,
                *worker->last_output ? ". It printed: " : "", worker->last_output);
}

bool user_pdf_load(user_pdf_t *user, const char *name, problem_t *problem) {
    probe_answer_t *answer = worker_share(sizeof *answer);
    if (!answer)
        return FAIL(problem, "no shared memory is to be had for trying %s", name);
    pdf_probe_t probe = {{.serve = serve, .pulse = &answer->pulse}, name, answer};
    const bool answered = worker_call(&probe.worker, USER_PDF_TIMEOUT) == WORKER_ANSWERED;
    worker_stop(&probe.worker);
    if (!answered)
        user_pdf_blame(problem, name, &probe.worker,
                       "when it was tried; it must load its set by itself");
    else if (!answer->ok)
        *problem = answer->problem;
    const bool ok = answered && answer->ok;
    worker_clear(&probe.worker);
    worker_unshare(answer, sizeof *answer);
    return ok && load(user, name, problem);
}
