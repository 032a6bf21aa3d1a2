#include "core/compiler/lang/formulas.h"

#include "core/base/embedded.h"
#include "core/base/input/file.h"
#include "core/base/memory.h"
#include "core/compiler/lang/temporaries.h"
#include "core/compiler/lang/unfold.h"

#include <string.h>

#define BUILTIN_FOLDER "core/formulas/"

formulas_t *formulas_new(const formulas_t *parent) {
    formulas_t *formulas = NEW(formulas_t, 1);
    formulas->parent = parent;
    return formulas;
}

static void definition_free(definition_t *definition) {
    while (definition) {
        definition_t *previous = definition->previous;
        for (size_t i = 0; i < definition->binding_count; i++) {
            free(definition->bindings[i].name);
            expr_free(definition->bindings[i].value);
        }
        expr_free(definition->body);
        free(definition->bindings);
        free(definition->reads);
        free(definition->name);
        free(definition);
        definition = previous;
    }
}

void formulas_free(formulas_t *formulas) {
    if (!formulas)
        return;
    for (size_t i = 0; i < formulas->count; i++)
        definition_free(formulas->definitions[i]);
    free(formulas->definitions);
    free(formulas->sorted);
    text_array_free(formulas->strings, formulas->string_count);
    free(formulas);
}

/* Where the name is, or belongs, among the sorted definitions. */
static size_t rank_of(const formulas_t *formulas, const char *name) {
    size_t low = 0, high = formulas->count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (strcmp(formulas->sorted[middle]->name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

definition_t *formulas_find_own(const formulas_t *formulas, const char *name) {
    const size_t rank = rank_of(formulas, name);
    return rank < formulas->count && text_equal(formulas->sorted[rank]->name, name)
               ? formulas->sorted[rank]
               : NULL;
}

const definition_t *formulas_find(const formulas_t *formulas, const char *name) {
    const definition_t *definition = NULL;
    for (; formulas && !definition; formulas = formulas->parent)
        definition = formulas_find_own(formulas, name);
    return definition;
}

void formulas_offer_names(const formulas_t *formulas, suggestion_t *suggestion) {
    for (; formulas; formulas = formulas->parent)
        for (size_t i = 0; i < formulas->count; i++)
            suggestion_offer(suggestion, formulas->definitions[i]->name);
}

const definition_t *formulas_require(const formulas_t *formulas, const char *name,
                                     problem_t *problem) {
    const definition_t *definition = formulas_find(formulas, name);
    if (!definition) {
        suggestion_t suggestion = {.wanted = name};
        formulas_offer_names(formulas, &suggestion);
        problem_set(problem, "unknown formula '%.80s'%s", name, suggestion.hint);
    }
    return definition;
}

size_t formulas_own_length(const formulas_t *formulas) {
    size_t length = 0;
    for (; formulas; formulas = formulas->parent)
        for (size_t i = 0; i < formulas->string_count; i += 2)
            if (!text_starts_with(formulas->strings[i], BUILTIN_FOLDER))
                length += strlen(formulas->strings[i + 1]);
    return length;
}

bool definition_is_builtin(const definition_t *definition) {
    return text_starts_with(definition->body->file, BUILTIN_FOLDER);
}

int definition_binding(const definition_t *definition, const char *name) {
    for (size_t i = 0; i < definition->binding_count; i++)
        if (text_equal(definition->bindings[i].name, name))
            return (int)i;
    return -1;
}

char *definition_signature(const definition_t *definition) {
    text_t text = {0};
    text_append(&text, "%s", definition->name);
    for (size_t i = 0; i < definition->parameter_count; i++)
        text_append(&text, "%s%s", i ? ", " : "(", definition->bindings[i].name);
    text_append(&text, "%s", definition->parameter_count ? ")" : "");
    return text_take(&text);
}

static bool read_name(char **name, lexer_t *lexer, const char *expected, problem_t *problem) {
    const token_t token = lexer->token;
    if (token.kind != TOKEN_NAME) {
        expr_unexpected(lexer, expected, problem);
        return false;
    }
    *name = text_slice(lexer->text + token.begin, token.end - token.begin);
    lexer_advance(lexer);
    return true;
}

static bool read_value(expr_t **value, lexer_t *lexer, problem_t *problem) {
    if (!lexer_accept(lexer, TOKEN_EQUALS))
        return expr_unexpected(lexer, "'='", problem);
    *value = expr_parse(lexer, problem);
    return *value != NULL;
}

/* `name = value`, or just `name` if the value is optional. */
static bool read_binding(definition_t *definition, lexer_t *lexer, bool optional,
                         problem_t *problem) {
    const int line = lexer->token.line;
    const size_t index = definition->binding_count;
    char *name = NULL;
    if (!read_name(&name, lexer, "a variable's name", problem))
        return false;
    ARRAY_PUSH(definition->bindings, definition->binding_count, (binding_t){name, NULL});
    if (index >= FORMULAS_MAX_BINDINGS)
        return FAIL_AT(problem, lexer->file, line, "more than %d variables; split the formula",
                       FORMULAS_MAX_BINDINGS);
    if (definition_binding(definition, name) != (int)index)
        return FAIL_AT(problem, lexer->file, line, "'%.80s' is named twice; rename one", name);
    if (optional && lexer->token.kind != TOKEN_EQUALS)
        return true;
    return read_value(&definition->bindings[index].value, lexer, problem);
}

static bool read_parameters(definition_t *definition, lexer_t *lexer, problem_t *problem) {
    do {
        if (!read_binding(definition, lexer, definition->required == definition->binding_count,
                          problem))
            return false;
        if (!definition->bindings[definition->parameter_count++].value)
            definition->required++;
    } while (lexer_accept(lexer, TOKEN_COMMA));
    return true;
}

/* Mathematica writes f[x_, y_] for f(x, y). */
static bool drop_pattern_blanks(definition_t *definition, const lexer_t *lexer,
                                problem_t *problem) {
    for (size_t i = 0; i < definition->parameter_count; i++) {
        char *name = definition->bindings[i].name;
        if (name[1] && text_ends_with(name, "_"))
            name[strlen(name) - 1] = '\0';
        if (definition_binding(definition, name) != (int)i)
            return FAIL_AT(problem, lexer->file, lexer->token.line,
                           "'%.80s' is named twice; rename one", name);
    }
    return true;
}

static bool read_index(definition_t *definition, lexer_t *lexer, problem_t *problem) {
    expr_t *index = expr_parse(lexer, problem);
    char *element = index ? temporary_element(definition->name, index) : NULL;
    if (index && !element)
        (void)FAIL_IN(problem, index, "expected a variable's name, or a whole number as an index");
    expr_free(index);
    free(definition->name);
    definition->name = element;
    return element != NULL;
}

/* name, name(parameters) or name(index) */
static bool read_head(definition_t *definition, lexer_t *lexer, problem_t *problem) {
    if (!read_name(&definition->name, lexer, "a definition such as f(x) = ...", problem))
        return false;
    const bool square = lexer->text[lexer->token.begin] == '[';
    if (!lexer_accept(lexer, TOKEN_OPEN))
        return true;
    if (!(lexer->token.kind == TOKEN_NUMBER ? read_index : read_parameters)(definition, lexer,
                                                                            problem))
        return false;
    if (square && !drop_pattern_blanks(definition, lexer, problem))
        return false;
    return lexer_accept(lexer, TOKEN_CLOSE) ||
           expr_unexpected(lexer, square ? "',' or ']'" : "',' or ')'", problem);
}

static bool read_statement(definition_t *definition, lexer_t *lexer, problem_t *problem) {
    if (!read_head(definition, lexer, problem) || !read_value(&definition->body, lexer, problem))
        return false;
    definition->is_temporary =
        definition->parameter_count == 0 && temporary_is_name(definition->name);
    if (definition->is_temporary && lexer_accept(lexer, TOKEN_COMMA)) /* as Maple lists them */
        return true;
    if (lexer_accept(lexer, TOKEN_WHERE)) {
        do {
            if (!read_binding(definition, lexer, false, problem))
                return false;
        } while (lexer_accept(lexer, TOKEN_COMMA));
    }
    return expr_end_statement(lexer, problem);
}

static void insert(formulas_t *formulas, definition_t *definition) {
    const size_t rank = rank_of(formulas, definition->name);
    formulas->sorted = memory_grow(formulas->sorted, formulas->count, sizeof(definition_t *));
    memmove(formulas->sorted + rank + 1, formulas->sorted + rank,
            (formulas->count - rank) * sizeof(definition_t *));
    formulas->sorted[rank] = definition;
    ARRAY_PUSH(formulas->definitions, formulas->count, definition);
}

static void replace(formulas_t *formulas, definition_t *earlier, definition_t *later) {
    later->previous = earlier;
    earlier->is_temporary = later->is_temporary = true;
    formulas->sorted[rank_of(formulas, later->name)] = later;
    for (size_t i = 0; i < formulas->count; i++)
        if (formulas->definitions[i] == earlier)
            formulas->definitions[i] = later;
}

static bool refuse_second(const definition_t *earlier, const definition_t *later,
                          problem_t *problem) {
    const expr_t *first = later->body->kind == EXPR_SUM ? later->body->args[0] : later->body;
    if (earlier->parameter_count > 0 && first->kind == EXPR_NAME &&
        text_equal(first->name, later->name))
        return FAIL_IN(problem, later->body,
                       "'%.80s' is added up in steps, so it cannot have parameters; give them on a "
                       "line below, as in mine(x, y) = %.80s",
                       later->name, later->name);
    return FAIL_IN(problem, later->body, "'%.80s' is already defined at %s:%d; rename one",
                   later->name, earlier->body->file, earlier->body->line);
}

static bool add(formulas_t *formulas, definition_t *definition, problem_t *problem) {
    temporaries_link(formulas, definition->text, definition, definition->body);
    for (size_t i = 0; i < definition->binding_count; i++)
        if (definition->bindings[i].value)
            temporaries_link(formulas, definition->text, definition, definition->bindings[i].value);
    definition_t *earlier = formulas_find_own(formulas, definition->name);
    if (earlier && !temporary_is_reassigned(earlier, definition))
        return refuse_second(earlier, definition, problem);
    if (++formulas->statements > FORMULAS_MAX_DEFINITIONS)
        return FAIL_IN(problem, definition->body, "more than %d definitions; merge some",
                       FORMULAS_MAX_DEFINITIONS);
    if (earlier)
        replace(formulas, earlier, definition);
    else
        insert(formulas, definition);
    return true;
}

bool formulas_read_definition(formulas_t *formulas, lexer_t *lexer, problem_t *problem) {
    definition_t *definition = NEW(definition_t, 1);
    definition->text = lexer->text;
    if (read_statement(definition, lexer, problem) && add(formulas, definition, problem))
        return true;
    definition_free(definition);
    return false;
}

static const char *keep(formulas_t *formulas, char *string) {
    ARRAY_PUSH(formulas->strings, formulas->string_count, string);
    return string;
}

void formulas_free_all(formulas_t *formulas) {
    while (formulas) {
        formulas_t *parent = (formulas_t *)formulas->parent;
        formulas_free(formulas);
        formulas = parent;
    }
}

bool formulas_start_lexer(formulas_t *formulas, lexer_t *lexer, const char *file, const char *text,
                          const char *const *keywords, problem_t *problem) {
    char *unfolded = unfold(file, text, keywords, problem);
    if (!unfolded)
        return false;
    const char *kept_file = keep(formulas, text_copy(file));
    lexer_start(lexer, kept_file, keep(formulas, unfolded));
    return true;
}

bool formulas_add_text(formulas_t *formulas, const char *file, const char *text,
                       problem_t *problem) {
    lexer_t lexer;
    if (!formulas_start_lexer(formulas, &lexer, file, text, (const char *const[]){NULL}, problem))
        return false;
    while (lexer.token.kind != TOKEN_END)
        if (!lexer_accept(&lexer, TOKEN_NEWLINE) &&
            !formulas_read_definition(formulas, &lexer, problem))
            return false;
    return true;
}

bool formulas_add_file(formulas_t *formulas, const char *path, problem_t *problem) {
    char *text = file_read_text(path, problem);
    const bool ok = text && formulas_add_text(formulas, path, text, problem);
    free(text);
    return ok;
}

formulas_t *formulas_builtin(problem_t *problem) {
    formulas_t *formulas = formulas_new(NULL);
    for (const embedded_file_t *file = embedded_files; file->path; file++) {
        if (text_starts_with(file->path, BUILTIN_FOLDER) &&
            !formulas_add_text(formulas, file->path, file->text, problem)) {
            formulas_free(formulas);
            return NULL;
        }
    }
    return formulas;
}
