/* The program of weights.h while it is being built. */
#ifndef VERIFY_CHECKS_XSEC_ASSEMBLY_H
#define VERIFY_CHECKS_XSEC_ASSEMBLY_H

#include "verify/checks/xsec/weights.h"

typedef struct {
    int output;
    node_t element, luminosity;
} summand_t;

typedef struct {
    const xsec_t *xsec;
    weights_t *weights;
    program_t program;
    compiler_t compiler;
    couplings_t couplings;
    node_t inputs[WEIGHTS_INPUTS];
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    tree_memo_t memo;
    summand_t *summands;
    size_t summand_count;
} assembly_t;

/* The sum of x f x f over the members that have the program's initial state. */
node_t assembly_luminosity(assembly_t *assembly, const multiplicities_t *members,
                           density_place_t first, density_place_t second);

/* Adds element times luminosity to an output. */
void assembly_add(assembly_t *assembly, int output, node_t element, node_t luminosity);

node_t assembly_born(assembly_t *assembly, const process_t *born);

/* For the lines of a real emission's card, with numbers for its symbols. */
void assembly_context(card_context_t *context, assembly_t *assembly, const source_t *source,
                      const event_t *event);

/* The loop, mass factorisation, and the integral of each term. */
bool assembly_add_virtual(assembly_t *assembly, const subprocesses_t *subprocesses);

#endif
