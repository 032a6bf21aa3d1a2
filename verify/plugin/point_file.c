#include "verify/plugin/point_file.h"

#include "core/base/input/lines.h"
#include "core/base/memory.h"
#include "core/base/version.h"

#include <string.h>
#include <zlib.h>

enum { MAX_LINES_BEFORE_HEADER = 100 };

/* Nine digits: a tag fits Fortran's default integer, and survives being read as a double. */
static long first_tag(const json_t *header) {
    char *text = json_dumps(header, JSON_COMPACT | JSON_SORT_KEYS);
    const uLong hash = crc32(0, (const Bytef *)text, (uInt)strlen(text));
    free(text);
    return 100000000 + (long)(hash % 800000000);
}

static size_t block_rows(const ladder_shape_t *shape, long points) {
    return (size_t)points * LADDER_STEPS * (size_t)shape->azimuths;
}

json_t *code_settings_json(const process_t *process, const settings_t *settings) {
    json_t *masses = json_array();
    for (int i = 0; i < process->count; i++)
        json_array_append_new(masses, json_real(settings_mass(settings, process, i)));
    json_t *json =
        json_pack("{s:I, s:s, s:f, s:o, s:f, s:b}", "points", (json_int_t)settings->points, "order",
                  settings->unresolved == 2 ? "nnlo" : "nlo", "energy", settings->energy, "masses",
                  masses, "boost", settings->rapidity, "quad", settings->quad);
    if (process->qed)
        json_object_set_new(json, "qed", json_true());
    return json;
}

/* ---- Writing. */

typedef struct {
    FILE *stream;
    const process_t *process;
    const settings_t *settings;
    long tag;
} writer_t;

static void write_row(writer_t *writer, const quadruple_t *momenta) {
    MPFR_DECL_INIT(component, 128);
    fprintf(writer->stream, "%ld", writer->tag++);
    for (int i = 0; i < 4 * writer->process->count; i++) {
        char digits[64];
        if (writer->settings->quad) {
            quad_to_mpfr(component, momenta[i]);
            mpfr_snprintf(digits, sizeof digits, "%.35Re", component);
        } else {
            snprintf(digits, sizeof digits, "%.17g", (double)momenta[i] + 0.0);
        }
        fprintf(writer->stream, " %s", digits);
    }
    fputc('\n', writer->stream);
}

static bool write_block(writer_t *writer, ladder_points_t *points) {
    const int azimuths = points->shape.azimuths;
    for (long point = 0; point < writer->settings->points && !ferror(writer->stream); point++) {
        if (!ladder_points_next(points))
            return false;
        for (int row = 0; row < LADDER_STEPS * azimuths; row++)
            write_row(writer, points->momenta[row]);
    }
    return true;
}

static json_t *block_json(const ladder_points_t *points) {
    const ladder_shape_t *shape = &points->shape;
    return json_pack("{s:s, s:f, s:f, s:f, s:f, s:i, s:b, s:b}", "name", points->name.text, "top",
                     shape->top, "ratio", shape->ratio, "power", shape->power, "resolution",
                     shape->resolution, "azimuths", shape->azimuths, "quarter_turns",
                     shape->quarter_turns, "spin", shape->has_spin);
}

static void write_header(writer_t *writer, const ladder_points_t *ladders, size_t count,
                         bool has_jet_test) {
    json_t *blocks = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(blocks, block_json(ladders + i));
    const short_text_t process = process_text(writer->process);
    json_t *header = json_pack("{s:i, s:s, s:s, s:I, s:o, s:b, s:o}", "format", POINT_FILE_FORMAT,
                               "antverify", ANTVERIFY_VERSION, "process", process.text, "seed",
                               (json_int_t)writer->settings->seed, "settings",
                               code_settings_json(writer->process, writer->settings), "probes",
                               has_jet_test, "limits", blocks);
    writer->tag = first_tag(header);
    fprintf(writer->stream,
            "# antverify points for %s. Each row: a tag, then E px py pz of each particle.\n"
            "# For each, write a row 'tag real subtraction' with all digits; then run antverify "
            "judge.\n# ",
            process.text);
    json_dumpf(header, writer->stream, JSON_COMPACT);
    fputc('\n', writer->stream);
    json_decref(header);
}

static bool write_file(writer_t *writer, ladder_points_t *ladders, size_t count,
                       problem_t *problem) {
    size_t rows = JET_TEST_POINTS;
    for (size_t i = 0; i < count; i++)
        rows += block_rows(&ladders[i].shape, writer->settings->points);
    if (rows > POINT_FILE_MAX_ROWS)
        return FAIL(problem, "that would be %zu rows, and a point file holds %d; lower --points",
                    rows, POINT_FILE_MAX_ROWS);
    momenta_row_t jet_test[JET_TEST_POINTS];
    const bool has_jet_test = jet_test_points(jet_test, writer->process, writer->settings);
    write_header(writer, ladders, count, has_jet_test);
    for (int i = 0; has_jet_test && i < JET_TEST_POINTS; i++)
        write_row(writer, jet_test[i]);
    for (size_t i = 0; i < count; i++)
        if (!write_block(writer, ladders + i))
            return FAIL(problem, "the masses leave too few resolved points; raise the energy");
    return true;
}

bool point_file_write(FILE *stream, const process_t *process, const settings_t *settings,
                      problem_t *problem) {
    size_t count = 0;
    limit_t *limits = limits_of(&count, process, settings->unresolved);
    ladder_points_t *ladders = NEW(ladder_points_t, count);
    for (size_t i = 0; i < count; i++)
        ladder_points_init(ladders + i, process, limits + i, settings);
    const bool ok = write_file(&(writer_t){stream, process, settings, 0}, ladders, count, problem);
    for (size_t i = 0; i < count; i++)
        ladder_points_clear(ladders + i);
    free(ladders);
    free(limits);
    return ok;
}

/* ---- Reading. */

static bool read_block(point_file_t *file, json_t *json) {
    point_block_t block = {.first_row = file->row_count};
    ladder_shape_t *shape = &block.shape;
    const char *name = NULL;
    int quarter_turns = 0, spin = 0;
    if (json_unpack(json, "{s:s, s:F, s:F, s:F, s:F, s:i, s:b, s:b}", "name", &name, "top",
                    &shape->top, "ratio", &shape->ratio, "power", &shape->power, "resolution",
                    &shape->resolution, "azimuths", &shape->azimuths, "quarter_turns",
                    &quarter_turns, "spin", &spin) != 0 ||
        !(shape->top > 0 && shape->top <= 1 && shape->ratio > 0.01 && shape->ratio < 1) ||
        !(shape->power > 0 && shape->power < 20) || shape->azimuths < 1 ||
        shape->azimuths > LADDER_MAX_AZIMUTHS || (quarter_turns && shape->azimuths != 4))
        return false;
    shape->quarter_turns = quarter_turns;
    shape->has_spin = spin;
    block.name = text_copy(name);
    ARRAY_PUSH(file->blocks, file->block_count, block);
    file->row_count += block_rows(shape, file->settings.points);
    return file->row_count <= POINT_FILE_MAX_ROWS;
}

/* They say which limits the file leaves out. */
static void read_masses_and_qed(process_t *process, const json_t *settings) {
    const json_t *masses = json_object_get(settings, "masses");
    process->qed = json_is_true(json_object_get(settings, "qed"));
    for (int i = 0; i < process->count; i++)
        if (abs(process->particles[i]->pdg) <= PDG_TAU)
            process->masses[abs(process->particles[i]->pdg)] =
                json_number_value(json_array_get(masses, (size_t)i));
}

static bool read_header(point_file_t *file, problem_t *problem) {
    const char *process = NULL, *order = NULL;
    json_int_t seed = 0, points = 0;
    int quad = 0, probes = 0;
    json_t *blocks = NULL;
    const bool ok = json_unpack(file->header, "{s:s, s:I, s:{s:I, s:s, s:b}, s:b, s:o}", "process",
                                &process, "seed", &seed, "settings", "points", &points, "order",
                                &order, "quad", &quad, "probes", &probes, "limits", &blocks) == 0 &&
                    points >= CODE_LEAST_POINTS && points <= CODE_MOST_POINTS &&
                    json_array_size(blocks) > 0 && process_parse(&file->process, process, problem);
    if (!ok)
        return false;
    read_masses_and_qed(&file->process, json_object_get(file->header, "settings"));
    file->settings.seed = (uint64_t)seed;
    file->settings.points = (long)points;
    file->settings.unresolved = text_equal(order, "nnlo") ? 2 : 1;
    file->settings.quad = quad;
    file->has_jet_test = probes;
    file->row_count = probes ? JET_TEST_POINTS : 0;
    file->first_tag = first_tag(file->header);
    for (size_t i = 0; i < json_array_size(blocks); i++)
        if (!read_block(file, json_array_get(blocks, i)))
            return false;
    return true;
}

static bool find_header(point_file_t *file, lines_t *lines, problem_t *problem) {
    const char *line = NULL;
    read_t status = READ_OK;
    for (int i = 0; status == READ_OK && i < MAX_LINES_BEFORE_HEADER; i++) {
        status = lines_next(lines, &line, problem);
        if (status != READ_OK || line[strspn(line, " \t")] != '#' ||
            line[strspn(line, "# \t")] != '{')
            continue;
        file->header = json_loads(strchr(line, '{'), 0, NULL);
        const json_int_t format = json_integer_value(json_object_get(file->header, "format"));
        if (format > POINT_FILE_FORMAT)
            return FAIL_ON_LINE(problem, lines,
                                "this point file has format %lld; update antverify to read it",
                                format);
        return (format == POINT_FILE_FORMAT && read_header(file, problem)) ||
               FAIL_ON_LINE(problem, lines,
                            "the header is damaged; write the file again with 'antverify points'");
    }
    return status != READ_FAILED &&
           FAIL(problem,
                "%s: this has no header of 'antverify points'; give the point file first, with its "
                "comment lines, and then the values",
                lines_name(lines));
}

bool point_file_read(point_file_t *file, const char *path, const settings_t *settings,
                     problem_t *problem) {
    *file = (point_file_t){.settings = *settings};
    lines_t *lines = lines_open(path, problem);
    if (!lines)
        return false;
    const bool ok = find_header(file, lines, problem);
    lines_close(lines);
    return ok;
}

void point_file_clear(point_file_t *file) {
    for (size_t i = 0; i < file->block_count; i++)
        free(file->blocks[i].name);
    free(file->blocks);
    json_decref(file->header);
}
