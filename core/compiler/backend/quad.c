#include "core/compiler/backend/quad.h"

#include "core/base/memory.h"

#include <math.h>

/* Three doubles hold more than the 113 bits. */
enum { PIECES = 3, BITS = 127 };

quadruple_t quad_from_mpfr(mpfr_srcptr x) {
    MPFR_DECL_INIT(rest, BITS);
    mpfr_set(rest, x, MPFR_RNDN);
    quadruple_t sum = 0;
    for (int i = 0; i < PIECES; i++) {
        const double piece = mpfr_get_d(rest, MPFR_RNDN);
        if (!isfinite(piece))
            return piece;
        sum += piece;
        mpfr_sub_d(rest, rest, piece, MPFR_RNDN);
    }
    return sum;
}

quadruple_t quad_from_rational(const fmpq_t x) {
    MPFR_DECL_INIT(value, BITS);
    fmpq_get_mpfr(value, x, MPFR_RNDN);
    return quad_from_mpfr(value);
}

void quad_to_mpfr(mpfr_ptr result, quadruple_t x) {
    mpfr_set_d(result, (double)x, MPFR_RNDN);
    for (int i = 1; i < PIECES && mpfr_number_p(result); i++) {
        x -= (double)x;
        if (x == 0)
            return;
        mpfr_add_d(result, result, (double)x, MPFR_RNDN);
    }
}

void quad_run_init(quad_run_t *run, const program_t *program, bool precise) {
    *run = (quad_run_t){.program = program, .precise = precise};
    if (precise) {
        bigfloat_run_init(&run->bigfloat, program, BITS);
    } else {
        double_run_init(&run->plain, program);
        run->numbers = NEW(double, program->input_count + program->output_count);
    }
}

void quad_run_clear(quad_run_t *run) {
    if (run->precise)
        bigfloat_run_clear(&run->bigfloat);
    else
        double_run_clear(&run->plain);
    free(run->numbers);
}

void quad_run(quad_run_t *run, quadruple_t *outputs, const quadruple_t *inputs) {
    const size_t input_count = run->program->input_count, count = run->program->output_count;
    if (run->precise) {
        for (size_t i = 0; i < input_count; i++)
            quad_to_mpfr(run->bigfloat.inputs + i, inputs[i]);
        const bool ok = bigfloat_run(&run->bigfloat) == RUN_OK;
        for (size_t i = 0; i < count; i++)
            outputs[i] = ok ? quad_from_mpfr(bigfloat_output(&run->bigfloat, i)) : NAN;
        return;
    }
    for (size_t i = 0; i < input_count; i++)
        run->numbers[i] = (double)inputs[i];
    double_run(&run->plain, run->numbers + input_count, run->numbers);
    for (size_t i = 0; i < count; i++)
        outputs[i] = run->numbers[input_count + i];
}
