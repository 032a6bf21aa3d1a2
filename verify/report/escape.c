#include "verify/report/escape.h"

#include <ctype.h>
#include <string.h>

static char printable(char c) {
    if ((unsigned char)c < ' ' || c == 0x7f)
        return '?';
    return c;
}

void escape_line(text_t *out, const char *prefix, const char *text, escape_t escape) {
    text_append(out, "%s", prefix);
    escape(out, text);
    text_append(out, "\n");
}

void escape_plain(text_t *out, const char *text) {
    for (; *text; text++)
        text_append(out, "%c", printable(*text));
}

void escape_markup(text_t *out, const char *text) {
    for (; *text; text++) {
        if (strchr("&<>\"'", *text)) {
            text_append(out, "&#%d;", *text);
        } else if (text_starts_with(text, "\xef\xbf\xbe") ||
                   text_starts_with(text, "\xef\xbf\xbf")) {
            text_append(out, "?"); /* U+FFFE and U+FFFF are UTF-8, but not XML */
            text += 2;
        } else {
            text_append(out, "%c", printable(*text));
        }
    }
}

void escape_csv(text_t *out, const char *text) {
    text_append(out, *text && strchr("=+-@", *text) ? "\"'" : "\"");
    for (; *text; text++)
        text_append(out, *text == '"' ? "\"%c" : "%c", printable(*text));
    text_append(out, "\"");
}

void escape_url(text_t *out, const char *text) {
    for (; *text; text++) {
        const unsigned char c = (unsigned char)*text;
        text_append(out, (c < 0x80 && isalnum(c)) || strchr("-_.,", c) ? "%c" : "%%%02X", c);
    }
}
