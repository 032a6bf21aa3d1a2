#include "core/compiler/emit/emit.h"

#include <math.h>
#include <string.h>

/* In a pattern $a and $b are the operands, $h and $l the constant's parts, $n the text of the
 * input or output, and $x the expression of a step. */
typedef struct {
    const char *type, *end;
    const char *normalised; /* or NULL if the arithmetic has no such thing */
    const char *steps[STEP_DIV + 1];
} grammar_t;

#define OPERATORS                                                                                  \
    [STEP_ADD] = "$a + $b", [STEP_SUB] = "$a - $b", [STEP_MUL] = "$a*$b", [STEP_DIV] = "$a/$b",    \
    [STEP_SCALE] = "$h*$a", [STEP_RECIPROCAL] = "1/$a"
#define SCALAR_STEPS                                                                               \
    OPERATORS, [STEP_LOAD] = "$n", [STEP_STORE] = "$n = $a", [STEP_CONSTANT] = "$h",               \
               [STEP_TIMES] = "$h*$a", [STEP_SQRT] = "sqrt($a)", [STEP_LOG] = "log($a)",           \
               [STEP_EXP] = "exp($a)", [STEP_DILOG] = "ant_dilog($a)"

/* The vector dialects have no log, exp or Li2: such tapes are interpreted. */
static const grammar_t grammars[] = {
    [DIALECT_C] = {"double", ";", NULL, {SCALAR_STEPS}},
    [DIALECT_FORTRAN] = {"real(c_double) ::", "", NULL, {SCALAR_STEPS}},
    [DIALECT_LANES] = {"lanes_t",
                       ";",
                       NULL,
                       {OPERATORS, [STEP_LOAD] = "lanes_load($n)",
                        [STEP_STORE] = "lanes_store($n, $a)", [STEP_CONSTANT] = "lanes_of($h)",
                        [STEP_TIMES] = "$h*$a", [STEP_SQRT] = "lanes_sqrt($a)"}},
    [DIALECT_PAIRS] = {"pair_t",
                       ";",
                       "pair_normal($x)",
                       {[STEP_LOAD] = "pair_load($n)",
                        [STEP_STORE] = "pair_store($n, $a)",
                        [STEP_CONSTANT] = "pair_of($h, $l)",
                        [STEP_SCALE] = "pair_scale($a, $h)",
                        [STEP_TIMES] = "pair_mul($a, pair_of($h, $l))",
                        [STEP_RECIPROCAL] = "pair_reciprocal($a)",
                        [STEP_SQRT] = "pair_sqrt($a)",
                        [STEP_ADD] = "pair_add($a, $b)",
                        [STEP_SUB] = "pair_sub($a, $b)",
                        [STEP_MUL] = "pair_mul($a, $b)",
                        [STEP_DIV] = "pair_div($a, $b)"}},
};

bool emit_is_possible(const tape_t *tape) {
    for (size_t i = 0; i < tape->length; i++)
        if (!isfinite(tape->steps[i].constant[0]))
            return false;
    return true;
}

/* With the 17 digits that read back as the same double. */
static void append_number(text_t *text, dialect_t dialect, double value) {
    char digits[32];
    snprintf(digits, sizeof digits, "%.17g", value);
    text_append(text, "%s%s%s", digits, strpbrk(digits, ".e") ? "" : ".0",
                dialect == DIALECT_FORTRAN ? "_c_double" : "");
}

static void expand(text_t *text, dialect_t dialect, const char *pattern, const step_t *step,
                   const char *name) {
    for (; *pattern; pattern++) {
        if (*pattern != '$') {
            text_append(text, "%c", *pattern);
            continue;
        }
        const char key = *++pattern;
        if (key == 'a' || key == 'b')
            text_append(text, "v%u", key == 'a' ? step->a : step->b);
        else if (key == 'h' || key == 'l')
            append_number(text, dialect, step->constant[key == 'l']);
        else if (key == 'n')
            text_append(text, "%s", name);
        else
            expand(text, dialect, grammars[dialect].steps[step->op], step, name);
    }
}

static const char *pattern_of(const step_t *step, dialect_t dialect) {
    if (step->by_newton && dialect == DIALECT_LANES)
        return "lanes_reciprocal($a)";
    return step->normalise && grammars[dialect].normalised ? grammars[dialect].normalised : "$x";
}

void emit_body(text_t *text, dialect_t dialect, const tape_t *tape, char *const *inputs,
               char *const *outputs) {
    enum { PER_LINE = 10 };
    const grammar_t *grammar = grammars + dialect;
    for (size_t first = 0; first < tape->slot_count; first += PER_LINE) {
        text_append(text, "    %s v%zu", grammar->type, first);
        for (size_t i = first + 1; i < first + PER_LINE && i < tape->slot_count; i++)
            text_append(text, ", v%zu", i);
        text_append(text, "%s\n", grammar->end);
    }
    for (const step_t *step = tape->steps; step < tape->steps + tape->length; step++) {
        const char *name = step->op == STEP_LOAD ? inputs[step->b] : "";
        text_append(text, "    ");
        if (step->op == STEP_STORE)
            name = outputs[step->b];
        else
            text_append(text, "v%u = ", step->to);
        expand(text, dialect, pattern_of(step, dialect), step, name);
        text_append(text, "%s\n", grammar->end);
    }
}
