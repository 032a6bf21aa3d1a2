/* The routines that `antverify export` writes for a formula, a process or a card. */
#ifndef CORE_PHYSICS_EXPORT_EXPORT_H
#define CORE_PHYSICS_EXPORT_EXPORT_H

#include "core/compiler/emit/routine.h"
#include "core/compiler/lang/assignments.h"
#include "core/physics/card/card.h"

/* Fill in the first three fields. */
typedef struct {
    const formulas_t *formulas;
    const assignments_t *fixed; /* variables that become constants */
    const char *name;           /* of the routine, or the start of each routine's */
    routine_t *routines;
    size_t count;
} export_t;

bool export_formula(export_t *export, const char *formula, problem_t *problem);
bool export_process(export_t *export, const char *process, problem_t *problem);
bool export_card(export_t *export, const card_t *card, problem_t *problem);
void export_clear(export_t *export);

#endif
