#include "limits/repair/repair.h"

#include "core/base/memory.h"
#include "limits/exact/routes.h"
#include "limits/repair/fit.h"
#include "limits/repair/search.h"

enum {
    FIRST_DEPTH = 160,
    LAST_DEPTH = 1280, /* for a fault too small to see at the first */
    FEW_POINTS = 2,    /* in each limit: one to fit a factor, and one to test it */
    MANY_POINTS = 6,   /* to fit many factors at once */
    MAX_ROUNDS = 4,    /* of faults that show in different processes */
};

/* From the smallest repairs to the largest. A rule or a formula that is wrong spoils several
 * lines at once, and is one fault. */
static void run_stages(search_t *search, int depth) {
    static void (*const stages[])(search_t *) = {
        search_one_factor,      search_near_variants, search_analogous_terms,   search_formulas,
        search_catalogue_terms, search_far_variants,  search_repeated_variants, search_many_factors,
    };
    for (size_t i = 0; i < COUNT_OF(stages) && !search->result.count; i++) {
        if (stages[i] == search_many_factors) {
            search_forget(search);
            search_measure(search, MANY_POINTS, depth);
        }
        search->allowance = search->points.work + REPAIR_WORK;
        stages[i](search);
    }
}

static repairs_t find(const channel_t *channel, const settings_t *settings, size_t wanted,
                      int round);

/* Puts `first` in front of a repair of the card that it left. */
static void join(repair_t *repair, repair_t *first) {
    for (size_t i = 0; i < repair->count; i++)
        ARRAY_PUSH(first->changes, first->count, repair->changes[i]);
    free(repair->changes);
    repair->changes = first->changes;
    repair->count = first->count;
    first->changes = NULL;
    first->count = 0;
}

/* Lines keep their numbers under a repair, so the next one can start from its text. */
static void continue_elsewhere(search_t *search, int round) {
    repaired_t repaired = repaired_of(search->channel->card, &search->partial);
    problem_t ignored;
    channel_t *channel =
        repaired.card ? channel_compile(repaired.card, search->partial_process, &ignored) : NULL;
    if (channel) {
        repairs_t rest = find(channel, search->settings, 1, round + 1);
        if (rest.count)
            join(rest.repairs, &search->partial);
        rest.candidates += search->result.candidates;
        rest.exhausted = rest.exhausted || search->result.exhausted;
        search->result = rest;
    }
    channel_free(channel);
    repaired_clear(&repaired);
}

static repairs_t find(const channel_t *channel, const settings_t *settings, size_t wanted,
                      int round) {
    search_t search = {.channel = channel, .settings = settings, .wanted = wanted};
    int depth = FIRST_DEPTH;
    search_measure(&search, FEW_POINTS, depth);
    while (!search.failing && depth < LAST_DEPTH) {
        search_forget(&search);
        depth *= 2;
        search_measure(&search, FEW_POINTS, depth);
    }
    if (search.failing)
        run_stages(&search, depth);
    search_forget(&search);
    if (!search.result.count && search.partial.card && round < MAX_ROUNDS)
        continue_elsewhere(&search, round);
    repair_clear(&search.partial);
    return search.result;
}

/* A repair is confirmed with the run's points, up to the default number. */
repairs_t repairs_find(const channel_t *channel, const settings_t *settings, size_t wanted) {
    settings_t confirming = *settings;
    confirming.points = settings->points < DEFAULT_POINTS ? settings->points : DEFAULT_POINTS;
    confirming.one_point = false;
    confirming = routes_settings(channel->card, &confirming);
    return find(channel, &confirming, wanted, 1);
}

void repairs_clear(repairs_t *repairs) {
    for (size_t i = 0; i < repairs->count; i++)
        repair_clear(repairs->repairs + i);
    free(repairs->repairs);
    *repairs = (repairs_t){0};
}
