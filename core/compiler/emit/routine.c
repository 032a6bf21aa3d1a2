#include "core/compiler/emit/routine.h"

#include "core/base/memory.h"
#include "core/compiler/emit/dilog_source.h"
#include "core/compiler/emit/identifiers.h"
#include "core/compiler/program/node.h"

#include <string.h>

void routine_add_argument(routine_t *routine, const char *name, size_t size, bool output) {
    ARRAY_PUSH(routine->arguments, routine->argument_count,
               (routine_argument_t){text_copy(name), size, output});
}

void routine_clear(routine_t *routine) {
    for (size_t i = 0; i < routine->argument_count; i++)
        free(routine->arguments[i].name);
    free(routine->arguments);
    free(routine->name);
    free(routine->comment);
    program_clear(&routine->program);
    *routine = (routine_t){0};
}

/* One routine on its way out. */
typedef struct {
    const routine_t *routine;
    bool fortran, is_function;
    const char *name;
    char *const *arguments; /* their identifiers */
    tape_t tape;
} draft_t;

/* Long lines are cut, and what could end a comment or continue a line is left out. */
static void append_comment(text_t *text, bool fortran, const char *comment) {
    enum { WIDTH = 110 }; /* within the 132 columns of Fortran */
    while (*comment) {
        const size_t length = strcspn(comment, "\n");
        text_append(text, fortran ? "! " : "// ");
        for (size_t i = 0; i < length && i < WIDTH; i++) {
            const char c = comment[i];
            text_append(text, "%c", c < ' ' || c > '~' || c == '\\' || c == '?' ? '_' : c);
        }
        text_append(text, length > WIDTH ? " ...\n" : "\n");
        comment += length + (comment[length] == '\n');
    }
}

static bool reads_any(const tape_t *tape, size_t first, size_t count) {
    for (const step_t *step = tape->steps; step < tape->steps + tape->length; step++)
        if (step->op == STEP_LOAD && step->b >= first && step->b < first + count)
            return true;
    return false;
}

static size_t numbers_in(const routine_argument_t *argument) {
    return argument->size ? argument->size : 1;
}

static void append_c_head(text_t *text, const draft_t *draft) {
    const routine_t *routine = draft->routine;
    text_append(text, "%s %s(%s", draft->is_function ? "double" : "void", draft->name,
                routine->argument_count ? "" : "void");
    for (size_t i = 0; i < routine->argument_count; i++) {
        const routine_argument_t *argument = routine->arguments + i;
        text_append(text, "%s%sdouble %s%s", i ? ", " : "",
                    argument->size && !argument->output ? "const " : "", argument->size ? "*" : "",
                    draft->arguments[i]);
    }
    text_append(text, ") {\n");
    size_t first = 0;
    for (size_t i = 0; i < routine->argument_count && !routine->arguments[i].output; i++) {
        if (!reads_any(&draft->tape, first, numbers_in(routine->arguments + i)))
            text_append(text, "    (void)%s;\n", draft->arguments[i]);
        first += numbers_in(routine->arguments + i);
    }
}

static const char *fortran_attribute(const routine_argument_t *argument) {
    if (argument->output)
        return "intent(out)";
    return argument->size ? "intent(in)" : "value";
}

static void append_fortran_head(text_t *text, const draft_t *draft) {
    const routine_t *routine = draft->routine;
    text_append(text, "pure %s %s(", draft->is_function ? "function" : "subroutine", draft->name);
    for (size_t i = 0; i < routine->argument_count; i++)
        text_append(text, "%s &\n        %s", i ? "," : "", draft->arguments[i]);
    text_append(text, ") &\n        bind(c, name=\"%s\")\n", draft->name);
    for (size_t i = 0; i < routine->argument_count; i++) {
        const routine_argument_t *argument = routine->arguments + i;
        text_append(text, "    real(c_double), %s :: %s", fortran_attribute(argument),
                    draft->arguments[i]);
        text_append(text, argument->size ? "(%zu)\n" : "\n", argument->size);
    }
    if (draft->is_function)
        text_append(text, "    real(c_double) :: %s\n", draft->name);
}

/* The text of each input, then of each output. */
static char **places_of(const draft_t *draft) {
    const routine_t *routine = draft->routine;
    char **places = NEW(char *, draft->tape.input_count + draft->tape.output_count);
    char **next = places;
    for (size_t i = 0; i < routine->argument_count; i++) {
        if (routine->arguments[i].size == 0)
            *next++ = text_copy(draft->arguments[i]);
        for (size_t k = 0; k < routine->arguments[i].size; k++)
            *next++ = text_format(draft->fortran ? "%s(%zu)" : "%s[%zu]", draft->arguments[i],
                                  k + draft->fortran);
    }
    if (draft->is_function)
        *next =
            draft->fortran ? text_copy(draft->name) : text_format("const double %s", draft->name);
    return places;
}

static void append_draft(text_t *text, const draft_t *draft) {
    text_append(text, "\n");
    append_comment(text, draft->fortran, draft->routine->comment);
    (draft->fortran ? append_fortran_head : append_c_head)(text, draft);
    char **places = places_of(draft);
    emit_body(text, draft->fortran ? DIALECT_FORTRAN : DIALECT_C, &draft->tape, places,
              places + draft->tape.input_count);
    text_array_free(places, draft->tape.input_count + draft->tape.output_count);
    if (draft->fortran)
        text_append(text, "end %s\n", draft->is_function ? "function" : "subroutine");
    else
        text_append(text, draft->is_function ? "    return %s;\n}\n" : "}\n", draft->name);
}

static bool divides_by_zero(const program_t *program) {
    for (const instruction_t *in = program->code; in < program->code + program->length; in++)
        if (in->op == OP_DIV && node_is_zero(program, in->b))
            return true;
    return false;
}

static bool append_routine(text_t *text, bool fortran, const routine_t *routine, const char *name,
                           identifiers_t *identifiers, problem_t *problem) {
    const size_t globals = identifiers->count, count = routine->argument_count;
    if (count > ROUTINE_MAX_ARGUMENTS)
        return FAIL(problem, "%s has more than %d variables; fix some with NAME=VALUE", name,
                    ROUTINE_MAX_ARGUMENTS);
    if (divides_by_zero(&routine->program))
        return FAIL(problem, "%s divides by zero; check the values that you fixed", name);
    for (size_t i = 0; i < count; i++)
        identifiers_add(identifiers, routine->arguments[i].name);
    draft_t draft = {.routine = routine,
                     .fortran = fortran,
                     .is_function = count == 0 || !routine->arguments[count - 1].output,
                     .name = name,
                     .arguments = identifiers->names + globals};
    tape_init_optimised(&draft.tape, &routine->program);
    const bool ok = emit_is_possible(&draft.tape);
    if (ok)
        append_draft(text, &draft);
    tape_clear(&draft.tape);
    identifiers_keep(identifiers, globals);
    return ok || FAIL(problem, "%s holds a number beyond the range of a double; rescale it", name);
}

static bool any_has_dilog(const routine_t *routines, size_t count) {
    for (const routine_t *routine = routines; routine < routines + count; routine++)
        for (size_t i = 0; i < routine->program.length; i++)
            if (routine->program.code[i].op == OP_DILOG)
                return true;
    return false;
}

bool routines_write(text_t *text, dialect_t language, const char *name, const char *comment,
                    const routine_t *routines, size_t count, problem_t *problem) {
    const bool fortran = language == DIALECT_FORTRAN;
    identifiers_t identifiers = {0};
    for (size_t i = 0; i < count; i++)
        identifiers_add(&identifiers, routines[i].name);
    char *wanted = text_format("%s_m", name);
    const char *module = identifiers_add(&identifiers, wanted);
    free(wanted);
    append_comment(text, fortran, comment);
    if (fortran)
        text_append(text,
                    "module %s\nuse, intrinsic :: iso_c_binding, only: c_double\n"
                    "implicit none\ncontains\n",
                    module);
    else
        text_append(text, "#include <math.h>\n");
    if (any_has_dilog(routines, count))
        text_append(text, "\n%s", fortran ? DILOG_IN_FORTRAN : DILOG_IN_C);
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = append_routine(text, fortran, routines + i, identifiers.names[i], &identifiers,
                            problem);
    if (fortran)
        text_append(text, "\nend module\n");
    identifiers_clear(&identifiers);
    return ok;
}
