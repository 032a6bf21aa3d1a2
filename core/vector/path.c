#include "core/vector/path.h"

#include "core/base/text.h"

#include <stdlib.h>

const char *path_name(path_t path) {
    static const char *const names[PATH_COUNT] = {"portable", "avx2", "avx512"};
    return names[path];
}

bool path_available(path_t path) {
#ifdef __x86_64__
    if (path == PATH_AVX512)
        return __builtin_cpu_supports("avx512f");
    if (path == PATH_AVX2)
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
#endif
    return path == PATH_PORTABLE;
}

bool path_choose(path_t *path, problem_t *problem) {
    *path = path_available(PATH_AVX512) ? PATH_AVX512
            : path_available(PATH_AVX2) ? PATH_AVX2
                                        : PATH_PORTABLE;
    const char *wanted = getenv("ANTVERIFY_VECTOR");
    if (!wanted || !*wanted)
        return true;
    for (path_t named = PATH_PORTABLE; named < PATH_COUNT; named++) {
        if (!text_equal(wanted, path_name(named)))
            continue;
        if (!path_available(named))
            return FAIL(problem, "ANTVERIFY_VECTOR=%s: this processor lacks it; unset it to use %s",
                        wanted, path_name(*path));
        *path = named;
        return true;
    }
    return FAIL(problem, "ANTVERIFY_VECTOR is '%.40s': use portable, avx2 or avx512, or unset it",
                wanted);
}

path_t path_default(void) {
    path_t path;
    problem_t ignored;
    path_choose(&path, &ignored);
    return path;
}
