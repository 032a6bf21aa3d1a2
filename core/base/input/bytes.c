#include "core/base/input/bytes.h"

#include "core/base/memory.h"
#include "core/base/text.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <zlib.h>

enum {
    BLOCK = 1 << 15,
    GZIP_ONLY = 16 + MAX_WBITS,
    MAX_IDLE_BLOCKS = 512, /* compressed blocks in a row that unpack to nothing */
};

struct bytes {
    FILE *file;
    bool gzip, inside_member;
    z_stream stream; /* its input fields also serve a plain file */
    unsigned char raw[BLOCK];
};

static bool refill(bytes_t *bytes, problem_t *problem) {
    if (bytes->stream.avail_in > 0 || feof(bytes->file))
        return true;
    bytes->stream.next_in = bytes->raw;
    bytes->stream.avail_in = (uInt)fread(bytes->raw, 1, BLOCK, bytes->file);
    if (!ferror(bytes->file))
        return true;
    return errno == EISDIR ? FAIL(problem, "is a directory; name a file")
                           : FAIL(problem, "cannot read: %s", strerror(errno));
}

static bool begins_with(const bytes_t *bytes, const char *magic) {
    const size_t length = strlen(magic);
    return bytes->stream.avail_in >= length && memcmp(bytes->raw, magic, length) == 0;
}

static bool identify(bytes_t *bytes, problem_t *problem) {
    static const struct {
        const char *magic, *what;
    } foreign[] = {
        {"PK\3\4", "a zip archive or a spreadsheet; unpack it, or save it as CSV"},
        {"\xd0\xcf\x11\xe0", "a spreadsheet or an office document; save it as CSV"},
        {"\xfd\x37zXZ", "compressed with xz; unpack it, or use gzip"},
        {"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it, or use gzip"},
        {"BZh91AY", "compressed with bzip2; unpack it, or use gzip"},
    };
    for (size_t i = 0; i < COUNT_OF(foreign); i++)
        if (begins_with(bytes, foreign[i].magic))
            return FAIL(problem, "is %s", foreign[i].what);
    bytes->gzip = begins_with(bytes, "\x1f\x8b");
    return !bytes->gzip || inflateInit2(&bytes->stream, GZIP_ONLY) == Z_OK ||
           FAIL(problem, "zlib cannot start");
}

static bytes_t *start(FILE *file, problem_t *problem) {
    if (!file) {
        problem_set(problem, "cannot open: %s", strerror(errno));
        return NULL;
    }
    bytes_t *bytes = NEW(bytes_t, 1);
    bytes->file = file;
    if (refill(bytes, problem) && identify(bytes, problem))
        return bytes;
    bytes_close(bytes);
    return NULL;
}

bytes_t *bytes_open(const char *path, problem_t *problem) {
    return start(text_equal(path, "-") ? stdin : fopen(path, "rb"), problem);
}

bytes_t *bytes_from_memory(const unsigned char *data, size_t size, problem_t *problem) {
    return start(fmemopen((unsigned char *)data, size, "rb"), problem);
}

void bytes_close(bytes_t *bytes) {
    if (!bytes)
        return;
    if (bytes->gzip)
        inflateEnd(&bytes->stream);
    if (bytes->file != stdin)
        fclose(bytes->file);
    free(bytes);
}

static void copy_plain(z_stream *stream) {
    const uInt count = stream->avail_in < stream->avail_out ? stream->avail_in : stream->avail_out;
    memcpy(stream->next_out, stream->next_in, count);
    stream->next_in += count;
    stream->avail_in -= count;
    stream->next_out += count;
    stream->avail_out -= count;
}

/* A gzip file may be several members in a row, as `cat a.gz b.gz` makes. */
static bool unpack(bytes_t *bytes, problem_t *problem) {
    const int status = inflate(&bytes->stream, Z_NO_FLUSH);
    bytes->inside_member = status != Z_STREAM_END;
    if (status == Z_STREAM_END)
        inflateReset(&bytes->stream);
    else if (status == Z_BUF_ERROR)
        return FAIL(problem, "the gzip data is cut short; copy the file again");
    else if (status != Z_OK)
        return FAIL(problem, "the gzip data is damaged; copy the file again");
    return true;
}

bool bytes_read(bytes_t *bytes, unsigned char *block, size_t *count, size_t wanted,
                problem_t *problem) {
    z_stream *stream = &bytes->stream;
    stream->next_out = block;
    stream->avail_out = (uInt)wanted;
    for (int blocks = 0; stream->avail_out > 0;) {
        blocks += stream->avail_in == 0;
        if (blocks > MAX_IDLE_BLOCKS)
            return FAIL(problem, "the gzip data goes on without holding any text");
        if (!refill(bytes, problem))
            return false;
        if (stream->avail_in == 0 && !bytes->inside_member)
            break;
        if (!bytes->gzip)
            copy_plain(stream);
        else if (!unpack(bytes, problem))
            return false;
    }
    *count = wanted - stream->avail_out;
    return true;
}
