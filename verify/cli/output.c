#include "verify/cli/output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool refuse(const char *path, problem_t *problem) {
    return FAIL(problem, "%s: cannot write: %s; choose another path", path, strerror(errno));
}

bool output_is_stdout(const char *path) {
    return path && (text_equal(path, "-") || text_equal(path, "/dev/stdout"));
}

bool output_is_stream(const char *path) {
    struct stat status;
    return output_is_stdout(path) || text_equal(path, "/dev/stderr") ||
           text_starts_with(path, "/dev/fd/") || text_starts_with(path, "/proc/self/fd/") ||
           (stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode));
}

/* Beside the target, since a rename is atomic only within one file system. */
static FILE *open_temporary(output_t *output) {
    struct stat status;
    const bool exists = stat(output->path, &status) == 0;
    if (!*output->path || (exists && S_ISDIR(status.st_mode))) {
        errno = exists ? EISDIR : ENOENT;
        return NULL;
    }
    output->temporary = text_format("%s.XXXXXX", output->path);
    const int descriptor = mkstemp(output->temporary);
    if (descriptor < 0)
        return NULL;
    const mode_t mask = umask(0);
    umask(mask);
    fchmod(descriptor, exists ? status.st_mode & 0777 : 0666 & ~mask);
    return fdopen(descriptor, "w");
}

bool output_open(output_t *output, const char *path, problem_t *problem) {
    const bool in_place = output_is_stream(path);
    char *resolved = in_place ? NULL : realpath(path, NULL); /* a link stays a link */
    *output = (output_t){.path = resolved ? resolved : text_copy(path)};
    if (in_place) /* appending, since a descriptor may be open on a log */
        output->stream = output_is_stdout(path) ? stdout : fopen(path, "a");
    else
        output->stream = open_temporary(output);
    if (output->stream)
        return true;
    refuse(path, problem);
    free(output->path);
    free(output->temporary);
    return false;
}

void output_discard(output_t *output) {
    if (output->stream != stdout)
        fclose(output->stream);
    if (output->temporary)
        unlink(output->temporary);
    free(output->path);
    free(output->temporary);
}

bool output_commit(output_t *output, problem_t *problem) {
    bool ok = fflush(output->stream) == 0 && !ferror(output->stream);
    if (ok && output->temporary)
        ok = fsync(fileno(output->stream)) == 0 && rename(output->temporary, output->path) == 0;
    if (!ok)
        refuse(output->path, problem);
    output_discard(output);
    return ok;
}

bool output_write(const char *path, const char *text, problem_t *problem) {
    output_t output;
    if (!output_open(&output, path, problem))
        return false;
    fputs(text, output.stream);
    return output_commit(&output, problem);
}

bool output_render(const char *path, render_t *render, const json_t *document, problem_t *problem) {
    if (!path)
        return true;
    text_t text = {0};
    render(&text, document);
    const bool ok = output_write(path, text.data, problem);
    free(text.data);
    return ok;
}

bool output_write_json(const char *path, const json_t *document, problem_t *problem) {
    return output_render(path, render_json, document, problem);
}

bool output_is_writable(const char *path, problem_t *problem) {
    output_t output;
    if (!output_open(&output, path, problem))
        return false;
    output_discard(&output);
    return true;
}
