#include "core/physics/momenta/lhe.h"

#include "core/base/text.h"

#include <string.h>

/* IDUP ISTUP MOTHUP(2) ICOLUP(2) px py pz E m VTIMUP SPINUP */
enum { COLUMN_PDG, COLUMN_STATUS, COLUMN_PX = 6, COLUMN_E = 9, PARTICLE_COLUMNS = 13 };
enum { STATUS_INCOMING = -1, STATUS_OUTGOING = 1, MAX_ENTRIES = 10000 };

typedef struct {
    size_t incoming, outgoing;
    int pdg[EXACT_POINT_MAX_PARTICLES];
} lhe_particles_t;

static bool has_tag(const char *line, const char *tag) {
    line += strspn(line, " \t");
    return text_starts_with(line, tag) && strchr("> \t", line[strlen(tag)]);
}

bool lhe_recognise(const char *line) {
    return has_tag(line, "<LesHouchesEvents") || has_tag(line, "<event");
}

static bool next_numbers(rows_t *rows, const exact_point_t *event, problem_t *problem) {
    read_t status = READ_OK;
    do
        status = rows_next(rows, problem);
    while (status == READ_OK && (rows->row.kind == ROW_BLANK || rows->row.kind == ROW_COMMENT));
    if (status == READ_END || (status == READ_OK && strchr(rows->row.text, '<')))
        return FAIL_AT(problem, lines_name(rows->lines), event->line,
                       "the event ends before all its particles; the file is cut short or damaged");
    return status == READ_OK;
}

static bool read_integer(int *value, const rows_t *rows, size_t column, problem_t *problem) {
    return rows_require_finite(rows, column, problem) &&
           (number_is_int(rows->row.numbers + column, value) ||
            FAIL_ON_LINE(problem, rows->lines, "column %zu must be an integer", column + 1));
}

static bool read_particle(exact_point_t *event, lhe_particles_t *found, const rows_t *rows,
                          const species_list_t *particles, problem_t *problem) {
    int pdg = 0, status = 0;
    if (rows->row.count != PARTICLE_COLUMNS)
        return FAIL_ON_LINE(problem, rows->lines,
                            "a Les Houches particle has %d columns, but this line has %zu",
                            PARTICLE_COLUMNS, rows->row.count);
    if (!read_integer(&pdg, rows, COLUMN_PDG, problem) ||
        !read_integer(&status, rows, COLUMN_STATUS, problem))
        return false;
    if (status != STATUS_INCOMING && status != STATUS_OUTGOING)
        return true;
    const size_t slot =
        status == STATUS_INCOMING ? found->incoming++ : particles->incoming + found->outgoing++;
    if (slot >= particles->count) /* the count is refused at the event's end */
        return true;
    found->pdg[slot] = pdg;
    for (size_t c = 0; c < 4; c++) {
        const size_t column = c == 0 ? COLUMN_E : COLUMN_PX + c - 1;
        if (!rows_require_finite(rows, column, problem))
            return false;
        exact_point_set(event, slot, c, rows->row.numbers + column);
    }
    return true;
}

static bool match(exact_point_t *event, const lhe_particles_t *found,
                  const species_list_t *particles, problem_t *problem) {
    if (found->incoming != particles->incoming ||
        found->incoming + found->outgoing != particles->count)
        return FAIL(problem,
                    "the event is %zu > %zu particles, but the process is %zu > %zu; name the "
                    "event's process, with its bosons undecayed",
                    found->incoming, found->outgoing, particles->incoming,
                    particles->count - particles->incoming);
    return exact_point_sort(event, found->pdg, particles, problem);
}

static bool read_event(exact_point_t *event, rows_t *rows, const species_list_t *particles,
                       problem_t *problem) {
    event->digits = 0;
    event->line = lines_number(rows->lines);
    int entries = 0;
    if (!next_numbers(rows, event, problem) || !read_integer(&entries, rows, 0, problem))
        return false;
    if (entries < 1 || entries > MAX_ENTRIES)
        return FAIL_ON_LINE(problem, rows->lines, "an event cannot have %d particles", entries);
    lhe_particles_t found = {0};
    for (int i = 0; i < entries; i++)
        if (!next_numbers(rows, event, problem) ||
            !read_particle(event, &found, rows, particles, problem))
            return false;
    return match(event, &found, particles, problem) ||
           LOCATE(problem, lines_name(rows->lines), event->line);
}

read_t lhe_next(exact_point_t *event, rows_t *rows, const char *line,
                const species_list_t *particles, problem_t *problem) {
    read_t status = READ_OK;
    while (status == READ_OK && !has_tag(line, "<event") && !strstr(line, "><event>"))
        status = lines_next(rows->lines, &line, problem);
    if (status != READ_OK)
        return status;
    return read_event(event, rows, particles, problem) ? READ_OK : READ_FAILED;
}
