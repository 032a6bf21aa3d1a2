#include "verify/checks/poles/contributions.h"

#include "core/physics/card/masses.h"
#include "core/physics/generate/generate.h"
#include "core/physics/tree/tree.h"
#include "verify/checks/poles/catani.h"

static bool is_new_born(const process_t *born, const channel_t *channel, const process_t *borns,
                        size_t count) {
    for (size_t k = 0; k < count; k++)
        if (flavours_alike(borns + k, born))
            return false;
    if (channel->has_trees)
        return tree_is_born_of(born, &channel->process);
    problem_t ignored;
    return amplitude_available(born, &ignored) && catani_covers(born, &ignored);
}

size_t contributions_borns(process_t borns[MAX_BORNS], const channel_t *channel) {
    const process_t *real = &channel->process;
    const particle_set_t partons = process_partons(real);
    size_t count = 0;
    for (int j = real->count - 1; j > 0 && j >= real->incoming; j--)
        for (int i = j - 1; i >= 0 && count < MAX_BORNS; i--)
            if (set_has(partons, i) && set_has(partons, j) &&
                flavours_merge(borns + count, real, i, j) &&
                is_new_born(borns + count, channel, borns, count))
                count++;
    return count;
}

bool contributions_accepts(const channel_t *channel, const formulas_t *formulas,
                           problem_t *problem) {
    if (!card_is_massless_qcd(&channel->process, problem))
        return false;
    if (channel->card->unresolved != 1)
        return FAIL(
            problem,
            "the four-parton antennae are not integrated, so at NNLO only the limits are checked");
    const source_t source = source_of(channel);
    generic_point_t point;
    generic_point_init(&point, formulas, 0, "contributions", problem);
    const bool ok = (!channel->has_trees || generic_point_use_trees(&point, channel->card)) &&
                    source_is_whole(&point, &source);
    generic_point_clear(&point);
    return ok;
}

static bool is_usable(const suite_t *suite, const suite_channel_t *entry) {
    problem_t ignored;
    return entry->builtin ? entry->channel->card->unresolved == 1
                          : contributions_accepts(entry->channel, suite->formulas, &ignored);
}

/* A tree holds electroweak couplings as numbers, which do not follow a renaming. */
static bool is_blind_to_flavours(const channel_t *channel) {
    return !channel->has_trees ||
           set_size(process_partons(&channel->process)) == channel->process.count;
}

/* The first of the built-in channels, or of the users', that can stand for `wanted`. */
static bool find_channel(source_t *source, const suite_t *suite, const process_t *wanted,
                         bool builtin, bool may_rename) {
    for (size_t i = 0; i < suite->channel_count; i++) {
        const suite_channel_t *entry = suite->channels + i;
        source->channel = entry->channel;
        if (entry->builtin == builtin &&
            flavours_relabel(&source->relabelling, &entry->channel->process, wanted) &&
            (source->relabelling.exact || (may_rename && is_blind_to_flavours(entry->channel))) &&
            is_usable(suite, entry))
            return true;
    }
    return false;
}

/* A user's card may hold a flavour's charge as a number, so its flavours are never renamed. */
static bool find_source(source_t *source, const suite_t *suite, const suite_channel_t *own,
                        const process_t *wanted) {
    *source = source_of(own->channel);
    return flavours_alike(&own->channel->process, wanted) ||
           find_channel(source, suite, wanted, true, false) ||
           find_channel(source, suite, wanted, true, true) ||
           (!own->builtin && find_channel(source, suite, wanted, false, false));
}

static bool generate_source(source_t *source, suite_t *generated, const process_t *wanted,
                            problem_t *problem) {
    if (!suite_add_card(generated, generate_card(generated->formulas, wanted, problem), "generated",
                        problem))
        return false;
    *source = source_of(generated->channels[generated->channel_count - 1].channel);
    return true;
}

/* A generated card is read over the own card's formulas, and so has its masses and couplings. */
bool contributions_make(contributions_t *contributions, const suite_t *suite,
                        const suite_channel_t *own, const process_t *born, problem_t *problem) {
    *contributions = (contributions_t){.real = own->channel->process,
                                       .born = *born,
                                       .generated.formulas = own->channel->card->formulas};
    emission_class_t classes[MAX_EMISSIONS];
    contributions->count = flavours_emissions(classes, &contributions->real, born);
    for (size_t i = 0; i < contributions->count; i++) {
        source_t *source = &contributions->entries[i].source;
        contributions->entries[i].excluded = classes[i].excluded;
        if (!find_source(source, suite, own, &classes[i].process) &&
            !generate_source(source, &contributions->generated, &classes[i].process, problem))
            return false;
        if (source->channel->has_trees &&
            (!contributions->trees || source->channel == own->channel))
            contributions->trees = source->channel->card;
    }
    return true;
}

void contributions_clear(contributions_t *contributions) {
    suite_clear(&contributions->generated);
}
