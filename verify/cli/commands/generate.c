#include "core/physics/generate/generate.h"
#include "core/physics/process/notation.h"
#include "verify/cli/output.h"
#include "verify/cli/overwrite.h"

#include <stdlib.h>

static bool read_process(process_t *process, const arguments_t *arguments, problem_t *problem) {
    if (arguments->word_count != 1)
        return FAIL(problem,
                    "give one process, in quotes, as in 'antverify generate \"u u~ > e+ e- g\"'");
    brackets_t brackets;
    return notation_parse(process, &brackets, arguments->words[0], problem) &&
           (brackets == BRACKETS_NONE ||
            FAIL(problem, "with [...] the particles are the Born's; name those of one real "
                          "emission instead, as in \"u u~ > e+ e- g\""));
}

static status_t run(const arguments_t *arguments, problem_t *problem) {
    const char *path = arguments_value(arguments, "output");
    process_t process;
    if (!read_process(&process, arguments, problem) ||
        !overwrite_is_safe(arguments, "output", WRITTEN_CARD, problem))
        return STATUS_BAD_INPUT;
    char *text = generate_text(&process, problem);
    const bool ok = text && output_write(path ? path : "-", text, problem);
    free(text);
    return ok ? STATUS_PASS : STATUS_BAD_INPUT;
}

static const option_t options[] = {
    {"output", "FILE", "write to FILE instead of standard output"},
    {0},
};

const command_t command_generate = {
    .name = "generate",
    .summary = "write a card of antenna subtraction terms for a real emission",
    .usage = "generate PROCESS [--output FILE]",
    .details =
        "The terms are at NLO and full colour, for massless partons; photons stay resolved.\n"
        "run checks the card, and export turns it into C or Fortran.",
    .examples = "antverify generate \"u u~ > e+ e- g g\" --output zjet.card",
    .options = {options},
    .run = run,
};
