/* A card's lines at a generic point, split as the integrated subtraction term needs them: each term
 * is an antenna, a function of three invariants, times a weight on the Born's momenta. */
#ifndef VERIFY_CHECKS_POLES_SOURCE_H
#define VERIFY_CHECKS_POLES_SOURCE_H

#include "core/physics/card/channel.h"
#include "verify/checks/poles/generic_point.h"

/* A channel, relabelled as the process that is wanted. */
typedef struct {
    const channel_t *channel;
    relabelling_t relabelling;
} source_t;

/* The channel as its card has it. */
source_t source_of(const channel_t *channel);

/* What turns the `real` line into the squared matrix element: the `norm` line with its eps, or for
 * a card without one, the ratio of the built-in matrix element to `real`. It is divided by g_s^2,
 * so that an integrated term comes in units of alpha_s/(2 pi). */
bool source_norm(fmpz_mpoly_q_t norm, generic_point_t *point, const source_t *source);

/* Divides by the (1 - eps)^n that the Born and the spin averages of this process bring. */
void source_divide_by_usual_eps(fmpz_mpoly_q_t f, generic_point_t *point, const process_t *process);

/* The n of (1 - eps)^n in the card's `norm` line; NaN if it has no value. Another eps^2 changes it
 * by more than the error, and another eps^3 by less. */
double source_norm_power(const channel_t *channel);
#define NORM_POWER_ERROR 1e-7

/* Whether the card has a `norm` line, with another power than norm_usual_power. */
bool source_norm_is_unusual(const channel_t *channel);

/* Whether `real` is the whole built-in matrix element up to a factor, and that factor and the
 * `norm` line depend on the momenta through Q2 alone. N is that of channel_colours. */
bool source_is_whole(generic_point_t *point, const source_t *source);

/* Whether a whole card is written for any N, as far as `real` and `norm` show. */
bool source_is_symbolic(generic_point_t *point, const source_t *source);

/* norm * real in four dimensions, at these momenta. The card must have a `norm` line. */
bool source_element(fmpz_mpoly_q_t value, generic_point_t *point, const source_t *source,
                    const fourvec_t *momenta);

/* The term's antenna, in eps and the invariants SYMBOL_S01... of `legs`, in their order. */
bool source_antenna(fmpz_mpoly_q_t antenna, generic_point_t *point, const source_t *source,
                    const term_t *term, const leg_list_t *legs);

/* The `real` line of a three-parton process, in four dimensions and the invariants of `legs`. If it
 * has trees, it must be whole, and the process must have a closed formula. */
bool source_real(fmpz_mpoly_q_t real, generic_point_t *point, const source_t *source,
                 const leg_list_t *legs);

/* How much of its dependence on eps a weight keeps. */
typedef enum { EPS_NOWHERE, EPS_IN_COEFFICIENT, EPS_EVERYWHERE } eps_use_t;

/* All other factors of the term, with `momenta` for the legs of term->mapped. */
bool source_weight(fmpz_mpoly_q_t weight, generic_point_t *point, const source_t *source,
                   const term_t *term, const fourvec_t *momenta, eps_use_t eps);

/* The antenna on any event, and the weight, as nodes of the point's program. */
bool source_antenna_node(node_t *antenna, generic_point_t *point, const source_t *source,
                         const term_t *term, const event_t *event);
bool source_weight_node(node_t *weight, generic_point_t *point, const source_t *source,
                        const term_t *term, const fourvec_t *momenta, eps_use_t eps);

/* Whether a factor of a term belongs to its antenna, and not to its weight. */
bool source_in_antenna(const source_t *source, const factor_t *factor);

/* The sign and the factors that depend on no momentum, with their eps. */
bool source_coefficient(fmpz_mpoly_q_t coefficient, generic_point_t *point, const source_t *source,
                        const term_t *term);

/* Whether the antenna depends on the momentum of a parton that its map does not take. */
bool source_sees_spectators(const source_t *source, const term_t *term);

/* source_weight with all its eps, at new momenta. */
bool source_weight_at_random(fmpz_mpoly_q_t weight, generic_point_t *point, const source_t *source,
                             const term_t *term);

/* The integral of a function of SYMBOL_S01..., eps, N and NF, as integrate_antenna gives it. It
 * belongs to the point. NULL on failure; `place` is for the message. */
const laurent_t *source_integral(generic_point_t *point, const fmpz_mpoly_q_t antenna,
                                 configuration_t kind, const expr_t *place);

#endif
