/* `antverify eval --integrated NAME [x=... | x1=... x2=...] [Q2=...]`. */
#ifndef VERIFY_CLI_EVAL_EVAL_INTEGRATED_H
#define VERIFY_CLI_EVAL_EVAL_INTEGRATED_H

#include "verify/cli/command.h"

/* --integrated, --kind ff|if|ii, --text, --latex, --convolve FORMULA, --from X[,X2] */
extern const option_t eval_integrated_options[];

/* The words are the antenna's name, then var=value. It also reads --digits and --json. */
status_t eval_integrated(const formulas_t *formulas, const arguments_t *arguments,
                         problem_t *problem);

#endif
