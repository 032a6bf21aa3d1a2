#include "limits/exact/survey.h"

#include "core/base/memory.h"
#include "limits/exact/screen.h"

#include <math.h>
#include <omp.h>

/* Blocks of points that run at once. GCC's OpenMP runs many more tasks than this in one thread. */
enum { MAX_ROUND = 64 };

/* One thread's storage, kept from block to block: fresh pages would cost as much as the sums. */
typedef struct {
    sampler_t sampler;
    scanner_t scanner;
    screen_t *screen;
    point_t *points; /* NULL until the thread joins in */
} workspace_t;

typedef struct {
    const approach_t *approach;
    const settings_t *settings;
    const char *stream;
    batch_t *batch;
    size_t capacity;         /* of a block */
    workspace_t *workspaces; /* one for each thread of the team */
} sweep_t;

static sweep_t sweep_begin(const approach_t *approach, const settings_t *settings,
                           const char *stream) {
    const long points = settings->one_point ? 1 : settings->points;
    return (sweep_t){approach,
                     settings,
                     stream,
                     block_batch(approach, points),
                     points > 0 && points < BLOCK_POINTS ? (size_t)points : BLOCK_POINTS,
                     NEW(workspace_t, (size_t)omp_get_num_threads())};
}

static workspace_t *own_workspace(const sweep_t *sweep) {
    workspace_t *workspace = sweep->workspaces + omp_get_thread_num();
    if (!workspace->points) {
        const settings_t *settings = sweep->settings;
        sampler_init(&workspace->sampler, &sweep->approach->trajectory, settings->seed,
                     sweep->stream);
        scanner_init(&workspace->scanner, sweep->approach, settings->digits);
        workspace->screen = screen_new(sweep->approach, sweep->batch, sweep->capacity);
        workspace->points = NEW(point_t, sweep->capacity);
    }
    return workspace;
}

static survey_t sweep_end(const sweep_t *sweep, survey_t survey) {
    for (workspace_t *workspace = sweep->workspaces;
         workspace < sweep->workspaces + omp_get_num_threads(); workspace++) {
        if (!workspace->points)
            continue;
        sampler_clear(&workspace->sampler);
        scanner_clear(&workspace->scanner);
        screen_free(workspace->screen);
        free(workspace->points);
    }
    free(sweep->workspaces);
    batch_free(sweep->batch);
    if (survey.unreachable)
        survey.verdict = verdict_both(survey.verdict, VERDICT_INCONCLUSIVE);
    return survey;
}

static bool is_worse(const scanned_point_t *a, const scanned_point_t *b) {
    if (a->verdict != b->verdict)
        return verdict_both(a->verdict, b->verdict) == a->verdict;
    return a->mismatch > b->mismatch || (isnan(b->mismatch) && !isnan(a->mismatch));
}

static void rank(survey_t *survey, scanned_point_t scanned) {
    size_t place = survey->worst_count;
    for (; place > 0 && is_worse(&scanned, survey->worst + place - 1); place--)
        if (place < SURVEY_WORST)
            survey->worst[place] = survey->worst[place - 1];
    if (place < SURVEY_WORST)
        survey->worst[place] = scanned;
    survey->worst_count += survey->worst_count < SURVEY_WORST;
}

/* Makes this the point that the survey shows, if it is the first or changes the verdict. */
static void offer(survey_t *survey, long index, const point_t *point, const scan_t *scan) {
    if (survey->deep > 0 && verdict_both(survey->verdict, scan->verdict) == survey->verdict)
        return;
    survey->verdict = scan->verdict;
    survey->index = index;
    survey->point = *point;
    survey->scan = *scan;
}

/* `later` is of the points that follow those of `survey`. */
static void merge(survey_t *survey, const survey_t *later) {
    if (later->deep > 0)
        offer(survey, later->index, &later->point, &later->scan);
    survey->unreachable = later->unreachable;
    survey->points += later->points;
    survey->failed += later->failed;
    survey->undecided += later->undecided;
    survey->deep += later->deep;
    for (size_t i = 0; i < later->worst_count; i++)
        rank(survey, later->worst[i]);
}

static bool is_over(const survey_t *survey) {
    return survey->unreachable || survey->failed + survey->undecided >= SURVEY_ENOUGH;
}

static void scan_deeply(survey_t *survey, scanned_point_t *scanned, scanner_t *scanner,
                        const point_t *point, int depth) {
    const scan_t scan = scanner_scan(scanner, point, depth);
    if (scan.empty && scanned->index != CORNER_CENTRAL) /* the card has cuts */
        return;
    offer(survey, scanned->index, point, &scan);
    survey->deep++;
    survey->failed += scan.verdict == VERDICT_FAIL;
    survey->undecided += scan.verdict == VERDICT_INCONCLUSIVE;
    scanned->verdict = scan.verdict;
    scanned->remainder_power = scan.status == RUN_OK ? scan.remainder_power : NAN;
}

/* Points from `first` up to `end`. Those before `deep_end` get the deep scan in any case, and so
 * do the first SURVEY_ENOUGH if a corner does not pass: the screen may be blind to its fault. */
static survey_t survey_block(const sweep_t *sweep, long first, long end, long deep_end) {
    workspace_t *workspace = own_workspace(sweep);
    const size_t wanted = (size_t)(end - first);
    size_t count = 0;
    while (count < wanted &&
           sampler_draw(workspace->points + count, &workspace->sampler, first + (long)count))
        count++;
    const screened_t *screened = screen_points(workspace->screen, workspace->points, count);
    survey_t survey = {0};
    for (size_t k = 0; k < count && !is_over(&survey); k++) {
        scanned_point_t scanned = {first + (long)k, VERDICT_PASS, NAN, screened[k].mismatch};
        if (scanned.index < deep_end || !screened[k].cleared)
            scan_deeply(&survey, &scanned, &workspace->scanner, workspace->points + k,
                        sweep->settings->depth);
        if (scanned.index < CORNER_COUNT && scanned.verdict != VERDICT_PASS)
            deep_end = deep_end > SURVEY_ENOUGH ? deep_end : SURVEY_ENOUGH;
        rank(&survey, scanned);
        survey.points++;
    }
    survey.unreachable = count < wanted;
    return survey;
}

/* The blocks are merged in their order, and those after the end of the survey are dropped. */
static void survey_round(survey_t *survey, const sweep_t *sweep, long first, long blocks) {
    const long points = sweep->settings->points;
    const long deep_end = sweep->settings->digits > SCREEN_DIGITS ? points : CORNER_COUNT;
    survey_t *parts = NEW(survey_t, (size_t)blocks);
    for (long b = 0; b < blocks; b++) {
        const long begin = first + b * BLOCK_POINTS, end = begin + BLOCK_POINTS;
#pragma omp task if (blocks > 1)
        parts[b] = survey_block(sweep, begin, end < points ? end : points, deep_end);
    }
#pragma omp taskwait
    for (long b = 0; b < blocks && !is_over(survey); b++)
        merge(survey, parts + b);
    free(parts);
}

/* The rounds start small, so that little is wasted on a limit that fails. */
survey_t survey_run(const approach_t *approach, const settings_t *settings, const char *stream) {
    const sweep_t sweep = sweep_begin(approach, settings, stream);
    if (settings->one_point) {
        const long end = settings->point + 1;
        return sweep_end(&sweep, survey_block(&sweep, settings->point, end, end));
    }
    survey_t survey = {.verdict = VERDICT_INCONCLUSIVE};
    long first = 0, round = 1;
    while (first < settings->points && !is_over(&survey)) {
        const long left = (settings->points - first + BLOCK_POINTS - 1) / BLOCK_POINTS;
        survey_round(&survey, &sweep, first, left < round ? left : round);
        first += round * BLOCK_POINTS;
        round = round < MAX_ROUND ? 4 * round : MAX_ROUND;
    }
    return sweep_end(&sweep, survey);
}
