#include "limits/numeric/tally.h"

#include "core/base/memory.h"

#include <math.h>

typedef enum { CLASS_CANCELLED, CLASS_UNDECIDED, CLASS_LONE, CLASS_DIFFERED, CLASS_COUNT } class_t;

typedef struct {
    double *left, *error, *excess;
    size_t count;
    exhibit_t exhibit; /* the first */
    double shares[EXTERNAL_MAX_TERMS];
} sample_t;

/* The count under one treatment of the azimuth. Which one holds is known only at the end. */
typedef struct {
    sample_t samples[CLASS_COUNT];
    long wild, changed;
    row_of_terms_t rows[RESULT_ROWS];
    int row_count, clean_rows;
} count_t;

struct tally {
    tally_rules_t rules;
    count_t averaged, local;
    long correlated;
    external_result_t result;
};

/* One trajectory, as it is being counted. */
typedef struct {
    const ladder_shape_t *shape;
    const ladder_t *ladder;
    const reading_t *reading;
    const term_ladder_t *terms;
    int term_count;
} entry_t;

jets_t tally_jets(const quadruple_t values[PROBE_POINTS]) {
    int growing = 0;
    for (int i = 0; i < PROBE_POINTS; i += 2)
        growing += fabs((double)values[i + 1]) > 3 * fabs((double)values[i]);
    return growing >= PROBE_POINTS / 4 ? JETS_IGNORED : JETS_REQUIRED;
}

tally_t *tally_new(const tally_rules_t *rules) {
    tally_t *tally = NEW(tally_t, 1);
    tally->rules = *rules;
    if (rules->tolerance == 0)
        tally->rules.tolerance = rules->quad ? 1e-13 : 1e-8;
    tally->result.shape = rules->shape;
    for (int d = 0; d < SPIKE_DEPTHS; d++)
        tally->result.spike_steps[d] = (rules->quad ? 1 : 2) * (1 + 3 * d);
    return tally;
}

static double harmonic_at(const quadruple_t *values, const ladder_shape_t *shape,
                          harmonic_t harmonic) {
    quadruple_t sum = 0;
    for (int a = 0; a < shape->azimuths; a++)
        sum += ladder_weight(shape, harmonic, a) * values[a];
    return (double)sum;
}

static exhibit_t exhibit_of(const entry_t *entry, const finding_t *finding) {
    exhibit_t exhibit = {.reading = *entry->reading, .finding = *finding};
    for (int k = 0; k < LADDER_STEPS; k++) {
        quadruple_t left[LADDER_MAX_AZIMUTHS];
        for (int a = 0; a < entry->shape->azimuths; a++)
            left[a] = entry->ladder->real[k][a] - entry->ladder->subtraction[k][a];
        const double unit = entry->reading->usable[k] ? 1 : NAN;
        exhibit.real[k] =
            unit * fabs(harmonic_at(entry->ladder->real[k], entry->shape, HARMONIC_MEAN));
        exhibit.remainder[k] = unit * fabs(harmonic_at(left, entry->shape, finding->harmonic));
    }
    return exhibit;
}

static double term_coefficient(const entry_t *entry, const finding_t *finding, int term) {
    return ladder_coefficient(entry->terms[term].values, entry->shape, entry->reading,
                              finding->harmonic, &finding->estimate);
}

/* Where the remainder grows there is no coefficient: the terms are compared with it half way down.
 */
static void find_shares(double *shares, const entry_t *entry, const finding_t *finding) {
    int k = LADDER_STEPS / 2;
    while (k > 0 && !entry->reading->usable[k])
        k--;
    const double size =
        fmax(fabs(harmonic_at(entry->ladder->real[k], entry->shape, HARMONIC_MEAN)),
             fabs(harmonic_at(entry->ladder->subtraction[k], entry->shape, HARMONIC_MEAN)));
    for (int t = 0; t < entry->term_count; t++)
        shares[t] =
            finding->kind == FINDING_OFFSET
                ? term_coefficient(entry, finding, t)
                : harmonic_at(entry->terms[t].values[k], entry->shape, finding->harmonic) / size;
}

static void add_row(count_t *count, const entry_t *entry, const finding_t *finding) {
    const bool clean = finding->kind == FINDING_CANCELS;
    if ((!clean && finding->kind != FINDING_OFFSET) || !entry->reading->singular ||
        (clean ? count->clean_rows : count->row_count - count->clean_rows) == RESULT_ROWS / 2)
        return;
    count->clean_rows += clean;
    row_of_terms_t *row = count->rows + count->row_count++;
    row->real = ladder_coefficient(entry->ladder->real, entry->shape, entry->reading,
                                   finding->harmonic, &finding->estimate);
    row->left = finding->estimate.value;
    row->error = finding->estimate.error;
    for (int t = 0; t < entry->term_count; t++)
        row->terms[t] = term_coefficient(entry, finding, t);
}

static class_t class_of(const finding_t *finding, const reading_t *reading) {
    if (finding->kind <= FINDING_UNDECIDED)
        return finding->kind == FINDING_CANCELS ? CLASS_CANCELLED : CLASS_UNDECIDED;
    return reading->lone && finding->kind == FINDING_OFFSET ? CLASS_LONE : CLASS_DIFFERED;
}

static void append(double **values, size_t count, double value) {
    *values = memory_grow(*values, count, sizeof value);
    (*values)[count] = value;
}

static void count_finding(count_t *count, const entry_t *entry, const finding_t *finding) {
    const class_t class = class_of(finding, entry->reading);
    const estimate_t *estimate = &finding->estimate;
    sample_t *sample = count->samples + class;
    if (sample->count == 0) {
        sample->exhibit = exhibit_of(entry, finding);
        if (class >= CLASS_LONE)
            find_shares(sample->shares, entry, finding);
    }
    const double real = ladder_coefficient(entry->ladder->real, entry->shape, entry->reading,
                                           HARMONIC_MEAN, estimate);
    append(&sample->left, sample->count, fabs(estimate->value));
    append(&sample->error, sample->count, estimate->error);
    append(&sample->excess, sample->count++,
           finding->kind == FINDING_OFFSET ? -estimate->value / real : NAN);
    count->wild += class == CLASS_UNDECIDED && !(fabs(estimate->value) + estimate->error < 1e-2);
    count->changed += class == CLASS_CANCELLED && finding->changes;
    add_row(count, entry, finding);
}

static void add_spikes(external_result_t *result, const entry_t *entry) {
    for (int d = 0; d < SPIKE_DEPTHS; d++) {
        const int k = result->spike_steps[d];
        if (entry->reading->usable[k] && result->spike_counts[d] < SPIKE_SAMPLES)
            result->spikes[d][result->spike_counts[d]++] =
                harmonic_at(entry->ladder->real[k], entry->shape, HARMONIC_MEAN) /
                harmonic_at(entry->ladder->subtraction[k], entry->shape, HARMONIC_MEAN);
    }
}

bool tally_add(tally_t *tally, const ladder_t *ladder, const term_ladder_t *terms, int count) {
    reading_t reading;
    ladder_read(&reading, ladder, &tally->rules.shape, tally->rules.tolerance);
    external_result_t *result = &tally->result;
    result->points++;
    result->not_finite += reading.not_finite;
    result->empty += reading.empty;
    if (reading.empty)
        return false;
    result->cut_short += !reading.cut_off && !reading.usable[2 * LADDER_STEPS / 3];
    result->cut_on_one_side += reading.cut_off && reading.singular;
    const bool first = result->points - result->empty == 1;
    result->term_count = first || count == result->term_count ? count : 0;
    const entry_t entry = {&tally->rules.shape, ladder, &reading, terms, count};
    count_finding(&tally->averaged, &entry, &reading.averaged);
    count_finding(&tally->local, &entry, &reading.local);
    tally->correlated += reading.correlated;
    add_spikes(result, &entry);
    return true;
}

/* ---- The verdict. */

/* How many trajectories must agree on a fault. */
static long quorum(const external_result_t *result) {
    const long eighth = (result->points - result->empty) / 8;
    return eighth > 3 ? eighth : 3;
}

static bool is_local(const tally_t *tally) {
    const tally_rules_t *rules = &tally->rules;
    if (!rules->has_spin || rules->azimuth != AZIMUTH_AUTO)
        return !rules->has_spin || rules->azimuth == AZIMUTH_LOCAL;
    /* At NNLO a four-parton antenna has an azimuthal term, but not that of the matrix element. */
    return rules->unresolved == 1 && tally->correlated >= quorum(&tally->result);
}

/* Whether the side that is silent at some points was seen to have cuts that the other lacks. */
static bool has_cuts_on_one_side(const tally_rules_t *rules, side_t singular) {
    const bool real = singular == SIDE_REAL;
    return (real ? rules->real_jets : rules->subtraction_jets) == JETS_IGNORED &&
           (real ? rules->subtraction_jets : rules->real_jets) == JETS_REQUIRED;
}

static reason_t decide(const tally_t *tally, const count_t *count) {
    const external_result_t *result = &tally->result;
    const census_t *census = &result->census;
    const side_t lone = count->samples[CLASS_LONE].exhibit.reading.lone;
    /* On short ladders many trajectories are still on the wrong side of a cut. */
    const long compared = result->points - result->empty;
    const bool may_be_cuts =
        2 * result->cut_short > compared && 2 * census->differed < compared &&
        fabs(count->samples[CLASS_DIFFERED].exhibit.finding.estimate.value) > 1e-3;
    if (census->differed >= quorum(result) && !may_be_cuts)
        return REASON_DIFFERS;
    if (census->lone >= quorum(result) && !census->cancelled && census->lone > census->undecided)
        return REASON_MISSING;
    if (result->not_finite)
        return REASON_NOT_FINITE;
    if (compared < 3)
        return REASON_NOTHING;
    if (census->cancelled < 3 || census->cancelled < census->undecided ||
        census->wild >= quorum(result))
        return REASON_NOISE;
    if (census->differed)
        return REASON_OUTLIERS;
    if (census->lone &&
        (2 * census->lone > census->cancelled || !has_cuts_on_one_side(&tally->rules, lone)))
        return REASON_ONE_SIDED;
    return 2 * census->changed > census->cancelled ? REASON_CHANGES : REASON_CANCELS;
}

/* Without a jet function, the terms whose Born is singular leave a large remainder that varies
 * from point to point, right or wrong. Any other remainder is a fault all the same. */
static bool may_lack_a_jet_function(const tally_t *tally) {
    const external_result_t *result = &tally->result;
    const exhibit_t *exhibit = &result->exhibit;
    if (tally->rules.observed || tally->rules.subtraction_jets != JETS_IGNORED)
        return false;
    if (result->reason == REASON_MISSING)
        return exhibit->reading.lone == SIDE_SUBTRACTION;
    return exhibit->finding.kind == FINDING_GROWS ||
           (exhibit->finding.harmonic == HARMONIC_MEAN &&
            !(result->most_excess - result->least_excess < 1e-4));
}

static class_t class_that_decided(const external_result_t *result) {
    switch (result->reason) {
    case REASON_DIFFERS:
    case REASON_OUTLIERS:
        return CLASS_DIFFERED;
    case REASON_MISSING:
    case REASON_ONE_SIDED:
        return CLASS_LONE;
    case REASON_NOISE:
        return result->census.undecided ? CLASS_UNDECIDED : CLASS_CANCELLED;
    default:
        return CLASS_CANCELLED;
    }
}

static void summarise(external_result_t *result, const count_t *count) {
    const sample_t *sample = count->samples + class_that_decided(result);
    result->exhibit = sample->exhibit;
    result->left = ladder_median(sample->left, sample->count);
    result->error = ladder_median(sample->error, sample->count);
    result->least_excess = result->most_excess = NAN;
    for (size_t i = 0; i < sample->count; i++) {
        result->least_excess = fmin(result->least_excess, sample->excess[i]);
        result->most_excess = fmax(result->most_excess, sample->excess[i]);
    }
    for (int t = 0; t < EXTERNAL_MAX_TERMS; t++)
        result->shares[t] = sample->shares[t];
    for (result->row_count = 0; result->row_count < count->row_count; result->row_count++)
        result->rows[result->row_count] = count->rows[result->row_count];
}

static void count_clear(count_t *count) {
    for (int c = 0; c < CLASS_COUNT; c++) {
        free(count->samples[c].left);
        free(count->samples[c].error);
        free(count->samples[c].excess);
    }
}

void tally_finish(external_result_t *result, tally_t *tally) {
    external_result_t *own = &tally->result;
    own->averaged = !is_local(tally);
    const count_t *count = own->averaged ? &tally->averaged : &tally->local;
    own->census = (census_t){.cancelled = (long)count->samples[CLASS_CANCELLED].count,
                             .differed = (long)count->samples[CLASS_DIFFERED].count,
                             .lone = (long)count->samples[CLASS_LONE].count,
                             .undecided = (long)count->samples[CLASS_UNDECIDED].count,
                             .wild = count->wild,
                             .changed = count->changed};
    own->reason = decide(tally, count);
    summarise(own, count);
    if (own->reason > REASON_CANCELS && may_lack_a_jet_function(tally))
        own->reason = REASON_NO_JET_FUNCTION;
    own->verdict = own->reason > REASON_CANCELS    ? VERDICT_FAIL
                   : own->reason == REASON_CANCELS ? VERDICT_PASS
                                                   : VERDICT_INCONCLUSIVE;
    *result = *own;
    count_clear(&tally->averaged);
    count_clear(&tally->local);
    free(tally);
}
