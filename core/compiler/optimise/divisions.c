#include "core/base/memory.h"
#include "core/compiler/optimise/optimise.h"
#include "core/compiler/optimise/rewrite.h"
#include "core/compiler/program/compose.h"
#include "core/compiler/program/node.h"

/* The divisions whose denominators hold a factor. Factors with the same signature always divide
 * together, so one reciprocal serves them all. A false match would cost time, not correctness. */
typedef struct {
    uint64_t signature;
    node_t last;
    uint32_t divisions;
} divisor_t;

static divisor_t *find_divisors(const rewrite_t *rewrite) {
    divisor_t *divisors = NEW(divisor_t, rewrite->from->length);
    for (node_t node = 0; node < rewrite->from->length; node++) {
        if (!rewrite->uses[node] || rewrite->from->code[node].op != OP_DIV)
            continue;
        const factors_t below = rewrite_factors(rewrite, rewrite->from->code[node].b, true);
        const uint64_t mark = (node + 1) * 0x9e3779b97f4a7c15U;
        for (int i = 0; i < below.count; i++) {
            divisor_t *divisor = divisors + below.nodes[i];
            if (divisor->last != node)
                *divisor = (divisor_t){divisor->signature + (mark ^ mark >> 29), node,
                                       divisor->divisions + 1};
        }
    }
    return divisors;
}

/* Takes the first factor out of `below`, with one copy of each that always goes with it. */
static node_t take_group(const rewrite_t *rewrite, const divisor_t *divisors, factors_t *below) {
    const uint64_t signature = divisors[below->nodes[0]].signature;
    factors_t group = {0};
    for (int i = below->count; i-- > 0;) {
        const node_t factor = below->nodes[i];
        if (divisors[factor].signature == signature &&
            factors_find(&group, rewrite->image[factor]) < 0) {
            group.nodes[group.count++] = rewrite->image[factor];
            factors_remove(below, i);
        }
    }
    return factors_multiply(rewrite->to, group);
}

static node_t divide(const rewrite_t *rewrite, const divisor_t *divisors, instruction_t in) {
    program_t *to = rewrite->to;
    factors_t below = rewrite_factors(rewrite, in.b, true);
    factors_t own = {.negative = below.negative}, reciprocals = {0};
    while (below.count > 0) {
        const node_t first = below.nodes[0];
        if (program_constant_value(rewrite->from, first)) {
            const node_t one = node_integer(to, 1);
            reciprocals.nodes[reciprocals.count++] = node_div(to, one, rewrite->image[first]);
            factors_remove(&below, 0);
        } else if (divisors[first].divisions == 1) {
            own.nodes[own.count++] = rewrite->image[first];
            factors_remove(&below, 0);
        } else {
            const node_t group = take_group(rewrite, divisors, &below);
            reciprocals.nodes[reciprocals.count++] = node_div(to, node_integer(to, 1), group);
        }
    }
    const node_t quotient = node_div(to, rewrite->image[in.a], factors_multiply(to, own));
    return node_mul(to, quotient, factors_multiply(to, reciprocals));
}

void program_share_divisions(program_t *result, const program_t *program) {
    rewrite_t rewrite = rewrite_begin(result, program);
    divisor_t *divisors = find_divisors(&rewrite);
    for (node_t node = 0; node < program->length; node++) {
        const instruction_t in = program->code[node];
        if (rewrite.uses[node])
            rewrite.image[node] = in.op == OP_DIV && !node_is_zero(program, in.b)
                                      ? divide(&rewrite, divisors, in)
                                      : program_copy_node(result, program, node, rewrite.image);
    }
    free(divisors);
    rewrite_end(&rewrite);
}
