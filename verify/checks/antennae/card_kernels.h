/* The sum of a card's terms in one limit, for antennae/CHANNEL/kernels. */
#ifndef VERIFY_CHECKS_ANTENNAE_CARD_KERNELS_H
#define VERIFY_CHECKS_ANTENNAE_CARD_KERNELS_H

#include "limits/repair/uses.h"
#include "verify/checks/leading.h"
#include "verify/report/suite.h"

/* The kernel's and the norm's relative change with eps, divided by eps; the kernel in four
 * dimensions over the pair's invariant, in units of 1/lambda^2; z; and for a tensor, the real
 * emission as a term would leave it, at the first azimuth. */
typedef enum {
    EXTRA_KERNEL_SLOPE,
    EXTRA_NORM_SLOPE,
    EXTRA_POLE,
    EXTRA_FRACTION,
    EXTRA_REAL
} extra_t;

typedef struct {
    const channel_t *channel;
    limit_t limit;
    leading_t leading;
    double eps;
    bool as_tensor; /* the kernel is splitting_tensor, where there is one */
} kernel_study_t;

/* The sum of the terms at one point. */
typedef struct {
    double value, slope, turning;
    double size;  /* of its parts */
    double born;  /* value over the kernel's pole */
    double power; /* its dependence on eps is the kernel's times (1 - eps)^power */
} term_sum_t;

/* Whether the terms hold more than built-in antennae and plain coefficients. */
bool kernel_check_is_needed(const suite_channel_t *entry);

/* Whether it has singular antennae of its own, and no eps of its own in any term. */
bool kernel_card_lacks_eps(const channel_t *channel);

/* Whether the card writes an eps of its own: in a coefficient or an antenna, or else after a map or
 * in one factor with the Born. */
bool kernel_card_has_eps(const channel_t *channel);
bool kernel_born_has_eps(const channel_t *channel);

/* The least and the greatest n for which the norm times the terms is (1 - eps)^n times the kernel,
 * over the limits that pass the kernel check. */
typedef struct {
    double lowest, highest;
} power_range_t;

/* False if there is no such limit. */
bool kernel_overall_powers(power_range_t *range, const check_t *check, uint64_t seed);

/* False if the terms that were singular in the study's last run are written so that their eps
 * cannot be judged; `why` then says so. With `by_z`, the mismatch cannot come from the Born. */
bool kernel_eps_is_claimed(const kernel_study_t *study, bool by_z, problem_t *why);

/* What differs in that run, and the lines that are singular. With `overall`, the power is the same
 * at every point. */
void kernel_note_mismatch(outcome_t *outcome, const kernel_study_t *study, term_sum_t sum,
                          bool overall);

/* The user's definitions in the terms that were singular in that run, of which one is likely to be
 * wrong. Release `definitions` with free(). */
uses_t kernel_suspects(const kernel_study_t *study);
void kernel_note_suspects(outcome_t *outcome, const uses_t *suspects);

#endif
