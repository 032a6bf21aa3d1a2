#include "core/compiler/optimise/optimise.h"

#include "core/base/memory.h"
#include "core/compiler/program/compose.h"

operations_t program_operations(const program_t *program) {
    operations_t count = {0};
    bool *live = program_live(program, program->outputs, program->output_count);
    for (size_t i = 0; i < program->length; i++) {
        const op_t op = program->code[i].op;
        if (!live[i] || op_arity(op) == 0 || op == OP_NEG)
            continue;
        if (op == OP_ADD || op == OP_SUB)
            count.sums++;
        else if (op == OP_MUL)
            count.products++;
        else
            count.divisions++;
    }
    free(live);
    return count;
}

/* Between the costs in double, where divisions dominate, and in double-double, where sums do. */
static size_t cost(const program_t *program) {
    const operations_t count = program_operations(program);
    return 3 * count.sums + 2 * count.products + 12 * count.divisions;
}

void program_optimise(program_t *result, const program_t *program) {
    program_t tried[4] = {{0}};
    program_share_divisions(tried, program);
    program_factor_sums(tried + 1, program, false);
    program_factor_sums(tried + 2, tried, false);
    program_factor_sums(tried + 3, tried, true);
    size_t best = 0;
    for (size_t i = 1; i < COUNT_OF(tried); i++)
        best = cost(tried + i) < cost(tried + best) ? i : best;
    *result = tried[best];
    for (size_t i = 0; i < COUNT_OF(tried); i++)
        if (i != best)
            program_clear(tried + i);
}
