/* `eval PROCESS --momenta FILE`: one value a point, streamed. */
#ifndef VERIFY_CLI_EVAL_EVAL_POINTS_H
#define VERIFY_CLI_EVAL_EVAL_POINTS_H

#include "core/physics/momenta/element.h"
#include "verify/cli/command.h"
#include "verify/cli/eval/spot.h"

/* `json` is a path, or NULL. */
status_t eval_points(const element_t *element, const char *momenta, const char *json,
                     spot_precision_t precision, problem_t *problem);

/* The members that every JSON result of `eval` starts with. */
json_t *eval_json_head(const char *name, spot_precision_t precision);

#endif
