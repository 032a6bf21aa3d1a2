/* The text of a term or of the real line, as number and colour * flavour * kinematics. */
#ifndef LIMITS_REPAIR_PREFACTOR_H
#define LIMITS_REPAIR_PREFACTOR_H

#include "core/compiler/lang/formulas.h"

/* Of "-c/(2*N) * ff.A(3,5,4) * f([35],[45])", these are "-1/(2*N)", "c" and the rest. The last
 * two may be "". */
typedef struct {
    char *number, *flavour, *kinematics;
} term_parts_t;

/* `text` is one expression on one line. */
term_parts_t term_parts_of(const char *text);
void term_parts_clear(term_parts_t *product);

/* `text` times `factor`, with the numbers and colours gathered into one. `growth`, unless NULL,
 * gets the bits by which that coefficient is longer than before. Release with free(). */
char *prefactor_scale(const formulas_t *formulas, const char *text, const char *factor,
                      double *growth);

#endif
