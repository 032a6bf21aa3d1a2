#include "core/compiler/optimise/optimise.h"

#include "core/base/memory.h"

/* Of a pruned program. The weights lie between those in double, where divisions dominate, and in
 * double-double, where sums do. Changes of sign are free. */
static size_t cost(const program_t *program) {
    static const size_t weights[] = {[OP_ADD] = 3,   [OP_SUB] = 3,  [OP_MUL] = 2,  [OP_DIV] = 12,
                                     [OP_SQRT] = 12, [OP_LOG] = 12, [OP_EXP] = 12, [OP_DILOG] = 12};
    size_t sum = 0;
    for (size_t i = 0; i < program->length; i++)
        sum += weights[program->code[i].op];
    return sum;
}

void program_optimise(program_t *result, const program_t *program) {
    program_t tried[5] = {{0}};
    program_share_divisions(tried, program);
    program_factor_sums(tried + 1, program, false);
    program_factor_sums(tried + 2, tried, false);
    program_factor_sums(tried + 3, tried, true);
    /* Taking out a factor joins sums, which may then have more in common. */
    program_factor_sums(tried + 4, tried + (cost(tried + 3) < cost(tried + 2) ? 3 : 2), false);
    size_t best = 0;
    for (size_t i = 1; i < COUNT_OF(tried); i++)
        best = cost(tried + i) < cost(tried + best) ? i : best;
    *result = tried[best];
    for (size_t i = 0; i < COUNT_OF(tried); i++)
        if (i != best)
            program_clear(tried + i);
}
