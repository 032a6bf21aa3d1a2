#include "limits/kinematics/sector.h"

#include "core/base/memory.h"

typedef struct {
    const process_t *process;
    limit_t *sectors;
    size_t count;
} sector_list_t;

static void offer(sector_list_t *list, limit_t sector) {
    if (limit_leaves_a_process(&sector, list->process) &&
        limit_can_cluster(list->process, sector.clusters[0]) &&
        limit_can_cluster(list->process, sector.clusters[1]))
        ARRAY_PUSH(list->sectors, list->count, sector);
}

/* The first soft parton goes along `a`, and the second along `b`. */
static void offer_double(sector_list_t *list, particle_set_t soft, particle_set_t a,
                         particle_set_t b) {
    const particle_set_t first = 1U << set_first(soft);
    if (a != b) {
        offer(list, (limit_t){soft, {a | first, b | (soft & ~first)}, .rates = RATES_OPEN});
        return;
    }
    offer(list, (limit_t){soft, {a | soft}, .rates = RATES_OPEN});
    offer(list, (limit_t){soft, {a | soft}, .rates = RATES_NESTED});
}

limit_t *sectors_of(size_t *count, const process_t *process, int unresolved) {
    const particle_set_t partons = process_light(process);
    sector_list_t list = {.process = process};
    for (particle_set_t soft = 1; soft <= partons; soft++) {
        if (set_size(soft) != unresolved || (soft & ~limit_soft_candidates(process)))
            continue;
        for (particle_set_t a = partons & ~soft; a; a &= a - 1) {
            if (unresolved == 1)
                offer(&list, (limit_t){soft, {soft | 1U << set_first(a)}, .rates = RATES_OPEN});
            for (particle_set_t b = partons & ~soft; unresolved == 2 && b; b &= b - 1)
                offer_double(&list, soft, 1U << set_first(a), 1U << set_first(b));
        }
    }
    *count = list.count;
    return list.sectors;
}

limit_t sector_at(const process_t *process, int unresolved, size_t index) {
    size_t count = 0;
    limit_t *sectors = sectors_of(&count, process, unresolved);
    const limit_t sector = index < count ? sectors[index] : (limit_t){0};
    free(sectors);
    return sector;
}

limit_t *sectors_left_out(size_t *count, const process_t *process, int unresolved) {
    const limit_t pair = {.soft = process_light(process)};
    limit_t *limits = NULL;
    *count = 0;
    if (unresolved == 2 && set_size(pair.soft) == 2 &&
        pair.soft == limit_soft_candidates(process) && process_radiators(process) != pair.soft &&
        limit_leaves_a_process(&pair, process))
        ARRAY_PUSH(limits, *count, pair);
    return limits;
}

/* E dE theta d theta for each parton. The outer angle of a nested sector scales both angles. */
int sector_measure(const limit_t *sector, int variable) {
    return sector->rates == RATES_NESTED && variable == 1 ? 4 : 2;
}

int sector_threshold(const limit_t *sector, const rates_t *rates) {
    int threshold = 0;
    for (int v = 0; v < sector_variables(sector); v++)
        threshold += sector_measure(sector, v) * rates->of[v];
    return threshold;
}

static int parton_of(const limit_t *sector, int variable) {
    return set_first(variable < 2 ? sector->soft : sector->soft & (sector->soft - 1));
}

particle_set_t sector_cluster(const limit_t *sector, int angle) {
    if (sector->rates == RATES_NESTED)
        return angle == 1 ? sector->clusters[0] : sector->soft;
    const int parton = parton_of(sector, angle);
    const particle_set_t cluster = sector->clusters[set_has(sector->clusters[0], parton) ? 0 : 1];
    return (cluster & ~sector->soft) | 1U << parton;
}

static bool comes_from_gluon(const process_t *process, particle_set_t partons) {
    const particle_t *parent = process_parent(process, partons);
    return parent && particle_is_gluon(parent);
}

bool sector_has_spin(const limit_t *sector, const process_t *process) {
    bool spin = comes_from_gluon(process, sector->clusters[0]);
    for (int angle = 1; angle < sector_variables(sector); angle += 2)
        spin = spin || comes_from_gluon(process, sector_cluster(sector, angle));
    return spin;
}

static void append_angle(text_t *text, particle_set_t cluster) {
    text_append(text, "theta(%d", set_first(cluster) + 1);
    for (cluster &= cluster - 1; cluster; cluster &= cluster - 1)
        text_append(text, ",%d", set_first(cluster) + 1);
    text_append(text, ")");
}

short_text_t sector_variable_name(const limit_t *sector, int variable) {
    text_t text = {0};
    if (variable % 2 == 0)
        text_append(&text, "E%d", parton_of(sector, variable) + 1);
    else
        append_angle(&text, sector_cluster(sector, variable));
    return text_take_short(&text);
}

short_text_t sector_rates_text(const limit_t *sector, const rates_t *rates) {
    text_t text = {0};
    for (int v = 0; v < sector_variables(sector); v++) {
        const int rate =
            rates->of[v] + (sector->rates == RATES_NESTED && v == 3 ? rates->of[1] : 0);
        if (rate)
            text_append(&text, "%s%s ~ lambda", text.length ? ", " : "",
                        sector_variable_name(sector, v).text);
        if (rate > 1)
            text_append(&text, "^%d", rate);
    }
    return text_take_short(&text);
}
