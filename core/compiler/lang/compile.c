#include "core/compiler/lang/compile.h"

#include "core/base/memory.h"
#include "core/compiler/lang/temporaries.h"

#include <string.h>

typedef enum { SLOT_PENDING, SLOT_BUSY, SLOT_READY } slot_state_t;

typedef struct {
    slot_state_t state;
    value_t value;
} slot_t;

typedef struct {
    const definition_t *temporary;
    value_t value;
} known_t;

/* One call in progress. Defaults and locals are compiled when first used. A temporary belongs to
 * the call that uses it, its owner: it sees the owner's variables, and is compiled once for it. */
typedef struct scope {
    const definition_t *definition;
    slot_t *slots;
    struct scope *caller, *owner;
    known_t *known;
    size_t known_count;
} scope_t;

static bool compile_in(compiler_t *compiler, scope_t *scope, value_t *result, const expr_t *expr);

static bool placed(compiler_t *compiler, const expr_t *expr, bool ok) {
    return ok || LOCATE(compiler->problem, expr->file, expr->line);
}

static bool is_given(value_t argument) {
    return argument.is_vector || argument.scalar != NO_NODE;
}

static bool arity_fits(const definition_t *definition, const value_t *args, size_t count,
                       problem_t *problem) {
    bool fits = count >= definition->required && count <= definition->parameter_count;
    for (size_t i = 0; fits && i < definition->required; i++)
        fits = is_given(args[i]);
    if (fits)
        return true;
    char *signature = definition_signature(definition);
    problem_set(problem, "%.200s is given %zu argument%s", signature, count, count == 1 ? "" : "s");
    free(signature);
    return false;
}

static const value_t *known_value(const scope_t *owner, const definition_t *temporary) {
    for (size_t i = owner->known_count; i-- > 0;)
        if (owner->known[i].temporary == temporary)
            return &owner->known[i].value;
    return NULL;
}

static bool enter(compiler_t *compiler, scope_t *caller, value_t *result,
                  const definition_t *definition, const value_t *args, size_t count);

/* Compiles the temporaries that a call reads, each after those that it reads in turn. A loop, since
 * generated code has chains of thousands. */
static bool compile_temporaries(compiler_t *compiler, scope_t *scope) {
    typedef struct {
        const definition_t *definition;
        size_t next; /* among its reads */
    } visit_t;
    visit_t *stack = NULL;
    size_t height = 0;
    ARRAY_PUSH(stack, height, (visit_t){scope->definition, 0});
    bool ok = true;
    while (ok && height > 0) {
        visit_t *top = stack + height - 1;
        value_t value;
        if (top->next == top->definition->read_count) {
            ok = --height == 0 || enter(compiler, scope, &value, top->definition, NULL, 0);
            continue;
        }
        const definition_t *read = top->definition->reads[top->next++];
        if (read->is_temporary && !known_value(scope->owner, read))
            ARRAY_PUSH(stack, height, (visit_t){read, 0});
    }
    free(stack);
    return ok;
}

/* Adds up what a user's formulas expand to when they call each other, since only that can grow
 * exponentially. The call has added the instructions from `start` on. */
static bool expansion_fits(compiler_t *compiler, const definition_t *definition, size_t start) {
    enum { LOGARITHM = 300 }; /* its time in products, measured in double-double */
    const program_t *program = compiler->program;
    for (size_t i = start; i < program->length; i++) {
        const op_t op = program->code[i].op;
        compiler->nested_operations +=
            op == OP_LOG || op == OP_EXP || op == OP_DILOG ? LOGARITHM : 1;
    }
    const size_t most = compiler->formulas->max_nested_operations;
    return most == 0 || compiler->nested_operations <= most ||
           FAIL_IN(compiler->problem, definition->body,
                   "nested calls of '%.80s' expand to more than %zu operations, the limit for a "
                   "card of this length; nest fewer",
                   definition->name, most);
}

static bool compile_body(compiler_t *compiler, scope_t *scope, value_t *result) {
    const definition_t *definition = scope->definition;
    const size_t start = compiler->program->length;
    const int own = !definition_is_builtin(definition);
    compiler->own_calls += own;
    const bool ok = (!definition->is_temporary || compile_temporaries(compiler, scope)) &&
                    compile_in(compiler, scope, result, definition->body);
    compiler->own_calls -= own;
    return ok && (!own || compiler->own_calls != 1 || expansion_fits(compiler, definition, start));
}

static bool enter(compiler_t *compiler, scope_t *caller, value_t *result,
                  const definition_t *definition, const value_t *args, size_t count) {
    scope_t *owner = caller && definition->is_temporary ? caller->owner : NULL;
    const value_t *known = owner ? known_value(owner, definition) : NULL;
    if (known) {
        *result = *known;
        return true;
    }
    for (const scope_t *outer = caller; outer; outer = outer->caller)
        if (outer->definition == definition)
            return FAIL_IN(compiler->problem, definition->body,
                           "'%.80s' is defined through itself; formulas cannot recurse",
                           definition->name);
    scope_t scope = {definition, NEW(slot_t, definition->binding_count), caller,
                     .owner = owner ? owner : &scope};
    for (size_t i = 0; i < count; i++)
        if (is_given(args[i]))
            scope.slots[i] = (slot_t){SLOT_READY, args[i]};
    const bool ok = compile_body(compiler, &scope, result);
    if (ok && owner)
        ARRAY_PUSH(owner->known, owner->known_count, (known_t){definition, *result});
    free(scope.known);
    free(scope.slots);
    return ok;
}

static bool compile_binding(compiler_t *compiler, scope_t *scope, value_t *result, int index) {
    slot_t *slot = scope->slots + index;
    const binding_t *binding = scope->definition->bindings + index;
    if (slot->state == SLOT_BUSY)
        return FAIL_IN(compiler->problem, binding->value, "'%.80s' is defined through itself",
                       binding->name);
    if (slot->state == SLOT_PENDING) {
        slot->state = SLOT_BUSY;
        if (!compile_in(compiler, scope, &slot->value, binding->value))
            return false;
        slot->state = SLOT_READY;
    }
    *result = slot->value;
    return true;
}

static lookup_t found_if(bool ok) {
    return ok ? LOOKUP_FOUND : LOOKUP_FAILED;
}

static lookup_t look_up(compiler_t *compiler, scope_t *scope, value_t *result, const char *name) {
    const int index = scope ? definition_binding(scope->definition, name) : -1;
    if (index >= 0)
        return found_if(compile_binding(compiler, scope, result, index));
    const definition_t *definition = formulas_find(compiler->formulas, name);
    if (definition && definition->required == 0)
        return found_if(enter(compiler, scope, result, definition, NULL, 0));
    if (scope && scope->owner != scope && definition_binding(scope->owner->definition, name) >= 0)
        return look_up(compiler, scope->owner, result, name);
    if (intrinsic_is_pi(name)) {
        *result = value_scalar(node_pi(compiler->program));
        return LOOKUP_FOUND;
    }
    host_t *host = compiler->host;
    return host && host->name ? host->name(host, compiler, result, name) : LOOKUP_UNKNOWN;
}

static bool is_variable(const scope_t *scope, const char *name) {
    return scope && (definition_binding(scope->definition, name) >= 0 ||
                     definition_binding(scope->owner->definition, name) >= 0);
}

/* FORM's p.q, which the lexer takes for one name. In Fortran and C, FORM writes p_q. */
static lookup_t look_up_dot_product(compiler_t *compiler, scope_t *scope, value_t *result,
                                    const char *name) {
    const char *dot = strpbrk(name, strchr(name, '.') ? "." : "_");
    if (!dot || (*dot == '_' && (!is_variable(scope, dot + 1) || is_variable(scope, name))))
        return LOOKUP_UNKNOWN;
    if (intrinsic_is_pi(name) || formulas_find(compiler->formulas, name))
        return LOOKUP_UNKNOWN;
    char *left = text_slice(name, (size_t)(dot - name));
    value_t p = {0}, q = {0};
    lookup_t found = *dot == '.' || is_variable(scope, left) ? look_up(compiler, scope, &p, left)
                                                             : LOOKUP_UNKNOWN;
    free(left);
    if (found == LOOKUP_FOUND && p.is_vector)
        found = look_up(compiler, scope, &q, dot + 1);
    if (found != LOOKUP_FOUND || !q.is_vector)
        return found == LOOKUP_FAILED ? found : LOOKUP_UNKNOWN;
    *result = value_scalar(fourvec_dot(compiler->program, p.vector, q.vector));
    return LOOKUP_FOUND;
}

static bool refuse_name(compiler_t *compiler, const scope_t *scope, const expr_t *expr) {
    const definition_t *function = formulas_find(compiler->formulas, expr->name);
    const scope_t *user = scope ? scope->owner->caller : NULL;
    if (user && is_variable(user, expr->name) && scope->owner->definition->parameter_count == 0)
        return FAIL_IN(compiler->problem, expr,
                       "unknown name '%.80s': '%.80s' does not see the variables of '%.80s'; give "
                       "it parameters, or define it after 'where'",
                       expr->name, scope->owner->definition->name, user->owner->definition->name);
    if (function)
        return placed(compiler, expr, arity_fits(function, NULL, 0, compiler->problem));
    suggestion_t suggestion = {.wanted = expr->name};
    for (size_t i = 0; scope && i < scope->owner->definition->binding_count; i++)
        suggestion_offer(&suggestion, scope->owner->definition->bindings[i].name);
    formulas_offer_names(compiler->formulas, &suggestion);
    return FAIL_IN(compiler->problem, expr, "unknown name '%.80s'%s", expr->name, suggestion.hint);
}

/* Above all its assignments, a temporary that has several has no one meaning. */
static bool is_used_too_early(const compiler_t *compiler, const scope_t *scope, const char *name) {
    const definition_t *last = scope ? formulas_find(compiler->formulas, name) : NULL;
    return last && last->previous && last->text == scope->definition->text &&
           temporary_is_name(name) && definition_binding(scope->definition, name) < 0;
}

static bool compile_name(compiler_t *compiler, scope_t *scope, value_t *result,
                         const expr_t *expr) {
    if (expr->assignment && expr->assignment->is_temporary)
        return enter(compiler, scope, result, expr->assignment, NULL, 0);
    if (is_used_too_early(compiler, scope, expr->name))
        return FAIL_IN(compiler->problem, expr,
                       "'%.80s' is used before it is assigned; paste the lines above too",
                       expr->name);
    lookup_t found = look_up_dot_product(compiler, scope, result, expr->name);
    if (found == LOOKUP_UNKNOWN)
        found = look_up(compiler, scope, result, expr->name);
    return found == LOOKUP_UNKNOWN ? refuse_name(compiler, scope, expr) : found == LOOKUP_FOUND;
}

static bool apply_function(compiler_t *compiler, scope_t *scope, value_t *result,
                           const expr_t *call, const value_t *args) {
    const definition_t *definition = formulas_find(compiler->formulas, call->name);
    if (definition)
        return placed(compiler, call,
                      arity_fits(definition, args, call->count, compiler->problem)) &&
               enter(compiler, scope, result, definition, args, call->count);
    return placed(compiler, call,
                  intrinsic_call(compiler->program, result, intrinsic_find(call->name), args,
                                 call->count, compiler->problem));
}

static bool compile_function(compiler_t *compiler, scope_t *scope, value_t *result,
                             const expr_t *call) {
    host_t *host = compiler->host;
    if (host && host->call && (!scope || scope->definition->parameter_count == 0)) {
        const lookup_t found = host->call(host, compiler, result, call);
        if (found != LOOKUP_UNKNOWN)
            return found == LOOKUP_FOUND;
    }
    if (!formulas_find(compiler->formulas, call->name) && !intrinsic_find(call->name)) {
        suggestion_t suggestion = {.wanted = call->name};
        formulas_offer_names(compiler->formulas, &suggestion);
        intrinsic_offer_names(&suggestion);
        return FAIL_IN(compiler->problem, call, "unknown function '%.80s'%s", call->name,
                       suggestion.hint);
    }
    if (call->before_semicolon)
        return FAIL_IN(compiler->problem, call,
                       "';' separates particle labels on a card's lines; use ',' here");
    value_t *args = NEW(value_t, call->count);
    bool ok = true;
    for (size_t i = 0; ok && i < call->count; i++)
        ok = compile_in(compiler, scope, args + i, call->args[i]);
    ok = ok && apply_function(compiler, scope, result, call, args);
    free(args);
    return ok;
}

static bool combine(compiler_t *compiler, value_t *left, expr_kind_t kind, bool inverse,
                    value_t right) {
    program_t *program = compiler->program;
    if (kind == EXPR_POWER)
        return value_power(program, left, right, compiler->problem);
    if (kind == EXPR_SUM)
        return value_combine(program, left, inverse ? OP_SUB : OP_ADD, right, compiler->problem);
    return value_combine(program, left, inverse ? OP_DIV : OP_MUL, right, compiler->problem);
}

/* A sum, a product or a power: its operands, combined from the left. */
static bool compile_chain(compiler_t *compiler, scope_t *scope, value_t *result,
                          const expr_t *expr) {
    if (!compile_in(compiler, scope, result, expr->args[0]))
        return false;
    if (expr->args[0]->inverse && /* a leading minus */
        !combine(compiler, result, EXPR_PRODUCT, false,
                 value_scalar(node_integer(compiler->program, -1))))
        return false;
    for (size_t i = 1; i < expr->count; i++) {
        const expr_t *operand = expr->args[i];
        value_t next = {0};
        if (!compile_in(compiler, scope, &next, operand) ||
            !placed(compiler, operand,
                    combine(compiler, result, expr->kind, operand->inverse, next)))
            return false;
    }
    return true;
}

static bool compile_kind(compiler_t *compiler, scope_t *scope, value_t *result,
                         const expr_t *expr) {
    switch (expr->kind) {
    case EXPR_NUMBER:
        *result = value_scalar(program_constant(compiler->program, expr->number));
        return true;
    case EXPR_NAME:
        return compile_name(compiler, scope, result, expr);
    case EXPR_CALL:
        return compile_function(compiler, scope, result, expr);
    case EXPR_LABEL:
        return FAIL_IN(compiler->problem, expr,
                       "the label [%.20s] can only be a particle argument in a card", expr->name);
    case EXPR_MAPPED:
        return FAIL_IN(compiler->problem, expr, "'@' can only follow a factor of a term line");
    default:
        return compile_chain(compiler, scope, result, expr);
    }
}

static bool compile_in(compiler_t *compiler, scope_t *scope, value_t *result, const expr_t *expr) {
    if (compiler->depth >= COMPILE_MAX_DEPTH)
        return FAIL_IN(compiler->problem, expr, "formulas nest more than %d deep; flatten them",
                       COMPILE_MAX_DEPTH);
    if (++compiler->steps > COMPILE_MAX_STEPS)
        return FAIL_IN(compiler->problem, expr,
                       "the formula expands to more than %d steps; name shared parts with 'where'",
                       COMPILE_MAX_STEPS);
    compiler->depth++;
    const bool ok = compile_kind(compiler, scope, result, expr);
    compiler->depth--;
    return ok;
}

bool compile_expr(compiler_t *compiler, value_t *result, const expr_t *expr) {
    return compile_in(compiler, NULL, result, expr);
}

bool compile_call(compiler_t *compiler, value_t *result, const definition_t *definition,
                  const value_t *args, size_t count) {
    return arity_fits(definition, args, count, compiler->problem) &&
           enter(compiler, NULL, result, definition, args, count);
}

/* The shorthands' common ending: `value` if all went well, and zero of the right kind if not. */
static value_t settle(compiler_t *compiler, bool ok, value_t value, bool vector, const char *what) {
    if (ok && value.is_vector != vector)
        ok = FAIL(compiler->problem, "'%.80s' must be a %s", what,
                  vector ? "four-vector" : "scalar");
    if (ok)
        return value;
    compiler->failed = true;
    const fourvec_t zero = fourvec_zero(compiler->program);
    return (value_t){vector, zero.c[0], zero};
}

static value_t compile_named(compiler_t *compiler, const char *name, const value_t *args,
                             size_t count, bool vector) {
    const definition_t *definition =
        compiler->failed ? NULL : formulas_require(compiler->formulas, name, compiler->problem);
    value_t value = {0};
    const bool ok = definition && compile_call(compiler, &value, definition, args, count);
    return settle(compiler, ok, value, vector, name);
}

node_t compile_scalar(compiler_t *compiler, const char *name, const value_t *args, size_t count) {
    return compile_named(compiler, name, args, count, false).scalar;
}

fourvec_t compile_vector(compiler_t *compiler, const char *name, const value_t *args,
                         size_t count) {
    return compile_named(compiler, name, args, count, true).vector;
}

node_t compile_text(compiler_t *compiler, const char *text) {
    lexer_t lexer;
    lexer_start(&lexer, "expression", text);
    expr_t *expr = compiler->failed ? NULL : expr_parse(&lexer, compiler->problem);
    value_t value = {0};
    const bool ok = expr &&
                    (lexer.token.kind == TOKEN_END ||
                     expr_unexpected(&lexer, "an operator or the end", compiler->problem)) &&
                    compile_expr(compiler, &value, expr);
    expr_free(expr);
    return settle(compiler, ok, value, false, text).scalar;
}
