/* A child process for code that may crash, hang, exit or print. Requests and answers go through
 * shared memory. Start workers before any thread: the child is a fork. */
#ifndef VERIFY_PLUGIN_WORKER_H
#define VERIFY_PLUGIN_WORKER_H

#include "core/base/text.h"

#include <stdatomic.h>
#include <sys/types.h>

/* The child counts it up to show that it is making progress. */
typedef atomic_ulong pulse_t;

typedef enum { WORKER_ANSWERED, WORKER_DIED, WORKER_HUNG } worker_status_t;

/* Start from {.serve, .pulse}, and put it first in a struct that holds the state. */
typedef struct worker {
    void (*serve)(struct worker *worker); /* runs in the child, once for each call */

    const pulse_t *pulse; /* in shared memory */
    pid_t child;          /* 0 while there is none */
    int socket, output;
    char ending[120];      /* how the latest child ended: "crashed (Segmentation fault)" */
    text_t first_output;   /* the start of all that the children printed */
    char last_output[400]; /* the end of what the latest one printed */
    size_t output_size;
} worker_t;

/* Zeroed memory that parent and children share; NULL if there is none to be had. */
void *worker_share(size_t size);
void worker_unshare(void *memory, size_t size);

/* Has the child serve once, starting one if need be. A child whose pulse stands still for
 * `timeout` seconds is killed. */
worker_status_t worker_call(worker_t *worker, double timeout);

/* Ends the child, if there is one. What it printed stays until worker_clear. */
void worker_stop(worker_t *worker);
void worker_clear(worker_t *worker);

#endif
