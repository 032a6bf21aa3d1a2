#include "core/compiler/lang/unfold.h"

#include "core/base/memory.h"
#include "core/base/text.h"
#include "core/compiler/lang/marks.h"

#include <ctype.h>
#include <string.h>

/* A line without its signs of continuation. */
typedef struct {
    const char *begin, *end;
    bool continues; /* the line above: it has a mark, or starts with '&' */
    char sign;      /* the '&' or '\' that it ends with, or 0 */
    bool open;      /* its last word may go on in the next line */
} piece_t;

typedef struct {
    text_t text;
    int line; /* that the text has reached */
} writer_t;

static bool ends_in_keyword(const script_t *script, const piece_t *piece) {
    const char *word = piece->end;
    while (word > piece->begin && script_is_word(word[-1]))
        word--;
    return word < piece->end && script_at_keyword(script, word) &&
           ((word == piece->begin && !piece->continues) || text_starts_with(word, "where"));
}

static piece_t piece_of(const script_t *script, const script_line_t *line, bool are_marks) {
    const char *first = script_skip_blanks(line->code);
    piece_t piece = {.end = first + strlen(first),
                     .continues = (line->marked && are_marks) || *first == '&'};
    piece.begin = script_skip_blanks(first + piece.continues);
    if (piece.end > piece.begin && strchr("&\\", piece.end[-1]))
        piece.sign = *--piece.end;
    piece.open = piece.end > piece.begin && !isspace((unsigned char)piece.end[-1]) &&
                 !ends_in_keyword(script, &piece);
    return piece;
}

/* FORM's C output can break "12./7." after the 12, with no sign. */
static bool is_broken_word(const piece_t *above, const piece_t *piece) {
    if (!above->open || text_starts_with(piece->begin, "where"))
        return false;
    return piece->continues || above->sign == '\\' ||
           (*piece->begin == '.' && !isdigit((unsigned char)piece->begin[1]));
}

/* A statement starts in column 1 and goes on in column 2, where no character has a second meaning.
 */
static void move_to(writer_t *writer, const script_line_t *line, bool continued) {
    if (writer->line == line->number)
        return;
    text_append(&writer->text, "%s", continued ? "&" : "");
    for (; writer->line < line->number; writer->line++)
        text_append(&writer->text, "\n");
    text_append(&writer->text, "%s", line->starts ? "" : " ");
}

/* Writes the lines of one statement. Where a break may lie inside a name, a number or a '**', the
 * text up to the next blank or bracket moves to the line above. */
static void write_statement(writer_t *writer, const script_t *script, const readings_t *statement,
                            bool are_marks) {
    piece_t above = {0};
    for (size_t i = 0; i < statement->count; i++) {
        const script_line_t *line = statement->lines + i;
        if (line->marked && !are_marks && strchr("#!", line->code[MARK_COLUMN]))
            continue;
        const piece_t piece = piece_of(script, line, are_marks);
        const bool glued = is_broken_word(&above, &piece);
        const int length = (int)(piece.end - piece.begin);
        const int moved = glued ? (int)strcspn(piece.begin, " \t()[],/&\\") : 0;
        text_append(&writer->text, "%.*s", moved, piece.begin);
        if (!glued || moved < length)
            move_to(writer, line, glued || piece.continues || above.sign);
        text_append(&writer->text, "%.*s", length - moved, piece.begin + moved);
        above = piece;
    }
    text_append(&writer->text, "%s", above.sign ? " &" : "");
}

static char *reading_of(const script_t *script, const readings_t *statement, bool are_marks) {
    writer_t writer = {.line = statement->lines->number};
    write_statement(&writer, script, statement, are_marks);
    return text_take(&writer.text);
}

static bool decide(bool *are_marks, const script_t *script, readings_t statement,
                   problem_t *problem) {
    char *as_code = reading_of(script, &statement, false);
    char *as_marks = reading_of(script, &statement, true);
    statement.as_code = as_code;
    statement.as_marks = as_marks;
    const bool ok = marks_decide(are_marks, script, &statement, problem);
    free(as_code);
    free(as_marks);
    return ok;
}

static bool write_all(writer_t *writer, const script_t *script, problem_t *problem) {
    for (size_t first = 0, end = 0; first < script->count; first = end) {
        bool marked = false, are_marks = false;
        for (end = first + 1; end < script->count && !script->lines[end].starts; end++)
            marked = marked || script->lines[end].marked;
        const readings_t statement = {.lines = script->lines + first, .count = end - first};
        if (marked && !decide(&are_marks, script, statement, problem))
            return false;
        write_statement(writer, script, &statement, are_marks);
    }
    return true;
}

char *unfold(const char *file, const char *text, const char *const *keywords, problem_t *problem) {
    script_t script = {.file = file, .keywords = keywords};
    writer_t writer = {.line = 1};
    const bool ok = script_split(&script, text, problem) && marks_are_in_place(&script, problem) &&
                    write_all(&writer, &script, problem);
    script_clear(&script);
    if (!ok) {
        free(writer.text.data);
        return NULL;
    }
    for (const char *end = text; (end = strchr(end, '\n')); end++) /* those after the last code */
        if (--writer.line < 1)
            text_append(&writer.text, "\n");
    return text_take(&writer.text);
}
