#include "core/physics/process/orders.h"

#include "core/base/memory.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t"

typedef struct {
    int qcd, qed, hig;
} powers_t;

/* Each order as a sum of the powers. HIG and HIW are the effective vertices of the heft model. */
static const struct {
    const char *name;
    powers_t weights;
} ORDERS[] = {{"QCD", {1, 0, 0}},
              {"QED", {0, 1, 0}},
              {"HIG", {0, 0, 1}},
              {"HIW", {0, 0, 0}},
              {"WEIGHTED", {1, 2, 2}}};

/* An electroweak boson in place of a gluon between two quark lines. */
static const powers_t NEXT_ORDER = {.qcd = -2, .qed = 2};

/* How many of this particle a process has, if all are taken as outgoing. */
static int count_of(const process_t *process, int pdg) {
    int count = 0;
    for (int i = 0; i < process->count; i++)
        count += process_outgoing(process, i)->pdg == pdg;
    return count;
}

static int at_least_zero(int n) {
    return n > 0 ? n : 0;
}

/* Gluons join the quark lines, but for each line that changes its charge and finds no W or pair of
 * leptons to take it: that one exchanges a W with another line. */
static int gluons_between_lines(const process_t *process) {
    int lines = 0, charged = -count_of(process, -PDG_W);
    for (int quark = PDG_DOWN; quark <= PDG_TOP; quark++)
        lines += count_of(process, quark);
    for (int up = PDG_UP; up <= PDG_TOP; up += 2) {
        const int lepton = PDG_ELECTRON + up - PDG_UP;
        const int leptons = count_of(process, lepton), neutrinos = count_of(process, -lepton - 1);
        charged += at_least_zero(count_of(process, up) - count_of(process, -up));
        charged -= leptons < neutrinos ? leptons : neutrinos;
    }
    return at_least_zero(lines - 1 - at_least_zero(charged));
}

static int quark_count(const process_t *process) {
    int quarks = 0;
    for (int i = 0; i < process->count; i++)
        quarks += abs(process->particles[i]->pdg) <= PDG_TOP;
    return quarks;
}

/* A tree has n - 2 powers. An h among partons alone couples to gluons, unless a W joins them. */
static powers_t lowest_order(const process_t *process) {
    const int quarks = quark_count(process), gluons = count_of(process, PDG_GLUON);
    const int qcd = quarks ? gluons + 2 * gluons_between_lines(process) : at_least_zero(gluons - 2);
    const int hig = process_has_lone_higgs(process) && qcd == process->count - 3;
    return (powers_t){qcd, process->count - 2 - qcd - hig, hig};
}

static long weigh(powers_t weights, powers_t powers) {
    return weights.qcd * powers.qcd + weights.qed * powers.qed + weights.hig * powers.hig;
}

static bool take(const char **text, const char *part) {
    *text += strspn(*text, BLANKS);
    const bool found = text_starts_with(*text, part);
    *text += found ? strlen(part) : 0;
    return found;
}

typedef enum { RELATION_EQUAL, RELATION_AT_MOST, RELATION_ABOVE, RELATION_NONE } relation_t;

static relation_t take_relation(const char **text) {
    if (take(text, "=="))
        return RELATION_EQUAL;
    if (take(text, "<=") || take(text, "="))
        return RELATION_AT_MOST;
    return take(text, ">") ? RELATION_ABOVE : RELATION_NONE;
}

static bool holds(long power, relation_t relation, long bound) {
    if (relation == RELATION_EQUAL)
        return power == bound;
    return relation == RELATION_AT_MOST ? power <= bound : power > bound;
}

static const powers_t *find_order(const char *name, size_t length) {
    for (size_t i = 0; i < COUNT_OF(ORDERS); i++)
        if (strlen(ORDERS[i].name) == length && strncasecmp(name, ORDERS[i].name, length) == 0)
            return &ORDERS[i].weights;
    return NULL;
}

bool orders_read(orders_t *orders, const char **text, const process_t *process,
                 problem_t *problem) {
    const char *start = *text;
    const size_t length = strcspn(start, BLANKS "^<=>");
    const powers_t *weights = find_order(start, length);
    if (!weights)
        return FAIL(problem,
                    "'%.*s' is no coupling order: those are QCD, QED, HIG, HIW and WEIGHTED; a "
                    "parameter goes outside the quotes",
                    length < 40 ? (int)length : 40, start);
    *text += length;
    const bool squared = take(text, "^2");
    const relation_t relation = take_relation(text);
    *text += strspn(*text, BLANKS);
    if (relation == RELATION_NONE || !isdigit((unsigned char)**text))
        return FAIL(problem, "write a coupling order like QED=1, QED<=1, QED==1 or QED^2==2");
    char *end = NULL;
    const long bound = strtol(*text, &end, 10);
    *text = end;
    const powers_t lowest = lowest_order(process);
    const long power = (squared ? 2 : 1) * weigh(*weights, lowest);
    orders->given = true;
    orders->exclude_higher |= !holds(power + weigh(*weights, NEXT_ORDER), relation, bound);
    return holds(power, relation, bound) ||
           FAIL(problem,
                "the coupling order '%.*s' excludes the lowest order, QCD=%d QED=%d%s, and no "
                "other is supported",
                end - start < 40 ? (int)(end - start) : 40, start, lowest.qcd, lowest.qed,
                lowest.hig ? " HIG=1" : "");
}

bool orders_finish(const orders_t *orders, const process_t *process, problem_t *problem) {
    return !orders->given || orders->exclude_higher || gluons_between_lines(process) == 0 ||
           FAIL(problem,
                "these coupling orders let in electroweak bosons between the quark lines, but only "
                "the lowest order is supported; write QED=%d",
                lowest_order(process).qed);
}
