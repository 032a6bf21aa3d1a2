#include "core/compiler/lang/lexer.h"

#include "core/base/decimal.h"
#include "core/base/memory.h"
#include "core/base/text.h"

#include <ctype.h>
#include <string.h>

static bool starts_name(char c) {
    return isalpha((unsigned char)c) || c == '_';
}

static size_t name_length(const char *text) {
    size_t n = 0;
    while (isalnum((unsigned char)text[n]) || text[n] == '_' ||
           (text[n] == '.' && starts_name(text[n + 1])))
        n++;
    return n;
}

size_t lexer_name_length(const char *text) {
    return starts_name(*text) ? name_length(text) : 0;
}

/* What may follow a decimal: a Fortran kind, 1.5_dp, or Mathematica's precision and exponent. */
static size_t suffix_length(const char *text) {
    if (*text == '_')
        return name_length(text);
    const size_t precision = *text == '`' ? strspn(text, "`0123456789.") : 0;
    if (!text_starts_with(text + precision, "*^"))
        return precision;
    const char *exponent = decimal_skip_sign(text + precision + 2);
    const size_t digits = decimal_digit_run(exponent);
    return digits ? (size_t)(exponent - text) + digits : precision;
}

static token_kind_t read_symbol(const char *text, size_t *length) {
    static const struct {
        const char *spelling;
        token_kind_t kind;
    } symbols[] = {
        {"**", TOKEN_POWER},    {":=", TOKEN_EQUALS},    {"^", TOKEN_POWER},
        {"+", TOKEN_PLUS},      {"-", TOKEN_MINUS},      {"*", TOKEN_TIMES},
        {"/", TOKEN_OVER},      {"@", TOKEN_AT},         {"=", TOKEN_EQUALS},
        {",", TOKEN_COMMA},     {";", TOKEN_SEMICOLON},  {"(", TOKEN_OPEN},
        {")", TOKEN_CLOSE},     {"[", TOKEN_OPEN_LABEL}, {"]", TOKEN_CLOSE_LABEL},
        {":", TOKEN_SEMICOLON}, /* Maple's silent terminator */
    };
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        if (*text == symbols[i].spelling[0] && text_starts_with(text, symbols[i].spelling)) {
            *length = strlen(symbols[i].spelling);
            return symbols[i].kind;
        }
    }
    for (*length = 1; (text[*length] & 0xc0) == 0x80;) /* the whole UTF-8 character */
        ++*length;
    return TOKEN_INVALID;
}

static token_kind_t read_token(const char *text, size_t *length) {
    *length = decimal_length(text);
    if (*length > 0) {
        *length += suffix_length(text + *length);
        return TOKEN_NUMBER;
    }
    if (starts_name(*text)) {
        *length = name_length(text);
        return *length == 5 && text_starts_with(text, "where") ? TOKEN_WHERE : TOKEN_NAME;
    }
    return *text ? read_symbol(text, length) : TOKEN_END;
}

/* Skips blanks, comments and line ends. Returns whether that ended a line which no '&' or '\'
 * continues. */
static bool skip_space(lexer_t *lexer) {
    bool ended = false, continued = false;
    for (;; lexer->position++) {
        const char *at = lexer->text + lexer->position;
        if (*at == '#' || *at == '!') {
            lexer->position += strcspn(at, "\n") - 1;
        } else if (*at == '&' || *at == '\\') {
            continued = true;
        } else if (*at == '\n') {
            ended = true;
            lexer->line++;
        } else if (!isspace((unsigned char)*at)) {
            return ended && !continued;
        }
    }
}

/* An operator, 'where', '=' or ',' at the end of a line or the start of the next. */
static bool joins_lines(token_kind_t kind) {
    return kind >= TOKEN_WHERE && kind <= TOKEN_COMMA;
}

/* A '[' after a name opens its arguments, as in Mathematica; any other opens a label. */
static token_kind_t resolve_bracket(lexer_t *lexer, token_kind_t kind) {
    if (kind == TOKEN_OPEN_LABEL && lexer->token.kind == TOKEN_NAME)
        return TOKEN_OPEN;
    if (kind == TOKEN_CLOSE_LABEL && lexer->label_depth == 0)
        return TOKEN_CLOSE;
    lexer->label_depth += (kind == TOKEN_OPEN_LABEL) - (kind == TOKEN_CLOSE_LABEL);
    return kind;
}

void lexer_advance(lexer_t *lexer) {
    const token_t last = lexer->token;
    lexer->previous_end = last.end;
    const bool ended = skip_space(lexer);
    size_t length = 0;
    token_kind_t kind = read_token(lexer->text + lexer->position, &length);
    if (kind == TOKEN_END || (ended && lexer->depth == 0 && !joins_lines(last.kind) &&
                              !joins_lines(kind) && kind != TOKEN_SEMICOLON)) {
        lexer->token =
            (token_t){kind == TOKEN_END ? kind : TOKEN_NEWLINE, last.end, last.end, last.line};
        return;
    }
    kind = resolve_bracket(lexer, kind);
    lexer->token = (token_t){kind, lexer->position, lexer->position + length, lexer->line};
    lexer->position += length;
    lexer->depth += (kind == TOKEN_OPEN) - (kind == TOKEN_CLOSE);
}

void lexer_start(lexer_t *lexer, const char *file, const char *text) {
    *lexer = (lexer_t){.file = file, .text = text, .line = 1, .token = {TOKEN_NEWLINE, 0, 0, 1}};
    lexer_advance(lexer);
}

bool lexer_accept(lexer_t *lexer, token_kind_t kind) {
    if (lexer->token.kind != kind)
        return false;
    lexer_advance(lexer);
    return true;
}

token_kind_t lexer_peek(const lexer_t *lexer) {
    lexer_t ahead = *lexer;
    lexer_advance(&ahead);
    return ahead.token.kind;
}

bool lexer_at_word(const lexer_t *lexer, const char *word) {
    const token_t token = lexer->token;
    return token.kind == TOKEN_NAME && token.end - token.begin == strlen(word) &&
           text_starts_with(lexer->text + token.begin, word);
}

char *lexer_decimal(const lexer_t *lexer) {
    const char *text = lexer->text + lexer->token.begin, *end = lexer->text + lexer->token.end;
    const char *caret = memchr(text, '^', (size_t)(end - text)),
               *exponent = caret ? caret + 1 : end;
    return text_format("%.*s%s%.*s", (int)decimal_length(text), text, caret ? "e" : "",
                       (int)(end - exponent), exponent);
}

char *lexer_rest_of_line(lexer_t *lexer) {
    const char *begin = lexer->text + lexer->position;
    size_t length = strcspn(begin, "#!\n");
    lexer->position += length;
    lexer_advance(lexer);
    for (; length > 0 && isspace((unsigned char)*begin); length--)
        begin++;
    while (length > 0 && isspace((unsigned char)begin[length - 1]))
        length--;
    return text_slice(begin, length);
}
