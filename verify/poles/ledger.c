#include "verify/poles/ledger.h"

#include "core/backend/ratfun.h"
#include "core/base/memory.h"
#include "verify/poles/beams.h"
#include "verify/poles/catani.h"
#include "verify/poles/flows.h"

static const fmpq zero = {0, 1};

bool ledger_init(ledger_t *ledger, sample_t *sample, const process_t *real, const process_t *born) {
    *ledger = (ledger_t){.sample = sample, .real = *real, .born = *born};
    fmpz_mpoly_q_init(ledger->amplitude, sample->ring);
    laurent_init(&ledger->series, sample->ring);
    for (int i = 0; i < born->count; i++)
        for (int j = 0; j < born->count; j++)
            fmpz_mpoly_q_init(ledger->logs[i][j], sample->ring);
    sample_momenta(ledger->momenta, sample, born);
    return sample_amplitude(ledger->amplitude, sample, born, ledger->momenta);
}

void ledger_clear(ledger_t *ledger) {
    const fmpz_mpoly_ctx_struct *ring = ledger->sample->ring;
    fmpz_mpoly_q_clear(ledger->amplitude, ring);
    laurent_clear(&ledger->series, ring);
    for (int i = 0; i < ledger->born.count; i++)
        for (int j = 0; j < ledger->born.count; j++)
            fmpz_mpoly_q_clear(ledger->logs[i][j], ring);
    for (size_t i = 0; i < ledger->known_count; i++) {
        fmpz_mpoly_q_clear(ledger->known[i].antenna, ring);
        laurent_clear(&ledger->known[i].poles, ring);
    }
    free(ledger->known);
    free(ledger->strays.data);
}

/* The entry for log|s_ij|. Four massless partons have s12 = s34, and so on. */
static fmpz_mpoly_q_struct *log_entry(ledger_t *ledger, int i, int j) {
    const process_t *born = &ledger->born;
    particle_set_t pair = 1U << i | 1U << j;
    if (born->count == 4 && set_size(process_partons(born)) == 4 && !set_has(pair, 0))
        pair ^= process_partons(born);
    return ledger->logs[set_first(pair)][set_first(pair & (pair - 1))];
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

bool ledger_add(ledger_t *ledger, const laurent_t *series, const fmpz_mpoly_q_t factor, int i,
                int j) {
    const fmpz_mpoly_ctx_struct *ring = ledger->sample->ring;
    laurent_t product;
    laurent_init(&product, ring);
    const bool ok = laurent_mul(&product, series, factor, ring);
    drop_finite_part(&product, ring);
    laurent_add(&ledger->series, &ledger->series, &product, ring);
    if (i != j)
        fmpz_mpoly_q_sub(log_entry(ledger, i, j), log_entry(ledger, i, j),
                         end_point(&product.pole2, &ledger->real), ring);
    laurent_clear(&product, ring);
    return ok || FAIL(ledger->sample->problem, "a coefficient has a pole at eps = 0");
}

/* ---- Integrated terms */

/* A card uses few antennae many times. NULL on failure. */
static const laurent_t *poles_of(ledger_t *ledger, const fmpz_mpoly_q_t antenna,
                                 const term_t *term) {
    const fmpz_mpoly_ctx_struct *ring = ledger->sample->ring;
    const configuration_t kind = (configuration_t)term->emissions[0].radiators.incoming;
    for (size_t i = 0; i < ledger->known_count; i++)
        if (ledger->known[i].kind == kind &&
            fmpz_mpoly_q_equal(ledger->known[i].antenna, antenna, ring))
            return &ledger->known[i].poles;
    ARRAY_PUSH(ledger->known, ledger->known_count, (known_integral_t){.kind = kind});
    known_integral_t *known = ledger->known + ledger->known_count - 1;
    fmpz_mpoly_q_init(known->antenna, ring);
    fmpz_mpoly_q_set(known->antenna, antenna, ring);
    laurent_init(&known->poles, ring);
    if (!source_integrate(&known->poles, ledger->sample, antenna, kind, term->expr))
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
static bool add_assignments(ledger_t *ledger, const source_t *source, const term_t *term,
                            const laurent_t *poles, const assignments_t *assignments,
                            const fmpz_mpoly_q_t factor) {
    sample_t *sample = ledger->sample;
    const emission_t *emission = term->emissions;
    const int first = emission->radiators.legs[0];
    laurent_t placed;
    laurent_init(&placed, sample->ring);
    laurent_set(&placed, poles, sample->ring);
    beams_place(&placed, emission->radiators.incoming, assignments->swapped ? 1 - first : first,
                &ledger->real, sample->ring);
    fmpz_mpoly_q_t weight;
    fmpz_mpoly_q_init(weight, sample->ring);
    bool ok = true;
    for (size_t k = 0; ok && k < assignments->count; k++) {
        const int *to = assignments->list[k].to;
        fourvec_t momenta[PROCESS_MAX_PARTICLES];
        for (int leg = 0; leg < ledger->born.count; leg++)
            momenta[leg] = ledger->momenta[to[leg]];
        ok = source_weight(weight, sample, source, term, momenta,
                           source->channel->card->norm ? EPS_IN_COEFFICIENT : EPS_NOWHERE);
        fmpz_mpoly_q_mul(weight, weight, factor, sample->ring);
        ok = ok && ledger_add(ledger, &placed, weight, to[emission->parents[0]],
                              to[emission->parents[1]]);
    }
    fmpz_mpoly_q_clear(weight, sample->ring);
    laurent_clear(&placed, sample->ring);
    return ok;
}

/* How many ways there are to put the Born on itself. */
static slong symmetry_factor(const process_t *born) {
    assignments_t found = {.born = born};
    find_assignments(&found, born, (assignment_t){0}, 0, 0);
    free(found.list);
    return (slong)found.count;
}

static bool add_term(ledger_t *ledger, const source_t *source, const term_t *term,
                     const fmpz_mpoly_q_t factor) {
    sample_t *sample = ledger->sample;
    fmpz_mpoly_q_struct *antenna = ratfun_vec_init(2, sample->ring), *share = antenna + 1;
    flows_t flows = {0};
    bool ok = source_antenna(antenna, sample, source, term, &term->emissions[0].radiators) &&
              flows_find(&flows, sample, &source->reading.process, term, antenna);
    assignments_t assignments = {&ledger->born, source->reading.swapped, NULL, 0};
    for (int i = 0; i < flows.count; i++)
        find_assignments(&assignments, flows.borns + i, (assignment_t){0}, 0, 0);
    const laurent_t *poles = NULL;
    if (ok && (assignments.count > 0 || flows.count == 0)) {
        poles = poles_of(ledger, antenna, term);
        ok = poles != NULL;
    }
    if (poles && flows.count > 0) {
        ledger->terms++;
        fmpz_mpoly_q_div_si(share, factor, flows.count * symmetry_factor(&ledger->born),
                            sample->ring);
        ok = add_assignments(ledger, source, term, poles, &assignments, share);
    } else if (poles && !laurent_is_zero(poles, sample->ring)) {
        text_append(&ledger->strays,
                    "%s:%d: this term has poles, but the partons that are collinear in them leave "
                    "no Born process\n",
                    term->expr->file, term->expr->line);
    }
    free(assignments.list);
    ratfun_vec_clear(antenna, 2, sample->ring);
    return ok;
}

bool ledger_add_terms(ledger_t *ledger, const entry_t *entry) {
    const channel_t *channel = entry->source.channel;
    sample_t *sample = ledger->sample;
    fmpz_mpoly_q_struct *factor = ratfun_vec_init(2, sample->ring), *flavours = factor + 1;
    bool ok = source_norm(factor, sample, &entry->source) &&
              (coefficient_substitute(factor, factor, SYMBOL_EPS, &zero, sample->ring) ||
               FAIL_IN(sample->problem, channel->card->norm, "the norm has a pole at eps = 0"));
    if (entry->excluded >= 0) {
        coefficient_linear(flavours, -entry->excluded, 1, SYMBOL_NF, sample->ring);
        fmpz_mpoly_q_mul(factor, factor, flavours, sample->ring);
    }
    for (size_t i = 0; ok && i < channel->term_count; i++)
        if (!node_is_zero(&channel->program, channel->terms[i].value))
            ok = add_term(ledger, &entry->source, channel->terms + i, factor);
    ratfun_vec_clear(factor, 2, sample->ring);
    return ok;
}

/* ---- What they must cancel */

/* entry += node * Born */
static bool add_node(ledger_t *ledger, fmpz_mpoly_q_t entry, node_t node) {
    sample_t *sample = ledger->sample;
    const renaming_t same = renaming_identity();
    fmpz_mpoly_q_t value;
    fmpz_mpoly_q_init(value, sample->ring);
    const bool ok = sample_value(value, sample, node, &ledger->born, &same);
    fmpz_mpoly_q_mul(value, value, ledger->amplitude, sample->ring);
    fmpz_mpoly_q_add(entry, entry, value, sample->ring);
    fmpz_mpoly_q_clear(value, sample->ring);
    return ok;
}

bool ledger_add_virtual(ledger_t *ledger) {
    const process_t *born = &ledger->born;
    for (int beam = 0; beam < born->incoming; beam++)
        if (born->particles[beam] != ledger->real.particles[beam])
            return true;
    catani_t poles;
    bool ok = catani_compile(&poles, &ledger->sample->compiler, born, ledger->momenta) &&
              add_node(ledger, end_point(&ledger->series.pole2, born), poles.pole2) &&
              add_node(ledger, end_point(&ledger->series.pole1, born), poles.pole1);
    for (int j = 0; j < born->count; j++)
        for (int i = 0; ok && i < j; i++)
            if (!node_is_zero(&ledger->sample->program, poles.logs[i][j]))
                ok = add_node(ledger, log_entry(ledger, i, j), poles.logs[i][j]);
    return ok;
}

bool ledger_add_counterterms(ledger_t *ledger) {
    sample_t *sample = ledger->sample;
    laurent_t series;
    laurent_init(&series, sample->ring);
    const bool ok = beams_counterterm(&series, sample->compiler.formulas, &ledger->real,
                                      &ledger->born, sample->ring, sample->problem) &&
                    ledger_add(ledger, &series, ledger->amplitude, 0, 0);
    laurent_clear(&series, sample->ring);
    return ok;
}

static bool without_flavours(fmpz_mpoly_q_t f, const fmpz_mpoly_ctx_t ring) {
    return !coefficient_uses(f, SYMBOL_NF, ring) ||
           coefficient_substitute(f, f, SYMBOL_NF, &zero, ring);
}

bool ledger_drop_flavours(ledger_t *ledger) {
    const fmpz_mpoly_ctx_struct *ring = ledger->sample->ring;
    bool ok = true;
    for (EACH_PART(a, b))
        ok = ok && without_flavours(ledger->series.pole2.part[a][b], ring) &&
             without_flavours(ledger->series.pole1.part[a][b], ring);
    for (int j = 0; j < ledger->born.count; j++)
        for (int i = 0; i < j; i++)
            ok = ok && without_flavours(ledger->logs[i][j], ring);
    return ok || FAIL(ledger->sample->problem, "a coefficient has a pole at NF = 0");
}
