#include "verify/plugin/blha_contract.h"

#include "core/base/input/number.h"
#include "core/base/memory.h"
#include "verify/plugin/blha_lines.h"
#include "verify/plugin/blha_order.h"

#include <ctype.h>
#include <string.h>

enum { LISTED_SUBPROCESSES = 4 };
/* A choice: a provider without an estimate marks a bad point with a large number. */
static const double DEFAULT_ACCURACY_TARGET = 1e-2;

typedef enum {
    KEY_VERSION,
    KEY_AMPLITUDE,
    KEY_CORRECTION,
    KEY_SCHEME,
    KEY_SUBTRACTION,
    KEY_MODE,
    KEY_ACCURACY,
    KEY_SQUARE,
    KEY_HELICITIES,
    KEY_COLOURS,
    KEY_SYMMETRY,
    KEY_COUNT,
} keyword_t;

/* The others are the provider's business. */
static const struct {
    const char *name;
    keyword_t key;
} keywords[] = {
    {"InterfaceVersion", KEY_VERSION},   {"AmplitudeType", KEY_AMPLITUDE},
    {"CorrectionType", KEY_CORRECTION},  {"IRregularisation", KEY_SCHEME},
    {"IRregularization", KEY_SCHEME},    {"IRsubtractionMethod", KEY_SUBTRACTION},
    {"OperationMode", KEY_MODE},         {"AccuracyTarget", KEY_ACCURACY},
    {"Precision", KEY_ACCURACY},         {"MatrixElementSquareType", KEY_SQUARE},
    {"HelAvgInitial", KEY_HELICITIES},   {"ColAvgInitial", KEY_COLOURS},
    {"MCSymmetrizeFinal", KEY_SYMMETRY},
};

/* The settings in force. A value is NULL if there is none. */
typedef struct {
    const char *values[KEY_COUNT];
    int lines[KEY_COUNT];
} terms_t;

/* A subprocess that would serve, and how well. */
typedef struct {
    int rank; /* 0 if it would not */
    contract_line_t line;
    terms_t terms;
    int particles[PROCESS_MAX_PARTICLES];
    bool is_process;
} candidate_t;

typedef struct {
    const char *name;
    const contract_query_t *query;
    problem_t *problem;
    terms_t standing, next; /* for all that follow, and for the next subprocess */
    candidate_t best;
    int rival_line; /* of one as good as the best, in the same order */
    int count, refused_line;
    text_t listed;
} search_t;

static bool refuse_answer(const search_t *search, const contract_line_t *line) {
    return FAIL_AT(search->problem, search->name, line->number,
                   "the provider answered '%.100s' with '%.200s'; change the order, and have it "
                   "answered again",
                   line->request, line->answer);
}

/* "Extra" marks a keyword outside the accords, and NJet's "Process N" one for a single subprocess.
 * GoSam answers "OK # Ignored by OLP" to what it does not do. */
static bool read_setting(search_t *search, const contract_line_t *line) {
    if (*line->answer &&
        (words_have(line->answer, "ignored") || words_have(line->comment, "ignored")))
        return true;
    if (*line->answer && !words_start_with(line->answer, "OK"))
        return refuse_answer(search, line);
    const bool once = words_start_with(line->request, "Process");
    const char *text = once ? words_rest(words_rest(line->request)) : line->request;
    if (words_start_with(text, "Extra"))
        text = words_rest(text);
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        if (!words_start_with(text, keywords[i].name))
            continue;
        if (!*words_rest(text) && keywords[i].key != KEY_ACCURACY)
            return FAIL_AT(search->problem, search->name, line->number,
                           "%s needs a value, after a blank", keywords[i].name);
        terms_t *const scopes[] = {&search->next, &search->standing};
        for (size_t k = 0; k < (once ? 1U : 2U); k++) {
            scopes[k]->values[keywords[i].key] = words_rest(text);
            scopes[k]->lines[keywords[i].key] = line->number;
        }
    }
    return true;
}

/* Whether `codes` are just the particles from `begin` to `end`, and in which order. */
static bool match_side(int *particles, const char *codes, const process_t *process, int begin,
                       int end) {
    particle_set_t taken = 0;
    for (int place = begin; place < end; place++) {
        int pdg = 0, i = begin;
        if (!words_take_integer(&pdg, &codes))
            return false;
        while (i < end && (set_has(taken, i) || process->particles[i]->pdg != pdg))
            i++;
        if (i == end)
            return false;
        taken |= 1U << i;
        particles[place] = i;
    }
    return !*codes;
}

static bool match_process(int *particles, const char *request, const process_t *process) {
    char *incoming = text_copy(request);
    const char *outgoing = words_cut(incoming, "->");
    const bool matches =
        match_side(particles, incoming, process, 0, process->incoming) &&
        match_side(particles, outgoing, process, process->incoming, process->count);
    free(incoming);
    return matches;
}

static bool has_label(const char *answer, int wanted) {
    int label = 0;
    for (bool is_count = true; words_take_integer(&label, &answer); is_count = false)
        if (!is_count && label == wanted)
            return true;
    return false;
}

static bool is_set_to(const terms_t *terms, keyword_t key, const char *word) {
    return words_have(terms->values[key], word);
}

static bool is_unset_or(const terms_t *terms, keyword_t key, const char *word) {
    return !terms->values[key] || is_set_to(terms, key, word);
}

/* The user's label counts most, then the kind of amplitude, then the order of the particles. A loop
 * comes with its Born, and so can stand in for a tree. */
static int rank_of(const candidate_t *candidate, const contract_query_t *query) {
    const terms_t *terms = &candidate->terms;
    if (query->label != CONTRACT_NO_LABEL && has_label(candidate->line.answer, query->label))
        return 16 + candidate->is_process;
    if (!candidate->is_process)
        return 0;
    const bool loop = is_unset_or(terms, KEY_AMPLITUDE, "Loop");
    const bool best = query->tree ? is_set_to(terms, KEY_AMPLITUDE, "Tree")
                                  : loop && is_unset_or(terms, KEY_CORRECTION, "QCD");
    bool in_order = true;
    for (int i = 0; i < query->process->count; i++)
        in_order &= candidate->particles[i] == i;
    return 1 + 8 * best + 4 * (loop && !best) + in_order;
}

static void read_subprocess(search_t *search, const contract_line_t *line) {
    candidate_t candidate = {.line = *line, .terms = search->next};
    search->next = search->standing;
    if (!search->refused_line && isalpha((unsigned char)*line->answer))
        search->refused_line = line->number;
    if (search->count++ < LISTED_SUBPROCESSES)
        text_append(&search->listed, "%s'%.60s'", search->count > 1 ? ", " : "", line->request);
    candidate.is_process =
        match_process(candidate.particles, line->request, search->query->process);
    candidate.rank = rank_of(&candidate, search->query);
    if (candidate.rank > search->best.rank) {
        search->best = candidate;
        search->rival_line = 0;
    } else if (candidate.rank == search->best.rank && candidate.rank &&
               memcmp(candidate.particles, search->best.particles, sizeof candidate.particles) ==
                   0 &&
               !text_equal(line->answer, search->best.line.answer)) {
        search->rival_line = line->number;
    }
}

static bool read_lines(search_t *search, char *text) {
    for (int number = 1; *text; number++) {
        const contract_line_t line = contract_take_line(&text, number);
        const char *first = line.request;
        int pdg = 0;
        if (strstr(line.request, "->"))
            read_subprocess(search, &line);
        else if (*line.answer && words_take_integer(&pdg, &first))
            return FAIL_AT(search->problem, search->name, number,
                           "a subprocess needs '->' between its incoming and outgoing particles");
        else if (*line.request && !read_setting(search, &line))
            return false;
    }
    return true;
}

static bool read_labels(subprocess_t *subprocess, const search_t *search) {
    const contract_line_t *line = &search->best.line;
    const char *answer = line->answer;
    int promised = 0, label = 0;
    if (*answer && !words_take_integer(&promised, &answer))
        return refuse_answer(search, line);
    while (subprocess->label_count < CONTRACT_MAX_CHANNELS && words_take_integer(&label, &answer))
        subprocess->labels[subprocess->label_count++] = label;
    if (!*line->answer || (!*answer && promised > 0 && promised == subprocess->label_count))
        return true;
    return FAIL_AT(search->problem, search->name, line->number,
                   "the answer must be the number of channels, from 1 to %d, and a label for each, "
                   "as in '| 1 4'; not '%.60s'",
                   CONTRACT_MAX_CHANNELS, line->answer);
}

static bool refuse_term(const search_t *search, keyword_t key, const char *why) {
    const terms_t *terms = &search->best.terms;
    return FAIL_AT(search->problem, search->name, terms->lines[key], "'%.60s' %s",
                   terms->values[key], why);
}

/* With the Born in four dimensions, the three schemes differ in the finite part alone. */
static bool read_loop_terms(subprocess_t *subprocess, const search_t *search) {
    static const char *const schemes[][2] = {
        {"CDR", "CDR"}, {"tHV", "tHV"}, {"HV", "tHV"}, {"DRED", "DRED"}, {"FDH", "DRED"}};
    const terms_t *terms = &search->best.terms;
    for (size_t i = 0; i < COUNT_OF(schemes); i++)
        if (is_set_to(terms, KEY_SCHEME, schemes[i][0]))
            subprocess->scheme = schemes[i][1];
    if (terms->values[KEY_SCHEME] && !subprocess->scheme)
        return refuse_term(search, KEY_SCHEME,
                           "is no scheme with known poles; order CDR, tHV or DRED");
    if (!is_unset_or(terms, KEY_CORRECTION, "QCD"))
        return refuse_term(search, KEY_CORRECTION, "corrections are not covered; order QCD");
    if (!is_unset_or(terms, KEY_SUBTRACTION, "None"))
        return refuse_term(search, KEY_SUBTRACTION, "subtracts the poles; order None");
    if (is_set_to(terms, KEY_MODE, "LeadingColour") || is_set_to(terms, KEY_MODE, "LeadingColor"))
        return refuse_term(search, KEY_MODE,
                           "drops a part of the poles; order the full colour sum");
    const char *target = terms->values[KEY_ACCURACY];
    return !target || !*target ||
           number_read_double(&subprocess->accuracy_target, "AccuracyTarget", target, 0, 1e100,
                              search->problem) ||
           LOCATE(search->problem, search->name, terms->lines[KEY_ACCURACY]);
}

static bool is_off(const terms_t *terms, keyword_t key, bool otherwise) {
    if (!terms->values[key])
        return otherwise;
    return is_set_to(terms, key, "no") || is_set_to(terms, key, "false") ||
           is_set_to(terms, key, "0");
}

static int helicities_of(const particle_t *particle) {
    if (particle->pdg == PDG_HIGGS)
        return 1;
    return particle->mass && !particle_is_top(particle) ? 3 : 2;
}

/* The second accord averages over incoming states and divides by the symmetry factor. The first
 * one's MatrixElementSquareType is read as GoSam reads it. */
static double to_averaged(const terms_t *terms, const process_t *process) {
    const bool plain_sum = is_set_to(terms, KEY_SQUARE, "CHsummed");
    const bool both = plain_sum || is_set_to(terms, KEY_SQUARE, "CHsummedSymm");
    const bool helicities = is_set_to(terms, KEY_SQUARE, "Hsummed");
    const bool colours = is_set_to(terms, KEY_SQUARE, "Csummed");
    double states = 1;
    if (is_off(terms, KEY_SYMMETRY, plain_sum || helicities || colours))
        states = (double)process_symmetry_factor(process);
    for (int i = 0; i < process->incoming; i++) {
        const particle_t *particle = process->particles[i];
        if (is_off(terms, KEY_HELICITIES, both || helicities))
            states *= helicities_of(particle);
        if (is_off(terms, KEY_COLOURS, both || colours) &&
            (particle_is_parton(particle) || particle_is_top(particle)))
            states *= particle_is_gluon(particle) ? 8 : 3;
    }
    return 1 / states;
}

static bool refuse_absent(const search_t *search) {
    const process_t *process = search->query->process;
    return FAIL(search->problem,
                "%.200s: has no subprocess %s (%s), but %s%s; order it, or give --label",
                search->name, process_text(process).text, blha_order_codes(process).text,
                search->listed.data, search->count > LISTED_SUBPROCESSES ? " and more" : "");
}

static bool conclude(subprocess_t *subprocess, search_t *search) {
    const contract_query_t *query = search->query;
    candidate_t *best = &search->best;
    const terms_t *terms = &best->terms;
    const bool has_own_label = query->label != CONTRACT_NO_LABEL;
    if (!best->rank && search->count && !has_own_label)
        return refuse_absent(search);
    if (search->rival_line && !has_own_label)
        return FAIL_AT(search->problem, search->name, search->rival_line,
                       "line %d has this subprocess too; choose between them with --label",
                       best->line.number);
    if (!best->rank)
        best->terms = search->standing;
    *subprocess = (subprocess_t){.line = best->line.number,
                                 .other_process = best->rank && !best->is_process,
                                 .refused_line = search->refused_line,
                                 .alone = search->count <= 1,
                                 .first_accord = is_set_to(terms, KEY_VERSION, "BLHA1"),
                                 .stripped = is_set_to(terms, KEY_MODE, "CouplingsStrippedOff"),
                                 .accuracy_target = DEFAULT_ACCURACY_TARGET,
                                 .to_averaged = to_averaged(terms, query->process)};
    for (int i = 0; i < query->process->count; i++)
        subprocess->particles[i] = best->is_process ? best->particles[i] : i;
    if (has_own_label)
        subprocess->labels[subprocess->label_count++] = query->label;
    else if (best->rank && !read_labels(subprocess, search))
        return false;
    if (best->rank && !is_unset_or(terms, KEY_AMPLITUDE, "Loop") &&
        !(query->tree && is_set_to(terms, KEY_AMPLITUDE, "Tree")))
        return refuse_term(search, KEY_AMPLITUDE,
                           query->tree ? "is the amplitude that this process has; order a Tree"
                                       : "is the amplitude that this process has; order a Loop");
    return query->tree || read_loop_terms(subprocess, search);
}

bool contract_find(subprocess_t *subprocess, const char *name, const char *text,
                   const contract_query_t *query, problem_t *problem) {
    char *copy = text_copy(text);
    search_t search = {.name = name, .query = query, .problem = problem};
    const bool ok = read_lines(&search, copy) && conclude(subprocess, &search);
    free(search.listed.data);
    free(copy);
    return ok;
}
