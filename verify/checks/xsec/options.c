#include "verify/checks/xsec/setup.h"

#include "core/base/input/number.h"
#include "core/base/memory.h"

#include <stddef.h>
#include <string.h>

/* No energy, mass or observable is larger. */
static const double LARGEST = 1e14;

static bool read_slice(double *value, const char *name, const char *text, size_t length,
                       double least, double most, problem_t *problem) {
    char *slice = text_slice(text, length);
    const bool ok = number_read_double(value, name, slice, least, most, problem);
    free(slice);
    return ok;
}

/* LOW:HIGH, where either may be left out; or one number for both. */
static bool read_bounds(bounds_t *bounds, const char *name, const char *text, bounds_t widest,
                        problem_t *problem) {
    const size_t length = strcspn(text, ":");
    const char *high = text[length] ? text + length + 1 : text;
    *bounds = widest;
    if (((length || !*text) &&
         !read_slice(&bounds->low, name, text, length, widest.low, widest.high, problem)) ||
        (*high && !number_read_double(&bounds->high, name, high, widest.low, widest.high, problem)))
        return false;
    return bounds->low <= bounds->high ||
           FAIL(problem, "%s %.60s is empty; write the lower end first", name, text);
}

/* Reads the observable before `separator`, and moves `text` past both. */
static const measurable_t *read_observable(const xsec_t *xsec, const char *name, const char **text,
                                           const char *separator, problem_t *problem) {
    const size_t length = strcspn(*text, separator);
    char *word = text_slice(*text, length);
    const measurable_t *found = measurable_find(&xsec->collision.reaction, word, problem);
    free(word);
    *text += length + ((*text)[length] != '\0');
    if (!found)
        problem_prefix(problem, "%s: ", name);
    return found;
}

static bool read_cut(xsec_t *xsec, const char *name, const char *text, problem_t *problem) {
    analysis_t *analysis = &xsec->analysis;
    cut_t cut = {.of = read_observable(xsec, name, &text, "=", problem)};
    if (!cut.of)
        return false;
    if (!strchr(text, ':'))
        return FAIL(problem, "%s takes a range, as in %s=10:20 or %s=10:", name, cut.of->name,
                    cut.of->name);
    if (analysis->cut_count == MAX_CUTS)
        return FAIL(problem, "%s is given more than %d times", name, MAX_CUTS);
    if (!read_bounds(&cut.bounds, name, text, (bounds_t){-LARGEST, LARGEST}, problem))
        return false;
    analysis->cuts[analysis->cut_count++] = cut;
    return true;
}

static bool read_ycut(xsec_t *xsec, const char *name, const char *text, problem_t *problem) {
    double ycut = 0;
    if (!number_read_double(&ycut, name, text, 0, 1.0 / 3, problem))
        return false;
    char *cut =
        text_format(reaction_order(&xsec->collision.reaction) ? "y23=%.17g:" : "y23=:%.17g", ycut);
    const bool ok = read_cut(xsec, name, cut, problem);
    free(cut);
    return ok;
}

/* LOW:HIGH:BINS, or LOW:HIGH:BINS:log */
static bool read_even_edges(histogram_t *histogram, const char *name, const char *text,
                            problem_t *problem) {
    double numbers[3] = {0};
    for (int i = 0; i < 3; i++) {
        const size_t length = strcspn(text, ":");
        if (length == 0)
            return FAIL(problem, "%s takes NAME=LOW:HIGH:BINS, or NAME=EDGE,EDGE,...", name);
        if (!read_slice(numbers + i, name, text, length, -LARGEST, LARGEST, problem))
            return false;
        text += length + (text[length] != '\0');
    }
    const double low = numbers[0], high = numbers[1], bins = numbers[2];
    if (bins != floor(bins) || bins < 1 || bins > MAX_HISTOGRAM_BINS)
        return FAIL(problem, "%s takes a whole number of bins, from 1 to %d", name,
                    MAX_HISTOGRAM_BINS);
    if (*text && (!text_equal(text, "log") || low <= 0))
        return FAIL(problem, "%s may end in :log, if its edges are positive, and in nothing else",
                    name);
    histogram->count = (int)bins;
    for (int i = 0; i <= histogram->count; i++)
        histogram->edges[i] =
            *text ? low * pow(high / low, i / bins) : low + (high - low) * i / bins;
    return true;
}

static bool read_listed_edges(histogram_t *histogram, const char *name, const char *text,
                              problem_t *problem) {
    for (histogram->count = 0;; histogram->count++) {
        const size_t length = strcspn(text, ",");
        if (histogram->count > MAX_HISTOGRAM_BINS)
            return FAIL(problem, "%s takes at most %d bins", name, MAX_HISTOGRAM_BINS);
        if (!read_slice(histogram->edges + histogram->count, name, text, length, -LARGEST, LARGEST,
                        problem))
            return false;
        if (!text[length])
            return true;
        text += length + 1;
    }
}

static bool read_histogram(xsec_t *xsec, const char *name, const char *text, problem_t *problem) {
    analysis_t *analysis = &xsec->analysis;
    if (analysis->histogram_count == MAX_HISTOGRAMS)
        return FAIL(problem, "%s is given more than %d times", name, MAX_HISTOGRAMS);
    histogram_t *histogram = analysis->histograms + analysis->histogram_count;
    *histogram =
        (histogram_t){.of = read_observable(xsec, name, &text, "=", problem), analysis->bin_count};
    if (!histogram->of ||
        !(strchr(text, ',') ? read_listed_edges : read_even_edges)(histogram, name, text, problem))
        return false;
    for (int i = 0; i < histogram->count; i++)
        if (!(histogram->edges[i] < histogram->edges[i + 1]))
            return FAIL(problem, "%s: the edges of %s must rise", name, histogram->of->name);
    for (const histogram_t *other = analysis->histograms; other < histogram; other++)
        if (other->of == histogram->of)
            return FAIL(problem, "%s: %s has one already", name, histogram->of->name);
    analysis->histogram_count++;
    analysis->bin_count += histogram->count;
    return true;
}

static bool read_moment(xsec_t *xsec, const char *name, const char *text, problem_t *problem) {
    const bool has_power = strchr(text, '^');
    long power = 1;
    xsec->analysis.moment = read_observable(xsec, name, &text, "^", problem);
    if (!xsec->analysis.moment ||
        (has_power && !number_read_whole(&power, "moment's power", text, 1, 10, problem)))
        return false;
    xsec->analysis.power = (int)power;
    return true;
}

static bool read_algorithm(xsec_t *xsec, const char *name, const char *text, problem_t *problem) {
    static const char *const names[] = {"anti-kt", "cambridge", "kt"};
    for (int i = 0; i < 3; i++) {
        if (text_equal(text, names[i]) || (i == 0 && text_equal(text, "antikt"))) {
            xsec->analysis.jets.algorithm = (jet_algorithm_t)(JETS_ANTI_KT + i);
            return true;
        }
    }
    return FAIL(problem, "%s is anti-kt, kt or cambridge, not '%.40s'", name, text);
}

static bool read_etamax(xsec_t *xsec, const char *name, const char *text, problem_t *problem) {
    double eta = 0;
    if (!number_read_double(&eta, name, text, 0, 1e3, problem))
        return false;
    xsec->analysis.lepton_coth = 1 / tanh(eta);
    return true;
}

/* 91.188, Q, 2*Q or Q/2 */
static bool read_scale(xsec_t *xsec, const char *name, const char *text, problem_t *problem) {
    scale_choice_t *scale = text_equal(name, "muR") ? &xsec->renormalisation : &xsec->factorisation;
    const bool divides = text_starts_with(text, "Q/"), multiplies = text_ends_with(text, "*Q");
    *scale = (scale_choice_t){1, divides || multiplies || text_equal(text, "Q")};
    if (!text_equal(text, "Q") &&
        !read_slice(&scale->value, name, divides ? text + 2 : text,
                    strlen(text) - (scale->of_q ? 2 : 0), 1e-3, 1e7, problem)) {
        const problem_t cause = *problem;
        return FAIL(problem, "%s; a scale is a number of GeV, or Q, 2*Q, Q/2 and the like",
                    cause.message);
    }
    scale->value = divides ? 1 / scale->value : scale->value;
    return true;
}

static bool read_range(xsec_t *xsec, const char *name, const char *text, problem_t *problem) {
    collision_t *collision = &xsec->collision;
    if (text_equal(name, "x") || text_equal(name, "y"))
        return read_bounds(*name == 'x' ? &collision->x : &collision->y, name, text,
                           (bounds_t){0, 1}, problem);
    const bool mass = text_equal(name, "mll");
    if (!read_bounds(&collision->q2, name, text, (bounds_t){0, LARGEST}, problem))
        return false;
    if (mass)
        collision->q2 = (bounds_t){pow(collision->q2.low, 2), pow(collision->q2.high, 2)};
    return true;
}

/* ---- Which processes take which option */

typedef enum {
    FOR_ALL,
    FOR_JETS,
    FOR_DIS,
    FOR_VIRTUALITY,
    FOR_ANNIHILATION,
    FOR_PAIRS,
    FOR_CHARGED,
    FOR_NEUTRINOS
} audience_t;

static const char *const audiences[] = {
    [FOR_JETS] = "processes with a hadron; in e+ e-, jets are made by --ycut",
    [FOR_DIS] = "DIS",
    [FOR_VIRTUALITY] = "DIS and for a*",
    [FOR_ANNIHILATION] = "e+ e-",
    [FOR_PAIRS] = "a lepton pair at a hadron collider",
    [FOR_CHARGED] = "a charged lepton at a hadron collider",
    [FOR_NEUTRINOS] = "a neutrino at a hadron collider"};

static bool is_among(const reaction_t *reaction, audience_t audience) {
    const particle_t *const *out = reaction->born.particles + REACTION_COLOURLESS;
    const bool pair = reaction_has_lepton_pair(reaction);
    const bool among[] = {[FOR_ALL] = true,
                          [FOR_JETS] = reaction->collider != COLLIDER_LEPTONS,
                          [FOR_DIS] = reaction->collider == COLLIDER_DIS,
                          [FOR_VIRTUALITY] =
                              reaction->collider == COLLIDER_DIS || out[0]->pdg == PDG_PHOTON,
                          [FOR_ANNIHILATION] = reaction->collider == COLLIDER_LEPTONS,
                          [FOR_PAIRS] = pair,
                          [FOR_CHARGED] = pair && (out[0]->charge || out[1]->charge),
                          [FOR_NEUTRINOS] = pair && !(out[0]->charge && out[1]->charge)};
    return among[audience];
}

/* One with no reader is a number, at this offset in xsec_t and in this range. */
static const struct {
    const char *name;
    audience_t audience;
    bool (*read)(xsec_t *xsec, const char *name, const char *text, problem_t *problem);
    size_t offset;
    bounds_t range;
} options[] = {
    {"energy", FOR_ALL, NULL, offsetof(xsec_t, collision.energy), {1, 1e7}},
    {"cutoff", FOR_ALL, NULL, offsetof(xsec_t, cutoff), {1e-14, 1e-2}},
    {"radius", FOR_JETS, NULL, offsetof(xsec_t, analysis.jets.radius), {0, 10}},
    {"ptmin", FOR_JETS, NULL, offsetof(xsec_t, analysis.jets.ptmin), {0, 1e7}},
    {"jet-ymax", FOR_JETS, NULL, offsetof(xsec_t, analysis.jets.ymax), {0, 1e3}},
    {"lepton-ptmin", FOR_CHARGED, NULL, offsetof(xsec_t, analysis.lepton_ptmin), {0, 1e7}},
    {"lepton-etamax", FOR_CHARGED, .read = read_etamax},
    {"missing-ptmin", FOR_NEUTRINOS, NULL, offsetof(xsec_t, analysis.missing_ptmin), {0, 1e7}},
    {"algorithm", FOR_JETS, .read = read_algorithm},
    {"ycut", FOR_ANNIHILATION, .read = read_ycut},
    {"Q2", FOR_VIRTUALITY, .read = read_range},
    {"x", FOR_DIS, .read = read_range},
    {"y", FOR_DIS, .read = read_range},
    {"mll", FOR_PAIRS, .read = read_range},
    {"cut", FOR_ALL, .read = read_cut},
    {"histogram", FOR_ALL, .read = read_histogram},
    {"moment", FOR_ALL, .read = read_moment},
    {"muR", FOR_ALL, .read = read_scale},
    {"muF", FOR_ALL, .read = read_scale},
};

bool xsec_set(xsec_t *xsec, const char *name, const char *value, problem_t *problem) {
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        if (!text_equal(name, options[i].name))
            continue;
        if (!is_among(&xsec->collision.reaction, options[i].audience))
            return FAIL(problem, "%s is for %s", name, audiences[options[i].audience]);
        return options[i].read
                   ? options[i].read(xsec, name, value, problem)
                   : number_read_double((double *)((char *)xsec + options[i].offset), name, value,
                                        options[i].range.low, options[i].range.high, problem);
    }
    return FAIL(problem, "%.40s is no setting of a cross section", name);
}
