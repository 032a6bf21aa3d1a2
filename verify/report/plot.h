/* A limit check's plots, as inline SVG. The page's style sheet gives them their colours. */
#ifndef VERIFY_REPORT_PLOT_H
#define VERIFY_REPORT_PLOT_H

#include "verify/report/report.h"

/* Log-log: the real emission and the remainder, each times the phase space lambda^n, so that a
 * curve which does not fall towards the limit is not integrable. Nothing if there is no data. */
void plot_convergence(text_t *out, const json_t *entry);

/* Histograms of real over subtraction at several depths. Nothing if there is no data. */
void plot_spikes(text_t *out, const json_t *entry);

#endif
