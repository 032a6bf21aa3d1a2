#include "limits/kinematics/limit.h"

#include "core/base/memory.h"
#include "core/base/text.h"

typedef struct {
    const process_t *process;
    particle_set_t partons, outgoing; /* all of them, and those in the final state */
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
    return process->incoming == 2 &&
           (process_exchanged_boson(process) >= 0 || process->particles[set_first(resolved)]->mass);
}

static void offer(listing_t *listing, limit_t limit) {
    if (limit_leaves_a_process(&limit, listing->process))
        ARRAY_PUSH(listing->limits, listing->count, limit);
}

static bool can_be_soft(const listing_t *listing, particle_set_t set, int size) {
    return set_size(set) == size && !(set & ~listing->outgoing);
}

static bool can_be_collinear(const listing_t *listing, particle_set_t set, int size) {
    return set_size(set) == size && !(set & ~listing->partons) &&
           set_size(set & ~listing->outgoing) <= 1;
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
    const particle_set_t partons = process_partons(process);
    listing_t listing = {process, partons, partons & process_final_state(process), NULL, 0};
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
        append_set(&text, "collinear", limit->clusters[c]);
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
