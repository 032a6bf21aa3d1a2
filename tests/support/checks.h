/* Runs checks as the program does, on planted formulas or on a card given as text. */
#ifndef TESTS_SUPPORT_CHECKS_H
#define TESTS_SUPPORT_CHECKS_H

#include "tests/support/suite.h"
#include "verify/checks/groups.h"

/* The verdict on all of a group's checks that match the glob; there must be some. `planted` is
 * laid over the built-in formulas, and `card` is NULL or a card's text. */
verdict_t test_group_verdict(group_t *group, const char *glob, const char *planted,
                             const char *card);

/* A built-in card's text with the first `from` replaced by `to`; release with free(). */
char *test_card_edited(const char *path, const char *from, const char *to);

#endif
