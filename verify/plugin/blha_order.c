#include "verify/plugin/blha_order.h"

short_text_t blha_order_codes(const process_t *process) {
    text_t text = {0};
    for (int i = 0; i < process->count; i++)
        text_append(&text, "%s%s%d", i ? " " : "", i == process->incoming ? "-> " : "",
                    process->particles[i]->pdg);
    return text_take_short(&text);
}

/* The powers of alpha_s and alpha in the tree that has the most of alpha_s. Gluons alone meet a
 * colourless particle through an effective vertex, which has two more. */
static void append_powers(text_t *order, const process_t *process) {
    const int partons = set_size(process_partons(process));
    bool effective = partons < process->count;
    for (int i = 0; i < process->count; i++)
        effective &= !particle_is_quark(process->particles[i]);
    text_append(order, "CouplingPower QCD %d\nCouplingPower QED %d\n",
                effective ? partons : partons - 2, process->count - (partons ? partons : 2));
}

char *blha_order_text(const process_t *processes, size_t count, bool tree) {
    text_t order = {0};
    text_append(&order,
                "# A BLHA order, written by antverify\n"
                "InterfaceVersion BLHA2\n"
                "Model SMdiag\n"
                "CorrectionType QCD\n"
                "IRregularisation CDR\n"
                "AmplitudeType %s\n",
                tree ? "Tree" : "Loop");
    for (const process_t *process = processes; process < processes + count; process++) {
        text_append(&order, "\n");
        append_powers(&order, process);
        text_append(&order, "%s\n", blha_order_codes(process).text);
    }
    return text_take(&order);
}
