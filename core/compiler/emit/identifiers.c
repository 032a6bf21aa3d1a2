#include "core/compiler/emit/identifiers.h"

#include "core/base/memory.h"
#include "core/base/text.h"
#include "core/compiler/emit/routine.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* C's keywords, and what the written code itself uses. */
static const char reserved[] =
    " alignas alignof asm auto bool break case char const constexpr continue default do double "
    "else enum extern false float for goto if inline int linux long main nullptr register restrict "
    "return short signed sizeof static struct switch true typedef typeof union unix unsigned void "
    "volatile while c_double iso_c_binding exp log sqrt ant_dilog ";

static bool is_free(const identifiers_t *identifiers, const char *name) {
    char *word = text_format(" %s ", name);
    for (char *c = word; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    const size_t digits = strspn(word + 2, "0123456789");
    const bool is_slot = word[1] == 'v' && digits > 0 && word[2 + digits] == ' ';
    bool available = !is_slot && !strstr(reserved, word);
    free(word);
    for (size_t i = 0; available && i < identifiers->count; i++)
        available = strcasecmp(identifiers->names[i], name) != 0;
    return available;
}

const char *identifiers_add(identifiers_t *identifiers, const char *wanted) {
    char *stem =
        text_format("%s%.*s", isalpha((unsigned char)*wanted) ? "" : "x", ROUTINE_MAX_NAME, wanted);
    for (char *c = stem; *c; c++)
        if (!isalnum((unsigned char)*c))
            *c = '_';
    char *name = text_copy(stem);
    for (size_t repeat = 2; !is_free(identifiers, name); repeat++) {
        free(name);
        name = text_format("%s_%zu", stem, repeat);
    }
    free(stem);
    ARRAY_PUSH(identifiers->names, identifiers->count, name);
    return name;
}

void identifiers_keep(identifiers_t *identifiers, size_t count) {
    while (identifiers->count > count)
        free(identifiers->names[--identifiers->count]);
}

void identifiers_clear(identifiers_t *identifiers) {
    text_array_free(identifiers->names, identifiers->count);
    *identifiers = (identifiers_t){0};
}
