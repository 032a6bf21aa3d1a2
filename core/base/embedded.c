#include "core/base/embedded.h"

#include "core/base/text.h"

const char *embedded_text(const char *path) {
    for (const embedded_file_t *file = embedded_files; file->path; file++)
        if (text_equal(file->path, path))
            return file->text;
    return NULL;
}
