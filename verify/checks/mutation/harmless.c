#include "verify/checks/mutation/harmless.h"

#include "core/base/memory.h"
#include "core/compiler/backend/bigfloat.h"
#include "core/compiler/backend/series.h"
#include "core/compiler/program/compose.h"
#include "limits/exact/approach.h"
#include "limits/kinematics/sampler.h"

#include <math.h>

/* Binary logarithms. Values at a generic point are the same if they agree to IDENTICAL bits. Deep
 * in a limit they become the same if they agree to CONVERGED, far beyond a seeded 1e-12. */
enum { BITS = 1400, GENERIC = 6, IDENTICAL = 300, DEEP = 300, CONVERGED = 70 };

const char *harmless_reason(harmless_t harmless) {
    static const char *const reasons[] = {
        [HARMLESS_IDENTICAL] = "the same function, by a symmetry",
        [HARMLESS_INTEGRABLE] = "the term is integrable by itself",
        [HARMLESS_EQUIVALENT] = "the same poles, and on them the same Born and momenta",
        [HARMLESS_REGULAR] = "a change of order eps with no pole, which no integral keeps",
        [HARMLESS_NOT_SHOWN] = "",
    };
    return reasons[harmless];
}

static bool agree(mpfr_srcptr a, mpfr_srcptr b, mpfr_srcptr scale, int bits) {
    MPFR_DECL_INIT(difference, 64);
    mpfr_sub(difference, a, b, MPFR_RNDN);
    mpfr_mul_2si(difference, difference, bits, MPFR_RNDN);
    return mpfr_number_p(difference) && mpfr_cmpabs(difference, scale) <= 0;
}

/* Inputs from `first` on are random. */
static void randomise(bigfloat_run_t *run, size_t first, uint64_t seed) {
    gsl_rng *rng = random_stream(seed, "harmless", 0);
    for (size_t i = first; i < run->program->input_count; i++)
        mpfr_set_d(run->inputs + i, random_between(rng, 2, 3), MPFR_RNDN);
    gsl_rng_free(rng);
}

/* The outputs of each of the two terms along a trajectory: these, then the mapped momenta. */
enum { OUT_ANTENNA, OUT_REST, OUT_VALUE, OUT_MOMENTA };

typedef struct {
    const channel_t *channels[2];
    const term_t *terms[2];
    bool lone; /* the second stands for a term that is dropped or doubled */
    uint64_t seed;
} term_pair_t;

typedef struct {
    const term_pair_t *pair;
    approach_t approach;
    size_t starts[2];
    point_t point;
} two_terms_t;

static void add_term(two_terms_t *both, int side, const event_t *real) {
    const channel_t *channel = both->pair->channels[side];
    const term_t *term = both->pair->terms[side];
    program_t *program = &both->approach.program;
    node_t *inputs = NEW(node_t, channel->program.input_count);
    for (size_t i = 0; i < channel->program.input_count; i++)
        inputs[i] = i < channel->first_symbol ? real->legs[i / 4].momentum.c[i % 4] : NO_NODE;
    const size_t components = 4 * (size_t)term->mapped.count;
    node_t *nodes = NEW(node_t, term->factor_count + components);
    for (size_t i = 0; i < term->factor_count; i++)
        nodes[components + i] = term->factors[i].value;
    for (size_t i = 0; i < components; i++)
        nodes[i] = term->mapped.legs[i / 4].momentum.c[i % 4];
    program_import(program, nodes, &channel->program, nodes, components + term->factor_count,
                   inputs);
    node_t parts[] = {node_integer(program, 1), node_integer(program, term->negated ? -1 : 1)};
    for (size_t i = 0; i < term->factor_count; i++) {
        const factor_t *factor = term->factors + i;
        const expr_t *own =
            factor->expr->kind == EXPR_MAPPED ? factor->expr->args[0] : factor->expr;
        node_t *part = parts + (own == term->emissions[0].function ? OUT_ANTENNA : OUT_REST);
        *part =
            node_apply(program, factor->divides ? OP_DIV : OP_MUL, *part, nodes[components + i]);
    }
    both->starts[side] = program_output(program, parts[OUT_ANTENNA]);
    program_output(program, parts[OUT_REST]);
    program_output(program, node_mul(program, parts[OUT_ANTENNA], parts[OUT_REST]));
    for (size_t i = 0; i < components; i++)
        program_output(program, nodes[i]);
    free(nodes);
    free(inputs);
}

/* Clear it in any case. */
static bool two_terms_init(two_terms_t *both, const term_pair_t *pair, const limit_t *limit) {
    *both = (two_terms_t){.pair = pair};
    const event_t real = approach_start(&both->approach, &pair->channels[0]->process, limit);
    add_term(both, 0, &real);
    add_term(both, 1, &real);
    program_prune(&both->approach.program);
    return sampler_draw_one(&both->point, &both->approach.trajectory, pair->seed, "harmless",
                            CORNER_CENTRAL);
}

/* Clear the run in any case. */
static bool two_terms_run(bigfloat_run_t *run, const two_terms_t *both, int depth) {
    const size_t inputs = both->approach.trajectory.program.input_count;
    bigfloat_run_init(run, &both->approach.program, BITS);
    for (size_t i = 0; i < inputs; i++)
        mpfr_set_d(run->inputs + i, both->point.inputs[i], MPFR_RNDN);
    mpfr_set_si_2exp(run->inputs + INPUT_LAMBDA, 1, -depth, MPFR_RNDN);
    randomise(run, inputs, both->pair->seed);
    return bigfloat_run(run) == RUN_OK;
}

static bool legs_agree(const bigfloat_run_t *run, const two_terms_t *both, int a, int b, int bits) {
    const size_t first = both->starts[0] + OUT_MOMENTA, second = both->starts[1] + OUT_MOMENTA;
    bool same = true;
    for (size_t c = 0; c < 4; c++)
        same = same && agree(bigfloat_output(run, first + 4 * (size_t)a + c),
                             bigfloat_output(run, second + 4 * (size_t)b + c),
                             bigfloat_output(run, first), bits);
    return same;
}

/* One output, and the momenta up to the order of the outgoing partons. */
static bool sides_agree(const bigfloat_run_t *run, const two_terms_t *both, size_t output,
                        int bits) {
    const event_t *first = &both->pair->terms[0]->mapped, *second = &both->pair->terms[1]->mapped;
    mpfr_srcptr value = bigfloat_output(run, both->starts[0] + output);
    if (both->pair->lone || first->count != second->count ||
        !agree(value, bigfloat_output(run, both->starts[1] + output), value, bits))
        return false;
    particle_set_t matched = 0;
    for (int a = 0; a < first->count; a++) {
        for (int b = 0; b < first->count; b++) {
            const bool alike = a < first->incoming || b < first->incoming
                                   ? a == b
                                   : first->legs[a].parton == second->legs[b].parton;
            if (alike && !set_has(matched, b) && legs_agree(run, both, a, b, bits)) {
                matched |= 1U << b;
                break;
            }
        }
    }
    return set_size(matched) == first->count;
}

/* Near each limit, since a term with a cut is zero at most points. */
static bool is_identical(const term_pair_t *pair, const limit_t *limits, size_t count) {
    bool same = true, seen = false;
    for (size_t i = 0; same && i < count; i++) {
        two_terms_t both;
        same = two_terms_init(&both, pair, limits + i);
        bigfloat_run_t run;
        same = two_terms_run(&run, &both, GENERIC) && same &&
               sides_agree(&run, &both, OUT_VALUE, IDENTICAL);
        seen = seen || (same && !mpfr_zero_p(bigfloat_output(&run, both.starts[0] + OUT_VALUE)));
        bigfloat_run_clear(&run);
        approach_clear(&both.approach);
    }
    return same && seen;
}

/* The exact lowest powers of A, A' and A - A', counted from the first that is not integrable. */
static bool antenna_margins(int margins[3], const two_terms_t *both) {
    const int threshold = limit_threshold(&both->approach.trajectory.limit);
    program_t program = {0};
    for (size_t i = 0; i < both->approach.program.input_count; i++)
        program_input(&program, both->approach.program.inputs[i]);
    node_t nodes[] = {both->approach.program.outputs[both->starts[0]],
                      both->approach.program.outputs[both->starts[1]]};
    program_import(&program, nodes, &both->approach.program, nodes, 2, NULL);
    program_output(&program, nodes[0]);
    program_output(&program, nodes[1]);
    program_output(&program, node_sub(&program, nodes[0], nodes[1]));
    double *inputs = NEW(double, program.input_count);
    for (size_t i = 0; i < program.input_count; i++)
        inputs[i] = i < both->approach.trajectory.program.input_count ? both->point.inputs[i]
                                                                      : M_PI + (double)i;
    series_run_t run;
    series_run_init(&run, &program, inputs, INPUT_LAMBDA, 1);
    for (size_t i = 0; i < 3 && run.exactness.status == RUN_OK; i++)
        margins[i] = series_lowest_power(&run, i, -threshold) + threshold;
    const bool ok = run.exactness.status == RUN_OK;
    series_run_clear(&run);
    free(inputs);
    program_clear(&program);
    return ok;
}

static harmless_t compare_in_limit(const two_terms_t *both) {
    int margins[3] = {0};
    if (!antenna_margins(margins, both))
        return HARMLESS_NOT_SHOWN;
    if (margins[0] > 0 && margins[1] > 0)
        return HARMLESS_INTEGRABLE;
    bigfloat_run_t run;
    const bool shown = two_terms_run(&run, both, DEEP) && margins[0] == 0 && margins[2] > 0 &&
                       sides_agree(&run, both, OUT_REST, CONVERGED);
    bigfloat_run_clear(&run);
    return shown ? HARMLESS_EQUIVALENT : HARMLESS_NOT_SHOWN;
}

static bool rest_is_harmless(const channel_t *channel, const term_t *term) {
    size_t antennae = 0, reduced = 0;
    for (size_t i = 0; i < term->factor_count; i++) {
        antennae += term->factors[i].role == FACTOR_ANTENNA;
        reduced += term->factors[i].role == FACTOR_REDUCED;
    }
    return antennae == 1 && (reduced == 0 || channel->card->unresolved == 1);
}

static harmless_t compare_in_limits(const term_pair_t *pair, const limit_t *limits, size_t count) {
    if (!rest_is_harmless(pair->channels[0], pair->terms[0]) ||
        !rest_is_harmless(pair->channels[1], pair->terms[1]))
        return HARMLESS_NOT_SHOWN;
    harmless_t result = HARMLESS_INTEGRABLE;
    for (size_t i = 0; i < count && result != HARMLESS_NOT_SHOWN; i++) {
        two_terms_t both;
        const harmless_t here =
            two_terms_init(&both, pair, limits + i) ? compare_in_limit(&both) : HARMLESS_NOT_SHOWN;
        result = here > result ? here : result;
        approach_clear(&both.approach);
    }
    return result;
}

static harmless_t compare_terms(const term_pair_t *pair) {
    const channel_t *channel = pair->channels[0];
    if (node_is_zero(&channel->program, pair->terms[0]->value) &&
        node_is_zero(&pair->channels[1]->program, pair->terms[1]->value))
        return HARMLESS_IDENTICAL;
    size_t count = 0;
    limit_t *limits = limits_of(&count, &channel->process, channel->card->unresolved);
    harmless_t result = HARMLESS_IDENTICAL;
    if (!is_identical(pair, limits, count))
        result = compare_in_limits(pair, limits, count);
    free(limits);
    return result;
}

harmless_t harmless_proof(const mutant_t *mutant, const suite_t *original, const suite_t *faulty,
                          uint64_t seed) {
    const site_t *site = &mutant->site;
    if (!fault_is_in_card(site->fault))
        return harmless_antenna(original->formulas, faulty->formulas, site->definition->name);
    if (site->fault >= FAULT_NORM || site->line == site->channel->term_count)
        return HARMLESS_NOT_SHOWN;
    const bool lone = site->fault == FAULT_DROPPED || site->fault == FAULT_DOUBLED;
    harmless_t result = HARMLESS_IDENTICAL;
    for (size_t i = 0, next = 0; i < original->channel_count && result != HARMLESS_NOT_SHOWN; i++) {
        const channel_t *before = original->channels[i].channel;
        if (before->card != site->channel->card)
            continue;
        while (!text_equal(faulty->channels[next].name, original->channels[i].name))
            next++;
        const channel_t *after = lone ? before : faulty->channels[next].channel;
        const term_pair_t pair = {
            {before, after}, {before->terms + site->line, after->terms + site->line}, lone, seed};
        const harmless_t here = compare_terms(&pair);
        result = here > result ? here : result;
    }
    return result;
}
