#include "core/base/problem.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void problem_set(problem_t *problem, const char *format, ...) {
    va_list args;
    va_start(args, format);
    vsnprintf(problem->message, sizeof problem->message, format, args);
    va_end(args);
}

void problem_prefix(problem_t *problem, const char *format, ...) {
    const problem_t cause = *problem;
    va_list args;
    va_start(args, format);
    vsnprintf(problem->message, sizeof problem->message, format, args);
    va_end(args);
    const size_t used = strlen(problem->message);
    snprintf(problem->message + used, sizeof problem->message - used, "%s", cause.message);
}
