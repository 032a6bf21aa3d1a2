#include "verify/checks/nnlo/nnlo_antennae.h"

#include "core/compiler/program/compose.h"
#include "core/physics/card/labels.h"
#include "verify/checks/singular.h"

#include <string.h>

enum { PARTONS = 4 };

typedef struct {
    const char *name;
    process_t process;
    int legs[PARTONS]; /* of partons 1 to 4 in the process */
    compiler_t compiler;
    problem_t problem;
} crossed_t;

/* A photon decays or is exchanged, or a Z is made. */
static bool cross(crossed_t *crossed, const data_record_t *antenna, const char *crossing) {
    int incoming = 0;
    for (int i = 0; i < PARTONS; i++)
        incoming += strchr(crossing, '1' + i) != NULL;
    if (incoming > 2)
        return FAIL(&crossed->problem, "%s has more than two incoming partons", crossing);
    process_t *process = &crossed->process;
    const bool annihilation = incoming == 2;
    const int boson = annihilation ? 2 : 0;
    *process = (process_t){.count = PARTONS + 1, .incoming = incoming ? 2 : 1};
    process->particles[boson] = particle_find(annihilation ? "z" : "a*", &crossed->problem);
    int next_in = annihilation ? 0 : 1, next_out = annihilation ? 3 : process->incoming;
    for (int i = 0; i < PARTONS; i++) {
        char *name = records_word(antenna, "partons", (size_t)i);
        const particle_t *particle = particle_find(name ? name : "", &crossed->problem);
        free(name);
        if (!particle)
            return false;
        const bool in = strchr(crossing, '1' + i);
        crossed->legs[i] = in ? next_in++ : next_out++;
        process->particles[crossed->legs[i]] = in ? particle_anti(particle) : particle;
    }
    return true;
}

static void append_partons(text_t *text, const crossed_t *crossed, char kind, particle_set_t set) {
    if (set)
        text_append(text, "%c", kind);
    for (int i = 0; i < PARTONS; i++)
        if (set_has(set, crossed->legs[i]))
            text_append(text, "%d", i + 1);
}

/* The limit's line in the table, such as limit.A4.S3C24. The cluster with parton 1 comes first. */
static char *entry_name(const crossed_t *crossed, const limit_t *limit) {
    text_t text = {0};
    text_append(&text, "limit.%s.", crossed->name);
    append_partons(&text, crossed, 'S', limit->soft);
    const int first = set_has(limit->clusters[1], crossed->legs[0]);
    append_partons(&text, crossed, 'C', limit->clusters[first]);
    append_partons(&text, crossed, 'C', limit->clusters[1 - first]);
    return text_take(&text);
}

/* Two outputs: the antenna, and its difference from the table's entry, if there is one. */
static bool build(crossed_t *crossed, program_t *program, const event_t *event, const char *entry) {
    compiler_t *compiler = &crossed->compiler;
    compiler->program = program;
    compiler->steps = 0;
    const int *legs = crossed->legs;
    const leg_list_t order = {PARTONS, 0, {legs[0], legs[2], legs[3], legs[1]}};
    const definition_t *definition =
        formulas_require(compiler->formulas, crossed->name, compiler->problem);
    value_t antenna, momenta[PARTONS];
    if (!definition || !labels_call(compiler, &antenna, definition, event, &order, NO_NODE))
        return false;
    for (int i = 0; i < PARTONS; i++)
        momenta[i] = value_vector(event_outgoing(program, event, order.legs[i]));
    const node_t expected =
        entry ? compile_scalar(compiler, entry, momenta, PARTONS) : node_integer(program, 0);
    program_output(program, antenna.scalar);
    program_output(program, node_sub(program, antenna.scalar, expected));
    program_prune(program);
    return !compiler->failed;
}

static verdict_t check_limit(outcome_t *outcome, crossed_t *crossed, const limit_t *limit,
                             const char *entry, bool listed, const settings_t *settings) {
    approach_t approach;
    const event_t event = approach_start(&approach, &crossed->process, limit);
    bool singular[2];
    verdict_t verdict = VERDICT_INCONCLUSIVE;
    if (!build(crossed, &approach.program, &event, listed ? entry : NULL))
        outcome_note(outcome, "%s", crossed->problem.message);
    else if (singular_outputs(singular, outcome, &approach, entry, settings))
        verdict = singular[0] == listed && !singular[1] ? VERDICT_PASS : VERDICT_FAIL;
    if (verdict == VERDICT_FAIL)
        outcome_note(outcome,
                     listed ? "%s does not tend to %s" : "%s is singular, but there is no %s",
                     crossed->name, entry);
    approach_clear(&approach);
    return verdict;
}

void crossing_check(outcome_t *outcome, const formulas_t *formulas, const data_record_t *antenna,
                    const char *crossing, const settings_t *settings) {
    crossed_t crossed = {.name = antenna->name};
    crossed.compiler = (compiler_t){.formulas = formulas, .problem = &crossed.problem};
    if (!cross(&crossed, antenna, crossing)) {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_EXACT, "%s", crossed.problem.message);
        return;
    }
    size_t count = 0;
    limit_t *limits = limits_of(&count, &crossed.process, 2);
    verdict_t verdict = count ? VERDICT_PASS : VERDICT_INCONCLUSIVE;
    int singular = 0, integrable = 0;
    outcome->evidence = EVIDENCE_EXACT;
    for (size_t i = 0; i < count; i++) {
        if (limits[i].soft & limits[i].clusters[0])
            continue; /* the overlap of two single limits, which has no factor of its own */
        char *entry = entry_name(&crossed, limits + i);
        const bool listed = formulas_find(formulas, entry);
        verdict = verdict_both(verdict,
                               check_limit(outcome, &crossed, limits + i, entry, listed, settings));
        ++*(listed ? &singular : &integrable);
        free(entry);
    }
    free(limits);
    outcome_set(outcome, verdict, outcome->evidence, "%d limits against the kernels, %d integrable",
                singular, integrable);
    outcome_field(outcome, "singular_limits", json_integer(singular));
}
