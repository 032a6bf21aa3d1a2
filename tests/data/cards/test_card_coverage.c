#include "tests/support/suite.h"

#include "core/base/memory.h"
#include "core/base/random.h"
#include "core/compiler/backend/double.h"
#include "core/compiler/program/compose.h"
#include "core/physics/amplitude/amplitude.h"
#include "core/physics/tree/tree.h"
#include "tests/support/points.h"
#include "verify/report/suite.h"

static void load_cards(suite_t *suite) {
    problem_t problem;
    *suite = (suite_t){.formulas = test_formulas()};
    REQUIRE(suite_add_builtin_cards(suite, &problem));
}

/* The card's norm * real over the built-in matrix element, for `N` colours. */
static double normalised_ratio(const channel_t *channel, long N) {
    problem_t problem;
    program_t program = {0};
    compiler_t compiler = {.program = &program, .formulas = test_formulas(), .problem = &problem};
    const event_t event = event_of_inputs(&program, &channel->process);
    fourvec_t p[PROCESS_MAX_PARTICLES];
    for (int i = 0; i < event.count; i++)
        p[i] = event.legs[i].momentum;
    couplings_t couplings;
    CU_ASSERT_TRUE(couplings_derive(&couplings, &compiler, NULL));
    for (int up = 0; up < CKM_ROWS; up++)
        for (int down = 0; down < CKM_COLUMNS; down++)
            couplings.ckm[up][down] = node_fraction(&program, 1 + up * CKM_COLUMNS + down, 7);
    couplings.N = node_integer(&program, N);
    node_t *inputs = NEW(node_t, channel->program.input_count);
    for (size_t i = 0; i < channel->program.input_count; i++)
        inputs[i] =
            amplitude_symbol(&compiler, &channel->process, &couplings, channel->program.inputs[i]);
    node_t card[] = {channel->norm, channel->real};
    program_import(&program, card, &channel->program, card, 2, inputs);
    free(inputs);
    const node_t built_in = (channel->has_trees ? tree_square : amplitude_square)(
        &compiler, &channel->process, p, &couplings);
    program_output(&program, node_div(&program, node_mul(&program, card[0], card[1]), built_in));

    double momenta[PROCESS_MAX_PARTICLES + MAX_SYMBOLS][4] = {{0}}, ratio = NAN;
    gsl_rng *rng = random_stream(1, "cards", 0);
    test_point(momenta, &channel->process, 500, rng);
    gsl_rng_free(rng);
    double_run_t run;
    double_run_init(&run, &program);
    double_run(&run, &ratio, *momenta);
    double_run_clear(&run);
    program_clear(&program);
    return ratio;
}

static void cards_hold_the_full_matrix_element(void) {
    suite_t suite;
    load_cards(&suite);
    int compared = 0;
    for (size_t i = 0; i < suite.channel_count; i++) {
        const suite_channel_t *entry = suite.channels + i;
        for (long N = 3; N <= 5; N++)
            CU_assertImplementation(fabs(normalised_ratio(entry->channel, N) - 1) < 1e-10, __LINE__,
                                    entry->name, __FILE__, "", CU_FALSE);
        compared++;
    }
    CU_ASSERT_TRUE(compared >= 40);
    suite_clear(&suite);
}

/* The matrix element of three partons and a boson is itself an antenna, so it does not count. */
static bool is_used_in(const channel_t *channel, const char *antenna) {
    if (channel->card->unresolved != 1 || set_size(process_partons(&channel->process)) < 4)
        return false;
    for (size_t i = 0; i < channel->term_count; i++) {
        const term_t *term = channel->terms + i;
        const expr_t *function = term->emissions[0].function;
        if (!node_is_zero(&channel->program, term->value) && function->kind == EXPR_CALL &&
            text_equal(function->name, antenna))
            return true;
    }
    return false;
}

static bool is_used(const suite_t *suite, const char *antenna) {
    for (size_t i = 0; i < suite->channel_count; i++)
        if (is_used_in(suite->channels[i].channel, antenna))
            return true;
    return false;
}

/* No 3 -> 2 map follows the limits of all three pairs, so ff.D and ff.F can enter a card only as
 * the sub-antennae whose sums define them. */
static const char *form_in_cards(const char *antenna) {
    return text_equal(antenna, "ff.D") ? "ff.d" : text_equal(antenna, "ff.F") ? "ff.f" : antenna;
}

static void every_singular_antenna_meets_a_larger_matrix_element(void) {
    suite_t suite;
    load_cards(&suite);
    for (size_t i = 0; i < antenna_count; i++) {
        const antenna_t *antenna = antenna_catalogue + i;
        CU_assertImplementation(!antenna->singular || is_used(&suite, form_in_cards(antenna->name)),
                                __LINE__, antenna->name, __FILE__, "", CU_FALSE);
    }
    /* Only a three-parton card has this one. */
    CU_ASSERT_FALSE(is_used(&suite, "ii.G_qqb_g"));
    suite_clear(&suite);
}

TEST_SUITE(card_coverage, TEST(cards_hold_the_full_matrix_element),
           TEST(every_singular_antenna_meets_a_larger_matrix_element));
