/* The text of a term or of the real line, as number and colour * flavour * kinematics. */
#ifndef LIMITS_DIAGNOSIS_PRODUCT_H
#define LIMITS_DIAGNOSIS_PRODUCT_H

#include "core/lang/formulas.h"

/* Of "-c/(2*N) * ff.A(3,5,4) * f([35],[45])", these are "-1/(2*N)", "c" and the rest. The last
 * two may be "". */
typedef struct {
    char *number, *flavour, *kinematics;
} product_t;

/* `text` is one expression on one line. */
product_t product_of(const char *text);
void product_clear(product_t *product);

/* `text` times `factor`, with the numbers and colours gathered into one. `growth`, unless NULL,
 * gets the bits by which that coefficient is longer than before. Release with free(). */
char *product_scaled(const formulas_t *formulas, const char *text, const char *factor,
                     double *growth);

#endif
