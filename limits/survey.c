#include "limits/survey.h"

#include "core/base/memory.h"
#include "limits/sweep/screen.h"

#include <math.h>

/* Blocks of points that run at once. GCC's OpenMP runs many more tasks than this in one thread. */
enum { MAX_ROUND = 64 };

typedef struct {
    const approach_t *approach;
    const survey_plan_t *plan;
    batch_t *batch;
} sweep_t;

static bool is_worse(const suspect_t *a, const suspect_t *b) {
    if (a->verdict != b->verdict)
        return verdict_both(a->verdict, b->verdict) == a->verdict;
    return a->mismatch > b->mismatch || (isnan(b->mismatch) && !isnan(a->mismatch));
}

static void rank(survey_t *survey, suspect_t suspect) {
    size_t place = survey->worst_count;
    for (; place > 0 && is_worse(&suspect, survey->worst + place - 1); place--)
        if (place < SURVEY_WORST)
            survey->worst[place] = survey->worst[place - 1];
    if (place < SURVEY_WORST)
        survey->worst[place] = suspect;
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

static void scan_deeply(survey_t *survey, suspect_t *suspect, scanner_t *scanner,
                        const point_t *point, int depth) {
    const scan_t scan = scanner_scan(scanner, point, depth);
    offer(survey, suspect->index, point, &scan);
    survey->deep++;
    survey->failed += scan.verdict == VERDICT_FAIL;
    survey->undecided += scan.verdict == VERDICT_INCONCLUSIVE;
    suspect->verdict = scan.verdict;
    suspect->remainder_power = scan.status == RUN_OK ? scan.remainder_power : NAN;
}

/* Returns how many it could draw. */
static size_t draw(point_t *points, const sweep_t *sweep, long first, size_t count) {
    sampler_t sampler;
    sampler_init(&sampler, &sweep->approach->trajectory, sweep->plan->seed, sweep->plan->stream);
    size_t drawn = 0;
    while (drawn < count && sampler_draw(points + drawn, &sampler, first + (long)drawn))
        drawn++;
    sampler_clear(&sampler);
    return drawn;
}

/* Points from `first` up to `end`. Those before `deep_end` get the deep scan in any case, and so
 * do the first SURVEY_ENOUGH if a corner does not pass: the screen may be blind to its fault. */
static survey_t survey_block(const sweep_t *sweep, long first, long end, long deep_end) {
    const size_t wanted = (size_t)(end - first);
    point_t *points = memory_resize(NULL, wanted, sizeof *points);
    screened_t *screened = NEW(screened_t, wanted);
    const size_t count = draw(points, sweep, first, wanted);
    screen_points(screened, sweep->approach, sweep->batch, points, count);
    survey_t survey = {0};
    scanner_t scanner = {0};
    for (size_t k = 0; k < count && !is_over(&survey); k++) {
        suspect_t suspect = {first + (long)k, VERDICT_PASS, NAN, screened[k].mismatch};
        if (suspect.index < deep_end || !screened[k].cleared) {
            if (survey.deep == 0)
                scanner_init(&scanner, sweep->approach, sweep->plan->digits);
            scan_deeply(&survey, &suspect, &scanner, points + k, sweep->plan->depth);
        }
        if (suspect.index < CORNER_COUNT && suspect.verdict != VERDICT_PASS)
            deep_end = deep_end > SURVEY_ENOUGH ? deep_end : SURVEY_ENOUGH;
        rank(&survey, suspect);
        survey.points++;
    }
    survey.unreachable = count < wanted;
    if (survey.deep > 0)
        scanner_clear(&scanner);
    free(screened);
    free(points);
    return survey;
}

/* The blocks are merged in their order, and those after the end of the survey are dropped. */
static void survey_round(survey_t *survey, const sweep_t *sweep, long first, long blocks) {
    const long points = sweep->plan->points;
    const long deep_end = sweep->plan->digits > SCREEN_DIGITS ? points : CORNER_COUNT;
    survey_t *parts = NEW(survey_t, (size_t)blocks);
#pragma omp taskloop grainsize(1) if (blocks > 1)
    for (long b = 0; b < blocks; b++) {
        const long begin = first + b * CLOUD_POINTS, end = begin + CLOUD_POINTS;
        parts[b] = survey_block(sweep, begin, end < points ? end : points, deep_end);
    }
    for (long b = 0; b < blocks && !is_over(survey); b++)
        merge(survey, parts + b);
    free(parts);
}

static survey_t finish(survey_t survey, const sweep_t *sweep) {
    if (survey.unreachable)
        survey.verdict = verdict_both(survey.verdict, VERDICT_INCONCLUSIVE);
    batch_free(sweep->batch);
    return survey;
}

/* The rounds start small, so that little is wasted on a limit that fails. */
survey_t survey_run(const approach_t *approach, const survey_plan_t *plan) {
    const sweep_t sweep = {approach, plan, cloud_batch(approach, plan->points)};
    survey_t survey = {.verdict = VERDICT_INCONCLUSIVE};
    long first = 0, round = 1;
    while (first < plan->points && !is_over(&survey)) {
        const long left = (plan->points - first + CLOUD_POINTS - 1) / CLOUD_POINTS;
        survey_round(&survey, &sweep, first, left < round ? left : round);
        first += round * CLOUD_POINTS;
        round = round < MAX_ROUND ? 4 * round : MAX_ROUND;
    }
    return finish(survey, &sweep);
}

survey_t survey_point(const approach_t *approach, const survey_plan_t *plan, long index) {
    const sweep_t sweep = {approach, plan, cloud_batch(approach, 1)};
    return finish(survey_block(&sweep, index, index + 1, index + 1), &sweep);
}
