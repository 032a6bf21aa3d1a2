#include "core/physics/momenta/momenta.h"

#include "core/physics/momenta/lhe.h"
#include "core/physics/momenta/shell.h"

void momenta_init(momenta_t *momenta, lines_t *lines, const species_list_t *particles) {
    *momenta = (momenta_t){
        .particles = particles, .rows = {.lines = lines}, .table = {.particles = particles}};
    exact_point_init(&momenta->event, particles->count);
}

void momenta_clear(momenta_t *momenta) {
    exact_point_clear(&momenta->event);
    rows_clear(&momenta->rows);
}

static read_t read_point(momenta_t *momenta, problem_t *problem) {
    rows_t *rows = &momenta->rows;
    const char *line = "";
    while (!momenta->les_houches) {
        const read_t status = lines_next(rows->lines, &line, problem);
        if (status == READ_END &&
            !tabular_finish(&momenta->table, &momenta->event, rows->lines, problem))
            return READ_FAILED;
        if (status != READ_OK)
            return status;
        momenta->les_houches = momenta->count == 0 && lhe_recognise(line);
        bool complete = false;
        if (!momenta->les_houches &&
            (!rows_parse(rows, line, problem) ||
             !tabular_take(&momenta->table, &momenta->event, &complete, rows, problem)))
            return READ_FAILED;
        if (complete)
            return READ_OK;
    }
    return lhe_next(&momenta->event, rows, line, momenta->particles, problem);
}

static bool accept_point(momenta_t *momenta, problem_t *problem) {
    lines_progress(momenta->rows.lines);
    if (++momenta->count > MOMENTA_MAX_POINTS)
        return FAIL(problem, "the file has more than %d points; split it", MOMENTA_MAX_POINTS);
    return shell_restore(&momenta->event, &momenta->moved, momenta->particles, problem);
}

read_t momenta_next(momenta_t *momenta, problem_t *problem) {
    const char *name = lines_name(momenta->rows.lines);
    const read_t status = read_point(momenta, problem);
    if (status == READ_END && momenta->count == 0) {
        problem_set(problem,
                    "%s: holds no momenta; expected E px py pz of each particle, or Les Houches "
                    "events",
                    name);
        return READ_FAILED;
    }
    if (status != READ_OK || accept_point(momenta, problem))
        return status;
    problem_prefix(problem, "%s:%d: ", name, momenta->event.line);
    return READ_FAILED;
}
