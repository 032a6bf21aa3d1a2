/* The partonic processes of a reaction, in classes with one matrix element, and their cards. */
#ifndef VERIFY_CHECKS_XSEC_SUBPROCESS_H
#define VERIFY_CHECKS_XSEC_SUBPROCESS_H

#include "verify/checks/poles/source.h"
#include "verify/checks/xsec/setup.h"

/* How many of a class's processes have each pair of incoming partons. A lepton beam has the index
 * of the gluon. */
typedef struct {
    int of[PDF_PARTONS][PDF_PARTONS];
} multiplicities_t;

typedef struct {
    process_t process; /* in the order of the reaction; a real emission has one more parton last */
    multiplicities_t members;
    source_t source;                   /* of a real emission */
    int places[PROCESS_MAX_PARTICLES]; /* in the reaction, of the particles of that source's card */
} flavour_class_t;

typedef struct {
    flavour_class_t *borns, *reals;
    size_t born_count, real_count;
    suite_t generated; /* the cards that the suite lacks */
} subprocesses_t;

/* Clear them in any case. */
bool subprocesses_make(subprocesses_t *subprocesses, const xsec_t *xsec, problem_t *problem);
void subprocesses_clear(subprocesses_t *subprocesses);

/* The reaction's Born with one more gluon. */
process_t subprocess_real_pattern(const reaction_t *reaction);

/* Outgoing partons stand in this order: quarks, antiquarks, gluons. */
int subprocess_rank(const particle_t *parton);

/* An initial state is gg, qg, q q~ or q q (with q~ q~). In DIS it is g or q. */
enum { INITIAL_STATES = 4 };
int subprocess_initial_state(int first, int second);
const char *subprocess_initial_state_name(const reaction_t *reaction, int state);

#endif
