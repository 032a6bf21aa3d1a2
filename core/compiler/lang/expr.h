/* Expressions as written: the tree, and its parser. */
#ifndef CORE_COMPILER_LANG_EXPR_H
#define CORE_COMPILER_LANG_EXPR_H

#include "core/base/flint.h"
#include "core/base/problem.h"
#include "core/compiler/lang/lexer.h"

enum { EXPR_MAX_NESTING = 200 };

typedef enum {
    EXPR_NUMBER,
    EXPR_NAME,
    EXPR_LABEL,   /* [45]: `name` holds its digits */
    EXPR_CALL,    /* name(args) */
    EXPR_SUM,     /* of any length; -x is a sum of one */
    EXPR_PRODUCT, /* of any length */
    EXPR_POWER,   /* args[0] ^ args[1] */
    EXPR_MAPPED,  /* args[0] @ args[1]: a factor, and a call for the host to read */
} expr_kind_t;

typedef struct expr {
    expr_kind_t kind;
    const char *file;
    int line;
    size_t begin, end; /* offsets in the text, with any brackets around it */
    bool inverse;      /* it is subtracted in its sum, or divides in its product */
    char *name;
    fmpq_t number;
    struct expr **args;
    size_t count;
    size_t before_semicolon;             /* in a call: how many arguments stand before ';', or 0 */
    const struct definition *assignment; /* of a name: the latest above it in its text, or NULL */
} expr_t;

/* Reads one expression, and leaves the lexer on the token after it. NULL on failure. */
expr_t *expr_parse(lexer_t *lexer, problem_t *problem);
void expr_free(expr_t *expr);

/* Reports that the current token is not `expected`, and returns false. */
bool expr_unexpected(const lexer_t *lexer, const char *expected, problem_t *problem);

/* Consumes the end of a statement: an optional ';', then a line end unless there was one. */
bool expr_end_statement(lexer_t *lexer, problem_t *problem);

#define FAIL_IN(problem, expr, ...) FAIL_AT(problem, (expr)->file, (expr)->line, __VA_ARGS__)

#endif
