#include "core/compiler/vector/isa.h"

#include "core/base/text.h"

#include <stdlib.h>

const char *isa_name(isa_t isa) {
    static const char *const names[ISA_COUNT] = {"portable", "avx2", "avx512"};
    return names[isa];
}

bool isa_available(isa_t isa) {
#ifdef __x86_64__
    if (isa == ISA_AVX512)
        return __builtin_cpu_supports("avx512f");
    if (isa == ISA_AVX2)
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
#endif
    return isa == ISA_PORTABLE;
}

bool isa_choose(isa_t *isa, problem_t *problem) {
    *isa = ISA_COUNT - 1;
    while (!isa_available(*isa))
        --*isa;
    const char *wanted = getenv("ANTVERIFY_VECTOR");
    if (!wanted || !*wanted)
        return true;
    for (isa_t named = ISA_PORTABLE; named < ISA_COUNT; named++) {
        if (!text_equal(wanted, isa_name(named)))
            continue;
        if (!isa_available(named))
            return FAIL(problem, "ANTVERIFY_VECTOR=%s: this processor lacks it; unset it to use %s",
                        wanted, isa_name(*isa));
        *isa = named;
        return true;
    }
    return FAIL(problem, "ANTVERIFY_VECTOR is '%.40s': use portable, avx2 or avx512, or unset it",
                wanted);
}

isa_t isa_default(void) {
    isa_t isa;
    problem_t ignored;
    isa_choose(&isa, &ignored);
    return isa;
}
