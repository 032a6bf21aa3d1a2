#include "verify/checks/own.h"

#include "limits/repair/uses.h"

#include <stdlib.h>

const formulas_t *own_base(const suite_channel_t *entry) {
    const formulas_t *formulas = entry->channel->card->formulas;
    return entry->builtin ? formulas->parent : card_built_in_formulas(formulas);
}

bool own_formula_is_used(const suite_channel_t *entry, const char *name) {
    if (formulas_find(entry->channel->card->formulas, name) == formulas_find(own_base(entry), name))
        return false;
    const uses_t uses = uses_of(entry->channel, true);
    const bool used = uses_hold(&uses, name);
    free(uses.definitions);
    return used;
}
