/* Catani's single pole as one node, at a given scale. */
#ifndef VERIFY_CHECKS_LOOPS_SINGLE_POLE_H
#define VERIFY_CHECKS_LOOPS_SINGLE_POLE_H

#include "verify/checks/poles/catani.h"

/* pole1 with its logarithms, for physical momenta in process order. */
node_t single_pole_at(program_t *program, const catani_t *poles, const process_t *born,
                      const fourvec_t *momenta, node_t mu2);

#endif
