/* `antverify eval --integrated NAME [x=... | x1=... x2=...] [Q2=...]` (docs/integrals.md).
 *
 * The eval command declares --digits N, --formulas FILE and --json FILE, lists
 * eval_integrated_options beside its own, and hands over when --integrated is given. */
#ifndef VERIFY_CLI_EVAL_EVAL_INTEGRATED_H
#define VERIFY_CLI_EVAL_EVAL_INTEGRATED_H

#include "verify/cli/command.h"

/* --integrated, --kind ff|if|ii, --text, --latex, --convolve FORMULA, --from X[,X2] */
extern const option_t eval_integrated_options[];

/* The words are the antenna's name, then var=value. It loads the formulas and prints the result. */
status_t eval_integrated(const arguments_t *arguments, problem_t *problem);

#endif
