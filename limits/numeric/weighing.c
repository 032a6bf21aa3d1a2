#include "limits/numeric/weighing.h"

#include "core/base/memory.h"
#include "limits/kinematics/observable.h"

#include <math.h>

enum { QUEUE = 64, COMPONENTS = 4 * PROCESS_MAX_PARTICLES };

/* In double precision the values queue up, as thousands of terms are weighted best together. */
struct observable_run {
    program_t program;
    quad_run_t run;
    batch_t *batch;
    double columns[COMPONENTS][QUEUE];
    quadruple_t *waiting[QUEUE];
    size_t count;
};

static double nominal_energy(const weighing_t *weighing) {
    return weighing->process->incoming == 1
               ? settings_mass(weighing->settings, weighing->process, 0)
               : weighing->settings->energy;
}

/* In a quasi-collinear limit, heavy particles make jets too. */
static observable_run_t *observable_new(const weighing_t *weighing, particle_set_t gone) {
    const process_t *process = weighing->process;
    const settings_t *settings = weighing->settings;
    const particle_set_t light =
        weighing->quasi ? process_radiators(process) : process_light(process);
    observable_run_t *observable = NEW(observable_run_t, 1);
    const event_t all = event_of_inputs(&observable->program, process);
    event_t event = {.incoming = all.incoming};
    for (int i = 0; i < all.count; i++)
        if (!set_has(gone, i))
            event.legs[event.count++] = all.legs[i];
    const int jets = set_size(light & process_final_state(process)) - settings->unresolved;
    const double energy = nominal_energy(weighing);
    program_output(&observable->program, observable_build(&observable->program, &event, light, jets,
                                                          lround(fmax(1, energy / 2))));
    if (settings->quad)
        quad_run_init(&observable->run, &observable->program, true);
    else
        observable->batch = batch_new_quickly(&observable->program, isa_default());
    return observable;
}

static void flush(observable_run_t *observable) {
    if (!observable || !observable->count)
        return;
    const double *inputs[COMPONENTS];
    double weights[QUEUE], *outputs = weights;
    for (size_t i = 0; i < COMPONENTS; i++)
        inputs[i] = observable->columns[i];
    batch_run(observable->batch, &outputs, inputs, observable->count);
    for (size_t k = 0; k < observable->count; k++)
        *observable->waiting[k] *= weights[k];
    observable->count = 0;
}

/* Multiplies `*value` by the observable, by the next flush. */
static void apply_observable(quadruple_t *value, weighing_t *weighing, const quadruple_t *momenta) {
    const particle_set_t gone = momenta_gone(momenta, weighing->process);
    if (!weighing->observables[gone])
        weighing->observables[gone] = observable_new(weighing, gone);
    observable_run_t *observable = weighing->observables[gone];
    if (!observable->batch) {
        quadruple_t weight = 0;
        quad_run(&observable->run, &weight, momenta);
        *value *= weight;
        return;
    }
    for (size_t i = 0; i < observable->program.input_count; i++)
        observable->columns[i][observable->count] = (double)momenta[i];
    observable->waiting[observable->count++] = value;
    if (observable->count == QUEUE)
        flush(observable);
}

particle_set_t momenta_gone(const quadruple_t *momenta, const process_t *process) {
    particle_set_t set = 0;
    for (int i = process->incoming; i < process->count; i++)
        set |= momenta[4 * (size_t)i] == 0 ? 1U << i : 0;
    return set;
}

bool weighing_has_momenta(const weighing_t *weighing, int t) {
    const double value = (double)weighing->terms.values[t];
    return weighing->code->terms && t < weighing->terms.count && value != 0 && isfinite(value);
}

/* Takes the values and the momenta of a quasi-collinear limit back to the nominal energy. */
static void scale_back(quadruple_t *real, momenta_row_t scaled, weighing_t *weighing,
                       const quadruple_t *momenta) {
    const process_t *process = weighing->process;
    code_terms_t *terms = &weighing->terms;
    quadruple_t energy = 0;
    for (int i = process->incoming; i < process->count; i++)
        energy += momenta[4 * (size_t)i];
    const quadruple_t scale = nominal_energy(weighing) / energy;
    const quadruple_t factor = weighing->unit == 0 ? 0 : 1 / weighing->unit;
    *real *= factor;
    for (int t = 0; t < terms->count; t++)
        terms->values[t] *= factor;
    for (int i = 0; i < 4 * process->count; i++) {
        scaled[i] = scale * momenta[i];
        for (int t = 0; t < terms->count; t++)
            terms->mapped[t][i] *= scale;
    }
}

static weighed_t call(weighing_t *weighing, const quadruple_t *momenta, bool observed) {
    code_t *code = weighing->code;
    code_terms_t *terms = &weighing->terms;
    terms->count = !weighing->refused;
    if (weighing->refused)
        return (weighed_t){0};
    weighed_t sides = {.real = code->real(code, momenta)};
    if (code->terms)
        code->terms(code, momenta, terms);
    else
        terms->values[0] = code->subtraction(code, momenta);
    if (terms->count < 0 || terms->count > CODE_MAX_TERMS) {
        weighing->refused =
            !FAIL(weighing->problem, "the count of terms is %d; it must be from 0 to %d",
                  terms->count, CODE_MAX_TERMS);
        terms->count = 0;
    }
    momenta_row_t scaled;
    if (weighing->quasi)
        scale_back(&sides.real, scaled, weighing, momenta);
    if (observed)
        apply_observable(&sides.real, weighing, weighing->quasi ? scaled : momenta);
    for (int t = 0; t < terms->count; t++) {
        terms->values[t] *= code->factors ? code->factors[t] : 1;
        if (observed && weighing_has_momenta(weighing, t))
            apply_observable(terms->values + t, weighing, terms->mapped[t]);
    }
    for (size_t gone = 0; observed && gone < 1U << weighing->process->count; gone++)
        flush(weighing->observables[gone]);
    sides.size = fabs((double)sides.real);
    for (int t = 0; t < terms->count; t++) {
        sides.subtraction += terms->values[t];
        sides.size += fabs((double)terms->values[t]);
    }
    return sides;
}

weighed_t weigh(weighing_t *weighing, const quadruple_t *momenta) {
    return call(weighing, momenta, weighing->jets.observed);
}

void weighing_check_layout(weighing_t *weighing, const quadruple_t *momenta) {
    const process_t *process = weighing->process;
    if (!weighing->code->terms)
        return;
    call(weighing, momenta, false);
    for (int t = 0; t < weighing->terms.count && !weighing->refused; t++) {
        const particle_set_t gone = momenta_gone(weighing->terms.mapped[t], process);
        if (weighing_has_momenta(weighing, t) && (!gone || (gone & ~process_light(process)) ||
                                                  set_size(gone) > weighing->settings->unresolved))
            weighing->refused = !FAIL(
                weighing->problem,
                "the mapped momenta of term %d are not laid out as expected: give all %d "
                "particles in process order, with zeros in the place of the parton that is gone",
                t + 1, process->count);
    }
}

void weighing_shares(term_list_t *shares, const weighing_t *weighing, double whole) {
    for (int t = 0; t < weighing->terms.count; t++)
        if (weighing_has_momenta(weighing, t) &&
            fabs((double)weighing->terms.values[t] / whole) > 1e-4)
            term_list_add(shares, t, (double)weighing->terms.values[t] / whole);
}

weighing_t *weighing_new(code_t *code, const process_t *process, const settings_t *settings,
                         problem_t *problem) {
    weighing_t *weighing = NEW(weighing_t, 1);
    weighing->code = code;
    weighing->process = process;
    weighing->settings = settings;
    weighing->problem = problem;
    weighing->unit = 1;
    weighing->jets.observed = code->terms != NULL;
    momenta_row_t momenta[JET_TEST_POINTS];
    quadruple_t real[JET_TEST_POINTS], subtraction[JET_TEST_POINTS];
    if (!jet_test_points(momenta, process, settings))
        return weighing;
    for (int i = 0; i < JET_TEST_POINTS; i++) {
        const weighed_t sides = call(weighing, momenta[i], false);
        real[i] = sides.real;
        subtraction[i] = sides.subtraction;
    }
    weighing->jets.real = jet_function_of(real);
    weighing->jets.subtraction = jet_function_of(subtraction);
    return weighing;
}

void weighing_free(weighing_t *weighing) {
    for (size_t i = 0; i < COUNT_OF(weighing->observables); i++) {
        observable_run_t *observable = weighing->observables[i];
        if (!observable)
            continue;
        if (!observable->batch)
            quad_run_clear(&observable->run);
        batch_free(observable->batch);
        program_clear(&observable->program);
        free(observable);
    }
    free(weighing);
}
