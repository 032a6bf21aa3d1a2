#include "verify/plugin/blha_order.h"

#include "core/physics/tree/colour_flow.h"
#include "core/physics/tree/tree.h"

short_text_t blha_order_codes(const process_t *process) {
    text_t text = {0};
    for (int i = 0; i < process->count; i++)
        text_append(&text, "%s%s%d", i ? " " : "", i == process->incoming ? "-> " : "",
                    process->particles[i]->pdg);
    return text_take_short(&text);
}

/* The powers of alpha_s and alpha in the Standard Model's tree that has the most of alpha_s. Where
 * there is none, a loop or the heavy-top coupling joins the colourless particles to the others. */
static void append_powers(text_t *order, const process_t *process) {
    const process_t coupled = tree_with_yukawas(process);
    const tree_order_t tree = tree_kind_order(TREE_NO_HEAVY_TOP, &coupled);
    const int coloured = set_size(coloured_all(process));
    const bool induced = tree_order(process).heavy_top ||
                         (!coloured_of(process).quarks && coloured < process->count);
    const int without_tree = induced ? coloured : coloured - 2;
    text_append(order, "CouplingPower QCD %d\nCouplingPower QED %d\n",
                tree.exists ? tree.strong : without_tree,
                process->count - (tree.exists ? tree.strong + 2 : coloured));
}

char *blha_order_text(const process_t *processes, size_t count, bool tree, scheme_t scheme) {
    text_t order = {0};
    text_append(&order,
                "# A BLHA order, written by antverify\n"
                "InterfaceVersion BLHA2\n"
                "Model SMdiag\n"
                "CorrectionType QCD\n"
                "IRregularisation %s\n"
                "AmplitudeType %s\n",
                scheme == SCHEME_DRED ? "DRED" : "CDR", tree ? "Tree" : "Loop");
    for (const process_t *process = processes; process < processes + count; process++) {
        text_append(&order, "\n");
        append_powers(&order, process);
        text_append(&order, "%s\n", blha_order_codes(process).text);
    }
    return text_take(&order);
}
