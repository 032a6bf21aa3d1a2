/* Tree-level squared matrix elements at full colour, in four dimensions, as nodes of a program.
 *
 * Available, in every crossing: a*, z, w+ or w- with two to four partons of any flavours; four or
 * five partons with at most one quark pair; and h with two or three partons, in the heavy-top
 * limit. docs/formulas.md has the conventions. */
#ifndef CORE_PHYSICS_AMPLITUDE_AMPLITUDE_H
#define CORE_PHYSICS_AMPLITUDE_AMPLITUDE_H

#include "core/physics/amplitude/vertex.h"
#include "core/physics/process/flavours.h"

/* If it is not, the problem says why and what is. */
bool amplitude_available(const process_t *process, problem_t *problem);

/* MadGraph's number: amplitude_summed times amplitude_average. `momenta` are in process order,
 * incoming ones with positive energy; only the partons' are read. A failure is the compiler's. */
node_t amplitude_square(compiler_t *compiler, const process_t *process, const fourvec_t *momenta,
                        const couplings_t *couplings);

/* The same, with each four-parton function times a new input that has its name on a card, such as
 * "At4(2,4,5,1)". So it is linear in those inputs, if there are any, and whole where all are 1. */
node_t amplitude_in_parts(compiler_t *compiler, const process_t *process, const fourvec_t *momenta,
                          const couplings_t *couplings);

/* With all couplings, summed over all spins and colours. A vector boson is contracted with
 * -g^{mu nu}. */
node_t amplitude_summed(compiler_t *compiler, const process_t *process, const fourvec_t *momenta,
                        const couplings_t *couplings);

/* One over: the incoming spins and colours, and n! for n identical outgoing particles. An incoming
 * z or w has three spin states, and so has an a* that decays. A space-like a* is not averaged. */
node_t amplitude_average(program_t *program, const process_t *process, node_t N);

/* The part of that divisor that is no colour. */
unsigned long amplitude_averaged_states(const process_t *process);

/* Makes amplitude_square the program's next output, with the momenta as new inputs: E px py pz of
 * each particle in turn. `parameters` holds nodes of this program, or is NULL for the defaults.
 * The program is then pruned, which voids all nodes but its inputs and outputs. */
bool amplitude_compile(program_t *program, const formulas_t *formulas, const process_t *process,
                       const parameters_t *parameters, problem_t *problem);

/* What a card's symbol stands for in this process: N, gs2, gV2, eu, vu, au, Vud and the like.
 * NO_NODE for any other name, such as NF. */
node_t amplitude_symbol(compiler_t *compiler, const process_t *process,
                        const couplings_t *couplings, const char *name);

/* The same, after the flavours in the name have been renamed. `renaming` may be NULL. */
node_t amplitude_renamed_symbol(compiler_t *compiler, const process_t *process,
                                const couplings_t *couplings, const char *name,
                                const renaming_t *renaming);

#endif
