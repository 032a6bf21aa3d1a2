#include "tests/support/suite.h"

#include "core/amplitude/amplitude.h"
#include "core/backend/double.h"
#include "core/base/memory.h"
#include "core/program/compose.h"
#include "tests/support/feynman.h"
#include "verify/suite/suite.h"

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
    couplings.N = node_integer(&program, N);
    node_t *inputs = NEW(node_t, channel->program.input_count);
    for (size_t i = 0; i < channel->program.input_count; i++)
        inputs[i] =
            amplitude_symbol(&compiler, &channel->process, &couplings, channel->program.inputs[i]);
    node_t card[] = {channel->norm, channel->real};
    program_import(&program, card, &channel->program, card, 2, inputs);
    free(inputs);
    const node_t built_in = amplitude_square(&compiler, &channel->process, p, &couplings);
    program_output(&program, node_div(&program, node_mul(&program, card[0], card[1]), built_in));

    double momenta[4 * PROCESS_MAX_PARTICLES + MAX_SYMBOLS] = {0}, ratio = NAN;
    feynman_point(momenta, &channel->process);
    double_run_t run;
    double_run_init(&run, &program);
    double_run(&run, &ratio, momenta);
    double_run_clear(&run);
    program_clear(&program);
    return ratio;
}

static void two_jet_and_higgs_cards_are_normalised(void) {
    suite_t suite;
    load_cards(&suite);
    int compared = 0;
    for (size_t i = 0; i < suite.channel_count; i++) {
        const suite_channel_t *entry = suite.channels + i;
        if (!text_starts_with(entry->name, "dijet/") && !text_starts_with(entry->name, "higgs/"))
            continue;
        for (long N = 3; N <= 5; N++)
            ASSERT_CLOSE(normalised_ratio(entry->channel, N), 1, 1e-12);
        compared++;
    }
    CU_ASSERT_TRUE(compared >= 9);
    suite_clear(&suite);
}

TEST_SUITE(card_coverage, TEST(two_jet_and_higgs_cards_are_normalised));
