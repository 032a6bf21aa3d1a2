/* `eval PROCESS --loop`: the four numbers of MadLoop in place of the tree. */
#ifndef VERIFY_CLI_EVAL_EVAL_LOOP_H
#define VERIFY_CLI_EVAL_EVAL_LOOP_H

#include "core/physics/momenta/element.h"
#include "verify/cli/command.h"

/* --loop, --mu GEV, --nf N */
extern const option_t eval_loop_options[];

/* With --loop, adds the finite part, the single pole and the double pole to the element's outputs.
 * `given` are the parameters that it was made with. */
bool eval_loop_extend(element_t *element, const assignments_t *given, const formulas_t *formulas,
                      const arguments_t *arguments, problem_t *problem);

#endif
