#include "verify/checks/maps/map_checks.h"

#include "core/compiler/backend/series.h"
#include "core/compiler/program/compose.h"
#include "limits/exact/approach.h"
#include "limits/kinematics/sampler.h"
#include "verify/report/suite.h"

/* The program's outputs are residuals that must vanish; each has a line of `names`. */
typedef struct {
    approach_t approach;
    event_t before, after;
    char names[4 * PROCESS_MAX_PARTICLES][48];
} study_t;

static void add_residual(study_t *study, node_t residual, int leg) {
    text_t label = {0};
    event_append_label(&label, &study->after, leg);
    snprintf(study->names[program_output(&study->approach.program, residual)], sizeof *study->names,
             "the limit of %s", label.data);
    free(label.data);
}

/* The particle that a mapped leg stands for: the hard radiator or spectator in its label. */
static int ancestor(const study_t *study, const map_case_t *map, int leg) {
    particle_set_t origin = study->after.legs[leg].origin;
    const int hard = map->radiators.incoming == 2 ? 1 : map->radiators.count - 1;
    for (int i = 1; i < map->radiators.count; i++)
        if (i != hard)
            origin &= ~(1U << map->radiators.legs[i]);
    return set_first(origin);
}

static void add_limit_residuals(study_t *study, const map_case_t *map) {
    program_t *program = &study->approach.program;
    for (int leg = 0; leg < study->after.count; leg++) {
        particle_set_t merged = 1U << ancestor(study, map, leg);
        for (int c = 0; c < MAX_CLUSTERS; c++)
            merged |= merged & map->limit.clusters[c] ? map->limit.clusters[c] : 0;
        fourvec_t residual = event_outgoing(program, &study->after, leg);
        for (int i = 0; i < study->before.count; i++)
            if (set_has(merged, i))
                residual =
                    fourvec_sub(program, residual, event_outgoing(program, &study->before, i));
        for (int mu = 0; mu < 4; mu++)
            add_residual(study, residual.c[mu], leg);
    }
}

static void check_point(outcome_t *outcome, const study_t *study, const point_t *point) {
    series_run_t run;
    series_run_init(&run, &study->approach.program, point->inputs, INPUT_LAMBDA, 1);
    for (size_t i = 0; i < study->approach.program.output_count && outcome->verdict == VERDICT_PASS;
         i++) {
        const bool vanishes = series_lowest_power(&run, i, 0) > 0;
        const evidence_t evidence = run.exactness.rounded ? EVIDENCE_CERTIFIED : outcome->evidence;
        if (run.exactness.status != RUN_OK)
            outcome_set(outcome, VERDICT_INCONCLUSIVE, evidence, "%s",
                        run_status_message(run.exactness.status));
        else if (!vanishes)
            outcome_set(outcome, VERDICT_FAIL, evidence, "%s is wrong", study->names[i]);
        outcome->evidence = evidence;
    }
    series_run_clear(&run);
}

static void check_corners(outcome_t *outcome, const study_t *study, uint64_t seed, const char *id) {
    for (long i = 0; i < CORNER_COUNT && outcome->verdict == VERDICT_PASS; i++) {
        point_t point;
        if (sampler_draw_one(&point, &study->approach.trajectory, seed, id, i))
            check_point(outcome, study, &point);
        else
            outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_EXACT, "no resolved point");
    }
}

void map_check_limit(outcome_t *outcome, const map_case_t *map, const check_t *check,
                     const settings_t *settings) {
    outcome_set(outcome, VERDICT_PASS, EVIDENCE_EXACT, "the parents and every spectator");
    study_t study = {0};
    study.before = study.after = approach_start(&study.approach, &map->process, &map->limit);
    problem_t problem;
    compiler_t compiler = {.program = &study.approach.program,
                           .formulas = check->suite->formulas,
                           .problem = &problem};
    int parents[2];
    event_map(&compiler, &study.after, parents, event_default_map(&map->radiators),
              &map->radiators);
    add_limit_residuals(&study, map);
    program_prune(&study.approach.program);
    if (compiler.failed)
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_EXACT, "%s", problem.message);
    check_corners(outcome, &study, settings->seed, check->id);
    approach_clear(&study.approach);
}
