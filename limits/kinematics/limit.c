#include "limits/kinematics/limit.h"

#include "core/base/memory.h"
#include "core/base/text.h"

typedef struct {
    const process_t *process;
    particle_set_t partons, outgoing; /* all that is light, and the final state */
    limit_t *limits;
    size_t count;
} listing_t;

particle_set_t limit_resolved(const limit_t *limit, const process_t *process) {
    particle_set_t resolved = ~limit->soft;
    for (int c = 0; c < MAX_CLUSTERS && limit->clusters[c]; c++)
        resolved &= ~limit->clusters[c] | 1U << set_first(limit->clusters[c] & ~limit->soft);
    return resolved & process_final_state(process);
}

bool limit_leaves_a_process(const limit_t *limit, const process_t *process) {
    const particle_set_t resolved = limit_resolved(limit, process);
    if (set_size(resolved) != 1)
        return resolved != 0;
    return process->incoming == 2 && (process_exchanged_boson(process) >= 0 ||
                                      process_mass(process, set_first(resolved)) > 0);
}

particle_set_t limit_soft_candidates(const process_t *process) {
    return (process_partons(process) | (process->qed ? process_photons(process) : 0)) &
           process_final_state(process);
}

static bool can_pair(const process_t *process, int i, int j) {
    const particle_set_t pair = 1U << i | 1U << j;
    if (i == j || pair & ~process_light(process))
        return false;
    if (pair & process_photons(process))
        return process->particles[i]->charge || process->particles[j]->charge;
    return !(pair & ~process_partons(process)) ||
           process_outgoing(process, i)->pdg == -process_outgoing(process, j)->pdg;
}

bool limit_can_cluster(const process_t *process, particle_set_t set) {
    particle_set_t paired = 0;
    for (particle_set_t a = set; a; a &= a - 1)
        for (particle_set_t b = set; b; b &= b - 1)
            paired |= can_pair(process, set_first(a), set_first(b)) ? 1U << set_first(a) : 0;
    return paired == set;
}

static void offer(listing_t *listing, limit_t limit) {
    if (limit_leaves_a_process(&limit, listing->process))
        ARRAY_PUSH(listing->limits, listing->count, limit);
}

static bool can_be_soft(const listing_t *listing, particle_set_t set, int size) {
    return set_size(set) == size && !(set & ~limit_soft_candidates(listing->process));
}

static bool can_be_collinear(const listing_t *listing, particle_set_t set, int size) {
    return set_size(set) == size && set_size(set & ~listing->outgoing) <= 1 &&
           limit_can_cluster(listing->process, set);
}

/* All limits with this many soft partons, and one cluster of this size or none. */
static void list_kind(listing_t *listing, int soft_size, int cluster_size, bool overlapping) {
    for (particle_set_t soft = 0; soft <= listing->partons; soft++) {
        if (!can_be_soft(listing, soft, soft_size))
            continue;
        for (particle_set_t cluster = 0; cluster <= listing->partons; cluster++)
            if (can_be_collinear(listing, cluster, cluster_size) &&
                ((soft & cluster) != 0) == overlapping)
                offer(listing, (limit_t){.soft = soft, .clusters = {cluster}});
    }
}

static void list_double_collinear(listing_t *listing) {
    for (particle_set_t a = 0; a <= listing->partons; a++) {
        if (!can_be_collinear(listing, a, 2))
            continue;
        for (particle_set_t b = 0; b <= listing->partons; b++)
            if (can_be_collinear(listing, b, 2) && !(a & b) && set_first(a) < set_first(b))
                offer(listing, (limit_t){.clusters = {a, b}});
    }
}

limit_t *limits_of(size_t *count, const process_t *process, int unresolved) {
    listing_t listing = {process, process_light(process), process_final_state(process), NULL, 0};
    list_kind(&listing, 1, 0, false);
    list_kind(&listing, 0, 2, false);
    list_kind(&listing, 1, 2, true);
    if (unresolved == 2) {
        list_kind(&listing, 2, 0, false);
        list_kind(&listing, 0, 3, false);
        list_kind(&listing, 1, 2, false);
        list_double_collinear(&listing);
    }
    *count = listing.count;
    return listing.limits;
}

limit_t *limits_left_out(size_t *count, const process_t *process, int unresolved) {
    const particle_set_t photons = process->qed ? 0 : process_photons(process);
    process_t with_qed = *process;
    with_qed.qed = true;
    size_t all = 0;
    limit_t *limits = photons ? limits_of(&all, &with_qed, unresolved) : NULL;
    *count = 0;
    for (size_t i = 0; i < all; i++)
        if ((limits[i].soft | limits[i].clusters[0] | limits[i].clusters[1]) & photons)
            limits[(*count)++] = limits[i];
    return limits;
}

bool limits_miss_the_emission(const process_t *process, int unresolved) {
    size_t count = 0;
    free(limits_left_out(&count, process, unresolved));
    return count && set_size(process_radiators(process)) < 3;
}

limit_t *limits_quasi_collinear(size_t *count, const process_t *process) {
    const particle_set_t outgoing = process_radiators(process) & process_final_state(process);
    limit_t *limits = NULL;
    *count = 0;
    for (particle_set_t heavy = outgoing & process_heavy(process); heavy; heavy &= heavy - 1) {
        const int i = set_first(heavy), pdg = process->particles[i]->pdg;
        for (particle_set_t rest = outgoing; rest; rest &= rest - 1) {
            const int j = set_first(rest), other = process->particles[j]->pdg;
            const limit_t limit = {.clusters = {1U << i | 1U << j}, .quasi = true};
            if ((other == PDG_PHOTON || (other == PDG_GLUON && abs(pdg) <= PDG_TOP)) &&
                set_size(limit_resolved(&limit, process)) > 1)
                ARRAY_PUSH(limits, *count, limit);
        }
    }
    return limits;
}

bool limits_can_be_quasi_collinear(const process_t *process, problem_t *problem) {
    size_t count = 0;
    free(limits_quasi_collinear(&count, process));
    const int fixed = process->incoming == 1 ? 0 : process_exchanged_boson(process);
    if (fixed >= 0 && process->particles[fixed]->pdg != PDG_PHOTON)
        return FAIL(problem,
                    "a quasi-collinear limit raises the energy, which an incoming %s "
                    "fixes; write the whole collision",
                    process->particles[fixed]->name);
    return count ||
           FAIL(problem, "this process has no quasi-collinear limit: no outgoing particle "
                         "with a --mass can emit one of its gluons, or with --qed photons");
}

limit_t limit_at(const process_t *process, int unresolved, size_t index) {
    size_t count = 0;
    limit_t *limits = limits_of(&count, process, unresolved);
    const limit_t limit = index < count ? limits[index] : (limit_t){0};
    free(limits);
    return limit;
}

static void append_set(text_t *text, const char *word, particle_set_t set) {
    if (set)
        text_append(text, "%s%s", text->length ? "-" : "", word);
    for (int i = 0; i < PROCESS_MAX_PARTICLES; i++)
        if (set_has(set, i))
            text_append(text, "-%d", i + 1);
}

short_text_t limit_name(const limit_t *limit) {
    text_t text = {0};
    append_set(&text, "soft", limit->soft);
    for (int c = 0; c < MAX_CLUSTERS; c++)
        append_set(&text, limit->quasi ? "quasi-collinear" : "collinear", limit->clusters[c]);
    text_append(&text, "%s", limit->rates == RATES_NESTED ? "-nested" : "");
    return text_take_short(&text);
}

/* E dE for each soft parton, and theta d theta for each angle in a cluster. */
int limit_threshold(const limit_t *limit) {
    int small = set_size(limit->soft) * (limit->softer ? 2 : 1);
    for (int c = 0; c < MAX_CLUSTERS && limit->clusters[c]; c++)
        small += set_size(limit->clusters[c]) - 1;
    return 2 * small;
}

bool limit_is_averaged(const limit_t *limit, const process_t *process, int cluster) {
    const particle_set_t members = limit->clusters[cluster];
    const particle_t *parent = process_parent(process, members);
    return limit_can_turn(limit, cluster) && parent && particle_is_gluon(parent);
}
