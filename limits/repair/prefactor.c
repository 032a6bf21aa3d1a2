#include "limits/repair/prefactor.h"

#include "core/base/memory.h"
#include "core/compiler/backend/ball.h"
#include "core/physics/card/context.h"
#include "limits/repair/edit.h"
#include "limits/repair/multiplier.h"

typedef enum { HOLDS_NUMBER, HOLDS_FLAVOUR, HOLDS_KINEMATICS, HOLDS_COUNT } holds_t;

static holds_t holds(const expr_t *expr) {
    static const char *const colours[] = {"N", "CA", "CF", "TF", "TR", "NF"};
    if (card_is_flavour_call(expr))
        return HOLDS_FLAVOUR;
    if (expr->kind == EXPR_CALL || expr->kind == EXPR_MAPPED)
        return HOLDS_KINEMATICS;
    if (expr->kind == EXPR_NAME) {
        for (size_t i = 0; i < COUNT_OF(colours); i++)
            if (text_equal(expr->name, colours[i]))
                return HOLDS_NUMBER;
        return text_equal(expr->name, "Q2") ? HOLDS_KINEMATICS : HOLDS_FLAVOUR;
    }
    holds_t most = HOLDS_NUMBER;
    for (size_t i = 0; i < expr->count; i++) {
        const holds_t inner = holds(expr->args[i]);
        most = inner > most ? inner : most;
    }
    return most;
}

static void gather(text_t *parts, const char *source, const expr_t *expr, bool divides) {
    if (expr->kind == EXPR_SUM && expr->count == 1) {
        text_append(parts + HOLDS_NUMBER, "%s", expr->args[0]->inverse ? "*(-1)" : "");
        gather(parts, source, expr->args[0], divides);
    } else if (expr->kind == EXPR_PRODUCT) {
        for (size_t i = 0; i < expr->count; i++)
            gather(parts, source, expr->args[i], divides != expr->args[i]->inverse);
    } else {
        const holds_t kind = holds(expr);
        const bool bare = expr->kind == EXPR_SUM && expr->begin == 0 && !source[expr->end];
        text_t *part = parts + kind;
        if (part->length || divides)
            text_append(part, kind == HOLDS_KINEMATICS ? "%s %c " : "%s%c", part->length ? "" : "1",
                        divides ? '/' : '*');
        text_append(part, bare ? "(%.*s)" : "%.*s", (int)(expr->end - expr->begin),
                    source + expr->begin);
    }
}

term_parts_t term_parts_of(const char *text) {
    text_t parts[HOLDS_COUNT] = {0};
    text_append(parts + HOLDS_NUMBER, "1");
    expr_t *expr = expr_of_text(text);
    if (expr)
        gather(parts, text, expr, false);
    else
        text_append(parts + HOLDS_KINEMATICS, "(%s)", text);
    expr_free(expr);
    return (term_parts_t){text_take(parts), text_take(parts + 1), text_take(parts + 2)};
}

void term_parts_clear(term_parts_t *product) {
    free(product->number);
    free(product->flavour);
    free(product->kinematics);
}

/* False for a sum of colours that does not factorise, such as N + 2*NF. */
static bool simplify(multiplier_t *multiplier, const formulas_t *formulas, const char *text) {
    static const colours_t generic = {3.141592653589793, 2.718281828459045};
    enum { BITS = 256, LONGEST = 96 }; /* any longer, and it is N itself as a fraction */
    program_t program = {0};
    problem_t ignored;
    const bool compiled = compile_output(&program, formulas, text, &ignored);
    ball_run_t run;
    ball_run_init(&run, &program);
    for (size_t i = 0; i < program.input_count; i++)
        arb_set_d(run.inputs + i, text_equal(program.inputs[i], "N") ? generic.n : generic.nf);
    const bool ok = compiled && ball_run(&run, BITS) == RUN_OK &&
                    multiplier_recognise(multiplier, ball_output(&run, 0), generic) &&
                    multiplier_size(multiplier) < LONGEST;
    ball_run_clear(&run);
    program_clear(&program);
    return ok;
}

static char *joined(const char *coefficient, const char *kinematics) {
    if (!*kinematics)
        return text_copy(coefficient);
    if (text_equal(coefficient, "1") || text_equal(coefficient, "-1"))
        return text_format("%s%s", *coefficient == '-' ? "-" : "", kinematics);
    return text_format("%s * %s", coefficient, kinematics);
}

char *prefactor_scale(const formulas_t *formulas, const char *text, const char *factor,
                      double *growth) {
    term_parts_t product = term_parts_of(text);
    char *number = text_format("(%s)*%s", factor, product.number), *scaled = NULL;
    multiplier_t before, after;
    multiplier_init(&before);
    multiplier_init(&after);
    double bits = 8;
    if (simplify(&after, formulas, number)) {
        char *coefficient = multiplier_text(&after, product.flavour);
        scaled = joined(coefficient, product.kinematics);
        free(coefficient);
        bits = multiplier_size(&after) -
               (simplify(&before, formulas, product.number) ? multiplier_size(&before) : bits);
    } else {
        scaled = text_format("%s * (%s)", factor, text);
    }
    if (growth)
        *growth = bits;
    multiplier_clear(&before);
    multiplier_clear(&after);
    free(number);
    term_parts_clear(&product);
    return scaled;
}
