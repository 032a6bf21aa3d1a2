#include "limits/numeric/code.h"

#include "core/base/memory.h"
#include "limits/kinematics/observable.h"
#include "limits/numeric/tally.h"

#include <math.h>
#include <string.h>

/* Cuts may empty many trajectories; up to this many times as many are tried. */
enum { MAX_TRIES = 4 };
enum { MAX_REFINEMENTS = 2 };

typedef struct {
    program_t program;
    quad_run_t run;
} observable_run_t;

typedef struct {
    const process_t *process;
    const settings_t *settings;
    code_t *code;
    problem_t *problem;
    code_terms_t terms;
    observable_run_t
        *observables[1 << PROCESS_MAX_PARTICLES]; /* by the set of partons that are gone */
    ladder_t ladder;
    term_ladder_t term_ladders[CODE_MAX_TERMS];
    int term_count; /* the most on this trajectory */
    bool count_varies;
    int unbalanced;
} scan_state_t;

static bool is_reachable(const process_t *process, const limit_t *limit, const settings_t *settings,
                         problem_t *problem) {
    ladder_points_t points;
    ladder_points_init(&points, process, limit, settings);
    const bool reachable =
        ladder_points_next(&points) ||
        FAIL(problem,
             "the masses and the energy leave no resolved point for the limit %s; raise the energy",
             points.name.text);
    ladder_points_clear(&points);
    return reachable;
}

bool code_has_limits(const process_t *process, const settings_t *settings, problem_t *problem) {
    const bool nnlo = settings->unresolved == 2;
    size_t count = 0, singles = 0;
    free(limits_of(&singles, process, 1));
    limit_t *limits = limits_of(&count, process, settings->unresolved);
    bool ok = count > (nnlo ? singles : 0) ||
              FAIL(problem,
                   "this process has no limit with %s; name the real-emission process, with its "
                   "extra parton%s",
                   nnlo ? "two unresolved partons" : "an unresolved parton", nnlo ? "s" : "");
    for (size_t i = 0; ok && i < count; i++)
        ok = is_reachable(process, limits + i, settings, problem);
    free(limits);
    return ok;
}

static observable_run_t *observable_new(const process_t *process, const settings_t *settings,
                                        particle_set_t gone) {
    observable_run_t *observable = NEW(observable_run_t, 1);
    const event_t all = event_of_inputs(&observable->program, process);
    event_t event = {.incoming = all.incoming};
    for (int i = 0; i < all.count; i++)
        if (!set_has(gone, i))
            event.legs[event.count++] = all.legs[i];
    const int jets =
        set_size(process_partons(process) & process_final_state(process)) - settings->unresolved;
    const double energy =
        process->incoming == 1 ? settings_mass(settings, process, 0) : settings->energy;
    program_output(&observable->program, observable_build(&observable->program, &event, jets,
                                                          lround(fmax(1, energy / 2))));
    quad_run_init(&observable->run, &observable->program, settings->quad);
    return observable;
}

static quadruple_t weight_of(scan_state_t *state, const quadruple_t *momenta, particle_set_t gone) {
    if (!state->observables[gone])
        state->observables[gone] = observable_new(state->process, state->settings, gone);
    quadruple_t weight = 0;
    quad_run(&state->observables[gone]->run, &weight, momenta);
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
    const process_t *process = state->process;
    const particle_set_t gone = zero_rows(state->terms.mapped[t], process);
    if (!gone || (gone & ~process_partons(process)) || set_size(gone) > state->settings->unresolved)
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
        state->code->terms(state->code, momenta, &state->terms);
    else
        state->terms.values[0] = state->code->subtraction(state->code, momenta);
    return (state->terms.count >= 0 && state->terms.count <= CODE_MAX_TERMS) ||
           FAIL(state->problem, "the count of terms is %d; it must be from 0 to %d",
                state->terms.count, CODE_MAX_TERMS);
}

static bool evaluate(scan_state_t *state, const quadruple_t *momenta, int step, int azimuth) {
    code_t *code = state->code;
    const code_terms_t *terms = &state->terms;
    quadruple_t real = code->real(code, momenta), sum = 0;
    if (code->terms)
        real *= weight_of(state, momenta, 0);
    if (!call_terms(state, momenta))
        return false;
    state->count_varies |= terms->count && state->term_count && terms->count != state->term_count;
    for (; state->term_count < terms->count; state->term_count++)
        memset(state->term_ladders + state->term_count, 0, sizeof(term_ladder_t));
    for (int t = 0; t < terms->count; t++) {
        quadruple_t value = terms->values[t] * (code->factors ? code->factors[t] : 1);
        if (code->terms && value != 0 && isfinite((double)value)) {
            if (step == 0 && !check_layout(state, t))
                return false;
            const quadruple_t *mapped = terms->mapped[t];
            value *= weight_of(state, mapped, zero_rows(mapped, state->process));
        }
        state->term_ladders[t].values[step][azimuth] = value;
        sum += value;
    }
    state->ladder.real[step][azimuth] = real;
    state->ladder.subtraction[step][azimuth] = sum;
    return true;
}

static bool descend(scan_state_t *state, ladder_points_t *points) {
    momenta_row_t momenta;
    state->term_count = 0;
    for (int step = 0; step < LADDER_STEPS; step++) {
        for (int azimuth = 0; azimuth < points->shape.azimuths; azimuth++) {
            ladder_points_get(momenta, points, step, azimuth);
            if (!evaluate(state, momenta, step, azimuth))
                return false;
        }
    }
    return true;
}

static bool test_jets(jets_t *jets, scan_state_t *state) {
    momenta_row_t momenta[JET_TEST_POINTS];
    quadruple_t real[JET_TEST_POINTS], subtraction[JET_TEST_POINTS] = {0};
    if (!jet_test_points(momenta, state->process, state->settings))
        return true;
    for (int i = 0; i < JET_TEST_POINTS; i++) {
        real[i] = state->code->real(state->code, momenta[i]);
        if (!call_terms(state, momenta[i]))
            return false;
        for (int t = 0; t < state->terms.count; t++)
            subtraction[i] += state->terms.values[t];
    }
    jets->real = jet_function_of(real);
    jets->subtraction = jet_function_of(subtraction);
    return true;
}

static void state_free(scan_state_t *state) {
    for (size_t i = 0; i < COUNT_OF(state->observables); i++) {
        if (state->observables[i]) {
            quad_run_clear(&state->observables[i]->run);
            program_clear(&state->observables[i]->program);
            free(state->observables[i]);
        }
    }
    free(state);
}

static bool scan(code_result_t *result, scan_state_t *state, ladder_points_t *points, jets_t jets) {
    const long wanted = state->settings->points;
    tally_t *tally = tally_new(&points->shape, jets, state->settings);
    bool ok = true;
    for (long tried = 0, compared = 0;
         ok && compared < wanted && tried < MAX_TRIES * wanted && ladder_points_next(points);
         tried++) {
        ok = descend(state, points);
        compared += ok && tally_add(tally, &state->ladder, state->term_ladders, state->term_count);
    }
    tally_finish(result, tally);
    result->term_count = state->count_varies ? 0 : result->term_count;
    result->unbalanced = state->unbalanced;
    return ok;
}

/* Above a high technical cut-off there is little round-off, so finer steps reach higher orders. */
static bool wants_finer_steps(const code_result_t *result) {
    return result->reason == REASON_NOISE && 2 * result->cut_short > result->points - result->empty;
}

bool code_check_limit(code_result_t *result, code_t *code, const process_t *process,
                      const limit_t *limit, const settings_t *settings, problem_t *problem) {
    scan_state_t *state = NEW(scan_state_t, 1);
    state->process = process;
    state->settings = settings;
    state->code = code;
    state->problem = problem;
    ladder_points_t points;
    ladder_points_init(&points, process, limit, settings);
    jets_t jets = {.observed = code->terms != NULL};
    bool ok = test_jets(&jets, state) && scan(result, state, &points, jets);
    for (int again = 0; ok && again < MAX_REFINEMENTS && wants_finer_steps(result); again++) {
        ladder_points_refine(&points);
        ok = scan(result, state, &points, jets);
    }
    ladder_points_clear(&points);
    state_free(state);
    return ok;
}
