#include "core/base/input/unicode.h"

#include "core/base/memory.h"

static uint32_t unit_at(encoding_t encoding, const unsigned char *bytes) {
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.unit; i++)
        unit = unit << 8 | bytes[encoding.big_endian ? i : encoding.unit - 1 - i];
    return unit;
}

/* Without a mark, wide text shows by its many ASCII characters, which hold zero bytes. */
static bool fits(encoding_t encoding, const unsigned char *bytes, size_t count) {
    const size_t units = count / encoding.unit;
    size_t ascii = 0;
    for (size_t i = 0; i < units; i++) {
        const uint32_t unit = unit_at(encoding, bytes + i * encoding.unit);
        if (i == 0 && unit == UNICODE_NOTHING)
            return true;
        ascii += unit > 0 && unit < 0x80;
    }
    return 4 * ascii > units;
}

encoding_t unicode_detect(const unsigned char *bytes, size_t count) {
    static const encoding_t wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < COUNT_OF(wide); i++)
        if (fits(wide[i], bytes, count))
            return wide[i];
    return (encoding_t){1, false};
}

static bool is_character(uint32_t code) {
    return code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
}

/* A byte that begins no longer sequence: ASCII, or else taken for Windows-1252. */
static uint32_t lone_byte(uint32_t byte) {
    if (byte == 0xa0)
        return ' ';
    if (byte == 0x96)
        return '-';
    return byte < 0x80 ? byte : UNICODE_REPLACEMENT;
}

static size_t decode_utf8(uint32_t *character, const unsigned char *bytes, size_t count) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint32_t lead = bytes[0];
    const size_t length = lead < 0xf8 ? 1U + (lead >= 0xc0) + (lead >= 0xe0) + (lead >= 0xf0) : 1;
    uint32_t code = lead & (0x7fU >> length);
    size_t used = 1;
    for (; used < length && used < count && (bytes[used] & 0xc0) == 0x80; used++)
        code = code << 6 | (bytes[used] & 0x3fU);
    const bool valid =
        length > 1 && used == length && code >= smallest[length] && is_character(code);
    *character = valid ? code : lone_byte(lead);
    return valid ? length : 1;
}

size_t unicode_decode(uint32_t *character, encoding_t encoding, const unsigned char *bytes,
                      size_t count) {
    if (encoding.unit == 1)
        return decode_utf8(character, bytes, count);
    *character = UNICODE_REPLACEMENT;
    if (count < encoding.unit)
        return count;
    const uint32_t unit = unit_at(encoding, bytes);
    if (encoding.unit == 2 && count >= 4 && unit >> 10 == 0x36) {
        const uint32_t low = unit_at(encoding, bytes + 2);
        if (low >> 10 == 0x37) { /* a surrogate pair */
            *character = 0x10000 + ((unit & 0x3ff) << 10 | (low & 0x3ff));
            return 4;
        }
    }
    if (is_character(unit))
        *character = unit;
    return encoding.unit;
}

uint32_t unicode_plain(uint32_t character) {
    static const struct {
        uint32_t first, last, plain;
    } forms[] = {
        {0x0b, 0x0c, ' '},
        {0x1a, 0x1a, UNICODE_NOTHING}, /* the end-of-file mark of DOS */
        {0x85, 0x85, '\n'},
        {0xa0, 0xa0, ' '},
        {0x1680, 0x1680, ' '},
        {0x2000, 0x200a, ' '},
        {0x200b, 0x200f, UNICODE_NOTHING},
        {0x2010, 0x2015, '-'},
        {0x2028, 0x2029, '\n'},
        {0x202a, 0x202e, UNICODE_NOTHING},
        {0x202f, 0x202f, ' '},
        {0x205f, 0x205f, ' '},
        {0x2060, 0x2060, UNICODE_NOTHING},
        {0x2212, 0x2212, '-'},
        {0x2217, 0x2217, '*'},
        {0x3000, 0x3000, ' '},
        {0xfe63, 0xfe63, '-'},
    };
    if (character >= 0xff01 && character <= 0xff5e) /* full-width ASCII */
        return character - 0xff01 + '!';
    for (size_t i = 0; i < COUNT_OF(forms) && character >= forms[i].first; i++)
        if (character <= forms[i].last)
            return forms[i].plain;
    return character;
}

size_t unicode_encode(char bytes[UNICODE_MAX_BYTES], uint32_t character) {
    static const uint32_t leads[] = {0, 0, 0xc0, 0xe0, 0xf0};
    const size_t length = 1U + (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    for (size_t i = length - 1; i > 0; i--, character >>= 6)
        bytes[i] = (char)(0x80 | (character & 0x3f));
    bytes[0] = (char)(leads[length] | character);
    return length;
}
