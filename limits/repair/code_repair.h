/* Guesses at what would mend compiled code: factors on its terms that take up what is left in every
 * limit. A guess is worth nothing until the code has been judged again with it. */
#ifndef LIMITS_REPAIR_CODE_REPAIR_H
#define LIMITS_REPAIR_CODE_REPAIR_H

#include "core/base/text.h"
#include "limits/numeric/result.h"

enum { MAX_GUESSES = 6 };

typedef struct {
    bool overall;                   /* every term has the same factor */
    double factors[CODE_MAX_TERMS]; /* 0 drops the term */
    double cost;                    /* how unlikely it is, in bits */
} code_repair_t;

/* From the results of all limits; the simplest come first. Returns how many there are:
 * none unless a limit has failed. */
size_t code_repairs_guess(code_repair_t guesses[MAX_GUESSES], const code_result_t *results,
                          size_t count);

/* Appends "4/9", "(1 - 1.00e-06)" or a decimal. */
void code_repair_append_factor(text_t *text, double factor);

#endif
