#include "verify/plugin/blha_lines.h"

#include "core/base/text.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t"

const char *words_rest(const char *text) {
    text += strcspn(text, BLANKS);
    return text + strspn(text, BLANKS);
}

bool words_start_with(const char *text, const char *word) {
    const size_t length = strlen(word);
    return strncasecmp(text, word, length) == 0 && !isalnum((unsigned char)text[length]);
}

bool words_have(const char *text, const char *word) {
    for (; text && *text; text = words_rest(text))
        if (words_start_with(text, word))
            return true;
    return false;
}

bool words_take_integer(int *value, const char **text) {
    char *end = NULL;
    const long number = strtol(*text, &end, 10);
    if (end == *text || (*end && !strchr(BLANKS, *end)) || number < -INT_MAX || number > INT_MAX)
        return false;
    *value = (int)number;
    *text = end + strspn(end, BLANKS);
    return true;
}

char *words_cut(char *text, const char *mark) {
    char *found = strstr(text, mark), *end = found ? found : text + strlen(text);
    char *rest = found ? found + strlen(mark) : end;
    rest += strspn(rest, BLANKS);
    while (end > text && strchr(BLANKS, end[-1]))
        end--;
    *end = '\0';
    return rest;
}

contract_line_t contract_take_line(char **text, int number) {
    contract_line_t line = {number, *text + strspn(*text, BLANKS), NULL, NULL};
    *text += strcspn(*text, "\n");
    if (**text)
        *(*text)++ = '\0';
    line.comment = words_cut(line.request, "#");
    line.answer = words_cut(line.request, "|");
    return line;
}

char *contract_for_provider(const char *text, bool with_answers) {
    text_t handed = {0};
    while (*text) {
        const size_t length = strcspn(text, "\n");
        char *line = text_slice(text, length);
        const char *first = line + strspn(line, BLANKS);
        const bool names_file =
            words_start_with(first, "Extra") && words_start_with(words_rest(first), "AnswerFile");
        text_append(&handed, "%s%.*s\n", names_file ? "# " : "",
                    with_answers ? (int)length : (int)strcspn(first, "|"),
                    with_answers ? line : first);
        free(line);
        text += length + (text[length] != '\0');
    }
    return text_take(&handed);
}
