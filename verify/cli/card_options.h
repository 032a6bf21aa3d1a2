/* --qed, --mass and --quasi-collinear for a user's cards. Each defines a formula of
 * core/physics/card/masses.h. */
#ifndef VERIFY_CLI_CARD_OPTIONS_H
#define VERIFY_CLI_CARD_OPTIONS_H

#include "core/compiler/lang/assignments.h"
#include "core/physics/card/card.h"
#include "verify/cli/command.h"

#define MASS_OPTION                                                                                \
    { "mass", "NAME=GEV", "of t, b, c, e, mu or ta, as in b=4.75; may be repeated" }

extern const option_t card_options[];

bool card_options_define(formulas_t *given, const arguments_t *arguments, problem_t *problem);

/* For a process: the parameters after it, with each --mass b=4.75 as MB=4.75. Clear in any case. */
bool card_options_parameters(assignments_t *parameters, const arguments_t *arguments,
                             problem_t *problem);

/* Fails for an option that none of these cards takes up, or that one of them overrides. */
bool card_options_are_used(card_t *const *cards, size_t count, const formulas_t *given,
                           problem_t *problem);

/* Appends those that were given, for a replay. */
void card_options_append(text_t *command, const arguments_t *arguments);

#endif
