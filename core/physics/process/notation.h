/* MadGraph's notation for a process: "generate u u~ > Z 21 QED=1 [QCD] @1". Whatever would select
 * other diagrams than those of the lowest order is refused by name. docs/events.md has the rules.
 */
#ifndef CORE_PHYSICS_PROCESS_NOTATION_H
#define CORE_PHYSICS_PROCESS_NOTATION_H

#include "core/physics/process/process.h"

/* What the square brackets ask for. The particles are those of the Born in each case. */
typedef enum {
    BRACKETS_NONE,
    BRACKETS_QCD,     /* [QCD], [real=QCD] and the like */
    BRACKETS_VIRTUAL, /* [virt=QCD] */
} brackets_t;

/* process_parse, for a caller that must know of the brackets. */
bool notation_parse(process_t *process, brackets_t *brackets, const char *text, problem_t *problem);

#endif
