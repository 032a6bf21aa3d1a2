#include "core/compiler/lang/script.h"

#include "core/base/memory.h"
#include "core/base/text.h"
#include "core/compiler/lang/lexer.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

typedef struct {
    script_t *script;
    char **raw; /* every line, as written */
    size_t count;
    size_t ahead; /* the next of them that is neither empty nor like a comment line */
    size_t ahead_indent;
    bool ahead_starts;               /* a statement */
    int comment_depth, comment_line; /* of (* ... *) */
    char last;                       /* of the code so far */
    bool fortran, form;              /* how the present statement is written */
    bool free_form; /* the last line of code ends in '&', so the next needs no mark */
} splitter_t;

const char *script_skip_blanks(const char *code) {
    while (isspace((unsigned char)*code))
        code++;
    return code;
}

bool script_is_word(char c) {
    return isalnum((unsigned char)c) || c == '_' || c == '.' || c == '`';
}

char script_last(const char *code) {
    size_t length = strlen(code);
    while (length > 0 &&
           (isspace((unsigned char)code[length - 1]) || strchr("&\\", code[length - 1])))
        length--;
    return *(length > 0 ? code + length - 1 : "");
}

bool script_at_keyword(const script_t *script, const char *code) {
    code = script_skip_blanks(code);
    const size_t length = lexer_name_length(code);
    for (const char *const *word = script->keywords; *word; word++)
        if (length == strlen(*word) && text_starts_with(code, *word))
            return true;
    return length == strlen("where") && text_starts_with(code, "where");
}

/* `name =` or `name(...) =`, or a list of parameters that goes on in the next line. */
static bool starts_definition(const char *code) {
    code = script_skip_blanks(code);
    const size_t length = lexer_name_length(code);
    const char *rest = script_skip_blanks(code + length);
    if (length > 0 && (*rest == '(' || *rest == '[')) {
        int depth = 0;
        do
            depth += (*rest == '(' || *rest == '[') - (*rest == ')' || *rest == ']');
        while (*++rest && depth > 0);
        if (depth > 0)
            return script_last(code) == ',' && !strpbrk(code, "+*/^");
        rest = script_skip_blanks(rest);
    }
    return length > 0 && (text_starts_with(rest, ":=") || text_starts_with(rest, "+=") ||
                          (rest[0] == '=' && rest[1] != '='));
}

/* What follows FORM's `Local` in `Local f = ...`, or NULL. */
static const char *after_form_keyword(const char *code) {
    static const char *const words[] = {"local", "l", "global", "g"};
    code = script_skip_blanks(code);
    const size_t length = lexer_name_length(code);
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (length == strlen(words[i]) && strncasecmp(code, words[i], length) == 0 &&
            starts_definition(code + length))
            return script_skip_blanks(code + length);
    return NULL;
}

static bool starts_statement(const script_t *script, const char *code) {
    return script_at_keyword(script, code) || starts_definition(code) || after_form_keyword(code);
}

static bool is_like_comment_line(const script_t *script, const char *raw) {
    return *raw == '*' || (tolower((unsigned char)*raw) == 'c' && !starts_statement(script, raw));
}

static bool is_empty(const char *raw) {
    return strchr("#!", *script_skip_blanks(raw)) && strspn(raw, " ") != MARK_COLUMN;
}

/* Finds the next line with code, once for a block of comment lines. A ';' shows that it is code. */
static void look_ahead(splitter_t *splitter, size_t index) {
    if (splitter->ahead > index)
        return;
    for (splitter->ahead = index; splitter->ahead < splitter->count; splitter->ahead++) {
        const char *raw = splitter->raw[splitter->ahead];
        if (!is_empty(raw) &&
            (!is_like_comment_line(splitter->script, raw) || script_last(raw) == ';')) {
            splitter->ahead_starts = starts_statement(splitter->script, raw);
            splitter->ahead_indent = strspn(raw, " ");
            return;
        }
    }
    splitter->ahead_starts = true; /* the end of the text will do as well */
    splitter->ahead_indent = 0;
}

/* A 'C' or a '*' in column 1 can also be a name or a product, so the neighbours decide. */
static bool is_comment_line(splitter_t *splitter, size_t index) {
    const char *raw = splitter->raw[index];
    if (splitter->comment_depth > 0 || !is_like_comment_line(splitter->script, raw))
        return false;
    if (*raw == '*' && (splitter->last == ';' || splitter->form))
        return true;
    look_ahead(splitter, index);
    if (splitter->fortran)
        return splitter->ahead_starts || splitter->ahead_indent == MARK_COLUMN;
    return *raw != '*' && splitter->ahead_starts && splitter->ahead_indent > MARK_COLUMN &&
           !strchr("+-*/^=,(", splitter->last);
}

/* Mathematica's \[Epsilon] becomes the name Epsilon. */
static size_t named_character_length(const char *text) {
    const size_t length = text_starts_with(text, "\\[") ? lexer_name_length(text + 2) : 0;
    return length > 0 && text[2 + length] == ']' ? length : 0;
}

/* Removes comments in place, from `from` on. */
static void strip(splitter_t *splitter, char *line, size_t from, int number) {
    char *to = line + from;
    for (const char *c = to; *c && (splitter->comment_depth > 0 || !strchr("#!", *c)); c++) {
        const size_t named = named_character_length(c);
        if (text_starts_with(c, "(*")) {
            splitter->comment_line = splitter->comment_depth++ ? splitter->comment_line : number;
            c++;
        } else if (splitter->comment_depth > 0 && text_starts_with(c, "*)")) {
            splitter->comment_depth--;
            *to++ = ' ';
            c++;
        } else if (splitter->comment_depth > 0) {
            continue;
        } else if (named > 0) {
            to = (char *)memmove(to, c + 2, named) + named;
            c += named + 2;
        } else {
            *to++ = *c;
        }
    }
    while (to > line && isspace((unsigned char)to[-1]))
        to--;
    *to = '\0';
}

/* Maple's mark is '#'. After a short line that is not laid out as Fortran, "# ..." is a comment. */
static bool may_be_marked(const splitter_t *splitter, const char *raw) {
    if (strspn(raw, " ") != MARK_COLUMN || splitter->last == ';' || splitter->comment_depth > 0)
        return false;
    const char *mark = raw + MARK_COLUMN;
    if (!isgraph((unsigned char)*mark) || strchr("&0", *mark) || text_starts_with(mark, "(*"))
        return false;
    const script_line_t *above = splitter->script->lines + splitter->script->count - 1;
    if (splitter->free_form)
        return false;
    if (!strchr("#!", *mark))
        return !starts_statement(splitter->script, raw);
    return splitter->fortran || !isspace((unsigned char)mark[1]) ||
           strnlen(above->code, SCRIPT_FULL_LINE) == SCRIPT_FULL_LINE ||
           (above->marked && above->code[MARK_COLUMN] == *mark);
}

static void begin_statement(splitter_t *splitter, char *code) {
    const char *definition = after_form_keyword(code), *first = script_skip_blanks(code);
    const bool is_local = splitter->last == ',' || text_starts_with(first, "where");
    splitter->form = definition != NULL;
    splitter->fortran = strspn(code, " ") > MARK_COLUMN && !is_local &&
                        (strchr(code, '=') || script_at_keyword(splitter->script, code));
    if (definition)
        memmove(code, definition, strlen(definition) + 1);
}

/* A copy in which C's `f += x`, from FORM's long sums, is `f = f + x`. */
static char *spell_out(const char *code) {
    const char *name = script_skip_blanks(code);
    const int length = (int)lexer_name_length(name);
    const char *sign = script_skip_blanks(name + length);
    if (length == 0 || !text_starts_with(sign, "+="))
        return text_copy(code);
    return text_format("%.*s = %.*s +%s", length, name, length, name, sign + 2);
}

static void add_line(splitter_t *splitter, char *code, int number) {
    script_t *script = splitter->script;
    const bool marked = may_be_marked(splitter, code);
    if (marked && strchr("#!", code[MARK_COLUMN]) && strstr(code, "(*"))
        return; /* no Fortran has that, and it must not open a comment */
    strip(splitter, code, marked ? MARK_COLUMN + 1 : 0, number);
    if (!*code)
        return;
    const bool starts = !marked && starts_statement(script, code);
    if (starts)
        begin_statement(splitter, code);
    splitter->free_form = text_ends_with(code, "&");
    if (script_last(code) && !strchr("#!", *script_skip_blanks(code)))
        splitter->last = script_last(code);
    if (text_equal(script_skip_blanks(code), "where") || text_ends_with(code, " where"))
        splitter->last = ','; /* a local follows */
    ARRAY_PUSH(script->lines, script->count,
               (script_line_t){starts ? spell_out(code) : text_copy(code), number, starts,
                               splitter->fortran, marked});
}

bool script_split(script_t *script, const char *text, problem_t *problem) {
    splitter_t splitter = {.script = script, .last = ';'};
    char *copy = text_copy(text), *rest = copy;
    for (char *line; (line = strsep(&rest, "\n"));)
        ARRAY_PUSH(splitter.raw, splitter.count, line);
    for (size_t i = 0; i < splitter.count; i++)
        if (!is_comment_line(&splitter, i))
            add_line(&splitter, splitter.raw[i], (int)i + 1);
    free(splitter.raw);
    free(copy);
    return splitter.comment_depth == 0 ||
           FAIL_AT(problem, script->file, splitter.comment_line,
                   "the comment that '(*' opens here never ends; add the '*)'");
}

void script_clear(script_t *script) {
    for (size_t i = 0; i < script->count; i++)
        free(script->lines[i].code);
    free(script->lines);
}
