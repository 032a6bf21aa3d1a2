/* Orders work so that steps of one kind follow each other. An interpreter then mispredicts its
 * choice of operation once a run rather than once a step, and neighbours seldom wait for each
 * other's results. */
#ifndef CORE_COMPILER_PROGRAM_GROUPING_H
#define CORE_COMPILER_PROGRAM_GROUPING_H

#include "core/compiler/program/program.h"

typedef struct {
    int kind;
    int need_count;
    node_t needs[2]; /* earlier tasks */
} task_t;

/* The tasks' positions in the order to take them; release with free(). No task comes forward by
 * `window` places or more, which bounds how many more values are alive. */
node_t *tasks_grouped(const task_t *tasks, size_t count, size_t window);

#endif
