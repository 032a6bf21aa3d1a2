#include "core/physics/tree/colour_flow.h"

#include "core/base/memory.h"

/* Powers of N lie within MAX_POWER of zero. A flow of eight gluons stands for 64 traces, and a
 * colour charge makes at most five terms of each. */
enum { MAX_POWER = 16, MAX_TERMS = 5 * 64 };

/* factor N^power times the flow with these links. */
typedef struct {
    uint64_t links;
    int factor, power;
} flow_term_t;

typedef struct {
    flow_term_t terms[MAX_TERMS];
    int count;
} flow_sum_t;

static int next_of(uint64_t links, int particle) {
    return (int)(links >> 4 * particle & 15U) - 1;
}

static uint64_t linked(uint64_t links, int from, int to) {
    return (links & ~(UINT64_C(15) << 4 * from)) | (uint64_t)(to + 1) << 4 * from;
}

static int previous_of(uint64_t links, int particle) {
    int from = 0;
    while (from < PROCESS_MAX_PARTICLES && next_of(links, from) != particle)
        from++;
    return from;
}

static int last_of(particle_set_t set) {
    return 31 - __builtin_clz(set);
}

coloured_t coloured_of(const process_t *process) {
    coloured_t colours = {0};
    for (int i = 0; i < process->count; i++) {
        const int pdg = process_outgoing(process, i)->pdg;
        if (pdg == PDG_GLUON)
            colours.gluons |= 1U << i;
        else if (abs(pdg) <= PDG_TOP)
            *(pdg > 0 ? &colours.quarks : &colours.antiquarks) |= 1U << i;
    }
    return colours;
}

particle_set_t coloured_all(const process_t *process) {
    const coloured_t colours = coloured_of(process);
    return colours.quarks | colours.gluons | colours.antiquarks;
}

/* (g - 2)! without quarks, and q (q + g - 1)! for g gluons on q chains. */
size_t coloured_flow_count(const coloured_t *colours) {
    const int quarks = set_size(colours->quarks), gluons = set_size(colours->gluons);
    size_t count = quarks ? (size_t)quarks : 1;
    for (int i = 2; i <= (quarks ? quarks + gluons - 1 : gluons - 2); i++)
        count *= (size_t)i;
    return count;
}

colour_flow_t colour_flow_of(const coloured_t *colours, int particle) {
    const uint8_t label = (uint8_t)(particle + 1);
    return (colour_flow_t){
        .head = set_has(colours->gluons | colours->antiquarks, particle) ? label : 0,
        .tail = set_has(colours->gluons | colours->quarks, particle) ? label : 0};
}

bool colour_flow_equal(colour_flow_t a, colour_flow_t b) {
    return a.links == b.links && a.head == b.head && a.tail == b.tail;
}

bool colour_flow_is_closed(colour_flow_t flow) {
    return !flow.head && !flow.tail;
}

static bool join(colour_flow_t *flow, int tail, int head, const coloured_t *colours) {
    if (!tail || !head)
        return true;
    flow->links = linked(flow->links, tail - 1, head - 1);
    return tail != head && (colours->quarks || (tail - 1 == last_of(colours->gluons)) ==
                                                   (head - 1 == set_first(colours->gluons)));
}

bool colour_flow_multiply(colour_flow_t *flow, colour_flow_t right, const coloured_t *colours) {
    const colour_flow_t left = *flow;
    *flow = (colour_flow_t){left.links | right.links,
                            colour_flow_is_closed(left) ? right.head : left.head,
                            colour_flow_is_closed(right) ? left.tail : right.tail};
    return join(flow, left.tail, right.head, colours);
}

bool colour_flow_trace(colour_flow_t *flow, const coloured_t *colours) {
    const colour_flow_t open = *flow;
    flow->head = flow->tail = 0;
    return join(flow, open.tail, open.head, colours);
}

static void push(flow_sum_t *sum, uint64_t links, int factor, int power) {
    sum->terms[sum->count++] = (flow_term_t){links, factor, power};
}

/* Without quarks, Tr(1 2 ... n) stands for Tr(1 [2, [3, ... n]]): each gluon in turn stays, or goes
 * behind all those that came after it, with a minus sign. */
static void expand(flow_sum_t *sum, const coloured_t *colours, uint64_t links) {
    sum->count = 0;
    push(sum, links, 1, 0);
    if (colours->quarks || !colours->gluons)
        return;
    const int last = last_of(colours->gluons);
    for (int gluon = next_of(links, set_first(colours->gluons)); gluon != last;
         gluon = next_of(links, gluon)) {
        for (int i = sum->count; i-- > 0;) {
            const uint64_t old = sum->terms[i].links;
            const uint64_t without = linked(old, previous_of(old, gluon), next_of(old, gluon));
            push(sum, linked(linked(without, gluon, next_of(old, last)), last, gluon),
                 -sum->terms[i].factor, 0);
        }
    }
}

static uint64_t exchanged(uint64_t links, int i, int j) {
    return linked(linked(links, i, next_of(links, j)), j, next_of(links, i));
}

/* The colour of i with the anticolour of j. */
static void push_annihilation(flow_sum_t *sum, flow_term_t term, int i, int j) {
    const int before = previous_of(term.links, j);
    push(sum, exchanged(term.links, i, before), -term.factor, before == i);
}

/* 2 T_i.T_j, by the Fierz identity for each colour or anticolour of i with each one of j. */
static void correlate(flow_sum_t *sum, const coloured_t *colours, int i, int j) {
    const flow_sum_t plain = *sum;
    const colour_flow_t a = colour_flow_of(colours, i), b = colour_flow_of(colours, j);
    const int charges = (!a.head - !a.tail) * (!b.head - !b.tail);
    sum->count = 0;
    for (int k = 0; k < plain.count; k++) {
        const flow_term_t term = plain.terms[k];
        const uint64_t links = term.links;
        if (a.tail && b.tail)
            push(sum, exchanged(links, i, j), term.factor, 0);
        if (a.head && b.head)
            push(sum, exchanged(links, previous_of(links, i), previous_of(links, j)), term.factor,
                 0);
        if (a.tail && b.head)
            push_annihilation(sum, term, i, j);
        if (a.head && b.tail)
            push_annihilation(sum, term, j, i);
        if (charges)
            push(sum, links, -charges * term.factor, -1);
    }
}

static int count_loops(uint64_t a, uint64_t b, particle_set_t starts) {
    int back[PROCESS_MAX_PARTICLES] = {0}, loops = 0;
    for (particle_set_t rest = starts; rest; rest &= rest - 1)
        back[next_of(b, set_first(rest))] = set_first(rest);
    for (; starts; loops++)
        for (int i = set_first(starts); set_has(starts, i); i = back[next_of(a, i)])
            starts &= ~(1U << i);
    return loops;
}

static flow_term_t without_gluon(flow_term_t term, int gluon) {
    const int next = next_of(term.links, gluon);
    term.power += next == gluon;
    term.links = linked(linked(term.links, previous_of(term.links, gluon), next), gluon, -1);
    return term;
}

/* Each gluon of `traceless` is one of U(N), less 1/N times a gluon that carries no colour. */
static void contract(long *powers, flow_term_t a, flow_term_t b, particle_set_t starts,
                     particle_set_t traceless) {
    powers[a.power + b.power + count_loops(a.links, b.links, starts)] += (long)a.factor * b.factor;
    for (; traceless; traceless &= traceless - 1) {
        const int gluon = set_first(traceless);
        flow_term_t fewer = without_gluon(a, gluon);
        fewer.factor = -fewer.factor;
        fewer.power--;
        contract(powers, fewer, without_gluon(b, gluon), starts & ~(1U << gluon),
                 traceless & (traceless - 1));
    }
}

node_t colour_flow_product(program_t *program, node_t N, const coloured_t *colours, colour_flow_t a,
                           colour_flow_t b, particle_set_t pair) {
    flow_sum_t left, right;
    expand(&left, colours, a.links);
    expand(&right, colours, b.links);
    if (pair)
        correlate(&right, colours, set_first(pair), last_of(pair));
    /* Commutators are traceless by themselves. */
    const particle_set_t traceless = left.count > 1 ? 0 : colours->gluons;
    long powers[2 * MAX_POWER + 1] = {0};
    for (int i = 0; i < left.count; i++)
        for (int j = 0; j < right.count; j++)
            contract(powers + MAX_POWER, left.terms[i], right.terms[j],
                     colours->quarks | colours->gluons, traceless);
    node_t sum = node_integer(program, 0);
    for (int k = -MAX_POWER; k <= MAX_POWER; k++) {
        if (powers[MAX_POWER + k] == 0)
            continue;
        const node_t factor = node_fraction(program, powers[MAX_POWER + k], pair ? 2 : 1);
        sum = node_add(program, sum, node_mul(program, factor, node_pow(program, N, k)));
    }
    return sum;
}
