#include "core/base/memory.h"
#include "verify/cli/blha_options.h"
#include "verify/cli/output.h"

static bool write_order(process_t *processes, const arguments_t *arguments, problem_t *problem) {
    if (arguments->word_count == 0)
        return FAIL(problem, "name the process, in quotes: \"u u~ > z g\"");
    scheme_t scheme;
    if (!blha_options_scheme(&scheme, arguments, problem))
        return false;
    for (size_t i = 0; i < arguments->word_count; i++)
        if (!process_parse(processes + i, arguments->words[i], problem))
            return false;
    char *order = blha_order_text(processes, arguments->word_count,
                                  arguments_value(arguments, "tree"), scheme);
    const bool ok = output_write("-", order, problem);
    free(order);
    return ok;
}

static status_t run(const arguments_t *arguments, problem_t *problem) {
    process_t *processes = NEW(process_t, arguments->word_count + 1);
    const bool ok = write_order(processes, arguments, problem);
    free(processes);
    return ok ? STATUS_PASS : STATUS_BAD_INPUT;
}

static const option_t options[] = {
    {"tree", NULL, "order trees, for check --real, and not loops"},
    {"scheme", "cdr|dred", "the regularisation of the loops (default cdr)"},
    {0},
};

const command_t command_order = {
    .name = "order",
    .summary = "print a BLHA order file, for a one-loop provider to answer",
    .usage = "order PROCESS ... [--tree] [--scheme cdr|dred]",
    .details = "The provider's answer is the contract that check takes with --contract.\n"
               "An order has no masses: check passes them to the provider.",
    .examples =
        "antverify order \"u u~ > z g\" \"u g > z u\"\nantverify order \"u u~ > z g g\" --tree",
    .options = {options},
    .run = run,
};
