#include "limits/numeric/tally.h"

#include "core/base/memory.h"

#include <math.h>
#include <string.h>

typedef enum { CLASS_CANCELLED, CLASS_UNDECIDED, CLASS_LONE, CLASS_DIFFERED, CLASS_COUNT } class_t;

typedef struct {
    double *left, *error, *excess;
    size_t count;
    example_t example; /* the first */
    term_list_t shares;
} members_t;

/* The count under one treatment of the azimuth. Which one holds is known only at the end. */
typedef struct {
    members_t classes[CLASS_COUNT];
    long wild, changed;
    row_of_terms_t rows[RESULT_ROWS];
    int row_count, clean_rows;
} count_t;

struct tally {
    settings_t settings;
    jets_t jets;
    count_t averaged, local;
    long correlated, with_spin;
    code_result_t result;
};

/* One trajectory, as it is being counted. */
typedef struct {
    const ladder_shape_t *shape;
    const ladder_t *ladder;
    const reading_t *reading;
    const term_ladder_t *terms;
    int term_count;
} counted_t;

/* Without a jet function, a side grows as the Born loses a jet; with one, it vanishes. */
jet_function_t jet_function_of(const quadruple_t values[JET_TEST_POINTS]) {
    int growing = 0;
    for (int i = 0; i < JET_TEST_POINTS; i += 2)
        growing += fabs((double)values[i + 1]) > 3 * fabs((double)values[i]);
    return growing >= JET_TEST_POINTS / 4 ? JETS_IGNORED : JETS_REQUIRED;
}

static int spike_step(const tally_t *tally, int spike) {
    return (tally->settings.quad ? 1 : 2) * (1 + 3 * spike);
}

tally_t *tally_new(const ladder_shape_t *shape, jets_t jets, const settings_t *settings) {
    tally_t *tally = NEW(tally_t, 1);
    tally->settings = *settings;
    tally->jets = jets;
    tally->result.shape = *shape;
    for (int i = 0; i < SPIKE_COUNT; i++)
        tally->result.spikes[i] =
            (spike_t){.log10_lambda = log10(ladder_lambda(shape, spike_step(tally, i))),
                      .low = 0.9,
                      .high = 1.1};
    return tally;
}

static double harmonic_at(const quadruple_t *values, const ladder_shape_t *shape,
                          harmonic_t harmonic) {
    quadruple_t sum = 0;
    for (int a = 0; a < shape->azimuths; a++)
        sum += ladder_weight(shape, harmonic, a) * values[a];
    return (double)sum;
}

static example_t example_of(const counted_t *counted, const finding_t *finding) {
    example_t example = {.reading = *counted->reading, .finding = *finding};
    for (int k = 0; k < LADDER_STEPS; k++) {
        quadruple_t left[LADDER_MAX_AZIMUTHS];
        for (int a = 0; a < counted->shape->azimuths; a++)
            left[a] = counted->ladder->real[k][a] - counted->ladder->subtraction[k][a];
        const double unit = counted->reading->usable[k] ? 1 : NAN;
        example.real[k] =
            unit * fabs(harmonic_at(counted->ladder->real[k], counted->shape, HARMONIC_MEAN));
        example.remainder[k] = unit * fabs(harmonic_at(left, counted->shape, finding->harmonic));
    }
    return example;
}

static double term_coefficient(const counted_t *counted, const finding_t *finding, int term) {
    return ladder_coefficient(counted->terms[term].values, counted->shape, counted->reading,
                              finding->harmonic, &finding->estimate);
}

/* A remainder that grows has no coefficient: the terms are compared with it half way down. */
static void find_shares(term_list_t *shares, const counted_t *counted, const finding_t *finding) {
    int k = LADDER_STEPS / 2;
    while (k > 0 && !counted->reading->usable[k])
        k--;
    const double size =
        fmax(fabs(harmonic_at(counted->ladder->real[k], counted->shape, HARMONIC_MEAN)),
             fabs(harmonic_at(counted->ladder->subtraction[k], counted->shape, HARMONIC_MEAN)));
    for (int t = 0; t < counted->term_count; t++) {
        const double share =
            finding->kind == FINDING_OFFSET
                ? term_coefficient(counted, finding, t)
                : harmonic_at(counted->terms[t].values[k], counted->shape, finding->harmonic) /
                      size;
        if (fabs(share) >
            (finding->kind == FINDING_OFFSET ? fmax(1e-8, 10 * finding->estimate.error) : 1e-4))
            term_list_add(shares, t, share);
    }
}

static void add_row(count_t *count, const counted_t *counted, const finding_t *finding) {
    const bool clean = finding->kind == FINDING_CANCELS;
    if ((!clean && finding->kind != FINDING_OFFSET) || !counted->reading->singular ||
        (clean ? count->clean_rows : count->row_count - count->clean_rows) == RESULT_ROWS / 2)
        return;
    count->clean_rows += clean;
    row_of_terms_t *row = count->rows + count->row_count++;
    row->real = ladder_coefficient(counted->ladder->real, counted->shape, counted->reading,
                                   finding->harmonic, &finding->estimate);
    row->left = finding->estimate.value;
    row->error = finding->estimate.error;
    for (int t = 0; t < counted->term_count; t++) {
        const double coefficient = term_coefficient(counted, finding, t);
        if (fabs(coefficient) > fmax(1e-11, row->error / 10))
            term_list_add(&row->terms, t, coefficient);
    }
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

static void count_finding(count_t *count, const counted_t *counted, const finding_t *finding) {
    const class_t class = class_of(finding, counted->reading);
    const estimate_t *estimate = &finding->estimate;
    members_t *members = count->classes + class;
    if (members->count == 0) {
        members->example = example_of(counted, finding);
        if (class >= CLASS_LONE)
            find_shares(&members->shares, counted, finding);
    }
    const double real = ladder_coefficient(counted->ladder->real, counted->shape, counted->reading,
                                           HARMONIC_MEAN, estimate);
    append(&members->left, members->count, fabs(estimate->value));
    append(&members->error, members->count, estimate->error);
    append(&members->excess, members->count++,
           finding->kind == FINDING_OFFSET ? -estimate->value / real : NAN);
    count->wild += class == CLASS_UNDECIDED && !(fabs(estimate->value) + estimate->error < 1e-2);
    count->changed += class == CLASS_CANCELLED && finding->changes;
    add_row(count, counted, finding);
}

static void add_spikes(tally_t *tally, const counted_t *counted) {
    for (int i = 0; i < SPIKE_COUNT; i++) {
        const int k = spike_step(tally, i);
        if (counted->reading->usable[k])
            spike_add(
                tally->result.spikes + i,
                harmonic_at(counted->ladder->real[k], counted->shape, HARMONIC_MEAN) /
                    harmonic_at(counted->ladder->subtraction[k], counted->shape, HARMONIC_MEAN));
    }
}

bool tally_add(tally_t *tally, const ladder_t *ladder, const term_ladder_t *terms, int count) {
    reading_t reading;
    ladder_read(&reading, ladder, &tally->result.shape, settings_tolerance(&tally->settings));
    code_result_t *result = &tally->result;
    result->points++;
    oddities_find(&result->oddities, ladder, &result->shape);
    result->empty += reading.empty;
    if (reading.empty)
        return false;
    result->cut_short += !reading.cut_off && !reading.usable[2 * LADDER_STEPS / 3];
    result->cut_on_one_side += reading.cut_off && reading.singular;
    const bool first = result->points - result->empty == 1;
    result->term_count = first || count == result->term_count ? count : 0;
    const counted_t counted = {&tally->result.shape, ladder, &reading, terms, count};
    count_finding(&tally->averaged, &counted, &reading.averaged);
    count_finding(&tally->local, &counted, &reading.local);
    tally->correlated += reading.correlated;
    tally->with_spin += reading.has_spin;
    add_spikes(tally, &counted);
    return true;
}

/* ---- The verdict. */

/* How many trajectories must agree on a fault. */
static long quorum(const code_result_t *result) {
    const long eighth = (result->points - result->empty) / 8;
    return eighth > 3 ? eighth : 3;
}

/* In a sum over flavours, any pair may come from a gluon: the real emission tells. */
static bool is_local(const tally_t *tally) {
    if (!tally->result.shape.has_spin && tally->with_spin < quorum(&tally->result))
        return tally->settings.azimuth != AZIMUTH_AVERAGED;
    if (tally->settings.azimuth != AZIMUTH_AUTO)
        return tally->settings.azimuth == AZIMUTH_LOCAL;
    /* At NNLO a four-parton antenna has an azimuthal term, but not that of the matrix element. */
    return tally->settings.unresolved == 1 && tally->correlated >= quorum(&tally->result);
}

/* Whether the side that is silent at some points was seen to have cuts that the other lacks. */
static bool has_cuts_on_one_side(jets_t jets, side_t singular) {
    if (singular == SIDE_REAL)
        return jets.real == JETS_IGNORED && jets.subtraction == JETS_REQUIRED;
    return jets.subtraction == JETS_IGNORED && jets.real == JETS_REQUIRED;
}

static reason_t decide(const tally_t *tally, const count_t *count) {
    const code_result_t *result = &tally->result;
    const counts_t *counts = &result->counts;
    const side_t lone = count->classes[CLASS_LONE].example.reading.lone;
    /* On short ladders many trajectories are still on the wrong side of a cut. */
    const long compared = result->points - result->empty;
    const bool may_be_cuts =
        2 * result->cut_short > compared && 2 * counts->differed < compared &&
        fabs(count->classes[CLASS_DIFFERED].example.finding.estimate.value) > 1e-3;
    if (counts->differed >= quorum(result) && !may_be_cuts)
        return REASON_DIFFERS;
    if (counts->lone >= quorum(result) && !counts->cancelled && counts->lone > counts->undecided)
        return REASON_MISSING;
    if (result->oddities.not_finite.count)
        return REASON_NOT_FINITE;
    if (result->oddities.jumps.count)
        return REASON_JUMPS;
    if (compared < 3)
        return REASON_NOTHING;
    if (counts->cancelled < 3 || counts->cancelled < counts->undecided ||
        counts->wild >= quorum(result))
        return REASON_NOISE;
    if (counts->differed)
        return REASON_OUTLIERS;
    if (counts->lone &&
        (2 * counts->lone > counts->cancelled || !has_cuts_on_one_side(tally->jets, lone)))
        return REASON_ONE_SIDED;
    return 2 * counts->changed > counts->cancelled ? REASON_CHANGES : REASON_CANCELS;
}

/* Without a jet function, the terms whose Born is singular leave a large remainder that varies
 * from point to point, right or wrong. Any other remainder is a fault all the same. */
static bool may_lack_a_jet_function(const tally_t *tally) {
    const code_result_t *result = &tally->result;
    const example_t *example = &result->example;
    if (tally->jets.observed || tally->jets.subtraction != JETS_IGNORED)
        return false;
    if (result->reason == REASON_MISSING)
        return example->reading.lone == SIDE_SUBTRACTION;
    return example->finding.kind == FINDING_GROWS ||
           (example->finding.harmonic == HARMONIC_MEAN &&
            !(result->most_excess - result->least_excess < 1e-4));
}

static class_t class_that_decided(const code_result_t *result) {
    switch (result->reason) {
    case REASON_DIFFERS:
    case REASON_OUTLIERS:
        return CLASS_DIFFERED;
    case REASON_MISSING:
    case REASON_ONE_SIDED:
        return CLASS_LONE;
    case REASON_NOISE:
        return result->counts.undecided ? CLASS_UNDECIDED : CLASS_CANCELLED;
    default:
        return CLASS_CANCELLED;
    }
}

static void summarise(code_result_t *result, const count_t *count) {
    const members_t *members = count->classes + class_that_decided(result);
    result->example = members->example;
    result->left = ladder_median(members->left, members->count);
    result->error = ladder_median(members->error, members->count);
    result->least_excess = result->most_excess = NAN;
    for (size_t i = 0; i < members->count; i++) {
        result->least_excess = fmin(result->least_excess, members->excess[i]);
        result->most_excess = fmax(result->most_excess, members->excess[i]);
    }
    result->shares = members->shares;
    result->shown =
        result->reason == REASON_JUMPS ? result->oddities.jumps : result->oddities.not_finite;
    memcpy(result->rows, count->rows, sizeof result->rows);
    result->row_count = count->row_count;
}

static void count_clear(count_t *count) {
    for (int c = 0; c < CLASS_COUNT; c++) {
        free(count->classes[c].left);
        free(count->classes[c].error);
        free(count->classes[c].excess);
    }
}

void tally_finish(code_result_t *result, tally_t *tally) {
    code_result_t *own = &tally->result;
    own->averaged = !is_local(tally);
    const count_t *count = own->averaged ? &tally->averaged : &tally->local;
    own->counts = (counts_t){.cancelled = (long)count->classes[CLASS_CANCELLED].count,
                             .differed = (long)count->classes[CLASS_DIFFERED].count,
                             .lone = (long)count->classes[CLASS_LONE].count,
                             .undecided = (long)count->classes[CLASS_UNDECIDED].count,
                             .wild = count->wild,
                             .changed = count->changed};
    own->reason = decide(tally, count);
    summarise(own, count);
    if (own->reason > REASON_CANCELS && may_lack_a_jet_function(tally))
        own->reason = REASON_NO_JET_FUNCTION;
    if (own->reason >= REASON_CANCELS)
        own->verdict = own->reason == REASON_CANCELS ? VERDICT_PASS : VERDICT_FAIL;
    *result = *own;
    count_clear(&tally->averaged);
    count_clear(&tally->local);
    free(tally);
}
