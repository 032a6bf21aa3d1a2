/* A term that the card lacks: a twin of one that it has, or an antenna of the catalogue times a
 * reduced matrix element. Its coefficient is fitted. */
#include "core/base/memory.h"
#include "core/physics/card/labels.h"
#include "limits/repair/prefactor.h"
#include "limits/repair/search.h"
#include "limits/repair/sketch.h"

enum { MAX_PERMUTED = 7, MAX_REDUCED = 5 }; /* partons, for all their orders to be listed */

/* Each string once, in the order of arrival. */
typedef struct {
    char **strings;
    size_t count;
} strings_t;

static bool strings_add(strings_t *set, const char *string) {
    if (text_array_find(set->strings, set->count, string) >= 0)
        return false;
    ARRAY_PUSH(set->strings, set->count, text_copy(string));
    return true;
}

/* The flavour factors of an expression, and of each summand within it. */
static void add_flavours(strings_t *flavours, const card_t *card, const expr_t *expr, bool whole) {
    if (whole) {
        char *text = card_quote(card, expr);
        term_parts_t product = term_parts_of(text);
        if (*product.flavour)
            strings_add(flavours, product.flavour);
        term_parts_clear(&product);
        free(text);
    }
    for (size_t i = 0; i < expr->count; i++)
        add_flavours(flavours, card, expr->args[i], expr->kind == EXPR_SUM);
}

static void try_coefficients(search_t *search, const char *kinematics, const char *own_flavour) {
    const card_t *card = search->channel->card;
    strings_t flavours = {0};
    if (*own_flavour)
        strings_add(&flavours, own_flavour);
    for (size_t line = search->residues.lines; line-- > 0;)
        add_flavours(&flavours, card, search_line(search, line), true);
    strings_add(&flavours, "1");
    for (size_t i = 0; i < flavours.count && search_lacks_repair(search); i++) {
        char *bare = text_format("%s * %s", flavours.strings[i], kinematics);
        char *factor = search_fit_term(search, bare, search->residues.leftover);
        if (factor) {
            char *text = prefactor_scale(card->formulas, bare, factor, NULL);
            proposal_t proposal = {.card = card};
            proposal_append(&proposal, text);
            search_submit(search, &proposal);
            free(text);
        }
        free(factor);
        free(bare);
    }
    text_array_free(flavours.strings, flavours.count);
}

static void try_term(search_t *search, const char *kinematics, const char *own_flavour) {
    evaluator_t evaluator;
    if (!search_lacks_repair(search) ||
        !evaluator_init_term(&evaluator, &search->points, kinematics))
        return;
    mpfr_ptr factor = search_numbers(search, 1);
    const bool fits = search_fit(factor, search, &evaluator, search->residues.leftover);
    numbers_free(factor, 1);
    evaluator_clear(&evaluator);
    if (fits)
        try_coefficients(search, kinematics, own_flavour);
}

/* Whether the list, read as images of the partons in their order, keeps each one's kind. */
static bool read_permutation(int *images, const process_t *process, const leg_list_t *list) {
    int next = 0;
    for (int i = 0; i < process->count; i++) {
        images[i] = particle_is_parton(process->particles[i]) ? list->legs[next++] : i;
        if ((i < process->incoming) != (images[i] < process->incoming) ||
            particle_is_gluon(process->particles[i]) !=
                particle_is_gluon(process->particles[images[i]]))
            return false;
    }
    return true;
}

static void try_twin(search_t *search, strings_t *tried, const sketch_t *twin) {
    char *text = sketch_text(twin);
    term_parts_t product = term_parts_of(text);
    if (strings_add(tried, product.kinematics))
        try_term(search, product.kinematics, product.flavour);
    term_parts_clear(&product);
    free(text);
}

void search_analogous_terms(search_t *search) {
    const channel_t *channel = search->channel;
    const labelling_t labelling = labelling_of(&channel->process);
    if (set_size(labelling.present) > MAX_PERMUTED)
        return;
    strings_t tried = {0};
    size_t count = 0;
    leg_list_t *lists = labelling_lists(&count, &labelling, set_size(labelling.present), false);
    for (size_t i = 0; i < count; i++) {
        int images[PROCESS_MAX_PARTICLES];
        if (!read_permutation(images, &channel->process, lists + i))
            continue;
        for (size_t term = 0; term < channel->term_count && search_lacks_repair(search); term++) {
            sketch_t twin;
            if (sketch_init(&twin, channel, term)) {
                sketch_permute(&twin, images);
                try_twin(search, &tried, &twin);
            }
        }
    }
    free(lists);
    text_array_free(tried.strings, tried.count);
}

static void add_called(strings_t *names, const card_t *card, const expr_t *expr) {
    if (labels_are_passed(card->formulas, expr))
        strings_add(names, expr->name);
    for (size_t i = 0; i < expr->count; i++)
        add_called(names, card, expr->args[i]);
}

/* The start of a term, up to its last map, and the partons that it leaves. */
typedef struct {
    char *text;
    labelling_t labelling;
} stem_t;

typedef struct {
    search_t *search;
    strings_t called; /* by the card's lines */
    stem_t *stems;
    size_t count;
} candidates_t;

/* A first antenna is of no use if it is singular where nothing is left over. At NLO it must also
 * be singular wherever something is. */
static bool has_the_poles(search_t *search, const char *text, bool all_of_them) {
    evaluator_t evaluator;
    if (!evaluator_init_term(&evaluator, &search->points, text))
        return false;
    mpfr_ptr value = search_numbers(search, 1);
    bool fits = true, singular = false;
    for (size_t i = 0; fits && i < search->points.count; i++) {
        if (i == search->failing && !singular)
            break;
        evaluator_residue(value, &evaluator, search->order[i]);
        const bool here = !residues_is_zero(&search->residues, search->order[i], value);
        fits = i < search->failing ? here || !all_of_them : !here;
        singular = singular || here;
    }
    numbers_free(value, 1);
    evaluator_clear(&evaluator);
    return fits && singular;
}

static bool has_the_flavours(const antenna_t *antenna, const process_t *process,
                             const leg_list_t *list) {
    for (int i = 0; i < list->count; i++)
        if ((antenna->legs[i] == 'g') != particle_is_gluon(process->particles[list->legs[i]]))
            return false;
    return true;
}

/* `call` and then its map, if that needs saying. */
static stem_t stem_of(const char *before, labelling_t labelling, const char *name,
                      const leg_list_t *call, const leg_list_t *map) {
    text_t text = {0};
    text_append(&text, "%s%s", before, *before ? " * " : "");
    labelling_append_call(&text, &labelling, name, call);
    if (map) {
        text_append(&text, " @ ");
        labelling_append_call(&text, &labelling, event_default_map(map), map);
    }
    labelling_map(&labelling, map ? map : call);
    return (stem_t){text_take(&text), labelling};
}

/* The first antenna has the flavours of its partons; those of a second are not known. */
static void add_antennae(candidates_t *candidates, const stem_t *first) {
    const channel_t *channel = candidates->search->channel;
    const labelling_t labelling = first ? first->labelling : labelling_of(&channel->process);
    size_t count = 0;
    leg_list_t *lists = labelling_lists(&count, &labelling, 3, true);
    for (size_t i = 0; i < count * antenna_count && search_lacks_repair(candidates->search); i++) {
        const antenna_t *antenna = antenna_catalogue + i / count;
        const leg_list_t *list = lists + i % count;
        if ((int)antenna->configuration != list->incoming ||
            (!first && !has_the_flavours(antenna, &channel->process, list)))
            continue;
        const stem_t stem =
            stem_of(first ? first->text : "", labelling, antenna->name, list, first ? list : NULL);
        if (first || has_the_poles(candidates->search, stem.text, channel->card->unresolved == 1))
            ARRAY_PUSH(candidates->stems, candidates->count, stem);
        else
            free(stem.text);
    }
    free(lists);
}

/* The four-parton functions that the card calls, as antennae. Their maps treat the unresolved
 * partons alike wherever a beam takes part, so one order of those will do. */
static void add_four_parton_antennae(candidates_t *candidates) {
    const channel_t *channel = candidates->search->channel;
    const labelling_t labelling = labelling_of(&channel->process);
    size_t calls = 0, maps = 0;
    leg_list_t *call = labelling_lists(&calls, &labelling, 4, false);
    leg_list_t *map = labelling_lists(&maps, &labelling, 4, true);
    for (size_t n = 0; n < candidates->called.count; n++) {
        const char *name = candidates->called.strings[n];
        if (labels_taken(formulas_find(channel->card->formulas, name)) != 4)
            continue;
        for (size_t i = 0; i < calls * maps; i++) {
            const leg_list_t *c = call + i / maps, *m = map + i % maps;
            bool usual = list_members(c) == list_members(m) && (m->incoming || list_equal(c, m));
            for (int k = 1; m->incoming && k < 4; k++)
                usual = usual && m->legs[k - 1] < m->legs[k];
            if (usual)
                ARRAY_PUSH(candidates->stems, candidates->count,
                           stem_of("", labelling, name, c, m));
        }
    }
    free(map);
    free(call);
}

static void try_reduced(search_t *search, const stem_t *stem, const char *name) {
    const int partons = set_size(stem->labelling.present);
    if (partons > MAX_REDUCED ||
        labels_taken(formulas_find(search->channel->card->formulas, name)) != partons)
        return;
    const antenna_t *antenna = antenna_find(name);
    size_t count = 0;
    leg_list_t *lists = labelling_lists(&count, &stem->labelling, partons, antenna != NULL);
    for (size_t i = 0; i < count && search_lacks_repair(search); i++) {
        if (antenna && (int)antenna->configuration != lists[i].incoming)
            continue;
        text_t text = {0};
        text_append(&text, "%s * ", stem->text);
        labelling_append_call(&text, &stem->labelling, name, lists + i);
        try_term(search, text.data, "");
        free(text.data);
    }
    free(lists);
}

/* The reduced matrix element is 1, or one that the card calls, or any formula of the labels. */
static void try_stems(candidates_t *candidates) {
    search_t *search = candidates->search;
    strings_t names = {0};
    for (size_t i = 0; i < candidates->called.count; i++)
        strings_add(&names, candidates->called.strings[i]);
    for (const formulas_t *set = search->channel->card->formulas; set; set = set->parent)
        for (size_t i = 0; i < set->count; i++)
            if (labels_taken(set->definitions[i]) > 1)
                strings_add(&names, set->definitions[i]->name);
    for (size_t s = 0; s < candidates->count; s++)
        try_term(search, candidates->stems[s].text, "");
    for (size_t n = 0; n < names.count; n++)
        for (size_t s = 0; s < candidates->count && search_lacks_repair(search); s++)
            try_reduced(search, candidates->stems + s, names.strings[n]);
    text_array_free(names.strings, names.count);
}

void search_catalogue_terms(search_t *search) {
    const card_t *card = search->channel->card;
    candidates_t candidates = {.search = search};
    for (size_t line = 0; line < search->residues.lines; line++)
        add_called(&candidates.called, card, search_line(search, line));
    add_antennae(&candidates, NULL);
    const size_t singles = candidates.count;
    for (size_t i = 0; card->unresolved == 2 && i < singles; i++) {
        const stem_t first = candidates.stems[i];
        add_antennae(&candidates, &first);
    }
    if (card->unresolved == 2)
        add_four_parton_antennae(&candidates);
    try_stems(&candidates);
    for (size_t i = 0; i < candidates.count; i++)
        free(candidates.stems[i].text);
    free(candidates.stems);
    text_array_free(candidates.called.strings, candidates.called.count);
}
