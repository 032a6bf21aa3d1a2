/* What each instruction set has: an interpreter of tapes, and kernels generated at build time. */
#ifndef CORE_COMPILER_VECTOR_KERNEL_H
#define CORE_COMPILER_VECTOR_KERNEL_H

#include "core/compiler/vector/isa.h"
#include "core/compiler/vector/tape.h"

/* A slot of the interpreter holds 64 points in double, or 32 in double-double. */
enum { MAX_LANES = 8, SLOT_DOUBLES = 64 };

/* `count` is a multiple of the points in a slot, and `slots` is aligned for the widest vector. */
typedef void interpreter_run_t(const tape_t *tape, double *slots, double *const *out,
                               const double *const *in, size_t count);

typedef struct {
    interpreter_run_t *run[2]; /* double, double-double */
} interpreter_t;

extern const interpreter_t interpreter_portable, interpreter_avx2, interpreter_avx512;

/* `count` is a multiple of MAX_LANES. */
typedef void kernel_run_t(double *const *out, const double *const *in, size_t count);

typedef struct {
    fingerprint_t fingerprint; /* of the tape that it was written from */
    kernel_run_t *run[2];      /* double; double-double, or NULL to interpret */
} kernel_t;

/* For each instruction set a list of sets of kernels, ended by NULL. A set ends with a kernel that
 * is all zero. */
extern const kernel_t *const *const kernel_sets[ISA_COUNT];

#endif
