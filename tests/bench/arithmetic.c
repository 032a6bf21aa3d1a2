#include "core/base/memory.h"
#include "limits/kinematics/sampler.h"
#include "mk/kernels/spike.h"
#include "tests/bench/bench.h"
#include "tests/bench/timing.h"

#include <string.h>

static dataset_t spike_dataset(const approach_t *approach) {
    const size_t inputs = approach->program.input_count;
    double *rows = NEW(double, inputs *TIMING_POINTS);
    sampler_t sampler;
    sampler_init(&sampler, &approach->trajectory, 1, "bench");
    for (size_t k = 0; k < TIMING_POINTS; k++) {
        point_t point;
        if (!sampler_draw(&point, &sampler, (long)k))
            bench_abandon("the spike test", "no point");
        point.inputs[INPUT_LAMBDA] = 1e-6;
        memcpy(rows + k * inputs, point.inputs, inputs * sizeof *rows);
    }
    sampler_clear(&sampler);
    return dataset_of(&baseline_spike, &approach->program, rows);
}

static void speed_up(bench_t *bench, method_t baseline, method_t subject, const char *label,
                     double target) {
    double times[2];
    char name[64];
    timing_compare(times, baseline, subject);
    snprintf(name, sizeof name, "%s, %s", baseline.dataset->baseline->name, label);
    bench_figure(bench, name, times[0] / times[1], "x", target > 0 ? AT_LEAST : NO_TARGET, target,
                 "%.2f ns against %.1f ns", times[1], times[0]);
}

/* As a user does it: the library reads the variable when it makes a formula. */
static ant_formula *library_formula(const dataset_t *dataset, isa_t isa) {
    text_t variables = {0};
    for (size_t i = 0; i < dataset->program->input_count; i++)
        text_append(&variables, "%s ", dataset->program->inputs[i]);
    const char *chosen = isa_name(isa_default());
    setenv("ANTVERIFY_VECTOR", isa_name(isa), 1);
    ant_context *context = ant_context_new();
    ant_formula *formula = ant_formula_new(context, dataset->baseline->name, variables.data);
    if (!formula)
        bench_abandon(dataset->baseline->name, ant_message(context));
    setenv("ANTVERIFY_VECTOR", chosen, 1);
    ant_context_free(context);
    free(variables.data);
    return formula;
}

static void bench_double(bench_t *bench, const dataset_t *dataset) {
    static const double targets[ISA_COUNT] = {[ISA_AVX2] = 3, [ISA_AVX512] = 6};
    for (isa_t isa = ISA_COUNT; isa-- > ISA_PORTABLE;) {
        if (!isa_available(isa))
            continue;
        ant_formula *formula = library_formula(dataset, isa);
        speed_up(bench, (method_t){.kind = METHOD_SCALAR, .dataset = dataset},
                 (method_t){.kind = METHOD_LIBRARY, .dataset = dataset, .formula = formula},
                 isa_name(isa), targets[isa]);
        ant_formula_free(formula);
    }
}

/* The target is for the instruction set that the program picks. */
static void bench_pairs(bench_t *bench, const dataset_t *dataset, bool compiled, double target) {
    for (isa_t isa = ISA_COUNT; isa-- > ISA_PORTABLE;) {
        if (!isa_available(isa))
            continue;
        batch_t *batch = (compiled ? batch_new : batch_new_interpreted)(dataset->program, isa);
        speed_up(bench, (method_t){.kind = METHOD_QUAD, .dataset = dataset},
                 (method_t){.kind = METHOD_PAIRS, .dataset = dataset, .batch = batch},
                 isa_name(isa), isa == isa_default() ? target : 0);
        batch_free(batch);
    }
}

static void bench_spike(bench_t *bench, const dataset_t *spike, const dataset_t *a4,
                        bool compiled) {
    batch_t *batch = (compiled ? batch_new : batch_new_interpreted)(spike->program, isa_default());
    double times[2];
    timing_compare(times, (method_t){.kind = METHOD_SCALAR, .dataset = a4},
                   (method_t){.kind = METHOD_PAIRS, .dataset = spike, .batch = batch});
    bench_figure(bench, batch_is_compiled(batch) ? "compiled" : "interpreted", times[1] / times[0],
                 "x", AT_MOST, 25, "%.0f ns against %.1f ns", times[1], times[0]);
    batch_free(batch);
}

static void bench_mpfr(bench_t *bench, const dataset_t *dataset) {
    double times[2];
    timing_compare(times, (method_t){.kind = METHOD_BARE, .dataset = dataset},
                   (method_t){.kind = METHOD_BIGFLOAT, .dataset = dataset});
    bench_figure(bench, dataset->baseline->name, times[1] / times[0], "x", AT_MOST, 1.15,
                 "%.0f ns against %.0f ns", times[1], times[0]);
}

static void bench_datasets(bench_t *bench, const dataset_t *a4, const dataset_t *antenna,
                           const dataset_t *spike) {
    bench_heading("Double through ant_eval_batch: speed over scalar C at -O2");
    bench_double(bench, a4);
    bench_double(bench, antenna);
    bench_heading("The same, with the scalar C given the optimised formula too");
    dataset_t optimised = *a4;
    optimised.baseline = &baseline_a4_optimised;
    bench_double(bench, &optimised);
    bench_heading("Double-double, built-in formulas: speed over __float128");
    bench_pairs(bench, a4, true, 150);
    bench_pairs(bench, antenna, true, 150);
    bench_heading("Double-double, interpreted as a user's card is: speed over __float128");
    bench_pairs(bench, a4, false, 50);
    bench_pairs(bench, spike, false, 50);
    bench_heading("A spike-test point of u u~ > z g g in double-double: time over a scalar A4");
    bench_spike(bench, spike, a4, true);
    bench_spike(bench, spike, a4, false);
    bench_heading("MPFR at 200 bits: time over the bare calls");
    bench_mpfr(bench, a4);
    bench_mpfr(bench, spike);
    bench_figure(bench, "allocations", (double)timing_allocations(spike), "", AT_MOST, 0,
                 "in one pass over the spike-test points");
}

double bench_scalar_a4(void) {
    problem_t problem;
    formulas_t *formulas = formulas_builtin(&problem);
    if (!formulas)
        bench_abandon("the built-in formulas", problem.message);
    program_t program = {0};
    dataset_t a4 = dataset_of_formula(&program, formulas, &baseline_a4);
    const method_t scalar = {.kind = METHOD_SCALAR, .dataset = &a4};
    double times[2];
    timing_compare(times, scalar, scalar);
    dataset_clear(&a4);
    program_clear(&program);
    formulas_free(formulas);
    return times[0];
}

void bench_arithmetic(bench_t *bench) {
    problem_t problem;
    spike_test_t test;
    formulas_t *formulas = formulas_builtin(&problem);
    if (!formulas || !spike_test_init(&test, formulas, &problem))
        bench_abandon("the built-in formulas", problem.message);
    program_t programs[2] = {{0}};
    dataset_t datasets[] = {dataset_of_formula(programs, formulas, &baseline_a4),
                            dataset_of_formula(programs + 1, formulas, &baseline_antenna),
                            spike_dataset(&test.approach)};
    bench_datasets(bench, datasets, datasets + 1, datasets + 2);
    for (size_t i = 0; i < COUNT_OF(datasets); i++)
        dataset_clear(datasets + i);
    program_clear(programs);
    program_clear(programs + 1);
    spike_test_clear(&test);
    formulas_free(formulas);
}
