/* The temporaries of generated code: FORM's Z1_, Maple's t1, array elements such as w(1), a result
 * that is added up in steps, and a result that is given parameters, as f is by `mine(x, y) = f`.
 * A use means the latest assignment above it in the same text. */
#ifndef CORE_COMPILER_LANG_TEMPORARIES_H
#define CORE_COMPILER_LANG_TEMPORARIES_H

#include "core/compiler/lang/formulas.h"

bool temporary_is_name(const char *name);

/* "w(1)" for the array w and the index 1, or NULL if that is no index. Release with free(). */
char *temporary_element(const char *array, const expr_t *index);

/* Points the names in an expression of `text` at their latest assignments. `user` is the definition
 * that holds it, or NULL. */
void temporaries_link(formulas_t *formulas, const char *text, definition_t *user, expr_t *expr);

/* Whether `later` assigns the name of `earlier` again, rather than defines it twice by mistake. */
bool temporary_is_reassigned(const definition_t *earlier, const definition_t *later);

#endif
