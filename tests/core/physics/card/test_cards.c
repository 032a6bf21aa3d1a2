#include "tests/support/suite.h"

#include "core/base/memory.h"
#include "core/physics/card/channel.h"

#define HEAD "process u u~ > z g g\nreal A4(2,4,5,1)\n"

/* The card's structures and each term's mapped labels, or the message that refuses it. */
static void expect(const char *text, const char *part) {
    problem_t problem;
    card_t *card = card_parse(test_formulas(), "my.card", text, &problem);
    channel_t *channel = card ? channel_compile(card, 0, &problem) : NULL;
    text_t found = {0};
    for (size_t s = 0; channel && s < channel->structure_count; s++)
        text_append(&found, "{%s}", channel->structures[s].name);
    for (size_t t = 0; channel && t < channel->term_count; t++) {
        for (int leg = 0; leg < channel->terms[t].mapped.count; leg++) {
            text_append(&found, " ");
            event_append_label(&found, &channel->terms[t].mapped, leg);
        }
    }
    ASSERT_CONTAINS(channel ? found.data : problem.message, part);
    free(found.data);
    channel_free(channel);
    card_free(card);
}

static void maps_relabel_the_event(void) {
    expect(HEAD "term if.D_q_gg(1;4,5) * ii.A_qqb_g([1],2;[45])", " [1] 2 3 [45]");
    expect(HEAD "term ii.A_qqb_g(1,2;4) * ii.A_qqb_g([1],[2];[5])", " [1] [2] [3] [5]");
    expect(HEAD "term eikonal(1,4,2) @ ii(1,2;4) * ii.A_qqb_g([1],[2];[5])", " [1] [2] [3] [5]");
    expect("process a* > u u~ g g\norder nnlo\nreal 1\nterm "
           "ff.A(2,4,3)*ff.A([24],5,[34])*s([[24]5],[345])",
           " 1 [245] [345]");
}

static void values_split_into_structures(void) {
    expect("process u u~ > z g\nreal CF*NF*ii.A_qqb_g(1,2;4)", "{NF/N}");
    expect("process u u~ > z g\nreal coupling(1,2)", "{au^2}");
    expect("process c s~ > w+ g\nreal coupling(1,2)", "{Vcs^2}");
    expect("process a* d > d g\nreal coupling(2,3)*delta(2,3) + N*same(2,3)", "{ed^2}");
}

static void bad_cards_name_the_line_and_cause(void) {
    static const char *const cases[][2] = {
        {"", "my.card:1: the card names no process"},
        {"process u u~ > z g", "no matrix element"},
        {"\nprocess u u > z g", "my.card:2: process \"u u > z g\": electric charge is not"},
        {"process p p > z j", "stands for several partons"},
        {"process u u~ z g", "has one '>'"},
        {"process u u~ > z\nreal 1", "needs 1 outgoing parton"},
        {"process u u~ > z g\nreal 0", "my.card:2: the real matrix element is zero"},
        {"format 2", "upgrade antverify"},
        {"points 0", "my.card:1: write 'points N'"},
        {"points 3.5", "a whole number"},
        {"points 3\npoints 4", "my.card:2: a card has one 'points' line"},
        {HEAD "real 2", "my.card:3: line 2 has given this already"},
        {HEAD "trem N", "did you mean 'term'"},
        {HEAD "term if.D_q_g(1;4,5)",
         "my.card:3: unknown function 'if.D_q_g' (did you mean 'if.D_q_gg'?)"},
        {HEAD "term Nc*if.D_q_gg(1;4,5)", "unknown name 'Nc'"},
        {HEAD "term if.D_q_gg(1;4,6)", "names no parton; here the partons are 1 2 4 5"},
        {HEAD "term if.D_q_gg(1;3,4)", "names no parton"},
        {HEAD "term if.D_q_gg(1;4,4)", "one parton twice"},
        {HEAD "term if.D_q_gg(1,4,5)", "like (1;4,5)"},
        {HEAD "term if.D_q_gg(4;1,5)", "incoming partons before ';'"},
        {HEAD "term if.D_q_gg(1;4,5)*ii.A_qqb_g(1,2;[45])", "the partons are [1] 2 [45]"},
        {HEAD "term ff.A(1,4,2)", "write its incoming partons first"},
        {HEAD "term if.D_q_gg(1;4,5) @ ff(1;4,5)", "for the map if, not ff"},
        {HEAD "term if.D_q_gg(1;4,5) + if.D_q_gg(2;4,5)", "its own line"},
        {HEAD "term N", "no antenna"},
        {HEAD "term A4(2,4,5,1) @ ii4(1,2;4,5)", "order nnlo"},
        {HEAD "term if.D_q_gg(1;4,5)/(N^2 - 1)", "my.card:3: a sum of symbols divides"},
        {HEAD "term coupling(1,4)*if.D_q_gg(1;4,5)", "each of two quarks"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect(cases[i][0], cases[i][1]);
}

TEST_SUITE(cards, TEST(maps_relabel_the_event), TEST(values_split_into_structures),
           TEST(bad_cards_name_the_line_and_cause));
