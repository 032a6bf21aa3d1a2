#include "mk/kernels/sets.h"

#include "core/base/memory.h"
#include "core/compiler/emit/emit.h"
#include "core/compiler/lang/compile.h"
#include "mk/kernels/spike.h"

#include <string.h>

/* Shorter tapes are bound by memory traffic, not by the interpreter. */
enum { LEAST_STEPS = 10 };

static bool is_worth_compiling(const tape_t *tape) {
    for (size_t i = 0; i < tape->length; i++)
        if (tape->steps[i].op >= STEP_LOG && tape->steps[i].op <= STEP_DILOG)
            return false;
    return tape->length >= LEAST_STEPS && emit_is_possible(tape);
}

/* The cycles for a vector of eight on Intel's server cores, as llvm-mca models them: the divider
 * takes 16 for a quotient or a root, and beside it two ports take one operation a cycle each. */
static int cycles(int divided, int by_newton, int others) {
    enum { DIVIDER = 16, DIVISION_OPERATIONS = 3, NEWTON_OPERATIONS = 13 };
    const int operations = others + DIVISION_OPERATIONS * divided + NEWTON_OPERATIONS * by_newton;
    return FLINT_MAX(DIVIDER * divided, operations / 2);
}

/* Takes reciprocals from the divider for as long as it is what the code waits for. */
static void relieve_divider(tape_t *tape) {
    step_t *const end = tape->steps + tape->length;
    int divided = 0, by_newton = 0, others = 0;
    for (const step_t *step = tape->steps; step < end; step++) {
        const bool slow =
            step->op == STEP_RECIPROCAL || step->op == STEP_DIV || step->op == STEP_SQRT;
        divided += slow;
        others += !slow && step->op > STEP_STORE;
    }
    for (step_t *step = tape->steps; step < end; step++) {
        step->by_newton =
            step->op == STEP_RECIPROCAL &&
            cycles(divided - 1, by_newton + 1, others) < cycles(divided, by_newton, others);
        divided -= step->by_newton;
        by_newton += step->by_newton;
    }
}

static void add(set_t *set, const char *name, const program_t *program) {
    member_t member = {name, {0}};
    tape_init_optimised(&member.tape, program);
    relieve_divider(&member.tape);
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

/* The position of the set named like the formula's file, or -1. */
static int set_of_file(const definition_t *definition, char *const *names, size_t count) {
    char *stem = text_copy(strrchr(definition->body->file, '/') + 1);
    stem[strcspn(stem, ".")] = '\0';
    const int set = text_array_find(names, count, stem);
    free(stem);
    return set;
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
    const int others = text_array_find(names, count, "others");
    const int spike = text_array_find(names, count, "spike");
    for (size_t i = 0; i < formulas->count; i++) {
        const definition_t *definition = formulas->definitions[i];
        const int own = set_of_file(definition, names, count), set = own >= 0 ? own : others;
        if (set >= 0 && !is_piece(formulas, definition->name))
            add_formula(sets + set, own >= 0, formulas, definition);
    }
    return spike < 0 || add_spike_test(sets + spike, formulas, problem);
}

void set_clear(set_t *set) {
    for (size_t i = 0; i < set->count; i++)
        tape_clear(&set->members[i].tape);
    free(set->members);
}
