#include "verify/checks/real/claim.h"

#include "core/base/memory.h"
#include "core/compiler/program/compose.h"
#include "core/physics/amplitude/amplitude.h"
#include "core/physics/card/tree_call.h"
#include "core/physics/tree/tree.h"

static couplings_t symbolic_couplings(program_t *program) {
    couplings_t couplings = {.N = program_input(program, "N")};
    (void)program_input(program, "NF");
    couplings.strong = program_input(program, "gs2");
    couplings.photon = couplings.z = couplings.w = couplings.higgs = program_input(program, "gV2");
    couplings.sin2w = program_input(program, "sin2w");
    for (int i = 0; i < CKM_ROWS * CKM_COLUMNS; i++)
        couplings.ckm[i / CKM_COLUMNS][i % CKM_COLUMNS] =
            program_input(program, parameter_name((parameter_t)(PARAMETER_CKM + i)));
    return couplings;
}

/* norm * real, with the card's symbols as the Standard Model has them. */
static node_t card_side(compiler_t *compiler, const channel_t *channel, const fourvec_t *momenta,
                        const couplings_t *couplings) {
    const program_t *from = &channel->program;
    node_t *inputs = NEW(node_t, from->input_count), lines[] = {channel->norm, channel->real};
    for (size_t i = 0; i < from->input_count; i++)
        inputs[i] = i < channel->first_symbol
                        ? momenta[i / 4].c[i % 4]
                        : amplitude_symbol(compiler, &channel->process, couplings, from->inputs[i]);
    program_import(compiler->program, lines, from, lines, COUNT_OF(lines), inputs);
    free(inputs);
    return node_mul(compiler->program, lines[0], lines[1]);
}

/* A tree takes its widths from the card, as the card's own trees do. */
static node_t built_in_side(compiler_t *compiler, const channel_t *channel,
                            const fourvec_t *momenta, const couplings_t *couplings) {
    problem_t ignored;
    if (amplitude_available(&channel->process, &ignored))
        return amplitude_in_parts(compiler, &channel->process, momenta, couplings);
    compiler_t of_card = *compiler;
    of_card.formulas = channel->card->formulas;
    const node_t square = tree_square(&of_card, &channel->process, momenta, couplings);
    compiler->failed = of_card.failed;
    return square;
}

/* Takes over the name. */
static void add_factor(claim_t *claim, char *name, node_t value) {
    ARRAY_PUSH(claim->factor_names, claim->factor_count, name);
    program_output(&claim->program, value);
}

static void add_symbolic_factors(claim_t *claim, compiler_t *compiler,
                                 const couplings_t *couplings) {
    program_t *program = &claim->program;
    for (size_t i = claim->first_symbol; i < claim->first_part; i++)
        add_factor(claim, text_copy(program->inputs[i]),
                   program_input(program, program->inputs[i]));
    add_factor(claim, text_copy("(N^2 - 1)"), couplings_gluon_colours(program, couplings->N));
    for (int pdg = PDG_DOWN; pdg <= PDG_UP; pdg++) {
        const particle_t *quark = particle_from_pdg(pdg);
        add_factor(claim, text_format("(v%s^2 + a%s^2)", quark->name, quark->name),
                   vertex_weight(compiler, couplings, particle_from_pdg(PDG_Z), quark,
                                 particle_anti(quark)));
    }
}

static void add_invariants(claim_t *claim, const fourvec_t *momenta) {
    program_t *program = &claim->program;
    const process_t *process = &claim->channel->process;
    const event_t event = event_of(process, momenta);
    for (int j = 0; j < event.count; j++) {
        if (process->particles[j]->mass) {
            const node_t square = fourvec_dot(program, momenta[j], momenta[j]);
            add_factor(claim, text_copy("Q2"),
                       j == process_exchanged_boson(process) ? node_neg(program, square) : square);
        }
        for (int i = 0; i < j && event.legs[j].parton; i++)
            if (event.legs[i].parton)
                add_factor(claim, text_format("s(%d,%d)", i + 1, j + 1),
                           fourvec_invariant(program, event_outgoing(program, &event, i),
                                             event_outgoing(program, &event, j)));
    }
}

bool claim_init(claim_t *claim, const check_t *check, uint64_t seed, problem_t *problem) {
    const channel_t *channel = check->channel;
    *claim = (claim_t){
        .channel = channel, .colours = channel->colours, .rng = random_stream(seed, check->id, 0)};
    program_t *program = &claim->program;
    compiler_t compiler = {.program = program,
                           .formulas = card_built_in_formulas(channel->card->formulas),
                           .problem = problem};
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    spread_momenta(program, momenta, &channel->process);
    claim->first_symbol = program->input_count;
    couplings_t couplings = symbolic_couplings(program);
    compiler.failed = channel->has_trees &&
                      !card_tree_couplings(&couplings, program, channel->card->formulas, problem);
    claim->first_part = program->input_count;
    program_output(program, card_side(&compiler, channel, momenta, &couplings));
    program_output(program, built_in_side(&compiler, channel, momenta, &couplings));
    add_symbolic_factors(claim, &compiler, &couplings);
    add_invariants(claim, momenta);
    program_prune(program);
    ball_run_init(&claim->run, program);
    return !compiler.failed;
}

void claim_clear(claim_t *claim) {
    ball_run_clear(&claim->run);
    text_array_free(claim->factor_names, claim->factor_count);
    program_clear(&claim->program);
    gsl_rng_free(claim->rng);
}

/* Both sides are rational in the symbols, so any values will do. N is the first. */
void claim_draw_symbols(claim_t *claim) {
    for (size_t i = claim->first_symbol; i < claim->program.input_count; i++)
        arb_set_d(claim->run.inputs + i,
                  i < claim->first_part ? random_between(claim->rng, 1.1, 4) : 1);
    if (claim->colours)
        arb_set_si(claim->run.inputs + claim->first_symbol, claim->colours);
}

run_status_t claim_run_anew(claim_t *claim, double decades) {
    spread_draw(&claim->run, &claim->channel->process, claim->rng, decades);
    return ball_run(&claim->run, SPREAD_BITS);
}

double claim_value(const claim_t *claim, size_t output) {
    return arf_get_d(arb_midref(ball_output(&claim->run, output)), ARF_RND_NEAR);
}
