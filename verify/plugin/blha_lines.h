/* The lines of a BLHA order or contract. Each is a setting or a subprocess, then "|" and the
 * provider's answer, then "#" and a comment; an order has no answers.
 *     AmplitudeType Loop | OK
 *     2 -2 -> 11 -11     | 1 4    # the number of channels, and the label of each */
#ifndef VERIFY_PLUGIN_BLHA_LINES_H
#define VERIFY_PLUGIN_BLHA_LINES_H

#include <stdbool.h>

/* A part that is absent is "". */
typedef struct {
    int number;
    char *request;
    const char *answer, *comment;
} contract_line_t;

/* Cuts the next line off `*text`, in place. */
contract_line_t contract_take_line(char **text, int number);

/* The text for OLP_Start, line for line, but naming no file for the provider to write its answers
 * to. Release it with free(). */
char *contract_for_provider(const char *text, bool with_answers);

/* Words are parted by blanks, and compared in any case. */
const char *words_rest(const char *text); /* all but the first */
bool words_start_with(const char *text, const char *word);
bool words_have(const char *text, const char *word); /* `text` may be NULL */

/* Reads the first as an integer, and moves past it. */
bool words_take_integer(int *value, const char **text);

/* Ends `text` at the first `mark`, and gives what followed. Neither part keeps blanks there. */
char *words_cut(char *text, const char *mark);

#endif
