#include "verify/checks/poles/term_poles.h"

#include "core/base/memory.h"
#include "core/compiler/backend/ball.h"
#include "core/compiler/backend/rational.h"
#include "core/compiler/program/compose.h"
#include "verify/checks/leading.h"
#include "verify/checks/poles/edges.h"

#include <flint/fmpq_mat.h>
#include <math.h>

enum { WEIGHT_BITS = 1024 };

bool term_poles_are_its_own(generic_point_t *point, const source_t *source, const term_t *term) {
    const channel_t *channel = source->channel;
    return !source_sees_spectators(source, term) ||
           leading_term_is_local(channel, (size_t)(term - channel->terms)) ||
           FAIL_IN(point->problem, term->expr,
                   "this term is singular where a parton outside its map is soft or collinear");
}

/* A program with the inputs of edges.h, whose output is a node of the point's. */
static bool with_numbers(program_t *program, const term_poles_t *poles, node_t node) {
    edges_declare_inputs(program);
    const relabelling_t *relabelling = &poles->source->relabelling;
    return generic_point_export(program, poles->point, node, &relabelling->process,
                                &relabelling->renaming);
}

/* The weight is the same all over a sector, and may be a large tree. So it is worked out once, and
 * comes back as a polynomial in eps, times the unit. */
static bool evaluate_weight(node_t *weight, const term_poles_t *poles, const program_t *exact) {
    program_t orders = {0}, *p = &poles->point->program;
    for (int k = 0; k < EDGES_ORDERS; k++)
        program_output(&orders, edges_taylor(&orders, exact, k));
    ball_run_t run;
    ball_run_init(&run, &orders);
    run_status_t status = ball_run(&run, WEIGHT_BITS);
    *weight = node_integer(p, 0);
    for (size_t k = EDGES_ORDERS; status == RUN_OK && k-- > 0;) {
        const double value =
            poles->unit * arf_get_d(arb_midref(ball_output(&run, k)), ARF_RND_NEAR);
        status = isfinite(value) ? RUN_OK : RUN_TOO_LARGE;
        *weight = node_add(p, node_mul(p, *weight, program_input(p, "eps")),
                           rational_node(p, status == RUN_OK ? value : 0));
    }
    ball_run_clear(&run);
    program_clear(&orders);
    return status == RUN_OK ||
           FAIL(poles->point->problem, "this term has no value at a Born point: %s",
                run_status_message(status));
}

/* G of radiation.h, with its eps. */
static bool compile_sector(program_t *g, const term_poles_t *poles,
                           const radiation_sector_t *sector) {
    generic_point_t *point = poles->point;
    program_t *p = &point->program, exact = {0};
    node_t measure = NO_NODE, antenna = NO_NODE, weight = NO_NODE;
    const event_t real = radiation_event(&measure, p, poles->term, sector, poles->momenta);
    if (!source_antenna_node(&antenna, point, poles->source, poles->term, &real) ||
        !source_weight_node(&weight, point, poles->source, poles->term, poles->momenta, poles->eps))
        return false;
    const bool ok = with_numbers(&exact, poles, weight) &&
                    evaluate_weight(&weight, poles, &exact) &&
                    with_numbers(g, poles, node_mul(p, node_mul(p, measure, antenna), weight));
    program_clear(&exact);
    return ok || LOCATE(point->problem, poles->term->expr->file, poles->term->expr->line);
}

/* Without the digits below any error, which would only make the integers long. */
static double rounded(double value) {
    return ldexp(round(ldexp(value, 64)), -64);
}

static void set_number(fmpz_mpoly_q_t f, double value) {
    fmpq_t number;
    fmpq_init(number);
    rational_from_double(number, value);
    fmpz_mpoly_q_set_fmpq(f, number, RING);
    fmpq_clear(number);
}

/* The polynomial in x1 that has these moments. */
static void set_polynomial(fmpz_mpoly_q_t f, generic_point_t *point, const double *moments) {
    fmpq_mat_t integrals, wanted, solution;
    fmpq_mat_init(integrals, MOMENT_COUNT, MOMENT_COUNT);
    fmpq_mat_init(wanted, MOMENT_COUNT, 1);
    fmpq_mat_init(solution, MOMENT_COUNT, 1);
    for (int i = 0; i < MOMENT_COUNT; i++) {
        rational_from_double(fmpq_mat_entry(wanted, i, 0), rounded(moments[i]));
        for (int k = 0; k < MOMENT_COUNT; k++)
            fmpq_set_si(fmpq_mat_entry(integrals, i, k), 1, (ulong)moment_powers[i] + (ulong)k + 1);
    }
    (void)fmpq_mat_solve(solution, integrals, wanted); /* a Cauchy matrix is regular */
    fmpz_mpoly_q_struct *x = generic_point_function(point);
    fmpz_mpoly_q_gen(x, SYMBOL_X1, RING);
    fmpz_mpoly_q_zero(f, RING);
    for (int k = MOMENT_COUNT; k-- > 0;) {
        fmpz_mpoly_q_mul(f, f, x, RING);
        fmpz_mpoly_q_add_fmpq(f, f, fmpq_mat_entry(solution, k, 0), RING);
    }
    fmpq_mat_clear(integrals);
    fmpq_mat_clear(wanted);
    fmpq_mat_clear(solution);
}

/* Adds eps^order times the formula of edges.h, and the c = 1/2 of integrate.h. */
static void add_edges(laurent_t *series, const term_poles_t *poles,
                      const radiation_sector_t *sector, const edges_t *edges, int order) {
    generic_point_t *point = poles->point;
    const int beams = poles->term->emissions[0].radiators.incoming;
    const basis_t a = beams > 0 ? BASIS_DELTA : BASIS_ONE, b = beams > 1 ? BASIS_DELTA : BASIS_ONE;
    laurent_t *part = generic_point_series(point);
    set_number(part->pole2.part[a][b], rounded(-edges->corner / 2));
    set_number(part->pole1.part[a][b], rounded(edges->single));
    if (sector->parent < beams) {
        set_number(part->pole1.part[BASIS_D0][b], rounded(edges->corner));
        set_polynomial(part->pole1.part[BASIS_ONE][b], point, edges->moments);
    }
    if (beams == 2 && sector->parent == 1)
        laurent_swap_beams(part, part);
    fmpz_mpoly_q_struct *factor = generic_point_function(point),
                        *eps = generic_point_function(point);
    fmpz_mpoly_q_gen(eps, SYMBOL_EPS, RING);
    set_number(factor, -0.5 / poles->unit);
    for (int k = 0; k < order; k++)
        fmpz_mpoly_q_mul(factor, factor, eps, RING);
    (void)laurent_mul(part, part, factor); /* regular in eps, and free of x */
    laurent_add(series, series, part);
}

static bool add_order(laurent_t *series, term_poles_t *poles, const radiation_sector_t *sector,
                      const program_t *g, int order, bool whole) {
    const bool incoming = sector->parent < poles->term->emissions[0].radiators.incoming;
    const edges_kind_t kind = incoming ? EDGES_INCOMING : EDGES_OUTGOING;
    edges_t edges;
    problem_t cause;
    if (!edges_integrate(&edges, g, order, whole ? kind : EDGES_CORNER, &cause))
        return FAIL_IN(poles->point->problem, poles->term->expr,
                       "cannot integrate this term, as %.200s", cause.message);
    add_edges(series, poles, sector, &edges, order);
    poles->error += edges.error;
    poles->singular = poles->singular || edges.singular;
    return true;
}

static bool add_orders(laurent_t *series, term_poles_t *poles, const radiation_sector_t *sector,
                       int first, int last) {
    program_t g = {0};
    bool ok = compile_sector(&g, poles, sector);
    for (int order = first; ok && order <= last; order++)
        ok = add_order(series, poles, sector, &g, order, order == first);
    program_clear(&g);
    return ok;
}

/* The term with the coefficients that hold NF alone, or with all other factors. Release `factors`
 * with free(). */
static term_t part_of(const term_poles_t *poles, bool flavours) {
    const program_t *program = &poles->source->channel->program;
    const int nf = program_input_index(program, "NF");
    const term_t *term = poles->term;
    term_t part = *term;
    part.negated = term->negated && !flavours;
    part.factors = NEW(factor_t, term->factor_count);
    part.factor_count = 0;
    for (const factor_t *f = term->factors; f < term->factors + term->factor_count; f++)
        if (flavours == (f->role == FACTOR_COEFFICIENT && nf >= 0 &&
                         program_uses_input(program, f->value, (size_t)nf)))
            part.factors[part.factor_count++] = *f;
    return part;
}

/* NF stays a symbol, so a coefficient that holds it is kept out of the quadrature. */
bool term_poles_add(laurent_t *series, term_poles_t *poles, const radiation_sector_t *sector,
                    int first, int last) {
    generic_point_t *point = poles->point;
    const term_t flavours = part_of(poles, true), rest = part_of(poles, false);
    fmpz_mpoly_q_struct *factor = generic_point_function(point);
    laurent_t *integral = generic_point_series(point);
    bool ok =
        source_weight(factor, point, poles->source, &flavours, poles->momenta, poles->eps) &&
        (!ring_uses(factor, SYMBOL_EPS) ||
         FAIL_IN(point->problem, poles->term->expr, "write NF and eps in factors of their own"));
    term_poles_t numeric = *poles;
    numeric.term = &rest;
    numeric.unit *= generic_point_size(point, factor);
    ok = ok && add_orders(integral, &numeric, sector, first, last) &&
         laurent_mul(integral, integral, factor);
    laurent_add(series, series, integral);
    poles->error = numeric.error;
    poles->singular = numeric.singular;
    free(flavours.factors);
    free(rest.factors);
    return ok;
}
