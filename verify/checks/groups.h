/* The groups of checks. Each adds its checks to a suite that has its cards already. It must be
 * quick: the work belongs in the checks. */
#ifndef VERIFY_CHECKS_GROUPS_H
#define VERIFY_CHECKS_GROUPS_H

#include "verify/report/suite.h"

typedef bool group_t(suite_t *suite, problem_t *problem);

group_t group_antennae, group_reference, group_relations, group_card_kernels;
group_t group_maps, group_card_maps;
group_t group_real;
group_t group_limits;
group_t group_integrals, group_factorisations;
group_t group_poles, group_operators, group_virtual;
group_t group_loops;
group_t group_closure;
group_t group_nnlo_antennae;
group_t group_paper;
group_t group_generated;
group_t group_xsec;

/* Every one of them. */
group_t groups_add_all;

#endif
