#include "core/physics/momenta/momenta.h"

#include "core/physics/momenta/shell.h"

#include <stdlib.h>

void momenta_init(momenta_t *momenta, lines_t *lines, const species_list_t *particles) {
    *momenta = (momenta_t){.particles = particles,
                           .rows = {.lines = lines},
                           .lists = {.lines = lines, .row_size = 4 * particles->count},
                           .table = {.particles = particles, .skipped = &momenta->skipped}};
    exact_point_init(&momenta->event, particles->count);
}

void momenta_clear(momenta_t *momenta) {
    exact_point_clear(&momenta->event);
    skipped_clear(&momenta->skipped);
    rows_clear(&momenta->rows);
    lists_clear(&momenta->lists);
}

static bool restore(momenta_t *momenta, problem_t *problem) {
    return shell_restore(&momenta->event, &momenta->moved, momenta->particles, momenta->massless,
                         problem) ||
           LOCATE(problem, lines_name(momenta->rows.lines), momenta->event.line);
}

static void skip_event(momenta_t *momenta, const record_t *record) {
    if (momenta->skipped.total == 0) {
        record_explain(record, momenta->particles, &momenta->mismatch);
        (void)LOCATE(&momenta->mismatch, lines_name(momenta->rows.lines), record->line);
    }
    const short_text_t channel = record_channel(record);
    skipped_add(&momenta->skipped, *channel.text ? SKIP_CHANNEL : SKIP_NO_HARD_PROCESS,
                channel.text, record->line);
}

static read_t read_event(momenta_t *momenta, problem_t *problem) {
    read_t status = READ_OK;
    for (bool selected = false; status == READ_OK && !selected;) {
        record_t record = {0};
        status = momenta->format == MOMENTA_LHE
                     ? lhe_next(&momenta->lhe, &record, &momenta->rows, problem)
                     : hepmc_next(&momenta->hepmc, &record, &momenta->rows, problem);
        selected = status == READ_OK && record_select(&momenta->event, &record, momenta->particles);
        if (status == READ_OK && !selected)
            skip_event(momenta, &record);
        lines_progress(momenta->rows.lines);
        record_clear(&record);
    }
    if (status == READ_FAILED && momenta->count == 0 && *momenta->mismatch.message) {
        const problem_t damage = *problem;
        problem_set(problem, "%.400s. Nor has any event matched so far: %.300s", damage.message,
                    momenta->mismatch.message);
    }
    return status == READ_OK && !restore(momenta, problem) ? READ_FAILED : status;
}

/* What came before an event file's first tag was a title. */
static bool starts_events(momenta_t *momenta, const char *line) {
    if (momenta->count > 0 || (!lhe_recognise(line) && !hepmc_recognise(line)))
        return false;
    momenta->format = hepmc_recognise(line) ? MOMENTA_HEPMC : MOMENTA_LHE;
    momenta->lhe.rest = momenta->hepmc.pending = line;
    skipped_clear(&momenta->skipped);
    return true;
}

/* The columns after a row's point may hold more points, or anything else. */
static bool read_further_point(momenta_t *momenta) {
    problem_t ignored;
    for (bool finite = false;
         tabular_take_further(&momenta->table, &momenta->event, &finite, &momenta->rows);) {
        if (finite && restore(momenta, &ignored))
            return true;
        skipped_add(&momenta->skipped, SKIP_COLUMNS, "", momenta->event.line);
    }
    return false;
}

static read_t read_table(momenta_t *momenta, problem_t *problem) {
    if (read_further_point(momenta))
        return READ_OK;
    for (bool complete = false; !complete;) {
        const char *line = NULL;
        const read_t status = lists_next(&momenta->lists, &line, problem);
        if (status == READ_END &&
            !tabular_finish(&momenta->table, &momenta->event, momenta->rows.lines, problem))
            return READ_FAILED;
        if (status != READ_OK)
            return status;
        if (starts_events(momenta, line))
            return read_event(momenta, problem);
        if (!tabular_take(&momenta->table, &momenta->event, &complete, &momenta->rows, line,
                          problem))
            return READ_FAILED;
    }
    lines_progress(momenta->rows.lines);
    return restore(momenta, problem) ? READ_OK : READ_FAILED;
}

static void explain_no_points(const momenta_t *momenta, problem_t *problem) {
    char *summary = skipped_summary(&momenta->skipped);
    if (*momenta->mismatch.message)
        problem_set(problem,
                    "%.240s, and no other event matches. Name a process that the file holds, with "
                    "z, w+, w- or a* for a pair of leptons: %s",
                    momenta->mismatch.message, summary);
    else
        problem_set(problem,
                    "%s: holds no momenta; expected E px py pz of each particle, or Les Houches or "
                    "HepMC events%s%s",
                    lines_name(momenta->rows.lines),
                    *summary ? ". Name the columns in a header line, as it has " : "", summary);
    free(summary);
}

read_t momenta_next(momenta_t *momenta, problem_t *problem) {
    const read_t status =
        (momenta->format == MOMENTA_TABLE ? read_table : read_event)(momenta, problem);
    momenta->count += status == READ_OK;
    if (status == READ_END && momenta->count == 0)
        explain_no_points(momenta, problem);
    else if (momenta->count > MOMENTA_MAX_POINTS)
        problem_set(problem, "%s: has more than %d points; split it",
                    lines_name(momenta->rows.lines), MOMENTA_MAX_POINTS);
    else
        return status;
    return READ_FAILED;
}
