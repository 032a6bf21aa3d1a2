/* A map gives physical momenta, all over the phase space. */
#include "verify/checks/maps/map_checks.h"

#include "core/base/memory.h"
#include "core/compiler/program/compose.h"
#include "verify/checks/spread.h"
#include "verify/report/suite.h"

#include <math.h>

/* Points for each trajectory of the settings. Few do for the maps that ship, which every seed tries
 * anew. */
enum { POINTS_BUILT_IN = 2, POINTS_OWN = 64 };

/* A residual counts as zero if its ball holds zero and is below 2^-ZERO_BITS of the hard scale. */
enum { ZERO_BITS = 100 };

/* The outputs: the total momentum, then two for each mapped leg, then the radiators' invariants. */
enum { OUTPUT_LEGS = 4, OUTPUT_MASS = 0, OUTPUT_ENERGY = 1, OUTPUTS_PER_LEG = 2 };

typedef struct {
    const map_case_t *map;
    program_t program;
    event_t before, after;
    ball_run_t run;
} map_scan_t;

static size_t leg_output(int leg, int which) {
    return (size_t)OUTPUT_LEGS + (size_t)(leg * OUTPUTS_PER_LEG + which);
}

/* A space-like boson may have any energy; no map changes it. */
static void add_outputs(map_scan_t *scan) {
    program_t *program = &scan->program;
    const event_t *after = &scan->after;
    fourvec_t total = fourvec_zero(program);
    for (int leg = 0; leg < after->count; leg++)
        total = fourvec_add(program, total, event_outgoing(program, after, leg));
    fourvec_output(program, total);
    for (int leg = 0; leg < after->count; leg++) {
        const fourvec_t p = after->legs[leg].momentum;
        node_t excess = fourvec_dot(program, p, p);
        for (int old = 0; old < scan->before.count; old++) {
            const leg_t *was = scan->before.legs + old;
            if (was->origin & after->legs[leg].origin && process_mass(&scan->map->process, old) > 0)
                excess =
                    node_sub(program, excess, fourvec_dot(program, was->momentum, was->momentum));
        }
        program_output(program, excess);
        program_output(program, leg == process_exchanged_boson(&scan->map->process)
                                    ? node_integer(program, 1)
                                    : p.c[0]);
    }
    const leg_list_t *radiators = &scan->map->radiators;
    for (int j = 1; j < radiators->count; j++)
        for (int i = 0; i < j; i++)
            program_output(
                program, fourvec_invariant(program, scan->before.legs[radiators->legs[i]].momentum,
                                           scan->before.legs[radiators->legs[j]].momentum));
}

static bool build(map_scan_t *scan, const emission_t *emission, const check_t *check,
                  problem_t *problem) {
    const map_case_t *map = scan->map;
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    spread_momenta(&scan->program, momenta, &map->process);
    scan->before = emission ? emission->before : event_of(&map->process, momenta);
    for (int leg = 0; leg < map->process.count; leg++)
        scan->before.legs[leg].momentum = momenta[leg];
    card_context_t context = {.compiler = {.program = &scan->program,
                                           .formulas = check->suite->formulas,
                                           .problem = problem},
                              .event = scan->before};
    if (emission) {
        card_context_init(&context, &scan->program, check->channel->card, &check->channel->process,
                          &scan->before, problem);
        context.colours = channel_colours(check->channel);
    }
    int parents[2];
    event_map(&context.compiler, &context.event, parents,
              emission ? emission_map_name(emission) : event_default_map(&map->radiators),
              &map->radiators);
    scan->after = context.event;
    add_outputs(scan);
    program_prune(&scan->program);
    return !context.compiler.failed;
}

static verdict_t vanishes(const map_scan_t *scan, size_t output) {
    const arb_srcptr value = ball_output(&scan->run, output);
    if (!arb_contains_zero(value))
        return VERDICT_FAIL;
    return mag_cmp_2exp_si(arb_radref(value), -ZERO_BITS) < 0 ? VERDICT_PASS : VERDICT_INCONCLUSIVE;
}

static verdict_t refuse_leg(text_t *cause, const map_scan_t *scan, int leg, const char *fault) {
    event_append_label(cause, &scan->after, leg);
    text_append(cause, " %s", fault);
    return VERDICT_FAIL;
}

/* A failure is put in words. */
static verdict_t judge_point(text_t *cause, map_scan_t *scan, slong bits) {
    const run_status_t status = ball_run(&scan->run, bits);
    if (status == RUN_UNDECIDED || status == RUN_TOO_LARGE)
        return VERDICT_INCONCLUSIVE;
    if (status != RUN_OK) {
        text_append(cause, "the map is not real everywhere: %s", run_status_message(status));
        return VERDICT_FAIL;
    }
    verdict_t verdict = VERDICT_PASS;
    for (int leg = 0; leg < scan->after.count; leg++) {
        verdict = verdict_both(verdict, vanishes(scan, leg_output(leg, OUTPUT_MASS)));
        if (verdict == VERDICT_FAIL)
            return refuse_leg(cause, scan, leg, "is off its mass shell");
    }
    for (size_t mu = 0; mu < 4; mu++)
        verdict = verdict_both(verdict, vanishes(scan, mu));
    if (verdict == VERDICT_FAIL) {
        text_append(cause, "the total momentum is not conserved");
        return verdict;
    }
    for (int leg = 0; leg < scan->after.count; leg++)
        if (arb_is_nonpositive(ball_output(&scan->run, leg_output(leg, OUTPUT_ENERGY))))
            return refuse_leg(cause, scan, leg, "has no positive energy");
    return verdict;
}

/* From the invariants alone, which have a value even where the map has none. */
static void note_point(outcome_t *outcome, const map_scan_t *scan) {
    const leg_list_t *radiators = &scan->map->radiators;
    const program_t *whole = &scan->program;
    const size_t first = leg_output(scan->after.count, 0);
    program_t program = {0};
    for (size_t i = 0; i < whole->input_count; i++)
        (void)program_input(&program, whole->inputs[i]);
    for (size_t i = first; i < whole->output_count; i++) {
        node_t invariant = NO_NODE;
        program_import(&program, &invariant, whole, whole->outputs + i, 1, NULL);
        program_output(&program, invariant);
    }
    ball_run_t run;
    ball_run_init(&run, &program);
    _arb_vec_set(run.inputs, scan->run.inputs, (slong)whole->input_count);
    (void)ball_run(&run, SPREAD_BITS);
    text_t text = {0};
    size_t output = 0;
    for (int j = 1; j < radiators->count; j++) {
        for (int i = 0; i < j; i++) {
            text_append(&text, output ? ", |s(" : "|s(");
            event_append_label(&text, &scan->before, radiators->legs[i]);
            text_append(&text, ",");
            event_append_label(&text, &scan->before, radiators->legs[j]);
            text_append(&text, ")| = %.6g", pow(10, ball_log10(ball_output(&run, output++))));
        }
    }
    outcome_note(outcome, "for example at %s", text.data);
    free(text.data);
    ball_run_clear(&run);
    program_clear(&program);
}

static void scan_points(outcome_t *outcome, map_scan_t *scan, gsl_rng *rng, long points) {
    verdict_t verdict = VERDICT_PASS;
    text_t cause = {0};
    for (long i = 0; i < points && verdict != VERDICT_FAIL; i++) {
        spread_draw(&scan->run, &scan->map->process, rng, spread_decades(i));
        verdict_t here = judge_point(&cause, scan, SPREAD_BITS);
        if (here == VERDICT_INCONCLUSIVE)
            here = judge_point(&cause, scan, 8 * (slong)SPREAD_BITS);
        verdict = verdict_both(verdict, here);
    }
    if (verdict == VERDICT_PASS)
        outcome_set(outcome, verdict, EVIDENCE_CERTIFIED,
                    "real, on shell and conserved at %ld points", points);
    else
        outcome_set(outcome, verdict, EVIDENCE_CERTIFIED, "%s",
                    cause.data ? cause.data : "the map loses too many digits");
    if (verdict == VERDICT_FAIL)
        note_point(outcome, scan);
    free(cause.data);
}

void map_check_kinematics(outcome_t *outcome, const map_case_t *map, const emission_t *emission,
                          const check_t *check, const settings_t *settings) {
    map_scan_t scan = {.map = map};
    problem_t problem;
    if (build(&scan, emission, check, &problem)) {
        const formulas_t *formulas = check->suite->formulas;
        const bool own = emission || (formulas->parent && formulas->count > 0);
        gsl_rng *rng = random_stream(settings->seed, check->id, 0);
        ball_run_init(&scan.run, &scan.program);
        for (size_t i = 0; i < scan.program.input_count; i++)
            arb_one(scan.run.inputs + i); /* for any symbols */
        scan_points(outcome, &scan, rng,
                    spread_points(own ? POINTS_OWN : POINTS_BUILT_IN, settings));
        ball_run_clear(&scan.run);
        gsl_rng_free(rng);
    } else {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_CERTIFIED, "%s", problem.message);
    }
    program_clear(&scan.program);
}
