/* Runs a program at a rational point as sharply as can be: exactly where values stay rational, and
 * in balls elsewhere. Unlike plain balls, it can prove that a value with square roots is zero. */
#ifndef CORE_COMPILER_BACKEND_SHARP_H
#define CORE_COMPILER_BACKEND_SHARP_H

#include "core/compiler/program/program.h"

typedef struct sharp sharp_t;

/* Does the exact part. The program must outlive the result. */
sharp_t *sharp_new(const program_t *program, const fmpq *inputs);
void sharp_free(sharp_t *sharp);

/* Does the rest. RUN_UNDECIDED asks for more bits; every other status is certain. */
run_status_t sharp_run(sharp_t *sharp, slong bits);

/* An output after a run: exactly, or NULL if it is not known to be rational; and as a ball. */
const fmpq *sharp_rational(const sharp_t *sharp, size_t index);
arb_srcptr sharp_ball(const sharp_t *sharp, size_t index);

/* Whether the exact part gave up on a value for its size alone. */
bool sharp_overflowed(const sharp_t *sharp);

#endif
