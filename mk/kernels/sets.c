#include "mk/kernels/sets.h"

#include "core/base/embedded.h"
#include "core/base/memory.h"
#include "core/compiler/emit/emit.h"
#include "core/compiler/emit/whole.h"
#include "mk/kernels/spike.h"

#include <string.h>

/* Shorter tapes are bound by memory traffic, not by the interpreter. */
enum { LEAST_STEPS = 10 };

static bool is_worth_compiling(const tape_t *tape) {
    for (size_t i = 0; i < tape->length; i++)
        if (tape->steps[i].op == STEP_LOG || tape->steps[i].op == STEP_EXP)
            return false;
    return tape->length >= LEAST_STEPS && emit_is_possible(tape);
}

static void add(set_t *set, const char *name, const program_t *program) {
    member_t member = {name, {0}};
    tape_init_optimised(&member.tape, program);
    bool wanted = is_worth_compiling(&member.tape);
    for (size_t i = 0; wanted && i < set->count; i++)
        wanted = !fingerprint_equal(tape_fingerprint(&set->members[i].tape),
                                    tape_fingerprint(&member.tape));
    if (wanted)
        ARRAY_PUSH(set->members, set->count, member);
    else
        tape_clear(&member.tape);
}

/* A4.half is a piece of A4. */
static bool is_piece(const formulas_t *formulas, const char *name) {
    const char *dot = strrchr(name, '.');
    char *stem = text_slice(name, dot ? (size_t)(dot - name) : 0);
    const bool piece = formulas_find(formulas, stem) != NULL;
    free(stem);
    return piece;
}

static size_t set_of(const definition_t *definition, char *const *names, size_t count) {
    size_t found = count;
    for (size_t i = 0; i < count; i++) {
        char *path = text_format("core/formulas/%s.ant", names[i]);
        const char *text = embedded_text(path);
        if (text ? text_equal(text, definition->text)
                 : found == count && text_equal(names[i], "others"))
            found = i;
        free(path);
    }
    return found;
}

static void add_formula(set_t *set, bool with_vectors, const formulas_t *formulas,
                        const definition_t *definition) {
    program_t program = {0};
    problem_t ignored;
    if (with_vectors ? compile_whole(&program, formulas, definition, &ignored)
                     : compile_formula(&program, formulas, definition->name, &ignored))
        add(set, definition->name, &program);
    program_clear(&program);
}

static bool add_spike_test(set_t *set, const formulas_t *formulas, problem_t *problem) {
    spike_test_t test;
    if (!spike_test_init(&test, formulas, problem))
        return false;
    add(set, "the spike test", &test.approach.program);
    spike_test_clear(&test);
    return true;
}

bool sets_fill(set_t *sets, char *const *names, size_t count, const formulas_t *formulas,
               problem_t *problem) {
    for (size_t i = 0; i < formulas->count; i++) {
        const definition_t *definition = formulas->definitions[i];
        const size_t set = set_of(definition, names, count);
        if (set < count && !is_piece(formulas, definition->name))
            add_formula(sets + set, !text_equal(names[set], "others"), formulas, definition);
    }
    for (size_t i = 0; i < count; i++)
        if (text_equal(names[i], "spike") && !add_spike_test(sets + i, formulas, problem))
            return false;
    return true;
}

void set_clear(set_t *set) {
    for (size_t i = 0; i < set->count; i++)
        tape_clear(&set->members[i].tape);
    free(set->members);
}
