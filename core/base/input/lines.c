#include "core/base/input/lines.h"

#include "core/base/input/bytes.h"
#include "core/base/input/unicode.h"
#include "core/base/memory.h"
#include "core/base/text.h"

#include <string.h>

enum { BLOCK = 1 << 15, ESCAPE = 0x1b };

/* A line counts as so many more idle characters, so that endless empty lines are refused soon. */
enum { IDLE_PER_LINE = 128 };

struct lines {
    char *name;
    bytes_t *bytes;
    encoding_t encoding;
    unsigned char block[BLOCK];
    size_t position, count; /* in the block */
    bool drained;           /* the block holds the last bytes */
    bool after_return;      /* so a line feed ends no further line */
    char *line;
    size_t length, capacity;
    int number;
    size_t idle;
};

/* Keeps a whole character in the block. */
static bool refill(lines_t *lines, problem_t *problem) {
    const size_t left = lines->count - lines->position;
    if (left >= UNICODE_MAX_BYTES || lines->drained)
        return true;
    memmove(lines->block, lines->block + lines->position, left);
    size_t added = 0;
    if (!bytes_read(lines->bytes, lines->block + left, &added, BLOCK - left, problem))
        return false;
    lines->position = 0;
    lines->count = left + added;
    lines->drained = lines->count < BLOCK;
    return true;
}

static lines_t *start(const char *name, bytes_t *bytes, problem_t *problem) {
    lines_t *lines = NEW(lines_t, 1);
    lines->name = text_copy(name);
    lines->bytes = bytes;
    lines->capacity = 256;
    lines->line = NEW(char, lines->capacity);
    if (!bytes || !refill(lines, problem)) {
        problem_prefix(problem, "%s: ", name);
        lines_close(lines);
        return NULL;
    }
    lines->encoding = unicode_detect(lines->block, lines->count);
    return lines;
}

lines_t *lines_open(const char *path, problem_t *problem) {
    const char *name = text_equal(path, "-") ? "standard input" : path;
    return start(name, bytes_open(path, problem), problem);
}

lines_t *lines_from_memory(const char *name, const char *bytes, size_t size, problem_t *problem) {
    return start(name, bytes_from_memory((const unsigned char *)bytes, size, problem), problem);
}

void lines_close(lines_t *lines) {
    if (!lines)
        return;
    bytes_close(lines->bytes);
    free(lines->name);
    free(lines->line);
    free(lines);
}

static uint32_t take_character(lines_t *lines) {
    uint32_t character = lines->block[lines->position];
    if (lines->encoding.unit == 1 && character >= ' ' && character < 0x7f) {
        lines->position++;
        return character;
    }
    lines->position += unicode_decode(&character, lines->encoding, lines->block + lines->position,
                                      lines->count - lines->position);
    /* Logs hold colour codes, which must not reach a terminal through a message. */
    const uint32_t plain = unicode_plain(character);
    return plain == ESCAPE || (plain >= 0x7f && plain < 0xa0) ? UNICODE_REPLACEMENT : plain;
}

static void append(lines_t *lines, uint32_t character) {
    if (lines->length + UNICODE_MAX_BYTES >= lines->capacity) {
        lines->capacity *= 2;
        lines->line = memory_resize(lines->line, lines->capacity, 1);
    }
    if (character < 0x80)
        lines->line[lines->length++] = (char)character;
    else if (character != UNICODE_NOTHING)
        lines->length += unicode_encode(lines->line + lines->length, character);
}

/* Reads up to a line end; `found` is false if the file had ended. */
static bool read_line(lines_t *lines, bool *found, problem_t *problem) {
    for (size_t taken = 0; taken <= LINES_MAX_LENGTH; taken++) {
        if (!refill(lines, problem))
            return false;
        if (lines->position == lines->count) {
            *found = lines->length > 0;
            return true;
        }
        const uint32_t character = take_character(lines);
        const bool second_half = character == '\n' && lines->after_return;
        lines->after_return = character == '\r';
        lines->idle++;
        if (second_half)
            continue;
        *found = character == '\n' || character == '\r';
        if (*found)
            return true;
        if (character < ' ' && character != '\t')
            return FAIL(problem, "not a text file (it holds the byte 0x%02x); save it as text",
                        (unsigned)character);
        append(lines, character);
    }
    return FAIL(problem, "the line has more than %d characters; break it", LINES_MAX_LENGTH);
}

static bool within_limits(const lines_t *lines, problem_t *problem) {
    if (lines->number >= LINES_MAX_COUNT)
        return FAIL(problem, "the file has more than %d lines; split it", LINES_MAX_COUNT);
    return lines->idle <= LINES_MAX_IDLE ||
           FAIL(problem, "the text goes on and on without data; is it the right file?");
}

read_t lines_next(lines_t *lines, const char **line, problem_t *problem) {
    bool found = false;
    lines->length = 0;
    lines->idle += IDLE_PER_LINE;
    if (!within_limits(lines, problem) || !read_line(lines, &found, problem)) {
        problem_prefix(problem, "%s:%d: ", lines->name, lines->number + 1);
        return READ_FAILED;
    }
    lines->line[lines->length] = '\0';
    *line = lines->line;
    lines->number += found;
    return found ? READ_OK : READ_END;
}

void lines_progress(lines_t *lines) {
    lines->idle = 0;
}

const char *lines_name(const lines_t *lines) {
    return lines->name;
}

int lines_number(const lines_t *lines) {
    return lines->number;
}
