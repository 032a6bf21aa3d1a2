#include "core/compiler/backend/double.h"
#include "core/compiler/program/compose.h"
#include "core/physics/card/channel.h"
#include "core/physics/card/unmap.h"
#include "tests/support/suite.h"

/* The inverse of the term's map, and then the map, must give back any massless momenta. */
static void expect_round_trip(const char *term) {
    char *text = text_format("process g g > g g g\nreal 1\nterm %s\n", term);
    problem_t problem;
    card_t *card = card_parse(test_formulas(), "test.card", text, &problem);
    channel_t *channel = card ? channel_compile(card, 0, &problem) : NULL;
    REQUIRE(channel);
    static const long momenta[4][4] = {{5, 0, 0, 5}, {8, 0, 0, -8}, {7, 2, -3, 6}, {9, -4, 8, -1}};
    program_t program = {0};
    event_t mapped = channel->terms->mapped;
    for (int i = 0; i < 16; i++)
        mapped.legs[i / 4].momentum.c[i % 4] = node_integer(&program, momenta[i / 4][i % 4]);
    compiler_t compiler = {.program = &program, .formulas = card->formulas, .problem = &problem};
    const emission_t *emission = channel->terms->emissions;
    event_t event = unmap_event(&compiler, emission, &mapped);
    for (int leg = 0; leg < 5; leg++)
        program_output(&program, event.legs[leg].momentum.c[0]);
    int parents[2];
    event_map(&compiler, &event, parents, emission_map_name(emission), &emission->radiators);
    for (int leg = 0; leg < 4; leg++)
        fourvec_output(&program, event.legs[leg].momentum);
    program_prune(&program);
    double values[5 + 16];
    double_run_t run;
    double_run_init(&run, &program);
    double_run(&run, values, NULL);
    for (int leg = 0; leg < 5; leg++)
        CU_ASSERT(values[leg] > 0);
    for (int leg = 0; leg < 4; leg++)
        for (int mu = 0; mu < 4; mu++)
            CU_ASSERT_DOUBLE_EQUAL(values[5 + 4 * leg + mu], (int)momenta[leg][mu], 1e-9);
    double_run_clear(&run);
    program_clear(&program);
    channel_free(channel);
    card_free(card);
    free(text);
}

static void each_kind_of_map_is_undone(void) {
    expect_round_trip("ff.f(5,3,4)");
    expect_round_trip("if.F_g_gg(1;3,5)");
    expect_round_trip("if.F_g_gg(2;5,4)");
    expect_round_trip("ii.F_gg_g(1,2;4)");
    expect_round_trip("ii.F_gg_g(2,1;3)");
}

TEST_SUITE(unmap, TEST(each_kind_of_map_is_undone));
