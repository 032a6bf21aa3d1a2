#include "core/compiler/program/compose.h"

#include "core/base/memory.h"
#include "core/compiler/program/node.h"

bool *program_live(const program_t *program, const node_t *roots, size_t count) {
    bool *live = NEW(bool, program->length);
    for (size_t i = 0; i < count; i++)
        live[roots[i]] = true;
    for (size_t i = program->length; i-- > 0;) {
        const instruction_t in = program->code[i];
        if (live[i] && op_arity(in.op) >= 1)
            live[in.a] = true;
        if (live[i] && op_arity(in.op) == 2)
            live[in.b] = true;
    }
    return live;
}

node_t program_copy_node(program_t *to, const program_t *from, node_t node, const node_t *image) {
    const instruction_t in = from->code[node];
    if (in.op == OP_INPUT)
        return program_input(to, from->inputs[in.a]);
    if (in.op == OP_CONST)
        return program_constant(to, from->constants + in.a);
    return node_apply(to, in.op, image[in.a], image[in.b]);
}

void program_import(program_t *to, node_t *results, const program_t *from, const node_t *roots,
                    size_t count, const node_t *inputs) {
    bool *live = program_live(from, roots, count);
    node_t *image = NEW(node_t, from->length);
    for (node_t i = 0; i < from->length; i++) {
        const instruction_t in = from->code[i];
        const bool replaced = in.op == OP_INPUT && inputs && inputs[in.a] != NO_NODE;
        if (live[i])
            image[i] = replaced ? inputs[in.a] : program_copy_node(to, from, i, image);
    }
    for (size_t i = 0; i < count; i++)
        results[i] = image[roots[i]];
    free(image);
    free(live);
}

/* The instructions are copied as they are: simplifying again would leave new dead code. */
void program_prune(program_t *program) {
    bool *live = program_live(program, program->outputs, program->output_count);
    node_t *image = NEW(node_t, program->length);
    program_t pruned = {0};
    for (size_t i = 0; i < program->input_count; i++)
        program_input(&pruned, program->inputs[i]);
    for (size_t i = 0; i < program->length; i++) {
        const instruction_t in = program->code[i];
        if (live[i] && in.op == OP_CONST)
            image[i] = program_constant(&pruned, program->constants + in.a);
        else if (live[i])
            image[i] = program_instruction(&pruned, in.op, op_arity(in.op) ? image[in.a] : in.a,
                                           op_arity(in.op) == 2 ? image[in.b] : 0);
    }
    for (size_t i = 0; i < program->output_count; i++)
        program_output(&pruned, image[program->outputs[i]]);
    free(image);
    free(live);
    program_clear(program);
    *program = pruned;
}

bool program_uses_input(const program_t *program, node_t node, size_t input) {
    bool *live = program_live(program, &node, 1);
    bool used = false;
    for (size_t i = 0; i < program->length; i++)
        used = used || (live[i] && program->code[i].op == OP_INPUT && program->code[i].a == input);
    free(live);
    return used;
}
