/* The routines that `antverify export` writes for a formula, a process or a card. */
#ifndef CORE_PHYSICS_EXPORT_EXPORT_H
#define CORE_PHYSICS_EXPORT_EXPORT_H

#include "core/compiler/lang/assignments.h"
#include "core/physics/export/adapter.h"

/* One process of a card. Its routines real, subtraction and, if it has any, terms are in a row. */
typedef struct {
    char *stem;   /* of their names */
    size_t first; /* of them */
    adapter_t adapter;
} exported_channel_t;

/* Fill in the first three fields. */
typedef struct {
    const formulas_t *formulas;
    const assignments_t *fixed; /* variables that become constants */
    const char *name;           /* of the routine, or the start of each routine's */
    routine_t *routines;
    size_t count;
    exported_channel_t *channels;
    size_t channel_count;
} export_t;

bool export_formula(export_t *export, const char *formula, problem_t *problem);
bool export_process(export_t *export, const char *process, problem_t *problem);
bool export_card(export_t *export, const card_t *card, problem_t *problem);

/* Appends the source file, under a comment. */
bool export_write(text_t *text, const export_t *export, dialect_t language, const char *comment,
                  problem_t *problem);
void export_clear(export_t *export);

#endif
