/* What a contract of the Binoth Les Houches accords, arXiv:1001.1307 and 1308.3462, says of one
 * process. */
#ifndef VERIFY_PLUGIN_BLHA_CONTRACT_H
#define VERIFY_PLUGIN_BLHA_CONTRACT_H

#include "core/physics/process/process.h"

enum { CONTRACT_MAX_CHANNELS = 256, CONTRACT_NO_LABEL = -1 };

typedef struct {
    const process_t *process;
    bool tree; /* the tree alone is wanted, and not the loop */
    int label; /* one that the user insists on, or CONTRACT_NO_LABEL */
} contract_query_t;

typedef struct {
    int line;           /* 0 if it says nothing */
    bool other_process; /* the user's label is on this line, but the user's process is not */
    bool alone;         /* the contract has no other subprocess */
    int refused_line;   /* of the first other subprocess that the provider refused, or 0 */
    int label_count;    /* 0 if it is not answered; the results of several add up */
    int labels[CONTRACT_MAX_CHANNELS];
    int particles[PROCESS_MAX_PARTICLES]; /* which one of the process stands in each place */
    bool first_accord;
    bool stripped;          /* of its couplings */
    const char *scheme;     /* "CDR", "tHV" or "DRED", or NULL if none is named */
    double accuracy_target; /* a point whose accuracy is above it is unstable */
    double to_averaged;     /* the factor that gives MadGraph's averages and symmetry factor */
} subprocess_t;

/* `name` is for messages. A text without subprocesses, such as "", gives the accords' defaults. */
bool contract_find(subprocess_t *subprocess, const char *name, const char *text,
                   const contract_query_t *query, problem_t *problem);

#endif
