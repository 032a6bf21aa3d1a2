/* libantverify: antenna functions, phase-space maps, integrated antennae, and checks of
 * subtraction terms. Link with `pkg-config --cflags --libs antverify`.
 * Include <mpfr.h> before this header to get the functions that take MPFR numbers.
 *
 * The library never prints or exits, and has no global state. A context belongs to one thread at
 * a time. Formulas and integrals may be shared between threads, and may outlive their context. */
#ifndef ANTVERIFY_H
#define ANTVERIFY_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What functions return as `int`. These are also the program's exit statuses. */
enum {
    ANT_OK = 0,          /* done, or the check passed */
    ANT_FAIL = 1,        /* the check failed */
    ANT_ERROR = 2,       /* bad input, or a singular or unphysical point */
    ANT_INCONCLUSIVE = 3 /* nothing failed, but the answer could not be decided */
};

/* Such as "0.1.0". */
const char *ant_version(void);

/* ---- A context: the built-in formulas, the user's own, and the latest message */

typedef struct ant_context ant_context;

ant_context *ant_context_new(void);
void ant_context_free(ant_context *context);

/* From the latest call that took this context: why it went wrong, a check's report, or "". It lasts
 * until the next such call. */
const char *ant_message(const ant_context *context);

/* The same for Fortran: padded with blanks to `size`, with no null character. */
void ant_message_padded(const ant_context *context, char *buffer, size_t size);

/* Adds definitions in the formula language. One with a name that is in use replaces it for what is
 * made from the context afterwards. After an error the context is as it was. */
int ant_define(ant_context *context, const char *text);

/* ---- Formulas: antennae, maps, splitting kernels, and the user's own */

typedef struct ant_formula ant_formula;

/* `variables` names the inputs in the order in which they will be passed: "sij sjk sik" for
 * "ff.A", or "pi[4] pj[4] pk[4]" for "map.ff.I". Each [4] is a four-vector (E, px, py, pz). One
 * that is left out, such as eps, takes its default. NULL on failure. */
ant_formula *ant_formula_new(ant_context *context, const char *name, const char *variables);
void ant_formula_free(ant_formula *formula);

/* How many numbers it takes, and how many it gives: 1, or 4 for a four-vector. */
size_t ant_formula_inputs(const ant_formula *formula);
size_t ant_formula_outputs(const ant_formula *formula);

/* One point in double arithmetic. ANT_ERROR if an output is infinite or NaN. */
int ant_eval(const ant_formula *formula, double *outputs, const double *inputs);

/* `count` points in vector code: input i of point k is inputs[i*count + k], and likewise the
 * outputs. A singular point gives an infinity or NaN there. The arrays must not overlap. */
void ant_eval_batch(const ant_formula *formula, double *outputs, const double *inputs,
                    size_t count);

#ifdef MPFR_VERSION
/* Takes the inputs as exact, and gives each output to within one unit in the last place of its
 * own precision. The inputs stay as they are. The outputs are NaN unless it returns ANT_OK. */
int ant_eval_mpfr(const ant_formula *formula, mpfr_t *outputs, mpfr_t *inputs);
#endif

/* ---- Integrated three-parton antennae, through eps^0 */

typedef struct ant_integral ant_integral;

/* Which delta functions a term has. An initial-final antenna's x is x1. */
enum { ANT_BULK = 0, ANT_DELTA_X1 = 1, ANT_DELTA_X2 = 2, ANT_DELTA_X1_X2 = 3 };

/* `name` starts with "ff.", "if." or "ii.", which gives the phase space. NULL on failure. */
ant_integral *ant_integral_new(ant_context *context, const char *name);
void ant_integral_free(ant_integral *integral);

/* The coefficient of those delta functions and of eps^power, for a power of -2, -1 or 0, with each
 * plus distribution read as an ordinary function. It is good to one unit in the last place.
 * It needs Q2 > 0, and 0 < x < 1 for the fractions that the phase space has; others are ignored. */
int ant_integral_eval(const ant_integral *integral, double *value, int support, int power,
                      double x1, double x2, double Q2);

#ifdef MPFR_VERSION
/* A fraction that is ignored may be NULL. */
int ant_integral_eval_mpfr(const ant_integral *integral, mpfr_ptr value, int support, int power,
                           mpfr_srcptr x1, mpfr_srcptr x2, mpfr_srcptr Q2);
#endif

/* ---- Checks of a subtraction in every soft and collinear limit */

/* `p` is (E, px, py, pz) of each particle in process order, incoming energies positive. `data` is
 * the pointer that was given to the check. Calls come one at a time, from the caller's thread. */
typedef void ant_function(const double *p, double *value, void *data);

/* Gives `count` terms, at most ANT_MAX_TERMS. Term t has values[t], and its mapped momenta at
 * mapped[4*n*t], laid out like the n of `p`, with zeros for each parton that the map removes. */
enum { ANT_MAX_TERMS = 65536 };
typedef void ant_terms_function(const double *p, int *count, double *values, double *mapped,
                                void *data);

/* Whether real minus subtraction is integrable in every limit of a process such as "u u~ > z g g".
 * Both must hold their jet function. `settings` is "", or words such as "energy=500 z=91.1876
 * points=32 seed=1 unresolved=1 tolerance=1e-8 qed=1 b=4.75 quasi-collinear=1". Afterwards
 * ant_message has a line for each limit. */
int ant_check(ant_context *context, const char *process, const char *settings, ant_function *real,
              ant_function *subtraction, void *data);

/* The same without jet functions: the check applies an observable to each term's own momenta. */
int ant_check_terms(ant_context *context, const char *process, const char *settings,
                    ant_function *real, ant_terms_function *terms, void *data);

#ifdef __cplusplus
}
#endif

#endif
