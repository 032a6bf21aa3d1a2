/* Encodings of text, and the plain forms of the characters that editors put into numbers. */
#ifndef CORE_BASE_INPUT_UNICODE_H
#define CORE_BASE_INPUT_UNICODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { UNICODE_MAX_BYTES = 4, UNICODE_REPLACEMENT = 0xfffd, UNICODE_NOTHING = 0xfeff };

typedef struct {
    size_t unit; /* bytes: 1, 2 or 4, for UTF-8, UTF-16 and UTF-32 */
    bool big_endian;
} encoding_t;

/* From the start of a file: by its byte-order mark, or by where its zero bytes stand. */
encoding_t unicode_detect(const unsigned char *bytes, size_t count);

/* Decodes one character, and returns how many of the `count` > 0 bytes it took. Bytes that are
 * not valid give UNICODE_REPLACEMENT, but for the space and the dash of Windows-1252. */
size_t unicode_decode(uint32_t *character, encoding_t encoding, const unsigned char *bytes,
                      size_t count);

/* '-' for every minus sign and dash, ' ' for every space, '\n' for every line separator, and
 * UNICODE_NOTHING for what has no width. Others stay as they are. */
uint32_t unicode_plain(uint32_t character);

/* Writes UTF-8, and returns its length. */
size_t unicode_encode(char bytes[UNICODE_MAX_BYTES], uint32_t character);

#endif
