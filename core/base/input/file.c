#include "core/base/input/file.h"

#include "core/base/memory.h"

#include <string.h>

char *file_join_lines(lines_t *lines, problem_t *problem) {
    size_t length = 0, capacity = 1;
    char *text = NEW(char, capacity);
    const char *line = NULL;
    read_t status = READ_OK;
    while ((status = lines_next(lines, &line, problem)) == READ_OK) {
        const size_t added = strlen(line) + 1;
        if (length + added > FILE_MAX_BYTES) {
            problem_set(problem, "%s: has more than %d MiB of text; is it the right file?",
                        lines_name(lines), FILE_MAX_BYTES >> 20);
            break;
        }
        if (length + added >= capacity) {
            capacity = 2 * (length + added);
            text = memory_resize(text, capacity, 1);
        }
        lines_progress(lines);
        memcpy(text + length, line, added);
        length += added;
        text[length - 1] = '\n';
        text[length] = '\0';
    }
    if (status == READ_END)
        return text;
    free(text);
    return NULL;
}

char *file_read_text(const char *path, problem_t *problem) {
    lines_t *lines = lines_open(path, problem);
    char *text = lines ? file_join_lines(lines, problem) : NULL;
    lines_close(lines);
    return text;
}
