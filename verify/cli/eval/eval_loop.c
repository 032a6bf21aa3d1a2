#include "verify/cli/eval/eval_loop.h"

#include "core/base/input/number.h"
#include "core/base/memory.h"
#include "core/compiler/program/compose.h"
#include "core/physics/loop/loop.h"
#include "verify/checks/loops/single_pole.h"

const option_t eval_loop_options[] = {
    {"loop", NULL, "print the Born, and the one-loop finite part, 1/eps and 1/eps^2 poles"},
    {"mu", "GEV", "the renormalisation scale for --loop (default MZ)"},
    {"nf", "N", "the number of light flavours for --loop (default 5)"},
    {0},
};

/* Gives Catani's formula its N and NF. */
typedef struct {
    host_t host;
    node_t N, nf;
} flavour_host_t;

static lookup_t flavour_name(host_t *host, compiler_t *compiler, value_t *result,
                             const char *name) {
    (void)compiler;
    const flavour_host_t *own = (const flavour_host_t *)host;
    *result = value_scalar(text_equal(name, "N") ? own->N : own->nf);
    return text_equal(name, "N") || text_equal(name, "NF") ? LOOKUP_FOUND : LOOKUP_UNKNOWN;
}

/* It leaves `*mu2` alone if there is no --mu. */
static bool read_scale(node_t *mu2, program_t *program, const char *text, problem_t *problem) {
    if (!text)
        return true;
    fmpq_t mu;
    fmpq_init(mu);
    const bool ok = number_read(mu, text, problem) && fmpq_sgn(mu) > 0;
    *mu2 = node_pow(program, program_constant(program, mu), 2);
    fmpq_clear(mu);
    return ok || FAIL(problem, "--mu takes a positive scale in GeV, but is given '%.40s'", text);
}

static bool add_outputs(compiler_t *compiler, const process_t *born, const couplings_t *couplings,
                        node_t mu2, node_t nf) {
    program_t *program = compiler->program;
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    fourvec_inputs(program, momenta, 'p', born->count);
    catani_t poles;
    if (!catani_compile(&poles, compiler, born, momenta))
        return false;
    const node_t ratios[] = {loop_finite(compiler, born, momenta, couplings, mu2, nf),
                             single_pole_at(program, &poles, born, momenta, mu2), poles.pole2};
    /* alpha_s/(2 pi) is g_s^2/(8 pi^2). */
    node_t unit =
        node_mul(program, node_integer(program, 8), node_pow(program, node_pi(program), 2));
    unit = node_mul(program, node_div(program, couplings->strong, unit), program->outputs[0]);
    for (size_t i = 0; i < COUNT_OF(ratios); i++)
        program_output(program, node_mul(program, unit, ratios[i]));
    program_prune(program);
    return !compiler->failed;
}

bool eval_loop_extend(element_t *element, const assignments_t *given, const formulas_t *formulas,
                      const arguments_t *arguments, problem_t *problem) {
    if (!arguments_value(arguments, "loop"))
        return true;
    program_t *program = &element->program;
    flavour_host_t host = {.host.name = flavour_name};
    compiler_t compiler = {.program = program, .formulas = formulas, .problem = problem};
    parameters_t parameters;
    couplings_t couplings;
    long nf = PDG_BOTTOM;
    if (!loop_available(&element->process, problem) ||
        !arguments_integer(&nf, arguments, "nf", 0, PDG_TOP, problem) ||
        !element_parameters(&parameters, program, given, problem) ||
        !couplings_derive(&couplings, &compiler, &parameters))
        return false;
    host.N = couplings.N;
    host.nf = node_integer(program, nf);
    compiler.host = &host.host;
    node_t mu2 = couplings.MZ2;
    return read_scale(&mu2, program, arguments_value(arguments, "mu"), problem) &&
           add_outputs(&compiler, &element->process, &couplings, mu2, host.nf);
}
