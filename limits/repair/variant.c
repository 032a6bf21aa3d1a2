#include "limits/repair/variant.h"

#include "core/base/memory.h"
#include "core/physics/card/labels.h"

#include <string.h>

enum { MAX_RELABELLED = 4 }; /* labels of a call, for every list of them to be tried */

static void add(variants_t *variants, const sketch_t *sketch, text_t *action, char *rule) {
    variant_t variant = {sketch_text(sketch), text_take(action), NULL};
    variant.rule = rule;
    ARRAY_PUSH(variants->variants, variants->count, variant);
}

static const char *role_of(const sketch_t *sketch, int call) {
    return sketch_is_antenna(sketch, call) ? "antenna" : "reduced";
}

static void add_swaps(variants_t *variants, const sketch_t *sketch, int c) {
    const sketch_call_t *call = sketch->calls + c;
    const labelling_t labelling = sketch_labelling(sketch, call->stage);
    const int incoming = call->partons.incoming;
    for (int a = 0; a < call->partons.count; a++) {
        for (int b = a + 1; b < (a < incoming ? incoming : call->partons.count); b++) {
            leg_list_t partons = call->partons;
            partons.legs[a] = call->partons.legs[b];
            partons.legs[b] = call->partons.legs[a];
            sketch_t changed = *sketch;
            sketch_set_call(&changed, c, &partons);
            text_t action = {0};
            text_append(&action, "swap ");
            labelling_append_label(&action, &labelling, partons.legs[b]);
            text_append(&action, " and ");
            labelling_append_label(&action, &labelling, partons.legs[a]);
            text_append(&action, " in %s", call->name);
            add(variants, &changed, &action,
                text_format("%s %s %d %d", role_of(sketch, c), call->name, a, b));
        }
    }
}

static bool is_called(const expr_t *expr, const char *name) {
    bool found = expr->kind == EXPR_CALL && text_equal(expr->name, name);
    for (size_t i = 0; !found && i < expr->count; i++)
        found = is_called(expr->args[i], name);
    return found;
}

/* Antennae stand in for antennae. Anything else gives way to what the card calls elsewhere, and to
 * its own family: qggq.qg to qggq.gg. */
static bool can_replace(const card_t *card, const definition_t *other, const sketch_call_t *call) {
    if (text_equal(other->name, call->name) || labels_taken(other) != call->partons.count)
        return false;
    const antenna_t *antenna = antenna_find(call->name), *candidate = antenna_find(other->name);
    if (antenna && candidate)
        return antenna->configuration == candidate->configuration;
    const size_t family = strcspn(call->name, ".");
    bool related = call->name[family] && strncmp(other->name, call->name, family + 1) == 0;
    related = related || is_called(card->real, other->name);
    for (size_t t = 0; !related && t < card->term_count; t++)
        related = is_called(card->terms[t], other->name);
    return related || (candidate && (int)candidate->configuration == call->partons.incoming);
}

static void add_labels(variants_t *variants, const sketch_t *sketch, int c) {
    const sketch_call_t *call = sketch->calls + c;
    if (call->partons.count > MAX_RELABELLED)
        return;
    const labelling_t labelling = sketch_labelling(sketch, call->stage);
    const bool split = call->partons.incoming || antenna_find(call->name);
    size_t count = 0;
    leg_list_t *lists = labelling_lists(&count, &labelling, call->partons.count, split);
    for (size_t i = 0; i < count; i++) {
        if (lists[i].incoming != call->partons.incoming || list_equal(lists + i, &call->partons))
            continue;
        sketch_t changed = *sketch;
        sketch_set_call(&changed, c, lists + i);
        text_t action = {0};
        text_append(&action, "write ");
        labelling_append_call(&action, &labelling, call->name, lists + i);
        add(variants, &changed, &action, NULL);
    }
    free(lists);
}

static void add_functions(variants_t *variants, const sketch_t *sketch, int c, bool relabel) {
    const card_t *card = sketch->channel->card;
    const sketch_call_t *call = sketch->calls + c;
    for (const formulas_t *set = card->formulas; set; set = set->parent) {
        for (size_t i = 0; i < set->count; i++) {
            const definition_t *other = set->definitions[i];
            if (!can_replace(card, other, call) ||
                formulas_find(card->formulas, other->name) != other)
                continue;
            sketch_t changed = *sketch;
            changed.calls[c].name = other->name;
            if (relabel) {
                add_labels(variants, &changed, c);
                continue;
            }
            text_t action = {0};
            text_append(&action, "use %s for %s", other->name, call->name);
            add(variants, &changed, &action,
                text_format("%s %s %s", role_of(sketch, c), call->name, other->name));
        }
    }
}

static void add_maps(variants_t *variants, const sketch_t *sketch, int m) {
    const sketch_map_t *map = sketch->maps + m;
    const labelling_t labelling = sketch_labelling(sketch, m);
    size_t count = 0;
    leg_list_t *lists = labelling_lists(&count, &labelling, map->partons.count, true);
    for (size_t i = 0; i < count; i++) {
        if (!map->name && list_equal(lists + i, &map->partons))
            continue;
        sketch_t changed = *sketch;
        sketch_set_map(&changed, m, lists + i);
        changed.maps[m].name = NULL;
        text_t action = {0};
        text_append(&action, "use the map ");
        labelling_append_call(&action, &labelling, event_default_map(lists + i), lists + i);
        const bool usual = list_equal(lists + i, &map->partons);
        add(variants, &changed, &action, usual ? text_format("map %s", map->name) : NULL);
    }
    free(lists);
}

/* The antenna's own map is the likeliest, so it goes first. */
static void prefer_own_map(variants_t *variants) {
    for (size_t i = 1; i < variants->count; i++) {
        if (strchr(variants->variants[i].text, '@'))
            continue;
        const variant_t own = variants->variants[i];
        memmove(variants->variants + 1, variants->variants, i * sizeof own);
        variants->variants[0] = own;
    }
}

variants_t variants_of(const channel_t *channel, size_t term, variant_kind_t kind) {
    variants_t variants =
        kind == VARIANT_CHARGE ? variants_of_charges(channel, term) : (variants_t){0};
    sketch_t sketch;
    if (!sketch_init(&sketch, channel, term))
        return variants;
    for (int m = 0; kind == VARIANT_MAP && m < sketch.map_count; m++)
        add_maps(&variants, &sketch, m);
    if (kind == VARIANT_MAP)
        prefer_own_map(&variants);
    for (int c = 0; c < sketch.call_count; c++) {
        const bool flavour = card_is_flavour_call(sketch.calls[c].expr);
        if (kind == (flavour ? VARIANT_CHARGE : VARIANT_LABEL))
            add_labels(&variants, &sketch, c);
        else if (flavour)
            continue;
        else if (kind == VARIANT_SWAP)
            add_swaps(&variants, &sketch, c);
        else if (kind == VARIANT_FUNCTION ||
                 (kind == VARIANT_BORN && !sketch_is_antenna(&sketch, c)))
            add_functions(&variants, &sketch, c, kind == VARIANT_BORN);
    }
    return variants;
}

void variants_clear(variants_t *variants) {
    for (size_t i = 0; i < variants->count; i++) {
        free(variants->variants[i].text);
        free(variants->variants[i].action);
        free(variants->variants[i].rule);
    }
    free(variants->variants);
}
