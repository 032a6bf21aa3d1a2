#include "verify/cli/command.h"

#include <string.h>

static void print_lines(FILE *out, const char *prefix, const char *lines) {
    while (lines && *lines) {
        const size_t length = strcspn(lines, "\n");
        fprintf(out, "%s%.*s\n", prefix, (int)length, lines);
        lines += length + (lines[length] != '\0');
    }
}

void help_program(FILE *out) {
    fputs("antverify checks infrared subtraction terms in perturbative QCD.\n\n"
          "Usage: antverify COMMAND [OPTION ...]\n\nCommands:\n",
          out);
    for (const command_t *const *command = commands; *command; command++)
        fprintf(out, "  %-8s %s\n", (*command)->name, (*command)->summary);
    fputs("\nExamples:\n", out);
    for (const command_t *const *command = commands; *command; command++)
        fprintf(out, "  %.*s\n", (int)strcspn((*command)->examples, "\n"), (*command)->examples);
    fputs("\n'antverify COMMAND --help' lists a command's options; 'antverify --version' gives the "
          "version.\n"
          "Exit status: 0 all passed, 1 a check failed, 2 bad usage or input, 3 a check is "
          "undecided.\n",
          out);
}

void help_command(FILE *out, const command_t *command) {
    fprintf(out, "antverify %s: %s\n\nUsage:\n", command->name, command->summary);
    print_lines(out, "  antverify ", command->usage);
    fputs(command->details ? "\n" : "", out);
    print_lines(out, "", command->details);
    fputs(command->options[0] ? "\nOptions:\n" : "", out);
    for (int list = 0; list < MAX_OPTION_LISTS && command->options[list]; list++) {
        for (const option_t *option = command->options[list]; option->name; option++) {
            const int width =
                fprintf(out, "  --%s %s", option->name, option->argument ? option->argument : "");
            fprintf(out, "%*s %s\n", width < 26 ? 26 - width : 0, "", option->help);
        }
    }
    fputs("\nExamples:\n", out);
    print_lines(out, "  ", command->examples);
}
