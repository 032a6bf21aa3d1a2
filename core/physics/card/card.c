#include "core/physics/card/card.h"

#include "core/base/input/file.h"
#include "core/base/memory.h"
#include "core/compiler/lang/temporaries.h"
#include "core/physics/card/masses.h"

#include <ctype.h>
#include <string.h>

/* A card is run at thousands of points, so a few nested definitions must not make it huge. The
 * largest built-in card has under 4000 operations; written out, one takes two characters or more.
 */
enum { BASE_OPERATIONS = 10000, OPERATIONS_PER_CHARACTER = 30 };

static const char *const keywords[] = {"process", "real",   "term",   "norm",
                                       "order",   "points", "format", NULL};

typedef struct {
    card_t *card;
    lexer_t lexer;
    problem_t *problem;
    int line; /* of the statement being read */
} reader_t;

#define REFUSE(reader, ...)                                                                        \
    FAIL_AT((reader)->problem, (reader)->card->path, (reader)->line, __VA_ARGS__)

static bool read_process(reader_t *reader, const char *text) {
    card_t *card = reader->card;
    card_process_t entry = {.line = reader->line};
    if (!process_parse(&entry.process, text, reader->problem))
        return LOCATE(reader->problem, card->path, reader->line);
    for (size_t i = 0; i < card->process_count; i++)
        if (process_equal(&card->processes[i].process, &entry.process))
            return REFUSE(reader, "line %d has the same process; remove one",
                          card->processes[i].line);
    if (card->process_count == CARD_MAX_PROCESSES)
        return REFUSE(reader, "more than %d processes; split the card", CARD_MAX_PROCESSES);
    ARRAY_PUSH(card->processes, card->process_count, entry);
    return true;
}

static bool read_order(reader_t *reader, const char *text) {
    if (reader->card->unresolved)
        return REFUSE(reader, "a card has one 'order' line; remove one");
    reader->card->unresolved = text_equal(text, "nlo") ? 1 : text_equal(text, "nnlo") ? 2 : 0;
    return reader->card->unresolved || REFUSE(reader, "write 'order nlo' or 'order nnlo'");
}

static bool read_points(reader_t *reader, const char *text) {
    if (reader->card->points)
        return REFUSE(reader, "a card has one 'points' line; remove one");
    char *end = NULL;
    const long points = strtol(text, &end, 10);
    if (*end || points < 1 || points > CARD_MAX_POINTS)
        return REFUSE(reader, "write 'points N', with a whole number from 1 to %d",
                      CARD_MAX_POINTS);
    reader->card->points = (int)points;
    return true;
}

static bool read_format(reader_t *reader, const char *text) {
    return text_equal(text, "1") ||
           REFUSE(reader, "this version reads cards of format %d, not '%.20s'; upgrade antverify",
                  CARD_FORMAT, text);
}

static bool read_expression(reader_t *reader, expr_t **slot) {
    if (*slot)
        return REFUSE(reader, "line %d has given this already; add the two into one line",
                      (*slot)->line);
    lexer_advance(&reader->lexer);
    *slot = expr_parse(&reader->lexer, reader->problem);
    if (!*slot)
        return false;
    temporaries_link(reader->card->formulas, reader->lexer.text, NULL, *slot);
    return expr_end_statement(&reader->lexer, reader->problem);
}

static bool read_term(reader_t *reader) {
    card_t *card = reader->card;
    if (card->term_count == CARD_MAX_TERMS)
        return REFUSE(reader, "more than %d terms; split the card", CARD_MAX_TERMS);
    ARRAY_PUSH(card->terms, card->term_count, NULL);
    return read_expression(reader, card->terms + card->term_count - 1);
}

/* Whether the statement has an '=' on its first line, as every definition does. */
static bool looks_like_definition(const lexer_t *lexer) {
    const char *start = lexer->text + lexer->token.begin;
    return start[strcspn(start, "=\n")] == '=' ||
           (lexer_peek(lexer) == TOKEN_OPEN && start[lexer->token.end - lexer->token.begin] == '(');
}

static bool refuse_keyword(reader_t *reader) {
    const token_t token = reader->lexer.token;
    char *word = text_slice(reader->lexer.text + token.begin, token.end - token.begin);
    suggestion_t suggestion = {.wanted = word};
    for (size_t i = 0; keywords[i]; i++)
        suggestion_offer(&suggestion, keywords[i]);
    (void)REFUSE(
        reader,
        "a line starts with process, real, term, norm, order or points, or is a definition with "
        "'='; found '%.40s'%s",
        word, suggestion.hint);
    free(word);
    return false;
}

static bool read_words(reader_t *reader, bool (*read)(reader_t *, const char *)) {
    char *text = lexer_rest_of_line(&reader->lexer);
    const bool ok = read(reader, text);
    free(text);
    return ok;
}

static bool read_statement(reader_t *reader) {
    lexer_t *lexer = &reader->lexer;
    reader->line = lexer->token.line;
    if (lexer_at_word(lexer, "process"))
        return read_words(reader, read_process);
    if (lexer_at_word(lexer, "order"))
        return read_words(reader, read_order);
    if (lexer_at_word(lexer, "format"))
        return read_words(reader, read_format);
    if (lexer_at_word(lexer, "real"))
        return read_expression(reader, &reader->card->real);
    if (lexer_at_word(lexer, "norm"))
        return read_expression(reader, &reader->card->norm);
    if (lexer_at_word(lexer, "term"))
        return read_term(reader);
    if (looks_like_definition(lexer)) /* which may have the name `points` */
        return formulas_read_definition(reader->card->formulas, lexer, reader->problem);
    if (lexer_at_word(lexer, "points"))
        return read_words(reader, read_points);
    return refuse_keyword(reader);
}

static bool read_card(reader_t *reader) {
    card_t *card = reader->card;
    card->path = reader->lexer.file;
    card->text = reader->lexer.text;
    card->formulas->max_nested_operations =
        BASE_OPERATIONS + OPERATIONS_PER_CHARACTER * formulas_own_length(card->formulas);
    while (reader->lexer.token.kind != TOKEN_END)
        if (!lexer_accept(&reader->lexer, TOKEN_NEWLINE) && !read_statement(reader))
            return false;
    if (card->process_count == 0)
        return REFUSE(reader, "the card names no process; add a line like 'process u u~ > z g'");
    if (!card->real)
        return REFUSE(reader, "the card has no matrix element; add a 'real' line");
    card->unresolved = card->unresolved ? card->unresolved : 1;
    return true;
}

card_t *card_parse(const formulas_t *formulas, const char *path, const char *text,
                   problem_t *problem) {
    card_t *card = NEW(card_t, 1);
    card->formulas = formulas_new(formulas);
    reader_t reader = {.card = card, .problem = problem, .line = 1};
    if (formulas_start_lexer(card->formulas, &reader.lexer, path, text, keywords, problem) &&
        read_card(&reader) && card_apply_masses(card, problem))
        return card;
    card_free(card);
    return NULL;
}

card_t *card_read(const formulas_t *formulas, const char *path, problem_t *problem) {
    char *text = file_read_text(path, problem);
    card_t *card = text ? card_parse(formulas, path, text, problem) : NULL;
    free(text);
    return card;
}

void card_free(card_t *card) {
    if (!card)
        return;
    for (size_t i = 0; i < card->term_count; i++)
        expr_free(card->terms[i]);
    expr_free(card->real);
    expr_free(card->norm);
    formulas_free(card->formulas);
    free(card->terms);
    free(card->processes);
    free(card);
}

char *card_quote(const card_t *card, const expr_t *expr) {
    text_t text = {0};
    bool space = false;
    for (size_t i = expr->begin; i < expr->end; i++) {
        const char c = card->text[i];
        if (isspace((unsigned char)c) || strchr("&\\", c)) {
            space = true;
        } else {
            text_append(&text, space ? " %c" : "%c", c);
            space = false;
        }
    }
    return text_take(&text);
}
