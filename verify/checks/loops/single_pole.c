#include "verify/checks/loops/single_pole.h"

node_t single_pole_at(program_t *program, const catani_t *poles, const process_t *born,
                      const fourvec_t *momenta, node_t mu2) {
    node_t sum = poles->pole1;
    for (int j = 0; j < born->count; j++) {
        for (int i = 0; i < j; i++) {
            if (node_is_zero(program, poles->logs[i][j]))
                continue;
            const node_t s = fourvec_invariant(program, momenta[i], momenta[j]);
            const node_t logarithm = node_log(program, node_div(program, s, mu2));
            sum = node_add(program, sum, node_mul(program, poles->logs[i][j], logarithm));
        }
    }
    return sum;
}
