/* The Standard Model's parameters, and the couplings that follow from them. Each is a node of a
 * program, so it can be a number or a symbol. docs/formulas.md has the rules. */
#ifndef CORE_PHYSICS_AMPLITUDE_PARAMETERS_H
#define CORE_PHYSICS_AMPLITUDE_PARAMETERS_H

#include "core/compiler/lang/compile.h"
#include "core/physics/process/process.h"

enum { CKM_ROWS = 2, CKM_COLUMNS = 3 }; /* u, c by d, s, b: the top couples to b alone */

typedef enum {
    PARAMETER_ALPHA_S,
    PARAMETER_ALPHA,
    PARAMETER_GF,
    PARAMETER_MZ,
    PARAMETER_MW,
    PARAMETER_SIN2W,
    PARAMETER_CKM, /* the moduli Vud, Vus, Vub, Vcd, Vcs, Vcb */
    /* Masses and widths that no coupling depends on. They may be zero. */
    PARAMETER_MT = PARAMETER_CKM + CKM_ROWS * CKM_COLUMNS,
    PARAMETER_MH,
    PARAMETER_WT,
    PARAMETER_WZ,
    PARAMETER_WW,
    PARAMETER_WH,
    PARAMETER_COUNT,
} parameter_t;

/* What the user gave; NO_NODE for the rest. */
typedef struct {
    node_t given[PARAMETER_COUNT];
} parameters_t;

/* Nodes alone. A caller may replace any of them, for instance N by a symbol, or a coupling by 1. */
typedef struct {
    node_t N;            /* the number of colours */
    node_t strong;       /* g_s^2 = 4 pi alpha_s */
    node_t photon, z, w; /* g_V^2 in the vertex g_V gamma^mu (v + a gamma5) */
    node_t higgs;        /* C^2 in the Lagrangian (C/4) H G^a_{mu nu} G^{a mu nu} */
    node_t sin2w;
    node_t ckm[CKM_ROWS][CKM_COLUMNS]; /* the moduli */
    node_t MZ, MW, MT, MH;             /* an external boson has the mass of its momentum instead */
    node_t MZ2, MW2;                   /* their squares, without a root */
    node_t WT, WZ, WW, WH;             /* NO_NODE unless given: see couplings_for_process */
    node_t masses[PDG_TAU + 1];        /* of the fermions, by PDG code; that function sets them */
} couplings_t;

enum { COUPLINGS_NODES = sizeof(couplings_t) / sizeof(node_t) };

/* Nothing given. */
void parameters_init(parameters_t *parameters);

/* "alpha_s", "alpha", "GF", "MZ", "MW", "sin2w", "Vud", ... */
const char *parameter_name(parameter_t parameter);

/* Fails for an unknown name, with the nearest one, and for a name given twice. */
bool parameters_set(parameters_t *parameters, const char *name, node_t value, problem_t *problem);

/* Uses what is given as it is, and completes it from the tree-level relations and the defaults,
 * with N = 3. `parameters` may be NULL. Fails for numbers outside their physical range. */
bool couplings_derive(couplings_t *couplings, compiler_t *compiler, const parameters_t *parameters);

/* Moves them from the program `from` to another, as constants: what is not rational is rounded to
 * double. False if one is not finite. */
bool couplings_round(couplings_t *couplings, program_t *program, const program_t *from);

/* One of them in double; NaN if it depends on a symbol. */
double couplings_number(const program_t *program, node_t node);

/* With the masses that the process gives its fermions, and with the widths that were not given:
 * zero for a particle of the process, or else the default. */
couplings_t couplings_for_process(compiler_t *compiler, const couplings_t *couplings,
                                  const process_t *process);

/* A mass is kept as a double, and stands for the shortest decimal that rounds to it. So 4.7 is
 * 47/10 in momenta and trees, as it is in a formula. */
node_t mass_node(program_t *program, double mass);

/* "MB" for a b or its antiparticle; NULL for a particle that is no fermion with a mass to set. */
const char *mass_name(int pdg);

/* N^2 - 1. */
node_t couplings_gluon_colours(program_t *program, node_t N);

#endif
