#include "core/base/verdict.h"

const char *verdict_name(verdict_t verdict) {
    static const char *const names[] = {"inconclusive", "pass", "fail"};
    return names[verdict];
}

const char *evidence_name(evidence_t evidence) {
    static const char *const names[] = {"numerical", "certified", "exact"};
    return names[evidence];
}

verdict_t verdict_both(verdict_t a, verdict_t b) {
    if (a == VERDICT_FAIL || b == VERDICT_FAIL)
        return VERDICT_FAIL;
    return a == VERDICT_PASS ? b : a;
}
