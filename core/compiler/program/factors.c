#include "core/compiler/program/factors.h"

#include "core/base/memory.h"
#include "core/compiler/program/compose.h"

static factor_kinds_t kind_of(op_t op) {
    static const factor_kinds_t kinds[] = {[OP_DIV] = FACTORS_OF_DIVISORS,
                                           [OP_SQRT] = FACTORS_OF_RADICANDS,
                                           [OP_LOG] = FACTORS_OF_LOGARITHMS,
                                           [OP_EXP] = FACTORS_OF_EXPONENTS};
    return kinds[op];
}

static bool is_product(op_t op) {
    return op == OP_MUL || op == OP_DIV || op == OP_NEG || op == OP_SQRT;
}

/* Operands come first, so one pass from the end takes every product apart. */
static bool *mark_factors(const program_t *program, factor_kinds_t kinds) {
    bool *marked = NEW(bool, program->length);
    for (size_t node = program->length; node-- > 0;) {
        const instruction_t in = program->code[node];
        if (kind_of(in.op) & kinds)
            marked[in.op == OP_DIV ? in.b : in.a] = true;
        if (marked[node] && is_product(in.op))
            marked[in.a] = marked[op_arity(in.op) == 2 ? in.b : in.a] = true;
        marked[node] = marked[node] && !is_product(in.op) && op_arity(in.op) > 0;
    }
    return marked;
}

void program_factors(program_t *factors, const program_t *from, factor_kinds_t kinds) {
    bool *marked = mark_factors(from, kinds);
    node_t *nodes = NEW(node_t, from->length);
    size_t count = 0;
    for (node_t node = 0; node < from->length; node++)
        if (marked[node])
            nodes[count++] = node;
    for (size_t i = 0; i < from->input_count; i++)
        program_input(factors, from->inputs[i]);
    program_import(factors, nodes, from, nodes, count, NULL);
    for (size_t i = 0; i < count; i++)
        program_output(factors, nodes[i]);
    free(nodes);
    free(marked);
}
