/* A set of named formulas: `name(a, b, eps = 0) = body where x = ..., y = ...`. */
#ifndef CORE_COMPILER_LANG_FORMULAS_H
#define CORE_COMPILER_LANG_FORMULAS_H

#include "core/base/text.h"
#include "core/compiler/lang/expr.h"

enum { FORMULAS_MAX_DEFINITIONS = 10000, FORMULAS_MAX_BINDINGS = 2000 };

/* A parameter, with its default or NULL; or a local, with its value. */
typedef struct {
    char *name;
    expr_t *value;
} binding_t;

typedef struct definition {
    char *name;
    binding_t *bindings; /* the parameters, then the locals */
    size_t parameter_count, binding_count;
    size_t required; /* the parameters without a default come first */
    expr_t *body;
    const char *text; /* of its file: the offsets in its expressions point here */

    /* See temporaries.h. */
    bool is_temporary, is_read;
    const struct definition **reads; /* the assignments that its names point at */
    size_t read_count;
    struct definition *previous; /* the assignment that it replaced, and owns; or NULL */
} definition_t;

/* A name not found in a set is looked up in its parent. A definition hides the parent's of the
 * same name for every formula compiled with this set, the parent's own too. A set that is no
 * longer changed may be shared between threads. */
typedef struct formulas {
    const struct formulas *parent;
    definition_t **definitions;
    definition_t **sorted; /* the same, by name */
    size_t count;
    size_t statements;            /* with the assignments that were replaced */
    size_t max_nested_operations; /* from calls between a user's formulas; or 0 for any number */
    char **strings;               /* each file's name, then its text */
    size_t string_count;
} formulas_t;

/* An empty set. `parent` may be NULL, and must outlive the set. */
formulas_t *formulas_new(const formulas_t *parent);

/* The formulas of core/formulas/. NULL on failure. */
formulas_t *formulas_builtin(problem_t *problem);
void formulas_free(formulas_t *formulas);
/* Its parents too. */
void formulas_free_all(formulas_t *formulas);

/* Adds every definition in `text`. `file` is its name in messages. */
bool formulas_add_text(formulas_t *formulas, const char *file, const char *text,
                       problem_t *problem);
bool formulas_add_file(formulas_t *formulas, const char *path, problem_t *problem);

/* For files that hold more than definitions: starts a lexer on a copy that the set keeps, and
 * reads the one definition at a lexer's position. `keywords` start the other statements, and end
 * in NULL. */
bool formulas_start_lexer(formulas_t *formulas, lexer_t *lexer, const char *file, const char *text,
                          const char *const *keywords, problem_t *problem);
bool formulas_read_definition(formulas_t *formulas, lexer_t *lexer, problem_t *problem);

/* NULL if there is none. The first does not look in the parents. */
definition_t *formulas_find_own(const formulas_t *formulas, const char *name);
const definition_t *formulas_find(const formulas_t *formulas, const char *name);

/* The same, but a failure is reported, with the nearest name. */
const definition_t *formulas_require(const formulas_t *formulas, const char *name,
                                     problem_t *problem);
void formulas_offer_names(const formulas_t *formulas, suggestion_t *suggestion);

/* The length of all texts of the set and its parents, but for the built-in ones. */
size_t formulas_own_length(const formulas_t *formulas);

bool definition_is_builtin(const definition_t *definition);

/* The position of a parameter or local, or -1. */
int definition_binding(const definition_t *definition, const char *name);

/* "name(a, b, eps)"; release with free(). */
char *definition_signature(const definition_t *definition);

#endif
