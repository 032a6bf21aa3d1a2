/* antennae/paper/, maps/paper/ and integrals/paper/: section 5 as printed, and its errata. */
#include "core/base/memory.h"
#include "verify/checks/groups.h"
#include "verify/checks/paper/comparisons.h"

#define SECTION "data/paper/section5.ant"

#define RELATION(NAME, PLACE, ARGUMENTS, DERIVED)                                                  \
    .name = (NAME), .place = (PLACE), .file = SECTION, .formula = "paper." NAME,                   \
    .compare = compare_functions, .given = "paper." NAME ARGUMENTS, .derived = DERIVED
#define SIGN_RULE(NAME) RELATION(NAME, "eq. (5.20)", "(s, t, u)", NAME "(s, t, u)")
#define INTEGRATED(NAME, EQUATION)                                                                 \
    .name = (NAME), .place = "eq. (" EQUATION ")", .file = SECTION, .form = FORM_INTEGRATED,       \
    .compare = compare_integral, .derived = NAME
#define INTEGRAL(NAME, EQUATION) INTEGRATED(NAME, EQUATION), .formula = "paper.integrated." NAME
#define SYMMETRISED(NAME, EQUATION)                                                                \
    INTEGRATED(NAME, EQUATION),                                                                    \
        .formula = "paper." NAME ".half",                                                          \
        .given = "paper." NAME ".half(x1, x2) + paper." NAME ".half(x2, x1)"

#define BEAMS "(probe.p1, probe.p2, "
#define FRACTIONS "derived.x1, derived.x2)"
#define ZERO "vec(0, 0, 0, 0)"

static const printed_t maps[] = {
    {RELATION("ii.map", "eq. (5.6)", BEAMS "probe.j)", "pair(" FRACTIONS),
     .edits = {{"s1j = dot(p1 - kj, p1 - kj), sj2 = dot(p2 - kj, p2 - kj)",
                "s1j = 2*dot(p1, kj), sj2 = 2*dot(p2, kj)"}},
     .convention = true,
     .reason = "The maps need positive invariants; eq. (5.11) gives the negative t and u under the "
               "same names."},
    {RELATION("ii.jacobian", "eq. (5.10)", "(x1, x2, eps)", "phase.ii.density(x1, x2, eps)")},
    {RELATION("ii.invariants", "eq. (5.11)", "(s(probe.p1, probe.p2), " FRACTIONS,
              "pair(-s(probe.p1, probe.j), -s(probe.p2, probe.j))")},
    /* The beams that the map leaves, x1 p1 and x2 p2, must be xi1 and xi2 of the hadrons' momenta.
     */
    {RELATION("ii.density_arguments", "eq. (5.13)", "", "pair(xi1/x1, xi2/x2)"),
     .form = FORM_PROCESS, .edits = {{"xi1/x2", "xi1/x1"}},
     .reason = "The density of beam 1 goes with x1, as the map rescales that beam by x1."},
    {RELATION("ii.projections", "eq. (5.15)", BEAMS "derived.qt, " FRACTIONS, ZERO)},
    {RELATION("ii.constraints", "eqs. (5.16), (5.17)", BEAMS "probe.j, derived.qt, " FRACTIONS,
              ZERO)},
    {RELATION("ii.map_again", "eq. (5.18)", BEAMS "probe.j)", "defining.ii" BEAMS "probe.j)")},
    {RELATION("ii.map_nnlo", "eq. (5.19)", BEAMS "probe.j, probe.k)",
              "defining.ii" BEAMS "probe.j + probe.k)")},
    {RELATION("ii.limit_final", "section 5.2", BEAMS "probe.k)", "defining.ii" BEAMS "probe.k)")},
    {RELATION("ii.limit_beam1", "section 5.2", BEAMS "z/2, probe.k)",
              "defining.ii" BEAMS "z/2*probe.p1 + probe.k)")},
    {RELATION("ii.limit_beam2", "section 5.2", BEAMS "z/2, probe.k)",
              "defining.ii" BEAMS "z/2*probe.p2 + probe.k)")},
};

static const printed_t antennae[] = {
    {SIGN_RULE("ii.A_qg_q")},
    {SIGN_RULE("ii.A_qqb_g")},
    {SIGN_RULE("ii.D_qg_g")},
    {RELATION("ii.D_gg_q", "eqs. (5.20), (5.21)", "(s, t, u)",
              "ii.D_g1g2_q(s, t, u) + ii.D_g1g2_q(s, u, t)")},
    {SIGN_RULE("ii.E_qqb_qp")},
    {SIGN_RULE("ii.E_qqp_q")},
    {SIGN_RULE("ii.F_gg_g")},
    {SIGN_RULE("ii.G_qqb_g")},
    {SIGN_RULE("ii.G_gq_q")},
    {RELATION("ii.D_g1g2_q", "eq. (5.22)", "(s, t, u, s + t + u)", "ii.D_g1g2_q(s, t, u)"),
     .edits = {{"1/Q2^2", "-1/Q2^2"}},
     .reason = "The sign that eq. (5.20) gives this antenna is missing: as printed it is negative "
               "in its collinear limit."},
};

static const printed_t integrals[] = {
    {INTEGRAL("ii.A_qg_q", "5.23")},
    {INTEGRAL("ii.A_qqb_g", "5.24"),
     .edits = {{"paper.ii.A_qqb_g.poles(x1, x2)",
                "paper.ii.A_qqb_g.poles(x1, x2) + paper.ii.A_qqb_g.poles(x2, x1)"}},
     .convention = true,
     .reason = "The closing (x1 <-> x2) applies to the poles too, as in eq. (5.29), although it "
               "stands inside the last bracket."},
    {INTEGRAL("ii.D_qg_g", "5.25")},
    {INTEGRAL("ii.D_g1g2_q", "5.26"),
     .edits =
         {{"(2*x2*x1^3 + x1^2 + x2^2*(2*x1^4 - 2*x1^2 + 1))*(1 + x2*x1)^2/((1 - x2^2)*(x2 + x1)^4)",
           "(2*x1*x2^3 + x2^2 + x1^2*(2*x2^4 - 2*x2^2 + 1))*(1 + x2*x1)^2/((1 - x1^2)*(x2 + "
           "x1)^4)"},
          {"(2*x1^4 + 2*x1^3 - x1^2 + 1)*D0(x2)/(2*(1 + x1)^2)",
           "(1 - 2*x2 + 2*x2^2)*D0(x1)/2 - (x1 - x2)*(1 + x1*x2)^2*(5 + 4*x1*x2)/(2*(x1 + x2)^3)"}},
     .reason = "Two terms have x1 and x2 exchanged. Also, the non-singular terms are shared evenly "
               "between the two halves of D, which is not the split of eq. (5.22)."},
    {SYMMETRISED("ii.E_qqb_qp", "5.27"),
     .edits = {{"(1 - x1^2)/(2*(x1 + x2)^4)", "(1 - x1^2)/(x1 + x2)^4"}},
     .reason = "It is too small by a factor of 2."},
    {INTEGRAL("ii.E_qqp_q", "5.28")},
    {SYMMETRISED("ii.F_gg_g", "5.29")},
    {SYMMETRISED("ii.G_qqb_g", "5.30")},
    {INTEGRAL("ii.G_gq_q", "5.31"), .edits = {{"of(x1, x2)", "of(x2, x1)"}}, .convention = true,
     .reason = "Here x1 goes with the quark, the second parton of the name; elsewhere it goes with "
               "the first."},
};

static const printed_table_t tables[] = {{"maps", maps, COUNT_OF(maps)},
                                         {"antennae", antennae, COUNT_OF(antennae)},
                                         {"integrals", integrals, COUNT_OF(integrals)}};

static void run(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    printed_check(outcome, tables[check->variant].items + check->index, check->suite, settings);
}

bool group_paper_section5(suite_t *suite, problem_t *problem) {
    (void)problem;
    printed_add(suite, (check_t){.run = run}, tables, COUNT_OF(tables));
    return true;
}
