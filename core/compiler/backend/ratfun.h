/* Runs a program exactly, on rational functions of several variables: for identities. */
#ifndef CORE_COMPILER_BACKEND_RATFUN_H
#define CORE_COMPILER_BACKEND_RATFUN_H

#include "core/compiler/program/program.h"

/* Vectors of rational functions, all zero at first. */
fmpz_mpoly_q_struct *ratfun_vec_init(size_t count, const fmpz_mpoly_ctx_t ring);
void ratfun_vec_clear(fmpz_mpoly_q_struct *vector, size_t count, const fmpz_mpoly_ctx_t ring);

/* With `inputs` NULL, input i is variable i of the ring. Only what the outputs need is computed;
 * a square root, logarithm or pi in it gives RUN_IRRATIONAL. */
run_status_t ratfun_run(fmpz_mpoly_q_struct *outputs, const program_t *program,
                        const fmpz_mpoly_q_struct *inputs, const fmpz_mpoly_ctx_t ring);

#endif
