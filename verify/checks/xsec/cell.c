#include "verify/checks/xsec/cell.h"

#include "core/compiler/program/compose.h"

/* A beam recoils against the other, if that is a parton. */
static particle_set_t spectators_of(const process_t *real, int soft, int partner) {
    const particle_set_t others = process_partons(real) & ~(1U << soft | 1U << partner);
    const particle_set_t beams = others & ~process_final_state(real);
    return partner < real->incoming && beams ? beams : others;
}

int cell_branchings(branching_t branchings[MAX_BRANCHINGS], const reaction_t *reaction) {
    const process_t real = subprocess_real_pattern(reaction);
    const particle_set_t partons = process_partons(&real);
    int count = 0;
    for (particle_set_t soft = partons & process_final_state(&real); soft; soft &= soft - 1)
        for (particle_set_t partner = partons & ~(1U << set_first(soft)); partner;
             partner &= partner - 1)
            for (particle_set_t rest = spectators_of(&real, set_first(soft), set_first(partner));
                 rest; rest &= rest - 1)
                branchings[count++] =
                    (branching_t){set_first(soft), set_first(partner), set_first(rest)};
    return count;
}

/* 1/d^2, where d = s_ja E_j/E_a vanishes like E_j^2 (1 - cos theta) in the rest frame of `frame`.
 */
static node_t closeness(program_t *p, const fourvec_t *momenta, fourvec_t frame, int soft,
                        int partner) {
    const node_t d = node_mul(p, fourvec_dot(p, momenta[soft], momenta[partner]),
                              fourvec_dot(p, momenta[soft], frame));
    return node_pow(p, node_div(p, fourvec_dot(p, momenta[partner], frame), d), 2);
}

/* The spectators share a pair's part by their invariants with it. */
static node_t partition(program_t *p, const fourvec_t *momenta, const cell_t *cell) {
    const process_t *real = &cell->pattern;
    const branching_t legs = cell->branching;
    const particle_set_t partons = process_partons(real);
    fourvec_t frame = fourvec_add(p, momenta[0], momenta[1]), spectators = fourvec_zero(p);
    if (cell->xsec->collision.reaction.collider == COLLIDER_DIS)
        frame = fourvec_sub(p, frame, momenta[REACTION_COLOURLESS]);
    node_t all = node_integer(p, 0);
    for (particle_set_t soft = partons & process_final_state(real); soft; soft &= soft - 1)
        for (particle_set_t partner = partons & ~(1U << set_first(soft)); partner;
             partner &= partner - 1)
            all =
                node_add(p, all, closeness(p, momenta, frame, set_first(soft), set_first(partner)));
    for (particle_set_t rest = spectators_of(real, legs.soft, legs.partner); rest; rest &= rest - 1)
        spectators = fourvec_add(p, spectators, momenta[set_first(rest)]);
    const fourvec_t pair = fourvec_add(p, momenta[legs.soft], momenta[legs.partner]);
    const node_t share = node_div(p, fourvec_dot(p, pair, momenta[legs.spectator]),
                                  fourvec_dot(p, pair, spectators));
    return node_mul(p, share,
                    node_div(p, closeness(p, momenta, frame, legs.soft, legs.partner), all));
}

/* Returns the measure. */
static node_t radiate(program_t *p, fourvec_t *momenta, const cell_t *cell,
                      const node_t *variables) {
    const branching_t legs = cell->branching;
    const node_t *v = variables + COLLISION_REAL;
    for (int i = cell->pattern.count - 1; i > legs.soft; i--)
        momenta[i] = momenta[i - 1];
    const node_t q2 = fourvec_invariant(p, momenta[legs.partner], momenta[legs.spectator]);
    branching_apply(p, momenta, &cell->pattern, legs,
                    (branching_variables_t){v[0], v[1], v[2], true});
    return node_mul(p, node_div(p, q2, node_pow(p, node_mul(p, node_integer(p, 4), node_pi(p)), 2)),
                    partition(p, momenta, cell));
}

bool cell_compile(cell_t *cell, problem_t *problem) {
    const collision_t *collision = &cell->xsec->collision;
    const bool real = cell->weights->part == XSEC_REAL;
    program_t program = {0};
    compiler_t compiler = {
        .program = &program, .formulas = cell->xsec->suite->formulas, .problem = problem};
    node_t variables[COLLISION_VARIABLES];
    for (int i = 0; i < COLLISION_VARIABLES; i++)
        variables[i] = program_input(&program, (const char[]){(char)('a' + i), 0});
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    collision_momenta(momenta, &program, collision, variables);
    cell->pattern = real ? subprocess_real_pattern(&collision->reaction) : collision->reaction.born;
    program_output(&program,
                   real ? radiate(&program, momenta, cell, variables) : node_integer(&program, 1));
    for (int beam = 0; beam < 2; beam++)
        program_output(&program,
                       collision->reaction.hadrons[beam]
                           ? collision_fraction(&program, collision, variables, momenta[beam])
                           : node_integer(&program, 0));
    for (int i = 0; i < cell->pattern.count; i++)
        fourvec_output(&program, momenta[i]);
    for (const leg_list_t *map = cell->weights->maps;
         map < cell->weights->maps + cell->weights->map_count; map++) {
        event_t event = event_of(&cell->pattern, momenta);
        int parents[2];
        event_map(&compiler, &event, parents, event_default_map(map), map);
        for (int leg = event.incoming; leg < event.count; leg++)
            fourvec_output(&program, event.legs[leg].momentum);
    }
    program_prune(&program);
    cell->outputs = program.output_count;
    cell->length = program.length;
    cell->kinematics = compiler.failed ? NULL : batch_new(&program, isa_default());
    program_clear(&program);
    return !compiler.failed;
}
