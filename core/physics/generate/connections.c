#include "core/physics/generate/connections.h"

#include "core/base/memory.h"
#include "core/physics/amplitude/amplitude.h"
#include "core/physics/process/flavours.h"
#include "core/physics/tree/tree.h"

typedef struct {
    const process_t *real;
    connection_t *items;
    size_t count;
} connection_list_t;

/* An antenna with more limits than one map or one Born can follow, and the part that is used. */
static const char *const PARTS[][2] = {
    {"ff.D", "ff.d"}, {"ff.F", "ff.f"}, {"if.A_g_qqb", "if.D_g_qg"}};

bool born_exists(const process_t *born) {
    bool has_phase_space = born->count > 3;
    for (int i = 0; i < born->count; i++)
        has_phase_space = has_phase_space || born->particles[i]->mass;
    problem_t ignored;
    return has_phase_space &&
           (amplitude_available(born, &ignored) || tree_available(born, &ignored));
}

static bool is_gluon(const process_t *process, int i) {
    return particle_is_gluon(process->particles[i]);
}

static char kind_of(const process_t *process, int i) {
    return is_gluon(process, i) ? 'g' : 'q';
}

/* Looks for a singular antenna that has the radiators in this order. */
static bool find_antenna(connection_t *connection, const process_t *real, int first, int last) {
    const int j = connection->unresolved;
    const int incoming = (first < real->incoming) + (last < real->incoming);
    if (incoming == INITIAL_FINAL && last < real->incoming)
        return false;
    connection->legs = incoming == INITIAL_INITIAL ? (leg_list_t){3, incoming, {first, last, j}}
                                                   : (leg_list_t){3, incoming, {first, j, last}};
    const int *legs = connection->legs.legs;
    const char partons[] = {kind_of(real, legs[0]), kind_of(real, legs[1]), kind_of(real, legs[2]),
                            '\0'};
    const char parents[] = {kind_of(&connection->born, first - (first > j)),
                            kind_of(&connection->born, last - (last > j)), '\0'};
    for (const antenna_t *a = antenna_catalogue; a < antenna_catalogue + antenna_count; a++) {
        if (!a->singular || (int)a->configuration != incoming || !text_equal(a->legs, partons) ||
            !text_equal(a->parents, parents))
            continue;
        connection->antenna = a->name;
        for (size_t i = 0; i < COUNT_OF(PARTS); i++)
            if (text_equal(a->name, PARTS[i][0]))
                connection->antenna = PARTS[i][1];
        return true;
    }
    return false;
}

static void add(connection_list_t *list, connection_t connection) {
    if (find_antenna(&connection, list->real, connection.emitter, connection.partner) ||
        find_antenna(&connection, list->real, connection.partner, connection.emitter))
        ARRAY_PUSH(list->items, list->count, connection);
}

/* An initial-final antenna with two outgoing gluons lets either be soft, so it is taken once. */
static void add_gluon(connection_list_t *list, int j) {
    const process_t *real = list->real;
    const particle_set_t others = process_partons(real) & ~(1U << j);
    const process_t born = process_without(real, j);
    if (!born_exists(&born))
        return;
    for (int i = 0; i < real->count; i++) {
        for (int k = i + 1; set_has(others, i) && k < real->count; k++) {
            const bool taken =
                i < real->incoming && k >= real->incoming && k < j && is_gluon(real, k);
            if (set_has(others, k) && !taken)
                add(list, (connection_t){RADIATION_GLUON, j, i, k, .born = born});
        }
    }
}

/* With no soft singularity there is no colour correlation, and any one parton can take the recoil.
 * The first is a beam if there is one, and its maps are the cheapest. */
static void add_quark(connection_list_t *list, int j, int emitter) {
    const process_t *real = list->real;
    const particle_set_t others = process_partons(real) & ~(1U << j | 1U << emitter);
    connection_t connection = {RADIATION_PAIR, .unresolved = j, .emitter = emitter};
    if (emitter < real->incoming)
        connection.radiation =
            is_gluon(real, emitter) ? RADIATION_GLUON_BEAM : RADIATION_QUARK_BEAM;
    else if (emitter < j || is_gluon(real, emitter))
        return;
    if (!others || !flavours_merge(&connection.born, real, emitter, j) ||
        !born_exists(&connection.born))
        return;
    connection.partner = set_first(others);
    add(list, connection);
}

connection_t *connections_of(size_t *count, const process_t *real) {
    connection_list_t list = {.real = real};
    for (int j = real->incoming; j < real->count; j++)
        if (is_gluon(real, j))
            add_gluon(&list, j);
    for (int j = real->incoming; j < real->count; j++)
        for (int i = 0; particle_is_quark(real->particles[j]) && i < real->count; i++)
            if (i != j && particle_is_parton(real->particles[i]))
                add_quark(&list, j, i);
    *count = list.count;
    return list.items;
}
