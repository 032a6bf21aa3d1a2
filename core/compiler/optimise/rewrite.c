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

void rewrite_end(rewrite_t *rewrite) {
    for (size_t j = 0; j < rewrite->from->output_count; j++)
        program_output(rewrite->to, rewrite->image[rewrite->from->outputs[j]]);
    program_prune(rewrite->to);
    free(rewrite->image);
    free(rewrite->uses);
}

factors_t rewrite_factors(const rewrite_t *rewrite, node_t node, bool open_shared) {
    factors_t product = {{node}, 1, false};
    for (int i = 0; i < product.count;) {
        const instruction_t in = rewrite->from->code[product.nodes[i]];
        const bool open = open_shared || rewrite->uses[product.nodes[i]] == 1;
        if (in.op == OP_NEG && open) {
            product.nodes[i] = in.a;
            product.negative = !product.negative;
        } else if (in.op == OP_MUL && open && product.count < MAX_FACTORS) {
            product.nodes[i] = in.a;
            product.nodes[product.count++] = in.b;
        } else {
            i++;
        }
    }
    return product;
}

int factors_find(const factors_t *product, node_t factor) {
    for (int i = 0; i < product->count; i++)
        if (product->nodes[i] == factor)
            return i;
    return -1;
}

void factors_remove(factors_t *product, int position) {
    product->nodes[position] = product->nodes[--product->count];
}

static int compare_nodes(const void *a, const void *b) {
    const node_t x = *(const node_t *)a, y = *(const node_t *)b;
    return (x > y) - (x < y);
}

node_t factors_multiply(program_t *program, factors_t product) {
    qsort(product.nodes, (size_t)product.count, sizeof(node_t), compare_nodes);
    node_t coefficient = node_integer(program, product.negative ? -1 : 1);
    node_t rest = node_integer(program, 1);
    for (int i = 0; i < product.count; i++) {
        node_t *part = program_constant_value(program, product.nodes[i]) ? &coefficient : &rest;
        *part = node_mul(program, *part, product.nodes[i]);
    }
    return node_mul(program, coefficient, rest);
}
