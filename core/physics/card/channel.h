/* A card compiled for one of its processes. */
#ifndef CORE_PHYSICS_CARD_CHANNEL_H
#define CORE_PHYSICS_CARD_CHANNEL_H

#include "core/physics/card/structures.h"
#include "core/physics/card/term.h"
#include "core/physics/process/qcd.h"

/* One colour and flavour structure: the real matrix element's part, and each term's. */
typedef struct {
    char *name; /* "N", "eu^2/N" */
    monomial_t monomial;
    node_t real;
    node_t *terms;
} structure_t;

/* The program's first inputs are the momenta, four numbers a particle in process order, and the
 * rest are symbols. It has no outputs: import the nodes that are needed into another program.
 * A channel may be shared between threads. */
typedef struct {
    const card_t *card;
    process_t process;
    int line;    /* of the process in the card */
    int colours; /* the value of N, or 0 if it is a symbol */
    program_t program;
    size_t first_symbol;
    event_t event;
    node_t real;
    node_t norm;   /* 1 if the card has none */
    term_t *terms; /* as many as the card has; those that this process's flavours forbid are zero */
    size_t term_count;
    bool has_trees; /* on any line; its electroweak couplings are then numbers */
    structure_t *structures;
    size_t structure_count;
} channel_t;

/* For process number `index` of the card, which must outlive the channel. NULL on failure.
 * If the card defines N, CA or CF as a number, N takes the value that goes with it. */
channel_t *channel_compile(const card_t *card, size_t index, problem_t *problem);

/* The same channel at N = 3, for a card that may have numbers in the place of some colour factors.
 * NULL if N is no symbol in it. */
channel_t *channel_at_three_colours(const channel_t *channel);
void channel_free(channel_t *channel);

/* Fills in the structures of a channel whose real emission and terms have been built. */
bool channel_split_by_structure(channel_t *channel, problem_t *problem);

/* Whether N is a symbol in it. */
bool channel_is_symbolic(const channel_t *channel);

/* The N at which a card must hold if it does not for every N. */
int channel_colours(const channel_t *channel);

/* How many outgoing partons the Born process has. */
int channel_jets(const channel_t *channel);

#endif
