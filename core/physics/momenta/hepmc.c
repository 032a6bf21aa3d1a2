#include "core/physics/momenta/hepmc.h"

#include "core/physics/momenta/hard_process.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The columns that are read, with the line's letter as column 0.
 * 2: E number mpi scale aQCD aQED process signal vertices ...
 *    V barcode id x y z t orphans outgoing ...
 *    P barcode pdg px py pz E m status theta phi sink ...
 * 3: E number vertices particles
 *    V id status [incoming,...]
 *    P id parent pdg px py pz E m status */
enum { E2_SIGNAL = 7, E2_VERTICES, V2_ORPHANS = 7, V2_OUTGOING };
enum { P2_PDG = 2, P2_PX, P2_STATUS = 8, P2_SINK = 11 };
enum { COLUMN_ID = 1, E3_PARTICLES = 3, V3_INCOMING = 3 };
enum { P3_PARENT = 2, P3_PDG, P3_PX, P3_STATUS = 9 };

#define SIGNAL_ATTRIBUTE "A 0 signal_process_vertex "
#define CUT_SHORT "; the file is cut short or damaged"

bool hepmc_recognise(const char *line) {
    return text_starts_with(line + strspn(line, " \t"), "HepMC::");
}

static bool read_within(int *value, const rows_t *rows, size_t column, int least, size_t most,
                        problem_t *problem) {
    return rows_require_int(value, rows, column, problem) &&
           ((*value >= least && *value <= (int)most) ||
            FAIL_ON_LINE(problem, rows->lines, "column %zu is %d, but must lie from %d to %zu",
                         column + 1, *value, least, most));
}

static bool refuse_count(const record_t *record, const rows_t *rows, problem_t *problem) {
    return FAIL_AT(problem, lines_name(rows->lines), record->line,
                   "the event has not the particles or vertices that it announces" CUT_SHORT);
}

static bool read_event(hepmc_t *hepmc, record_t *record, const rows_t *rows, problem_t *problem) {
    *hepmc = (hepmc_t){.version = hepmc->version, .in_mev = hepmc->in_mev};
    record->line = lines_number(rows->lines);
    if (hepmc->version == 2)
        return rows_require_int(&hepmc->signal, rows, E2_SIGNAL, problem) &&
               read_within(&hepmc->vertices, rows, E2_VERTICES, 0, RECORD_MAX_ENTRIES, problem);
    if (!read_within(&hepmc->due, rows, E3_PARTICLES, 0, RECORD_MAX_ENTRIES, problem))
        return false;
    for (int i = 0; i < hepmc->due; i++) /* a vertex may name a particle that is yet to come */
        record_add(record);
    return true;
}

static bool read_vertex_2(hepmc_t *hepmc, const record_t *record, const rows_t *rows,
                          problem_t *problem) {
    if (hepmc->vertices-- == 0 || hepmc->orphans + hepmc->due > 0)
        return refuse_count(record, rows, problem);
    return rows_require_int(&hepmc->vertex, rows, COLUMN_ID, problem) &&
           read_within(&hepmc->orphans, rows, V2_ORPHANS, 0, RECORD_MAX_ENTRIES, problem) &&
           read_within(&hepmc->due, rows, V2_OUTGOING, 0, RECORD_MAX_ENTRIES, problem);
}

/* A vertex lists the incoming particles that come from no other, then its outgoing ones. */
static bool read_particle_2(hepmc_t *hepmc, record_t *record, const rows_t *rows,
                            problem_t *problem) {
    if (hepmc->orphans + hepmc->due == 0)
        return refuse_count(record, rows, problem);
    if (record->count == RECORD_MAX_ENTRIES)
        return FAIL_ON_LINE(problem, rows->lines, "the event has more than %d particles",
                            RECORD_MAX_ENTRIES);
    record_entry_t *entry = record_add(record);
    entry->source = hepmc->orphans > 0 ? 0 : hepmc->vertex;
    --*(hepmc->orphans > 0 ? &hepmc->orphans : &hepmc->due);
    return rows_require_int(&entry->sink, rows, P2_SINK, problem) &&
           rows_require_int(&entry->pdg, rows, P2_PDG, problem) &&
           rows_require_int(&entry->status, rows, P2_STATUS, problem) &&
           record_read_momentum(entry, rows, P2_PX, problem);
}

static bool read_vertex_3(record_t *record, const rows_t *rows, problem_t *problem) {
    int vertex = 0, id = 0;
    if (!rows_require_int(&vertex, rows, COLUMN_ID, problem))
        return false;
    for (size_t i = V3_INCOMING; i < rows->row.count && *rows->row.fields[i] != '@'; i++) {
        if (!read_within(&id, rows, i, 1, record->count, problem))
            return false;
        record->entries[id - 1].sink = vertex;
    }
    return true;
}

/* A positive parent is a particle, whose vertex is not written; it goes by that number here. */
static bool read_particle_3(hepmc_t *hepmc, record_t *record, const rows_t *rows,
                            problem_t *problem) {
    int id = 0;
    if (!rows_require_int(&id, rows, COLUMN_ID, problem))
        return false;
    if (hepmc->due == 0 || id != (int)record->count - --hepmc->due)
        return refuse_count(record, rows, problem);
    record_entry_t *entry = record->entries + id - 1;
    if (!read_within(&entry->source, rows, P3_PARENT, -RECORD_MAX_ENTRIES, record->count, problem))
        return false;
    if (entry->source > 0)
        record->entries[entry->source - 1].sink = entry->source;
    return rows_require_int(&entry->status, rows, P3_STATUS, problem) &&
           rows_require_int(&entry->pdg, rows, P3_PDG, problem) &&
           record_read_momentum(entry, rows, P3_PX, problem);
}

static bool read_numbers(hepmc_t *hepmc, record_t *record, rows_t *rows, const char *line,
                         problem_t *problem) {
    char *text = text_copy(line);
    for (char *c = text; *line == 'V' && (c = strpbrk(c, "[,]"));)
        *c = ' ';
    const bool parsed = rows_parse_cells(rows, text, ' ', problem);
    rows->row.text = line;
    free(text);
    if (!parsed)
        return false;
    if (*line == 'E')
        return read_event(hepmc, record, rows, problem);
    if (!record->line)
        return FAIL_ON_LINE(problem, rows->lines, "this line belongs to no event" CUT_SHORT);
    if (*line == 'P')
        return (hepmc->version == 2 ? read_particle_2 : read_particle_3)(hepmc, record, rows,
                                                                         problem);
    return hepmc->version == 2 ? read_vertex_2(hepmc, record, rows, problem)
                               : read_vertex_3(record, rows, problem);
}

static bool read_unit(hepmc_t *hepmc, const char *line, const lines_t *lines, problem_t *problem) {
    const char *unit = line + 1 + strspn(line + 1, " \t");
    hepmc->in_mev = strncasecmp(unit, "MEV", 3) == 0;
    return hepmc->in_mev || strncasecmp(unit, "GEV", 3) == 0 ||
           FAIL_ON_LINE(problem, lines, "the unit of momenta must be GEV or MEV");
}

static bool read_marker(hepmc_t *hepmc, const char *line, const lines_t *lines,
                        problem_t *problem) {
    if (strstr(line, "-END_EVENT_LISTING"))
        hepmc->version = 0;
    if (!strstr(line, "-START_EVENT_LISTING"))
        return true;
    if (hepmc->version)
        return FAIL_ON_LINE(problem, lines, "a new listing starts before the last ends" CUT_SHORT);
    *hepmc = (hepmc_t){.version = strstr(line, "::IO_GenEvent-") ? 2 : 3};
    return hepmc->version == 2 || strstr(line, "::Asciiv3-") ||
           FAIL_ON_LINE(problem, lines,
                        "only HepMC's IO_GenEvent and Asciiv3 are read; convert it");
}

static bool has_letter(const char *line, const char *letters) {
    return *line && strchr(letters, *line) && strchr(" \t", line[1]);
}

static bool read_line(hepmc_t *hepmc, record_t *record, rows_t *rows, const char *line,
                      problem_t *problem) {
    if (hepmc_recognise(line))
        return read_marker(hepmc, line, rows->lines, problem);
    if (!hepmc->version)
        return !has_letter(line, "EVP") ||
               FAIL_ON_LINE(problem, rows->lines, "this line is outside the listing" CUT_SHORT);
    if (has_letter(line, "EVP"))
        return read_numbers(hepmc, record, rows, line, problem);
    if (has_letter(line, "U"))
        return read_unit(hepmc, line, rows->lines, problem);
    if (text_starts_with(line, SIGNAL_ATTRIBUTE))
        hepmc->signal = (int)strtol(line + strlen(SIGNAL_ATTRIBUTE), NULL, 10);
    return !*line || *line == '#' || has_letter(line, "ACFHNTW") ||
           FAIL_ON_LINE(problem, rows->lines, "'%.40s' is no line of HepMC" CUT_SHORT, line);
}

static bool finish_event(const hepmc_t *hepmc, record_t *record, const rows_t *rows,
                         problem_t *problem) {
    if (hepmc->vertices + hepmc->orphans + hepmc->due > 0)
        return refuse_count(record, rows, problem);
    const fmpz per_gev = 1000;
    for (size_t i = 0; hepmc->in_mev && i < record->count; i++) {
        record_entry_t *entry = record->entries + i;
        entry->mass /= (double)per_gev;
        for (size_t c = 0; c < 4; c++)
            fmpq_div_fmpz(entry->p + c, entry->p + c, &per_gev);
    }
    hard_process_mark(record, hepmc->signal);
    return true;
}

read_t hepmc_next(hepmc_t *hepmc, record_t *record, rows_t *rows, problem_t *problem) {
    read_t status = READ_OK;
    while (hepmc->pending ||
           (status = lines_next(rows->lines, &hepmc->pending, problem)) == READ_OK) {
        const char *line = hepmc->pending + strspn(hepmc->pending, " \t");
        if (record->line && (has_letter(line, "E") || hepmc_recognise(line)))
            return finish_event(hepmc, record, rows, problem) ? READ_OK : READ_FAILED;
        hepmc->pending = NULL;
        if (!read_line(hepmc, record, rows, line, problem))
            return READ_FAILED;
    }
    if (status == READ_FAILED || !hepmc->version)
        return status;
    (void)FAIL_ON_LINE(problem, rows->lines,
                       "the file ends before END_EVENT_LISTING; it is cut short, or its run has "
                       "not finished");
    return READ_FAILED;
}
