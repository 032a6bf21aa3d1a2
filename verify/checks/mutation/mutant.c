#include "verify/checks/mutation/mutant.h"

#include "core/base/memory.h"
#include "limits/repair/edit.h"
#include "limits/repair/prefactor.h"
#include "limits/repair/uses.h"
#include "limits/repair/variant.h"
#include "verify/checks/groups.h"

#include <string.h>

static const char antenna_file[] = "core/formulas/antennae.ant";

/* On a summand of a formula, and in place of an eps. */
static const char *const summand_factors[] = {"-1", "2", "(1 + 1e-12)", "0"};
static const char *const wrong_epsilons[] = {"0", "(2*eps)", "(-eps)"};

static const struct {
    const char *name;
    const char *factors[2];
    variant_kind_t variant;
} faults[FAULT_COUNT] = {
    [FAULT_SIGN] = {.name = "sign", .factors = {"-1"}},
    [FAULT_TWO] = {.name = "factor-2", .factors = {"2", "1/2"}},
    [FAULT_TINY] = {.name = "factor-1e-12", .factors = {"(1 + 1e-12)"}},
    [FAULT_COLOUR] = {.name = "colour", .factors = {"N/CF", "CF/N"}},
    [FAULT_DROPPED] = {.name = "dropped"},
    [FAULT_DOUBLED] = {.name = "doubled"},
    [FAULT_LABELS] = {"labels", .variant = VARIANT_SWAP},
    [FAULT_ANTENNA] = {"antenna", .variant = VARIANT_FUNCTION},
    [FAULT_MAP] = {"map", .variant = VARIANT_MAP},
    [FAULT_FORMULA] = {.name = "formula"},
    [FAULT_EPSILON] = {.name = "epsilon"},
    [FAULT_FLAVOUR] = {"flavour", .variant = VARIANT_CHARGE},
    [FAULT_BORN] = {"born", .variant = VARIANT_BORN},
    [FAULT_PAIR] = {"two-faults", .variant = VARIANT_FUNCTION},
    [FAULT_NORM] = {.name = "norm", .factors = {"2", "(1 + 1e-12)"}},
    [FAULT_CONSISTENT] = {.name = "real-and-terms", .factors = {"-1", "N"}},
    [FAULT_OFF_SHELL] = {.name = "off-shell"},
    [FAULT_RATES] = {.name = "rates"},
    [FAULT_ORDERED] = {.name = "ordered"},
    [FAULT_RESOLVED_POLE] = {.name = "resolved-pole"},
    [FAULT_WINDOW] = {.name = "window"},
    [FAULT_BORN_CUT] = {.name = "born-cut"},
    [FAULT_AZIMUTH] = {.name = "azimuth"},
    [FAULT_KERNEL] = {.name = "kernel"},
};

const char *fault_name(fault_t fault) {
    return faults[fault].name;
}

typedef struct {
    site_t *sites;
    size_t count;
} sites_t;

static void add_options(sites_t *listing, site_t site, size_t options) {
    for (site.option = 0; site.option < options; site.option++)
        ARRAY_PUSH(listing->sites, listing->count, site);
}

static size_t options_in_line(const channel_t *channel, size_t line, fault_t fault) {
    const bool is_real = line == channel->term_count;
    if (fault == FAULT_NORM || fault == FAULT_CONSISTENT)
        return is_real && channel->card->norm ? 2 : 0;
    if (fault >= FAULT_OFF_SHELL) {
        char *lines = is_real ? NULL : fault_extra_lines(fault, channel, line);
        const size_t options = lines ? 1 : 0;
        free(lines);
        return options;
    }
    if (faults[fault].factors[0])
        return faults[fault].factors[1] ? 2 : 1;
    if (is_real || (fault == FAULT_PAIR && channel->term_count < 2))
        return 0;
    if (fault == FAULT_DROPPED || fault == FAULT_DOUBLED)
        return 1;
    variants_t variants = variants_of(channel, line, faults[fault].variant);
    const size_t count = variants.count;
    variants_clear(&variants);
    return count;
}

static bool is_epsilon(const expr_t *expr) {
    return expr->kind == EXPR_NAME && text_equal(expr->name, "eps");
}

/* A summand's options are its factors. Those of an argument are its swaps with the later ones. */
static void add_formula_sites(sites_t *listing, site_t site, const expr_t *expr) {
    site.expr = expr;
    if (site.fault == FAULT_EPSILON && is_epsilon(expr))
        add_options(listing, site, COUNT_OF(wrong_epsilons));
    if (site.fault == FAULT_FORMULA && expr->kind == EXPR_CALL && expr->count >= 3)
        add_options(listing, site, 3);
    for (size_t i = 0; i < expr->count; i++) {
        site.line = i;
        if (site.fault == FAULT_FORMULA && expr->kind == EXPR_SUM)
            add_options(listing, site, COUNT_OF(summand_factors));
        add_formula_sites(listing, site, expr->args[i]);
    }
}

static const channel_t *first_channel(const suite_t *suite, const card_t *card) {
    size_t i = 0;
    while (suite->channels[i].channel->card != card)
        i++;
    return suite->channels[i].channel;
}

static bool card_uses(const suite_t *suite, const card_t *card, const definition_t *definition,
                      bool with_real) {
    uses_t uses = uses_of(first_channel(suite, card), with_real);
    const bool used = uses_hold(&uses, definition->name) &&
                      formulas_find(card->formulas, definition->name) == definition;
    free(uses.definitions);
    return used;
}

static void add_antenna_sites(sites_t *listing, const suite_t *suite, size_t cards, fault_t fault) {
    for (size_t a = 0; a < antenna_count; a++) {
        const definition_t *definition = formulas_find(suite->formulas, antenna_catalogue[a].name);
        bool used = false;
        for (size_t c = 0; definition && !used && c < cards; c++)
            used = card_uses(suite, suite->cards[c], definition, false);
        if (!used || !text_equal(definition->body->file, antenna_file))
            continue;
        const site_t site = {.fault = fault, .definition = definition};
        add_formula_sites(listing, site, definition->body);
        for (size_t b = definition->parameter_count; b < definition->binding_count; b++)
            add_formula_sites(listing, site, definition->bindings[b].value);
    }
}

site_t *sites_of(size_t *count, const suite_t *suite, size_t cards, fault_t fault) {
    sites_t listing = {0};
    for (size_t c = 0; fault_is_in_card(fault) && c < cards; c++) {
        const channel_t *channel = first_channel(suite, suite->cards[c]);
        for (size_t line = 0; line <= channel->term_count; line++)
            add_options(&listing, (site_t){.fault = fault, .channel = channel, .line = line},
                        options_in_line(channel, line, fault));
    }
    if (!fault_is_in_card(fault))
        add_antenna_sites(&listing, suite, cards, fault);
    *count = listing.count;
    return listing.sites;
}

/* The line's new text, or NULL if it is dropped. */
static char *mutate_line(mutant_t *mutant, const card_t *card, const char *old) {
    const site_t *site = &mutant->site;
    if (site->fault == FAULT_DROPPED || site->fault == FAULT_DOUBLED) {
        mutant->change = text_format("%s %s", fault_name(site->fault), old);
        return site->fault == FAULT_DROPPED ? NULL : text_format("%s\nterm    %s", old, old);
    }
    char *text;
    if (faults[site->fault].factors[0]) {
        const char *factor = faults[site->fault].factors[site->option];
        text = prefactor_scale(card->formulas, old, factor, NULL);
        mutant->change = text_format("× %s", factor);
    } else {
        variants_t variants = variants_of(site->channel, site->line, faults[site->fault].variant);
        text = text_copy(variants.variants[site->option].text);
        mutant->change = text_copy(variants.variants[site->option].action);
        variants_clear(&variants);
    }
    return text;
}

static const expr_t *line_of(const card_t *card, size_t line) {
    return line < card->term_count ? card->terms[line] : card->real;
}

static void append_lines(mutant_t *mutant, edits_t *edits, const card_t *card) {
    const size_t end = strlen(card->text);
    char *lines = fault_extra_lines(mutant->site.fault, mutant->site.channel, mutant->site.line);
    mutant->line = 2;
    for (size_t i = 0; i < end; i++)
        mutant->line += card->text[i] == '\n';
    edits_add(edits, end, end, text_format("\n%s\n", lines));
    mutant->change = text_format("added %.*s", (int)strcspn(lines, "\n"), lines);
    free(lines);
}

/* The norm alone; or the real line and every term alike. */
static void rescale_card(mutant_t *mutant, edits_t *edits, const card_t *card) {
    const char *factor = faults[mutant->site.fault].factors[mutant->site.option];
    const bool norm = mutant->site.fault == FAULT_NORM;
    for (size_t line = 0; line <= (norm ? 0 : card->term_count); line++) {
        const expr_t *expr = norm ? card->norm : line_of(card, line);
        char *old = card_quote(card, expr),
             *text = prefactor_scale(card->formulas, old, factor, NULL);
        edits_replace(edits, card, expr, text);
        free(text);
        free(old);
        mutant->line = expr->line;
    }
    mutant->change = text_format(norm ? "× %s" : "× %s, and every term too", factor);
}

static void mutate_card(mutant_t *mutant, edits_t *edits) {
    const site_t *site = &mutant->site;
    const card_t *card = site->channel->card;
    mutant->file = card->path;
    if (site->fault >= FAULT_NORM) {
        (site->fault >= FAULT_OFF_SHELL ? append_lines : rescale_card)(mutant, edits, card);
        return;
    }
    const expr_t *whole = line_of(card, site->line);
    char *old = card_quote(card, whole), *text = mutate_line(mutant, card, old);
    edits_replace(edits, card, whole, text);
    mutant->line = whole->line;
    free(text);
    free(old);
    if (site->fault == FAULT_PAIR) {
        const expr_t *next = card->terms[(site->line + 1) % card->term_count];
        edits_add(edits, next->begin, next->begin, text_copy("2*"));
        mutant->second_line = next->line;
    }
}

static void mutate_formula(mutant_t *mutant, edits_t *edits) {
    const site_t *site = &mutant->site;
    const expr_t *expr = site->expr;
    if (site->fault == FAULT_EPSILON) {
        edits_add(edits, expr->begin, expr->end, text_copy(wrong_epsilons[site->option]));
    } else if (expr->kind == EXPR_CALL) {
        edits_swap(edits, site->definition->text, expr->args[site->option],
                   expr->args[(site->option + 1) % 3]);
    } else {
        expr = expr->args[site->line];
        edits_scale(edits, expr, summand_factors[site->option]);
    }
    mutant->file = expr->file;
    mutant->line = expr->line;
    mutant->change = edits_definition(edits, site->definition);
}

mutant_t mutant_of(const site_t *site) {
    mutant_t mutant = {.site = *site};
    const bool in_card = fault_is_in_card(site->fault);
    const char *source = in_card ? site->channel->card->text : site->definition->text;
    edits_t edits = {0};
    (in_card ? mutate_card : mutate_formula)(&mutant, &edits);
    mutant.text = edits_apply(&edits, source, 0, strlen(source));
    edits_clear(&edits);
    return mutant;
}

void mutant_clear(mutant_t *mutant) {
    free(mutant->text);
    free(mutant->change);
}

/* Under its old family, so that its checks keep their ids. */
static bool add_again(suite_t *suite, const suite_t *original, const card_t *card,
                      const char *text) {
    const suite_channel_t *entry = original->channels;
    while (entry->channel->card != card)
        entry++;
    char *family = text_slice(entry->name, (size_t)(strrchr(entry->name, '/') - entry->name));
    problem_t ignored;
    const bool ok = suite_add_card(suite, card_parse(suite->formulas, card->path, text, &ignored),
                                   entry->builtin ? family : NULL, &ignored);
    free(family);
    return ok;
}

bool mutated_suite_init(mutated_suite_t *faulty, const suite_t *original, const mutant_t *mutant,
                        bool whole) {
    const site_t *site = &mutant->site;
    const bool in_card = fault_is_in_card(site->fault);
    problem_t ignored;
    faulty->formulas = formulas_new(original->formulas);
    faulty->suite = (suite_t){.formulas = faulty->formulas};
    bool ok = in_card || formulas_add_text(faulty->formulas, mutant->file, mutant->text, &ignored);
    for (size_t c = 0; ok && c < original->card_count; c++) {
        const card_t *card = original->cards[c];
        const bool mutated = in_card && card == site->channel->card;
        if (whole || mutated || (!in_card && card_uses(original, card, site->definition, true)))
            ok = add_again(&faulty->suite, original, card, mutated ? mutant->text : card->text);
    }
    return ok && (whole ? groups_add_all : group_limits)(&faulty->suite, &ignored);
}

void mutated_suite_clear(mutated_suite_t *faulty) {
    suite_clear(&faulty->suite);
    formulas_free(faulty->formulas);
}
