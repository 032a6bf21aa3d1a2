#include "core/base/version.h"
#include "verify/cli/parameter_words.h"
#include "verify/cli/reporting.h"

#include <errno.h>
#include <gsl/gsl_errno.h>
#include <string.h>

static const command_t *find_command(const char *name, problem_t *problem) {
    suggestion_t suggestion = {.wanted = name};
    for (const command_t *const *command = commands; *command; command++) {
        if (text_equal((*command)->name, name))
            return *command;
        suggestion_offer(&suggestion, (*command)->name);
    }
    problem_set(problem, "unknown command '%.80s'%s; see 'antverify --help'", name,
                suggestion.hint);
    return NULL;
}

static status_t run_command(const command_t *command, int argc, char **argv, problem_t *problem) {
    arguments_t arguments;
    status_t status = STATUS_BAD_INPUT;
    const bool parsed = arguments_parse(&arguments, command, argc, argv, problem);
    if (parsed && arguments_value(&arguments, "help")) {
        help_command(stdout, command);
        status = STATUS_PASS;
    } else if (parsed && reporting_paths_are_usable(&arguments, problem)) {
        status = command->takes_parameters ? parameter_words_run(command->run, &arguments, problem)
                                           : command->run(&arguments, problem);
    }
    arguments_clear(&arguments);
    return status;
}

static status_t dispatch(int argc, char **argv, problem_t *problem) {
    if (argc < 2) {
        help_program(stderr);
        problem_set(problem, "name a command");
        return STATUS_BAD_INPUT;
    }
    if (text_equal(argv[1], "--version")) {
        puts("antverify " ANTVERIFY_VERSION);
        return STATUS_PASS;
    }
    const bool help =
        text_equal(argv[1], "--help") || text_equal(argv[1], "-h") || text_equal(argv[1], "help");
    if (help && argc == 2) {
        help_program(stdout);
        return STATUS_PASS;
    }
    const command_t *command = find_command(argv[help ? 2 : 1], problem);
    if (!command)
        return STATUS_BAD_INPUT;
    if (!help)
        return run_command(command, argc - 1, argv + 1, problem);
    help_command(stdout, command);
    return STATUS_PASS;
}

int main(int argc, char **argv) {
    gsl_set_error_handler_off();
    problem_t problem = {"bad input"};
    status_t status = dispatch(argc, argv, &problem);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status != STATUS_BAD_INPUT) {
        problem_set(&problem, "cannot write to standard output: %s", strerror(errno));
        status = STATUS_BAD_INPUT;
    }
    if (status == STATUS_BAD_INPUT)
        fprintf(stderr, "antverify: %s\n", problem.message);
    flint_cleanup_master();
    return (int)status;
}
