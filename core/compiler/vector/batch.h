/* Runs a program on many points at once, in double or in double-double (about 31 digits).
 *
 * Points are held in columns: inputs[i][k] is input i at point k, and outputs[j][k] is output j.
 * Columns need no alignment or padding; an output column must not overlap an input column.
 * A singular or unphysical point gives an infinity or NaN and leaves the other points alone.
 *
 * A program that is, instruction for instruction, a built-in one (compile_formula of a built-in
 * name, say) runs as code compiled at build time; any other runs in an interpreter over blocks.
 * The results are the same bits either way, and on every instruction set. */
#ifndef CORE_COMPILER_VECTOR_BATCH_H
#define CORE_COMPILER_VECTOR_BATCH_H

#include "core/compiler/program/program.h"
#include "core/compiler/vector/isa.h"

/* Holds no reference to the program, and may be shared between threads. */
typedef struct batch batch_t;

/* `isa` must be available: pass isa_default(), or use isa_choose to report a bad setting. */
batch_t *batch_new(const program_t *program, isa_t isa);

/* The same, but never with compiled code: for tests and benchmarks. */
batch_t *batch_new_interpreted(const program_t *program, isa_t isa);

/* Interprets the program as it is, for a few thousand points or fewer: optimising it would take
 * longer than it saves. The results differ from the others' by round-off. */
batch_t *batch_new_quickly(const program_t *program, isa_t isa);
void batch_free(batch_t *batch);

bool batch_is_compiled(const batch_t *batch);

/* A NULL input column is all zeros. */
void batch_run(const batch_t *batch, double *const *outputs, const double *const *inputs,
               size_t count);

/* Double-double: value i is the sum of columns 2i and 2i + 1, the high and the low part. A low
 * part is at most an ulp of its high part. A NULL input column is all zeros. */
void batch_run_dd(const batch_t *batch, double *const *outputs, const double *const *inputs,
                  size_t count);

#endif
