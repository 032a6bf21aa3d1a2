/* The outputs of a program at a rational point, with every digit guaranteed.
 *
 * The precision doubles until Arb's enclosure decides the result. The program should be pruned.
 * RUN_UNDECIDED is left for what no precision can settle, such as log(6) - log(2) - log(3). */
#ifndef CORE_COMPILER_DIGITS_CERTIFY_H
#define CORE_COMPILER_DIGITS_CERTIFY_H

#include "core/compiler/program/program.h"

enum { CERTIFY_MAX_DIGITS = 100000 };

/* Each output correctly rounded to `digits`, as decimal_format writes it. An irrational
 * expression within 2^-256 units of a tie goes to the even neighbour. On RUN_OK, release each
 * text with free(). */
run_status_t certify_digits(char **texts, const program_t *program, const fmpq *inputs,
                            long digits);

/* Each output as an integer or a fraction, or RUN_IRRATIONAL. */
run_status_t certify_exact(char **texts, const program_t *program, const fmpq *inputs);

/* Each output as a ball that is exactly zero, or has at least `bits` of relative accuracy. */
run_status_t certify_balls(arb_ptr balls, const program_t *program, const fmpq *inputs, slong bits);

/* What a status other than RUN_OK means here. */
const char *certify_message(run_status_t status);

#endif
