/* Reads a param_card.dat. What it accepts must be words name=value. */
#include "tests/fuzz/fuzz.h"

#include "core/physics/amplitude/param_card.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    problem_t problem;
    process_t process;
    param_card_t card = {0};
    lines_t *lines = lines_from_memory("input", (const char *)data, size, &problem);
    if (lines && process_parse(&process, "b b~ > z g", &problem) &&
        param_card_read(&card, lines, &process, &problem))
        for (size_t i = 0; i < card.word_count; i++)
            if (!strchr(card.words[i], '='))
                abort();
    param_card_clear(&card);
    lines_close(lines);
    return 0;
}
