#include "limits/numeric/external.h"

#include "core/base/memory.h"
#include "limits/kinematics/observable.h"
#include "limits/kinematics/trajectory.h"
#include "limits/numeric/tally.h"

#include <math.h>
#include <string.h>

/* Cuts may empty many trajectories; up to this many times as many are tried. */
enum { MAX_TRIES = 4 };
enum { MAX_REFINEMENTS = 2 };

typedef struct {
    program_t program;
    quad_run_t run;
} weigher_t;

typedef struct {
    const external_plan_t *plan;
    const external_code_t *code;
    problem_t *problem;
    external_terms_t terms;
    weigher_t *weighers[1 << PROCESS_MAX_PARTICLES]; /* by the set of partons that are gone */
    ladder_t ladder;
    term_ladder_t term_ladders[EXTERNAL_MAX_TERMS];
    int term_count; /* the most on this trajectory */
    bool count_varies;
    int unbalanced;
} scan_state_t;

external_plan_t external_plan_default(const process_t *process) {
    const kinematics_t kinematics = kinematics_default(process);
    external_plan_t plan = {.process = *process,
                            .unresolved = 1,
                            .seed = 1,
                            .points = EXTERNAL_DEFAULT_POINTS,
                            .energy = kinematics.energy};
    memcpy(plan.masses, kinematics.masses, sizeof plan.masses);
    return plan;
}

static bool is_reachable(const external_plan_t *plan, const limit_t *limit, problem_t *problem) {
    path_t *path = path_new(plan, limit);
    const bool reachable = path_next(path);
    path_free(path);
    if (reachable)
        return true;
    char *name = limit_name(limit);
    problem_set(problem,
                "the masses and the energy leave no resolved point for the limit %s; raise the "
                "energy",
                name);
    free(name);
    return false;
}

bool external_plan_is_valid(const external_plan_t *plan, problem_t *problem) {
    const process_t *process = &plan->process;
    if (plan->points < EXTERNAL_LEAST_POINTS || plan->points > EXTERNAL_MOST_POINTS)
        return FAIL(problem, "a verdict on external code takes %d to %d points",
                    EXTERNAL_LEAST_POINTS, EXTERNAL_MOST_POINTS);
    size_t count = 0, singles = 0;
    free(limits_of(&singles, process, 1));
    limit_t *limits = limits_of(&count, process, plan->unresolved);
    bool ok = count > (plan->unresolved == 2 ? singles : 0) ||
              FAIL(problem,
                   "this process has no limit with %s; name the real-emission process, with its "
                   "extra parton%s",
                   plan->unresolved == 2 ? "two unresolved partons" : "an unresolved parton",
                   plan->unresolved == 2 ? "s" : "");
    for (size_t i = 0; ok && i < count; i++)
        ok = is_reachable(plan, limits + i, problem);
    free(limits);
    return ok;
}

static weigher_t *weigher_new(const external_plan_t *plan, particle_set_t gone) {
    const process_t *process = &plan->process;
    weigher_t *weigher = NEW(weigher_t, 1);
    const event_t all = event_of_inputs(&weigher->program, process);
    event_t event = {.incoming = all.incoming};
    for (int i = 0; i < all.count; i++)
        if (!set_has(gone, i))
            event.legs[event.count++] = all.legs[i];
    const int jets =
        set_size(process_partons(process) & process_final_state(process)) - plan->unresolved;
    const double energy = process->incoming == 1 ? plan->masses[0] : plan->energy;
    program_output(&weigher->program,
                   observable_build(&weigher->program, &event, jets, lround(fmax(1, energy / 2))));
    quad_run_init(&weigher->run, &weigher->program, plan->quad);
    return weigher;
}

static quadruple_t observable(scan_state_t *state, const quadruple_t *momenta,
                              particle_set_t gone) {
    if (!state->weighers[gone])
        state->weighers[gone] = weigher_new(state->plan, gone);
    quadruple_t weight = 0;
    quad_run(&state->weighers[gone]->run, &weight, momenta);
    return weight;
}

static particle_set_t zero_rows(const quadruple_t *momenta, const process_t *process) {
    particle_set_t set = 0;
    for (int i = process->incoming; i < process->count; i++)
        set |= momenta[4 * (size_t)i] == 0 ? 1U << i : 0;
    return set;
}

static bool is_conserved(const quadruple_t *momenta, const process_t *process) {
    for (size_t m = 0; m < 4; m++) {
        double sum = 0, size = 0;
        for (size_t i = 0; i < (size_t)process->count; i++) {
            sum += (i < (size_t)process->incoming ? -1 : 1) * (double)momenta[4 * i + m];
            size += fabs((double)momenta[4 * i]);
        }
        if (fabs(sum) > 1e-6 * size)
            return false;
    }
    return true;
}

/* The layout is judged at the top of a ladder, where round-off cannot be the cause. */
static bool check_layout(scan_state_t *state, int t) {
    const process_t *process = &state->plan->process;
    const particle_set_t gone = zero_rows(state->terms.mapped[t], process);
    if (!gone || (gone & ~process_partons(process)) || set_size(gone) > state->plan->unresolved)
        return FAIL(
            state->problem,
            "the mapped momenta of term %d are not laid out as expected: give all %d "
            "particles in process order, with zeros in the place of the parton that is gone",
            t + 1, process->count);
    if (!state->unbalanced && !is_conserved(state->terms.mapped[t], process))
        state->unbalanced = t + 1;
    return true;
}

static bool call_terms(scan_state_t *state, const quadruple_t *momenta) {
    state->terms.count = 1;
    if (state->code->terms)
        state->code->terms(state->code->context, momenta, &state->terms);
    else
        state->terms.values[0] = state->code->subtraction(state->code->context, momenta);
    return (state->terms.count >= 0 && state->terms.count <= EXTERNAL_MAX_TERMS) ||
           FAIL(state->problem, "the count of terms is %d; it must be from 0 to %d",
                state->terms.count, EXTERNAL_MAX_TERMS);
}

static bool evaluate(scan_state_t *state, const quadruple_t *momenta, int step, int azimuth) {
    const external_code_t *code = state->code;
    const external_terms_t *terms = &state->terms;
    quadruple_t real = code->real(code->context, momenta), sum = 0;
    if (code->terms)
        real *= observable(state, momenta, 0);
    if (!call_terms(state, momenta))
        return false;
    state->count_varies |= terms->count && state->term_count && terms->count != state->term_count;
    for (; state->term_count < terms->count; state->term_count++)
        memset(state->term_ladders + state->term_count, 0, sizeof(term_ladder_t));
    for (int t = 0; t < terms->count; t++) {
        quadruple_t value = terms->values[t] * (state->plan->factors ? state->plan->factors[t] : 1);
        if (code->terms && value != 0 && isfinite((double)value)) {
            if (step == 0 && !check_layout(state, t))
                return false;
            const quadruple_t *mapped = terms->mapped[t];
            value *= observable(state, mapped, zero_rows(mapped, &state->plan->process));
        }
        state->term_ladders[t].values[step][azimuth] = value;
        sum += value;
    }
    state->ladder.real[step][azimuth] = real;
    state->ladder.subtraction[step][azimuth] = sum;
    return true;
}

static bool descend(scan_state_t *state, path_t *path) {
    quadruple_t momenta[4 * PROCESS_MAX_PARTICLES];
    state->term_count = 0;
    for (int step = 0; step < LADDER_STEPS; step++) {
        for (int azimuth = 0; azimuth < path_shape(path)->azimuths; azimuth++) {
            path_momenta(momenta, path, step, azimuth);
            if (!evaluate(state, momenta, step, azimuth))
                return false;
        }
    }
    return true;
}

static bool probe(tally_rules_t *rules, scan_state_t *state) {
    quadruple_t momenta[PROBE_POINTS][4 * PROCESS_MAX_PARTICLES];
    quadruple_t real[PROBE_POINTS], subtraction[PROBE_POINTS] = {0};
    if (!path_probes(momenta, state->plan))
        return true;
    for (int i = 0; i < PROBE_POINTS; i++) {
        real[i] = state->code->real(state->code->context, momenta[i]);
        if (!call_terms(state, momenta[i]))
            return false;
        for (int t = 0; t < state->terms.count; t++)
            subtraction[i] += state->terms.values[t];
    }
    rules->real_jets = tally_jets(real);
    rules->subtraction_jets = tally_jets(subtraction);
    return true;
}

static void state_free(scan_state_t *state) {
    for (size_t i = 0; i < COUNT_OF(state->weighers); i++) {
        if (state->weighers[i]) {
            quad_run_clear(&state->weighers[i]->run);
            program_clear(&state->weighers[i]->program);
            free(state->weighers[i]);
        }
    }
    free(state);
}

static bool scan(external_result_t *result, scan_state_t *state, path_t *path,
                 tally_rules_t *rules) {
    const long wanted = state->plan->points;
    rules->shape = *path_shape(path);
    tally_t *tally = tally_new(rules);
    bool ok = true;
    for (long tried = 0, compared = 0;
         ok && compared < wanted && tried < MAX_TRIES * wanted && path_next(path); tried++) {
        ok = descend(state, path);
        compared += ok && tally_add(tally, &state->ladder, state->term_ladders, state->term_count);
    }
    tally_finish(result, tally);
    result->term_count = state->count_varies ? 0 : result->term_count;
    result->unbalanced = state->unbalanced;
    return ok;
}

/* Above a high technical cut-off there is little round-off, so finer steps reach higher orders. */
static bool wants_finer_steps(const external_result_t *result) {
    return result->reason == REASON_NOISE && 2 * result->cut_short > result->points - result->empty;
}

bool external_check(external_result_t *result, const external_plan_t *plan,
                    const external_code_t *code, const limit_t *limit, problem_t *problem) {
    scan_state_t *state = NEW(scan_state_t, 1);
    state->plan = plan;
    state->code = code;
    state->problem = problem;
    path_t *path = path_new(plan, limit);
    tally_rules_t rules = {.has_spin = path_has_spin(path),
                           .unresolved = plan->unresolved,
                           .quad = plan->quad,
                           .tolerance = plan->tolerance,
                           .azimuth = plan->azimuth,
                           .observed = code->terms != NULL};
    bool ok = probe(&rules, state) && scan(result, state, path, &rules);
    for (int again = 0; ok && again < MAX_REFINEMENTS && wants_finer_steps(result); again++) {
        path_refine(path);
        ok = scan(result, state, path, &rules);
    }
    path_free(path);
    state_free(state);
    return ok;
}
