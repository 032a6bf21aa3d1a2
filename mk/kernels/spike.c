#include "mk/kernels/spike.h"

#include "core/base/embedded.h"

bool spike_test_init(spike_test_t *test, const formulas_t *formulas, problem_t *problem) {
    static const char path[] = "data/cards/vjet/qqb_gg.card";
    const char *text = embedded_text(path);
    if (!text)
        return FAIL(problem, "%s is missing", path);
    test->card = card_parse(formulas, path, text, problem);
    test->channel = test->card ? channel_compile(test->card, 0, problem) : NULL;
    if (!test->channel) {
        card_free(test->card);
        return false;
    }
    const limit_t gluons_collinear = {.clusters = {1U << 3 | 1U << 4}};
    approach_init(&test->approach, test->channel, &gluons_collinear, false);
    return true;
}

void spike_test_clear(spike_test_t *test) {
    approach_clear(&test->approach);
    channel_free(test->channel);
    card_free(test->card);
}
