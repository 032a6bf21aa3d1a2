#include "core/physics/card/tree_call.h"

#include "core/base/memory.h"
#include "core/physics/card/labels.h"

#include <string.h>

bool card_is_tree_call(const formulas_t *formulas, const expr_t *call) {
    return call->kind == EXPR_CALL &&
           (text_equal(call->name, "tree") || text_equal(call->name, "TT")) &&
           !formulas_find(formulas, call->name);
}

/* "sm.Vud" */
static short_text_t formula_name(int parameter) {
    text_t name = {0};
    text_append(&name, "sm.%s", parameter_name((parameter_t)parameter));
    return text_take_short(&name);
}

bool card_sets_mixing(const formulas_t *formulas) {
    bool found = false;
    for (int i = PARAMETER_CKM; !found && i < PARAMETER_MT; i++)
        found = formulas_find(formulas, formula_name(i).text) != NULL;
    return found;
}

/* A width that the card defines counts as given, so it holds for an external particle too. */
static bool read_given(parameters_t *parameters, compiler_t *compiler) {
    parameters_init(parameters);
    for (int i = PARAMETER_CKM; i < PARAMETER_COUNT; i++) {
        const definition_t *own = formulas_find(compiler->formulas, formula_name(i).text);
        if (own && !definition_is_builtin(own))
            parameters->given[i] = compile_scalar(compiler, own->name, NULL, 0);
    }
    return !compiler->failed;
}

bool card_tree_couplings(couplings_t *couplings, program_t *program, const formulas_t *formulas,
                         problem_t *problem) {
    couplings_t own;
    parameters_t given;
    program_t exact = {0};
    compiler_t compiler = {.program = &exact, .formulas = formulas, .problem = problem};
    const bool ok =
        read_given(&given, &compiler) && couplings_derive(&own, &compiler, &given) &&
        (couplings_round(&own, program, &exact) ||
         FAIL(problem, "the formulas sm.* give a coupling or a mass that is not finite"));
    program_clear(&exact);
    if (!ok)
        return false;
    own.N = couplings->N;
    own.strong = couplings->strong;
    own.higgs = couplings->higgs;
    *couplings = own;
    return true;
}

/* The process of a call, in the order of the event's legs. */
typedef struct {
    const card_context_t *context;
    const expr_t *call;
    process_t process;
    particle_set_t pair;
} tree_reader_t;

/* -1 on failure. */
static int read_leg(const tree_reader_t *reader, const expr_t *label) {
    expr_t alone = *reader->call;
    expr_t *labels[] = {(expr_t *)label};
    alone.args = labels;
    alone.count = 1;
    alone.before_semicolon = 0;
    leg_list_t list;
    problem_t ignored;
    const event_t *event = &reader->context->event;
    if (labels_resolve(&list, event, &alone, LABELS_OF_ANY_PARTICLE, &ignored))
        return list.legs[0];
    text_t present = {0};
    for (int leg = 0; leg < event->count; leg++) {
        text_append(&present, " ");
        event_append_label(&present, event, leg);
    }
    (void)FAIL_IN(reader->context->compiler.problem, reader->call,
                  "%s takes labels, bare or with a parton's name as in g([45]); here they are%s",
                  reader->call->name, present.data);
    free(present.data);
    return -1;
}

static const particle_t *parton_named(const char *name) {
    for (int pdg = -PDG_TAU; pdg <= PDG_PHOTON; pdg++) {
        const particle_t *particle = particle_from_pdg(pdg);
        if (particle && (particle->charge || pdg >= PDG_GLUON) && text_equal(particle->slug, name))
            return particle;
    }
    return NULL;
}

/* A leg keeps the mass that it has, and only what radiates can take a name. */
static bool may_be_named(const process_t *process, const leg_t *leg, const particle_t *name) {
    if (!name || !leg->parton)
        return false;
    const particle_set_t kept = leg->origin & ~process_light(process);
    if (kept)
        return abs(process->particles[set_first(kept)]->pdg) == abs(name->pdg);
    process_t alone = *process;
    alone.particles[0] = name;
    return set_has(process_light(&alone), 0);
}

/* A bare label is the particle that the process has there. */
static bool read_particle(tree_reader_t *reader, const expr_t *arg, bool incoming) {
    problem_t *problem = reader->context->compiler.problem;
    const bool named = arg->kind == EXPR_CALL && arg->count == 1;
    const int place = read_leg(reader, named ? arg->args[0] : arg);
    if (place < 0)
        return false;
    const leg_t *leg = reader->context->event.legs + place;
    if (reader->process.particles[place])
        return FAIL_IN(problem, arg, "a tree names one particle twice; correct its labels");
    if (incoming != (place < reader->process.incoming))
        return FAIL_IN(
            problem, arg,
            "in a tree, write the incoming particles before ';' and the others after it");
    if (!named && set_size(leg->origin) > 1)
        return FAIL_IN(problem, arg, "say which parton [%s] is, as in g([%s]) or ux([%s])",
                       arg->name, arg->name, arg->name);
    if (named && !may_be_named(reader->context->process, leg, parton_named(arg->name)))
        return FAIL_IN(
            problem, arg,
            "'%.40s' in a tree: a parton's label may take one of the names g, u, ux, d, "
            "dx, s, sx, c, cx, b and bx, with --qed also a, em, ep, mum, mup, tam and tap; a "
            "massive one keeps its flavour, as in t([35]), and any other label stands bare",
            arg->name);
    reader->process.particles[place] =
        named ? parton_named(arg->name)
              : reader->context->process->particles[set_first(leg->origin)];
    return true;
}

/* Reads TT(i, j, tree(...)), and moves on to its tree. */
static bool read_pair(tree_reader_t *reader) {
    const expr_t *call = reader->call;
    const bool shaped = call->count == 3 && call->args[2]->kind == EXPR_CALL &&
                        text_equal(call->args[2]->name, "tree");
    for (size_t i = 0; shaped && i < 2; i++) {
        const int leg = read_leg(reader, call->args[i]);
        if (leg < 0)
            return false;
        reader->pair |= reader->context->event.legs[leg].parton ? 1U << leg : 0;
    }
    if (set_size(reader->pair) != 2)
        return FAIL_IN(reader->context->compiler.problem, call,
                       "TT takes two different partons and a tree, as in "
                       "TT([1], 2, tree([1], 2; 3, g([45])))");
    reader->call = call->args[2];
    return true;
}

static bool read_process(tree_reader_t *reader) {
    const card_context_t *context = reader->context;
    const event_t *event = &context->event;
    const expr_t *call = reader->call;
    if (call->count == 0 && event->count == context->process->count) {
        reader->process = *context->process;
        return true;
    }
    reader->process = (process_t){
        .count = event->count, .incoming = event->incoming, .qed = context->process->qed};
    memcpy(reader->process.masses, context->process->masses, sizeof reader->process.masses);
    for (size_t i = 0; i < call->count; i++)
        if (!read_particle(reader, call->args[i], i < call->before_semicolon))
            return false;
    return call->count == (size_t)event->count ||
           FAIL_IN(context->compiler.problem, call,
                   "this tree needs all %d particles, as in tree([1], 2; 3, g([45]))",
                   event->count);
}

static couplings_t couplings_of(const card_context_t *context, compiler_t *compiler) {
    if (context->couplings)
        return *context->couplings;
    program_t *program = compiler->program;
    const node_t N = program_input(program, "N"), one = node_integer(program, 1);
    couplings_t couplings = {.N = context->colours ? node_integer(program, context->colours) : N,
                             .strong = one,
                             .higgs = one};
    compiler->failed =
        !card_tree_couplings(&couplings, program, compiler->formulas, compiler->problem);
    return couplings;
}

bool card_tree_call(card_context_t *context, node_t *result, const expr_t *call) {
    tree_reader_t reader = {.context = context, .call = call};
    if ((text_equal(call->name, "TT") && !read_pair(&reader)) || !read_process(&reader))
        return false;
    for (particle_set_t pair = reader.pair; pair; pair &= pair - 1)
        if (abs(reader.process.particles[set_first(pair)]->pdg) > PDG_TOP &&
            !particle_is_gluon(reader.process.particles[set_first(pair)]))
            return FAIL_IN(context->compiler.problem, call, "TT takes two coloured particles");
    program_t *program = context->compiler.program;
    compiler_t compiler = {.program = program,
                           .formulas = context->compiler.formulas,
                           .problem = context->compiler.problem};
    const couplings_t couplings = couplings_of(context, &compiler);
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    for (int i = 0; i < context->event.count; i++)
        momenta[i] = context->event.legs[i].momentum;

    *result = tree_remembered(context->memo, &compiler, &reader.process, momenta, &couplings,
                              reader.pair);
    context->has_trees = true;
    if (compiler.failed)
        problem_prefix(compiler.problem, "%s:%d: ", call->file, call->line);
    return !compiler.failed;
}
