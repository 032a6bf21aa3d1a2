/* Reads a card, and compiles it for its first process. */
#include "tests/fuzz/fuzz.h"

#include "core/physics/card/channel.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    problem_t problem;
    char *text = fuzz_text(data, size);
    card_t *card = text ? card_parse(fuzz_builtin(), "input", text, &problem) : NULL;
    if (card) {
        card_t *again = card_parse(fuzz_builtin(), "input", card->text, &problem);
        if (again && again->term_count != card->term_count) /* repairs read the text again */
            abort();
        card_free(again);
        channel_t *channel = channel_compile(card, 0, &problem);
        if (channel)
            channel_free(channel);
        card_free(card);
    }
    free(text);
    return 0;
}
