/* A term with other labels, another function, another map or another charge. */
#include "core/base/memory.h"
#include "limits/repair/prefactor.h"
#include "limits/repair/search.h"
#include "limits/repair/variant.h"

static const change_kind_t change_kinds[] = {
    [VARIANT_SWAP] = CHANGE_LABELS,  [VARIANT_FUNCTION] = CHANGE_FUNCTION,
    [VARIANT_MAP] = CHANGE_MAP,      [VARIANT_CHARGE] = CHANGE_LABELS,
    [VARIANT_LABEL] = CHANGE_LABELS, [VARIANT_BORN] = CHANGE_FUNCTION,
};

static void submit_variant(search_t *search, size_t term, variant_kind_t kind,
                           const variant_t *variant, const char *factor) {
    const card_t *card = search->channel->card;
    const bool scaled = !text_equal(factor, "1");
    char *action = text_format(scaled ? "%s, and × %s" : "%s", variant->action, factor);
    char *text = scaled ? prefactor_scale(card->formulas, variant->text, factor, NULL)
                        : text_copy(variant->text);
    proposal_t proposal = {.card = card};
    proposal_replace(&proposal, card->terms[term], change_kinds[kind], action, text);
    search_submit(search, &proposal);
    free(text);
    free(action);
}

/* One repair of a kind is enough for a line: the rest differ by what is integrable. */
static void try_variants(search_t *search, size_t term, variant_kind_t kind, bool scaled) {
    variants_t variants = variants_of(search->channel, term, kind);
    mpfr_ptr target = search_without(search, term);
    const size_t known = search->result.count;
    for (size_t i = 0; i < variants.count && search->result.count == known; i++) {
        if (!search_goes_on(search))
            break;
        char *factor = search_fit_term(search, variants.variants[i].text, target);
        if (factor && (scaled || text_equal(factor, "1")))
            submit_variant(search, term, kind, variants.variants + i, factor);
        free(factor);
    }
    numbers_free(target, search->points.count);
    variants_clear(&variants);
}

static bool is_present(const search_t *search, size_t term) {
    return !node_is_zero(&search->channel->program, search->channel->terms[term].value);
}

/* Two terms that exchange roles make the fault of one look like that of the other, so it goes on
 * to the other lines while more repairs are wanted. */
void search_near_variants(search_t *search) {
    for (size_t i = 0; i + 1 < search->residues.lines; i++)
        for (variant_kind_t kind = VARIANT_SWAP; kind <= VARIANT_CHARGE; kind++)
            if (is_present(search, search->suspects[i]) && search_goes_on(search))
                try_variants(search, search->suspects[i], kind, false);
}

/* With any labels, which may bring back a term that its flavours forbid, and with a factor. */
void search_far_variants(search_t *search) {
    static const variant_kind_t kinds[] = {VARIANT_CHARGE, VARIANT_LABEL, VARIANT_FUNCTION,
                                           VARIANT_MAP, VARIANT_BORN};
    for (size_t k = 0; k < COUNT_OF(kinds); k++)
        for (size_t i = 0; i + 1 < search->residues.lines && !search->result.count; i++)
            if (search_goes_on(search))
                try_variants(search, search->suspects[i], kinds[k], true);
}

static const variant_t *with_rule(const variants_t *variants, const char *rule) {
    for (size_t i = 0; i < variants->count; i++)
        if (variants->variants[i].rule && text_equal(variants->variants[i].rule, rule))
            return variants->variants + i;
    return NULL;
}

/* Only if `first` is the first term that the rule fits, and not the only one. */
static void try_rule(search_t *search, const variants_t *all, size_t first, variant_kind_t kind,
                     const char *rule) {
    const card_t *card = search->channel->card;
    size_t later = 0;
    for (size_t term = 0; term < card->term_count; term++) {
        if (term < first && with_rule(all + term, rule))
            return;
        later += term > first && with_rule(all + term, rule);
    }
    if (!later)
        return;
    proposal_t proposal = {.card = card};
    for (size_t term = first; term < card->term_count; term++) {
        const variant_t *variant = with_rule(all + term, rule);
        if (variant)
            proposal_replace(&proposal, card->terms[term], change_kinds[kind], variant->action,
                             variant->text);
    }
    search_sift(search, &proposal);
}

/* One misunderstanding, such as the order of a function's slots, in every term that it touches. */
void search_repeated_variants(search_t *search) {
    const size_t terms = search->channel->term_count;
    variants_t *all = NEW(variants_t, terms + 1);
    for (variant_kind_t kind = VARIANT_SWAP; kind <= VARIANT_CHARGE; kind++) {
        for (size_t term = 0; term < terms; term++)
            all[term] = variants_of(search->channel, term, kind);
        for (size_t term = 0; term < terms; term++)
            for (size_t i = 0; i < all[term].count && !search->result.count; i++)
                if (all[term].variants[i].rule && search_goes_on(search))
                    try_rule(search, all, term, kind, all[term].variants[i].rule);
        for (size_t term = 0; term < terms; term++)
            variants_clear(all + term);
    }
    free(all);
}
