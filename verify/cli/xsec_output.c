#include "verify/cli/xsec_output.h"

#include "core/base/memory.h"
#include "verify/cli/output.h"
#include "verify/report/xsec_report.h"

/* A point or two without a value, or fewer than this share, are chance hits of a zero denominator.
 */
static const double MOST_LOST = 1e-6;

static const struct {
    const char *option;
    render_t *render;
} formats[] = {{"json", render_json},
               {"csv", render_xsec_csv},
               {"yoda", render_xsec_yoda},
               {"html", render_xsec_html}};

static const char *doubt_about(const json_t *result, const arguments_t *arguments) {
    const char *stopped = report_text(result, "stopped");
    if (report_value(result, "lost") > 2 + MOST_LOST * report_value(result, "points"))
        return "too many points had no finite value, so the result lacks them; look at the "
               "densities and alpha_s";
    if (report_value(json_object_get(result, "nlo"), "value") == 0)
        return "no point passed the cuts";
    if (text_equal(stopped, "interrupt"))
        return "the run was interrupted; this is the result so far";
    if (arguments_value(arguments, "accuracy") && !text_equal(stopped, "accuracy"))
        return "the run ended before it reached --accuracy";
    return NULL;
}

status_t xsec_output_finish(const json_t *result, const arguments_t *arguments,
                            problem_t *problem) {
    bool ok = true, displaced = false;
    for (size_t i = 0; ok && i < COUNT_OF(formats); i++) {
        const char *path = arguments_value(arguments, formats[i].option);
        ok = output_render(path, formats[i].render, result, problem);
        displaced = displaced || output_is_stdout(path);
    }
    text_t table = {0};
    render_xsec_table(&table, result);
    fputs(table.data, displaced ? stderr : stdout);
    free(table.data);
    const char *doubt = doubt_about(result, arguments);
    if (doubt)
        fprintf(stderr, "antverify: inconclusive: %s\n", doubt);
    if (!ok)
        return STATUS_BAD_INPUT;
    return doubt ? STATUS_INCONCLUSIVE : STATUS_PASS;
}
