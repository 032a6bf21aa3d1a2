#include "core/compiler/lang/formulas.h"

#include "core/base/embedded.h"
#include "core/base/input/file.h"
#include "core/base/memory.h"

formulas_t *formulas_new(const formulas_t *parent) {
    formulas_t *formulas = NEW(formulas_t, 1);
    formulas->parent = parent;
    return formulas;
}

static void definition_free(definition_t *definition) {
    for (size_t i = 0; i < definition->binding_count; i++) {
        free(definition->bindings[i].name);
        expr_free(definition->bindings[i].value);
    }
    expr_free(definition->body);
    free(definition->bindings);
    free(definition->name);
    free(definition);
}

void formulas_free(formulas_t *formulas) {
    if (!formulas)
        return;
    for (size_t i = 0; i < formulas->count; i++)
        definition_free(formulas->definitions[i]);
    free(formulas->definitions);
    text_array_free(formulas->strings, formulas->string_count);
    free(formulas);
}

static const definition_t *find_own(const formulas_t *formulas, const char *name) {
    for (size_t i = 0; i < formulas->count; i++) {
        const char *candidate = formulas->definitions[i]->name;
        if (*candidate == *name && text_equal(candidate, name))
            return formulas->definitions[i];
    }
    return NULL;
}

const definition_t *formulas_find(const formulas_t *formulas, const char *name) {
    const definition_t *definition = NULL;
    for (; formulas && !definition; formulas = formulas->parent)
        definition = find_own(formulas, name);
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
    return lexer_accept(lexer, TOKEN_CLOSE) || expr_unexpected(lexer, "',' or ')'", problem);
}

static bool read_statement(definition_t *definition, lexer_t *lexer, problem_t *problem) {
    if (!read_name(&definition->name, lexer, "a definition such as f(x) = ...", problem))
        return false;
    if (lexer_accept(lexer, TOKEN_OPEN) && !read_parameters(definition, lexer, problem))
        return false;
    if (!read_value(&definition->body, lexer, problem))
        return false;
    if (lexer_accept(lexer, TOKEN_WHERE)) {
        do {
            if (!read_binding(definition, lexer, false, problem))
                return false;
        } while (lexer_accept(lexer, TOKEN_COMMA));
    }
    return expr_end_statement(lexer, problem);
}

static bool can_add(const formulas_t *formulas, const definition_t *definition,
                    problem_t *problem) {
    const definition_t *earlier = find_own(formulas, definition->name);
    if (earlier)
        return FAIL_IN(problem, definition->body, "'%.80s' is already defined at %s:%d; rename one",
                       definition->name, earlier->body->file, earlier->body->line);
    if (formulas->count >= FORMULAS_MAX_DEFINITIONS)
        return FAIL_IN(problem, definition->body, "more than %d definitions; merge some",
                       FORMULAS_MAX_DEFINITIONS);
    return true;
}

bool formulas_read_definition(formulas_t *formulas, lexer_t *lexer, problem_t *problem) {
    definition_t *definition = NEW(definition_t, 1);
    definition->text = lexer->text;
    if (!read_statement(definition, lexer, problem) || !can_add(formulas, definition, problem)) {
        definition_free(definition);
        return false;
    }
    ARRAY_PUSH(formulas->definitions, formulas->count, definition);
    return true;
}

static const char *keep(formulas_t *formulas, const char *string) {
    ARRAY_PUSH(formulas->strings, formulas->string_count, text_copy(string));
    return formulas->strings[formulas->string_count - 1];
}

void formulas_free_all(formulas_t *formulas) {
    while (formulas) {
        formulas_t *parent = (formulas_t *)formulas->parent;
        formulas_free(formulas);
        formulas = parent;
    }
}

void formulas_start_lexer(formulas_t *formulas, lexer_t *lexer, const char *file,
                          const char *text) {
    const char *kept_file = keep(formulas, file);
    lexer_start(lexer, kept_file, keep(formulas, text));
}

bool formulas_add_text(formulas_t *formulas, const char *file, const char *text,
                       problem_t *problem) {
    lexer_t lexer;
    formulas_start_lexer(formulas, &lexer, file, text);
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
        if (text_starts_with(file->path, "core/formulas/") &&
            !formulas_add_text(formulas, file->path, file->text, problem)) {
            formulas_free(formulas);
            return NULL;
        }
    }
    return formulas;
}
