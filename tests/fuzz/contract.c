/* Reads a BLHA contract. A subprocess that it accepts must have each particle once, on its own side
 * of the arrow, and the provider's copy must give the same labels. */
#include "tests/fuzz/fuzz.h"

#include "verify/plugin/blha_contract.h"
#include "verify/plugin/blha_lines.h"

#include <string.h>

static bool is_reordering(const subprocess_t *subprocess, const process_t *process) {
    particle_set_t seen = 0;
    for (int place = 0; place < process->count; place++) {
        const int i = subprocess->particles[place];
        if ((i < process->incoming) != (place < process->incoming))
            return false;
        seen |= 1U << i;
    }
    return seen == (1U << process->count) - 1;
}

static void search(const char *text, const char *handed, contract_query_t query) {
    problem_t problem;
    subprocess_t found, again;
    if (!contract_find(&found, "input", text, &query, &problem))
        return;
    if (!is_reordering(&found, query.process) || !(found.to_averaged > 0))
        abort();
    if (contract_find(&again, "copy", handed, &query, &problem) && again.line == found.line &&
        memcmp(found.labels, again.labels, sizeof found.labels) != 0)
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = fuzz_text(data, size);
    if (!text)
        return 0;
    problem_t problem;
    process_t process;
    if (!process_parse(&process, "u u~ > z g g", &problem))
        abort();
    char *handed = contract_for_provider(text, true);
    search(text, handed, (contract_query_t){&process, false, CONTRACT_NO_LABEL});
    search(text, handed, (contract_query_t){&process, true, CONTRACT_NO_LABEL});
    search(text, handed, (contract_query_t){&process, false, 4});
    free(contract_for_provider(text, false));
    free(handed);
    free(text);
    return 0;
}
