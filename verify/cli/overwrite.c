#include "verify/cli/overwrite.h"

#include "core/base/memory.h"
#include "verify/cli/output.h"

#include <ctype.h>
#include <fnmatch.h>
#include <sys/stat.h>
#include <unistd.h>

enum { HEAD_LENGTH = 1000 };

/* How each output of this version and of earlier ones begins: a glob, with white space left out. */
static const struct {
    written_t kind;
    const char *head;
} outputs[] = {
    {WRITTEN_REPORT, "{\"format\":[1-9],\"seed\":*\"summary\":{\"pass\":*"}, /* run, check, judge */
    {WRITTEN_REPORT, "{\"format\":[1-9],\"seed\":*\"caught\":*"},            /* mutate */
    {WRITTEN_REPORT, "{\"format\":[1-9],\"checked\":*\"errata\":*"},
    {WRITTEN_REPORT, "{\"format\":[1-9],\"name\":*\"digits\":*"}, /* eval */
    {WRITTEN_REPORT, "{\"terms\":\\[{\"support\":*"},             /* eval --integrated */
    {WRITTEN_REPORT, "{\"ids\":\\[\"[a-z]*/*"},                   /* list */
    {WRITTEN_REPORT, "{\"names\":\\[\"*(sij,sjk,sik*"},           /* list --names */
    {WRITTEN_REPORT, "<?xml*<testsuitesname=\"antverify\"*"},
    {WRITTEN_REPORT, "TAPversion131..*#seed:*#settings:*"},
    {WRITTEN_REPORT, "<!DOCTYPEhtml>*<title>antverify:*"},
    {WRITTEN_REPORT, "id,plot,log10_lambda,*"},
    {WRITTEN_REPORT, "{\"format\":[1-9],\"process\":*\"unit\":*\"nlo\":*"}, /* xsec */
    {WRITTEN_REPORT, "observable,low,high,lo,lo_error,*"},
    {WRITTEN_REPORT, "BEGINYODA_SCATTER2D_V2/ANTVERIFY/*"},
    {WRITTEN_POINTS, "#antverifypointsfor*"},
    {WRITTEN_SOURCE, "//Writtenbyantverify*"},
    {WRITTEN_SOURCE, "!Writtenbyantverify*"},
    {WRITTEN_CARD, "#Writtenbyantverifygenerate*"},
};

static const char *const kind_names[] = {[WRITTEN_REPORT] = "a report",
                                         [WRITTEN_POINTS] = "a point file",
                                         [WRITTEN_SOURCE] = "code",
                                         [WRITTEN_CARD] = "a card"};

static bool is_earlier_output(const char *path, written_t kind) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    char head[HEAD_LENGTH + 1] = "";
    for (int length = 0, c; length < HEAD_LENGTH && (c = getc(file)) != EOF;)
        if (!isspace(c))
            head[length++] = (char)c;
    fclose(file);
    for (size_t i = 0; i < COUNT_OF(outputs); i++)
        if (outputs[i].kind == kind && fnmatch(outputs[i].head, head, 0) == 0)
            return true;
    return false;
}

/* Under any name: through a link, or as standard input. */
static bool names_file(const char *word, const struct stat *file) {
    struct stat named;
    const int status = text_equal(word, "-") ? fstat(STDIN_FILENO, &named) : stat(word, &named);
    return status == 0 && named.st_dev == file->st_dev && named.st_ino == file->st_ino;
}

static bool is_used_otherwise(const struct stat *file, const arguments_t *arguments,
                              const char *option) {
    for (size_t i = 0; i < arguments->word_count; i++)
        if (names_file(arguments->words[i], file))
            return true;
    for (size_t i = 0; i < arguments->option_count; i++) {
        const option_t *other = arguments->options[i].option;
        if (other->argument && text_equal(other->argument, "FILE") &&
            !text_equal(other->name, option) && names_file(arguments->options[i].value, file))
            return true;
    }
    return false;
}

bool overwrite_is_safe(const arguments_t *arguments, const char *option, written_t kind,
                       problem_t *problem) {
    const char *path = arguments_value(arguments, option);
    struct stat file;
    if (!path || output_is_stream(path)) /* opening a pipe twice would end its reader's input */
        return true;
    if (stat(path, &file) != 0 || !S_ISREG(file.st_mode))
        return output_is_writable(path, problem);
    if (is_used_otherwise(&file, arguments, option))
        return FAIL(problem,
                    "--%s would replace '%.300s', which this command also uses; choose "
                    "another path",
                    option, path);
    if (file.st_size > 0 && !is_earlier_output(path, kind))
        return FAIL(problem,
                    "--%s would replace '%.300s', which is not %s from antverify; give --%s a "
                    "file of its own, or delete this one first",
                    option, path, kind_names[kind], option);
    return output_is_writable(path, problem);
}
