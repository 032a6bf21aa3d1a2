#include "core/compiler/lang/temporaries.h"

#include "core/base/decimal.h"
#include "core/base/memory.h"

#include <string.h>

/* Maple also splits a long sum into s1, s2, ...; s12 is an invariant. */
bool temporary_is_name(const char *name) {
    const size_t letters = strcspn(name, "0123456789"), digits = decimal_digit_run(name + letters);
    const char *rest = name + letters + digits;
    if (digits == 0 || *rest)
        return text_equal(rest, "_") || text_ends_with(name, ")");
    return letters == 1 && (*name == 't' || (*name == 's' && digits == 1));
}

char *temporary_element(const char *array, const expr_t *index) {
    if (index->kind != EXPR_NUMBER || !fmpz_is_one(fmpq_denref(index->number)) ||
        !fmpz_fits_si(fmpq_numref(index->number)))
        return NULL;
    return text_format("%s(%ld)", array, (long)fmpz_get_si(fmpq_numref(index->number)));
}

static definition_t *assignment_of(formulas_t *formulas, const char *text, const char *name) {
    definition_t *definition = name ? formulas_find_own(formulas, name) : NULL;
    return definition && definition->text == text && definition->parameter_count == 0 ? definition
                                                                                      : NULL;
}

/* w(1) is parsed as a call. */
static void name_element(formulas_t *formulas, const char *text, expr_t *call) {
    char *element = call->count == 1 ? temporary_element(call->name, call->args[0]) : NULL;
    if (!assignment_of(formulas, text, element)) {
        free(element);
        return;
    }
    expr_free(call->args[--call->count]);
    free(call->name);
    call->name = element;
    call->kind = EXPR_NAME;
}

static bool needs_variables(const expr_t *expr, const definition_t *user) {
    bool needs =
        expr->kind == EXPR_NAME && (expr->assignment ? expr->assignment->is_temporary
                                                     : definition_binding(user, expr->name) >= 0);
    for (size_t i = 0; !needs && i < expr->count; i++)
        needs = needs_variables(expr->args[i], user);
    return needs;
}

void temporaries_link(formulas_t *formulas, const char *text, definition_t *user, expr_t *expr) {
    if (expr->kind == EXPR_CALL)
        name_element(formulas, text, expr);
    for (size_t i = 0; i < expr->count; i++)
        temporaries_link(formulas, text, user, expr->args[i]);
    definition_t *assignment =
        expr->kind == EXPR_NAME ? assignment_of(formulas, text, expr->name) : NULL;
    if (!assignment || (user && definition_binding(user, expr->name) >= 0))
        return;
    expr->assignment = assignment;
    assignment->is_read = true;
    if (!user)
        return;
    ARRAY_PUSH(user->reads, user->read_count, assignment);
    if (expr == user->body && user->parameter_count > 0 && needs_variables(assignment->body, user))
        assignment->is_temporary = true;
}

bool temporary_is_reassigned(const definition_t *earlier, const definition_t *later) {
    for (size_t i = 0; i < later->read_count; i++)
        if (later->reads[i] == earlier)
            return later->parameter_count == 0;
    return earlier->is_read && temporary_is_name(later->name) && later->parameter_count == 0;
}
