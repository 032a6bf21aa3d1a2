/* Renderings of a report. Users' text stays text in each. */
#ifndef VERIFY_REPORT_RENDER_H
#define VERIFY_REPORT_RENDER_H

#include "verify/report/report.h"

typedef struct {
    bool colour;
    bool verbose; /* the approach to each limit, and the notes of checks that passed */
    bool quiet;   /* leave out the checks that passed */
    bool summary; /* a line for each group in their place, and shorter failures */
} table_style_t;

void render_table(text_t *out, const json_t *report, table_style_t style);
void render_json(text_t *out, const json_t *document);
void render_junit(text_t *out, const json_t *report);
void render_tap(text_t *out, const json_t *report);
void render_html(text_t *out, const json_t *report);

/* The data that the HTML page plots: of every check, or of one without its id. */
void render_csv(text_t *out, const json_t *report);
void render_check_csv(text_t *out, const json_t *entry);

#endif
