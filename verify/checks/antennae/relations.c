/* antennae/crossing/, symmetry/ and sums/: exact relations among the three-parton antennae. */
#include "core/base/memory.h"
#include "verify/checks/antennae/identity.h"
#include "verify/checks/groups.h"

static const struct {
    const char *id, *left, *right;
} relations[] = {
    /* Each configuration is crossed from final-final on its own, so these close the triangle. */
    {"crossing/ii.A_qg_q", "ii.A_qg_q(s, t, u, eps)", "-if.A_q_gq(s, u, t, eps)"},
    {"crossing/ii.A_qqb_g", "ii.A_qqb_g(s, t, u, eps)", "-if.A_g_qqb(s, t, u, eps)"},
    {"crossing/ii.D_qg_g", "ii.D_qg_g(s, t, u, eps)", "if.D_q_gg(u, t, s, eps)"},
    {"crossing/ii.E_qqb_qp", "ii.E_qqb_qp(s, t, u, eps)", "-if.E_q_qpqpb(s, t, u, eps)"},
    {"crossing/ii.E_qqp_q", "ii.E_qqp_q(s, t, u, eps)", "if.E_q_qqp(s, t, u, eps)"},
    {"crossing/ii.F_gg_g", "ii.F_gg_g(s, t, u, eps)", "if.F_g_gg(s, t, u, eps)"},
    {"crossing/ii.G_qqb_g", "ii.G_qqb_g(s, t, u, eps)", "if.G_g_qqb(s, t, u, eps)"},
    {"crossing/ii.G_gq_q", "ii.G_gq_q(s, t, u, eps)", "if.G_q_qg(s, u, t, eps)"},
    {"crossing/if.A_g_qqb", "if.A_g_qqb(s, t, u, eps)", "-if.A_q_gq(u, t, s, eps)"},
    {"crossing/if.E_q_qqp", "if.E_q_qqp(s, t, u, eps)", "-if.E_q_qpqpb(t, s, u, eps)"},
    {"crossing/if.G_q_qg", "if.G_q_qg(s, t, u, eps)", "-if.G_g_qqb(t, s, u, eps)"},

    {"symmetry/ff.A", "ff.A(a, b, c, eps)", "ff.A(b, a, c, eps)"},
    {"symmetry/ff.E", "ff.E(a, b, c, eps)", "ff.E(c, b, a, eps)"},
    {"symmetry/ff.f", "ff.f(a, b, c, eps)", "ff.f(b, a, c, eps)"},
    {"symmetry/ff.F", "ff.F(a, b, c, eps)", "ff.F(b, c, a, eps)"},
    {"symmetry/ff.G", "ff.G(a, b, c, eps)", "ff.G(c, b, a, eps)"},
    {"symmetry/if.D_q_gg", "if.D_q_gg(s, t, u, eps)", "if.D_q_gg(s, u, t, eps)"},
    {"symmetry/if.A_g_qqb", "if.A_g_qqb(s, t, u, eps)", "if.A_g_qqb(s, u, t, eps)"},
    {"symmetry/ii.A_qqb_g", "ii.A_qqb_g(s, t, u, eps)", "ii.A_qqb_g(s, u, t, eps)"},
    {"symmetry/A4", "A4(s12, s13, s14, s23, s24, s34)", "A4(s12, s24, s23, s14, s13, s34)"},

    /* Sub-antennae against the whole antenna, as one fraction or in another crossing. */
    {"sums/ff.f", "ff.F(a, b, c)", "((a + b + c)^4 + a^4 + b^4 + c^4)/(a*b*c*(a + b + c)^2)"},
    {"sums/ff.d", "ff.D(a, b, c)",
     "((a + c)*(a + b + c)^3 + a^3*(a + b) + c^3*(b + c))/(a*b*c*(a + b + c)^2)"},
    {"sums/if.D_g", "if.D_g_gq(s, u, t, eps) - if.D_g_qg(s, t, u, eps)", "if.D_q_gg(u, t, s, eps)"},
    {"sums/ii.D_g1g2_q", "ii.D_g1g2_q(s, t, u, eps) + ii.D_g1g2_q(s, u, t, eps)",
     "-ff.D(t, s, u, eps)"},
};

static void run_relation(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    (void)settings;
    const char *left = relations[check->index].left, *right = relations[check->index].right;
    outcome_set(outcome, identity_holds(outcome, check->suite->formulas, left, right),
                EVIDENCE_EXACT, "against %s", right);
}

bool group_relations(suite_t *suite, problem_t *problem) {
    (void)problem;
    for (size_t i = 0; i < COUNT_OF(relations); i++)
        suite_add(suite, (check_t){.run = run_relation, .index = i}, "antennae/%s",
                  relations[i].id);
    return true;
}
