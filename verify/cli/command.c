#include "verify/cli/command.h"

#include "core/base/input/number.h"
#include "core/base/memory.h"
#include "verify/library/library.h"

#include <getopt.h>
#include <string.h>

const command_t *const commands[] = {
#define COMMAND(name) &command_##name,
#include "gen/commands.inc"
    NULL};

static const option_t help_option = {"help", NULL, "show this help"};

/* What getopt_long returns: WORD for what is no option, and LONG_OPTION plus an option's index. */
enum { MAX_OPTIONS = 64, WORD = 1, LONG_OPTION = 256 };

typedef struct {
    const option_t *options[MAX_OPTIONS];
    struct option getopt[MAX_OPTIONS + 1];
    int count;
} option_table_t;

static void add_option(option_table_t *table, const option_t *option) {
    table->options[table->count] = option;
    table->getopt[table->count] =
        (struct option){option->name, option->argument ? required_argument : no_argument, NULL,
                        LONG_OPTION + table->count};
    table->count++;
}

static bool refuse_option(const option_table_t *table, const command_t *command, const char *word,
                          problem_t *problem) {
    char *spelt = text_slice(word, strcspn(word, "="));
    suggestion_t suggestion = {.wanted = spelt};
    for (int i = 0; i < table->count; i++) {
        char *known = text_format("--%s", table->options[i]->name);
        suggestion_offer(&suggestion, known);
        free(known);
    }
    free(spelt);
    return FAIL(problem, "'%s' has no option '%.80s'%s; see 'antverify %s --help'", command->name,
                word, suggestion.hint, command->name);
}

/* getopt_long takes abbreviations, but one that works today could be ambiguous tomorrow. */
static bool is_spelt_out(const char *word, const option_t *option) {
    return strcspn(word, "=") == strlen(option->name) + 2;
}

static bool take_option(arguments_t *arguments, const option_t *option, bool has_value,
                        problem_t *problem) {
    const char *value = option->argument ? optarg : "";
    if (!has_value && text_equal(option->name, "json"))
        value = "-";
    else if (!has_value || text_starts_with(value, "--"))
        return FAIL(problem, "--%s needs a value: --%s %s", option->name, option->name,
                    option->argument);
    ARRAY_PUSH(arguments->options, arguments->option_count, (given_option_t){option, value});
    return true;
}

bool arguments_parse(arguments_t *arguments, const command_t *command, int argc, char **argv,
                     problem_t *problem) {
    *arguments = (arguments_t){0};
    option_table_t table = {0};
    add_option(&table, &help_option);
    for (int list = 0; list < MAX_OPTION_LISTS && command->options[list]; list++)
        for (const option_t *option = command->options[list]; option->name; option++)
            add_option(&table, option);
    opterr = 0;
    optind = 0;
    for (int at = 1, code; (code = getopt_long(argc, argv, "-:h", table.getopt, NULL)) != -1;
         at = optind) {
        const int index = (code == ':' ? optopt : code) - LONG_OPTION;
        if (code == WORD)
            ARRAY_PUSH(arguments->words, arguments->word_count, optarg);
        else if (code != 'h' && (index < 0 || !is_spelt_out(argv[at], table.options[index])))
            return refuse_option(&table, command, argv[at], problem);
        else if (!take_option(arguments, table.options[code == 'h' ? 0 : index], code != ':',
                              problem))
            return false;
    }
    for (int i = optind; i < argc; i++) /* after "--" */
        ARRAY_PUSH(arguments->words, arguments->word_count, argv[i]);
    return true;
}

void arguments_clear(arguments_t *arguments) {
    free(arguments->words);
    free(arguments->options);
}

const char *arguments_value(const arguments_t *arguments, const char *name) {
    for (size_t i = arguments->option_count; i-- > 0;)
        if (text_equal(arguments->options[i].option->name, name))
            return arguments->options[i].value;
    return NULL;
}

bool arguments_integer(long *value, const arguments_t *arguments, const char *name, long least,
                       long most, problem_t *problem) {
    const char *text = arguments_value(arguments, name);
    return !text || number_read_whole(value, name, text, least, most, problem) ||
           FAIL_OPTION(problem);
}

bool arguments_number(double *value, const arguments_t *arguments, const char *name, double least,
                      double most, problem_t *problem) {
    const char *text = arguments_value(arguments, name);
    return !text || number_read_double(value, name, text, least, most, problem) ||
           FAIL_OPTION(problem);
}

formulas_t *arguments_formulas(const arguments_t *arguments, problem_t *problem) {
    const formulas_t *builtin = formulas_builtin(problem);
    if (!builtin)
        return NULL;
    formulas_t *formulas = formulas_new(builtin);
    for (size_t i = 0; i < arguments->option_count; i++) {
        const given_option_t *given = arguments->options + i;
        if (text_equal(given->option->name, "formulas") &&
            !formulas_add_file(formulas, given->value, problem)) {
            formulas_free_all(formulas);
            return NULL;
        }
    }
    return formulas;
}

void arguments_append_word(text_t *command, const char *word) {
    text_append(command, word[0] == '-' && word[1] ? " ./" : " ");
    text_append_shell_word(command, word);
}

status_t status_of(verdict_t verdict) {
    return (status_t)library_status(verdict);
}
