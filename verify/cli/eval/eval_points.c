#include "verify/cli/eval/eval_forms.h"

#include "core/compiler/digits/certify.h"
#include "core/physics/momenta/momenta.h"
#include "verify/cli/output.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    const element_t *element;
    spot_precision_t precision;
    momenta_t momenta;
    FILE *json; /* or NULL */
    long moved_count, off_shell_count, projected_count;
    double farthest;
    int farthest_line;
} stream_t;

json_t *eval_json_head(const char *name, spot_precision_t precision) {
    return json_pack("{s:i, s:s, s:o}", "format", 1, "name", name, "digits",
                     precision.digits > 0 ? json_integer(precision.digits) : json_null());
}

/* 10^power to two digits, also far below the range of a double. From 9.95 on, it rounds to 1.0. */
static char *power_text(double power) {
    if (power == -INFINITY)
        return text_copy("0");
    const double exponent = floor(power - log10(0.995));
    return text_format("%.1fe%+03.0f", pow(10, power - exponent), exponent);
}

static void write_point(const stream_t *stream, const spot_t *spot) {
    if (stream->json != stdout)
        spot_print(spot);
    if (!stream->json)
        return;
    char *moved = power_text(stream->momenta.moved);
    json_t *point = json_pack("{s:i, s:s}", "line", stream->momenta.event.line, "moved", moved);
    if (stream->momenta.format != MOMENTA_TABLE)
        json_object_set_new(point, "event",
                            json_integer(stream->momenta.count + stream->momenta.skipped.total));
    if (stream->momenta.event.off_shell)
        json_object_set_new(point, "off_shell", json_true());
    if (stream->momenta.event.projected)
        json_object_set_new(point, "projected", json_true());
    spot_add_json(point, spot);
    fputs(stream->momenta.count > 1 ? ",\n  " : "\n  ", stream->json);
    json_dumpf(point, stream->json, 0);
    json_decref(point);
    free(moved);
}

static status_t explain(const stream_t *stream, run_status_t status, problem_t *problem) {
    const exact_point_t *event = &stream->momenta.event;
    if (status == RUN_SINGULAR &&
        exact_point_find_singularity(event, &stream->element->particles, problem))
        problem_prefix(problem, "the point is singular: ");
    else
        problem_set(problem, "%s%s", certify_message(status),
                    status == RUN_IRRATIONAL ? "; use --digits N instead of --exact" : "");
    problem_prefix(problem, "%s:%d: ", lines_name(stream->momenta.rows.lines), event->line);
    return status == RUN_UNDECIDED ? STATUS_INCONCLUSIVE : STATUS_BAD_INPUT;
}

static status_t evaluate_point(stream_t *stream, problem_t *problem) {
    const momenta_t *momenta = &stream->momenta;
    spot_t spot;
    const run_status_t status =
        spot_evaluate(&spot, &stream->element->program, momenta->event.p, stream->precision);
    if (status == RUN_OK)
        write_point(stream, &spot);
    spot_clear(&spot);
    stream->off_shell_count += momenta->event.off_shell;
    stream->projected_count += momenta->event.projected;
    stream->moved_count += momenta->moved > -INFINITY;
    if (momenta->moved > stream->farthest) {
        stream->farthest = momenta->moved;
        stream->farthest_line = momenta->event.line;
    }
    return status == RUN_OK ? STATUS_PASS : explain(stream, status, problem);
}

static void note_moves(const stream_t *stream) {
    if (stream->moved_count == 0)
        return;
    char *size = power_text(stream->farthest);
    fprintf(stderr,
            "antverify: note: %ld of %ld point%s put back on shell; no component moved by more "
            "than %s of the largest (line %d)\n",
            stream->moved_count, stream->momenta.count, stream->momenta.count == 1 ? "" : "s", size,
            stream->farthest_line);
    free(size);
}

static void note_points(const stream_t *stream, long count, const char *what) {
    if (count > 0)
        fprintf(stderr, "antverify: note: %ld of %ld point%s %s\n", count, stream->momenta.count,
                stream->momenta.count == 1 ? "" : "s", what);
}

static void note_skipped(const momenta_t *momenta) {
    if (momenta->skipped.total == 0)
        return;
    char *summary = skipped_summary(&momenta->skipped);
    fprintf(stderr, "antverify: note: %ld evaluated, %ld skipped%s: %s\n", momenta->count,
            momenta->skipped.total,
            momenta->format == MOMENTA_TABLE ? "" : " as events of other processes", summary);
    free(summary);
}

static void write_notes(const stream_t *stream) {
    fflush(stdout);
    if (stream->element->brackets != BRACKETS_NONE && stream->element->program.output_count == 1)
        fputs("antverify: note: the values are the tree's; [QCD] adds no correction\n", stderr);
    note_points(stream, stream->off_shell_count,
                "had a decayed or off-shell boson, which was taken at its own virtuality");
    note_points(stream, stream->projected_count, "projected to massless momenta");
    note_moves(stream);
    note_skipped(&stream->momenta);
}

static void end_json(const stream_t *stream) {
    const skipped_t *skipped = &stream->momenta.skipped;
    fputs("\n], \"skipped\": [", stream->json);
    for (size_t i = 0; i < skipped->count; i++) {
        const skip_t *kind = skipped->kinds + i;
        json_t *entry = json_pack("{s:s, s:s*, s:I, s:i}", "reason", skip_reason_text(kind->reason),
                                  "process", *kind->channel.text ? kind->channel.text : NULL,
                                  "count", (json_int_t)kind->count, "line", kind->line);
        fputs(i > 0 ? ",\n  " : "\n  ", stream->json);
        json_dumpf(entry, stream->json, 0);
        json_decref(entry);
    }
    fputs("]}\n", stream->json);
}

static void begin_json(const stream_t *stream) {
    json_t *head = eval_json_head(process_text(&stream->element->process).text, stream->precision);
    fputs("{", stream->json);
    json_dumpf(head, stream->json, JSON_EMBED);
    fputs(", \"points\": [", stream->json);
    json_decref(head);
}

static status_t evaluate_all(stream_t *stream, problem_t *problem) {
    read_t read = READ_OK;
    while (!ferror(stdout) && (read = momenta_next(&stream->momenta, problem)) == READ_OK) {
        if (stream->json && stream->momenta.count == 1)
            begin_json(stream);
        const status_t status = evaluate_point(stream, problem);
        if (status != STATUS_PASS)
            return status;
    }
    if (read == READ_FAILED)
        return STATUS_BAD_INPUT;
    if (stream->json)
        end_json(stream);
    write_notes(stream);
    return STATUS_PASS;
}

status_t eval_points(const element_t *element, const char *momenta, bool massless, const char *json,
                     spot_precision_t precision, problem_t *problem) {
    lines_t *lines = lines_open(momenta, problem);
    output_t output = {0};
    if (!lines || (json && !output_open(&output, json, problem))) {
        lines_close(lines);
        return STATUS_BAD_INPUT;
    }
    stream_t stream = {
        .element = element, .precision = precision, .json = output.stream, .farthest = -INFINITY};
    momenta_init(&stream.momenta, lines, &element->particles);
    stream.momenta.massless = massless;
    status_t status = evaluate_all(&stream, problem);
    if (json && (status != STATUS_PASS || ferror(stdout)))
        output_discard(&output);
    else if (json && !output_commit(&output, problem))
        status = STATUS_BAD_INPUT;
    momenta_clear(&stream.momenta);
    lines_close(lines);
    return status;
}
