/* Reads a process, also as that of a cross section. What it accepts must read back the same from
 * its plain spelling. */
#include "tests/fuzz/fuzz.h"

#include "core/physics/collider/reaction.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = text_slice((const char *)data, size);
    process_t process, again;
    problem_t problem;
    if (process_parse(&process, text, &problem) &&
        (!process_parse(&again, process_text(&process).text, &problem) ||
         !process_equal(&process, &again)))
        abort();
    reaction_t reaction;
    if (reaction_parse(&reaction, text, &problem) && reaction.born.count >= PROCESS_MAX_PARTICLES)
        abort(); /* no room for the real emission */
    free(text);
    return 0;
}
