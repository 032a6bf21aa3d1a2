#include "verify/checks/xsec/assembly.h"

#include "core/base/memory.h"
#include "core/compiler/program/compose.h"
#include "core/physics/tree/tree.h"

#include <string.h>

static node_t density(assembly_t *assembly, density_place_t place, int beam, int parton) {
    const xsec_t *xsec = assembly->xsec;
    if (!xsec->collision.reaction.hadrons[beam])
        return node_integer(&assembly->program, parton == PDF_GLUON && place == DENSITY_AT_X);
    if (abs(parton - PDF_GLUON) > xsec->pdf->flavours)
        return node_integer(&assembly->program, 0);
    return assembly->inputs[weights_densities(place, beam) + parton];
}

node_t assembly_luminosity(assembly_t *assembly, const multiplicities_t *members,
                           density_place_t first, density_place_t second) {
    program_t *p = &assembly->program;
    node_t sum = node_integer(p, 0);
    for (int a = 0; a < PDF_PARTONS; a++) {
        node_t partners = node_integer(p, 0);
        for (int b = 0; b < PDF_PARTONS; b++)
            if (subprocess_initial_state(a, b) == assembly->weights->initial_state)
                partners = node_add(p, partners,
                                    node_mul(p, node_integer(p, members->of[a][b]),
                                             density(assembly, second, 1, b)));
        sum = node_add(p, sum, node_mul(p, density(assembly, first, 0, a), partners));
    }
    return sum;
}

void assembly_add(assembly_t *assembly, int output, node_t element, node_t luminosity) {
    for (summand_t *known = assembly->summands;
         known < assembly->summands + assembly->summand_count; known++) {
        if (known->output == output && known->element == element) {
            known->luminosity = node_add(&assembly->program, known->luminosity, luminosity);
            return;
        }
    }
    ARRAY_PUSH(assembly->summands, assembly->summand_count,
               (summand_t){output, element, luminosity});
}

node_t assembly_born(assembly_t *assembly, const process_t *born) {
    problem_t ignored;
    if (amplitude_available(born, &ignored))
        return amplitude_square(&assembly->compiler, born, assembly->momenta, &assembly->couplings);
    return node_mul(&assembly->program,
                    amplitude_average(&assembly->program, born, assembly->couplings.N),
                    tree_remembered(&assembly->memo, &assembly->compiler, born, assembly->momenta,
                                    &assembly->couplings, 0));
}

void assembly_context(card_context_t *context, assembly_t *assembly, const source_t *source,
                      const event_t *event) {
    card_context_init(context, &assembly->program, source->channel->card, &source->channel->process,
                      event, assembly->compiler.problem);
    context->couplings = &assembly->couplings;
    context->renaming = source->relabelling.renaming;
    context->memo = &assembly->memo;
}

static void add_borns(assembly_t *assembly, const subprocesses_t *subprocesses) {
    for (const flavour_class_t *born = subprocesses->borns;
         born < subprocesses->borns + subprocesses->born_count; born++) {
        const node_t luminosity =
            assembly_luminosity(assembly, &born->members, DENSITY_AT_X, DENSITY_AT_X);
        if (!node_is_zero(&assembly->program, luminosity))
            assembly_add(assembly, 0, assembly_born(assembly, &born->process), luminosity);
    }
}

/* ---- The real part */

/* Each map treats two of its three legs alike. */
static int output_of_map(weights_t *weights, const flavour_class_t *real,
                         const leg_list_t *radiators) {
    static const int alike[][2] = {
        [FINAL_FINAL] = {0, 2}, [INITIAL_FINAL] = {1, 2}, [INITIAL_INITIAL] = {0, 1}};
    leg_list_t map = {.count = 3, .incoming = radiators->incoming};
    for (int i = 0; i < 3; i++)
        map.legs[i] = real->places[radiators->legs[i]];
    int *a = map.legs + alike[map.incoming][0], *b = map.legs + alike[map.incoming][1];
    const int larger = *a > *b ? *a : *b;
    *a += *b - larger;
    *b = larger;
    int index = 0;
    while (index < weights->map_count && memcmp(weights->maps + index, &map, sizeof map) != 0)
        index++;
    if (index == weights->map_count)
        weights->maps[weights->map_count++] = map;
    return 1 + index;
}

/* With xsec->finite_term in its antenna. `compiled` is the term in this program. */
static node_t term_value(assembly_t *assembly, const source_t *source, const term_t *compiled) {
    if (!assembly->xsec->finite_term)
        return compiled->value;
    program_t *p = &assembly->program;
    const leg_t *legs = compiled->mapped.legs;
    const int *parents = compiled->emissions[0].parents;
    node_t extra =
        node_div(p, node_integer(p, assembly->xsec->finite_term * (compiled->negated ? -1 : 1)),
                 fourvec_invariant(p, legs[parents[0]].momentum, legs[parents[1]].momentum));
    for (const factor_t *factor = compiled->factors;
         factor < compiled->factors + compiled->factor_count; factor++)
        if (!source_in_antenna(source, factor))
            extra = node_apply(p, factor->divides ? OP_DIV : OP_MUL, extra, factor->value);
    return node_add(p, compiled->value, extra);
}

static bool add_real(assembly_t *assembly, const flavour_class_t *real) {
    program_t *p = &assembly->program;
    const channel_t *channel = real->source.channel;
    const node_t luminosity =
        assembly_luminosity(assembly, &real->members, DENSITY_AT_X, DENSITY_AT_X);
    if (node_is_zero(p, luminosity))
        return true;
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    for (int i = 0; i < real->process.count; i++)
        momenta[i] = assembly->momenta[real->places[i]];
    const event_t event = event_of(&channel->process, momenta);
    card_context_t context;
    assembly_context(&context, assembly, &real->source, &event);
    node_t element = NO_NODE, norm = NO_NODE;
    bool ok = card_context_compile(&context, &element, channel->card->real) &&
              card_context_compile(&context, &norm, channel->card->norm);
    if (ok)
        assembly_add(assembly, 0, element, node_mul(p, norm, luminosity));
    for (size_t i = 0; ok && i < channel->term_count; i++) {
        term_t term;
        ok = term_compile(&term, &context, channel->card->terms[i], 1);
        if (ok && !node_is_zero(p, term.value))
            assembly_add(assembly,
                         output_of_map(assembly->weights, real, &term.emissions[0].radiators),
                         term_value(assembly, &real->source, &term),
                         node_neg(p, node_mul(p, norm, luminosity)));
        term_clear(&term);
    }
    return ok;
}

/* ---- The program */

static bool add_part(assembly_t *assembly, const subprocesses_t *subprocesses) {
    const xsec_part_t part = assembly->weights->part;
    if (part == XSEC_BORN)
        add_borns(assembly, subprocesses);
    for (size_t i = 0; part == XSEC_REAL && i < subprocesses->real_count; i++)
        if (!add_real(assembly, subprocesses->reals + i))
            return false;
    return (part != XSEC_VIRTUAL || assembly_add_virtual(assembly, subprocesses)) &&
           !assembly->compiler.failed;
}

static void finish(assembly_t *assembly) {
    program_t *p = &assembly->program;
    weights_t *weights = assembly->weights;
    bool contributes = false;
    for (int output = 0; output <= weights->map_count; output++) {
        node_t sum = node_integer(p, 0);
        for (const summand_t *s = assembly->summands;
             s < assembly->summands + assembly->summand_count; s++)
            if (s->output == output)
                sum = node_add(p, sum, node_mul(p, s->element, s->luminosity));
        contributes = contributes || !node_is_zero(p, sum);
        program_output(p, sum);
    }
    program_prune(p);
    weights->length = p->length;
    weights->batch = contributes ? batch_new(p, isa_default()) : NULL;
}

bool weights_compile(weights_t *weights, const xsec_t *xsec, const subprocesses_t *subprocesses,
                     problem_t *problem) {
    assembly_t assembly = {xsec, weights, .couplings = xsec->couplings};
    program_t *program = &assembly.program;
    assembly.compiler =
        (compiler_t){.program = program, .formulas = xsec->suite->formulas, .problem = problem};
    for (int i = 0; i < WEIGHTS_MOMENTA; i++) {
        char *name = text_format("#%d", i);
        assembly.inputs[i] = program_input(program, name);
        free(name);
    }
    fourvec_inputs(program, assembly.momenta, 'p', PROCESS_MAX_PARTICLES);
    const bool ok =
        couplings_round(&assembly.couplings, program, &xsec->numbers) &&
        add_part(&assembly, subprocesses) &&
        (program->input_count == WEIGHTS_INPUTS ||
         FAIL(problem, "a card leaves %.80s without a value", program->inputs[WEIGHTS_INPUTS]));
    if (ok)
        finish(&assembly);
    free(assembly.summands);
    free(assembly.memo.trees);
    program_clear(program);
    return ok;
}
