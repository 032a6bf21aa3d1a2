#include "core/base/memory.h"
#include "limits/exact/screen.h"
#include "limits/exact/survey.h"
#include "tests/support/suite.h"

typedef struct {
    card_t *card;
    channel_t *channel;
    approach_t approach;
} case_t;

/* Drell-Yan, with its one term times `factor`. */
static void case_init(case_t *c, const char *factor, const char *limit) {
    char *text =
        text_format("process u u~ > z g\n"
                    "real ii.A_qqb_g(s(1,2), s(1,4), s(2,4))*(%s)\n"
                    "term ii.A_qqb_g(1,2;4)\n"
                    "x = -(s(1,4) + s(2,4))/s(1,2)\n"
                    "window(v, low, high) = sqrt(w^2) + w where w = (v - low)*(high - v)\n",
                    factor);
    problem_t problem;
    c->card = card_parse(test_formulas(), "test.card", text, &problem);
    free(text);
    c->channel = c->card ? channel_compile(c->card, 0, &problem) : NULL;
    if (!c->channel)
        fprintf(stderr, "%s\n", problem.message);
    REQUIRE(c->channel);
    size_t count, found = 0;
    limit_t *limits = limits_of(&count, &c->channel->process, 1);
    for (size_t i = 0; i < count; i++) {
        found = text_equal(limit_name(limits + i).text, limit) ? i : found;
    }
    approach_init(&c->approach, c->channel, limits + found, false);
    free(limits);
}

static void case_clear(case_t *c) {
    approach_clear(&c->approach);
    channel_free(c->channel);
    card_free(c->card);
}

static survey_t survey_of(const char *factor, const char *limit, long points, long digits) {
    case_t c;
    case_init(&c, factor, limit);
    const survey_t survey = survey_run(
        &c.approach, &(settings_t){.seed = 1, .points = points, .digits = digits, .depth = 30},
        "test");
    case_clear(&c);
    return survey;
}

static void a_right_card_needs_few_deep_scans(void) {
    static const char *const limits[] = {"soft-4", "collinear-1-4", "soft-4-collinear-2-4"};
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        const survey_t survey = survey_of("1 + s(1,4)*s(2,4)/s(1,2)^2", limits[i], 3000, 0);
        CU_ASSERT(survey.verdict == VERDICT_PASS && survey.points == 3000);
        CU_ASSERT(survey.deep >= CORNER_COUNT && survey.deep < 30);
        CU_ASSERT(survey.worst_count == SURVEY_WORST);
        CU_ASSERT(survey.worst[0].mismatch >= survey.worst[1].mismatch &&
                  survey.worst[1].mismatch >= survey.worst[2].mismatch);
    }
}

/* The fault is there only for 0.4 < x < 0.402, where it is at most 2e-6 times `size`. */
static void a_fault_in_a_narrow_window_is_found_as_by_the_deep_scan(void) {
    static const char *const sizes[] = {"1e6", "1", "1e-3"};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        char *factor = text_format("1 + %s*window(x, 0.4, 0.402)", sizes[i]);
        const survey_t screened = survey_of(factor, "collinear-1-4", 3000, 0);
        const survey_t deep = survey_of(factor, "collinear-1-4", 3000, SCREEN_DIGITS + 1);
        CU_ASSERT(screened.verdict == VERDICT_FAIL && screened.index >= CORNER_COUNT);
        CU_ASSERT(screened.failed == deep.failed && screened.index == deep.index);
        CU_ASSERT(deep.deep == 3000 && screened.deep < 50);
        CU_ASSERT(screened.worst[0].verdict == VERDICT_FAIL);
        free(factor);
    }
}

static void a_worst_point_replays_alone(void) {
    case_t c;
    case_init(&c, "1 + window(x, 0.4, 0.41)", "collinear-1-4");
    settings_t settings = {.seed = 1, .points = 2000, .depth = 30};
    const scanned_point_t worst = survey_run(&c.approach, &settings, "test").worst[0];
    settings.one_point = true;
    settings.point = worst.index;
    const survey_t alone = survey_run(&c.approach, &settings, "test");
    CU_ASSERT(alone.verdict == VERDICT_FAIL && alone.points == 1 && alone.index == worst.index);
    CU_ASSERT(alone.scan.remainder_power == worst.remainder_power);
    settings.point = 0;
    CU_ASSERT(survey_run(&c.approach, &settings, "test").verdict == VERDICT_PASS);
    case_clear(&c);
}

static void a_fault_below_the_screen_fails_at_the_corners(void) {
    const survey_t survey = survey_of("1 + 1e-20", "soft-4", 1000000, 0);
    CU_ASSERT(survey.verdict == VERDICT_FAIL && survey.index == 0);
    CU_ASSERT(survey.failed == SURVEY_ENOUGH && survey.points == SURVEY_ENOUGH);
}

static void a_point_without_a_value_is_never_cleared(void) {
    const survey_t survey =
        survey_of("1 + s(1,4)/s(1,2)*sqrt((x - 0.4)*(x - 0.41))", "collinear-1-4", 2000, 0);
    CU_ASSERT(survey.verdict == VERDICT_INCONCLUSIVE && survey.undecided > 0);
    CU_ASSERT(survey.scan.status == RUN_COMPLEX && survey.index >= CORNER_COUNT);
}

static size_t cleared_of(const char *factor, const char *limit) {
    enum { POINTS = 200 };
    case_t c;
    case_init(&c, factor, limit);
    point_t *points = NEW(point_t, POINTS);
    sampler_t sampler;
    sampler_init(&sampler, &c.approach.trajectory, 1, "test");
    for (long k = 0; k < POINTS; k++)
        CU_ASSERT(sampler_draw(points + k, &sampler, k));
    batch_t *batch = block_batch(&c.approach, POINTS);
    screen_t *screen = screen_new(&c.approach, batch, POINTS);
    const screened_t *results = screen_points(screen, points, POINTS);
    size_t cleared = 0;
    for (size_t k = 0; k < POINTS; k++)
        cleared += results[k].cleared;
    screen_free(screen);
    batch_free(batch);
    sampler_clear(&sampler);
    free(points);
    case_clear(&c);
    return cleared;
}

static void the_screen_clears_nothing_that_is_not_integrable(void) {
    static const char *const factors[] = {"2", "1 + 1e-10", "1 + 1e-14/x", "1 + 1/log(x)",
                                          "1 + x^(1/8)"};
    for (size_t i = 0; i < COUNT_OF(factors); i++)
        CU_ASSERT(cleared_of(factors[i], "soft-4") == 0);
    CU_ASSERT(cleared_of("1 + 1e-10", "collinear-1-4") == 0);
    CU_ASSERT(cleared_of("1 + sqrt(x)", "soft-4") == 200);
}

/* In the window a huge term of relative order lambda^2 hides the real emission's pole, which is not
 * cancelled there: as far as lambda = 1e-11, the real emission looks integrable. */
static void higher_orders_do_not_hide_a_pole(void) {
    static const char factor[] = "1 + window(x, 0.2, 0.3)*(1 + 1e24*s(1,4)/s(1,2))";
    const survey_t screened = survey_of(factor, "collinear-1-4", 300, 0);
    const survey_t deep = survey_of(factor, "collinear-1-4", 300, SCREEN_DIGITS + 1);
    CU_ASSERT(deep.failed > 0 && screened.failed == deep.failed);
}

static void threads_change_nothing(void) {
    survey_t surveys[2];
    for (int i = 0; i < 2; i++) {
#pragma omp parallel num_threads(1 + 2 * i)
        {
#pragma omp single
            surveys[i] = survey_of("1 + window(x, 0.4, 0.42)", "collinear-1-4", 100000, 0);
            flint_cleanup();
        }
    }
    CU_ASSERT(surveys[0].points == surveys[1].points && surveys[0].points > 2L * BLOCK_POINTS);
    CU_ASSERT(surveys[0].failed == surveys[1].failed && surveys[0].index == surveys[1].index);
    for (size_t i = 0; i < SURVEY_WORST; i++)
        CU_ASSERT(surveys[0].worst[i].index == surveys[1].worst[i].index);
}

static void spikes_of(spike_t *spikes, const char *factor) {
    case_t c;
    case_init(&c, factor, "soft-4");
    spikes_measure(spikes, &c.approach, 1, "test", 1500, 0);
    case_clear(&c);
}

static void spikes_narrow_around_the_true_ratio(void) {
    spike_t spikes[SPIKE_COUNT];
    spikes_of(spikes, "1 + x");
    CU_ASSERT(spikes[0].counts[SPIKE_BINS / 2] < 750 && spikes[0].outside < 750);
    CU_ASSERT(spikes[2].counts[SPIKE_BINS / 2] > 1400);
    spikes_of(spikes, "1.31");
    const spike_t *last = spikes + SPIKE_COUNT - 1;
    REQUIRE(last->low < 1.31 && 1.31 < last->high);
    CU_ASSERT(last->counts[(int)(SPIKE_BINS * (1.31 - last->low) / (last->high - last->low))] ==
              1500);
    CU_ASSERT(last->outside == 0);
}

TEST_SUITE(survey, TEST(a_right_card_needs_few_deep_scans),
           TEST(a_fault_in_a_narrow_window_is_found_as_by_the_deep_scan),
           TEST(a_worst_point_replays_alone), TEST(a_fault_below_the_screen_fails_at_the_corners),
           TEST(a_point_without_a_value_is_never_cleared),
           TEST(the_screen_clears_nothing_that_is_not_integrable),
           TEST(higher_orders_do_not_hide_a_pole), TEST(threads_change_nothing),
           TEST(spikes_narrow_around_the_true_ratio));
