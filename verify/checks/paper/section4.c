/* antennae/paper/, maps/paper/ and integrals/paper/: section 4 as printed, and its errata. */
#include "core/base/memory.h"
#include "verify/checks/groups.h"
#include "verify/checks/paper/comparisons.h"

#define SECTION "data/paper/section4.ant"
#define OPERATORS "data/paper/operators.ant"

#define ANTENNA(NAME, EQUATION)                                                                    \
    .name = (NAME), .place = "eq. (" EQUATION ")", .file = SECTION, .formula = "paper." NAME,      \
    .compare = compare_functions, .given = "paper." NAME "(s, t, u, -(s + t + u))"
#define CROSSED(NAME, EQUATION) ANTENNA(NAME, EQUATION), .derived = NAME "(s, t, u)"
#define INTEGRAL(NAME, EQUATION)                                                                   \
    .name = (NAME), .place = "eq. (" EQUATION ")", .file = SECTION, .form = FORM_INTEGRATED,       \
    .formula = "paper.integrated." NAME, .compare = compare_integral, .derived = NAME
#define KERNEL(NAME, DERIVED)                                                                      \
    .name = (NAME), .place = "eq. (4.13)", .file = OPERATORS, .form = FORM_INTEGRATED,             \
    .formula = "paper." NAME, .compare = compare_series, .given = "paper." NAME "(x)",             \
    .derived = DERIVED
/* An operator is the poles of a final-final integral, which are what is left of eps times it. */
#define OPERATOR(NAME, DERIVED)                                                                    \
    .name = (NAME), .place = "eq. (4.14)", .file = OPERATORS, .form = FORM_INTEGRATED,             \
    .formula = "paper." NAME, .compare = compare_series, .given = "eps*paper." NAME "(1)",         \
    .derived = "eps*(" DERIVED ")"
#define RELATION(NAME, PLACE, ARGUMENTS, DERIVED)                                                  \
    .name = (NAME), .place = (PLACE), .file = SECTION, .formula = "paper." NAME,                   \
    .compare = compare_functions, .given = "paper." NAME ARGUMENTS, .derived = DERIVED

#define PJK "(probe.p1, probe.j, probe.k)"
#define AT_XY "(map.if.x" PJK ", s(probe.p1, probe.j)/s(probe.p1, probe.j + probe.k))"

static const printed_t maps[] = {
    {RELATION("if.measure", "eqs. (4.5) to (4.7)", "", "Q2*phase.if.density(x, y)")},
    /* The beam that the map leaves, x times the parton's momentum, must be xi1 of the hadron's. */
    {RELATION("if.density_argument", "eq. (4.9)", "*x", "xi1"), .form = FORM_PROCESS},
    {RELATION("if.map", "eq. (4.11)", PJK, "fraction_and_parent(map.if.x" PJK ", map.if.K" PJK ")"),
     .edits = {{"s1j = dot(p - kj, p - kj), s1k = dot(p - kk, p - kk)",
                "s1j = 2*dot(p, kj), s1k = 2*dot(p, kk)"}},
     .convention = true,
     .reason = "The maps need positive invariants, although the text defines them as the negative "
               "t and u of the antennae."},
    {RELATION("if.map_nnlo", "eq. (4.12)", "(probe.p1, probe.j, probe.k, probe.l)",
              "defining.if(probe.p1, probe.j + probe.k + probe.l)")},
    {RELATION("if.limit_final", "section 4.2", "(probe.p1, probe.k, probe.l)",
              "defining.if(probe.p1, probe.k + probe.l)")},
    {RELATION("if.limit_initial", "section 4.2", "(probe.p1, z, probe.k, probe.l)",
              "defining.if(probe.p1, z*probe.p1 + probe.k + probe.l)")},
    {RELATION("if.invariants", "section 4.3", PJK,
              "vec(phase.if.s" AT_XY ", phase.if.t" AT_XY ", phase.if.u" AT_XY ", 0)")},
    {RELATION("if.bjorken", "section 4.3", PJK, "map.if.x" PJK),
     .edits = {{"q = p - kj - kk", "q = kj + kk - p"}}, .convention = true,
     .reason = "x = Q2/(2 p.q) is meant with the incoming q of eq. (4.3); section 4.3 turns q "
               "round, which makes x negative."},
};

static const printed_t antennae[] = {
    {CROSSED("if.A_q_gq", "4.15")},
    {CROSSED("if.D_q_gg", "4.17"), .edits = {{"t^2/s", "4*t^2/s"}},
     .reason = "The antenna is symmetric in t and u."},
    {CROSSED("if.E_q_qpqpb", "4.18")},
    {CROSSED("if.E_q_qqp", "4.19")},
    {CROSSED("if.G_q_qg", "4.23")},
    {CROSSED("if.A_g_qqb", "4.25")},
    {ANTENNA("if.D_g_unsplit", "4.27"), .derived = "ff.D(t, u, s)"},
    {CROSSED("if.D_g_qg", "4.28")},
    {CROSSED("if.D_g_gq", "4.29")},
    {CROSSED("if.F_g_gg", "4.32")},
    {CROSSED("if.G_g_qqb", "4.33")},
};

static const printed_t integrals[] = {
    /* A kernel's end-point term is the single pole of the final-final antennae, per hard parton. */
    {KERNEL("p_qq", "(1 - x)*split.qg(x)*D0(x) + integral.ff.A.pole1*delta(1 - x)")},
    {KERNEL("p_qg", "split.qqb(x)")},
    {KERNEL("p_gq", "split.gq(x)")},
    {KERNEL("p_gg", "(1 - x)*split.gg(x)*D0(x) + integral.ff.f.pole1*delta(1 - x)")},
    {KERNEL("p_ggF", "integral.ff.G.pole1*delta(1 - x)")},
    {OPERATOR("I_qq", "-integral.ff.A/2")},
    {OPERATOR("I_qg", "-integral.ff.D/4")},
    {OPERATOR("I_gg", "-integral.ff.F/6")},
    {OPERATOR("I_qqF", "integral.ff.G/2 - integral.ff.E/2")}, /* two quarks: 2 qg - gg */
    {OPERATOR("I_qgF", "-integral.ff.E/4")},
    {OPERATOR("I_ggF", "-integral.ff.G/2")},
    {.name = "if.operator_argument",
     .place = "eq. (4.20)",
     .file = SECTION,
     .form = FORM_INTEGRATED,
     .formula = "paper.if.operator_argument",
     .compare = compare_integral,
     .derived = "if.D_q_gg",
     .edits = {{"paper.timelike", "paper.spacelike"}},
     .convention = true,
     .reason = "I(Q2) stands for s = -Q2 in section 4 and for s = Q2 in section 5; they differ by "
               "cos(pi eps)."},
    {INTEGRAL("if.A_q_gq", "4.16"), .edits = {{"- (3 - x)/2", "+ (3 - x)/2"}},
     .reason = "The rational term has the wrong sign."},
    {INTEGRAL("if.D_q_gg", "4.20")},
    {INTEGRAL("if.E_q_qpqpb", "4.21"), .edits = {{"1/3*D1(x)", "1/3*D0(x)"}},
     .reason = "D1 comes from a soft singularity, and this antenna has none."},
    {INTEGRAL("if.E_q_qqp", "4.22"),
     .edits = {{"+ 2/x - 3/2", "- 2/x + 3/2"},
               {"- (2 - 2*x + x^2)/(2*x)*log((1 - x)/x)",
                "+ (2 - 2*x + x^2)/(2*x)*log((1 - x)/x)"}},
     .reason = "The whole finite part has the wrong sign."},
    {INTEGRAL("if.G_q_qg", "4.24")},
    {INTEGRAL("if.A_g_qqb", "4.26"),
     .edits = {{"- (1 - 2*x + 2*x^2)*(log(1 - x) - log(x))",
                "+ (1 - 2*x + 2*x^2)*(log(1 - x) - log(x))"}},
     .reason = "The logarithms come from ((1 - x)/x)^-eps times the pole, which fixes their sign."},
    {INTEGRAL("if.D_g_qg", "4.30")},
    {INTEGRAL("if.D_g_gq", "4.31")},
    {INTEGRAL("if.F_g_gg", "4.34")},
    {INTEGRAL("if.G_g_qqb", "4.35"), .edits = {{"1/3*D1(x)", "1/3*D0(x)"}},
     .reason = "D1 comes from a soft singularity, and this antenna has none."},
};

static const printed_table_t tables[] = {{"maps", maps, COUNT_OF(maps)},
                                         {"antennae", antennae, COUNT_OF(antennae)},
                                         {"integrals", integrals, COUNT_OF(integrals)}};

static void run(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    printed_check(outcome, tables[check->variant].items + check->index, check->suite, settings);
}

bool group_paper_section4(suite_t *suite, problem_t *problem) {
    (void)problem;
    printed_add(suite, (check_t){.run = run}, tables, COUNT_OF(tables));
    return true;
}
