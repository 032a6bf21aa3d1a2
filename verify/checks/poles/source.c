#include "verify/checks/poles/source.h"

#include "core/base/memory.h"
#include "core/compiler/backend/ratfun.h"
#include "core/physics/card/labels.h"
#include "core/physics/integral/integrate.h"
#include "verify/checks/poles/colour.h"

#include <string.h>

source_t source_of(const channel_t *channel) {
    return (source_t){channel, {channel->process, renaming_identity(), false, true}};
}

static void context_on(card_context_t *context, generic_point_t *point, const source_t *source,
                       const event_t *event, bool with_eps) {
    card_context_init(context, &point->program, source->channel->card, &source->channel->process,
                      event, point->problem);
    if (with_eps)
        context->eps = program_input(&point->program, "eps");
}

static bool node_value(fmpz_mpoly_q_t value, generic_point_t *point, const source_t *source,
                       node_t node, const expr_t *place) {
    const bool ok = generic_point_value(value, point, node, &source->reading.process,
                                        &source->reading.renaming);
    if (!ok)
        problem_prefix(point->problem, "%s:%d: ", place->file, place->line);
    return ok;
}

static bool line_value(fmpz_mpoly_q_t value, generic_point_t *point, const source_t *source,
                       const expr_t *line, const event_t *event, bool with_eps) {
    card_context_t context;
    context_on(&context, point, source, event, with_eps);
    node_t node = NO_NODE;
    return card_context_compile(&context, &node, line) &&
           node_value(value, point, source, node, line);
}

/* At new momenta: the `norm` line if `stated`, and else the built-in matrix element over `real`. */
static bool norm_at_random(fmpz_mpoly_q_t norm, generic_point_t *point, const source_t *source,
                           bool stated) {
    const card_t *card = source->channel->card;
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    generic_point_momenta(momenta, point, &source->reading.process);
    const event_t event = event_of(&source->channel->process, momenta);
    if (stated)
        return line_value(norm, point, source, card->norm, &event, true);
    fmpz_mpoly_q_t real;
    fmpz_mpoly_q_init(real, point->ring);
    const bool ok = line_value(real, point, source, card->real, &event, false) &&
                    (!fmpz_mpoly_q_is_zero(real, point->ring) ||
                     FAIL_IN(point->problem, card->real, "the real matrix element is zero")) &&
                    generic_point_amplitude(norm, point, &source->reading.process, momenta);
    if (ok)
        fmpz_mpoly_q_div(norm, norm, real, point->ring);
    fmpz_mpoly_q_clear(real, point->ring);
    return ok;
}

bool source_norm(fmpz_mpoly_q_t norm, generic_point_t *point, const source_t *source) {
    const bool ok = norm_at_random(norm, point, source, source->channel->card->norm != NULL);
    fmpz_mpoly_q_div_fmpq(
        norm, norm, program_constant_value(&point->program, point->couplings.strong), point->ring);
    return ok;
}

bool source_is_whole(generic_point_t *point, const source_t *source) {
    fmpz_mpoly_q_struct *norms = ratfun_vec_init(2, point->ring);
    bool whole = amplitude_available(&source->reading.process, point->problem);
    for (int stated = 0; whole && stated <= (source->channel->card->norm != NULL); stated++)
        whole = norm_at_random(norms, point, source, stated) &&
                norm_at_random(norms + 1, point, source, stated) &&
                (fmpz_mpoly_q_equal(norms, norms + 1, point->ring) ||
                 FAIL(point->problem, "it is no multiple of the built-in matrix element"));
    ratfun_vec_clear(norms, 2, point->ring);
    return whole;
}

bool source_element(fmpz_mpoly_q_t value, generic_point_t *point, const source_t *source,
                    const fourvec_t *momenta) {
    const card_t *card = source->channel->card;
    const event_t event = event_of(&source->channel->process, momenta);
    fmpz_mpoly_q_t norm;
    fmpz_mpoly_q_init(norm, point->ring);
    const bool ok = line_value(norm, point, source, card->norm, &event, false) &&
                    line_value(value, point, source, card->real, &event, false);
    fmpz_mpoly_q_mul(value, value, norm, point->ring);
    fmpz_mpoly_q_clear(norm, point->ring);
    return ok;
}

/* The process's event, in which only these three legs have known momenta. */
static event_t antenna_event(generic_point_t *point, const source_t *source,
                             const leg_list_t *legs) {
    event_t event = event_of_inputs(&point->program, &source->channel->process);
    fourvec_t momenta[3];
    generic_point_three_partons(momenta, point);
    for (int i = 0; i < 3; i++)
        event.legs[legs->legs[i]].momentum =
            i < legs->incoming ? fourvec_neg(&point->program, momenta[i]) : momenta[i];
    return event;
}

static bool has_labels(const formulas_t *formulas, const expr_t *expr) {
    bool found = labels_are_passed(formulas, expr);
    for (size_t i = 0; !found && i < expr->count; i++)
        found = has_labels(formulas, expr->args[i]);
    return found;
}

/* A factor such as Q2 is the same before and after the map, wherever it stands. */
static bool is_in_antenna(const source_t *source, const factor_t *factor) {
    return factor->role == FACTOR_ANTENNA &&
           (factor->expr->kind == EXPR_MAPPED ||
            has_labels(source->channel->card->formulas, factor->expr));
}

/* The product of the factors of the antenna, or of all the others. */
static bool product_value(fmpz_mpoly_q_t value, generic_point_t *point, const source_t *source,
                          const term_t *term, const event_t *event, bool antenna, eps_use_t eps) {
    program_t *program = &point->program;
    node_t product = node_integer(program, term->negated && !antenna ? -1 : 1);
    for (size_t i = 0; i < term->factor_count; i++) {
        const factor_t *factor = term->factors + i;
        if (is_in_antenna(source, factor) != antenna)
            continue;
        card_context_t context;
        context_on(&context, point, source, event,
                   eps == EPS_EVERYWHERE ||
                       (eps == EPS_IN_COEFFICIENT && factor->role == FACTOR_COEFFICIENT));
        const expr_t *expr = factor->expr;
        node_t node = NO_NODE;
        if (!card_context_compile(&context, &node,
                                  expr->kind == EXPR_MAPPED ? expr->args[0] : expr))
            return false;
        product = node_apply(program, factor->divides ? OP_DIV : OP_MUL, product, node);
    }
    return node_value(value, point, source, product, term->expr);
}

bool source_antenna(fmpz_mpoly_q_t antenna, generic_point_t *point, const source_t *source,
                    const term_t *term, const leg_list_t *legs) {
    const event_t event = antenna_event(point, source, legs);
    return product_value(antenna, point, source, term, &event, true, EPS_EVERYWHERE);
}

bool source_real(fmpz_mpoly_q_t real, generic_point_t *point, const source_t *source,
                 const leg_list_t *legs) {
    const event_t event = antenna_event(point, source, legs);
    return line_value(real, point, source, source->channel->card->real, &event, false);
}

bool source_weight(fmpz_mpoly_q_t weight, generic_point_t *point, const source_t *source,
                   const term_t *term, const fourvec_t *momenta, eps_use_t eps) {
    event_t event = term->mapped;
    for (int i = 0; i < event.count; i++)
        event.legs[i].momentum = momenta[i];
    return product_value(weight, point, source, term, &event, false, eps);
}

/* The function as a definition in the formula language, which is what the integrator takes. */
static char *definition_text(const fmpz_mpoly_q_t f, configuration_t kind,
                             const fmpz_mpoly_ctx_t ring) {
    static const char *const parameters[] = {"a, c, b", "c, a, b", "a, b, c"};
    const char *names[SYMBOL_COUNT];
    for (int i = 0; i < SYMBOL_COUNT; i++)
        names[i] = "N";
    names[SYMBOL_S01] = "a", names[SYMBOL_S02] = "b", names[SYMBOL_S12] = "c";
    names[SYMBOL_EPS] = "eps";
    char *above = fmpz_mpoly_get_str_pretty(fmpz_mpoly_q_numref(f), names, ring);
    char *below = fmpz_mpoly_get_str_pretty(fmpz_mpoly_q_denref(f), names, ring);
    char *text = text_format("antenna(%s, eps) = (%s)/(%s)\n", parameters[kind], above, below);
    flint_free(above);
    flint_free(below);
    return text;
}

bool source_integrate(laurent_t *integral, generic_point_t *point, const fmpz_mpoly_q_t antenna,
                      configuration_t kind, const expr_t *place) {
    const fmpz_mpoly_ctx_struct *ring = point->ring;
    size_t count = 0;
    colour_piece_t *pieces = colour_split(&count, antenna, ring);
    laurent_t part;
    laurent_init(&part, ring);
    laurent_zero(integral, ring);
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        formulas_t *formulas = formulas_new(NULL);
        char *text = definition_text(pieces[i].rest, kind, ring);
        ok = formulas_add_text(formulas, "antenna", text, point->problem) &&
             integrate_antenna(&part, formulas, "antenna", kind, ring, point->problem);
        if (ok && !fmpz_mpoly_q_is_one(pieces[i].colour, ring))
            (void)laurent_mul(&part, &part, pieces[i].colour, ring); /* free of x and eps */
        laurent_add(integral, integral, &part, ring);
        free(text);
        formulas_free(formulas);
    }
    laurent_clear(&part, ring);
    colour_pieces_free(pieces, count, ring);
    if (!ok) {
        const problem_t cause = *point->problem;
        const char *reason = strstr(cause.message, "cannot integrate");
        (void)FAIL_IN(point->problem, place, "%s", reason ? reason : cause.message);
    }
    return ok;
}
