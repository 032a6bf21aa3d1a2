#include "core/physics/card/labels.h"

#include "core/base/memory.h"

#include <string.h>

/* What a parameter asks for: the invariant of two of the labels, or the momentum of one (b < 0).
 * a < 0 if its name means nothing. */
typedef struct {
    int a, b;
} label_pair_t;

static int digit_index(char c) {
    return c >= '1' && c <= '9' ? c - '1' : -1;
}

static label_pair_t labels_wanted(const char *name, int incoming) {
    static const struct {
        const char *name;
        label_pair_t one_incoming, two_incoming;
    } named[] = {
        {"sij", {0, 1}, {0, 1}}, {"sjk", {1, 2}, {1, 2}}, {"sik", {0, 2}, {0, 2}},
        {"s", {1, 2}, {0, 1}},   {"t", {0, 1}, {0, 2}},   {"u", {0, 2}, {1, 2}},
    };
    for (size_t i = 0; i < COUNT_OF(named); i++)
        if (text_equal(name, named[i].name))
            return incoming == 2 ? named[i].two_incoming : named[i].one_incoming;
    const size_t length = strlen(name);
    if (length == 2 && name[0] == 'p')
        return (label_pair_t){digit_index(name[1]), -1};
    if (length == 3 && name[0] == 's' && digit_index(name[2]) >= 0)
        return (label_pair_t){digit_index(name[1]), digit_index(name[2])};
    return (label_pair_t){-1, -1};
}

int labels_taken(const definition_t *definition) {
    int count = 0;
    for (size_t i = 0; i < definition->required; i++) {
        const label_pair_t wanted = labels_wanted(definition->bindings[i].name, 1);
        if (wanted.a < 0)
            return 0;
        count = FLINT_MAX(count, FLINT_MAX(wanted.a, wanted.b) + 1);
    }
    return count;
}

particle_set_t label_origin(const expr_t *label) {
    particle_set_t origin = 0;
    if (label->kind == EXPR_LABEL)
        for (const char *digit = label->name; *digit; digit++)
            origin |= 1U << (*digit - '1');
    for (int i = 0; label->kind == EXPR_NUMBER && i < PROCESS_MAX_PARTICLES; i++)
        if (fmpq_cmp_si(label->number, i + 1) == 0)
            origin = 1U << i;
    return origin;
}

bool labels_are_passed(const formulas_t *formulas, const expr_t *call) {
    if (call->kind != EXPR_CALL)
        return false;
    for (size_t i = 0; i < call->count; i++)
        if (call->args[i]->kind != EXPR_LABEL && call->args[i]->kind != EXPR_NUMBER)
            return false;
    const definition_t *definition = formulas_find(formulas, call->name);
    return definition && labels_taken(definition) > 0;
}

bool labels_name_colourless(const event_t *event, const expr_t *call) {
    for (size_t i = 0; i < call->count; i++) {
        const int leg = event_find(event, label_origin(call->args[i]));
        if (leg >= 0 && !event->legs[leg].parton)
            return true;
    }
    return false;
}

static bool is_in_range(const leg_t *leg, label_range_t range) {
    return leg->parton || range == LABELS_OF_ANY_PARTICLE;
}

static bool refuse_label(const event_t *event, const expr_t *call, size_t index,
                         label_range_t range, problem_t *problem) {
    text_t present = {0};
    bool partons = true;
    for (int leg = 0; leg < event->count; leg++) {
        if (is_in_range(event->legs + leg, range)) {
            text_append(&present, " ");
            event_append_label(&present, event, leg);
            partons = partons && event->legs[leg].parton;
        }
    }
    const char *kind = partons ? "parton" : "particle";
    (void)FAIL_IN(problem, call, "label number %zu of %.80s names no %s; here the %ss are%s",
                  index + 1, call->name, kind, kind, present.data ? present.data : " none");
    free(present.data);
    return false;
}

static int find_leg(const event_t *event, const expr_t *label, label_range_t range) {
    const int leg = event_find(event, label_origin(label));
    if (leg < 0 || !is_in_range(event->legs + leg, range))
        return -1;
    return !event->legs[leg].mapped || label->kind == EXPR_LABEL ? leg : -1;
}

bool labels_resolve(leg_list_t *list, const event_t *event, const expr_t *call, label_range_t range,
                    problem_t *problem) {
    *list = (leg_list_t){.incoming = (int)call->before_semicolon};
    particle_set_t used = 0;
    for (size_t i = 0; i < call->count; i++) {
        const int leg = find_leg(event, call->args[i], range);
        if (leg < 0)
            return refuse_label(event, call, i, range, problem);
        if (set_has(used, leg))
            return FAIL_IN(problem, call, "%.80s names one parton twice; correct its labels",
                           call->name);
        if (list->incoming && (leg < event->incoming) != (list->count < list->incoming))
            return FAIL_IN(problem, call,
                           "in %.80s, write the incoming partons before ';' and the outgoing ones "
                           "after it",
                           call->name);
        used |= 1U << leg;
        list->legs[list->count++] = leg;
    }
    return true;
}

static value_t supply(program_t *program, label_pair_t wanted, const event_t *event,
                      const leg_list_t *list) {
    static const int four_parton_order[] = {0, 3, 1, 2}; /* (1, 3, 4, 2) */
    if (list->count == 4 && wanted.b >= 0)
        wanted = (label_pair_t){four_parton_order[wanted.a], four_parton_order[wanted.b]};
    const fourvec_t p = event_outgoing(program, event, list->legs[wanted.a]);
    if (wanted.b < 0)
        return value_vector(p);
    return value_scalar(
        fourvec_invariant(program, p, event_outgoing(program, event, list->legs[wanted.b])));
}

bool labels_call(compiler_t *compiler, value_t *result, const definition_t *definition,
                 const event_t *event, const leg_list_t *list, node_t eps) {
    value_t *args = NEW(value_t, definition->parameter_count);
    for (size_t i = 0; i < definition->parameter_count; i++) {
        const char *name = definition->bindings[i].name;
        if (i < definition->required)
            args[i] = supply(compiler->program, labels_wanted(name, list->incoming), event, list);
        else
            args[i] = value_scalar(text_equal(name, "eps") ? eps : NO_NODE);
    }
    const bool ok = compile_call(compiler, result, definition, args, definition->parameter_count);
    free(args);
    return ok;
}
