#include "core/base/memory.h"
#include "core/compiler/program/compose.h"
#include "limits/kinematics/sampler.h"
#include "mk/kernels/spike.h"
#include "tests/bench/bench.h"
#include "tests/bench/race.h"

#include <string.h>

static course_t formula_course(program_t *program, const formulas_t *formulas,
                               const baseline_t *baseline) {
    problem_t problem;
    if (!compile_formula(program, formulas, baseline->name, &problem))
        bench_abandon(baseline->name, problem.message);
    program_prune(program);
    double *rows = NEW(double, program->input_count *RACE_POINTS);
    gsl_rng *rng = random_stream(1, baseline->name, 0);
    for (size_t i = 0; i < program->input_count * RACE_POINTS; i++)
        rows[i] = random_between(rng, 0.1, 0.9);
    gsl_rng_free(rng);
    return course_of(baseline, program, rows);
}

static course_t spike_course(const approach_t *approach) {
    const size_t inputs = approach->program.input_count;
    double *rows = NEW(double, inputs *RACE_POINTS);
    sampler_t sampler;
    sampler_init(&sampler, &approach->trajectory, 1, "bench");
    for (size_t k = 0; k < RACE_POINTS; k++) {
        point_t point;
        if (!sampler_draw(&point, &sampler, (long)k))
            bench_abandon("the spike test", "no point");
        point.inputs[INPUT_LAMBDA] = 1e-6;
        memcpy(rows + k * inputs, point.inputs, inputs * sizeof *rows);
    }
    sampler_clear(&sampler);
    return course_of(&baseline_spike, &approach->program, rows);
}

static void speed_up(bench_t *bench, runner_t baseline, runner_t subject, const char *label,
                     double target) {
    double times[2];
    char name[64];
    race(times, baseline, subject);
    snprintf(name, sizeof name, "%s, %s", baseline.course->baseline->name, label);
    bench_figure(bench, name, times[0] / times[1], "x", target > 0 ? AT_LEAST : NO_TARGET, target,
                 "%.2f ns against %.1f ns", times[1], times[0]);
}

/* As a user does it: the library reads the variable when it makes a formula. */
static ant_formula *library_formula(const course_t *course, isa_t path) {
    text_t variables = {0};
    for (size_t i = 0; i < course->program->input_count; i++)
        text_append(&variables, "%s ", course->program->inputs[i]);
    const char *chosen = isa_name(isa_default());
    setenv("ANTVERIFY_VECTOR", isa_name(path), 1);
    ant_context *context = ant_context_new();
    ant_formula *formula = ant_formula_new(context, course->baseline->name, variables.data);
    if (!formula)
        bench_abandon(course->baseline->name, ant_message(context));
    setenv("ANTVERIFY_VECTOR", chosen, 1);
    ant_context_free(context);
    free(variables.data);
    return formula;
}

static void bench_double(bench_t *bench, const course_t *course) {
    static const double targets[ISA_COUNT] = {[ISA_AVX2] = 3, [ISA_AVX512] = 6};
    for (isa_t path = ISA_COUNT; path-- > ISA_PORTABLE;) {
        if (!isa_available(path))
            continue;
        ant_formula *formula = library_formula(course, path);
        speed_up(bench, (runner_t){.kind = RUNNER_SCALAR, .course = course},
                 (runner_t){.kind = RUNNER_LIBRARY, .course = course, .formula = formula},
                 isa_name(path), targets[path]);
        ant_formula_free(formula);
    }
}

/* The target is for the path that the program picks. */
static void bench_pairs(bench_t *bench, const course_t *course, bool compiled, double target) {
    for (isa_t path = ISA_COUNT; path-- > ISA_PORTABLE;) {
        if (!isa_available(path))
            continue;
        batch_t *batch = (compiled ? batch_new : batch_new_interpreted)(course->program, path);
        speed_up(bench, (runner_t){.kind = RUNNER_QUAD, .course = course},
                 (runner_t){.kind = RUNNER_PAIRS, .course = course, .batch = batch}, isa_name(path),
                 path == isa_default() ? target : 0);
        batch_free(batch);
    }
}

static void bench_spike(bench_t *bench, const course_t *spike, const course_t *a4, bool compiled) {
    batch_t *batch = (compiled ? batch_new : batch_new_interpreted)(spike->program, isa_default());
    double times[2];
    race(times, (runner_t){.kind = RUNNER_SCALAR, .course = a4},
         (runner_t){.kind = RUNNER_PAIRS, .course = spike, .batch = batch});
    bench_figure(bench, batch_is_compiled(batch) ? "compiled" : "interpreted", times[1] / times[0],
                 "x", AT_MOST, 25, "%.0f ns against %.1f ns", times[1], times[0]);
    batch_free(batch);
}

static void bench_mpfr(bench_t *bench, const course_t *course) {
    double times[2];
    race(times, (runner_t){.kind = RUNNER_BARE, .course = course},
         (runner_t){.kind = RUNNER_BIGFLOAT, .course = course});
    bench_figure(bench, course->baseline->name, times[1] / times[0], "x", AT_MOST, 1.15,
                 "%.0f ns against %.0f ns", times[1], times[0]);
}

static void bench_courses(bench_t *bench, const course_t *a4, const course_t *antenna,
                          const course_t *spike) {
    bench_heading("Double through ant_eval_batch: speed over scalar C at -O2");
    bench_double(bench, a4);
    bench_double(bench, antenna);
    bench_heading("The same, with the scalar C given the optimised formula too");
    course_t optimised = *a4;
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
    bench_figure(bench, "allocations", (double)race_allocations(spike), "", AT_MOST, 0,
                 "in a lap of spike-test points");
}

void bench_arithmetic(bench_t *bench) {
    problem_t problem;
    spike_test_t test;
    formulas_t *formulas = formulas_builtin(&problem);
    if (!formulas || !spike_test_init(&test, formulas, &problem))
        bench_abandon("the built-in formulas", problem.message);
    program_t programs[2] = {{0}};
    course_t courses[] = {formula_course(programs, formulas, &baseline_a4),
                          formula_course(programs + 1, formulas, &baseline_antenna),
                          spike_course(&test.approach)};
    bench_courses(bench, courses, courses + 1, courses + 2);
    for (size_t i = 0; i < COUNT_OF(courses); i++)
        course_clear(courses + i);
    program_clear(programs);
    program_clear(programs + 1);
    spike_test_clear(&test);
    formulas_free(formulas);
}
