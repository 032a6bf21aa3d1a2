/* Usage: write-kernels FOLDER SET...
 * Writes FOLDER/SET.c, which is compiled once for each instruction set, and their index,
 * FOLDER/sets.c. */
#include "core/base/input/file.h"
#include "core/base/memory.h"
#include "core/compiler/emit/emit.h"
#include "core/compiler/vector/kernel.h"
#include "mk/kernels/sets.h"

#include <inttypes.h>

/* This program runs before there are any. */
static const kernel_t *const no_sets[] = {NULL};
const kernel_t *const *const kernel_sets[ISA_COUNT] = {no_sets, no_sets, no_sets};

static char **addresses(const char *array, size_t count, bool pairs) {
    char **texts = NEW(char *, count);
    for (size_t i = 0; i < count; i++)
        texts[i] = pairs ? text_format("%s[%zu] + k, %s[%zu] + k", array, 2 * i, array, 2 * i + 1)
                         : text_format("%s[%zu] + k", array, i);
    return texts;
}

static void append_function(text_t *text, const member_t *member, size_t index, bool pairs) {
    char **inputs = addresses("in", member->tape.input_count, pairs);
    char **outputs = addresses("out", member->tape.output_count, pairs);
    text_append(text,
                "/* %s */\nLANES_TARGET static void %s_%zu(double *const *out, "
                "const double *const *in, size_t count) {\n"
                "  for (size_t k = 0; k < count; k += LANES) {\n",
                member->name, pairs ? "pairs" : "lanes", index);
    emit_body(text, pairs ? DIALECT_PAIRS : DIALECT_LANES, &member->tape, inputs, outputs);
    text_append(text, "  }\n  lanes_end();\n}\n");
    text_array_free(inputs, member->tape.input_count);
    text_array_free(outputs, member->tape.output_count);
}

/* Portable double-double is interpreted: its time goes to calls of fma(). */
static char *set_source(const set_t *set) {
    text_t text = {0};
    text_append(&text, "#include \"core/compiler/vector/kernel.h\"\n#include "
                       "\"core/compiler/vector/lanes.h\"\n\n");
    for (size_t i = 0; i < set->count; i++)
        append_function(&text, set->members + i, i, false);
    text_append(&text, "\n#ifdef LANES_FMA\n#define PAIRS(i) pairs_##i\n");
    for (size_t i = 0; i < set->count; i++)
        append_function(&text, set->members + i, i, true);
    text_append(&text, "#else\n#define PAIRS(i) NULL\n#endif\n\nconst kernel_t KERNELS[] = {\n");
    for (size_t i = 0; i < set->count; i++) {
        const fingerprint_t print = tape_fingerprint(&set->members[i].tape);
        text_append(&text, "    {{{%" PRIu64 "U, %" PRIu64 "U}}, {lanes_%zu, PAIRS(%zu)}},\n",
                    print.words[0], print.words[1], i, i);
    }
    text_append(&text, "    {{{0, 0}}, {NULL, NULL}}};\n");
    return text_take(&text);
}

static char *index_source(char *const *names, size_t count) {
    text_t text = {0};
    text_append(&text, "#include \"core/compiler/vector/kernel.h\"\n\n");
    for (isa_t isa = ISA_PORTABLE; isa < ISA_COUNT; isa++) {
        for (size_t i = 0; i < count; i++)
            text_append(&text, "extern const kernel_t kernels_%s_%s[];\n", names[i], isa_name(isa));
        text_append(&text, "static const kernel_t *const %s[] = {", isa_name(isa));
        for (size_t i = 0; i < count; i++)
            text_append(&text, "kernels_%s_%s, ", names[i], isa_name(isa));
        text_append(&text, "NULL};\n\n");
    }
    text_append(&text, "const kernel_t *const *const kernel_sets[ISA_COUNT] = {");
    for (isa_t isa = ISA_PORTABLE; isa < ISA_COUNT; isa++)
        text_append(&text, "%s, ", isa_name(isa));
    text_append(&text, "};\n");
    return text_take(&text);
}

static bool write_file(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    if (!file)
        return false;
    const bool written = fputs(text, file) >= 0;
    return fclose(file) == 0 && written;
}

/* Takes `source`. A file that is up to date keeps its time, so that make does not compile it. */
static bool update(const char *folder, const char *name, char *source, problem_t *problem) {
    char *path = text_format("%s/%s.c", folder, name), *old = file_read_text(path, problem);
    const bool ok = (old && text_equal(old, source)) || write_file(path, source) ||
                    FAIL(problem, "cannot write %s", path);
    free(old);
    free(path);
    free(source);
    return ok;
}

static bool write_sets(const char *folder, char *const *names, size_t count, problem_t *problem) {
    formulas_t *formulas = formulas_builtin(problem);
    if (!formulas)
        return false;
    set_t *sets = NEW(set_t, count);
    bool ok = sets_fill(sets, names, count, formulas, problem);
    for (size_t i = 0; i < count; i++) {
        ok = ok && update(folder, names[i], set_source(sets + i), problem);
        set_clear(sets + i);
    }
    free(sets);
    formulas_free(formulas);
    return ok && update(folder, "sets", index_source(names, count), problem);
}

int main(int argc, char **argv) {
    problem_t problem = {"usage: write-kernels FOLDER SET..."};
    const bool ok = argc > 2 && write_sets(argv[1], argv + 2, (size_t)argc - 2, &problem);
    if (!ok)
        fprintf(stderr, "write-kernels: %s\n", problem.message);
    flint_cleanup_master();
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
