#include "verify/plugin/builtin.h"

#include "core/base/embedded.h"
#include "core/base/memory.h"
#include "core/compiler/backend/rational.h"
#include "core/compiler/program/compose.h"
#include "core/physics/amplitude/amplitude.h"
#include "core/physics/card/channel.h"
#include "core/physics/card/tree_call.h"
#include "core/physics/generate/generate.h"
#include "core/physics/process/flavours.h"
#include "core/physics/tree/tree.h"

#include <string.h>

struct builtin {
    program_t program; /* from the momenta to the value, or to each term and its momenta */
    quad_run_t run;
    quadruple_t *outputs;
    double norm;
    char **names;
    size_t term_count;
};

/* What compiling either side needs. */
typedef struct {
    builtin_t *builtin;
    const process_t *process;
    const settings_t *settings;
    compiler_t compiler;
    couplings_t couplings;
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    bool has_electroweak; /* whether a parameter other than alpha_s is given */
} build_t;

static bool derive_couplings(build_t *build, const assignments_t *given) {
    parameters_t parameters;
    parameters_init(&parameters);
    for (size_t i = 0; i < given->count; i++)
        if (!parameters_set(&parameters, given->variables[i].name,
                            program_constant(build->compiler.program, given->values + i),
                            build->compiler.problem))
            return false;
    for (size_t i = 0; i < given->count; i++)
        build->has_electroweak |= !text_equal(given->variables[i].name, "alpha_s");
    if (build->process->masses[PDG_TOP] > 0)
        parameters.given[PARAMETER_MT] =
            rational_node(build->compiler.program, build->process->masses[PDG_TOP]);
    return couplings_derive(&build->couplings, &build->compiler, &parameters);
}

static bool compile_real(build_t *build) {
    const process_t *process = build->process;
    problem_t ignored;
    const node_t value = (amplitude_available(process, &ignored) ? amplitude_square : tree_square)(
        &build->compiler, process, build->momenta, &build->couplings);
    if (!build->compiler.failed)
        program_output(build->compiler.program, value);
    return !build->compiler.failed;
}

/* A card's list of processes is cut down to the one wanted. One with trees names its flavours. */
static card_t *find_card(const build_t *build) {
    problem_t *problem = build->compiler.problem;
    for (const embedded_file_t *file = embedded_files; file->path; file++) {
        if (!text_starts_with(file->path, "data/cards/") || !text_ends_with(file->path, ".card"))
            continue;
        card_t *card = card_parse(build->compiler.formulas, file->path, file->text, problem);
        if (!card)
            return NULL;
        for (size_t i = 0;
             card->unresolved == build->settings->unresolved && i < card->process_count; i++) {
            if (flavours_same_pattern(&card->processes[i].process, build->process) &&
                !card_is_tree_call(card->formulas, card->real)) {
                card->processes[0].process = *build->process;
                card->processes[0].process.qed = false;
                return card;
            }
        }
        card_free(card);
    }
    if (build->settings->unresolved == 1 && !build->has_electroweak)
        return generate_card(build->compiler.formulas, build->process, problem);
    if (build->settings->unresolved == 1) {
        problem_set(
            problem,
            "the terms for this process are generated, and take no parameter but "
            "alpha_s; set others in the card that 'antverify generate' writes, and export it");
        return NULL;
    }
    problem_set(problem, "no built-in card has this process at this order, with its particles in "
                         "this order; 'antverify list' shows those that there are");
    return NULL;
}

/* The channel's inputs in our program: the momenta, then the values of its symbols. */
static bool bind_inputs(node_t *inputs, build_t *build, const channel_t *channel) {
    for (size_t i = 0; i < channel->program.input_count; i++) {
        const char *name = channel->program.inputs[i];
        inputs[i] =
            i < channel->first_symbol
                ? build->momenta[i / 4].c[i % 4]
                : amplitude_symbol(&build->compiler, &channel->process, &build->couplings, name);
        if (inputs[i] == NO_NODE)
            return FAIL(build->compiler.problem, "the built-in card needs a value for %s", name);
    }
    return true;
}

/* The partons fill the first places that partons have; the places left over are zero. */
static void output_term(build_t *build, channel_t *channel, const term_t *term,
                        const node_t *inputs) {
    const size_t count = 1 + 4 * (size_t)channel->process.count;
    node_t nodes[1 + 4 * PROCESS_MAX_PARTICLES];
    nodes[0] = node_mul(&channel->program, channel->norm, term->value);
    for (size_t i = 1; i < count; i++)
        nodes[i] = node_integer(&channel->program, 0);
    particle_set_t taken = 0;
    for (int l = 0; l < term->mapped.count; l++) {
        const leg_t *leg = term->mapped.legs + l;
        const particle_set_t vacant = process_partons(&channel->process) & ~taken;
        const int place = set_first(leg->parton ? vacant : leg->origin);
        taken |= 1U << place;
        memcpy(nodes + 1 + 4 * (size_t)place, leg->momentum.c, sizeof leg->momentum.c);
    }
    program_import(build->compiler.program, nodes, &channel->program, nodes, count, inputs);
    for (size_t i = 0; i < count; i++)
        program_output(build->compiler.program, nodes[i]);
    ARRAY_PUSH(build->builtin->names, build->builtin->term_count,
               card_quote(channel->card, term->expr));
}

static bool compile_terms(build_t *build) {
    if (process_heavy(build->process))
        return FAIL(build->compiler.problem, "the built-in antennae are for massless particles");
    card_t *card = find_card(build);
    channel_t *channel = card ? channel_compile(card, 0, build->compiler.problem) : NULL;
    node_t *inputs = NEW(node_t, channel ? channel->program.input_count : 1);
    const bool ok = channel && bind_inputs(inputs, build, channel) &&
                    (channel->term_count <= CODE_MAX_TERMS ||
                     FAIL(build->compiler.problem, "the built-in card has too many terms"));
    for (size_t t = 0; ok && t < channel->term_count; t++)
        output_term(build, channel, channel->terms + t, inputs);
    free(inputs);
    channel_free(channel);
    card_free(card);
    return ok;
}

builtin_t *builtin_new(side_t side, const process_t *process, const settings_t *settings,
                       const assignments_t *parameters, double norm, problem_t *problem) {
    formulas_t *formulas = formulas_builtin(problem);
    if (!formulas)
        return NULL;
    builtin_t *builtin = NEW(builtin_t, 1);
    build_t build = {
        .builtin = builtin,
        .process = process,
        .settings = settings,
        .compiler = {.program = &builtin->program, .formulas = formulas, .problem = problem}};
    const event_t event = event_of_inputs(&builtin->program, process);
    for (int i = 0; i < event.count; i++)
        build.momenta[i] = event.legs[i].momentum;
    const bool ok = derive_couplings(&build, parameters) &&
                    (side == SIDE_REAL ? compile_real(&build) : compile_terms(&build));
    formulas_free(formulas);
    program_prune(&builtin->program);
    quad_run_init(&builtin->run, &builtin->program, true);
    builtin->outputs = NEW(quadruple_t, builtin->program.output_count + 1);
    builtin->norm = norm;
    if (ok)
        return builtin;
    builtin_free(builtin);
    return NULL;
}

void builtin_free(builtin_t *builtin) {
    if (!builtin)
        return;
    text_array_free(builtin->names, builtin->term_count);
    free(builtin->outputs);
    quad_run_clear(&builtin->run);
    program_clear(&builtin->program);
    free(builtin);
}

quadruple_t builtin_real(builtin_t *builtin, const quadruple_t *p) {
    quad_run(&builtin->run, builtin->outputs, p);
    return builtin->norm * builtin->outputs[0];
}

void builtin_terms(code_terms_t *terms, builtin_t *builtin, const quadruple_t *p) {
    const size_t components = builtin->program.input_count;
    quad_run(&builtin->run, builtin->outputs, p);
    terms->count = (int)builtin->term_count;
    for (size_t t = 0; t < builtin->term_count; t++) {
        const quadruple_t *outputs = builtin->outputs + t * (1 + components);
        terms->values[t] = builtin->norm * outputs[0];
        memcpy(terms->mapped[t], outputs + 1, components * sizeof *outputs);
    }
}

const char *builtin_term_name(const builtin_t *builtin, int term) {
    return builtin->names[term];
}
