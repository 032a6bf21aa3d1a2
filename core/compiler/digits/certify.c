#include "core/compiler/digits/certify.h"

#include "core/base/decimal.h"
#include "core/base/text.h"
#include "core/compiler/backend/ball.h"
#include "core/compiler/backend/rational.h"
#include "core/compiler/backend/sharp.h"

#include <math.h>
#include <string.h>

enum {
    GUARD_BITS = 64,        /* a choice: one more limb covers the round-off of an ordinary point */
    TIE_BITS = 256,         /* how near a tie counts as one: see certify.h */
    MAX_BITS = 1 << 22,     /* bounds the time */
    MAX_EXPONENT = 1 << 29, /* well inside MPFR's range */
};
#define MAX_MEMORY_BITS 0x1p33 /* 1 GiB, for all values together */

/* What a caller wants of each output. `take` keeps one, or says why it cannot yet. */
typedef struct goal {
    run_status_t (*take)(struct goal *goal, size_t index, arb_srcptr ball, const fmpq *exact);
    slong bits; /* the accuracy that it needs */
    long digits;
    char **texts;
    arb_ptr balls;
} goal_t;

static slong largest_height(slong height, const fmpq *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        height = FLINT_MAX(height, (slong)fmpq_height_bits(values + i));
    return height;
}

/* Cancellations go with the size of the numbers given, so the limit does too. Its terms are
 * a choice: a larger limit settles deeper cancellations, but gives up later on a true zero. */
static slong precision_limit(const program_t *program, const fmpq *inputs, slong bits) {
    const slong height = largest_height(largest_height(0, inputs, program->input_count),
                                        program->constants, program->constant_count);
    return FLINT_MIN(2 * bits + (1 << 16) + 64 * height, MAX_BITS);
}

static bool fits_memory(const program_t *program, slong bits) {
    return (double)program->length * (double)bits <= MAX_MEMORY_BITS;
}

/* Of a run in balls. Measured: a logarithm takes about two gcds, and a quotient a tenth of one. */
static double run_cost(const program_t *program, slong bits) {
    static const double weights[OP_DIV + 1] = {[OP_LOG] = 2, [OP_EXP] = 2, [OP_DILOG] = 40};
    double weight = 0;
    for (size_t i = 0; i < program->length; i++)
        weight += weights[program->code[i].op] > 0 ? weights[program->code[i].op] : 0.1;
    return weight * rational_cost((size_t)bits);
}

/* Nearly every point is settled by one run in plain balls. */
static run_status_t try_balls(goal_t *goal, const program_t *program, const fmpq *inputs,
                              slong bits) {
    ball_run_t run;
    ball_run_init(&run, program);
    for (size_t i = 0; i < program->input_count; i++)
        arb_set_fmpq(run.inputs + i, inputs + i, bits);
    run_status_t status = ball_run(&run, bits);
    for (size_t i = 0; i < program->output_count && status == RUN_OK; i++)
        status = goal->take(goal, i, ball_output(&run, i), NULL);
    ball_run_clear(&run);
    return status;
}

static run_status_t refine(goal_t *goal, sharp_t *sharp, const program_t *program,
                           const fmpq *inputs) {
    const slong limit = precision_limit(program, inputs, goal->bits);
    /* However many digits are asked for, the precision may grow to twice theirs. */
    const double max_cost =
        fmax(0.5 * RATIONAL_MAX_COST, run_cost(program, 2 * (goal->bits + TIE_BITS + GUARD_BITS)));
    run_status_t status = RUN_UNDECIDED;
    for (slong extra = TIE_BITS + GUARD_BITS; status == RUN_UNDECIDED; extra *= 2) {
        const slong bits = goal->bits + extra;
        if (bits > limit || !fits_memory(program, bits) || run_cost(program, bits) > max_cost)
            break;
        status = sharp_run(sharp, bits);
        for (size_t i = 0; i < program->output_count && status == RUN_OK; i++)
            status = goal->take(goal, i, sharp_ball(sharp, i), sharp_rational(sharp, i));
    }
    return status == RUN_IRRATIONAL && sharp_overflowed(sharp) ? RUN_TOO_LARGE : status;
}

static run_status_t pursue(goal_t *goal, const program_t *program, const fmpq *inputs,
                           bool balls_suffice) {
    if (!fits_memory(program, goal->bits + GUARD_BITS))
        return RUN_TOO_LARGE;
    const run_status_t quick =
        balls_suffice ? try_balls(goal, program, inputs, goal->bits + GUARD_BITS) : RUN_UNDECIDED;
    if (quick != RUN_UNDECIDED)
        return quick;
    sharp_t *sharp = sharp_new(program, inputs);
    const run_status_t status = refine(goal, sharp, program, inputs);
    sharp_free(sharp);
    return status;
}

static run_status_t pursue_texts(goal_t *goal, char **texts, const program_t *program,
                                 const fmpq *inputs) {
    goal->texts = texts;
    for (size_t i = 0; i < program->output_count; i++)
        texts[i] = NULL;
    const run_status_t status = pursue(goal, program, inputs, goal->digits > 0);
    for (size_t i = 0; i < program->output_count && status != RUN_OK; i++) {
        free(texts[i]);
        texts[i] = NULL;
    }
    return status;
}

static run_status_t keep_text(goal_t *goal, size_t index, char *text) {
    free(goal->texts[index]);
    goal->texts[index] = text;
    return text ? RUN_OK : RUN_UNDECIDED;
}

static bool ends_in_even_digit(const char *text) {
    return (text[strcspn(text, "e") - 1] - '0') % 2 == 0;
}

/* Rounding is monotonic: if both ends of the ball round alike, all of it does. */
static char *round_ball(arb_srcptr ball, const goal_t *goal) {
    const slong accuracy = arb_rel_accuracy_bits(ball);
    if (accuracy < goal->bits)
        return NULL;
    mpfr_t low, high;
    mpfr_inits2(FLINT_MAX(arb_bits(ball), goal->bits) + TIE_BITS + GUARD_BITS, low, high,
                (mpfr_ptr)0);
    arb_get_interval_mpfr(low, high, ball);
    char *below = decimal_format_float(low, goal->digits);
    char *above = decimal_format_float(high, goal->digits);
    mpfr_clears(low, high, (mpfr_ptr)0);
    const bool decided = text_equal(below, above) || accuracy > goal->bits + TIE_BITS;
    char *text = decided ? text_copy(ends_in_even_digit(below) ? below : above) : NULL;
    free(below);
    free(above);
    return text;
}

static bool is_out_of_range(arb_srcptr ball) {
    return !arb_contains_zero(ball) && fabs(ball_log10(ball)) > MAX_EXPONENT * log10(2.0);
}

static run_status_t take_digits(goal_t *goal, size_t index, arb_srcptr ball, const fmpq *exact) {
    if (exact)
        return keep_text(goal, index, decimal_format(exact, goal->digits));
    if (arb_is_zero(ball))
        return keep_text(goal, index, text_copy("0"));
    return is_out_of_range(ball) ? RUN_TOO_LARGE : keep_text(goal, index, round_ball(ball, goal));
}

run_status_t certify_digits(char **texts, const program_t *program, const fmpq *inputs,
                            long digits) {
    const slong bits = (slong)((double)digits * log2(10.0)) + 4; /* one digit to spare */
    return pursue_texts(&(goal_t){.take = take_digits, .bits = bits, .digits = digits}, texts,
                        program, inputs);
}

static run_status_t take_exact(goal_t *goal, size_t index, arb_srcptr ball, const fmpq *exact) {
    if (!exact)
        return arb_contains_zero(ball) ? RUN_UNDECIDED : RUN_IRRATIONAL;
    char *text = fmpq_get_str(NULL, 10, exact);
    keep_text(goal, index, text_copy(text));
    flint_free(text);
    return RUN_OK;
}

run_status_t certify_exact(char **texts, const program_t *program, const fmpq *inputs) {
    return pursue_texts(&(goal_t){.take = take_exact}, texts, program, inputs);
}

static run_status_t take_ball(goal_t *goal, size_t index, arb_srcptr ball, const fmpq *exact) {
    (void)exact;
    if (is_out_of_range(ball))
        return RUN_TOO_LARGE;
    arb_set(goal->balls + index, ball);
    return arb_is_zero(ball) || arb_rel_accuracy_bits(ball) >= goal->bits ? RUN_OK : RUN_UNDECIDED;
}

run_status_t certify_balls(arb_ptr balls, const program_t *program, const fmpq *inputs,
                           slong bits) {
    return pursue(&(goal_t){.take = take_ball, .bits = bits, .balls = balls}, program, inputs,
                  true);
}

const char *certify_message(run_status_t status) {
    return status == RUN_UNDECIDED
               ? "no digit can be guaranteed: the value or a denominator is zero to thousands of "
                 "digits, but cannot be proved to be zero; simplify the formula or move the point"
               : run_status_message(status);
}
