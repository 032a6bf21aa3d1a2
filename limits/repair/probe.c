#include "limits/repair/probe.h"

#include "core/base/memory.h"
#include "core/compiler/program/compose.h"
#include "limits/kinematics/observable.h"
#include "limits/kinematics/sampler.h"
#include "limits/repair/edit.h"

#include <math.h>
#include <string.h>

enum {
    SHALLOW = 4,       /* the depth at which the real emission sets a row's scale */
    COMPILE_COST = 6,  /* of an instruction, in runs of it */
    ENERGY_SCALE = 256 /* of the observable */
};

/* A collinear invariant loses lambda^2 to cancellation, and a sum of terms as much again. */
static mpfr_prec_t bits_of(const probe_t *probe) {
    return 4 * probe->depth + 128;
}

/* What is integrable goes like sqrt(lambda) at worst, times a coefficient that may be large. */
static int trusted_bits(const probe_t *probe) {
    return probe->depth / 2 - 14;
}

mpfr_ptr probe_numbers(const probe_t *probe, size_t count) {
    mpfr_ptr numbers = memory_zeroed(count + 1, sizeof(mpfr_t));
    for (size_t i = 0; i < count; i++) {
        mpfr_init2(numbers + i, bits_of(probe));
        mpfr_set_zero(numbers + i, 1);
    }
    return numbers;
}

void probe_numbers_free(mpfr_ptr numbers, size_t count) {
    for (size_t i = 0; i < count; i++)
        mpfr_clear(numbers + i);
    free(numbers);
}

/* Every bit of it is random, so that it is no simple fraction. */
static double symbol_value(const probe_t *probe, const char *name) {
    gsl_rng *rng = random_stream(probe->seed, name, 0);
    const double value = random_between(rng, 1.5, 2.5) + 1e-7 * gsl_rng_uniform(rng);
    gsl_rng_free(rng);
    return value;
}

typedef struct {
    card_context_t context;
    host_t card_host;
} dial_context_t;

static lookup_t dial_name(host_t *host, compiler_t *compiler, value_t *result, const char *name) {
    if (!text_equal(name, PROBE_DIAL))
        return ((dial_context_t *)host)->card_host.name(host, compiler, result, name);
    *result = value_scalar(program_input(compiler->program, name));
    return LOOKUP_FOUND;
}

static node_t weighted(gauge_t *gauge, node_t value, const event_t *event) {
    program_t *program = &gauge->program;
    if (node_is_zero(program, value))
        return value;
    const int jets = channel_jets(gauge->probe->channel);
    return node_mul(program, value, observable_build(program, event, jets, ENERGY_SCALE));
}

static bool compile_lines(gauge_t *gauge, const card_t *card, const expr_t *real,
                          expr_t *const *terms, size_t term_count) {
    const process_t *process = &gauge->probe->channel->process;
    program_t *program = &gauge->program;
    const event_t event = event_of_inputs(program, process);
    problem_t ignored;
    dial_context_t dial;
    card_context_init(&dial.context, program, card, process, &event, &ignored);
    dial.card_host = dial.context.host;
    dial.context.host.name = dial_name;
    node_t sum = node_integer(program, 0);
    bool ok = !real || card_context_compile(&dial.context, &sum, real);
    sum = ok ? weighted(gauge, sum, &event) : sum;
    for (size_t i = 0; ok && i < term_count; i++) {
        term_t term;
        ok = term_compile(&term, &dial.context, terms[i], card->unresolved);
        if (ok)
            sum = node_sub(program, sum, weighted(gauge, term.value, &term.mapped));
        term_clear(&term);
    }
    if (ok)
        program_output(program, sum);
    return ok;
}

bool gauge_init(gauge_t *gauge, probe_t *probe, const card_t *card, const expr_t *real,
                expr_t *const *terms, size_t term_count) {
    *gauge = (gauge_t){.probe = probe};
    const bool ok = compile_lines(gauge, card, real, terms, term_count);
    probe->work += COMPILE_COST * (long)gauge->program.length;
    if (!ok) {
        program_clear(&gauge->program);
        return false;
    }
    program_prune(&gauge->program);
    bigfloat_run_init(&gauge->run, &gauge->program, bits_of(probe));
    for (size_t i = probe->channel->first_symbol; i < gauge->program.input_count; i++) {
        mpfr_set_d(gauge->run.inputs + i, symbol_value(probe, gauge->program.inputs[i]), MPFR_RNDN);
        if (text_equal(gauge->program.inputs[i], PROBE_DIAL))
            gauge->dial = gauge->run.inputs + i;
    }
    return true;
}

bool gauge_init_term(gauge_t *gauge, probe_t *probe, const char *text) {
    expr_t *term = expr_of_text(text);
    const bool ok = term && gauge_init(gauge, probe, probe->channel->card, NULL, &term, 1);
    expr_free(term);
    return ok;
}

void gauge_clear(gauge_t *gauge) {
    bigfloat_run_clear(&gauge->run);
    program_clear(&gauge->program);
}

static void add_reading(mpfr_ptr sum, gauge_t *gauge, mpfr_srcptr momenta) {
    for (size_t i = 0; i < gauge->probe->channel->first_symbol; i++)
        mpfr_set(gauge->run.inputs + i, momenta + i, MPFR_RNDN);
    gauge->probe->work += (long)gauge->program.length;
    if (bigfloat_run(&gauge->run) == RUN_OK)
        mpfr_add(sum, sum, bigfloat_output(&gauge->run, 0), MPFR_RNDN);
    else
        mpfr_set_nan(sum);
}

void gauge_read(mpfr_ptr value, gauge_t *gauge, size_t row) {
    const probe_t *probe = gauge->probe;
    const row_t *at = probe->rows + row;
    mpfr_set_zero(value, 1);
    for (size_t azimuth = 0; azimuth < at->azimuths; azimuth++)
        add_reading(value, gauge, at->momenta + azimuth * probe->channel->first_symbol);
    mpfr_div_2si(value, value, (long)probe->depth * limit_threshold(&at->limit), MPFR_RNDN);
}

static void place(mpfr_ptr momenta, bigfloat_run_t *run, const point_t *point, int depth) {
    for (size_t i = 0; i < run->program->input_count; i++)
        mpfr_set_d(run->inputs + i, point->inputs[i], MPFR_RNDN);
    mpfr_set_si_2exp(run->inputs + INPUT_LAMBDA, 1, -depth, MPFR_RNDN);
    (void)bigfloat_run(run); /* a failure leaves NaNs, which no repair fits */
    for (size_t i = 0; i < run->program->output_count; i++)
        mpfr_set(momenta + i, bigfloat_output(run, i), MPFR_RNDN);
}

static void add_row(gauge_t *real, bigfloat_run_t *run, const trajectory_t *trajectory,
                    size_t limit_index, point_t point) {
    probe_t *probe = real->probe;
    const size_t size = probe->channel->first_symbol, azimuths = (size_t)trajectory->azimuths;
    row_t row = {.limit = trajectory->limit, .limit_index = limit_index, .azimuths = azimuths};
    row.momenta = probe_numbers(probe, azimuths * size);
    mpfr_init2(row.noise, 64);
    mpfr_set_zero(row.noise, 1);
    place(row.momenta, run, &point, SHALLOW);
    add_reading(row.noise, real, row.momenta);
    mpfr_abs(row.noise, row.noise, MPFR_RNDN);
    mpfr_div_2si(row.noise, row.noise, SHALLOW * limit_threshold(&row.limit) + trusted_bits(probe),
                 MPFR_RNDN);
    for (size_t azimuth = 0; azimuth < azimuths; azimuth++) {
        trajectory_turn(&point, trajectory, (int)azimuth);
        place(row.momenta + azimuth * size, run, &point, probe->depth);
    }
    ARRAY_PUSH(probe->rows, probe->count, row);
}

static void add_limit(gauge_t *real, const limit_t *limit, size_t limit_index, int points) {
    const probe_t *probe = real->probe;
    const process_t *process = &probe->channel->process;
    const kinematics_t kinematics = kinematics_default(process);
    trajectory_t trajectory;
    trajectory_init(&trajectory, process, limit, &kinematics);
    bigfloat_run_t run;
    bigfloat_run_init(&run, &trajectory.program, bits_of(probe));
    for (int i = 0; i < points; i++) {
        char *stream = text_format("probe %zu %d", limit_index, i);
        sampler_t sampler;
        sampler_init(&sampler, &trajectory, probe->seed, stream);
        point_t point;
        if (sampler_draw(&point, &sampler, CORNER_CENTRAL))
            add_row(real, &run, &trajectory, limit_index, point);
        sampler_clear(&sampler);
        free(stream);
    }
    bigfloat_run_clear(&run);
    trajectory_clear(&trajectory);
}

void probe_init(probe_t *probe, const channel_t *channel, uint64_t seed, int points, int depth) {
    *probe = (probe_t){.channel = channel, .seed = seed, .depth = depth};
    gauge_t real;
    if (!gauge_init(&real, probe, channel->card, channel->card->real, NULL, 0))
        return;
    size_t count = 0;
    limit_t *limits = limits_of(&count, &channel->process, channel->card->unresolved);
    for (size_t i = 0; i < count; i++)
        add_limit(&real, limits + i, i, points);
    free(limits);
    gauge_clear(&real);
}

void probe_clear(probe_t *probe) {
    for (size_t i = 0; i < probe->count; i++) {
        row_t *row = probe->rows + i;
        probe_numbers_free(row->momenta, row->azimuths * probe->channel->first_symbol);
        mpfr_clear(row->noise);
    }
    free(probe->rows);
}

bool probe_is_zero(const probe_t *probe, size_t row, mpfr_srcptr value) {
    return mpfr_number_p(value) && mpfr_number_p(probe->rows[row].noise) &&
           mpfr_cmpabs(value, probe->rows[row].noise) <= 0;
}

bool probe_cancels(const probe_t *probe, size_t row, mpfr_srcptr a, mpfr_srcptr b) {
    MPFR_DECL_INIT(sum, 64);
    mpfr_add(sum, a, b, MPFR_RNDN);
    if (probe_is_zero(probe, row, sum))
        return true;
    mpfr_mul_2si(sum, sum, trusted_bits(probe), MPFR_RNDN);
    return mpfr_number_p(sum) && mpfr_cmpabs(sum, a) < 0;
}

/* Most ratios are good to lambda, which a long factor needs; some only to its square root. */
bool probe_recognise(multiplier_t *multiplier, const probe_t *probe, mpfr_srcptr ratio) {
    if (!mpfr_number_p(ratio))
        return false;
    const colours_t colours = {symbol_value(probe, "N"), symbol_value(probe, "NF")};
    const int accuracies[] = {trusted_bits(probe), 2 * trusted_bits(probe) - 8};
    multiplier_t trial;
    multiplier_init(&trial);
    arb_t ball;
    arb_init(ball);
    arf_set_mpfr(arb_midref(ball), ratio);
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(accuracies); i++) {
        mag_set_ui_2exp_si(arb_radref(ball), 1, -accuracies[i]);
        if (!multiplier_recognise(&trial, ball, colours) ||
            (found && multiplier_size(&trial) > probe->depth * 0.6))
            continue;
        found = true;
        fmpq_set(multiplier->rational, trial.rational);
        memcpy(multiplier->powers, trial.powers, sizeof trial.powers);
    }
    arb_clear(ball);
    multiplier_clear(&trial);
    return found;
}

long probe_suspect_limit(const channel_t *channel, uint64_t seed) {
    enum { QUICK_DEPTH = 128 };
    const card_t *card = channel->card;
    probe_t probe;
    probe_init(&probe, channel, seed, 1, QUICK_DEPTH);
    long suspect = -1;
    gauge_t gauge;
    if (gauge_init(&gauge, &probe, card, card->real, card->terms, card->term_count)) {
        mpfr_ptr leftover = probe_numbers(&probe, 1);
        for (size_t row = 0; suspect < 0 && row < probe.count; row++) {
            gauge_read(leftover, &gauge, row);
            if (!probe_is_zero(&probe, row, leftover))
                suspect = (long)probe.rows[row].limit_index;
        }
        probe_numbers_free(leftover, 1);
        gauge_clear(&gauge);
    }
    probe_clear(&probe);
    return suspect;
}
