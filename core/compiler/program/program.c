#include "core/compiler/program/program.h"

#include "core/base/memory.h"
#include "core/base/text.h"

#include <string.h>

const char *run_status_message(run_status_t status) {
    static const char *const messages[] = {
        [RUN_OK] = "no error",
        [RUN_SINGULAR] = "the point is singular: a denominator or a logarithm's argument is zero",
        [RUN_COMPLEX] = "the point is unphysical: a square root or logarithm of a negative number",
        [RUN_IRRATIONAL] = "the value is not rational: it holds a square root, logarithm or pi",
        [RUN_TOO_LARGE] = "a value is too large to represent",
        [RUN_UNDECIDED] = "the precision is too low to tell a denominator from zero",
    };
    return messages[status];
}

void program_clear(program_t *program) {
    for (size_t i = 0; i < program->constant_count; i++)
        fmpq_clear(program->constants + i);
    text_array_free(program->inputs, program->input_count);
    free(program->code);
    free(program->constants);
    free(program->outputs);
    free(program->table);
    *program = (program_t){0};
}

/* Fibonacci hashing, with a constant taken modulo the largest prime below 2^32. */
static size_t hash(const program_t *program, instruction_t in) {
    uint64_t a = in.a, b = in.b;
    if (in.op == OP_CONST) {
        const ulong prime = 4294967291U;
        a = fmpz_fdiv_ui(fmpq_numref(program->constants + in.a), prime);
        b = fmpz_fdiv_ui(fmpq_denref(program->constants + in.a), prime);
    }
    return (size_t)(((a << 32 | b) + ((uint64_t)in.op << 28)) * 0x9e3779b97f4a7c15U >> 32);
}

static bool same(const program_t *program, instruction_t x, instruction_t y) {
    if (x.op == OP_CONST && y.op == OP_CONST)
        return fmpq_equal(program->constants + x.a, program->constants + y.a);
    return x.op == y.op && x.a == y.a && x.b == y.b;
}

/* The slot that holds this instruction, or the empty one where it belongs. The first few tries go
 * by its later operand, which is mostly recent, so that a large program stays in the cache. */
static node_t *slot_of(const program_t *program, instruction_t in) {
    enum { NEAR_TRIES = 4, NEAR_SPACING = 4, NEAR_SPREAD = 16 };
    const size_t mask = program->table_size - 1, far = hash(program, in);
    const size_t near = op_arity(in.op) == 0
                            ? far
                            : NEAR_SPACING * (size_t)FLINT_MAX(in.a, in.b) + far % NEAR_SPREAD;
    for (size_t i = 0;; i++) {
        node_t *slot = program->table + (((i < NEAR_TRIES ? near : far) + i) & mask);
        if (*slot == NO_NODE || same(program, program->code[*slot], in))
            return slot;
    }
}

static void enlarge_table(program_t *program) {
    program->table_size = program->table_size ? 4 * program->table_size : 256;
    program->table = memory_resize(program->table, program->table_size, sizeof(node_t));
    memset(program->table, 0xff, program->table_size * sizeof(node_t));
    for (node_t node = 0; node < program->length; node++)
        *slot_of(program, program->code[node]) = node;
}

node_t program_instruction(program_t *program, op_t op, node_t a, node_t b) {
    const instruction_t in = {op, a, b};
    if (2 * program->length >= program->table_size)
        enlarge_table(program);
    node_t *slot = slot_of(program, in);
    if (*slot == NO_NODE) {
        *slot = (node_t)program->length;
        ARRAY_PUSH(program->code, program->length, in);
    }
    return *slot;
}

int program_input_index(const program_t *program, const char *name) {
    return text_array_find(program->inputs, program->input_count, name);
}

node_t program_input(program_t *program, const char *name) {
    const int known = program_input_index(program, name);
    if (known >= 0)
        return program_instruction(program, OP_INPUT, (node_t)known, 0);
    ARRAY_PUSH(program->inputs, program->input_count, text_copy(name));
    return program_instruction(program, OP_INPUT, (node_t)program->input_count - 1, 0);
}

node_t program_constant(program_t *program, const fmpq_t value) {
    /* Copied first: `value` may be one of the constants, which are about to move. */
    fmpq copy;
    fmpq_init(&copy);
    fmpq_set(&copy, value);
    const node_t index = (node_t)program->constant_count;
    ARRAY_PUSH(program->constants, program->constant_count, copy);
    const node_t node = program_instruction(program, OP_CONST, index, 0);
    if (program->code[node].a != index)
        fmpq_clear(program->constants + --program->constant_count);
    return node;
}

size_t program_output(program_t *program, node_t node) {
    ARRAY_PUSH(program->outputs, program->output_count, node);
    return program->output_count - 1;
}

const fmpq *program_constant_value(const program_t *program, node_t node) {
    const instruction_t in = program->code[node];
    return in.op == OP_CONST ? program->constants + in.a : NULL;
}
