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
    /* For two faults in one process; choices that keep a hopeless search to seconds. */
    LIMITS_NARROWED_TO = 3,
    FIRST_CHANGES = 3,
};

/* From the smallest repairs to the largest. A rule or a formula that is wrong spoils several
 * lines at once, and is one fault. */
static void (*const stages[])(search_t *) = {
    search_one_factor,      search_near_variants, search_analogous_terms,   search_formulas,
    search_catalogue_terms, search_far_variants,  search_repeated_variants, search_many_factors,
};
enum { SMALL_STAGES = 3, ALL_STAGES = COUNT_OF(stages) };

static void run_stage(search_t *search, size_t stage) {
    if (stages[stage] == search_many_factors) {
        const int depth = search->points.depth;
        search_forget(search);
        search_measure(search, MANY_POINTS, depth);
    }
    search->allowance = search->points.work + REPAIR_WORK;
    stages[stage](search);
}

static search_t search_like(const search_t *model, const channel_t *channel, size_t wanted) {
    return (search_t){.channel = channel,
                      .referee = model->referee,
                      .settings = model->settings,
                      .wanted = wanted};
}

static void find(search_t *search, size_t stage_count, int round);

/* Puts the changes of `first` in front of a repair of the card that it left. */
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
static void continue_after(search_t *search, repair_t *first, size_t process, size_t stage_count,
                           int round) {
    repaired_t repaired = repaired_of(search->channel->card, first);
    problem_t ignored;
    channel_t *channel = repaired.card ? channel_compile(repaired.card, process, &ignored) : NULL;
    search_t rest = search_like(search, channel, 1);
    if (channel)
        find(&rest, stage_count, round + 1);
    if (rest.result.count) {
        join(rest.result.repairs, first);
        ARRAY_PUSH(search->result.repairs, search->result.count, rest.result.repairs[0]);
        rest.result.count = 0;
    }
    search->result.candidates += rest.result.candidates;
    search->result.exhausted |= rest.result.exhausted;
    repairs_clear(&rest.result);
    channel_free(channel);
    repaired_clear(&repaired);
}

static size_t process_of(const channel_t *channel) {
    size_t process = 0;
    while (channel->card->processes[process].line != channel->line)
        process++;
    return process;
}

/* A small change that mends one limit and spoils none that passed, and then one for the rest. */
static void try_two_faults(search_t *search, size_t limit_index, int round) {
    search_t narrow = search_like(search, search->channel, 0);
    narrow.gathering = true;
    search_measure(&narrow, FEW_POINTS, search->points.depth);
    search_narrow(&narrow, limit_index);
    for (size_t stage = 0; stage < SMALL_STAGES && !search->result.count; stage++) {
        size_t next = narrow.result.count;
        narrow.wanted = next + FIRST_CHANGES;
        run_stage(&narrow, stage);
        for (; next < narrow.result.count && !search->result.count; next++)
            continue_after(search, narrow.result.repairs + next, process_of(search->channel),
                           SMALL_STAGES, round);
    }
    search->result.candidates += narrow.result.candidates;
    repairs_clear(&narrow.result);
    search_forget(&narrow);
}

/* A collinear limit has the fewest terms, so it is the likeliest to show one fault alone. */
static void search_two_faults(search_t *search, int round) {
    size_t tried = 0, last = SIZE_MAX;
    for (size_t i = 0; i < search->failing && tried < LIMITS_NARROWED_TO && !search->result.count;
         i++) {
        const deep_point_t *point = search->points.points + search->order[i];
        if (point->limit.soft || point->limit_index == last)
            continue;
        last = point->limit_index;
        tried++;
        try_two_faults(search, last, round);
    }
}

static void find(search_t *search, size_t stage_count, int round) {
    search_measure(search, FEW_POINTS, FIRST_DEPTH);
    for (int depth = 2 * FIRST_DEPTH; !search->failing && depth <= LAST_DEPTH; depth *= 2) {
        search_forget(search);
        search_measure(search, FEW_POINTS, depth);
    }
    if (search->failing)
        search_name_suspects(search);
    for (size_t i = 0; i < stage_count && search->failing && !search->result.count; i++)
        run_stage(search, i);
    if (!search->result.count && search->partial.card && round < MAX_ROUNDS)
        continue_after(search, &search->partial, search->partial_process, stage_count, round);
    else if (!search->result.count && !search->result.objection && round == 1)
        search_two_faults(search, round);
    search_forget(search);
    repair_clear(&search->partial);
}

/* The corners refute most candidates. The referee has the last word. */
static settings_t corners_of(const settings_t *settings) {
    settings_t corners = *settings;
    corners.points = settings->points < CORNER_COUNT ? settings->points : CORNER_COUNT;
    corners.one_point = false;
    return corners;
}

repairs_t repairs_drop(const channel_t *channel, const referee_t *referee,
                       const settings_t *settings, int line) {
    const settings_t corners = corners_of(settings);
    search_t search = {.channel = channel, .referee = referee, .settings = &corners, .wanted = 1};
    for (size_t t = 0; t < channel->term_count; t++) {
        if (channel->terms[t].expr->line != line)
            continue;
        proposal_t proposal = {.card = channel->card};
        proposal_replace(&proposal, channel->terms[t].expr, CHANGE_DROP, "drop this term", NULL);
        search_submit(&search, &proposal);
    }
    repair_clear(&search.partial);
    return search.result;
}

repairs_t repairs_find(const channel_t *channel, const referee_t *referee,
                       const settings_t *settings, size_t wanted) {
    const settings_t corners = corners_of(settings);
    search_t search = {
        .channel = channel, .referee = referee, .settings = &corners, .wanted = wanted};
    find(&search, ALL_STAGES, 1);
    return search.result;
}

void repairs_clear(repairs_t *repairs) {
    for (size_t i = 0; i < repairs->count; i++)
        repair_clear(repairs->repairs + i);
    free(repairs->repairs);
    repair_clear(&repairs->refused);
    free(repairs->objection);
    *repairs = (repairs_t){0};
}
