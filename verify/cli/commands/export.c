#include "core/physics/export/export.h"
#include "core/base/embedded.h"
#include "core/base/version.h"
#include "core/compiler/emit/identifiers.h"
#include "core/physics/process/notation.h"
#include "verify/cli/card_options.h"
#include "verify/cli/output.h"
#include "verify/cli/overwrite.h"
#include "verify/cli/workload.h"

#include <stdlib.h>
#include <string.h>

typedef enum { SUBJECT_FORMULA, SUBJECT_PROCESS, SUBJECT_CARD } subject_t;

static subject_t subject_of(const char *word) {
    if (text_ends_with(word, ".card") || (strchr(word, '/') && !strchr(word, '>')))
        return SUBJECT_CARD;
    return strpbrk(word, "> ") ? SUBJECT_PROCESS : SUBJECT_FORMULA;
}

/* A file, or a built-in card such as higgs/gg. */
static card_t *load_card(const formulas_t *formulas, const char *word, problem_t *problem) {
    char *path = text_format("data/cards/%s.card", word);
    const char *text = embedded_text(path);
    card_t *card =
        text ? card_parse(formulas, path, text, problem) : card_read(formulas, word, problem);
    free(path);
    return card;
}

static char *default_name(const char *word) {
    process_t process;
    brackets_t brackets;
    problem_t ignored;
    if (subject_of(word) == SUBJECT_PROCESS && notation_parse(&process, &brackets, word, &ignored))
        return text_copy(process_slug(&process).text);
    const char *slash = strrchr(word, '/'), *stem = slash ? slash + 1 : word;
    return text_slice(stem, strlen(stem) - (text_ends_with(stem, ".card") ? strlen(".card") : 0));
}

static bool gather(export_t *export, const arguments_t *arguments, problem_t *problem) {
    const char *word = arguments->words[0];
    if (subject_of(word) == SUBJECT_FORMULA)
        return export_formula(export, word, problem);
    if (subject_of(word) == SUBJECT_PROCESS)
        return export_process(export, word, problem);
    formulas_t *masses = formulas_new(export->formulas);
    card_t *card = card_options_define(masses, arguments, problem)
                       ? load_card(masses->count ? masses : export->formulas, word, problem)
                       : NULL;
    const bool ok = card && card_options_are_used(&card, 1, masses, problem) &&
                    export_card(export, card, problem);
    card_free(card);
    formulas_free(masses);
    return ok;
}

/* A card takes its masses as formulas. */
static bool read_fixed(assignments_t *fixed, const arguments_t *arguments, problem_t *problem) {
    const subject_t subject = subject_of(arguments->words[0]);
    if (subject == SUBJECT_PROCESS)
        return card_options_parameters(fixed, arguments, problem);
    if (subject == SUBJECT_FORMULA && arguments_value(arguments, "mass"))
        return FAIL(problem, "--mass goes with a process or a card");
    return assignments_parse(fixed, arguments->words + 1, arguments->word_count - 1, problem);
}

static char *heading(const arguments_t *arguments) {
    text_t text = {0};
    text_append(&text, "Written by antverify " ANTVERIFY_VERSION " for %s.", arguments->words[0]);
    for (size_t i = 1; i < arguments->word_count; i++)
        text_append(&text, "\nFixed: %s", arguments->words[i]);
    for (size_t i = 0; i < arguments->option_count; i++)
        if (text_equal(arguments->options[i].option->name, "mass"))
            text_append(&text, "\nMass: %s", arguments->options[i].value);
    text_append(&text, "\nA momentum is (E, px, py, pz). p holds one for each particle, in the "
                       "order of the process.");
    return text_take(&text);
}

static bool write_source(const export_t *export, dialect_t language, const arguments_t *arguments,
                         problem_t *problem) {
    const char *path = arguments_value(arguments, "output");
    char *comment = heading(arguments);
    text_t source = {0};
    const bool ok = export_write(&source, export, language, comment, problem) &&
                    output_write(path ? path : "-", source.data, problem);
    free(source.data);
    free(comment);
    return ok;
}

static bool choose_language(dialect_t *language, const arguments_t *arguments, problem_t *problem) {
    const char *name = arguments_value(arguments, "language");
    const char *path = arguments_value(arguments, "output");
    if (!name)
        name = path && (text_ends_with(path, ".f90") || text_ends_with(path, ".F90")) ? "fortran"
                                                                                      : "c";
    *language = text_equal(name, "c") ? DIALECT_C : DIALECT_FORTRAN;
    return text_equal(name, "c") || text_equal(name, "fortran") ||
           FAIL(problem, "--language is '%.40s': use c or fortran", name);
}

static bool check_name(const char *name, problem_t *problem) {
    identifiers_t identifiers = {0};
    const char *usable = identifiers_add(&identifiers, name);
    const bool ok =
        text_equal(name, usable) ||
        FAIL(problem, "--name '%.80s' is no name for both C and Fortran; try %s", name, usable);
    identifiers_clear(&identifiers);
    return ok;
}

static status_t export(const arguments_t *arguments, problem_t *problem) {
    if (arguments->word_count == 0 ||
        (strchr(arguments->words[0], '=') && !strchr(arguments->words[0], '>'))) {
        problem_set(problem, "name a formula, a process or a card first, as in 'antverify export "
                             "ff.A'; 'antverify list --names' shows the formulas");
        return STATUS_BAD_INPUT;
    }
    const char *given = arguments_value(arguments, "name");
    char *name = given ? text_copy(given) : default_name(arguments->words[0]);
    assignments_t fixed = {0};
    dialect_t language;
    formulas_t *formulas = NULL;
    if (overwrite_is_safe(arguments, "output", WRITTEN_SOURCE, problem) &&
        choose_language(&language, arguments, problem) && (!given || check_name(given, problem)) &&
        read_fixed(&fixed, arguments, problem))
        formulas = arguments_formulas(arguments, problem);
    export_t result = {.formulas = formulas, .fixed = &fixed, .name = name};
    const bool ok = formulas && gather(&result, arguments, problem) &&
                    write_source(&result, language, arguments, problem);
    export_clear(&result);
    formulas_free_all(formulas);
    assignments_clear(&fixed);
    free(name);
    return ok ? STATUS_PASS : STATUS_BAD_INPUT;
}

static const option_t options[] = {
    {"language", "NAME", "c or fortran (default: fortran for an output FILE.f90, or else c)"},
    {"output", "FILE", "write to FILE instead of standard output"},
    {"name", "NAME", "call the routine NAME; a card's routines start with it"},
    MASS_OPTION,
    {0},
};

const command_t command_export = {
    .name = "export",
    .summary = "write a formula, a matrix element or a card as plain C or Fortran",
    .usage = "export NAME|CARD|\"PROCESS\" [VARIABLE=VALUE ...] [OPTION ...]",
    .details =
        "The code is in double precision and needs no library. A variable with a value\n"
        "becomes a constant; the others are arguments. A card is a file, or a built-in one\n"
        "such as higgs/gg, and gives the routines NAME_real, NAME_subtraction and NAME_terms.\n"
        "NAME_check_real and NAME_check_terms are for check, and have a value for every symbol.",
    .examples = "antverify export if.D_q_gg eps=0\n"
                "antverify export A4 --output a4.f90\n"
                "antverify export \"u u~ > z g g\" alpha_s=0.13 --name smatrix\n"
                "antverify export higgs/gg N=3 --language fortran",
    .options = {options, workload_options},
    .run = export,
    .takes_parameters = true,
};
