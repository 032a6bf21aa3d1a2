/* A term with the charges or couplings of another flavour. */
#include "core/base/memory.h"
#include "limits/repair/edit.h"
#include "limits/repair/variant.h"

#include <string.h>

static const char FLAVOURS[] = "udscb";

/* eu, vd, as, ...; or Vud, ... */
static bool is_charge(const char *name) {
    return strlen(name) == 2 && strchr("eva", name[0]) && strchr(FLAVOURS, name[1]);
}

static bool is_ckm(const char *name) {
    return strlen(name) == 3 && name[0] == 'V' && strchr("uc", name[1]) && strchr("dsb", name[2]);
}

typedef struct {
    const card_t *card;
    const expr_t *term;
    variants_t variants;
} charges_t;

/* Writes `to` for the name `from`; or, where `from` is a flavour, in each of its charges. */
static void substitute(edits_t *edits, const expr_t *expr, const char *from, const char *to,
                       bool flavour) {
    if (expr->kind == EXPR_NAME && flavour && is_charge(expr->name) && expr->name[1] == *from)
        edits_add(edits, expr->begin, expr->end, text_format("%c%s", expr->name[0], to));
    else if (expr->kind == EXPR_NAME && !flavour && text_equal(expr->name, from))
        edits_add(edits, expr->begin, expr->end, text_copy(to));
    for (size_t i = 0; i < expr->count; i++)
        substitute(edits, expr->args[i], from, to, flavour);
}

static void add(charges_t *charges, const char *from, const char *to, bool flavour) {
    char *action =
        text_format(flavour ? "use the charges of %s for those of %s" : "use %s for %s", to, from);
    bool known = text_equal(from, to);
    for (size_t i = 0; !known && i < charges->variants.count; i++)
        known = text_equal(charges->variants.variants[i].action, action);
    if (known) {
        free(action);
        return;
    }
    edits_t edits = {0};
    substitute(&edits, charges->term, from, to, flavour);
    const variant_t variant = {edits_quote(&edits, charges->card->text, charges->term), action,
                               text_copy(action)};
    ARRAY_PUSH(charges->variants.variants, charges->variants.count, variant);
    edits_clear(&edits);
}

/* A definition of the card with no parameters, such as c = coupling(1,2). */
static bool is_shorthand(const card_t *card, const definition_t *definition) {
    return definition && definition->text == card->text && definition->parameter_count == 0;
}

static void add_for_name(charges_t *charges, const char *name) {
    const formulas_t *own = charges->card->formulas;
    for (const char *flavour = FLAVOURS; is_charge(name) && *flavour; flavour++)
        add(charges, name + 1, (const char[]){*flavour, '\0'}, true);
    for (int i = 0; is_ckm(name) && i < 6; i++)
        add(charges, name, (const char[]){'V', "uc"[i / 3], "dsb"[i % 3], '\0'}, false);
    if (!is_shorthand(charges->card, formulas_find(own, name)))
        return;
    for (size_t i = 0; i < own->count; i++)
        if (is_shorthand(charges->card, own->definitions[i]))
            add(charges, name, own->definitions[i]->name, false);
}

static void add_for_names(charges_t *charges, const expr_t *expr) {
    if (expr->kind == EXPR_NAME)
        add_for_name(charges, expr->name);
    for (size_t i = 0; i < expr->count; i++)
        add_for_names(charges, expr->args[i]);
}

variants_t variants_of_charges(const channel_t *channel, size_t term) {
    charges_t charges = {channel->card, channel->card->terms[term], {0}};
    add_for_names(&charges, charges.term);
    return charges.variants;
}
