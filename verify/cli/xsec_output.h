/* The result of a cross section, from `xsec` or `merge`: its table, its files and its status. */
#ifndef VERIFY_CLI_XSEC_OUTPUT_H
#define VERIFY_CLI_XSEC_OUTPUT_H

#include "verify/cli/command.h"

#include <jansson.h>

#define YODA_OPTION                                                                                \
    { "yoda", "FILE", "write the histograms of a cross section as YODA" }

/* A result is inconclusive if it is empty, was interrupted, or lost too many points. */
status_t xsec_output_finish(const json_t *result, const arguments_t *arguments, problem_t *problem);

#endif
