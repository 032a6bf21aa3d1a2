#include "core/physics/generate/splittings.h"

#include "core/base/memory.h"
#include "core/physics/process/flavours.h"
#include "core/physics/tree/tree.h"

/* The antenna for each kind of emitter and partner. A name's first label is the emitter's, or with
 * `partner_first` the partner's. */
typedef struct {
    const char *name;
    bool partner_first;
} choice_t;

typedef enum { IN_QUARK, IN_GLUON, OUT_QUARK, OUT_GLUON, LEG_KINDS } leg_kind_t;

/* By emitter and partner; the emitter comes first in the process. The final-final ones are
 * sub-antennae, in which only the unresolved gluon can be soft. */
static const choice_t gluon_antennae[LEG_KINDS][LEG_KINDS] = {
    [IN_QUARK] = {{"ii.A_qqb_g", false},
                  {"ii.D_qg_g", false},
                  {"if.A_q_gq", false},
                  {"if.D_q_gg", false}},
    [IN_GLUON] = {{"ii.D_qg_g", true},
                  {"ii.F_gg_g", false},
                  {"if.D_g_gq", false},
                  {"if.F_g_gg", false}},
    [OUT_QUARK] = {[OUT_QUARK] = {"ff.A", false}, {"ff.d", false}},
    [OUT_GLUON] = {[OUT_QUARK] = {"ff.d", true}, {"ff.f", false}},
};

/* By kind and partner. Each has one collinear pole. if.A_g_qqb has two, with Borns that differ, so
 * if.D_g_qg serves an outgoing quark too. */
static const choice_t quark_antennae[][LEG_KINDS] = {
    [SPLITTING_QUARK_PAIR] = {{"if.E_q_qpqpb", true},
                              {"if.G_g_qqb", true},
                              {"ff.E", true},
                              {"ff.G", true}},
    [SPLITTING_GLUON_TO_QUARK] = {{"ii.A_qg_q", true},
                                  {"ii.D_g1g2_q", true},
                                  {"if.D_g_qg", false},
                                  {"if.D_g_qg", false}},
    [SPLITTING_QUARK_TO_GLUON] = {{"ii.E_qqp_q", false},
                                  {"ii.G_gq_q", true},
                                  {"if.E_q_qqp", false},
                                  {"if.G_q_qg", false}},
};

typedef struct {
    const process_t *real;
    particle_set_t partons;
    splitting_t *items;
    size_t count;
} splittings_t;

static leg_kind_t leg_kind(const process_t *real, int i) {
    const bool gluon = particle_is_gluon(real->particles[i]);
    if (i < real->incoming)
        return gluon ? IN_GLUON : IN_QUARK;
    return gluon ? OUT_GLUON : OUT_QUARK;
}

/* Nothing is added if the limit has no Born, and so no singularity. */
static void add(splittings_t *list, splitting_t splitting, choice_t choice) {
    const process_t *real = list->real;
    const int emitter = splitting.emitter, partner = splitting.partner, j = splitting.unresolved;
    process_t born;
    if (!flavours_merge(&born, real, emitter, j) || !tree_is_born_of(&born, real))
        return;
    const int first = choice.partner_first ? partner : emitter, last = emitter + partner - first;
    const int incoming = (emitter < real->incoming) + (partner < real->incoming);
    splitting.antenna = choice.name;
    splitting.legs = incoming == INITIAL_INITIAL ? (leg_list_t){3, incoming, {first, last, j}}
                                                 : (leg_list_t){3, incoming, {first, j, last}};
    splitting.parent = born.particles[emitter - (emitter > j)];
    ARRAY_PUSH(list->items, list->count, splitting);
}

/* An initial-final antenna with two outgoing gluons lets either be soft, so it stands once. */
static void add_gluons_between(splittings_t *list, int a, int b) {
    const process_t *real = list->real;
    const bool both_soft = a < real->incoming && leg_kind(real, b) == OUT_GLUON;
    for (int j = both_soft ? b + 1 : real->incoming; j < real->count; j++)
        if (j != a && j != b && particle_is_gluon(real->particles[j]))
            add(list, (splitting_t){SPLITTING_GLUON, .unresolved = j, .emitter = a, .partner = b},
                gluon_antennae[leg_kind(real, a)][leg_kind(real, b)]);
}

/* With no soft limit there is no colour correlation, so one spectator does: the first parton. */
static void add_quark(splittings_t *list, int emitter, int j) {
    const process_t *real = list->real;
    const leg_kind_t leg = leg_kind(real, emitter);
    if (leg == OUT_GLUON || (leg == OUT_QUARK && emitter < j))
        return;
    static const splitting_kind_t kinds[] = {[IN_QUARK] = SPLITTING_QUARK_TO_GLUON,
                                             [IN_GLUON] = SPLITTING_GLUON_TO_QUARK,
                                             [OUT_QUARK] = SPLITTING_QUARK_PAIR};
    const int partner = set_first(list->partons & ~(1U << emitter | 1U << j));
    add(list, (splitting_t){kinds[leg], .unresolved = j, .emitter = emitter, .partner = partner},
        quark_antennae[kinds[leg]][leg_kind(real, partner)]);
}

splitting_t *splittings_of(size_t *count, const process_t *real) {
    splittings_t list = {real, process_partons(real), NULL, 0};
    for (int a = 0; a < real->count; a++)
        for (int b = a + 1; b < real->count; b++)
            if (set_has(list.partons, a) && set_has(list.partons, b))
                add_gluons_between(&list, a, b);
    for (int emitter = 0; emitter < real->count; emitter++)
        for (int j = real->incoming; j < real->count; j++)
            if (j != emitter && set_has(list.partons, emitter) &&
                particle_is_quark(real->particles[j]))
                add_quark(&list, emitter, j);
    *count = list.count;
    return list.items;
}
