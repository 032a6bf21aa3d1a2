#include "core/physics/generate/generate.h"

#include "core/base/memory.h"
#include "core/physics/amplitude/amplitude.h"
#include "core/physics/card/tree_call.h"
#include "core/physics/generate/splittings.h"
#include "core/physics/tree/tree.h"

int norm_usual_power(const process_t *process) {
    int power = process->count > set_size(process_partons(process));
    for (int i = 0; i < process->incoming; i++)
        power -= particle_is_gluon(process->particles[i]);
    return power;
}

/* ---- What can be generated */

static bool refuse(const process_t *real, const char *reason, problem_t *problem) {
    return FAIL(problem, "no card can be generated for \"%s\": %s", process_text(real).text,
                reason);
}

static bool is_real_emission(const process_t *real, problem_t *problem) {
    const particle_set_t partons = process_partons(real);
    bool massive = false;
    if (process_heavy(real))
        return refuse(
            real,
            "the antennae are for massless partons, and a top or a fermion with a mass is none",
            problem);
    for (int i = 0; i < real->count; i++)
        massive = massive || real->particles[i]->mass;
    if (set_size(partons) < 3 || !(partons & process_final_state(real)))
        return refuse(real,
                      "a real emission has three partons or more, with an outgoing one; add the "
                      "radiated parton, such as g",
                      problem);
    if (real->count < 5 && !massive)
        return refuse(real,
                      "with a parton fewer it has no phase space, so it is a Born process; add the "
                      "radiated parton, such as g",
                      problem);
    return tree_available(real, problem);
}

/* ---- The lines */

static void append_power(text_t *text, const char *sign, const char *base, int power) {
    if (power > 0)
        text_append(text, power > 1 ? "%s%s^%d" : "%s%s", sign, base, power);
}

/* The couplings that a card's trees leave out, times amplitude_average, continued in eps. */
static void append_norm(text_t *text, const process_t *real) {
    int quarks = 0, gluons = 0;
    for (int i = 0; i < real->incoming; i++) {
        quarks += particle_is_quark(real->particles[i]);
        gluons += particle_is_gluon(real->particles[i]);
    }
    const tree_order_t order = tree_order(real);
    const int eps = norm_usual_power(real);
    text_append(text, "norm    %s", order.strong ? "" : "1");
    append_power(text, "", "gs2", order.strong);
    append_power(text, "*", "gV2", order.heavy_top);
    append_power(text, "*", "(1 - eps)", eps);
    text_append(text, "/(%lu", amplitude_averaged_states(real));
    append_power(text, "*", "N", quarks);
    append_power(text, "*", "(N^2 - 1)", gluons);
    append_power(text, "*", "(1 - eps)", -eps);
    text_append(text, ")\n");
}

/* If it does, it vanishes for the unit CKM matrix that trees have by default. */
static bool mixes_generations(const process_t *real) {
    int net[PDG_TOP / 2] = {0};
    for (int i = 0; i < real->count; i++) {
        const particle_t *particle = process_outgoing(real, i);
        if (particle_is_quark(particle))
            net[(abs(particle->pdg) - 1) / 2] += particle->pdg > 0 ? 1 : -1;
    }
    return net[0] != 0 || net[1] != 0;
}

/* Close to the measured sizes, with a sign that makes the rows nearly orthogonal. */
static const char MIXING[] =
    "\n# It changes a quark's generation, so it needs a CKM matrix. Put in your own.\n"
    "sm.Vud = 0.974;   sm.Vus = 0.225;  sm.Vub = 0.004\n"
    "sm.Vcd = -0.225;  sm.Vcs = 0.973;  sm.Vcb = 0.041\n";

/* Whether some diagram has this boson decay into these outgoing particles, all of them massless. */
static bool decays_into(const process_t *real, const particle_t *boson, particle_set_t products) {
    process_t decay = {.count = 1, .incoming = 1, .particles = {boson}}, rest = *real;
    for (int i = real->count; i-- > real->incoming;) {
        if (!set_has(products, i))
            continue;
        if (process_mass(real, i) > 0)
            return false;
        decay.particles[decay.count++] = real->particles[i];
        rest = process_without(&rest, i);
    }
    rest.particles[rest.count++] = boson;
    const tree_order_t a = tree_order(&decay), b = tree_order(&rest);
    return a.exists && b.exists && !a.heavy_top && a.strong + b.strong == tree_order(real).strong;
}

/* An external boson has no width, which would leave a pole where another of its kind decays. */
static void append_width(text_t *text, const process_t *real, int pdg, const char *line) {
    const particle_set_t outgoing = process_final_state(real);
    bool external = false, resonant = false;
    for (int i = real->incoming; i < real->count; i++)
        external |= abs(real->particles[i]->pdg) == pdg;
    for (particle_set_t set = outgoing; external && set; set = (set - 1) & outgoing)
        for (int code = -pdg; set_size(set) > 1 && code <= pdg; code += 2 * pdg)
            resonant |= particle_from_pdg(code) && decays_into(real, particle_from_pdg(code), set);
    if (resonant)
        text_append(text, "\n# A second boson can be on shell, so it needs its width.\n%s\n", line);
}

/* An outgoing radiator takes in the unresolved parton. */
static bool absorbs(const process_t *real, const splitting_t *splitting, int i) {
    return i >= real->incoming && (i == splitting->emitter || i == splitting->partner);
}

static void append_label(text_t *text, const process_t *real, const splitting_t *splitting, int i) {
    const int j = splitting->unresolved;
    const bool mapped = splitting->legs.incoming == INITIAL_INITIAL || i == splitting->emitter ||
                        i == splitting->partner;
    if (absorbs(real, splitting, i))
        text_append(text, "[%d%d]", (i < j ? i : j) + 1, (i < j ? j : i) + 1);
    else
        text_append(text, mapped ? "[%d]" : "%d", i + 1);
}

static void append_born(text_t *text, const process_t *real, const splitting_t *splitting) {
    const char *separator = "tree(";
    for (int i = 0; i < real->count; i++) {
        if (i == splitting->unresolved)
            continue;
        const particle_t *particle =
            i == splitting->emitter ? splitting->parent : real->particles[i];
        const bool named = absorbs(real, splitting, i) || particle != real->particles[i];
        text_append(text, named ? "%s%s(" : "%s", separator, particle->slug);
        append_label(text, real, splitting, i);
        text_append(text, "%s", named ? ")" : "");
        separator = i == real->incoming - 1 ? "; " : ", ";
    }
    text_append(text, ")");
}

static void append_term(text_t *text, const process_t *real, const splitting_t *splitting) {
    static const char *const coefficients[] = {[SPLITTING_GLUON] = "-2",
                                               [SPLITTING_QUARK_PAIR] = "2*TF",
                                               [SPLITTING_GLUON_TO_QUARK] = "2*CF",
                                               [SPLITTING_QUARK_TO_GLUON] = "2*TF"};
    const leg_list_t *list = &splitting->legs;
    text_append(text, "term    %s * %s(%d%c%d%c%d) * ", coefficients[splitting->kind],
                splitting->antenna, list->legs[0] + 1, list->incoming == 1 ? ';' : ',',
                list->legs[1] + 1, list->incoming == 2 ? ';' : ',', list->legs[2] + 1);
    const bool correlated = splitting->kind == SPLITTING_GLUON;
    if (correlated) {
        text_append(text, "TT(");
        append_label(text, real, splitting, splitting->emitter);
        text_append(text, ", ");
        append_label(text, real, splitting, splitting->partner);
        text_append(text, ", ");
    }
    append_born(text, real, splitting);
    text_append(text, "%s\n", correlated ? ")" : "");
}

/* "incoming u (1)" */
static short_text_t described(const process_t *real, int i) {
    text_t text = {0};
    text_append(&text, "%s%s (%d)", i < real->incoming ? "incoming " : "", real->particles[i]->name,
                i + 1);
    return text_take_short(&text);
}

static void append_comment(text_t *text, const process_t *real, const splitting_t *splitting) {
    const short_text_t emitter = described(real, splitting->emitter),
                       partner = described(real, splitting->partner);
    if (splitting->kind != SPLITTING_GLUON) {
        text_append(text, "\n# %s collinear to %s: the Born has %s there, and %s recoils\n",
                    described(real, splitting->unresolved).text, emitter.text,
                    splitting->parent->name, partner.text);
        return;
    }
    const bool both_soft = splitting->legs.incoming == INITIAL_FINAL &&
                           particle_is_gluon(real->particles[splitting->partner]);
    text_append(text, "\n# Colour connection of %s and %s: a gluon between them%s\n", emitter.text,
                partner.text, both_soft ? "; either outgoing one may be soft" : "");
}

static bool same_connection(const splitting_t *a, const splitting_t *b) {
    return a->kind == SPLITTING_GLUON && b->kind == SPLITTING_GLUON && a->emitter == b->emitter &&
           a->partner == b->partner;
}

static char *card_text(const process_t *real, bool has_mixing, problem_t *problem) {
    if (!is_real_emission(real, problem))
        return NULL;
    text_t text = {0};
    text_append(&text,
                "# Written by antverify generate: NLO antenna subtraction at full colour.\n"
                "# tree(...) is a squared amplitude, summed over spins and colours, and\n"
                "# TT(i, j, tree(...)) has the colour charges T_i.T_j in it.\n"
                "process %s\n",
                process_text(real).text);
    append_norm(&text, real);
    text_append(&text, "real    tree()\n%s", !has_mixing && mixes_generations(real) ? MIXING : "");
    append_width(&text, real, PDG_Z, "sm.WZ = 2.441404");
    append_width(&text, real, PDG_W, "sm.WW = 2.0476");
    size_t count = 0;
    splitting_t *splittings = splittings_of(&count, real);
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || !same_connection(splittings + i - 1, splittings + i))
            append_comment(&text, real, splittings + i);
        append_term(&text, real, splittings + i);
    }
    if (count == 0)
        text_append(&text,
                    "\n# No soft or collinear limit has a Born process, so none needs a term.\n");
    free(splittings);
    return text_take(&text);
}

char *generate_text(const process_t *real, problem_t *problem) {
    return card_text(real, false, problem);
}

card_t *generate_card(const formulas_t *formulas, const process_t *real, problem_t *problem) {
    char *text = card_text(real, card_sets_mixing(formulas), problem);
    card_t *card = text ? card_parse(formulas, "a generated card", text, problem) : NULL;
    free(text);
    return card;
}
