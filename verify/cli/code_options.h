/* The options that check, points and judge share. */
#ifndef VERIFY_CLI_CODE_OPTIONS_H
#define VERIFY_CLI_CODE_OPTIONS_H

#include "limits/numeric/external.h"
#include "verify/cli/reporting.h"

/* --seed --points --order --energy --mass --boost --quad */
extern const option_t plan_options[];

/* --tolerance --azimuth --limit */
extern const option_t verdict_options[];

/* The process is the first word. `points` is the default. */
bool options_plan(external_plan_t *plan, const arguments_t *arguments, long points,
                  problem_t *problem);

/* Reads --tolerance and --azimuth over what is there. */
bool options_verdict(double *tolerance, azimuth_rule_t *azimuth, const arguments_t *arguments,
                     problem_t *problem);

/* Leaves `*value` alone if the option is absent. */
bool options_number(double *value, const arguments_t *arguments, const char *name, double least,
                    double most, problem_t *problem);

/* Which of these limits --limit selects: all, if it is absent. Fails if it selects none. */
bool options_select(bool *selected, char *const *names, size_t count, const arguments_t *arguments,
                    problem_t *problem);

/* The command as it was given, without its reports, for one limit or NULL; release with free(). */
char *options_replay(const char *command, const arguments_t *arguments, const char *limit);

/* What a report records of the plan. */
json_t *options_json(const external_plan_t *plan);

#endif
