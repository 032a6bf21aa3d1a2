#include "core/physics/generate/generate.h"

#include "core/physics/amplitude/amplitude.h"
#include "core/physics/generate/connections.h"
#include "core/physics/tree/tree.h"

#include <stdlib.h>

/* A tree is summed over colours, so a collinear limit brings twice its colour factor. */
static const char *const COEFFICIENTS[] = {[RADIATION_GLUON] = "-2",
                                           [RADIATION_PAIR] = "2*TF",
                                           [RADIATION_GLUON_BEAM] = "2*CF",
                                           [RADIATION_QUARK_BEAM] = "2*TF"};

static void append_power(text_t *text, const char *joint, const char *base, int power) {
    if (power > 0)
        text_append(text, power == 1 ? "%s%s" : "%s%s^%d", joint, base, power);
}

/* What amplitude_average divides by beside colours, of which it has none at N = 2 but these. */
static long spin_states(const process_t *process, int quarks, int gluons) {
    program_t program = {0};
    const node_t average = amplitude_average(&program, process, node_integer(&program, 2));
    const long states = fmpz_get_si(fmpq_denref(program_constant_value(&program, average)));
    program_clear(&program);
    return states / (long)(n_pow(2, (ulong)quarks) * n_pow(3, (ulong)gluons));
}

static void append_norm(text_t *text, const process_t *process) {
    int quarks = 0, gluons = 0;
    for (int i = 0; i < process->incoming; i++) {
        quarks += particle_is_quark(process->particles[i]);
        gluons += particle_is_gluon(process->particles[i]);
    }
    const tree_orders_t orders = tree_orders(process);
    const int eps = (set_size(process_partons(process)) < process->count) - gluons;
    append_power(text, "norm    ", "gs2", orders.strong);
    append_power(text, "*", "gV2", orders.heavy_top);
    append_power(text, "*", "(1 - eps)", eps);
    text_append(text, quarks + gluons ? "/(%ld" : "/%ld", spin_states(process, quarks, gluons));
    append_power(text, "*", "N", quarks);
    append_power(text, "*", "(N^2 - 1)", gluons);
    append_power(text, "*", "(1 - eps)", -eps);
    text_append(text, quarks + gluons ? ")\n" : "\n");
}

/* The outgoing radiators take in the unresolved parton. */
static bool is_merged(const connection_t *connection, const process_t *real, int i) {
    return i >= real->incoming && (i == connection->emitter || i == connection->partner);
}

/* The label of particle i after the antenna's map. */
static void append_label(text_t *text, const connection_t *connection, const process_t *real,
                         int i) {
    const int j = connection->unresolved;
    if (is_merged(connection, real, i))
        text_append(text, "[%d%d]", FLINT_MIN(i, j) + 1, FLINT_MAX(i, j) + 1);
    else if (i == connection->emitter || i == connection->partner ||
             connection->legs.incoming == INITIAL_INITIAL)
        text_append(text, "[%d]", i + 1);
    else
        text_append(text, "%d", i + 1);
}

static void append_born(text_t *text, const connection_t *connection, const process_t *real) {
    const process_t *born = &connection->born;
    for (int leg = 0; leg < born->count; leg++) {
        const int i = leg + (leg >= connection->unresolved);
        const bool named =
            is_merged(connection, real, i) || born->particles[leg] != real->particles[i];
        text_append(text, "%s", leg == 0 ? "tree(" : leg == born->incoming ? "; " : ", ");
        text_append(text, "%s%s", named ? born->particles[leg]->slug : "", named ? "(" : "");
        append_label(text, connection, real, i);
        text_append(text, "%s", named ? ")" : "");
    }
    text_append(text, ")");
}

static void append_term(text_t *text, const connection_t *connection, const process_t *real) {
    const leg_list_t *list = &connection->legs;
    text_append(text, "term    %s * %s(%d%c%d%c%d) * ", COEFFICIENTS[connection->radiation],
                connection->antenna, list->legs[0] + 1, list->incoming == 1 ? ';' : ',',
                list->legs[1] + 1, list->incoming == 2 ? ';' : ',', list->legs[2] + 1);
    const bool correlated = connection->radiation == RADIATION_GLUON;
    if (correlated) {
        text_append(text, "TT(");
        append_label(text, connection, real, connection->emitter);
        text_append(text, ", ");
        append_label(text, connection, real, connection->partner);
        text_append(text, ", ");
    }
    append_born(text, connection, real);
    text_append(text, "%s\n", correlated ? ")" : "");
}

/* "incoming u~ (2)" */
static short_text_t described(const process_t *real, int i) {
    text_t text = {0};
    text_append(&text, "%s%s (%d)", i < real->incoming ? "incoming " : "", real->particles[i]->name,
                i + 1);
    return text_take_short(&text);
}

static void append_heading(text_t *text, const connection_t *connection, const process_t *real) {
    text_append(text, "\n# ---- The %s is ", described(real, connection->unresolved).text);
    if (connection->radiation == RADIATION_GLUON)
        text_append(text, "soft or collinear");
    else
        text_append(text, "collinear to the %s", described(real, connection->emitter).text);
    text_append(text, ": the Born is %s\n", process_text(&connection->born).text);
}

static void append_comment(text_t *text, const connection_t *connection, const process_t *real) {
    const short_text_t partner = described(real, connection->partner);
    if (connection->radiation != RADIATION_GLUON) {
        text_append(text, "# No soft limit, and so no colour correlation: the %s takes the recoil\n",
                    partner.text);
        return;
    }
    text_append(text, "# Colour connection of the %s and the %s",
                described(real, connection->emitter).text, partner.text);
    if (connection->legs.incoming == INITIAL_FINAL &&
        particle_is_gluon(real->particles[connection->partner]))
        text_append(text, ", and the same with %d and %d exchanged", connection->unresolved + 1,
                    connection->partner + 1);
    text_append(text, "\n");
}

static char *card_text(const process_t *real, const connection_t *connections, size_t count) {
    text_t text = {0};
    text_append(&text,
                "# Antenna subtraction at NLO and full colour, from 'antverify generate'.\n"
                "# A tree is summed over spins and colours; TT(i, j, tree(...)) has T_i.T_j in it.\n"
                "process %s\n",
                process_text(real).text);
    append_norm(&text, real);
    text_append(&text, "real    tree()\n");
    for (const connection_t *next = connections; next < connections + count; next++) {
        if (next == connections || next->radiation != RADIATION_GLUON ||
            next->unresolved != next[-1].unresolved)
            append_heading(&text, next, real);
        append_comment(&text, next, real);
        append_term(&text, next, real);
    }
    return text_take(&text);
}

char *generate_text(const process_t *process, problem_t *problem) {
    for (int i = 0; i < process->count; i++) {
        if (particle_is_top(process->particles[i])) {
            problem_set(problem, "\"%s\" has a top quark, and the antennae are for massless partons",
                        process_text(process).text);
            return NULL;
        }
    }
    if (!tree_available(process, problem))
        return NULL;
    size_t count = 0;
    connection_t *connections = connections_of(&count, process);
    char *text = count ? card_text(process, connections, count) : NULL;
    free(connections);
    if (!text)
        problem_set(problem,
                    "\"%s\" has no singular limit in QCD, so there is nothing to subtract; name "
                    "the real-emission process, with its extra parton",
                    process_text(process).text);
    return text;
}

card_t *generate_card(const formulas_t *formulas, const process_t *process, problem_t *problem) {
    char *text = generate_text(process, problem);
    char *path = text_format("%s.card", process_slug(process).text);
    card_t *card = text ? card_parse(formulas, path, text, problem) : NULL;
    free(path);
    free(text);
    return card;
}
