#include "core/compiler/lang/assignments.h"

#include "core/base/input/number.h"
#include "core/base/memory.h"

#include <string.h>

static bool push_number(assignments_t *assignments, const char *text, size_t length,
                        problem_t *problem) {
    ARRAY_PUSH(assignments->values, assignments->value_count, (fmpq){0, 1});
    char *number = text_slice(text, length);
    const bool ok =
        number_read(assignments->values + assignments->value_count - 1, number, problem);
    free(number);
    return ok;
}

static bool push_value(assignments_t *assignments, bool *is_vector, const char *text,
                       problem_t *problem) {
    size_t length = strlen(text), commas = 0;
    for (const char *c = text; *c; c++)
        commas += *c == ',';
    if (commas != 0 && commas != 3)
        return FAIL(problem,
                    "'%.60s' is neither a number, such as 1.5, nor a four-vector E,px,py,pz", text);
    *is_vector = commas == 3;
    if (*is_vector && strchr("([", *text) && strchr(")]", text[length - 1])) {
        text++;
        length -= 2;
    }
    for (; commas > 0; commas--) {
        const size_t part = strcspn(text, ",");
        if (!push_number(assignments, text, part, problem))
            return false;
        text += part + 1;
        length -= part + 1;
    }
    return push_number(assignments, text, length, problem);
}

bool assignments_parse(assignments_t *assignments, const char *const *words, size_t count,
                       problem_t *problem) {
    *assignments = (assignments_t){.variables = NEW(variable_t, count)};
    for (size_t i = 0; i < count; i++) {
        const char *equals = strchr(words[i], '=');
        if (!equals || equals == words[i])
            return FAIL(problem,
                        "expected name=value, without spaces, but found '%.60s'; a process goes "
                        "in quotes",
                        words[i]);
        variable_t *variable = assignments->variables + assignments->count++;
        variable->name = text_slice(words[i], (size_t)(equals - words[i]));
        if (!push_value(assignments, &variable->is_vector, equals + 1, problem)) {
            problem_prefix(problem, "%.60s: ", variable->name);
            return false;
        }
    }
    return true;
}

void assignments_clear(assignments_t *assignments) {
    for (size_t i = 0; i < assignments->count; i++)
        free((char *)assignments->variables[i].name);
    for (size_t i = 0; i < assignments->value_count; i++)
        fmpq_clear(assignments->values + i);
    free(assignments->variables);
    free(assignments->values);
}
