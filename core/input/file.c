#include "core/input/file.h"

#include "core/base/memory.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

char *file_read_text(const char *path, problem_t *problem) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        problem_set(problem, "%s: cannot open: %s", path, strerror(errno));
        return NULL;
    }
    char *text = NEW(char, FILE_MAX_BYTES + 2);
    const size_t length = fread(text, 1, FILE_MAX_BYTES + 1, file);
    const bool unreadable = ferror(file);
    fclose(file);
    if (!unreadable && length <= FILE_MAX_BYTES && strlen(text) == length)
        return memory_resize(text, length + 1, 1);
    problem_set(problem, "%s: not a text file of at most %d bytes", path, FILE_MAX_BYTES);
    free(text);
    return NULL;
}
