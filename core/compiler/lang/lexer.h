/* Splits formula text into tokens, and decides where a statement ends. */
#ifndef CORE_COMPILER_LANG_LEXER_H
#define CORE_COMPILER_LANG_LEXER_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    TOKEN_END,
    TOKEN_NEWLINE, /* only where the statement cannot go on */
    TOKEN_NUMBER,
    TOKEN_NAME,
    TOKEN_WHERE,
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_TIMES,
    TOKEN_OVER,
    TOKEN_POWER,
    TOKEN_AT,
    TOKEN_EQUALS,
    TOKEN_COMMA,
    TOKEN_SEMICOLON,
    TOKEN_OPEN, /* also the '[' of Sqrt[x] */
    TOKEN_CLOSE,
    TOKEN_OPEN_LABEL,
    TOKEN_CLOSE_LABEL,
    TOKEN_INVALID,
} token_kind_t;

typedef struct {
    token_kind_t kind;
    size_t begin, end; /* offsets in the text */
    int line;
} token_t;

typedef struct {
    const char *file, *text;
    size_t position;
    int line;
    int depth;           /* of open brackets */
    int label_depth;     /* of those of a label */
    token_t token;       /* the current one */
    size_t previous_end; /* where the one before it ended */
} lexer_t;

/* The length of the name at the start of `text`, or 0 if there is none. */
size_t lexer_name_length(const char *text);

/* Both strings must outlive the lexer. */
void lexer_start(lexer_t *lexer, const char *file, const char *text);
void lexer_advance(lexer_t *lexer);

/* Advances past the current token if it is of this kind. */
bool lexer_accept(lexer_t *lexer, token_kind_t kind);

/* The kind of the token after the current one. */
token_kind_t lexer_peek(const lexer_t *lexer);

bool lexer_at_word(const lexer_t *lexer, const char *word);

/* The current number as core/base/decimal.h reads it: 1.5e-3 for 1.5`20*^-3. free() it. */
char *lexer_decimal(const lexer_t *lexer);

/* The raw text from after the current token to a comment or the line's end; free() it. */
char *lexer_rest_of_line(lexer_t *lexer);

#endif
