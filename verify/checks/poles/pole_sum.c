#include "verify/checks/poles/pole_sum.h"

#include "core/base/memory.h"
#include "core/compiler/backend/ratfun.h"
#include "verify/checks/poles/beams.h"
#include "verify/checks/poles/catani.h"
#include "verify/checks/poles/flows.h"

static const fmpq zero = {0, 1};

bool pole_sum_init(pole_sum_t *sum, generic_point_t *point, const process_t *real,
                   const process_t *born) {
    *sum = (pole_sum_t){.point = point, .real = *real, .born = *born};
    fmpz_mpoly_q_init(sum->amplitude, point->ring);
    laurent_init(&sum->series, point->ring);
    for (int i = 0; i < born->count; i++)
        for (int j = 0; j < born->count; j++)
            fmpz_mpoly_q_init(sum->logs[i][j], point->ring);
    generic_point_momenta(sum->momenta, point, born);
    return generic_point_amplitude(sum->amplitude, point, born, sum->momenta);
}

void pole_sum_clear(pole_sum_t *sum) {
    const fmpz_mpoly_ctx_struct *ring = sum->point->ring;
    fmpz_mpoly_q_clear(sum->amplitude, ring);
    laurent_clear(&sum->series, ring);
    for (int i = 0; i < sum->born.count; i++)
        for (int j = 0; j < sum->born.count; j++)
            fmpz_mpoly_q_clear(sum->logs[i][j], ring);
    for (size_t i = 0; i < sum->known_count; i++) {
        fmpz_mpoly_q_clear(sum->known[i].antenna, ring);
        laurent_clear(&sum->known[i].poles, ring);
    }
    free(sum->known);
    free(sum->strays.data);
}

/* The entry for log|s_ij|. Four massless partons have s12 = s34, and so on. */
static fmpz_mpoly_q_struct *log_entry(pole_sum_t *sum, int i, int j) {
    const process_t *born = &sum->born;
    particle_set_t pair = 1U << i | 1U << j;
    if (born->count == 4 && set_size(process_partons(born)) == 4 && !set_has(pair, 0))
        pair ^= process_partons(born);
    return sum->logs[set_first(pair)][set_first(pair & (pair - 1))];
}

/* The part that has a delta function for each beam. */
static fmpz_mpoly_q_struct *end_point(distribution_t *distribution, const process_t *process) {
    const int beams = beams_count(process);
    return distribution
        ->part[beams > 0 ? BASIS_DELTA : BASIS_ONE][beams > 1 ? BASIS_DELTA : BASIS_ONE];
}

static void drop_finite_part(laurent_t *series, const fmpz_mpoly_ctx_t ring) {
    for (EACH_PART(a, b))
        fmpz_mpoly_q_zero(series->finite.part[a][b], ring);
}

bool pole_sum_add(pole_sum_t *sum, const laurent_t *series, const fmpz_mpoly_q_t factor, int i,
                  int j) {
    const fmpz_mpoly_ctx_struct *ring = sum->point->ring;
    laurent_t product;
    laurent_init(&product, ring);
    const bool ok = laurent_mul(&product, series, factor, ring);
    drop_finite_part(&product, ring);
    laurent_add(&sum->series, &sum->series, &product, ring);
    if (i != j)
        fmpz_mpoly_q_sub(log_entry(sum, i, j), log_entry(sum, i, j),
                         end_point(&product.pole2, &sum->real), ring);
    laurent_clear(&product, ring);
    return ok || FAIL(sum->point->problem, "a coefficient has a pole at eps = 0");
}

/* ---- Integrated terms */

/* A card uses few antennae many times. NULL on failure. */
static const laurent_t *poles_of(pole_sum_t *sum, const fmpz_mpoly_q_t antenna,
                                 const term_t *term) {
    const fmpz_mpoly_ctx_struct *ring = sum->point->ring;
    const configuration_t kind = (configuration_t)term->emissions[0].radiators.incoming;
    for (size_t i = 0; i < sum->known_count; i++)
        if (sum->known[i].kind == kind && fmpz_mpoly_q_equal(sum->known[i].antenna, antenna, ring))
            return &sum->known[i].poles;
    ARRAY_PUSH(sum->known, sum->known_count, (known_integral_t){.kind = kind});
    known_integral_t *known = sum->known + sum->known_count - 1;
    fmpz_mpoly_q_init(known->antenna, ring);
    fmpz_mpoly_q_set(known->antenna, antenna, ring);
    laurent_init(&known->poles, ring);
    if (!source_integrate(&known->poles, sum->point, antenna, kind, term->expr))
        return NULL;
    drop_finite_part(&known->poles, ring);
    return &known->poles;
}

/* A way to put a term's mapped legs on the Born's: leg i is the Born's particle to[i]. */
typedef struct {
    int to[PROCESS_MAX_PARTICLES];
} assignment_t;

typedef struct {
    const process_t *born;
    bool swapped;
    assignment_t *list;
    size_t count;
} assignments_t;

static void find_assignments(assignments_t *found, const process_t *flow, assignment_t partial,
                             int leg, particle_set_t used) {
    const process_t *born = found->born;
    if (leg == born->count) {
        ARRAY_PUSH(found->list, found->count, partial);
        return;
    }
    const int beam = found->swapped ? born->incoming - 1 - leg : leg;
    for (int i = 0; i < born->count; i++) {
        if (set_has(used, i) || born->particles[i] != flow->particles[leg] ||
            (leg < born->incoming ? i != beam : i < born->incoming))
            continue;
        partial.to[leg] = i;
        find_assignments(found, flow, partial, leg + 1, used | 1U << i);
    }
}

/* The observable is even in identical partons, so a term is averaged over their assignments. */
static bool add_assignments(pole_sum_t *sum, const source_t *source, const term_t *term,
                            const laurent_t *poles, const assignments_t *assignments,
                            const fmpz_mpoly_q_t factor) {
    generic_point_t *point = sum->point;
    const emission_t *emission = term->emissions;
    const int first = emission->radiators.legs[0];
    laurent_t placed;
    laurent_init(&placed, point->ring);
    laurent_set(&placed, poles, point->ring);
    beams_place(&placed, emission->radiators.incoming, assignments->swapped ? 1 - first : first,
                &sum->real, point->ring);
    fmpz_mpoly_q_t weight;
    fmpz_mpoly_q_init(weight, point->ring);
    bool ok = true;
    for (size_t k = 0; ok && k < assignments->count; k++) {
        const int *to = assignments->list[k].to;
        fourvec_t momenta[PROCESS_MAX_PARTICLES];
        for (int leg = 0; leg < sum->born.count; leg++)
            momenta[leg] = sum->momenta[to[leg]];
        ok = source_weight(weight, point, source, term, momenta,
                           source->channel->card->norm ? EPS_IN_COEFFICIENT : EPS_NOWHERE);
        fmpz_mpoly_q_mul(weight, weight, factor, point->ring);
        ok = ok &&
             pole_sum_add(sum, &placed, weight, to[emission->parents[0]], to[emission->parents[1]]);
    }
    fmpz_mpoly_q_clear(weight, point->ring);
    laurent_clear(&placed, point->ring);
    return ok;
}

/* How many ways there are to put the Born on itself. */
static slong symmetry_factor(const process_t *born) {
    assignments_t found = {.born = born};
    find_assignments(&found, born, (assignment_t){0}, 0, 0);
    free(found.list);
    return (slong)found.count;
}

static bool add_term(pole_sum_t *sum, const source_t *source, const term_t *term,
                     const fmpz_mpoly_q_t factor) {
    generic_point_t *point = sum->point;
    fmpz_mpoly_q_struct *antenna = ratfun_vec_init(2, point->ring), *share = antenna + 1;
    flows_t flows = {0};
    bool ok = source_antenna(antenna, point, source, term, &term->emissions[0].radiators) &&
              flows_find(&flows, point, &source->reading.process, term, antenna);
    assignments_t assignments = {&sum->born, source->reading.swapped, NULL, 0};
    for (int i = 0; i < flows.count; i++)
        find_assignments(&assignments, flows.borns + i, (assignment_t){0}, 0, 0);
    const laurent_t *poles = NULL;
    if (ok && (assignments.count > 0 || flows.count == 0)) {
        poles = poles_of(sum, antenna, term);
        ok = poles != NULL;
    }
    if (poles && flows.count > 0) {
        sum->terms++;
        fmpz_mpoly_q_div_si(share, factor, flows.count * symmetry_factor(&sum->born), point->ring);
        ok = add_assignments(sum, source, term, poles, &assignments, share);
    } else if (poles && !laurent_is_zero(poles, point->ring)) {
        text_append(&sum->strays,
                    "%s:%d: this term has poles, but the partons that are collinear in them leave "
                    "no Born process\n",
                    term->expr->file, term->expr->line);
    }
    free(assignments.list);
    ratfun_vec_clear(antenna, 2, point->ring);
    return ok;
}

bool pole_sum_add_terms(pole_sum_t *sum, const contribution_t *entry) {
    const channel_t *channel = entry->source.channel;
    generic_point_t *point = sum->point;
    fmpz_mpoly_q_struct *factor = ratfun_vec_init(2, point->ring), *flavours = factor + 1;
    bool ok = source_norm(factor, point, &entry->source) &&
              (ring_substitute(factor, factor, SYMBOL_EPS, &zero, point->ring) ||
               FAIL_IN(point->problem, channel->card->norm, "the norm has a pole at eps = 0"));
    if (entry->excluded >= 0) {
        ring_linear(flavours, -entry->excluded, 1, SYMBOL_NF, point->ring);
        fmpz_mpoly_q_mul(factor, factor, flavours, point->ring);
    }
    for (size_t i = 0; ok && i < channel->term_count; i++)
        if (!node_is_zero(&channel->program, channel->terms[i].value))
            ok = add_term(sum, &entry->source, channel->terms + i, factor);
    ratfun_vec_clear(factor, 2, point->ring);
    return ok;
}

/* ---- What they must cancel */

/* entry += node * Born */
static bool add_node(pole_sum_t *sum, fmpz_mpoly_q_t entry, node_t node) {
    generic_point_t *point = sum->point;
    const renaming_t same = renaming_identity();
    fmpz_mpoly_q_t value;
    fmpz_mpoly_q_init(value, point->ring);
    const bool ok = generic_point_value(value, point, node, &sum->born, &same);
    fmpz_mpoly_q_mul(value, value, sum->amplitude, point->ring);
    fmpz_mpoly_q_add(entry, entry, value, point->ring);
    fmpz_mpoly_q_clear(value, point->ring);
    return ok;
}

bool pole_sum_add_virtual(pole_sum_t *sum) {
    const process_t *born = &sum->born;
    for (int beam = 0; beam < born->incoming; beam++)
        if (born->particles[beam] != sum->real.particles[beam])
            return true;
    catani_t poles;
    bool ok = catani_compile(&poles, &sum->point->compiler, born, sum->momenta) &&
              add_node(sum, end_point(&sum->series.pole2, born), poles.pole2) &&
              add_node(sum, end_point(&sum->series.pole1, born), poles.pole1);
    for (int j = 0; j < born->count; j++)
        for (int i = 0; ok && i < j; i++)
            if (!node_is_zero(&sum->point->program, poles.logs[i][j]))
                ok = add_node(sum, log_entry(sum, i, j), poles.logs[i][j]);
    return ok;
}

bool pole_sum_add_counterterms(pole_sum_t *sum) {
    generic_point_t *point = sum->point;
    laurent_t series;
    laurent_init(&series, point->ring);
    const bool ok = beams_counterterm(&series, point->compiler.formulas, &sum->real, &sum->born,
                                      point->ring, point->problem) &&
                    pole_sum_add(sum, &series, sum->amplitude, 0, 0);
    laurent_clear(&series, point->ring);
    return ok;
}

static bool without_flavours(fmpz_mpoly_q_t f, const fmpz_mpoly_ctx_t ring) {
    return !ring_uses(f, SYMBOL_NF, ring) || ring_substitute(f, f, SYMBOL_NF, &zero, ring);
}

bool pole_sum_drop_flavours(pole_sum_t *sum) {
    const fmpz_mpoly_ctx_struct *ring = sum->point->ring;
    bool ok = true;
    for (EACH_PART(a, b))
        ok = ok && without_flavours(sum->series.pole2.part[a][b], ring) &&
             without_flavours(sum->series.pole1.part[a][b], ring);
    for (int j = 0; j < sum->born.count; j++)
        for (int i = 0; i < j; i++)
            ok = ok && without_flavours(sum->logs[i][j], ring);
    return ok || FAIL(sum->point->problem, "a coefficient has a pole at NF = 0");
}
