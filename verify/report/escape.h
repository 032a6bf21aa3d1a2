/* Appends text so that it stays text. */
#ifndef VERIFY_REPORT_ESCAPE_H
#define VERIFY_REPORT_ESCAPE_H

#include "core/base/text.h"

typedef void (*escape_t)(text_t *out, const char *text);

/* `prefix` as it is, `text` through `escape`, and a newline. */
void escape_line(text_t *out, const char *prefix, const char *text, escape_t escape);

/* On one line of a terminal or a log: a control character could move the cursor or forge a line. */
void escape_plain(text_t *out, const char *text);

/* In the content or a quoted attribute of XML and HTML. */
void escape_markup(text_t *out, const char *text);

/* As one field of CSV that no spreadsheet takes for a formula. */
void escape_csv(text_t *out, const char *text);

/* In a URL. */
void escape_url(text_t *out, const char *text);

#endif
