#include "core/physics/generate/generate.h"
#include "core/physics/card/channel.h"
#include "verify/cli/command.h"
#include "verify/cli/output.h"

#include <stdlib.h>

/* Only building the trees shows that they are too large together, or that the CKM matrix leaves
 * nothing of them. */
static bool compiles(const process_t *process, const arguments_t *arguments, problem_t *problem) {
    formulas_t *formulas = arguments_formulas(arguments, problem);
    card_t *card = formulas ? generate_card(formulas, process, problem) : NULL;
    channel_t *channel = card ? channel_compile(card, 0, problem) : NULL;
    const bool ok = channel != NULL;
    if (card && !ok)
        problem_prefix(problem, "its card could not be run: ");
    channel_free(channel);
    card_free(card);
    formulas_free_all(formulas);
    return ok;
}

static bool write_card(const arguments_t *arguments, problem_t *problem) {
    if (arguments->word_count != 1)
        return FAIL(problem, "name one real-emission process, in quotes: \"u u~ > e+ e- g\"");
    process_t process;
    if (!process_parse(&process, arguments->words[0], problem) ||
        !compiles(&process, arguments, problem))
        return false;
    char *text = generate_text(&process, problem);
    const bool ok = text && output_write("-", text, problem);
    free(text);
    return ok;
}

static status_t run(const arguments_t *arguments, problem_t *problem) {
    return write_card(arguments, problem) ? STATUS_PASS : STATUS_BAD_INPUT;
}

const command_t command_generate = {
    .name = "generate",
    .summary = "write a card of full-colour antenna terms for a process",
    .usage = "generate \"PROCESS\"",
    .details = "The process is the real emission, with its extra parton. The card goes to standard\n"
               "output; 'run' checks it, and 'export --plugin' turns it into C or Fortran.",
    .examples = "antverify generate \"u u~ > e+ e- g g\"\n"
                "antverify generate \"e- g > e- u u~\" > dis.card",
    .run = run,
};
