/* A process's matrix element with the user's parameters, and the particles to read momenta for. */
#ifndef CORE_PHYSICS_MOMENTA_ELEMENT_H
#define CORE_PHYSICS_MOMENTA_ELEMENT_H

#include "core/compiler/lang/assignments.h"
#include "core/physics/amplitude/parameters.h"
#include "core/physics/momenta/exact_point.h"
#include "core/physics/process/notation.h"

/* It points into itself: do not move it. */
typedef struct {
    process_t process;
    brackets_t brackets;
    program_t program; /* from E px py pz of each particle to MadGraph's number */
    species_list_t particles;
    fmpq_t mz_squared, mw_squared;
    fmpq fermions_squared[PDG_TAU + 1]; /* their masses, by PDG code */
} element_t;

/* `parameters` may hold MB and the like, for the fermions of the process. A mass that is irrational
 * is rounded well beyond `digits`. Clear it in any case. */
bool element_init(element_t *element, const char *process, const assignments_t *parameters,
                  const formulas_t *formulas, long digits, problem_t *problem);
void element_clear(element_t *element);

/* The user's parameters, as constants of `program`; but for those that the process takes. */
bool element_parameters(parameters_t *parameters, program_t *program, const assignments_t *given,
                        problem_t *problem);

#endif
