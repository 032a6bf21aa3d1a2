/* The order file that asks a BLHA provider for amplitudes. */
#ifndef VERIFY_PLUGIN_BLHA_ORDER_H
#define VERIFY_PLUGIN_BLHA_ORDER_H

#include "core/physics/process/process.h"

typedef enum { SCHEME_NONE, SCHEME_CDR, SCHEME_DRED } scheme_t;

/* "2 -2 -> 11 -11". */
short_text_t blha_order_codes(const process_t *process);

/* For the QCD loop of each process, or its tree alone. Release it with free(). */
char *blha_order_text(const process_t *processes, size_t count, bool tree, scheme_t scheme);

#endif
