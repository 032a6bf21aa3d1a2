/* A 4 -> 2 map turns into a 3 -> 2 map where one parton is unresolved. */
#include "verify/checks/maps/map_checks.h"

#include "core/compiler/program/compose.h"
#include "verify/checks/singular.h"
#include "verify/report/suite.h"

/* The first of the map's two unresolved partons that takes part in the limit. */
static int unresolved_leg(const map_case_t *map) {
    const int *pair = map->radiators.legs + (map->radiators.incoming == 2 ? 2 : 1);
    return set_has(map->limit.soft | map->limit.clusters[0], pair[0]) ? pair[0] : pair[1];
}

/* The event without that parton, and the three radiators that are left in it. */
static leg_list_t merge(program_t *program, event_t *event, const map_case_t *map) {
    const int gone = unresolved_leg(map);
    if (map->limit.clusters[0]) {
        const int partner = set_first(map->limit.clusters[0] & ~(1U << gone));
        fourvec_t *p = &event->legs[partner].momentum;
        *p = (partner < event->incoming ? fourvec_sub : fourvec_add)(program, *p,
                                                                     event->legs[gone].momentum);
    }
    event->count--;
    for (int leg = gone; leg < event->count; leg++)
        event->legs[leg] = event->legs[leg + 1];
    leg_list_t left = {.incoming = map->radiators.incoming};
    for (int i = 0; i < map->radiators.count; i++) {
        const int leg = map->radiators.legs[i];
        if (leg != gone)
            left.legs[left.count++] = leg - (leg > gone);
    }
    return left;
}

void map_check_to_nlo(outcome_t *outcome, const map_case_t *map, const check_t *check,
                      const settings_t *settings) {
    approach_t approach;
    program_t *program = &approach.program;
    event_t direct = approach_start(&approach, &map->process, &map->limit), reduced = direct;
    approach.threshold = 0; /* the differences must vanish */
    approach.trajectory.azimuths = 1;
    problem_t problem;
    compiler_t compiler = {
        .program = program, .formulas = check->suite->formulas, .problem = &problem};
    const leg_list_t left = merge(program, &reduced, map);
    int parents[2];
    event_map(&compiler, &direct, parents, event_default_map(&map->radiators), &map->radiators);
    event_map(&compiler, &reduced, parents, event_default_map(&left), &left);
    for (int leg = 0; leg < direct.count; leg++)
        fourvec_output(program,
                       fourvec_sub(program, direct.legs[leg].momentum, reduced.legs[leg].momentum));
    program_prune(program);
    bool differs[4 * PROCESS_MAX_PARTICLES];
    verdict_t verdict = VERDICT_INCONCLUSIVE;
    outcome->evidence = EVIDENCE_EXACT;
    if (compiler.failed)
        outcome_note(outcome, "%s", problem.message);
    else if (singular_outputs(differs, outcome, &approach, check->id, settings))
        verdict = VERDICT_PASS;
    for (size_t i = 0; verdict == VERDICT_PASS && i < program->output_count; i++)
        verdict = differs[i] ? VERDICT_FAIL : verdict;
    outcome_set(outcome, verdict, outcome->evidence, "every momentum against the NLO map %s",
                event_default_map(&left));
    approach_clear(&approach);
}
