#include "core/compiler/optimise/rewrite.h"

#include "core/base/memory.h"
#include "core/compiler/program/compose.h"
#include "core/compiler/program/node.h"

rewrite_t rewrite_begin(program_t *to, const program_t *from) {
    const rewrite_t rewrite = {from, to, NEW(node_t, from->length), NEW(uint32_t, from->length)};
    for (size_t i = 0; i < from->input_count; i++)
        program_input(to, from->inputs[i]);
    for (size_t j = 0; j < from->output_count; j++)
        rewrite.uses[from->outputs[j]]++;
    for (size_t i = from->length; i-- > 0;) {
        const instruction_t in = from->code[i];
        for (int k = 0; rewrite.uses[i] && k < op_arity(in.op); k++)
            rewrite.uses[k ? in.b : in.a]++;
    }
    return rewrite;
}

node_t rewrite_copy(const rewrite_t *rewrite, node_t node) {
    const instruction_t in = rewrite->from->code[node];
    if (in.op == OP_INPUT)
        return program_instruction(rewrite->to, OP_INPUT, in.a, 0);
    if (in.op == OP_CONST)
        return program_constant(rewrite->to, rewrite->from->constants + in.a);
    return node_apply(rewrite->to, in.op, rewrite->image[in.a], rewrite->image[in.b]);
}

void rewrite_end(rewrite_t *rewrite) {
    for (size_t j = 0; j < rewrite->from->output_count; j++)
        program_output(rewrite->to, rewrite->image[rewrite->from->outputs[j]]);
    program_prune(rewrite->to);
    free(rewrite->image);
    free(rewrite->uses);
}

product_t rewrite_factors(const rewrite_t *rewrite, node_t node, bool open_shared) {
    product_t product = {{node}, 1, false};
    for (int i = 0; i < product.count;) {
        const instruction_t in = rewrite->from->code[product.factors[i]];
        const bool open = open_shared || rewrite->uses[product.factors[i]] == 1;
        if (in.op == OP_NEG && open) {
            product.factors[i] = in.a;
            product.negative = !product.negative;
        } else if (in.op == OP_MUL && open && product.count < MAX_FACTORS) {
            product.factors[i] = in.a;
            product.factors[product.count++] = in.b;
        } else {
            i++;
        }
    }
    return product;
}

int product_find(const product_t *product, node_t factor) {
    for (int i = 0; i < product->count; i++)
        if (product->factors[i] == factor)
            return i;
    return -1;
}

void product_remove(product_t *product, int position) {
    product->factors[position] = product->factors[--product->count];
}

static int compare_nodes(const void *a, const void *b) {
    const node_t x = *(const node_t *)a, y = *(const node_t *)b;
    return (x > y) - (x < y);
}

node_t product_build(program_t *program, product_t product) {
    qsort(product.factors, (size_t)product.count, sizeof(node_t), compare_nodes);
    node_t coefficient = node_integer(program, product.negative ? -1 : 1);
    node_t rest = node_integer(program, 1);
    for (int i = 0; i < product.count; i++) {
        node_t *part = program_constant_value(program, product.factors[i]) ? &coefficient : &rest;
        *part = node_mul(program, *part, product.factors[i]);
    }
    return node_mul(program, coefficient, rest);
}
