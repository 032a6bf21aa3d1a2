/* The grammar decides first: a reading with fewer syntax errors wins. In a tie, the layout does. */
#include "core/compiler/lang/marks.h"

#include "core/base/text.h"
#include "core/compiler/lang/lexer.h"

#include <ctype.h>
#include <string.h>

/* What the layout of one line speaks for. A later one outweighs an earlier one. */
typedef enum { HINT_NONE, HINT_AMBIGUOUS, HINT_MARK, HINT_CODE } hint_t;

static bool is_one_of(char c, const char *set) {
    return c && strchr(set, c);
}

/* Operands and operators must alternate, and brackets must close. */
static int count_errors(const script_t *script, const char *text) {
    lexer_t lexer;
    lexer_start(&lexer, script->file, text);
    lexer_accept(&lexer, TOKEN_NEWLINE);
    if (script_at_keyword(script, text))
        lexer_advance(&lexer);
    int errors = 0;
    for (token_kind_t last = TOKEN_SEMICOLON;; last = lexer.token.kind, lexer_advance(&lexer)) {
        const token_kind_t kind = lexer.token.kind;
        const bool after_operand = last == TOKEN_NUMBER || last == TOKEN_NAME ||
                                   last == TOKEN_CLOSE || last == TOKEN_CLOSE_LABEL;
        if (kind == TOKEN_END)
            return errors + (lexer.depth != 0) +
                   (!after_operand && last != TOKEN_SEMICOLON && last != TOKEN_COMMA);
        if (kind == TOKEN_NUMBER || kind == TOKEN_NAME || kind == TOKEN_OPEN_LABEL)
            errors += after_operand;
        else if (kind == TOKEN_OPEN)
            errors += after_operand && last != TOKEN_NAME;
        else if (kind == TOKEN_NEWLINE || kind == TOKEN_INVALID)
            errors += last != TOKEN_SEMICOLON;
        else if (kind != TOKEN_PLUS && kind != TOKEN_MINUS)
            errors += !after_operand;
    }
}

/* FortranForm breaks after an operator, or with '\' in a number, and goes on with "-  ". */
static bool is_mathematica_break(const char *above, const char *mark) {
    const char last = script_last(above);
    const bool in_number = isdigit((unsigned char)last) &&
                           text_ends_with(above, (const char[]){last, '\\', '\0'}) &&
                           isdigit((unsigned char)*script_skip_blanks(mark + 1));
    return text_starts_with(mark, "-  ") && !text_ends_with(above, "&") &&
           (is_one_of(last, "+-*/") || in_number);
}

/* Between two operands, a mark would make one word of them, as in a name that is broken. */
static hint_t hint_between_operands(const script_line_t *line, const char *above) {
    const char *mark = line->code + MARK_COLUMN;
    if (isspace((unsigned char)mark[1]) || !script_is_word(script_last(above)))
        return HINT_CODE;
    if (line->fortran)
        return is_one_of(*mark, "+-*/^") ? HINT_AMBIGUOUS : HINT_MARK;
    return is_one_of(*mark, "#!") && strlen(above) >= SCRIPT_FULL_LINE ? HINT_AMBIGUOUS : HINT_CODE;
}

static hint_t hint_of(const script_line_t *line, const char *above) {
    const char *mark = line->code + MARK_COLUMN;
    const char last = script_last(above), next = *script_skip_blanks(mark + 1);
    if (is_mathematica_break(above, mark))
        return HINT_MARK;
    if (text_ends_with(above, " \\")) /* continued already */
        return HINT_CODE;
    if (!next)
        return HINT_NONE;
    if ((script_is_word(last) || is_one_of(last, ")]")) && (script_is_word(next) || next == '('))
        return hint_between_operands(line, above);
    if (*mark == '+') /* a sign that changes nothing */
        return HINT_NONE;
    if (line->fortran)
        return HINT_MARK;
    if (!is_one_of(*mark, "#!-*/^") || text_starts_with(mark, "**"))
        return HINT_CODE;
    const bool is_sign = *mark == '-' && is_one_of(last, "=,(") &&
                         !text_starts_with(mark, last == '=' ? "-  " : "- ");
    return is_sign ? HINT_CODE : HINT_AMBIGUOUS;
}

/* Taking it for a mark could hide a slip: a lost operator, or a term that was commented out. */
static bool could_be_a_slip(const script_line_t *line) {
    const char *mark = line->code + MARK_COLUMN;
    if (line->fortran)
        return false;
    if (isspace((unsigned char)mark[1]))
        return isalpha((unsigned char)*mark) || is_one_of(*mark, "#!()[]");
    return script_is_word(*mark) || is_one_of(*mark, "()[]");
}

static bool refuse(const script_t *script, const script_line_t *line, problem_t *problem) {
    return FAIL_AT(problem, script->file, line->number,
                   "the '%c' in column 6 may or may not be a Fortran continuation mark; if it is "
                   "one, write '&' for each mark of this statement, and if not, indent it further",
                   line->code[MARK_COLUMN]);
}

bool marks_decide(bool *are_marks, const script_t *script, const readings_t *readings,
                  problem_t *problem) {
    const script_line_t *strongest = NULL, *minus_mark = NULL;
    hint_t hint = HINT_NONE;
    bool all_slips = true;
    for (const script_line_t *line = readings->lines + 1; line < readings->lines + readings->count;
         line++) {
        if (!line->marked)
            continue;
        const hint_t own = hint_of(line, line[-1].code);
        if (own > hint || !strongest) {
            hint = own;
            strongest = line;
        }
        if (own == HINT_MARK && line->code[MARK_COLUMN] == '-')
            minus_mark = line;
        all_slips = all_slips && could_be_a_slip(line);
    }
    const int as_code = count_errors(script, readings->as_code);
    const int as_marks = count_errors(script, readings->as_marks);
    *are_marks = as_marks == as_code ? hint == HINT_MARK : as_marks < as_code && !all_slips;
    if (*are_marks || !strongest)
        return true;
    if (minus_mark && as_code == 0) /* marks and code are mixed */
        return refuse(script, minus_mark, problem);
    const bool doubt = as_marks == 0 && (as_code > 0 || hint == HINT_AMBIGUOUS);
    return !doubt || refuse(script, strongest, problem);
}

bool marks_are_in_place(const script_t *script, problem_t *problem) {
    for (size_t i = 1; i < script->count; i++) {
        const script_line_t *line = script->lines + i;
        if (!line->marked && is_mathematica_break(line[-1].code, script_skip_blanks(line->code)))
            return FAIL_AT(problem, script->file, line->number,
                           "this '-' looks like a Fortran continuation mark, but is not in column "
                           "6; move it there or, if it is a minus, leave one blank after it");
    }
    return true;
}
