#include "limits/repair/edit.h"

#include "core/base/memory.h"

#include <string.h>

/* They are kept in order; insertions at one place stay in the order in which they came. */
void edits_add(edits_t *edits, size_t begin, size_t end, char *text) {
    ARRAY_PUSH(edits->edits, edits->count, (edit_t){0});
    size_t place = edits->count - 1;
    for (; place > 0 && edits->edits[place - 1].begin > begin; place--)
        edits->edits[place] = edits->edits[place - 1];
    edits->edits[place].begin = begin;
    edits->edits[place].end = end;
    edits->edits[place].text = text;
}

void edits_replace(edits_t *edits, const card_t *card, const expr_t *whole, const char *text) {
    size_t begin = whole->begin, end = whole->end;
    if (!text) {
        do
            begin--;
        while (begin > 0 && !text_starts_with(card->text + begin, "term"));
    }
    text_t padded = {0};
    text_append(&padded, "%s", text ? text : "");
    const size_t blanks = strspn(card->text + end, " \t");
    end += card->text[end + blanks] == ';' ? blanks + 1 : 0;
    for (size_t i = begin; i < end; i++)
        if (card->text[i] == '\n')
            text_append(&padded, "\n");
    edits_add(edits, begin, end, text_take(&padded));
}

int edits_append_term(edits_t *edits, const card_t *card, const char *text) {
    const size_t length = strlen(card->text);
    const bool ended = text_ends_with(card->text, "\n");
    int line = ended ? 1 : 2;
    for (size_t i = 0; i < length; i++)
        line += card->text[i] == '\n';
    edits_add(edits, length, length, text_format("%sterm    %s\n", ended ? "" : "\n", text));
    return line;
}

void edits_scale(edits_t *edits, const expr_t *expr, const char *factor) {
    edits_add(edits, expr->begin, expr->begin,
              text_format(*factor == '-' ? "(%s)*(" : "%s*(", factor));
    edits_add(edits, expr->end, expr->end, text_copy(")"));
}

void edits_swap(edits_t *edits, const char *source, const expr_t *a, const expr_t *b) {
    edits_add(edits, a->begin, a->end, text_slice(source + b->begin, b->end - b->begin));
    edits_add(edits, b->begin, b->end, text_slice(source + a->begin, a->end - a->begin));
}

char *edits_apply(const edits_t *edits, const char *source, size_t begin, size_t end) {
    text_t text = {0};
    for (size_t i = 0; i < edits->count; i++) {
        const edit_t *edit = edits->edits + i;
        if (edit->begin < begin || edit->end > end)
            continue;
        text_append(&text, "%.*s%s", (int)(edit->begin - begin), source + begin, edit->text);
        begin = edit->end;
    }
    text_append(&text, "%.*s", (int)(end - begin), source + begin);
    return text_take(&text);
}

void edits_clear(edits_t *edits) {
    for (size_t i = 0; i < edits->count; i++)
        free(edits->edits[i].text);
    free(edits->edits);
    *edits = (edits_t){0};
}

char *edits_quote(const edits_t *edits, const char *source, const expr_t *expr) {
    char *edited = edits_apply(edits, source, expr->begin, expr->end);
    char *line = card_quote(&(card_t){.text = edited}, &(expr_t){.end = strlen(edited)});
    free(edited);
    return line;
}

static void append_value(text_t *text, const edits_t *edits, const definition_t *definition,
                         const expr_t *value) {
    char *quote = edits_quote(edits, definition->text, value);
    text_append(text, " = %s", quote);
    free(quote);
}

char *edits_definition(const edits_t *edits, const definition_t *definition) {
    const binding_t *bindings = definition->bindings;
    text_t text = {0};
    text_append(&text, "%s", definition->name);
    for (size_t i = 0; i < definition->parameter_count; i++) {
        text_append(&text, "%s%s", i ? ", " : "(", bindings[i].name);
        if (bindings[i].value)
            append_value(&text, edits, definition, bindings[i].value);
    }
    text_append(&text, "%s", definition->parameter_count ? ")" : "");
    append_value(&text, edits, definition, definition->body);
    for (size_t i = definition->parameter_count; i < definition->binding_count; i++) {
        text_append(&text, "%s %s", i == definition->parameter_count ? " where" : ",",
                    bindings[i].name);
        append_value(&text, edits, definition, bindings[i].value);
    }
    return text_take(&text);
}

expr_t *expr_of_text(const char *text) {
    lexer_t lexer;
    problem_t ignored;
    lexer_start(&lexer, "repair", text);
    return expr_parse(&lexer, &ignored);
}
