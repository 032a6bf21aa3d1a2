#include "verify/checks/xsec/cross_section.h"

#include "core/base/memory.h"
#include "verify/checks/xsec/cell_job.h"
#include "verify/report/xsec_report.h"

/* What an event costs outside the programs, in their operations: measured roughly. */
enum { EVENT_COST = 600 };

typedef struct {
    strata_t strata;
    const xsec_t *xsec;
    subprocesses_t subprocesses;
    weights_t weights[XSEC_PARTS * INITIAL_STATES];
    cell_t *cells;
    size_t cell_count;
    cell_job_t **jobs; /* by thread */
    stop_t stop;
} calculation_t;

static bool evaluate(const strata_t *strata, size_t stratum, int thread, chunk_t *chunk) {
    const calculation_t *calculation = (const calculation_t *)strata;
    return cell_job_run(calculation->jobs[thread], calculation->cells + stratum, chunk);
}

static bool compile_weights(calculation_t *calculation, int jobs, problem_t *problem) {
    problem_t problems[COUNT_OF(calculation->weights)];
    bool failed[COUNT_OF(calculation->weights)];
#pragma omp parallel for num_threads(jobs) schedule(dynamic)
    for (int i = 0; i < (int)COUNT_OF(calculation->weights); i++) {
        weights_t *weights = calculation->weights + i;
        *weights =
            (weights_t){(xsec_part_t)(i / INITIAL_STATES), .initial_state = i % INITIAL_STATES};
        failed[i] =
            set_has(calculation->xsec->parts, (int)weights->part) &&
            !weights_compile(weights, calculation->xsec, &calculation->subprocesses, problems + i);
    }
    for (size_t i = 0; i < COUNT_OF(failed); i++)
        if (failed[i])
            return FAIL(problem, "%s", problems[i].message);
    return true;
}

static bool add_cells(calculation_t *calculation, const weights_t *weights, problem_t *problem) {
    branching_t branchings[MAX_BRANCHINGS] = {{0}};
    const int count = weights->part == XSEC_REAL
                          ? cell_branchings(branchings, &calculation->xsec->collision.reaction)
                          : 1;
    for (int i = 0; weights->batch && i < count; i++) {
        cell_t cell = {calculation->xsec, weights, .branching = branchings[i]};
        if (!cell_compile(&cell, problem))
            return false;
        const size_t cost =
            weights->length + cell.length + EVENT_COST * (size_t)(2 + weights->map_count);
        ARRAY_PUSH(calculation->cells, calculation->cell_count, cell);
        ARRAY_PUSH(calculation->strata.items, calculation->strata.count,
                   (stratum_t){cell_dimensions(&cell), (double)cost * cell_turns(&cell),
                               .leading = weights->part == XSEC_BORN});
    }
    return true;
}

static bool uses_every_card(const calculation_t *calculation, problem_t *problem) {
    const suite_t *suite = calculation->xsec->suite;
    const subprocesses_t *list = &calculation->subprocesses;
    for (const suite_channel_t *entry = suite->channels;
         entry < suite->channels + suite->channel_count; entry++) {
        bool used = entry->builtin || list->real_count == 0;
        for (size_t i = 0; i < list->real_count; i++)
            used = used || list->reals[i].source.channel->card == entry->channel->card;
        if (!used)
            return FAIL(problem,
                        "%s has no real emission of this cross section, or only one that an "
                        "earlier card has; leave it out",
                        entry->channel->card->path);
    }
    return true;
}

static bool integrate(calculation_t *calculation, const effort_t *effort, problem_t *problem) {
    calculation->jobs = NEW(cell_job_t *, (size_t)effort->jobs);
    for (int i = 0; i < effort->jobs; i++)
        calculation->jobs[i] = cell_job_new(calculation->xsec);
    calculation->stop = strata_run(&calculation->strata, effort);
    bool ok = true;
    for (int i = 0; i < effort->jobs; i++)
        ok = cell_job_finish(calculation->jobs[i], problem) && ok;
    free(calculation->jobs);
    return ok;
}

/* Clear it in any case. */
static bool calculate(calculation_t *calculation, const xsec_t *xsec, const effort_t *effort,
                      const char *stream, problem_t *problem) {
    *calculation =
        (calculation_t){{evaluate, stream, .bins = (size_t)xsec->analysis.bin_count}, .xsec = xsec};
    if (!subprocesses_make(&calculation->subprocesses, xsec, problem) ||
        !uses_every_card(calculation, problem) ||
        !compile_weights(calculation, effort->jobs, problem))
        return false;
    for (size_t i = 0; i < COUNT_OF(calculation->weights); i++)
        if (!add_cells(calculation, calculation->weights + i, problem))
            return false;
    if (calculation->cell_count == 0)
        return FAIL(problem, "with these couplings and densities no subprocess contributes");
    return integrate(calculation, effort, problem);
}

static void calculation_clear(calculation_t *calculation) {
    for (size_t i = 0; i < calculation->cell_count; i++)
        batch_free(calculation->cells[i].kinematics);
    for (size_t i = 0; i < COUNT_OF(calculation->weights); i++)
        batch_free(calculation->weights[i].batch);
    free(calculation->cells);
    strata_clear(&calculation->strata);
    subprocesses_clear(&calculation->subprocesses);
}

/* ---- The result */

enum { LEADING = 1U << XSEC_BORN, EVERY = ~0U >> 1 };

/* `parts` and `states` are sets. */
static mean_t sum_of(const calculation_t *calculation, unsigned parts, unsigned states,
                     size_t entry) {
    mean_t sum = {0};
    for (size_t i = 0; i < calculation->cell_count; i++) {
        const weights_t *weights = calculation->cells[i].weights;
        if (set_has(parts, (int)weights->part) && set_has(states, weights->initial_state))
            sum = mean_add(sum, strata_mean(&calculation->strata, i, entry));
    }
    return sum;
}

static json_t *ratio_json(mean_t mean, mean_t unit) {
    const double value = mean.value / unit.value;
    return xsec_estimate(value, sqrt(mean.variance + value * value * unit.variance) / unit.value);
}

static json_t *orders_json(const calculation_t *calculation, unsigned states, size_t entry,
                           mean_t unit) {
    return json_pack("{s:o, s:o}", "lo",
                     ratio_json(sum_of(calculation, LEADING, states, entry), unit), "nlo",
                     ratio_json(sum_of(calculation, EVERY, states, entry), unit));
}

static json_t *histogram_json(const calculation_t *calculation, const histogram_t *histogram,
                              mean_t unit) {
    json_t *bins = json_array();
    for (int i = 0; i < histogram->count; i++) {
        const double *edges = histogram->edges + i, width = edges[1] - edges[0];
        json_t *bin = json_pack("{s:f, s:f}", "low", edges[0], "high", edges[1]);
        json_object_update_new(
            bin, orders_json(calculation, EVERY, 1 + (size_t)(histogram->first + i),
                             (mean_t){unit.value * width, unit.variance * width * width}));
        json_array_append_new(bins, bin);
    }
    return json_pack("{s:s, s:o}", "name", histogram->of->name, "bins", bins);
}

/* How many subprocesses each card serves. */
static json_t *cards_json(const subprocesses_t *subprocesses) {
    json_t *cards = json_object();
    for (const flavour_class_t *real = subprocesses->reals;
         real < subprocesses->reals + subprocesses->real_count; real++) {
        json_t *path = report_string(real->source.channel->card->path);
        json_int_t count = json_integer_value(json_object_get(cards, json_string_value(path)));
        for (int i = 0; i < PDF_PARTONS * PDF_PARTONS; i++)
            count += real->members.of[i / PDF_PARTONS][i % PDF_PARTONS];
        json_object_set_new(cards, json_string_value(path), json_integer(count));
        json_decref(path);
    }
    return cards;
}

static const char *unit_name(const xsec_t *xsec) {
    const collision_t *collision = &xsec->collision;
    if (xsec->relative)
        return "";
    return collision->reaction.collider == COLLIDER_DIS && collision->q2.low == collision->q2.high
               ? "pb/GeV^2"
               : "pb";
}

static json_t *result_json(const calculation_t *calculation, mean_t unit) {
    static const char *const parts[XSEC_PARTS] = {"born", "virtual", "real"};
    static const char *const stops[] = {"accuracy", "points", "time", "interrupt", "empty"};
    const xsec_t *xsec = calculation->xsec;
    const strata_t *strata = &calculation->strata;
    json_t *result = json_pack("{s:s}", "unit", unit_name(xsec));
    json_t *by_part = json_object(), *by_state = json_object(), *histograms = json_array();
    json_object_update_new(result, orders_json(calculation, EVERY, 0, unit));
    for (unsigned part = 0; part < XSEC_PARTS; part++)
        json_object_set_new(by_part, parts[part],
                            ratio_json(sum_of(calculation, 1U << part, EVERY, 0), unit));
    for (size_t i = 0; i < calculation->cell_count; i++) {
        const int state = calculation->cells[i].weights->initial_state;
        json_object_set_new(by_state,
                            subprocess_initial_state_name(&xsec->collision.reaction, state),
                            orders_json(calculation, 1U << state, 0, unit));
    }
    for (int i = 0; i < xsec->analysis.histogram_count; i++)
        json_array_append_new(histograms,
                              histogram_json(calculation, xsec->analysis.histograms + i, unit));
    json_object_update_new(
        result, json_pack("{s:o, s:o, s:o, s:I, s:I, s:I, s:s, s:o}", "parts", by_part, "channels",
                          by_state, "histograms", histograms, "points", (json_int_t)strata->points,
                          "rescued", (json_int_t)strata->rescued, "lost", (json_int_t)strata->lost,
                          "stopped", stops[calculation->stop], "cards",
                          cards_json(&calculation->subprocesses)));
    return result;
}

/* The parton model's cross section, with no cut but those on x, y and Q2. It has two dimensions at
 * most, so it is cheap to make its error small. */
static bool find_unit(mean_t *unit, const xsec_t *xsec, const effort_t *effort, const char *stream,
                      problem_t *problem) {
    xsec_t inclusive = *xsec;
    if (reaction_order(&xsec->collision.reaction))
        inclusive.collision.reaction = reaction_inclusive(&xsec->collision.reaction);
    inclusive.analysis = (analysis_t){0};
    inclusive.parts = LEADING;
    const double accuracy = effort->accuracy > 0 ? fmin(1e-4, effort->accuracy / 10) : 1e-4;
    const effort_t own = {effort->seed, accuracy, .points = 1e8, .jobs = effort->jobs};
    char *name = text_format("%s unit", stream);
    calculation_t calculation;
    const bool ok = calculate(&calculation, &inclusive, &own, name, problem);
    *unit = ok ? sum_of(&calculation, LEADING, EVERY, 0) : (mean_t){0};
    calculation_clear(&calculation);
    free(name);
    return ok && (unit->value > 0 || FAIL(problem, "the parton model's cross section is not "
                                                   "positive here, so a moment has no meaning"));
}

json_t *cross_section(const xsec_t *xsec, const effort_t *effort, const char *stream,
                      problem_t *problem) {
    mean_t unit = {1, 0};
    if (xsec->relative && !find_unit(&unit, xsec, effort, stream, problem))
        return NULL;
    calculation_t calculation;
    json_t *result = calculate(&calculation, xsec, effort, stream, problem)
                         ? result_json(&calculation, unit)
                         : NULL;
    calculation_clear(&calculation);
    return result;
}
