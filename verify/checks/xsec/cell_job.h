/* What one thread evaluates its chunks with. A user's parton densities may crash, end the program
 * or keep state, so with them the work is done in a child process of the thread's own. */
#ifndef VERIFY_CHECKS_XSEC_CELL_JOB_H
#define VERIFY_CHECKS_XSEC_CELL_JOB_H

#include "verify/checks/xsec/cell.h"

typedef struct cell_job cell_job_t;

/* The child is a fork: call this outside any parallel region, once the cells are compiled. */
cell_job_t *cell_job_new(const xsec_t *xsec);

/* False if the child is lost, now or earlier. */
bool cell_job_run(cell_job_t *job, const cell_t *cell, chunk_t *chunk);

/* Releases it. Fails, with the cause, if the child was lost. */
bool cell_job_finish(cell_job_t *job, problem_t *problem);

#endif
