/* The forms of `antverify eval` other than a formula at one point. */
#ifndef VERIFY_CLI_EVAL_EVAL_FORMS_H
#define VERIFY_CLI_EVAL_EVAL_FORMS_H

#include "core/physics/momenta/element.h"
#include "verify/cli/command.h"
#include "verify/cli/eval/spot.h"

/* --integrated, --kind ff|if|ii, --text, --latex, --convolve FORMULA, --from X[,X2] */
extern const option_t eval_integrated_options[];

/* `eval --integrated`. The words are the antenna's name, then var=value. It also reads --digits and
 * --json. */
status_t eval_integrated(const formulas_t *formulas, const arguments_t *arguments,
                         problem_t *problem);

/* `eval PROCESS --momenta FILE`: one value a point, streamed. `json` is a path, or NULL. */
status_t eval_points(const element_t *element, const char *momenta, bool massless, const char *json,
                     spot_precision_t precision, problem_t *problem);

/* The members that every JSON result of `eval` starts with. */
json_t *eval_json_head(const char *name, spot_precision_t precision);

#endif
