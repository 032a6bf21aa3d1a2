/* Recursive descent, loosest binding first:
 *   sum     = product {(+|-) product}        product = mapped {(*|/) mapped}
 *   mapped  = signed [@ atom]                signed  = (+|-) signed | atom [^ signed]
 *   atom    = number | name | name(sum, ...) | (sum) | [label] */
#include "core/compiler/lang/expr.h"

#include "core/base/decimal.h"
#include "core/base/memory.h"
#include "core/base/text.h"

#include <string.h>

typedef struct {
    lexer_t *lexer;
    problem_t *problem;
    int nesting;
} parser_t;

typedef expr_t *(*rule_t)(parser_t *);

static expr_t *parse_sum(parser_t *parser);

void expr_free(expr_t *expr) {
    if (!expr)
        return;
    for (size_t i = 0; i < expr->count; i++)
        expr_free(expr->args[i]);
    fmpq_clear(expr->number);
    free(expr->args);
    free(expr->name);
    free(expr);
}

bool expr_unexpected(const lexer_t *lexer, const char *expected, problem_t *problem) {
    const token_t token = lexer->token;
    if (token.kind == TOKEN_END || token.kind == TOKEN_NEWLINE)
        return FAIL_AT(problem, lexer->file, token.line, "expected %s, but the %s ends", expected,
                       token.kind == TOKEN_END ? "text" : "line");
    const unsigned char first = (unsigned char)lexer->text[token.begin];
    if (first < ' ')
        return FAIL_AT(
            problem, lexer->file, token.line,
            "expected %s, but found the control character 0x%02x; copy the text without colours",
            expected, first);
    const size_t length = token.end - token.begin;
    return FAIL_AT(problem, lexer->file, token.line, "expected %s, but found '%.*s'", expected,
                   length < 40 ? (int)length : 40, lexer->text + token.begin);
}

bool expr_end_statement(lexer_t *lexer, problem_t *problem) {
    if (lexer_accept(lexer, TOKEN_SEMICOLON) || lexer_accept(lexer, TOKEN_NEWLINE) ||
        lexer->token.kind == TOKEN_END)
        return true;
    return expr_unexpected(lexer, "an operator (products need '*') or the end of the line",
                           problem);
}

static expr_t *begin_expr(expr_kind_t kind, const lexer_t *lexer) {
    expr_t *expr = NEW(expr_t, 1);
    *expr = (expr_t){
        .kind = kind, .file = lexer->file, .line = lexer->token.line, .begin = lexer->token.begin};
    fmpq_init(expr->number);
    return expr;
}

static expr_t *finish(parser_t *parser, expr_t *expr, bool ok) {
    if (!ok) {
        expr_free(expr);
        return NULL;
    }
    expr->end = parser->lexer->previous_end;
    return expr;
}

static bool add_argument(expr_t *expr, expr_t *argument, bool inverse) {
    if (!argument)
        return false;
    argument->inverse = inverse;
    ARRAY_PUSH(expr->args, expr->count, argument);
    return true;
}

/* A new expression whose first operand has been read already. */
static expr_t *wrap(parser_t *parser, expr_kind_t kind, expr_t *first) {
    expr_t *expr = begin_expr(kind, parser->lexer);
    expr->line = first->line;
    expr->begin = first->begin;
    add_argument(expr, first, false);
    return expr;
}

static bool close_bracket(parser_t *parser, token_t opening) {
    lexer_t *lexer = parser->lexer;
    const char open = lexer->text[opening.begin], close = open == '(' ? ')' : ']';
    if (lexer->text[lexer->token.begin] == close && lexer_accept(lexer, TOKEN_CLOSE))
        return true;
    if (lexer->token.line != opening.line)
        return FAIL_AT(parser->problem, lexer->file, opening.line,
                       "a '%c' on this line is still open on line %d; add the '%c'", open,
                       lexer->token.line, close);
    return expr_unexpected(lexer, open == '(' ? "an operator or ')'" : "an operator or ']'",
                           parser->problem);
}

static expr_t *parse_number(parser_t *parser) {
    lexer_t *lexer = parser->lexer;
    expr_t *expr = begin_expr(EXPR_NUMBER, lexer);
    char *text = lexer_decimal(lexer);
    const size_t length = decimal_length(text);
    const bool ok = (text[length] ? FAIL(parser->problem, "a number has two exponents; remove one")
                                  : decimal_value(expr->number, text, length, parser->problem)) ||
                    LOCATE(parser->problem, lexer->file, expr->line);
    free(text);
    lexer_advance(lexer);
    return finish(parser, expr, ok);
}

static bool parse_arguments(parser_t *parser, expr_t *call, token_t opening) {
    lexer_t *lexer = parser->lexer;
    if (lexer->token.kind == TOKEN_CLOSE)
        return close_bracket(parser, opening);
    for (;;) {
        if (!add_argument(call, parse_sum(parser), false))
            return false;
        if (call->before_semicolon == 0 && lexer_accept(lexer, TOKEN_SEMICOLON))
            call->before_semicolon = call->count;
        else if (!lexer_accept(lexer, TOKEN_COMMA))
            return close_bracket(parser, opening);
    }
}

static expr_t *parse_name(parser_t *parser) {
    lexer_t *lexer = parser->lexer;
    expr_t *expr = begin_expr(EXPR_NAME, lexer);
    expr->name = text_slice(lexer->text + expr->begin, lexer->token.end - expr->begin);
    lexer_advance(lexer);
    const token_t opening = lexer->token;
    if (!lexer_accept(lexer, TOKEN_OPEN))
        return finish(parser, expr, true);
    expr->kind = EXPR_CALL;
    return finish(parser, expr, parse_arguments(parser, expr, opening));
}

/* Inner brackets only help the reader: [[13]4] is [134]. */
static expr_t *parse_label(parser_t *parser) {
    lexer_t *lexer = parser->lexer;
    expr_t *expr = begin_expr(EXPR_LABEL, lexer);
    text_t digits = {0};
    int depth = 0;
    bool ok = true;
    do {
        const token_t token = lexer->token;
        const size_t length = token.end - token.begin;
        if (token.kind == TOKEN_NUMBER && strspn(lexer->text + token.begin, "123456789") == length)
            text_append(&digits, "%.*s", (int)length, lexer->text + token.begin);
        else if (token.kind == TOKEN_OPEN_LABEL || (token.kind == TOKEN_CLOSE_LABEL && digits.data))
            depth += token.kind == TOKEN_OPEN_LABEL ? 1 : -1;
        else
            ok = expr_unexpected(lexer, "a label such as [45] (group with round brackets)",
                                 parser->problem);
        lexer_advance(lexer);
    } while (ok && depth > 0);
    expr->name = text_take(&digits);
    return finish(parser, expr, ok);
}

static expr_t *parse_atom(parser_t *parser) {
    lexer_t *lexer = parser->lexer;
    const token_t token = lexer->token;
    if (token.kind == TOKEN_NUMBER)
        return parse_number(parser);
    if (token.kind == TOKEN_NAME)
        return parse_name(parser);
    if (token.kind == TOKEN_OPEN_LABEL)
        return parse_label(parser);
    if (!lexer_accept(lexer, TOKEN_OPEN)) {
        expr_unexpected(lexer, "a number, a name or '('", parser->problem);
        return NULL;
    }
    expr_t *inner = parse_sum(parser);
    if (!inner)
        return NULL;
    inner->begin = token.begin;
    return finish(parser, inner, close_bracket(parser, token));
}

/* first [operator second] */
static expr_t *parse_pair(parser_t *parser, expr_kind_t kind, rule_t first, token_kind_t operator,
                          rule_t second) {
    expr_t *left = first(parser);
    if (!left || !lexer_accept(parser->lexer, operator))
        return left;
    expr_t *expr = wrap(parser, kind, left);
    return finish(parser, expr, add_argument(expr, second(parser), false));
}

/* Every cycle of the grammar passes through here, so this is where the depth is bounded. */
static expr_t *parse_signed(parser_t *parser) {
    lexer_t *lexer = parser->lexer;
    const token_kind_t sign = lexer->token.kind;
    expr_t *expr = NULL;
    if (++parser->nesting > EXPR_MAX_NESTING) {
        (void)FAIL_AT(parser->problem, lexer->file, lexer->token.line,
                      "nested more than %d deep; name some parts with 'where'", EXPR_MAX_NESTING);
    } else if (sign == TOKEN_PLUS || sign == TOKEN_MINUS) {
        expr = begin_expr(EXPR_SUM, lexer);
        lexer_advance(lexer);
        expr = finish(parser, expr, add_argument(expr, parse_signed(parser), sign == TOKEN_MINUS));
    } else {
        expr = parse_pair(parser, EXPR_POWER, parse_atom, TOKEN_POWER, parse_signed);
    }
    parser->nesting--;
    return expr;
}

static expr_t *parse_map(parser_t *parser) {
    if (parser->lexer->token.kind == TOKEN_NAME && lexer_peek(parser->lexer) == TOKEN_OPEN)
        return parse_signed(parser);
    expr_unexpected(parser->lexer, "a map such as ff(3,4,5) after '@'", parser->problem);
    return NULL;
}

static expr_t *parse_mapped(parser_t *parser) {
    return parse_pair(parser, EXPR_MAPPED, parse_signed, TOKEN_AT, parse_map);
}

/* operand {(direct|inverse) operand} */
static expr_t *parse_chain(parser_t *parser, expr_kind_t kind, rule_t operand, token_kind_t direct,
                           token_kind_t inverse) {
    lexer_t *lexer = parser->lexer;
    expr_t *first = operand(parser);
    if (!first || (lexer->token.kind != direct && lexer->token.kind != inverse))
        return first;
    expr_t *expr = wrap(parser, kind, first);
    bool ok = true;
    while (ok && (lexer->token.kind == direct || lexer->token.kind == inverse)) {
        const bool inverted = lexer->token.kind == inverse;
        lexer_advance(lexer);
        ok = add_argument(expr, operand(parser), inverted);
    }
    return finish(parser, expr, ok);
}

static expr_t *parse_product(parser_t *parser) {
    return parse_chain(parser, EXPR_PRODUCT, parse_mapped, TOKEN_TIMES, TOKEN_OVER);
}

static expr_t *parse_sum(parser_t *parser) {
    return parse_chain(parser, EXPR_SUM, parse_product, TOKEN_PLUS, TOKEN_MINUS);
}

expr_t *expr_parse(lexer_t *lexer, problem_t *problem) {
    parser_t parser = {lexer, problem, 0};
    return parse_sum(&parser);
}
