#include "verify/checks/poles/catani.h"

#include "core/base/memory.h"
#include "core/compiler/backend/double.h"
#include "core/physics/tree/tree.h"

#include <math.h>

/* The partons of a Born process at one point. */
typedef struct {
    compiler_t *compiler;
    const process_t *process;
    const fourvec_t *momenta;
    particle_set_t partons, quarks;
    compiler_t *trees; /* NULL where the correlations are built in */
    const couplings_t *couplings;
    node_t tree;
} colour_state_t;

static particle_set_t quarks_of(const process_t *process) {
    particle_set_t quarks = 0;
    for (int i = 0; i < process->count; i++)
        quarks |= particle_is_quark(process->particles[i]) ? 1U << i : 0;
    return quarks;
}

bool catani_covers(const process_t *born, problem_t *problem) {
    const int partons = set_size(process_partons(born));
    if (partons == 2 || partons == 3 ||
        (partons == 4 && born->count == 4 && set_size(quarks_of(born)) <= 2))
        return true;
    problem_set(problem,
                "the colour correlations of %s are not built in; they are for two or three "
                "partons, and for four partons alone with at most two quarks",
                process_text(born).text);
    return false;
}

static node_t casimir(const colour_state_t *state, int i) {
    const char *name = set_has(state->quarks, i) ? "catani.casimir.q" : "catani.casimir.g";
    return compile_scalar(state->compiler, name, NULL, 0);
}

/* With every momentum outgoing. */
static value_t invariant(const colour_state_t *state, int i, int j) {
    program_t *program = state->compiler->program;
    const node_t s = fourvec_invariant(program, state->momenta[i], state->momenta[j]);
    const bool crossed = (i < state->process->incoming) != (j < state->process->incoming);
    return value_scalar(crossed ? node_neg(program, s) : s);
}

/* Ti + Tj = -Tk, so 2 Ti.Tj = Ck - Ci - Cj; Ck is zero if there is no third parton. */
static node_t by_conservation(const colour_state_t *state, int i, int j) {
    program_t *program = state->compiler->program;
    const particle_set_t rest = state->partons & ~(1U << i | 1U << j);
    const node_t third = rest ? casimir(state, set_first(rest)) : node_integer(program, 0);
    const node_t pair = node_add(program, casimir(state, i), casimir(state, j));
    return node_div(program, node_sub(program, third, pair), node_integer(program, 2));
}

static node_t of_four_gluons(const colour_state_t *state, int i, int j) {
    const particle_set_t rest = state->partons & ~(1U << i | 1U << j);
    const value_t s[] = {invariant(state, i, j), invariant(state, i, set_first(rest)),
                         invariant(state, i, set_first(rest & (rest - 1)))};
    return compile_scalar(state->compiler, "catani.gggg", s, COUNT_OF(s));
}

/* Charge conjugation lets either end of the quark line be parton 1. */
static node_t of_quark_line(const colour_state_t *state, int i, int j) {
    static const char *const names[] = {"catani.qggq.gg", "catani.qggq.qg", "catani.qggq.qqb"};
    const particle_set_t pair = 1U << i | 1U << j, gluons = state->partons & ~state->quarks;
    const int quark = set_first(pair & state->quarks ? pair & state->quarks : state->quarks);
    const int gluon = set_first(pair & gluons ? pair & gluons : gluons);
    const value_t s[] = {invariant(state, quark, gluon),
                         invariant(state, quark, set_first(gluons & ~(1U << gluon)))};
    return compile_scalar(state->compiler, names[set_size(pair & state->quarks)], s, COUNT_OF(s));
}

static node_t correlation(const colour_state_t *state, int i, int j) {
    if (state->trees)
        return node_div(state->trees->program,
                        tree_summed(state->trees, state->process, state->momenta, state->couplings,
                                    &(correlation_t){.colour = 1U << i | 1U << j}),
                        state->tree);
    if (set_size(state->partons) < 4)
        return by_conservation(state, i, j);
    return state->quarks ? of_quark_line(state, i, j) : of_four_gluons(state, i, j);
}

static bool compile_poles(catani_t *poles, colour_state_t state) {
    compiler_t *compiler = state.compiler;
    const process_t *born = state.process;
    program_t *program = compiler->program;
    state.partons = process_partons(born);
    state.quarks = quarks_of(born);
    const node_t zero = node_integer(program, 0), minus_two = node_integer(program, -2);
    poles->pole2 = poles->pole1 = zero;
    for (int i = 0; i < born->count; i++) {
        for (int j = 0; j < born->count; j++) {
            const bool pair = i < j && set_has(state.partons, i) && set_has(state.partons, j);
            poles->logs[i][j] =
                pair ? node_mul(program, minus_two, correlation(&state, i, j)) : zero;
        }
        if (!set_has(state.partons, i))
            continue;
        const char *gamma = set_has(state.quarks, i) ? "catani.gamma.q" : "catani.gamma.g";
        poles->pole2 = node_sub(program, poles->pole2, casimir(&state, i));
        poles->pole1 = node_sub(program, poles->pole1, compile_scalar(compiler, gamma, NULL, 0));
    }
    return !compiler->failed;
}

bool catani_compile(catani_t *poles, compiler_t *compiler, const process_t *born,
                    const fourvec_t *momenta) {
    return catani_covers(born, compiler->problem) &&
           compile_poles(poles, (colour_state_t){compiler, born, .momenta = momenta});
}

bool catani_compile_with_trees(catani_t *poles, compiler_t *compiler, const process_t *born,
                               const fourvec_t *momenta, const formulas_t *trees,
                               const couplings_t *couplings) {
    problem_t ignored;
    if (catani_covers(born, &ignored))
        return catani_compile(poles, compiler, born, momenta);
    compiler_t of_trees = {
        .program = compiler->program, .formulas = trees, .problem = compiler->problem};
    const node_t tree = tree_summed(&of_trees, born, momenta, couplings, NULL);
    return compile_poles(poles, (colour_state_t){compiler, born, momenta, .trees = &of_trees,
                                                 couplings, tree}) &&
           !of_trees.failed;
}

/* Outputs: pole2, pole1, then for each pair the coefficient of its logarithm and its invariant. */
static bool build(program_t *program, const formulas_t *formulas, const process_t *born,
                  problem_t *problem) {
    compiler_t compiler = compiler_with_inputs(program, formulas, problem);
    program_input(program, "N");
    program_input(program, "NF");
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    fourvec_inputs(program, momenta, 'p', born->count);
    const size_t inputs = program->input_count;
    catani_t poles;
    if (!catani_compile(&poles, &compiler, born, momenta))
        return false;
    program_output(program, poles.pole2);
    program_output(program, poles.pole1);
    for (int j = 0; j < born->count; j++) {
        for (int i = 0; i < j; i++) {
            if (node_is_zero(program, poles.logs[i][j]))
                continue;
            program_output(program, poles.logs[i][j]);
            program_output(program, fourvec_invariant(program, momenta[i], momenta[j]));
        }
    }
    return program->input_count == inputs ||
           FAIL(problem, "the formulas catani.* may use N and NF, but not '%.80s'",
                program->inputs[inputs]);
}

static virtual_poles_t evaluate(const program_t *program, const double *momenta,
                                virtual_setup_t setup) {
    double inputs[2 + 4 * PROCESS_MAX_PARTICLES] = {3, setup.nf};
    for (size_t i = 2; i < program->input_count; i++)
        inputs[i] = momenta[i - 2];
    double *values = NEW(double, program->output_count);
    double_run_t run;
    double_run_init(&run, program);
    double_run(&run, values, inputs);
    double_run_clear(&run);
    for (size_t i = 2; i < program->output_count; i += 2)
        values[1] += values[i] * log(fabs(values[i + 1]) / (setup.mu * setup.mu));
    const double unit = setup.alpha_s / (2 * M_PI);
    const virtual_poles_t ratio = {unit * values[0], unit * values[1]};
    free(values);
    return ratio;
}

bool catani_poles(virtual_poles_t *ratio, const formulas_t *formulas, const process_t *born,
                  const double *momenta, virtual_setup_t setup, problem_t *problem) {
    program_t program = {0};
    const bool ok = build(&program, formulas, born, problem);
    if (ok)
        *ratio = evaluate(&program, momenta, setup);
    program_clear(&program);
    if (!ok)
        return false;
    return (isfinite(ratio->pole2) && isfinite(ratio->pole1)) ||
           FAIL(problem, "the virtual poles are not finite here; the scale and every invariant of "
                         "two partons must be finite and not zero");
}
