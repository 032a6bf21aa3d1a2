#include "verify/checks/code_checks.h"

#include "core/base/memory.h"

#include <fnmatch.h>

void code_checks_offer(code_checks_t *checks, const char *name) {
    if (!checks->glob || fnmatch(checks->glob, name, 0) == 0 ||
        (checks->group && text_equal(checks->glob, checks->group)))
        ARRAY_PUSH(checks->checks, checks->count,
                   (code_check_t){
                       .group = checks->group, .name = text_copy(name), .index = checks->offered});
    checks->offered++;
    text_append(&checks->names, " %s", name);
}

bool code_checks_any(const code_checks_t *checks, problem_t *problem) {
    return checks->count || checks->more_to_come ||
           FAIL(problem, "--limit '%.60s' matches none of:%.600s", checks->glob,
                checks->names.data);
}

void code_checks_clear(code_checks_t *checks) {
    for (size_t i = 0; i < checks->count; i++) {
        free(checks->checks[i].name);
        outcome_clear(&checks->checks[i].outcome);
    }
    free(checks->checks);
    free(checks->names.data);
}
