/* What the libFuzzer targets share. `make fuzz` builds and runs them. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include "core/base/input/file.h"
#include "core/base/memory.h"
#include "core/compiler/lang/formulas.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The bytes as a file's text, or NULL; release with free(). */
static inline char *fuzz_text(const uint8_t *data, size_t size) {
    problem_t problem;
    return file_decode("input", (const char *)data, size, &problem);
}

static inline const formulas_t *fuzz_builtin(void) {
    static const formulas_t *builtin;
    problem_t problem;
    if (!builtin)
        builtin = formulas_builtin(&problem);
    return builtin;
}

#endif
