#include "verify/plugin/point_file.h"

#include "core/base/input/lines.h"
#include "core/base/memory.h"
#include "core/base/version.h"
#include "verify/cli/code_options.h"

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

/* ---- Writing. */

typedef struct {
    FILE *stream;
    const external_plan_t *plan;
    long tag;
} writer_t;

static void write_row(writer_t *writer, const quadruple_t *momenta) {
    MPFR_DECL_INIT(component, 128);
    fprintf(writer->stream, "%ld", writer->tag++);
    for (int i = 0; i < 4 * writer->plan->process.count; i++) {
        char digits[64];
        if (writer->plan->quad) {
            quad_to_mpfr(component, momenta[i]);
            mpfr_snprintf(digits, sizeof digits, "%.35Re", component);
        } else {
            snprintf(digits, sizeof digits, "%.17g", (double)momenta[i] + 0.0);
        }
        fprintf(writer->stream, " %s", digits);
    }
    fputc('\n', writer->stream);
}

static bool write_block(writer_t *writer, path_t *path) {
    quadruple_t momenta[4 * PROCESS_MAX_PARTICLES];
    const int azimuths = path_shape(path)->azimuths;
    for (long point = 0; point < writer->plan->points && !ferror(writer->stream); point++) {
        if (!path_next(path))
            return false;
        for (int row = 0; row < LADDER_STEPS * azimuths; row++) {
            path_momenta(momenta, path, row / azimuths, row % azimuths);
            write_row(writer, momenta);
        }
    }
    return true;
}

static json_t *block_json(const limit_t *limit, const path_t *path) {
    const ladder_shape_t *shape = path_shape(path);
    char *name = limit_name(limit);
    json_t *block = json_pack("{s:s, s:f, s:f, s:f, s:f, s:i, s:b, s:b}", "name", name, "top",
                              shape->top, "ratio", shape->ratio, "power", shape->power,
                              "resolution", shape->resolution, "azimuths", shape->azimuths,
                              "quarter_turns", shape->quarter_turns, "spin", path_has_spin(path));
    free(name);
    return block;
}

/* Takes over `blocks`. */
static void write_header(writer_t *writer, json_t *blocks, bool has_probes) {
    char *process = process_text(&writer->plan->process);
    json_t *header =
        json_pack("{s:i, s:s, s:s, s:I, s:o, s:b, s:o}", "format", POINT_FILE_FORMAT, "antverify",
                  ANTVERIFY_VERSION, "process", process, "seed", (json_int_t)writer->plan->seed,
                  "settings", options_json(writer->plan), "probes", has_probes, "limits", blocks);
    writer->tag = first_tag(header);
    fprintf(writer->stream,
            "# antverify points for %s. Each row: a tag, then E px py pz of each particle.\n"
            "# For each, write a row 'tag real subtraction' with all digits; then run antverify "
            "judge.\n# ",
            process);
    json_dumpf(header, writer->stream, JSON_COMPACT);
    fputc('\n', writer->stream);
    json_decref(header);
    free(process);
}

bool point_file_write(FILE *stream, const external_plan_t *plan, problem_t *problem) {
    quadruple_t probes[PROBE_POINTS][4 * PROCESS_MAX_PARTICLES];
    const bool has_probes = path_probes(probes, plan);
    size_t count = 0, rows = PROBE_POINTS;
    limit_t *limits = limits_of(&count, &plan->process, plan->unresolved);
    path_t **paths = NEW(path_t *, count);
    json_t *blocks = json_array();
    for (size_t i = 0; i < count; i++) {
        paths[i] = path_new(plan, limits + i);
        json_array_append_new(blocks, block_json(limits + i, paths[i]));
        rows += block_rows(path_shape(paths[i]), plan->points);
    }
    bool ok = rows <= POINT_FILE_MAX_ROWS ||
              FAIL(problem, "that would be %zu rows, and a point file holds %d; lower --points",
                   rows, POINT_FILE_MAX_ROWS);
    writer_t writer = {stream, plan, 0};
    if (ok)
        write_header(&writer, json_incref(blocks), has_probes);
    for (int i = 0; ok && has_probes && i < PROBE_POINTS; i++)
        write_row(&writer, probes[i]);
    for (size_t i = 0; i < count; i++) {
        ok = ok && (write_block(&writer, paths[i]) ||
                    FAIL(problem, "the masses leave too few resolved points; raise the energy"));
        path_free(paths[i]);
    }
    json_decref(blocks);
    free(paths);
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
    block.has_spin = spin;
    block.name = text_copy(name);
    ARRAY_PUSH(file->blocks, file->block_count, block);
    file->row_count += block_rows(shape, file->points);
    return file->row_count <= POINT_FILE_MAX_ROWS;
}

static bool read_header(point_file_t *file, problem_t *problem) {
    const char *process = NULL, *order = NULL;
    json_int_t seed = 0, points = 0;
    int quad = 0, probes = 0;
    json_t *blocks = NULL;
    bool ok = json_unpack(file->header, "{s:s, s:I, s:{s:I, s:s, s:b}, s:b, s:o}", "process",
                          &process, "seed", &seed, "settings", "points", &points, "order", &order,
                          "quad", &quad, "probes", &probes, "limits", &blocks) == 0 &&
              points >= EXTERNAL_LEAST_POINTS && points <= EXTERNAL_MOST_POINTS &&
              json_array_size(blocks) > 0 && process_parse(&file->process, process, problem);
    if (!ok)
        return false;
    file->seed = (uint64_t)seed;
    file->points = (long)points;
    file->unresolved = text_equal(order, "nnlo") ? 2 : 1;
    file->quad = quad;
    file->has_probes = probes;
    file->row_count = probes ? PROBE_POINTS : 0;
    file->first_tag = first_tag(file->header);
    for (size_t i = 0; ok && i < json_array_size(blocks); i++)
        ok = read_block(file, json_array_get(blocks, i));
    return ok;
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

bool point_file_read(point_file_t *file, const char *path, problem_t *problem) {
    *file = (point_file_t){0};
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
