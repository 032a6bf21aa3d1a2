#include "core/physics/card/catalogue.h"

#include "core/base/memory.h"
#include "core/base/text.h"

const antenna_t antenna_catalogue[] = {
    {"ff.A", "qgq", "qq", FINAL_FINAL, true},
    {"ff.D", "qgg", "qg", FINAL_FINAL, true},
    {"ff.d", "qgg", "qg", FINAL_FINAL, true},
    {"ff.E", "qqq", "qg", FINAL_FINAL, true},
    {"ff.F", "ggg", "gg", FINAL_FINAL, true},
    {"ff.f", "ggg", "gg", FINAL_FINAL, true},
    {"ff.G", "gqq", "gg", FINAL_FINAL, true},
    {"if.A_q_gq", "qgq", "qq", INITIAL_FINAL, true},
    {"if.D_q_gg", "qgg", "qg", INITIAL_FINAL, true},
    {"if.E_q_qpqpb", "qqq", "qg", INITIAL_FINAL, true},
    {"if.E_q_qqp", "qqq", "gq", INITIAL_FINAL, true},
    {"if.G_q_qg", "qqg", "gg", INITIAL_FINAL, true},
    {"if.A_g_qqb", "gqq", "qq", INITIAL_FINAL, true},
    {"if.D_g_qg", "gqg", "qg", INITIAL_FINAL, true},
    {"if.D_g_gq", "ggq", "gq", INITIAL_FINAL, true},
    {"if.F_g_gg", "ggg", "gg", INITIAL_FINAL, true},
    {"if.G_g_qqb", "gqq", "gg", INITIAL_FINAL, true},
    {"ii.A_qg_q", "qgq", "qq", INITIAL_INITIAL, true},
    {"ii.A_qqb_g", "qqg", "qq", INITIAL_INITIAL, true},
    {"ii.D_qg_g", "qgg", "qg", INITIAL_INITIAL, true},
    {"ii.D_g1g2_q", "ggq", "gq", INITIAL_INITIAL, true},
    {"ii.E_qqb_qp", "qqq", "qg", INITIAL_INITIAL, false},
    {"ii.E_qqp_q", "qqq", "gq", INITIAL_INITIAL, true},
    {"ii.F_gg_g", "ggg", "gg", INITIAL_INITIAL, true},
    {"ii.G_qqb_g", "qqg", "gg", INITIAL_INITIAL, false},
    {"ii.G_gq_q", "gqq", "gg", INITIAL_INITIAL, true},
};
const size_t antenna_count = COUNT_OF(antenna_catalogue);

const antenna_t *antenna_find(const char *name) {
    for (size_t i = 0; i < antenna_count; i++)
        if (text_equal(antenna_catalogue[i].name, name))
            return antenna_catalogue + i;
    return NULL;
}

const char *configuration_name(configuration_t configuration) {
    static const char *const names[] = {"ff", "if", "ii"};
    return names[configuration];
}

bool configuration_of_name(configuration_t *configuration, const char *name) {
    for (*configuration = FINAL_FINAL; *configuration <= INITIAL_INITIAL; ++*configuration)
        if (text_starts_with(name, configuration_name(*configuration)) && name[2] == '.')
            return true;
    return false;
}
