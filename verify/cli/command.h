/* A command of the program. Each file verify/cli/commands/NAME.c defines command_NAME. */
#ifndef VERIFY_CLI_COMMAND_H
#define VERIFY_CLI_COMMAND_H

#include "core/base/verdict.h"
#include "core/compiler/lang/formulas.h"

/* The same numbers as the library returns. */
typedef enum {
    STATUS_PASS = 0,
    STATUS_FAIL = 1,
    STATUS_BAD_INPUT = 2,
    STATUS_INCONCLUSIVE = 3,
} status_t;

/* A list of options ends with {0}. */
typedef struct {
    const char *name;     /* without the dashes */
    const char *argument; /* "N" or "FILE", or NULL for a flag */
    const char *help;
} option_t;

#define JSON_OPTION(what)                                                                          \
    { "json", "FILE", "write " what " as JSON; FILE may be - for standard output" }
#define SEED_OPTION                                                                                \
    { "seed", "N", "the seed of every random choice (default 1)" }
#define JOBS_OPTION                                                                                \
    { "jobs", "N", "threads (default: all cores); they change no result" }

typedef struct {
    const option_t *option;
    const char *value;
} given_option_t;

/* What followed the command's name. The strings are argv's. */
typedef struct {
    const char **words; /* everything that is not an option */
    size_t word_count;
    given_option_t *options; /* in their order, repeats too */
    size_t option_count;
} arguments_t;

enum { MAX_OPTION_LISTS = 5 };

typedef struct {
    const char *name;
    const char *summary;  /* one line, for the list of commands */
    const char *usage;    /* what follows "antverify ", one form a line */
    const char *details;  /* lines of prose, or NULL */
    const char *examples; /* one command a line */
    const option_t *options[MAX_OPTION_LISTS];
    /* With STATUS_BAD_INPUT it fills `problem`, which main prints. */
    status_t (*run)(const arguments_t *arguments, problem_t *problem);
    bool takes_parameters; /* after a process, as NAME=VALUE or a param_card.dat */
} command_t;

#define COMMAND(name) extern const command_t command_##name;
#include "gen/commands.inc"
#undef COMMAND

/* Ends with NULL. */
extern const command_t *const commands[];

/* argv[0] is the command's name. "help" is an option of every command. Clear in any case. */
bool arguments_parse(arguments_t *arguments, const command_t *command, int argc, char **argv,
                     problem_t *problem);
void arguments_clear(arguments_t *arguments);

/* The last value given ("" for a flag), or NULL if the option is absent. */
const char *arguments_value(const arguments_t *arguments, const char *name);

/* For `return step(problem) || FAIL_OPTION(problem)`, if the message starts with an option's name.
 */
#define FAIL_OPTION(problem) (problem_prefix((problem), "--"), false)

/* Each leaves `*value` alone if the option is absent, and reads 1000000 and 1e6 alike. */
bool arguments_integer(long *value, const arguments_t *arguments, const char *name, long least,
                       long most, problem_t *problem);
bool arguments_number(double *value, const arguments_t *arguments, const char *name, double least,
                      double most, problem_t *problem);

/* The built-in formulas, with the files of every --formulas option over them. Release with
 * formulas_free_all. NULL on failure. */
formulas_t *arguments_formulas(const arguments_t *arguments, problem_t *problem);

/* Appends a blank and a word to a command line. A file name that starts with - gets ./ in front. */
void arguments_append_word(text_t *command, const char *word);

status_t status_of(verdict_t verdict);

/* The help texts, made from the commands' own tables. */
void help_program(FILE *out);
void help_command(FILE *out, const command_t *command);

#endif
