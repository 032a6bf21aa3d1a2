/* antennae/paper/ and poles/paper/: section 6 as printed, and its errata. */
#include "core/base/memory.h"
#include "verify/checks/groups.h"
#include "verify/checks/paper/comparisons.h"
#include "verify/checks/paper/processes.h"

#define ITEM(NAME, PLACE) .name = (NAME), .place = (PLACE), .form = FORM_PROCESS
#define FUNCTION(NAME, EQUATION, GIVEN, DERIVED)                                                   \
    ITEM(NAME, "eq. (" EQUATION ")"), .file = SECTION6, .formula = "paper." NAME,                  \
                                      .compare = compare_functions, .given = (GIVEN),              \
                                      .derived = DERIVED
/* For the Born and for the real emission. */
#define NORM(NAME, EQUATION, BORN, REAL)                                                           \
    FUNCTION(NAME, EQUATION, "pair(paper." NAME "(" BORN "), paper." NAME "(" REAL "))",           \
             "pair(" NAME "(" BORN "), " NAME "(" REAL "))")
#define CARD(NAME) .file = "data/paper/section6/" NAME ".card"
#define ELEMENT(NAME, EQUATION)                                                                    \
    ITEM("M." NAME, "eq. (" EQUATION ")"), CARD(NAME), .formula = "real", .compare = compare_element
#define TERMS(NAME, PLACE) ITEM("S." NAME, PLACE), CARD(NAME), .compare = compare_terms
#define POLES(NAME, EQUATION, REALS, BORNS)                                                        \
    ITEM("poles." NAME, "eq. (" EQUATION ")"), .file = SECTION6, .formula = "paper.poles." NAME,   \
                                               .compare = compare_poles, .given = (REALS),         \
                                               .derived = BORNS

#define DIS_POWER                                                                                  \
    .edits = {{"gs2^(n - 2)", "gs2^(n - 1)"}},                                                     \
    .reason = "The Born has n = 2 and one gluon vertex, so a factor g^2 is missing."
#define HADRONIC_POWER                                                                             \
    .edits = {{"gs2^(n - 2)", "gs2^n"}},                                                           \
    .reason = "The Born has n = 1 and one gluon vertex, so a factor g^4 is missing."

static const printed_t elements[] = {
    {ELEMENT("dis_q", "6.4")},
    {ELEMENT("dis_q_gg", "6.5")},
    {ITEM("M.dis_q_qq", "eq. (6.6)"), CARD("dis_q_qq"), .compare = compare_flavour_sum,
     .derived = "a* u > u u u~, a* u > u d d~, a* u > u s s~, a* u > u c c~, a* u > u b b~"},
    {ELEMENT("dis_g", "6.7"), .edits = {{"A4(3,2,4)", "ff.A(3,2,4)"}},
     .reason = "With three partons the antenna is A3, not A4."},
    {ELEMENT("dis_g_qqg", "6.8")},
    {NORM("N_q", "6.9", "2", "3"), DIS_POWER},
    {NORM("N_g", "6.10", "2", "3"), DIS_POWER},
    {ELEMENT("qqb_g", "6.24")},
    {ELEMENT("qg_q", "6.25"), .edits = {{"coupling(1,4)*ff.A", "-coupling(1,4)*ff.A"}},
     .convention = true,
     .reason = "A hat includes a sign: minus for each crossed quark, and minus for a space-like "
               "boson. It also shows in eqs. (6.7), (6.8) and (6.29)."},
    {ELEMENT("qqb_gg", "6.26")},
    {ELEMENT("qqb_qqb", "6.27"),
     .edits = {{"+ 2/N*(d_ik*d_kl*C_ij*C4", "- 2/N*(d_ik*d_kl*C_ij*C4"},
               {"d_ij*d_ik*C_jk*C4", "d_ij*d_ik*C_jl*C4"}},
     .reason =
         "The four C4 terms have the sign that they have in eqs. (6.6) and (6.28), and in the "
         "last the boson couples to j and l; as printed, a W would lose that term."},
    {ELEMENT("qq_qq", "6.28")},
    {ELEMENT("qg_qg", "6.29")},
    {ELEMENT("gg_qqb", "6.30")},
    {NORM("N_qqb", "6.31", "1", "2"), HADRONIC_POWER},
    {NORM("N_qg", "6.32", "1", "2"), HADRONIC_POWER},
    {FUNCTION("N_gg", "6.33", "paper.N_gg(2)", "1"),
     .edits = {{"gs2^(n - 2)", "gs2^n"}, {"N_qg(n)", "N_gg(n)"}},
     .reason = "A factor g^4 is missing, and with two gluons averaged this is N_gg."},
    {FUNCTION("alpha_gamma", "6.34", "paper.alpha_gamma(sm.g2(alpha))", "alpha")},
    {FUNCTION("alpha_W", "6.34", "4*pi*paper.alpha_W(GF, MW2)", "sm.g2.w(GF, MW2)")},
    {FUNCTION("alpha_Z", "6.34", "4*pi*paper.alpha_Z(GF, MZ2)", "sm.g2.z(GF, MZ2)"),
     .edits = {{"64*pi", "16*pi"}},
     .reason = "With the v and a of eq. (6.35) it is too small by a factor of 4."},
    /* A quark's charge is its weak isospin plus 1/6; the W's vertex is left-handed, of norm 1. */
    {FUNCTION("va_gamma", "6.35", "paper.va_gamma", "vec(1/2 + 1/6, -1/2 + 1/6, 0, 0)")},
    {FUNCTION("va_Z", "6.35", "paper.va_Z(w)",
              "vec(sm.v.z(1/2, 2/3, w), sm.v.z(-1/2, -1/3, w), sm.a.z(1/2), sm.a.z(-1/2))")},
    {FUNCTION("va_W", "6.35", "paper.va_W", "vec(1, 1, -1, -1)/sqrt(1 + 1)")},
};

static const printed_t terms[] = {
    {TERMS("dis_q_gg", "eqs. (6.11), (6.12)"),
     .edits = {{"ff.D(3,4,5) * if.A_q_gq(2;[45],[34])",
                "ff.d(3,4,5) * if.A_q_gq(2;[45],[34]);\n"
                "term eu^2*N/2 * ff.d(3,5,4) * if.A_q_gq(2;[45],[35])"}},
     .convention = true,
     .reason = "The final-final D stands for its two sub-antennae, each with its own map; no one "
               "map serves both soft gluons."},
    {TERMS("dis_q_qq", "eq. (6.13)")},
    {TERMS("dis_g_qqg", "eqs. (6.14), (6.15)")},
    {TERMS("qqb_gg", "eq. (6.36)")},
    {TERMS("qqb_qqb", "eq. (6.37)")},
    {TERMS("qq_qq", "eq. (6.38)")},
    {TERMS("qg_qg", "eq. (6.39)")},
    {TERMS("gg_qqb", "eq. (6.40)"),
     .edits = {{"ii.A_qg_q([2],[1];[4])",
                "ii.A_qg_q([2],[1];[4]);\n"
                "term c*(N^2 - 1)/N * ii.D_g1g2_q(2,1;4) * ii.A_qg_q([1],[2];[5]);\n"
                "term c*(N^2 - 1)/N * ii.D_g1g2_q(2,1;5) * ii.A_qg_q([1],[2];[4])"}},
     .reason = "The two terms with g1 and g2 exchanged are missing: nothing subtracts a quark "
               "collinear to g1, and eq. (6.45) counts all four."},
};

static const printed_t poles[] = {
    {POLES("q", "6.16", "a* u > u g g, a* u > u u u~, a* u > u d d~",
           "a* u > g u, a* g > u u~, a* g > d d~")},
    {POLES("g", "6.17", "a* g > u u~ g", "a* g > u u~, a* u > g u, a* u~ > g u~")},
    {POLES("qqb_gg", "6.41", "u u~ > z g g", "u u~ > z g")},
    {POLES("qqb_qqb", "6.42", "u u~ > z u u~, u u~ > z d d~",
           "u u~ > z g, u g > z u, g u~ > z u~")},
    {POLES("qq_qq", "6.43", "u d > z u d", "u g > z u, g d > z d")},
    {POLES("qg_qg", "6.44", "u g > z u g", "u g > z u, u u~ > z g"),
     .edits = {{"N*p_ggF(x2)", "NF*p_ggF(x2)"}},
     .reason = "The kernel p_gg,F comes with N_F, as in eq. (6.17)."},
    {POLES("gg_qqb", "6.45", "g g > z u u~", "u g > z u, u~ g > z u~, g u > z u, g u~ > z u~"),
     .edits = {{"2*TF*p_qg(x1)*delta(1 - x2)*(B_qg + B_qbg)",
                "TF*(p_qg(x1)*delta(1 - x2)*(B_qg + B_qbg) + p_qg(x2)*delta(1 - x1)*(B_gq + "
                "B_gqb))"}},
     .convention = true,
     .reason = "The factor 2 stands for the two beams, each with its own gluon density."},
};

static const printed_table_t tables[] = {{"antennae", elements, COUNT_OF(elements)},
                                         {"antennae", terms, COUNT_OF(terms)},
                                         {"poles", poles, COUNT_OF(poles)}};

static void run(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    printed_check(outcome, tables[check->variant].items + check->index, check->suite, settings);
}

bool group_paper_section6(suite_t *suite, problem_t *problem) {
    (void)problem;
    printed_add(suite, (check_t){.run = run}, tables, COUNT_OF(tables));
    return true;
}
