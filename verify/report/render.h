/* Renderings of a report. Users' text stays text in each. */
#ifndef VERIFY_REPORT_RENDER_H
#define VERIFY_REPORT_RENDER_H

#include "verify/report/notes.h"

typedef struct {
    bool colour;
    bool verbose; /* the approach to each limit, and the notes of checks that passed */
    bool quiet;   /* leave out the checks that passed */
    bool summary; /* a line for each group in their place, and shorter failures */
} table_style_t;

/* "pass", "FAIL" or "INCONCLUSIVE". */
void render_verdict(text_t *out, verdict_t verdict, bool colour);

void render_table(text_t *out, const json_t *report, table_style_t style);

typedef void render_t(text_t *out, const json_t *document);
render_t render_json, render_junit, render_tap, render_html;

/* A page up to its body, with the style sheet. */
void render_html_head(text_t *out, const char *title);

/* A line for the seed, the settings and the versions, each after `prefix`. */
void render_provenance(text_t *out, const json_t *report, const char *prefix, escape_t escape);

/* The data that the HTML page plots: of every check, or of one without its id. */
render_t render_csv, render_check_csv;

/* A limit's plots, as inline SVG that the page's style sheet colours; nothing if there is no data.
 * The first has the real emission and the remainder, each times the phase space lambda^n, so that a
 * curve which does not fall towards the limit is not integrable. The second has histograms. */
void plot_convergence(text_t *out, const json_t *entry);
void plot_spikes(text_t *out, const json_t *entry);

#endif
