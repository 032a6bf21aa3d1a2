#include "verify/plugin/symbol.h"

#include "core/base/memory.h"
#include "core/base/text.h"

#include <ctype.h>
#include <dlfcn.h>
#include <elf.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

enum { MAX_TABLE_BYTES = 64 << 20, LISTED_SYMBOLS = 6 };

size_t symbol_library_length(const char *name) {
    const char *colon = strrchr(name, ':');
    return colon && !strchr(colon, '/') ? (size_t)(colon - name) : strlen(name);
}

/* The bytes of a section with a zero after them, or NULL. */
static char *read_section(FILE *file, const Elf64_Shdr *section) {
    if (section->sh_size > MAX_TABLE_BYTES || fseek(file, (long)section->sh_offset, SEEK_SET) != 0)
        return NULL;
    char *bytes = NEW(char, section->sh_size + 1);
    if (fread(bytes, 1, section->sh_size, file) == section->sh_size)
        return bytes;
    free(bytes);
    return NULL;
}

static bool read_section_header(Elf64_Shdr *section, FILE *file, const Elf64_Ehdr *header,
                                size_t index) {
    return index < header->e_shnum &&
           fseek(file, (long)(header->e_shoff + index * sizeof *section), SEEK_SET) == 0 &&
           fread(section, sizeof *section, 1, file) == 1;
}

typedef struct {
    char **names;
    size_t count;
} exports_t;

static void add_functions(exports_t *exports, FILE *file, const Elf64_Shdr *table,
                          const Elf64_Shdr *strings) {
    char *symbols = read_section(file, table), *names = read_section(file, strings);
    for (size_t i = 0; symbols && names && i < table->sh_size / sizeof(Elf64_Sym); i++) {
        Elf64_Sym symbol;
        memcpy(&symbol, symbols + i * sizeof symbol, sizeof symbol);
        if (ELF64_ST_TYPE(symbol.st_info) == STT_FUNC && symbol.st_shndx != SHN_UNDEF &&
            symbol.st_name < strings->sh_size)
            ARRAY_PUSH(exports->names, exports->count, text_copy(names + symbol.st_name));
    }
    free(symbols);
    free(names);
}

/* The functions that a 64-bit ELF library defines; none for any other file. */
static exports_t read_exports(const char *path) {
    exports_t exports = {0};
    FILE *file = fopen(path, "rb");
    if (!file)
        return exports;
    Elf64_Ehdr header;
    Elf64_Shdr table, strings;
    const bool is_elf = fread(&header, sizeof header, 1, file) == 1 &&
                        memcmp(header.e_ident, ELFMAG, SELFMAG) == 0 &&
                        header.e_ident[EI_CLASS] == ELFCLASS64;
    for (size_t i = 0; is_elf && read_section_header(&table, file, &header, i); i++)
        if (table.sh_type == SHT_DYNSYM &&
            read_section_header(&strings, file, &header, table.sh_link))
            add_functions(&exports, file, &table, &strings);
    fclose(file);
    return exports;
}

char **symbol_exports(size_t *count, const char *library) {
    const exports_t exports = read_exports(library);
    *count = exports.count;
    return exports.names;
}

static char *lower_case(const char *text) {
    char *lower = text_copy(text);
    for (char *c = lower; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    return lower;
}

/* Module procedures and C++ functions keep their name inside the mangled one. */
static bool mangles(const char *exported, const char *wanted) {
    char *haystack = lower_case(exported), *needle = lower_case(wanted);
    const bool found = strstr(haystack, needle) != NULL;
    free(haystack);
    free(needle);
    return found;
}

static void refuse_symbol(const char *path, const char *symbol, problem_t *problem) {
    const exports_t exports = read_exports(path);
    suggestion_t suggestion = {.wanted = symbol};
    text_t list = {0};
    for (size_t i = 0; i < exports.count; i++) {
        suggestion_offer(&suggestion, exports.names[i]);
        if (i < LISTED_SYMBOLS)
            text_append(&list, "%s%.40s", i ? ", " : "; it has ", exports.names[i]);
    }
    text_append(&list, "%s", exports.count > LISTED_SYMBOLS ? ", ..." : "");
    for (size_t i = 0; i < exports.count; i++) {
        if (mangles(exports.names[i], symbol))
            snprintf(suggestion.hint, sizeof suggestion.hint, " (did you mean '%.120s'?)",
                     exports.names[i]);
        free(exports.names[i]);
    }
    problem_set(problem,
                "%.200s has no function '%.80s'%s%s. Compilers change names: use bind(C) in a "
                "Fortran module and extern \"C\" in C++, or give the name that 'nm -D' shows",
                path, symbol, suggestion.hint, list.data);
    free(list.data);
    free(exports.names);
}

static function_t find_symbol(void *library, const char *symbol) {
    char *lower = lower_case(symbol), *fortran = text_format("%s_", lower);
    void *address = dlsym(library, symbol);
    if (!address)
        address = dlsym(library, fortran);
    if (!address)
        address = dlsym(library, lower); /* bind(C) without a name */
    free(lower);
    free(fortran);
    function_t function = NULL;
    memcpy(&function, &address, sizeof function);
    return function;
}

static void *open_library(const char *path, bool exists, problem_t *problem) {
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (library)
        return library;
    const char *cause = dlerror();
    if (!exists && strstr(cause, "No such file"))
        problem_set(problem, "there is no library '%.300s'; give its path, from this folder", path);
    else if (strstr(cause, "undefined symbol") || strstr(cause, "No such file"))
        problem_set(problem,
                    "cannot load %.200s: %.300s; link it with the libraries that it needs, and "
                    "put their folders in LD_LIBRARY_PATH",
                    path, cause);
    else
        problem_set(problem, "cannot load %.400s; build a shared library, with -shared -fPIC",
                    cause);
    return NULL;
}

function_t symbol_load(const char *name, const char *fallback, problem_t *problem) {
    const size_t length = symbol_library_length(name);
    const char *symbol = name[length] ? name + length + 1 : fallback;
    if (!length || !symbol || !*symbol) {
        problem_set(problem, "write LIB:SYMBOL, as in ./mine.so:real, not '%.200s'", name);
        return NULL;
    }
    char *given = text_slice(name, length);
    struct stat status;
    const bool exists = stat(given, &status) == 0;
    /* Without a slash the loader would not look in this folder. */
    char *path = text_format("%s%s", exists && !strchr(given, '/') ? "./" : "", given);
    void *library = NULL;
    if (exists && !S_ISREG(status.st_mode))
        problem_set(problem, "'%.300s' is not a file; name the shared library itself", given);
    else
        library = open_library(path, exists, problem);
    const function_t function = library ? find_symbol(library, symbol) : NULL;
    if (library && !function)
        refuse_symbol(path, symbol, problem);
    free(given);
    free(path);
    return function;
}
