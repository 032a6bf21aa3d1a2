#include "core/physics/amplitude/current.h"

#include "core/base/memory.h"

typedef struct {
    compiler_t *compiler;
    const couplings_t *couplings;
    const particle_t *boson;
    bool weighted;
} current_t;

/* One of the up to four amplitudes with two quark lines: the boson is on the line (i, j), and a
 * gluon makes the pair (k, l). i and k are the quarks. */
typedef struct {
    const parton_t *i, *j, *k, *l;
} routing_t;

static routing_t routing_of(const partons_t *partons, int quark, int antiquark) {
    return (routing_t){partons->quarks + quark, partons->antiquarks + antiquark,
                       partons->quarks + 1 - quark, partons->antiquarks + 1 - antiquark};
}

static bool routing_exists(const particle_t *boson, routing_t lines) {
    return vertex_exists(boson, lines.i->flavour, lines.j->flavour) &&
           lines.k->flavour->pdg == -lines.l->flavour->pdg;
}

bool current_has_diagram(const partons_t *partons) {
    if (partons->pairs == 1)
        return vertex_exists(partons->boson, partons->quarks->flavour,
                             partons->antiquarks->flavour);
    for (int n = 0; partons->pairs == 2 && n < 4; n++)
        if (routing_exists(partons->boson, routing_of(partons, n / 2, n % 2)))
            return true;
    return false;
}

static value_t invariant(program_t *program, const parton_t *a, const parton_t *b) {
    return value_scalar(fourvec_invariant(program, a->p, b->p));
}

/* X(1, 3, 4, 2), with the partons in colour order. */
static node_t four_parton(const current_t *current, const char *name, const parton_t *p1,
                          const parton_t *p3, const parton_t *p4, const parton_t *p2) {
    compiler_t *compiler = current->compiler;
    const parton_t *const p[] = {p1, p2, p3, p4};
    value_t args[6];
    size_t count = 0;
    for (size_t a = 0; a < COUNT_OF(p); a++)
        for (size_t b = a + 1; b < COUNT_OF(p); b++)
            args[count++] = invariant(compiler->program, p[a], p[b]);
    const node_t value = compile_scalar(compiler, name, args, count);
    if (!current->weighted)
        return value;
    char part[32];
    snprintf(part, sizeof part, "%s(%d,%d,%d,%d)", name, p1->label, p3->label, p4->label,
             p2->label);
    return node_mul(compiler->program, program_input(compiler->program, part), value);
}

static node_t weight(const current_t *current, const parton_t *quark, const parton_t *antiquark) {
    return vertex_weight(current->compiler, current->couplings, current->boson, quark->flavour,
                         antiquark->flavour);
}

/* One quark line and the gluons on it, without the line's weight. */
static node_t one_line(const current_t *current, const partons_t *partons) {
    compiler_t *compiler = current->compiler;
    const node_t N = current->couplings->N;
    program_t *program = compiler->program;
    const parton_t *i = partons->quarks, *j = partons->antiquarks;
    const parton_t *k = partons->gluons, *l = partons->gluons + 1;
    if (partons->gluon_count == 0)
        return node_integer(program, 1);
    if (partons->gluon_count == 1) {
        const value_t args[] = {invariant(program, i, k), invariant(program, k, j),
                                invariant(program, i, j)};
        return compile_scalar(compiler, "ff.A", args, COUNT_OF(args));
    }
    node_t leading = four_parton(current, "A4", i, k, l, j);
    leading =
        node_mul(program, N, node_add(program, leading, four_parton(current, "A4", i, l, k, j)));
    return node_sub(program, leading,
                    node_div(program, four_parton(current, "At4", i, k, l, j), N));
}

/* v_i v_k B4V + a_i a_k B4A: the boson on one line, against the boson on the other. */
static node_t across_lines(const current_t *current, routing_t lines) {
    compiler_t *compiler = current->compiler;
    program_t *program = compiler->program;
    const vertex_t i =
        vertex_couplings(compiler, current->couplings, current->boson, lines.i->flavour);
    const vertex_t k =
        vertex_couplings(compiler, current->couplings, current->boson, lines.k->flavour);
    const node_t vv = node_mul(program, i.v, k.v), aa = node_mul(program, i.a, k.a);
    const node_t vector =
        node_mul(program, vv, four_parton(current, "B4V", lines.i, lines.k, lines.l, lines.j));
    const node_t axial =
        node_mul(program, aa, four_parton(current, "B4A", lines.i, lines.k, lines.l, lines.j));
    return node_add(program, vector, axial);
}

/* One amplitude times itself, and times each amplitude that has two identical partons exchanged.
 * Every such product comes up twice in the sum over amplitudes: the 2 of an interference. */
static node_t along_line(const current_t *current, routing_t lines) {
    compiler_t *compiler = current->compiler;
    program_t *program = compiler->program;
    const parton_t *i = lines.i, *j = lines.j, *k = lines.k, *l = lines.l;
    node_t exchange = node_integer(program, 0);
    if (j->flavour == l->flavour)
        exchange = four_parton(current, "C4", i, k, l, j);
    if (i->flavour == k->flavour)
        exchange = node_add(program, exchange, four_parton(current, "C4", j, l, k, i));
    exchange = node_div(program, exchange, current->couplings->N);
    const node_t sum = node_sub(program, four_parton(current, "B4", i, k, l, j), exchange);
    return node_mul(program, weight(current, i, j), sum);
}

static node_t two_lines(const current_t *current, const partons_t *partons) {
    program_t *program = current->compiler->program;
    node_t sum = node_integer(program, 0);
    for (int n = 0; n < 4; n++) {
        const routing_t lines = routing_of(partons, n / 2, n % 2);
        if (!routing_exists(current->boson, lines))
            continue;
        sum = node_add(program, sum, along_line(current, lines));
        /* A W changes its line's flavour, so it cannot move to the other line. */
        if (current->boson->charge == 0 && lines.i == partons->quarks)
            sum =
                node_add(program, sum,
                         node_mul(program, across_lines(current, lines), node_integer(program, 2)));
    }
    return sum;
}

/* The boson's virtuality, as the sum of all s_ij that the antennae are divided by. */
static node_t virtuality(program_t *program, const partons_t *partons) {
    const parton_t *all[PROCESS_MAX_PARTICLES];
    int count = 0;
    for (int i = 0; i < partons->pairs; i++) {
        all[count++] = partons->quarks + i;
        all[count++] = partons->antiquarks + i;
    }
    for (int i = 0; i < partons->gluon_count; i++)
        all[count++] = partons->gluons + i;
    node_t sum = node_integer(program, 0);
    for (int a = 0; a < count; a++)
        for (int b = a + 1; b < count; b++)
            sum = node_add(program, sum, invariant(program, all[a], all[b]).scalar);
    return sum;
}

node_t current_square(compiler_t *compiler, const partons_t *partons,
                      const couplings_t *couplings) {
    program_t *program = compiler->program;
    const current_t current = {compiler, couplings, partons->boson, partons->weighted};
    node_t sum;
    if (partons->pairs == 1) {
        sum = one_line(&current, partons);
        sum = node_mul(program, weight(&current, partons->quarks, partons->antiquarks), sum);
    } else {
        sum = two_lines(&current, partons);
    }
    const node_t colour =
        partons->count == 2 ? couplings->N : couplings_gluon_colours(program, couplings->N);
    const node_t norm = node_mul(program, node_integer(program, 4), colour);
    return node_mul(program, norm, node_mul(program, virtuality(program, partons), sum));
}
