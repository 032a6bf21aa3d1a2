#include "verify/checks/groups.h"

#include "core/base/memory.h"

/* Checks whose ids start alike stand in a report in this order. */
static group_t *const groups[] = {
    group_antennae,  group_closure,        group_integrals, group_limits, group_nnlo_antennae,
    group_maps,      group_factorisations, group_operators, group_paper,  group_poles,
    group_reference, group_relations,      group_virtual,   group_real,   group_card_kernels,
    group_card_maps, group_generated,      group_loops,     group_xsec,
};

bool groups_add_all(suite_t *suite, problem_t *problem) {
    for (size_t i = 0; i < COUNT_OF(groups); i++)
        if (!groups[i](suite, problem))
            return false;
    return true;
}
