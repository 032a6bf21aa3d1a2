#include "verify/cli/reporting.h"

#include "core/base/memory.h"
#include "verify/cli/output.h"
#include "verify/cli/overwrite.h"

#include <unistd.h>

const option_t report_options[] = {
    JSON_OPTION("the report"),
    {"junit", "FILE", "write it as JUnit XML"},
    {"tap", "FILE", "write it as TAP"},
    {"html", "FILE", "write it as one page, with convergence plots and spike histograms"},
    {"csv", "FILE", "write the data of those plots"},
    {"strict", NULL, "give status 3 if a check was skipped"},
    {"summary", NULL, "show a line for each group, then failures (default on a terminal)"},
    {"verbose", NULL, "show each limit's approach, step by step"},
    {"quiet", NULL, "show only the checks that did not pass, and the totals"},
    {0},
};

static const struct {
    const char *option;
    render_t *render;
} formats[] = {{"json", render_json},
               {"junit", render_junit},
               {"tap", render_tap},
               {"html", render_html},
               {"csv", render_csv}};

/* With those of a cross section. */
static const char *const files[] = {"json", "junit", "tap", "html", "csv", "yoda"};

static size_t reports_to(const arguments_t *arguments, const char *path) {
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const char *given = arguments_value(arguments, files[i]);
        count +=
            output_is_stdout(path) ? output_is_stdout(given) : given && text_equal(given, path);
    }
    return count;
}

bool reporting_paths_are_usable(const arguments_t *arguments, problem_t *problem) {
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const char *path = arguments_value(arguments, files[i]);
        if (path && reports_to(arguments, path) > 1 && !text_equal(path, "/dev/null"))
            return FAIL(problem, "two reports would go to '%s'; give each its own file", path);
        if (!overwrite_is_safe(arguments, files[i], WRITTEN_REPORT, problem))
            return false;
    }
    return true;
}

bool reporting_is_terminal(FILE *stream) {
    const char *term = getenv("TERM");
    return isatty(fileno(stream)) && !(term && text_equal(term, "dumb"));
}

void reporting_progress(size_t done, size_t total) {
    if (!reporting_is_terminal(stderr))
        return;
    if (done < total)
        fprintf(stderr, "\rchecking %zu/%zu", done, total);
    else
        fprintf(stderr, "\r%40s\r", "");
}

/* A report on standard output has it to itself; what needs attention then goes to stderr. */
static void print_table(const json_t *report, const arguments_t *arguments) {
    const bool displaced = reports_to(arguments, "-") > 0;
    FILE *stream = displaced ? stderr : stdout;
    const char *no_colour = getenv("NO_COLOR");
    const bool verbose = arguments_value(arguments, "verbose");
    const bool quiet = arguments_value(arguments, "quiet");
    const bool summary =
        arguments_value(arguments, "summary") || (isatty(fileno(stream)) && !verbose && !quiet);
    const table_style_t style = {
        .colour = reporting_is_terminal(stream) && !(no_colour && *no_colour),
        .verbose = verbose,
        .quiet = quiet || (displaced && !summary),
        .summary = summary,
    };
    text_t table = {0};
    render_table(&table, report, style);
    fputs(table.data, stream);
    free(table.data);
}

status_t reporting_finish(json_t *report, const arguments_t *arguments, problem_t *problem) {
    if (arguments_value(arguments, "strict"))
        json_object_set_new(report, "strict", json_true());
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(formats); i++)
        ok = output_render(arguments_value(arguments, formats[i].option), formats[i].render, report,
                           problem);
    print_table(report, arguments); /* last: a pager that quits must not cost the files */
    return ok ? status_of(report_verdict(report)) : STATUS_BAD_INPUT;
}
