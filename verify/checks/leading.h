/* What each term of a card leaves in a limit: the coefficient of the first power of lambda that is
 * not integrable. It comes from two very small values of lambda, in ball arithmetic, so a term may
 * hold logarithms and any powers. */
#ifndef VERIFY_CHECKS_LEADING_H
#define VERIFY_CHECKS_LEADING_H

#include "limits/exact/approach.h"

/* `value` and `slope` are weighted by the observable and averaged over the azimuths. Each is zero
 * if it is integrable. */
typedef struct {
    double value;   /* in four dimensions */
    double slope;   /* its change with the eps of its coefficient and antenna, divided by eps */
    double turning; /* how far `value` is from its average, at the first azimuth */
    bool
        displaced; /* the observable on its mapped momenta does not tend to that on the real ones */
} leading_term_t;

enum { LEADING_MAX_EXTRAS = 5 };

/* N is that of channel_colours, and the other symbols have generic values. It must not be moved. */
typedef struct {
    approach_t approach;
    card_context_t context; /* on the trajectory's momenta, at eps = 0 */
    problem_t problem;
    node_t eps;
    size_t count;
    leading_term_t *terms;
    /* The caller may add outputs to approach.program before the first run. These are their values
     * in the limit. */
    double extras[LEADING_MAX_EXTRAS];
} leading_t;

/* For `count` terms from number `first`, with eps = 2^-eps_bits. */
void leading_init(leading_t *leading, const channel_t *channel, const limit_t *limit, size_t first,
                  size_t count, int eps_bits);
void leading_clear(leading_t *leading);

/* Fills in `terms` and `extras`. A failure is told in leading->problem. */
bool leading_run(leading_t *leading, const point_t *point);

/* The same at point number `index` of a stream, which is returned. */
bool leading_run_at(leading_t *leading, point_t *point, uint64_t seed, const char *stream,
                    long index);

/* Whether the term of an NLO card is shown to be integrable in every limit, with its eps. Such a
 * term has no pole, and real minus subtraction takes back all that its integral adds. */
bool leading_term_is_integrable(const channel_t *channel, size_t term);

/* The same in every limit that has a parton outside the term's map. */
bool leading_term_is_local(const channel_t *channel, size_t term);

#endif
