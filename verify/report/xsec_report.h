/* The result of a cross section is one JSON object (docs/xsec.md); every other format renders it.
 */
#ifndef VERIFY_REPORT_XSEC_REPORT_H
#define VERIFY_REPORT_XSEC_REPORT_H

#include "verify/report/render.h"

/* {"value", "error"} */
json_t *xsec_estimate(double value, double error);

/* As against a report of checks. */
bool xsec_is_result(const json_t *document);

/* The mean of independent runs, each with the weight of its points; `names` are their files. NULL
 * if two differ in their settings, or are the same run. */
json_t *xsec_merge(const json_t *parts, const char *const *names, problem_t *problem);

render_t render_xsec_table, render_xsec_csv, render_xsec_yoda, render_xsec_html;

/* A histogram at both orders, as inline SVG like the plots of render.h. */
void plot_distribution(text_t *out, const json_t *histogram, const char *unit);

#endif
