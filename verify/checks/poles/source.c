#include "verify/checks/poles/source.h"

#include "core/base/memory.h"
#include "core/compiler/backend/double.h"
#include "core/compiler/program/compose.h"
#include "core/physics/card/labels.h"
#include "core/physics/card/tree_call.h"
#include "core/physics/generate/generate.h"
#include "core/physics/integral/integrate.h"
#include "verify/checks/poles/colour.h"

#include <math.h>
#include <string.h>

source_t source_of(const channel_t *channel) {
    source_t source = {.channel = channel};
    (void)flavours_relabel(&source.relabelling, &channel->process, &channel->process);
    return source;
}

static bool compile_on_event(node_t *node, generic_point_t *point, const source_t *source,
                             const expr_t *expr, const event_t *event, bool with_eps) {
    card_context_t context;
    card_context_init(&context, &point->program, source->channel->card, &source->channel->process,
                      event, point->problem);
    context.memo = &point->memo;
    if (with_eps)
        context.eps = program_input(&point->program, "eps");
    return card_context_compile(&context, node, expr);
}

static bool node_value(fmpz_mpoly_q_t value, generic_point_t *point, const source_t *source,
                       node_t node, const expr_t *place) {
    return generic_point_value(value, point, node, &source->relabelling.process,
                               &source->relabelling.renaming) ||
           LOCATE(point->problem, place->file, place->line);
}

static bool line_value(fmpz_mpoly_q_t value, generic_point_t *point, const source_t *source,
                       const expr_t *line, const event_t *event, bool with_eps) {
    node_t node = NO_NODE;
    return compile_on_event(&node, point, source, line, event, with_eps) &&
           node_value(value, point, source, node, line);
}

/* At new momenta: the `norm` line if `stated`, and else the built-in matrix element over `real`. */
static bool norm_at_random(fmpz_mpoly_q_t norm, generic_point_t *point, const source_t *source,
                           bool stated) {
    const card_t *card = source->channel->card;
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    generic_point_momenta(momenta, point, &source->relabelling.process);
    const event_t event = event_of(&source->channel->process, momenta);
    if (stated)
        return line_value(norm, point, source, card->norm, &event, true);
    fmpz_mpoly_q_struct *real = generic_point_function(point);
    if (!line_value(real, point, source, card->real, &event, false))
        return false;
    if (fmpz_mpoly_q_is_zero(real, RING))
        return FAIL_IN(point->problem, card->real, "the real matrix element is zero");
    if (!generic_point_amplitude(norm, point, &source->relabelling.process, momenta))
        return false;
    fmpz_mpoly_q_div(norm, norm, real, RING);
    return true;
}

bool source_norm(fmpz_mpoly_q_t norm, generic_point_t *point, const source_t *source) {
    if (!norm_at_random(norm, point, source, source->channel->card->norm != NULL))
        return false;
    const fmpq *gs2 = program_constant_value(&point->program, point->couplings.strong);
    fmpz_mpoly_q_div_fmpq(norm, norm, gs2, RING);
    return true;
}

void source_divide_by_usual_eps(fmpz_mpoly_q_t f, generic_point_t *point,
                                const process_t *process) {
    fmpz_mpoly_q_struct *usual = generic_point_function(point);
    ring_linear(usual, 1, -1, SYMBOL_EPS);
    const int power = norm_usual_power(process);
    for (int i = 0; i < abs(power); i++)
        (power > 0 ? fmpz_mpoly_q_div : fmpz_mpoly_q_mul)(f, f, usual, RING);
}

/* Any momenta will do. */
double source_norm_power(const channel_t *channel) {
    enum { EPS_BITS = 14 };
    program_t program = {0};
    problem_t ignored;
    card_context_t context;
    const event_t event = event_of_inputs(&program, &channel->process);
    card_context_init(&context, &program, channel->card, &channel->process, &event, &ignored);
    node_t plain = NO_NODE, deformed = NO_NODE;
    bool ok = card_context_compile(&context, &plain, channel->card->norm);
    context.eps = node_fraction(&program, 1, 1UL << EPS_BITS);
    ok = ok && card_context_compile(&context, &deformed, channel->card->norm);
    double ratio = NAN, *inputs = NEW(double, program.input_count);
    for (size_t i = 0; i < program.input_count; i++)
        inputs[i] = sqrt((double)i + 2);
    if (ok) {
        program_output(&program, node_div(&program, deformed, plain));
        double_run_t run;
        double_run_init(&run, &program);
        double_run(&run, &ratio, inputs);
        double_run_clear(&run);
    }
    free(inputs);
    program_clear(&program);
    return log(ratio) / log1p(-ldexp(1, -EPS_BITS));
}

bool source_norm_is_unusual(const channel_t *channel) {
    return channel->card->norm && fabs(source_norm_power(channel) -
                                       norm_usual_power(&channel->process)) > NORM_POWER_ERROR;
}

/* `colours` is the value of N, or 0 for any. */
static bool norm_is_constant(generic_point_t *point, const source_t *source, bool stated,
                             int colours) {
    fmpz_mpoly_q_struct *a = generic_point_function(point), *b = generic_point_function(point);
    if (!norm_at_random(a, point, source, stated) || !norm_at_random(b, point, source, stated))
        return false;
    if ((!colours || (colour_set(a, SYMBOL_N, colours) && colour_set(b, SYMBOL_N, colours))) &&
        fmpz_mpoly_q_equal(a, b, RING))
        return true;
    const card_t *card = source->channel->card;
    return stated
               ? FAIL_IN(point->problem, card->norm,
                         "the norm depends on the momenta through more than Q2")
               : FAIL_IN(point->problem, card->real,
                         "real is not the whole: it is no multiple of the built-in matrix element");
}

/* `real tree()` is the matrix element by its meaning, and the dearest thing to evaluate. */
static bool real_is_tree(const source_t *source) {
    const card_t *card = source->channel->card;
    return card_is_tree_call(card->formulas, card->real) && card->real->count == 0;
}

bool source_is_whole(generic_point_t *point, const source_t *source) {
    const int colours = channel_colours(source->channel);
    return (source->channel->has_trees ||
            amplitude_available(&source->relabelling.process, point->problem)) &&
           (real_is_tree(source) || norm_is_constant(point, source, false, colours)) &&
           (!source->channel->card->norm || norm_is_constant(point, source, true, colours));
}

bool source_is_symbolic(generic_point_t *point, const source_t *source) {
    const channel_t *channel = source->channel;
    if (channel->colours || (channel->card->norm && !channel_is_symbolic(channel)))
        return false;
    return real_is_tree(source) || norm_is_constant(point, source, false, 0);
}

bool source_element(fmpz_mpoly_q_t value, generic_point_t *point, const source_t *source,
                    const fourvec_t *momenta) {
    const card_t *card = source->channel->card;
    const event_t event = event_of(&source->channel->process, momenta);
    fmpz_mpoly_q_struct *norm = generic_point_function(point);
    if (!line_value(norm, point, source, card->norm, &event, false) ||
        !line_value(value, point, source, card->real, &event, false))
        return false;
    fmpz_mpoly_q_mul(value, value, norm, RING);
    return true;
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
bool source_in_antenna(const source_t *source, const factor_t *factor) {
    return factor->role == FACTOR_ANTENNA &&
           (factor->expr->kind == EXPR_MAPPED ||
            has_labels(source->channel->card->formulas, factor->expr));
}

/* The product of the factors of the antenna, or of all the others. */
static bool product_node(node_t *result, generic_point_t *point, const source_t *source,
                         const term_t *term, const event_t *event, bool antenna, eps_use_t eps) {
    program_t *program = &point->program;
    node_t product = node_integer(program, term->negated && !antenna ? -1 : 1);
    for (size_t i = 0; i < term->factor_count; i++) {
        const factor_t *factor = term->factors + i;
        if (source_in_antenna(source, factor) != antenna)
            continue;
        const bool with_eps = eps == EPS_EVERYWHERE ||
                              (eps == EPS_IN_COEFFICIENT && factor->role == FACTOR_COEFFICIENT);
        node_t node = NO_NODE;
        if (!compile_on_event(&node, point, source, factor_function(factor), event, with_eps))
            return false;
        product = node_apply(program, factor->divides ? OP_DIV : OP_MUL, product, node);
    }
    *result = product;
    return true;
}

bool source_antenna_node(node_t *antenna, generic_point_t *point, const source_t *source,
                         const term_t *term, const event_t *event) {
    return product_node(antenna, point, source, term, event, true, EPS_EVERYWHERE);
}

bool source_coefficient(fmpz_mpoly_q_t coefficient, generic_point_t *point, const source_t *source,
                        const term_t *term) {
    term_t constant = *term;
    constant.factors = NEW(factor_t, term->factor_count);
    constant.factor_count = 0;
    for (size_t i = 0; i < term->factor_count; i++)
        if (term->factors[i].role == FACTOR_COEFFICIENT)
            constant.factors[constant.factor_count++] = term->factors[i];
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    fourvec_inputs(&point->program, momenta, 'p', term->mapped.count);
    const bool ok = source_weight(coefficient, point, source, &constant, momenta, EPS_EVERYWHERE);
    free(constant.factors);
    return ok;
}

bool source_sees_spectators(const source_t *source, const term_t *term) {
    const channel_t *channel = source->channel;
    particle_set_t others = process_partons(&channel->process);
    for (int i = 0; i < term->emissions[0].radiators.count; i++)
        others &= ~(1U << term->emissions[0].radiators.legs[i]);
    for (size_t i = 0; i < term->factor_count; i++)
        for (particle_set_t rest = others; rest; rest &= rest - 1)
            if (source_in_antenna(source, term->factors + i) &&
                program_uses_input(&channel->program, term->factors[i].value,
                                   4 * (size_t)set_first(rest)))
                return true;
    return false;
}

bool source_antenna(fmpz_mpoly_q_t antenna, generic_point_t *point, const source_t *source,
                    const term_t *term, const leg_list_t *legs) {
    const event_t event = antenna_event(point, source, legs);
    node_t node = NO_NODE;
    return source_antenna_node(&node, point, source, term, &event) &&
           node_value(antenna, point, source, node, term->expr);
}

bool source_real(fmpz_mpoly_q_t real, generic_point_t *point, const source_t *source,
                 const leg_list_t *legs) {
    const event_t event = antenna_event(point, source, legs);
    if (!source->channel->has_trees)
        return line_value(real, point, source, source->channel->card->real, &event, false);
    /* A tree needs the boson's momentum too. It is a known multiple of the closed formula. */
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    for (int i = 0; i < event.count; i++)
        momenta[i] = event.legs[i].momentum;
    fmpz_mpoly_q_struct *ratio = generic_point_function(point);
    if (!norm_at_random(ratio, point, source, false) ||
        !generic_point_amplitude(real, point, &source->relabelling.process, momenta))
        return false;
    fmpz_mpoly_q_div(real, real, ratio, RING);
    return true;
}

bool source_weight_node(node_t *weight, generic_point_t *point, const source_t *source,
                        const term_t *term, const fourvec_t *momenta, eps_use_t eps) {
    event_t event = term->mapped;
    for (int leg = 0; leg < event.count; leg++)
        event.legs[leg].momentum = momenta[leg];
    return product_node(weight, point, source, term, &event, false, eps);
}

bool source_weight(fmpz_mpoly_q_t weight, generic_point_t *point, const source_t *source,
                   const term_t *term, const fourvec_t *momenta, eps_use_t eps) {
    node_t node = NO_NODE;
    return source_weight_node(&node, point, source, term, momenta, eps) &&
           node_value(weight, point, source, node, term->expr);
}

bool source_weight_at_random(fmpz_mpoly_q_t weight, generic_point_t *point, const source_t *source,
                             const term_t *term) {
    const process_t mapped =
        process_without(&source->channel->process, emission_unresolved(term->emissions));
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    generic_point_momenta(momenta, point, &mapped);
    return source_weight(weight, point, source, term, momenta, EPS_EVERYWHERE);
}

/* The function as a definition in the formula language, which is what the integrator takes. Any
 * other symbol is written as N, which the integrator refuses. */
static char *definition_text(const fmpz_mpoly_q_t f, configuration_t kind) {
    static const char *const parameters[] = {"a, c, b", "c, a, b", "a, b, c"};
    const char *names[SYMBOL_COUNT];
    for (int i = 0; i < SYMBOL_COUNT; i++)
        names[i] = "N";
    names[SYMBOL_S01] = "a", names[SYMBOL_S02] = "b", names[SYMBOL_S12] = "c";
    names[SYMBOL_EPS] = "eps";
    char *above = fmpz_mpoly_get_str_pretty(fmpz_mpoly_q_numref(f), names, RING);
    char *below = fmpz_mpoly_get_str_pretty(fmpz_mpoly_q_denref(f), names, RING);
    char *text = text_format("antenna(%s, eps) = (%s)/(%s)\n", parameters[kind], above, below);
    flint_free(above);
    flint_free(below);
    return text;
}

static bool add_integral(laurent_t *sum, generic_point_t *point, const colour_piece_t *piece,
                         configuration_t kind) {
    laurent_t *part = generic_point_series(point);
    formulas_t *formulas = formulas_new(NULL);
    char *text = definition_text(piece->rest, kind);
    const bool ok = formulas_add_text(formulas, "antenna", text, point->problem) &&
                    integrate_antenna(part, formulas, "antenna", kind, point->problem);
    free(text);
    formulas_free(formulas);
    if (!ok)
        return false;
    if (!fmpz_mpoly_q_is_one(piece->colour, RING))
        (void)laurent_mul(part, part, piece->colour); /* free of x and eps */
    laurent_add(sum, sum, part);
    return true;
}

const laurent_t *source_integral(generic_point_t *point, const fmpz_mpoly_q_t antenna,
                                 configuration_t kind, const expr_t *place) {
    for (size_t i = 0; i < point->integral_count; i++) {
        const known_integral_t *known = point->integrals + i;
        if (known->kind == kind && fmpz_mpoly_q_equal(known->antenna, antenna, RING))
            return known->integral;
    }
    laurent_t *integral = generic_point_series(point);
    size_t count = 0, done = 0;
    colour_piece_t *pieces = colour_split(&count, antenna);
    while (done < count && add_integral(integral, point, pieces + done, kind))
        done++;
    colour_pieces_free(pieces, count);
    if (done < count) {
        const problem_t cause = *point->problem;
        const char *reason = strstr(cause.message, "cannot integrate");
        (void)FAIL_IN(point->problem, place, "%s", reason ? reason : cause.message);
        return NULL;
    }
    fmpz_mpoly_q_struct *copy = generic_point_function(point);
    fmpz_mpoly_q_set(copy, antenna, RING);
    ARRAY_PUSH(point->integrals, point->integral_count, (known_integral_t){copy, kind, integral});
    return integral;
}
