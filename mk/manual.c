/* Prints the man page, from the same tables as --help. */
#include "core/base/version.h"
#include "verify/cli/command.h"

#include <string.h>

static void print_escaped(const char *text, size_t length) {
    fputs("\\&", stdout); /* so that a leading . or ' is no request */
    for (size_t i = 0; i < length; i++) {
        static const char special[] = "\\-'\"~^`";
        static const char *const escapes[] = {"\\e",   "\\-",   "\\(aq", "\\(dq",
                                              "\\(ti", "\\(ha", "\\(ga"};
        const char *found = strchr(special, text[i]);
        if (found)
            fputs(escapes[found - special], stdout);
        else
            putchar(text[i]);
    }
}

static void print_lines(const char *before, const char *lines, const char *after) {
    while (lines && *lines) {
        const size_t length = strcspn(lines, "\n");
        fputs(before, stdout);
        print_escaped(lines, length);
        fputs(after, stdout);
        lines += length + (lines[length] != '\0');
    }
}

static void print_option(const option_t *option) {
    print_lines(".TP\n\\fB\\-\\-", option->name, "\\fR");
    print_lines(" \\fI", option->argument, "\\fR");
    print_lines("\n", option->help, "\n");
}

static void print_command(const command_t *command) {
    print_lines(".SS ", command->name, ": ");
    print_lines("", command->summary, "\n");
    print_lines("\\fBantverify\\fR ", command->usage, "\n.br\n");
    if (command->details)
        puts(".PP");
    print_lines("", command->details, "\n");
    for (int list = 0; list < MAX_OPTION_LISTS && command->options[list]; list++)
        for (const option_t *option = command->options[list]; option->name; option++)
            print_option(option);
    puts(".PP\nExamples:\n.RS\n.EX");
    print_lines("", command->examples, "\n");
    puts(".EE\n.RE");
}

int main(void) {
    puts(".TH ANTVERIFY 1 \"\" \"antverify " ANTVERIFY_VERSION "\" \"User Commands\"\n"
         ".nh\n.ad l\n"
         ".SH NAME\n"
         "antverify \\- check infrared subtraction terms in perturbative QCD\n"
         ".SH SYNOPSIS\n"
         "\\fBantverify\\fR \\fICOMMAND\\fR [\\fIOPTION\\fR ...]\n.br\n"
         "\\fBantverify\\fR [\\fICOMMAND\\fR] \\fB\\-\\-help\\fR\n.br\n"
         "\\fBantverify \\-\\-version\\fR\n"
         ".SH DESCRIPTION\n"
         "antverify implements antenna subtraction with hadronic initial states\n"
         "(hep\\-ph/0612257), drives momenta into every soft and collinear limit, and checks that\n"
         "poles cancel. It checks a user's own code in the same way.\n"
         ".SH COMMANDS");
    for (const command_t *const *command = commands; *command; command++)
        print_command(*command);
    puts(
        ".SH EXIT STATUS\n"
        ".TP\n0\nEvery check passed.\n"
        ".TP\n1\nA check failed.\n"
        ".TP\n2\nBad usage or input.\n"
        ".TP\n3\nNo check failed, but one could not be decided.\n"
        ".SH ENVIRONMENT\n"
        ".TP\n.B NO_COLOR\nTurns off colour on a terminal.\n"
        ".SH SEE ALSO\n"
        "The folder docs/ of the source has the manual; \\fIantverify.h\\fR declares the library.");
    return fflush(stdout) != 0;
}
