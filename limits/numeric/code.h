/* The checks of somebody else's code, which is reached through callbacks. They are called one at a
 * time, from the caller's thread. docs/your-code.md has the method. */
#ifndef LIMITS_NUMERIC_CODE_H
#define LIMITS_NUMERIC_CODE_H

#include "core/base/text.h"
#include "limits/kinematics/limit.h"
#include "limits/kinematics/settings.h"
#include "limits/numeric/result.h"

/* `mapped` holds, for each term that is not zero, (E, px, py, pz) of every particle in process
 * order, with zeros in the place of each outgoing parton that the map has removed. */
typedef struct {
    int count;
    quadruple_t values[CODE_MAX_TERMS];
    momenta_row_t mapped[CODE_MAX_TERMS];
    /* If the code gives them: each mapped beam over the momentum at which the term takes its parton
     * density. 0 stands for the real emission's. */
    double fractions[CODE_MAX_TERMS][2];
} code_terms_t;

typedef enum { PART_DELTA, PART_PLUS, PART_REGULAR, INTEGRATED_PARTS } integrated_part_t;

/* One call of the integrated terms; docs/integrated.md gives the meaning of each member. */
typedef struct integrated_call {
    momenta_row_t p;
    double mu[2], z[2], eta[2];
    /* With beams counted from 0. NULL for code that gives its parts. */
    double (*density)(const struct integrated_call *call, int beam, double x);
    double values[3 * INTEGRATED_PARTS * INTEGRATED_PARTS];
} integrated_call_t;

/* Put it first in a struct that holds the state. `p` is (E, px, py, pz) of each particle in process
 * order, incoming energies positive. Give either `subtraction` or `terms`. With `terms`, each of
 * them and the real part get the observable. */
typedef struct code {
    quadruple_t (*real)(struct code *code, const quadruple_t *p);
    quadruple_t (*subtraction)(struct code *code, const quadruple_t *p);
    void (*terms)(struct code *code, const quadruple_t *p, code_terms_t *terms);
    void (*integrated)(struct code *code, integrated_call_t *call); /* or NULL */
    bool has_fractions;
    const double *factors; /* NULL, or one on each term, to try a repair */
} code_t;

/* From TASK_SECTOR to TASK_AFTER_MAPS, each covers what lies between the limits, and makes sense
 * only if they pass. */
typedef enum {
    TASK_LIMIT,
    TASK_PHOTON_LIMIT, /* always skipped: the process lacks `qed` */
    TASK_TREE,         /* the real emission alone, with the built-in one as `subtraction` */
    TASK_MAPPED_MOMENTA,
    TASK_SECTOR,
    TASK_BORN_REGION,
    TASK_RESOLVED,
    TASK_AFTER_MAPS,
    TASK_NO_SECTOR,       /* always skipped: see sectors_left_out */
    TASK_MASS_TERMS,      /* always skipped: they are below the tolerance */
    TASK_PHOTON_EMISSION, /* always inconclusive: see limits_miss_the_emission */
} task_kind_t;

typedef struct {
    task_kind_t kind;
    limit_t limit; /* or the sector */
} code_task_t;

/* Every check of the process, in the order of their kinds; a plain sum has no mapped momenta.
 * Release the array with free(). */
code_task_t *code_tasks(size_t *count, const process_t *process, const settings_t *settings,
                        bool has_terms);

/* The last part of its id. */
short_text_t code_task_name(const code_task_t *task);

/* Whether the process has limits at this order, and the masses and the energy can reach them. */
bool code_has_limits(const process_t *process, const settings_t *settings, problem_t *problem);

/* Fails only if the code breaks the layout of code_terms_t. */
bool code_check(code_result_t *result, code_t *code, const process_t *process,
                const code_task_t *task, const settings_t *settings, problem_t *problem);

/* Whether the task only names what is not covered, and calls no code. */
bool code_task_is_gap(const code_task_t *task);

/* Gives the result, and says so, if the task is such a gap, or has to wait for limits whose joint
 * verdict is no pass. Ask this before code_check. */
bool code_task_must_wait(code_result_t *result, const code_task_t *task, verdict_t limits);

/* Appends one line to `summary`, and to `notes` lines that say what to do, each ended by '\n'. */
void code_describe(text_t *summary, text_t *notes, const code_result_t *result);

#endif
