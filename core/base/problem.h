/* Why an operation failed, in words for the user: where, the cause, and what to do. */
#ifndef CORE_BASE_PROBLEM_H
#define CORE_BASE_PROBLEM_H

#include <stdbool.h>

typedef struct {
    char message[768];
} problem_t;

void problem_set(problem_t *problem, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Puts text, usually "file:line: ", in front of the message. */
void problem_prefix(problem_t *problem, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* For `return FAIL(problem, "...")` in a function that returns true on success. */
#define FAIL(problem, ...) (problem_set((problem), __VA_ARGS__), false)
#define FAIL_AT(problem, file, line, ...)                                                          \
    (problem_set((problem), __VA_ARGS__), LOCATE(problem, file, line))

/* For `return step(problem) || LOCATE(problem, file, line)`, if the step's message has no place. */
#define LOCATE(problem, file, line) (problem_prefix((problem), "%s:%d: ", (file), (line)), false)

#endif
