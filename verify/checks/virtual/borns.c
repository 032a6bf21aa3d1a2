#include "verify/checks/virtual/borns.h"

#include "core/base/memory.h"
#include "core/physics/tree/diagrams.h"

#include <stdio.h>

typedef struct {
    const process_t *process;
    born_t *borns;
    size_t count;
} born_list_t;

static int count_between(const process_t *process, int least, int most) {
    int count = 0;
    for (int i = 0; i < process->count; i++)
        count +=
            abs(process->particles[i]->pdg) >= least && abs(process->particles[i]->pdg) <= most;
    return count;
}

/* Where a quark may couple to h, that coupling is fixed or runs, as the provider chooses. */
static void offer(born_list_t *list, born_t born, bool has_yukawa, const char *name) {
    snprintf(born.name.text, sizeof born.name.text, "%s", name);
    ARRAY_PUSH(list->borns, list->count, born);
    born.yukawas = has_yukawa ? count_between(list->process, PDG_HIGGS, PDG_HIGGS) : 0;
    snprintf(born.name.text, sizeof born.name.text, "%s%san MS-bar Yukawa coupling", name,
             *name ? " and " : "");
    if (born.yukawas)
        ARRAY_PUSH(list->borns, list->count, born);
}

static void offer_trees(born_list_t *list) {
    static const char *const names[] = {[TREE_LOWEST_ORDER] = "",
                                        [TREE_NO_HEAVY_TOP] =
                                            "the Born without the heavy-top coupling",
                                        [TREE_ELECTROWEAK] = "the electroweak Born"};
    tree_order_t last = {0};
    for (tree_kind_t kind = TREE_LOWEST_ORDER; kind <= TREE_ELECTROWEAK; kind++) {
        const process_t process =
            kind == TREE_LOWEST_ORDER ? *list->process : tree_with_yukawas(list->process);
        const tree_order_t order = tree_kind_order(kind, &process);
        if (!order.exists ||
            (last.exists && order.strong == last.strong && order.heavy_top == last.heavy_top))
            continue;
        offer(list,
              (born_t){BORN_TREE, kind, process, .strong = order.strong + 2 * order.heavy_top},
              !order.heavy_top && count_between(&process, PDG_BOTTOM - 1, PDG_TOP),
              list->count ? names[kind] : "");
        last = order;
    }
}

static void offer_singlets(born_list_t *list, const born_t *born) {
    text_t name = {0};
    text_append(&name, "the colour-singlet quark lines");
    for (int i = 0; i < list->process->count; i++)
        if (born->lines[i] && set_first(born->lines[i]) == i)
            text_append(&name, " %d-%d", i + 1, set_first(born->lines[i] & ~(1U << i)) + 1);
    offer(list, *born, false, text_take_short(&name).text);
}

/* A line keeps its flavour, or changes its charge by emitting a W. */
static void pair_quarks(born_list_t *list, born_t *born, particle_set_t quarks,
                        particle_set_t antiquarks) {
    if (!quarks) {
        offer_singlets(list, born);
        return;
    }
    const int i = set_first(quarks);
    for (particle_set_t rest = antiquarks; rest; rest &= rest - 1) {
        const int j = set_first(rest);
        const particle_t *a = process_outgoing(list->process, i),
                         *b = process_outgoing(list->process, j);
        if (a->pdg != -b->pdg && a->charge == -b->charge)
            continue;
        born->lines[i] = born->lines[j] = 1U << i | 1U << j;
        pair_quarks(list, born, quarks & ~(1U << i), antiquarks & ~(1U << j));
    }
}

/* Gluons alone meet a colourless particle through an effective vertex, with two powers of alpha_s,
 * or else through a loop. */
static int power_without_tree(const process_t *process) {
    const int coloured = set_size(coloured_all(process));
    return coloured_of(process).quarks || coloured == process->count ? coloured - 2 : coloured;
}

born_t *borns_of(size_t *count, const process_t *process, bool has_born) {
    born_list_t list = {.process = process};
    const coloured_t colours = coloured_of(process);
    const bool has_higgs = count_between(process, PDG_HIGGS, PDG_HIGGS);
    const bool too_large = process->count > TREE_MAX_PARTICLES;
    offer_trees(&list);
    const bool has_tree = list.count;
    if (!has_tree && has_born && (colours.quarks || has_higgs || too_large))
        offer(&list, (born_t){BORN_FOREIGN, .strong = power_without_tree(process)}, colours.quarks,
              "a Born that is not built in");
    if (set_size(colours.quarks) > 1 && !colours.gluons && has_born)
        pair_quarks(&list, &(born_t){.kind = BORN_SINGLETS}, colours.quarks, colours.antiquarks);
    const bool only_heavy_top = list.count == 1 && tree_order(process).heavy_top;
    if ((!has_tree && !(has_born && colours.quarks)) || (only_heavy_top && !has_born))
        offer(&list, (born_t){.kind = BORN_NONE}, false, "");
    *count = list.count;
    return list.borns;
}
