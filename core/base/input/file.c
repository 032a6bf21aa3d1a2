#include "core/base/input/file.h"

#include "core/base/text.h"

#include <stdlib.h>

static char *join_lines(lines_t *lines, problem_t *problem) {
    text_t text = {0};
    const char *line = NULL;
    read_t status;
    while ((status = lines_next(lines, &line, problem)) == READ_OK) {
        text_append(&text, "%s\n", line);
        if (text.length > FILE_MAX_BYTES) {
            problem_set(problem, "%s: has more than %d MiB of text; is it the right file?",
                        lines_name(lines), FILE_MAX_BYTES >> 20);
            break;
        }
        lines_progress(lines);
    }
    if (status == READ_END)
        return text_take(&text);
    free(text.data);
    return NULL;
}

static char *join_and_close(lines_t *lines, problem_t *problem) {
    char *text = lines ? join_lines(lines, problem) : NULL;
    lines_close(lines);
    return text;
}

char *file_read_text(const char *path, problem_t *problem) {
    return join_and_close(lines_open(path, problem), problem);
}

char *file_decode(const char *name, const char *bytes, size_t size, problem_t *problem) {
    return join_and_close(lines_from_memory(name, bytes, size, problem), problem);
}
