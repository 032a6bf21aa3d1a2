#include "limits/repair/sketch.h"

#include "core/base/memory.h"
#include "core/physics/card/labels.h"
#include "limits/repair/edit.h"

#include <string.h>

labelling_t labelling_of(const process_t *process) {
    labelling_t labelling = {.present = process_partons(process)};
    labelling.incoming = labelling.present & ~process_final_state(process);
    for (int i = 0; i < process->count; i++)
        labelling.origins[i] = 1U << i;
    return labelling;
}

particle_set_t list_members(const leg_list_t *list) {
    particle_set_t members = 0;
    for (int i = 0; i < list->count; i++)
        members |= 1U << list->legs[i];
    return members;
}

bool list_equal(const leg_list_t *a, const leg_list_t *b) {
    return a->count == b->count && a->incoming == b->incoming &&
           memcmp(a->legs, b->legs, (size_t)a->count * sizeof *a->legs) == 0;
}

static particle_set_t unresolved_of(const leg_list_t *radiators) {
    const int last = radiators->legs[radiators->incoming == 2 ? 1 : radiators->count - 1];
    return list_members(radiators) & ~(1U << radiators->legs[0] | 1U << last);
}

/* As event_map does to the labels. */
void labelling_map(labelling_t *labelling, const leg_list_t *radiators) {
    const particle_set_t unresolved = unresolved_of(radiators);
    const particle_set_t parents = list_members(radiators) & ~unresolved;
    particle_set_t absorbed = 0;
    for (int i = 0; i < PROCESS_MAX_PARTICLES; i++)
        absorbed |= set_has(unresolved, i) ? labelling->origins[i] : 0;
    for (int i = 0; i < PROCESS_MAX_PARTICLES; i++)
        labelling->origins[i] |= set_has(parents & ~labelling->incoming, i) ? absorbed : 0;
    labelling->present &= ~unresolved;
    labelling->mapped |= radiators->incoming == 2 ? labelling->present : parents;
}

void labelling_append_label(text_t *text, const labelling_t *labelling, int parton) {
    const event_t event = {.count = 1,
                           .legs = {{.origin = labelling->origins[parton],
                                     .mapped = set_has(labelling->mapped, parton)}}};
    event_append_label(text, &event, 0);
}

void labelling_append_call(text_t *text, const labelling_t *labelling, const char *name,
                           const leg_list_t *partons) {
    text_append(text, "%s", name);
    for (int i = 0; i < partons->count; i++) {
        text_append(text, "%c", i == 0 ? '(' : i == partons->incoming ? ';' : ',');
        labelling_append_label(text, labelling, partons->legs[i]);
    }
    text_append(text, ")");
}

typedef struct {
    const labelling_t *labelling;
    int count;
    bool split;
    leg_list_t *lists;
    size_t found;
} lists_t;

static void extend(lists_t *listing, leg_list_t list) {
    if (list.count == listing->count) {
        ARRAY_PUSH(listing->lists, listing->found, list);
        return;
    }
    const particle_set_t open = listing->labelling->present & ~list_members(&list);
    for (int i = 0; i < PROCESS_MAX_PARTICLES; i++) {
        const bool incoming = listing->split && set_has(listing->labelling->incoming, i);
        if (!set_has(open, i) || (incoming && list.incoming < list.count))
            continue;
        leg_list_t longer = list;
        longer.legs[longer.count++] = i;
        longer.incoming += incoming;
        extend(listing, longer);
    }
}

leg_list_t *labelling_lists(size_t *found, const labelling_t *labelling, int count, bool split) {
    lists_t listing = {labelling, count, split, NULL, 0};
    extend(&listing, (leg_list_t){0});
    *found = listing.found;
    return listing.lists;
}

labelling_t sketch_labelling(const sketch_t *sketch, int stage) {
    labelling_t labelling = labelling_of(&sketch->channel->process);
    for (int i = 0; i < stage; i++)
        labelling_map(&labelling, &sketch->maps[i].partons);
    return labelling;
}

/* The term has compiled, so each label names a parton. */
static leg_list_t partons_of(const sketch_t *sketch, const expr_t *call, int stage) {
    const labelling_t labelling = sketch_labelling(sketch, stage);
    leg_list_t list = {.count = (int)call->count, .incoming = (int)call->before_semicolon};
    for (size_t k = 0; k < call->count; k++)
        for (int i = 0; i < PROCESS_MAX_PARTICLES; i++)
            if (set_has(labelling.present, i) &&
                labelling.origins[i] == label_origin(call->args[k]))
                list.legs[k] = i;
    return list;
}

static bool add_calls(sketch_t *sketch, const expr_t *expr) {
    const bool flavour = card_is_flavour_call(expr);
    if (flavour || labels_are_passed(sketch->channel->card->formulas, expr)) {
        const int stage = flavour ? 0 : sketch->map_count;
        if (sketch->call_count == SKETCH_MAX_CALLS || expr->count > PROCESS_MAX_PARTICLES)
            return false;
        sketch->calls[sketch->call_count++] =
            (sketch_call_t){expr, expr->name, partons_of(sketch, expr, stage), stage};
        return true;
    }
    for (size_t i = 0; i < expr->count; i++)
        if (!add_calls(sketch, expr->args[i]))
            return false;
    return true;
}

static void add_map(sketch_t *sketch, const emission_t *emission) {
    const int last = sketch->call_count - 1;
    sketch_map_t map = {
        .emission = emission,
        .partons = partons_of(sketch, emission->map ? emission->map : emission->function,
                              sketch->map_count),
        .antenna = last >= 0 && sketch->calls[last].expr == emission->function ? last : -1};
    if (emission->map && !text_equal(emission->map->name, event_default_map(&map.partons)))
        map.name = emission->map->name;
    sketch->maps[sketch->map_count++] = map;
}

bool sketch_init(sketch_t *sketch, const channel_t *channel, size_t term) {
    *sketch = (sketch_t){.channel = channel, .term = channel->terms + term};
    for (size_t i = 0; i < sketch->term->factor_count; i++) {
        const expr_t *factor = sketch->term->factors[i].expr;
        const expr_t *function = factor->kind == EXPR_MAPPED ? factor->args[0] : factor;
        if (!add_calls(sketch, function))
            return false;
        const emission_t *next = sketch->term->emissions + sketch->map_count;
        if (sketch->map_count < sketch->term->emission_count && next->function == function)
            add_map(sketch, next);
    }
    return true;
}

bool sketch_is_antenna(const sketch_t *sketch, int call) {
    const int stage = sketch->calls[call].stage;
    return stage < sketch->map_count && sketch->maps[stage].antenna == call;
}

void sketch_set_call(sketch_t *sketch, int call, const leg_list_t *partons) {
    sketch_call_t *changed = sketch->calls + call;
    if (sketch_is_antenna(sketch, call) &&
        list_equal(&sketch->maps[changed->stage].partons, &changed->partons))
        sketch_set_map(sketch, changed->stage, partons);
    changed->partons = *partons;
}

static void permute_from(sketch_t *sketch, int stage, const int *images) {
    for (int c = 0; c < sketch->call_count; c++)
        for (int i = 0; sketch->calls[c].stage >= stage && i < sketch->calls[c].partons.count; i++)
            sketch->calls[c].partons.legs[i] = images[sketch->calls[c].partons.legs[i]];
    for (int m = stage; m < sketch->map_count; m++)
        for (int i = 0; i < sketch->maps[m].partons.count; i++)
            sketch->maps[m].partons.legs[i] = images[sketch->maps[m].partons.legs[i]];
}

void sketch_permute(sketch_t *sketch, const int *images) {
    permute_from(sketch, 0, images);
}

/* Later calls that named a parton which the new map removes get one that only the old one did. */
void sketch_set_map(sketch_t *sketch, int map, const leg_list_t *partons) {
    const particle_set_t before = unresolved_of(&sketch->maps[map].partons);
    const particle_set_t after = unresolved_of(partons);
    particle_set_t freed = before & ~after;
    int images[PROCESS_MAX_PARTICLES];
    for (int i = 0; i < PROCESS_MAX_PARTICLES; i++) {
        images[i] = i;
        if (set_has(after & ~before, i) && freed) {
            images[i] = set_first(freed);
            freed &= freed - 1;
        }
    }
    sketch->maps[map].partons = *partons;
    permute_from(sketch, map + 1, images);
}

/* The first antenna applies its own map unasked; a second does only if it did before. */
static char *map_text(const sketch_t *sketch, int stage) {
    const sketch_map_t *map = sketch->maps + stage;
    const bool own = map->antenna >= 0 && !map->name &&
                     list_equal(&sketch->calls[map->antenna].partons, &map->partons);
    text_t text = {0};
    if (!own || (stage > 0 && map->emission->map)) {
        const labelling_t labelling = sketch_labelling(sketch, stage);
        text_append(&text, " @ ");
        labelling_append_call(&text, &labelling,
                              map->name ? map->name : event_default_map(&map->partons),
                              &map->partons);
    }
    return text_take(&text);
}

char *sketch_text(const sketch_t *sketch) {
    edits_t edits = {0};
    for (int c = 0; c < sketch->call_count; c++) {
        const sketch_call_t *call = sketch->calls + c;
        const labelling_t labelling = sketch_labelling(sketch, call->stage);
        text_t text = {0};
        labelling_append_call(&text, &labelling, call->name, &call->partons);
        edits_add(&edits, call->expr->begin, call->expr->end, text_take(&text));
    }
    for (int m = 0; m < sketch->map_count; m++) {
        const emission_t *emission = sketch->maps[m].emission;
        const expr_t *last = emission->map ? emission->map : emission->function;
        edits_add(&edits, emission->function->end, last->end, map_text(sketch, m));
    }
    char *text = edits_quote(&edits, sketch->channel->card->text, sketch->term->expr);
    edits_clear(&edits);
    return text;
}
