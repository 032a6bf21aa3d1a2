#include "limits/repair/proposal.h"

#include "core/base/memory.h"
#include "limits/exact/routes.h"

#include <string.h>

static void record(proposal_t *proposal, change_kind_t kind, const char *file, int line,
                   const char *action, const char *keyword, const char *text) {
    const change_t change = {kind, text_copy(file), line, text_copy(action),
                             text_format("%s%s%s", keyword, *keyword ? "    " : "", text)};
    ARRAY_PUSH(proposal->repair.changes, proposal->repair.count, change);
}

void proposal_replace(proposal_t *proposal, const expr_t *whole, change_kind_t kind,
                      const char *action, const char *text) {
    const card_t *card = proposal->card;
    char *old = card_quote(card, whole);
    edits_replace(&proposal->edits, card, whole, text);
    record(proposal, kind, card->path, whole->line, action, whole == card->real ? "real" : "term",
           text ? text : old);
    free(old);
}

void proposal_append(proposal_t *proposal, const char *text) {
    const int line = edits_append_term(&proposal->edits, proposal->card, text);
    record(proposal, CHANGE_ADD, proposal->card->path, line, "add a term", "term", text);
}

void proposal_amend(proposal_t *proposal, const definition_t *definition, edits_t *edits, int line,
                    change_kind_t kind, const char *action) {
    const card_t *card = proposal->card;
    char *text = definition ? edits_definition(edits, definition)
                            : edits_quote(edits, card->text, card->real);
    record(proposal, kind, definition ? definition->body->file : card->path, line, action,
           definition ? "" : "real", text);
    if (definition && definition->text != card->text)
        proposal->repair.definition = text_copy(text);
    else
        for (size_t i = 0; i < edits->count; i++)
            edits_add(&proposal->edits, edits->edits[i].begin, edits->edits[i].end,
                      text_copy(edits->edits[i].text));
    free(text);
    edits_clear(edits);
}

repair_t proposal_finish(proposal_t *proposal) {
    const char *text = proposal->card->text;
    proposal->repair.card = edits_apply(&proposal->edits, text, 0, strlen(text));
    edits_clear(&proposal->edits);
    return proposal->repair;
}

void repair_clear(repair_t *repair) {
    for (size_t i = 0; i < repair->count; i++) {
        free(repair->changes[i].file);
        free(repair->changes[i].action);
        free(repair->changes[i].text);
    }
    free(repair->changes);
    free(repair->card);
    free(repair->definition);
    *repair = (repair_t){0};
}

repaired_t repaired_of(const card_t *card, const repair_t *repair) {
    problem_t ignored;
    repaired_t repaired = {formulas_new(card->formulas->parent), NULL};
    if (!repair->definition ||
        formulas_add_text(repaired.formulas, "repair", repair->definition, &ignored))
        repaired.card = card_parse(repaired.formulas, card->path, repair->card, &ignored);
    return repaired;
}

void repaired_clear(repaired_t *repaired) {
    card_free(repaired->card);
    formulas_free(repaired->formulas);
}

static bool process_passes(repair_t *repair, place_t *place, const card_t *card,
                           const settings_t *settings) {
    problem_t ignored;
    channel_t *channel = channel_compile(card, place->process, &ignored);
    if (!channel)
        return false;
    size_t count = 0;
    limit_t *limits = limits_of(&count, &channel->process, card->unresolved);
    bool passes = count > 0;
    for (size_t i = 0; passes && i < count; i++) {
        place->limit %= count;
        const limit_t *limit = limits + place->limit;
        passes = routes_verdict(channel, limit, settings, limit_name(limit).text) == VERDICT_PASS;
        place->limit += passes;
        repair->limits += passes;
    }
    free(limits);
    channel_free(channel);
    return passes;
}

bool repair_passes_limits(repair_t *repair, place_t *place, const card_t *card,
                          const settings_t *settings) {
    repaired_t repaired = repaired_of(card, repair);
    bool passes = repaired.card != NULL;
    repair->limits = 0;
    for (size_t i = 0; passes && i < card->process_count; i++) {
        place->process %= card->process_count;
        passes = process_passes(repair, place, repaired.card, settings);
        place->process += passes;
    }
    repaired_clear(&repaired);
    return passes;
}
