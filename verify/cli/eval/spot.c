#include "verify/cli/eval/spot.h"

#include "core/base/memory.h"
#include "core/base/text.h"
#include "core/compiler/backend/ball.h"
#include "core/compiler/backend/double.h"
#include "core/compiler/digits/certify.h"

#include <math.h>

/* The reference needs a margin over the 53 bits that it judges. */
enum { REFERENCE_BITS = 80, DOUBLE_DIGITS = 16 };

static void run_in_double(double *outputs, const program_t *program, const fmpq *inputs) {
    double *rounded = NEW(double, program->input_count);
    for (size_t i = 0; i < program->input_count; i++)
        rounded[i] = double_from_rational(inputs + i);
    double_run_t run;
    double_run_init(&run, program);
    double_run(&run, outputs, rounded);
    double_run_clear(&run);
    free(rounded);
}

/* -log10 of the relative error, rounded down. */
static int count_digits(arb_srcptr truth, const double *doubles, size_t count) {
    double size = -INFINITY, error = -INFINITY;
    arb_t difference;
    arb_init(difference);
    for (size_t i = 0; i < count; i++) {
        arb_set_d(difference, isfinite(doubles[i]) ? doubles[i] : 0);
        arb_sub(difference, difference, truth + i, REFERENCE_BITS);
        size = fmax(size, ball_log10(truth + i));
        error = fmax(error, isfinite(doubles[i]) ? ball_log10(difference) : INFINITY);
    }
    arb_clear(difference);
    return error == -INFINITY ? DOUBLE_DIGITS : (int)fmin(fmax(size - error, 0), DOUBLE_DIGITS);
}

static char *double_text(double value) {
    return isnan(value) ? text_copy("nan") : text_format("%.17g", value == 0 ? 0 : value);
}

static run_status_t compare_with_double(spot_t *spot, const program_t *program,
                                        const fmpq *inputs) {
    arb_ptr truth = _arb_vec_init(SPOT_MAX_OUTPUTS);
    const run_status_t status = certify_balls(truth, program, inputs, REFERENCE_BITS);
    double doubles[SPOT_MAX_OUTPUTS];
    run_in_double(doubles, program, inputs);
    spot->digits_kept = count_digits(truth, doubles, spot->count);
    for (size_t i = 0; i < spot->count; i++)
        spot->doubles[i] = double_text(doubles[i]);
    _arb_vec_clear(truth, SPOT_MAX_OUTPUTS);
    return status;
}

run_status_t spot_evaluate(spot_t *spot, const program_t *program, const fmpq *inputs,
                           spot_precision_t precision) {
    *spot = (spot_t){.count = program->output_count};
    const run_status_t status =
        precision.digits > 0 ? certify_digits(spot->values, program, inputs, precision.digits)
                             : certify_exact(spot->values, program, inputs);
    return status == RUN_OK && precision.with_double ? compare_with_double(spot, program, inputs)
                                                     : status;
}

void spot_clear(spot_t *spot) {
    for (size_t i = 0; i < spot->count; i++) {
        free(spot->values[i]);
        free(spot->doubles[i]);
    }
}

void spot_print(const spot_t *spot) {
    for (size_t i = 0; i < spot->count; i++)
        printf("%s%s", i ? "," : "", spot->values[i]);
    if (spot->doubles[0])
        printf("  # double precision keeps %d digit%s: ", spot->digits_kept,
               spot->digits_kept == 1 ? "" : "s");
    for (size_t i = 0; i < spot->count && spot->doubles[i]; i++)
        printf("%s%s", i ? "," : "", spot->doubles[i]);
    putchar('\n');
}

static json_t *strings(char *const *texts, size_t count) {
    if (count == 1)
        return json_string(*texts);
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(array, json_string(texts[i]));
    return array;
}

void spot_add_json(json_t *object, const spot_t *spot) {
    json_object_set_new(object, "value", strings(spot->values, spot->count));
    if (!spot->doubles[0])
        return;
    json_object_set_new(object, "double", strings(spot->doubles, spot->count));
    json_object_set_new(object, "double_digits", json_integer(spot->digits_kept));
}
