#include "core/physics/amplitude/parameters.h"

#include "core/base/memory.h"
#include "core/compiler/backend/double.h"
#include "core/compiler/backend/rational.h"
#include "core/compiler/program/compose.h"

#include <ctype.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static const char *const NAMES[PARAMETER_COUNT] = {"alpha_s", "alpha", "GF",  "MZ",  "MW",  "sin2w",
                                                   "Vud",     "Vus",   "Vub", "Vcd", "Vcs", "Vcb",
                                                   "MT",      "MH",    "WT",  "WZ",  "WW",  "WH"};

/* The electroweak parameters while they are being completed; NO_NODE where still open. */
typedef struct {
    node_t alpha, GF, MZ2, MW2, sin2w;
} weak_t;

#define FORMULA(compiler, name, ...)                                                               \
    formula((compiler), (name), (const node_t[]){__VA_ARGS__},                                     \
            COUNT_OF(((const node_t[]){__VA_ARGS__})))

static node_t formula(compiler_t *compiler, const char *name, const node_t *nodes, size_t count) {
    value_t args[3];
    for (size_t i = 0; i < count; i++)
        args[i] = value_scalar(nodes[i]);
    return compile_scalar(compiler, name, args, count);
}

static bool known(node_t node) {
    return node != NO_NODE;
}

static node_t or_default(compiler_t *compiler, node_t node, const char *name) {
    return known(node) ? node : compile_scalar(compiler, name, NULL, 0);
}

static node_t square(program_t *program, node_t node) {
    return known(node) ? node_pow(program, node, 2) : NO_NODE;
}

void parameters_init(parameters_t *parameters) {
    for (size_t i = 0; i < PARAMETER_COUNT; i++)
        parameters->given[i] = NO_NODE;
}

const char *parameter_name(parameter_t parameter) {
    return NAMES[parameter];
}

bool parameters_set(parameters_t *parameters, const char *name, node_t value, problem_t *problem) {
    suggestion_t suggestion = {.wanted = name};
    for (size_t i = 0; i < PARAMETER_COUNT; i++) {
        suggestion_offer(&suggestion, NAMES[i]);
        if (!text_equal(name, NAMES[i]))
            continue;
        if (known(parameters->given[i]))
            return FAIL(problem, "%s is given twice", name);
        parameters->given[i] = value;
        return true;
    }
    return FAIL(problem,
                "unknown parameter '%.80s'%s; a process takes alpha_s, alpha, GF, MZ, MW, sin2w, "
                "Vud, Vus, Vub, Vcd, Vcs, Vcb, MT, MH, WT, WZ, WW and WH",
                name, suggestion.hint);
}

/* False if the node depends on a symbol. */
static bool numeric_value(double *value, const program_t *program, node_t node) {
    for (size_t i = 0; i < program->input_count; i++)
        if (program_uses_input(program, node, i))
            return false;
    program_t alone = {0};
    program_import(&alone, &node, program, &node, 1, NULL);
    program_output(&alone, node);
    double_run_t run;
    double_run_init(&run, &alone);
    double_run(&run, value, NULL);
    double_run_clear(&run);
    program_clear(&alone);
    return true;
}

static bool in_range(const program_t *program, parameter_t parameter, node_t node,
                     problem_t *problem) {
    double x = 0;
    if (!known(node) || !numeric_value(&x, program, node))
        return true;
    if (parameter >= PARAMETER_MT)
        return (x >= 0 && isfinite(x)) ||
               FAIL(problem, "%s = %g must be finite, and not negative", NAMES[parameter], x);
    if (parameter >= PARAMETER_CKM)
        return fabs(x) <= 1 || FAIL(problem, "%s = %g is a CKM element, so its size is at most 1",
                                    NAMES[parameter], x);
    if (parameter == PARAMETER_SIN2W)
        return (x > 0 && x < 1) || FAIL(problem, "sin2w = %g must lie between 0 and 1", x);
    return (x > 0 && isfinite(x)) ||
           FAIL(problem, "%s = %g must be positive and finite", NAMES[parameter], x);
}

/* Fixes MZ, MW and sin2w. Defaults come in only while the given values leave freedom. */
static void complete_masses(compiler_t *compiler, weak_t *weak) {
    program_t *program = compiler->program;
    if (known(weak->alpha) && known(weak->GF) && !known(weak->MZ2) &&
        known(weak->MW2) != known(weak->sin2w)) {
        const node_t product = FORMULA(compiler, "sm.MW2_sin2w", weak->alpha, weak->GF);
        if (known(weak->MW2))
            weak->sin2w = node_div(program, product, weak->MW2);
        else
            weak->MW2 = node_div(program, product, weak->sin2w);
    }
    const node_t cos2w =
        known(weak->sin2w) ? node_sub(program, node_integer(program, 1), weak->sin2w) : NO_NODE;
    if (!known(weak->MZ2))
        weak->MZ2 = known(weak->MW2) && known(cos2w)
                        ? node_div(program, weak->MW2, cos2w)
                        : square(program, compile_scalar(compiler, "sm.MZ", NULL, 0));
    if (!known(weak->MW2))
        weak->MW2 = known(cos2w) ? node_mul(program, weak->MZ2, cos2w)
                                 : FORMULA(compiler, "sm.MW2_from",
                                           or_default(compiler, weak->alpha, "sm.alpha"),
                                           or_default(compiler, weak->GF, "sm.GF"), weak->MZ2);
    if (!known(weak->sin2w))
        weak->sin2w = FORMULA(compiler, "sm.sin2w", weak->MZ2, weak->MW2);
}

/* The strength comes from GF, as in the paper, unless alpha and the angle are given without it. */
static void derive_weak(couplings_t *couplings, compiler_t *compiler, weak_t *weak) {
    program_t *program = compiler->program;
    const bool angle_given = known(weak->MW2) || known(weak->sin2w);
    complete_masses(compiler, weak);
    node_t MZ2 = weak->MZ2;
    if (angle_given && known(weak->GF) && !known(weak->alpha))
        weak->alpha = FORMULA(compiler, "sm.alpha_from", weak->GF, weak->MW2, weak->sin2w);
    if (angle_given && known(weak->alpha) && !known(weak->GF)) {
        weak->GF = FORMULA(compiler, "sm.GF_from", weak->alpha, weak->MW2, weak->sin2w);
        /* So that the Z's coupling is e/(4 sin cos), whatever masses are given beside sin2w. */
        MZ2 =
            node_div(program, weak->MW2, node_sub(program, node_integer(program, 1), weak->sin2w));
    }
    weak->GF = or_default(compiler, weak->GF, "sm.GF");
    couplings->photon = FORMULA(compiler, "sm.g2", or_default(compiler, weak->alpha, "sm.alpha"));
    couplings->z = FORMULA(compiler, "sm.g2.z", weak->GF, MZ2);
    couplings->w = FORMULA(compiler, "sm.g2.w", weak->GF, weak->MW2);
    couplings->sin2w = weak->sin2w;
    couplings->MZ2 = weak->MZ2;
    couplings->MW2 = weak->MW2;
    couplings->MZ = node_sqrt(program, weak->MZ2);
    couplings->MW = node_sqrt(program, weak->MW2);
}

static bool angle_is_physical(const program_t *program, node_t sin2w, problem_t *problem) {
    return in_range(program, PARAMETER_SIN2W, sin2w, problem) ||
           FAIL(problem, "these parameters give no weak angle: MW must lie below MZ, and "
                         "pi alpha = sqrt(2) GF MW^2 (1 - MW^2/MZ^2) must have a solution; "
                         "check them, or give sin2w too");
}

bool couplings_derive(couplings_t *couplings, compiler_t *compiler,
                      const parameters_t *parameters) {
    program_t *program = compiler->program;
    parameters_t none;
    parameters_init(&none);
    const node_t *given = (parameters ? parameters : &none)->given;
    for (parameter_t i = 0; i < PARAMETER_COUNT; i++)
        compiler->failed = compiler->failed || !in_range(program, i, given[i], compiler->problem);
    if (compiler->failed)
        return false;
    weak_t weak = {given[PARAMETER_ALPHA], given[PARAMETER_GF],
                   square(program, given[PARAMETER_MZ]), square(program, given[PARAMETER_MW]),
                   given[PARAMETER_SIN2W]};
    derive_weak(couplings, compiler, &weak);
    const node_t alpha_s = or_default(compiler, given[PARAMETER_ALPHA_S], "sm.alpha_s");
    couplings->N = node_integer(program, 3);
    couplings->strong = FORMULA(compiler, "sm.g2", alpha_s);
    couplings->higgs = FORMULA(compiler, "sm.higgs", alpha_s, weak.GF);
    couplings->MT = or_default(compiler, given[PARAMETER_MT], "sm.MT");
    couplings->MH = or_default(compiler, given[PARAMETER_MH], "sm.MH");
    couplings->WT = given[PARAMETER_WT];
    couplings->WZ = given[PARAMETER_WZ];
    couplings->WW = given[PARAMETER_WW];
    couplings->WH = given[PARAMETER_WH];
    for (size_t pdg = 0; pdg < COUNT_OF(couplings->masses); pdg++)
        couplings->masses[pdg] = NO_NODE;
    for (size_t up = 0; up < CKM_ROWS; up++)
        for (size_t down = 0; down < CKM_COLUMNS; down++) {
            const node_t entry = given[PARAMETER_CKM + up * CKM_COLUMNS + down];
            couplings->ckm[up][down] = known(entry) ? entry : node_integer(program, up == down);
        }
    compiler->failed =
        compiler->failed || !angle_is_physical(program, couplings->sin2w, compiler->problem);
    return !compiler->failed;
}

bool couplings_round(couplings_t *couplings, program_t *program, const program_t *from) {
    node_t nodes[COUPLINGS_NODES];
    memcpy(nodes, couplings, sizeof nodes);
    bool finite = true;
    for (size_t i = 0; finite && i < COUPLINGS_NODES; i++) {
        if (nodes[i] == NO_NODE)
            continue;
        const fmpq *exact = program_constant_value(from, nodes[i]);
        const double value = exact ? double_from_rational(exact) : couplings_number(from, nodes[i]);
        finite = isfinite(value);
        if (finite)
            nodes[i] = exact ? program_constant(program, exact) : rational_node(program, value);
    }
    memcpy(couplings, nodes, sizeof nodes);
    return finite;
}

double couplings_number(const program_t *program, node_t node) {
    double value = NAN;
    (void)numeric_value(&value, program, node);
    return value;
}

static node_t width(compiler_t *compiler, node_t given, const char *name, const process_t *process,
                    int pdg) {
    for (int i = 0; !known(given) && i < process->count; i++)
        if (abs(process->particles[i]->pdg) == pdg)
            return node_integer(compiler->program, 0);
    return or_default(compiler, given, name);
}

couplings_t couplings_for_process(compiler_t *compiler, const couplings_t *couplings,
                                  const process_t *process) {
    couplings_t whole = *couplings;
    whole.WT = width(compiler, whole.WT, "sm.WT", process, PDG_TOP);
    whole.WZ = width(compiler, whole.WZ, "sm.WZ", process, PDG_Z);
    whole.WW = width(compiler, whole.WW, "sm.WW", process, PDG_W);
    whole.WH = width(compiler, whole.WH, "sm.WH", process, PDG_HIGGS);
    if (process->masses[PDG_TOP] > 0)
        whole.MT = mass_node(compiler->program, process->masses[PDG_TOP]);
    for (size_t pdg = 0; pdg < COUNT_OF(whole.masses); pdg++)
        whole.masses[pdg] =
            pdg == PDG_TOP ? whole.MT : mass_node(compiler->program, process->masses[pdg]);
    return whole;
}

/* The fewest digits after the first that give this double back. */
static int decimals_of(double mass) {
    for (int decimals = 0;; decimals++) {
        char text[32];
        snprintf(text, sizeof text, "%.*e", decimals, mass);
        if (decimals == DBL_DECIMAL_DIG - 1 || strtod(text, NULL) == mass)
            return decimals;
    }
}

node_t mass_node(program_t *program, double mass) {
    char text[32];
    const int decimals = decimals_of(mass);
    snprintf(text, sizeof text, "%.*e", decimals, mass);
    long digits = 0;
    const char *c = text;
    for (; *c != 'e'; c++)
        digits = isdigit((unsigned char)*c) ? 10 * digits + (*c - '0') : digits;
    return node_mul(
        program, node_integer(program, digits),
        node_pow(program, node_integer(program, 10), strtol(c + 1, NULL, 10) - decimals));
}

const char *mass_name(int pdg) {
    static const char *const names[PDG_TAU + 1] = {
        [PDG_BOTTOM - 1] = "MC", [PDG_BOTTOM] = "MB",        [PDG_TOP] = "MT",
        [PDG_ELECTRON] = "ME",   [PDG_ELECTRON + 2] = "MMU", [PDG_TAU] = "MTA"};
    return abs(pdg) <= PDG_TAU ? names[abs(pdg)] : NULL;
}

node_t couplings_gluon_colours(program_t *program, node_t N) {
    const node_t one = node_integer(program, 1);
    return node_sub(program, square(program, N), one);
}
