#include "core/physics/card/context.h"

#include "core/base/memory.h"
#include "core/physics/amplitude/amplitude.h"
#include "core/physics/card/labels.h"
#include "core/physics/card/tree_call.h"
#include "core/physics/process/flavours.h"

const formulas_t *card_built_in_formulas(const formulas_t *formulas) {
    while (formulas->parent)
        formulas = formulas->parent;
    return formulas;
}

bool card_formula_is_built_in(const formulas_t *formulas, const definition_t *definition) {
    return formulas_find(card_built_in_formulas(formulas), definition->name) == definition;
}

static bool is_symbol(const char *name) {
    static const char *const plain[] = {"N", "NF", "gs2", "gV2"};
    for (size_t i = 0; i < COUNT_OF(plain); i++)
        if (text_equal(name, plain[i]))
            return true;
    int flavours[2];
    return flavours_of_coupling(flavours, name) > 0;
}

static node_t symbol_node(card_context_t *context, const char *name) {
    if (!context->couplings)
        return program_input(context->compiler.program, name);
    if (text_equal(name, "NF"))
        return node_integer(context->compiler.program, PDG_BOTTOM);
    compiler_t plain = {.program = context->compiler.program,
                        .formulas = context->compiler.formulas,
                        .problem = context->compiler.problem};
    return amplitude_renamed_symbol(&plain, context->process, context->couplings, name,
                                    &context->renaming);
}

/* The squared momentum that the partons exchange with everything else, made positive. */
static node_t boson_virtuality(const card_context_t *context) {
    program_t *program = context->compiler.program;
    const event_t *event = &context->event;
    fourvec_t q = fourvec_zero(program);
    process_t strong = *context->process;
    strong.qed = false;
    int incoming_partons = 0;
    for (int leg = 0; leg < event->count; leg++) {
        if (event->legs[leg].origin & process_radiators(&strong)) {
            q = fourvec_add(program, q, event_outgoing(program, event, leg));
            incoming_partons += leg < event->incoming;
        }
    }
    const node_t q2 = fourvec_dot(program, q, q);
    return incoming_partons == 1 ? node_neg(program, q2) : q2;
}

static lookup_t card_name(host_t *host, compiler_t *compiler, value_t *result, const char *name) {
    card_context_t *context = (card_context_t *)host;
    if (text_equal(name, "N_F") || text_equal(name, "nf") || text_equal(name, "Nf"))
        name = "NF";
    if (text_equal(name, "eps"))
        *result = value_scalar(context->eps);
    else if (text_equal(name, "Q2"))
        *result = value_scalar(boson_virtuality(context));
    else if (is_symbol(name))
        *result = value_scalar(symbol_node(context, name));
    else
        return LOOKUP_UNKNOWN;
    if (text_equal(name, "N") && context->colours) /* it stays an input, for exported routines */
        *result = value_scalar(node_integer(compiler->program, context->colours));
    return LOOKUP_FOUND;
}

/* The boson that couples to the quarks: the photon, unless the process names another or its
 * leptons take away a charge. */
static int boson_of(const process_t *process) {
    int charge = 0;
    for (int i = 0; i < process->count; i++) {
        const int pdg = process_outgoing(process, i)->pdg;
        if (pdg == PDG_Z || abs(pdg) == PDG_W)
            return pdg;
        if (!particle_is_parton(process->particles[i]))
            charge += process_outgoing(process, i)->charge;
    }
    if (charge)
        return charge > 0 ? PDG_W : -PDG_W;
    return PDG_PHOTON;
}

/* v or a of a neutral boson; zero for the W, whose diagonal couplings vanish. */
static node_t neutral_coupling(card_context_t *context, int boson, int quark, bool axial) {
    if (abs(boson) == PDG_W || (boson == PDG_PHOTON && axial))
        return node_integer(context->compiler.program, 0);
    char name[] = {'e', flavours_letter(quark), '\0'};
    if (boson == PDG_Z)
        name[0] = axial ? 'a' : 'v';
    return symbol_node(context, name);
}

/* |C_ij|^2 (v^2 + a^2) for the boson on a quark line with these two outgoing ends. */
static node_t line_coupling(card_context_t *context, int boson, int a, int b) {
    program_t *program = context->compiler.program;
    const int charge = particle_from_pdg(a)->charge + particle_from_pdg(b)->charge;
    if (a * b > 0 || charge + particle_from_pdg(boson)->charge != 0)
        return node_integer(program, 0);
    if (abs(boson) == PDG_W) {
        const int up = a % 2 ? b : a, down = a % 2 ? a : b;
        const char name[] = {'V', flavours_letter(up), flavours_letter(down), '\0'};
        return node_pow(program, symbol_node(context, name), 2);
    }
    if (a != -b)
        return node_integer(program, 0);
    const node_t v2 = node_pow(program, neutral_coupling(context, boson, a, false), 2);
    return node_add(program, v2, node_pow(program, neutral_coupling(context, boson, a, true), 2));
}

static size_t flavour_arity(const char *name) {
    if (text_equal(name, "coupling") || text_equal(name, "delta") || text_equal(name, "same"))
        return 2;
    return text_equal(name, "vector") || text_equal(name, "axial") ? 1 : 0;
}

bool card_is_flavour_call(const expr_t *call) {
    return call->kind == EXPR_CALL && flavour_arity(call->name) > 0;
}

static bool flavour_call(card_context_t *context, value_t *result, const expr_t *call) {
    program_t *program = context->compiler.program;
    const process_t *process = context->process;
    const size_t arity = flavour_arity(call->name);
    int quarks[2] = {0};
    for (size_t i = 0; i < arity; i++) {
        const bool plain = call->count == arity && call->args[i]->kind == EXPR_NUMBER;
        const particle_set_t origin = plain ? label_origin(call->args[i]) : 0;
        if (!(origin & process_partons(process)) ||
            !particle_is_quark(process->particles[set_first(origin)]))
            return FAIL_IN(context->compiler.problem, call,
                           "%s takes the plain label of %s of the process", call->name,
                           arity == 1 ? "one quark" : "each of two quarks");
        quarks[i] = process_outgoing(process, set_first(origin))->pdg;
    }
    const int boson = boson_of(process);
    if (arity == 1)
        *result = value_scalar(
            neutral_coupling(context, boson, quarks[0], text_equal(call->name, "axial")));
    else if (text_equal(call->name, "delta"))
        *result = value_scalar(node_integer(program, quarks[0] == -quarks[1]));
    else if (text_equal(call->name, "same"))
        *result = value_scalar(node_integer(program, quarks[0] == quarks[1]));
    else
        *result = value_scalar(line_coupling(context, boson, quarks[0], quarks[1]));
    return true;
}

/* (s, t, u) mean one thing with one incoming parton and another with two. */
static bool semicolon_fits(const definition_t *definition, const expr_t *call, problem_t *problem) {
    static const char *const patterns[] = {"(3,4,5)", "(1;4,5)", "(1,2;4)"};
    const size_t incoming = call->before_semicolon;
    for (configuration_t c = FINAL_FINAL; c <= INITIAL_INITIAL; c++)
        if (text_starts_with(call->name, configuration_name(c)) && call->name[2] == '.' &&
            call->count == 3 && incoming != (size_t)c)
            return FAIL_IN(problem, call, "write the labels of %.80s like %s", call->name,
                           patterns[c]);
    for (size_t i = 0; i < definition->required; i++)
        if (!definition->bindings[i].name[1] && incoming != 1 && incoming != 2)
            return FAIL_IN(problem, call, "write the labels of %.80s like %s or %s", call->name,
                           patterns[1], patterns[2]);
    return true;
}

static bool label_call(card_context_t *context, value_t *result, const expr_t *call) {
    compiler_t *compiler = &context->compiler;
    const definition_t *definition = formulas_find(compiler->formulas, call->name);
    if (call->count != (size_t)labels_taken(definition))
        return FAIL_IN(compiler->problem, call, "%.80s takes %d particle labels, not %zu",
                       call->name, labels_taken(definition), call->count);
    /* The built-in functions are of partons, and a boson's label in one is a common slip. */
    const bool of_partons =
        call->count > 2 && card_formula_is_built_in(compiler->formulas, definition);
    leg_list_t list;
    return semicolon_fits(definition, call, compiler->problem) &&
           labels_resolve(&list, &context->event, call,
                          of_partons ? LABELS_OF_PARTONS : LABELS_OF_ANY_PARTICLE,
                          compiler->problem) &&
           labels_call(compiler, result, definition, &context->event, &list, context->eps);
}

static lookup_t card_call(host_t *host, compiler_t *compiler, value_t *result, const expr_t *call) {
    card_context_t *context = (card_context_t *)host;
    if (labels_are_passed(compiler->formulas, call))
        return label_call(context, result, call) ? LOOKUP_FOUND : LOOKUP_FAILED;
    if (card_is_flavour_call(call) && !formulas_find(compiler->formulas, call->name))
        return flavour_call(context, result, call) ? LOOKUP_FOUND : LOOKUP_FAILED;
    if (!card_is_tree_call(compiler->formulas, call))
        return LOOKUP_UNKNOWN;
    *result = value_scalar(NO_NODE);
    return card_tree_call(context, &result->scalar, call) ? LOOKUP_FOUND : LOOKUP_FAILED;
}

void card_context_init(card_context_t *context, program_t *program, const card_t *card,
                       const process_t *process, const event_t *event, problem_t *problem) {
    *context = (card_context_t){
        .host = {card_name, card_call},
        .compiler = {.program = program, .formulas = card->formulas, .problem = problem},
        .process = process,
        .event = *event,
        .eps = node_integer(program, 0),
    };
    context->compiler.host = &context->host;
}

bool card_context_compile(card_context_t *context, node_t *result, const expr_t *expr) {
    value_t value = {0};
    if (!compile_expr(&context->compiler, &value, expr))
        return false;
    *result = value.scalar;
    return !value.is_vector ||
           FAIL_IN(context->compiler.problem, expr, "this is a four-vector; write a scalar");
}
