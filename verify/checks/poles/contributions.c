#include "verify/checks/poles/contributions.h"

#include "core/physics/card/masses.h"
#include "verify/checks/leading.h"
#include "verify/checks/poles/catani.h"
#include "verify/checks/poles/flows.h"

static bool is_new_born(const process_t *born, const process_t *borns, size_t count) {
    for (size_t k = 0; k < count; k++)
        if (flavours_alike(borns + k, born))
            return false;
    problem_t ignored;
    return amplitude_available(born, &ignored) && catani_covers(born, &ignored);
}

size_t contributions_borns(process_t borns[MAX_BORNS], const process_t *real) {
    const particle_set_t partons = process_partons(real);
    size_t count = 0;
    for (int j = real->count - 1; j > 0 && j >= real->incoming; j--)
        for (int i = j - 1; i >= 0 && count < MAX_BORNS; i--)
            if (set_has(partons, i) && set_has(partons, j) &&
                flavours_merge(borns + count, real, i, j) &&
                is_new_born(borns + count, borns, count))
                count++;
    return count;
}

static bool term_is_accepted(generic_point_t *point, const source_t *source, const term_t *term) {
    const configuration_t kind = (configuration_t)term->emissions[0].radiators.incoming;
    fmpz_mpoly_q_struct *antenna = generic_point_function(point);
    flows_t flows;
    return source_antenna(antenna, point, source, term, &term->emissions[0].radiators) &&
           flows_find(&flows, point, &source->channel->process, term, antenna) &&
           source_integral(point, antenna, kind, term->expr) &&
           source_weight_at_random(generic_point_function(point), point, source, term);
}

bool contributions_accepts(const channel_t *channel, const formulas_t *formulas,
                           problem_t *problem) {
    if (!card_is_massless_qcd(&channel->process, problem))
        return false;
    if (channel->card->unresolved != 1)
        return FAIL(
            problem,
            "the four-parton antennae are not integrated, so at NNLO only the limits are checked");
    if (channel->has_trees && set_size(process_partons(&channel->process)) < channel->process.count)
        return FAIL(
            problem,
            "the poles of a card with trees are summed only if all its particles are partons");
    const source_t source = source_of(channel);
    generic_point_t point;
    generic_point_init(&point, formulas, 0, "contributions", problem);
    bool ok = source_is_whole(&point, &source);
    for (size_t i = 0; ok && i < channel->term_count; i++)
        if (!channel->terms[i].absent)
            ok = term_is_accepted(&point, &source, channel->terms + i) ||
                 leading_term_is_integrable(channel, i);
    generic_point_clear(&point);
    return ok;
}

static bool is_usable(const suite_t *suite, const suite_channel_t *entry) {
    problem_t ignored;
    return entry->builtin ? entry->channel->card->unresolved == 1
                          : contributions_accepts(entry->channel, suite->formulas, &ignored);
}

/* The first of the built-in channels, or of the users', that can stand for `wanted`. */
static bool find_channel(source_t *source, const suite_t *suite, const process_t *wanted,
                         bool builtin, bool may_rename) {
    for (size_t i = 0; i < suite->channel_count; i++) {
        const suite_channel_t *entry = suite->channels + i;
        source->channel = entry->channel;
        if (entry->builtin == builtin &&
            flavours_relabel(&source->relabelling, &entry->channel->process, wanted) &&
            (may_rename || source->relabelling.exact) && is_usable(suite, entry))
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

bool contributions_make(contributions_t *contributions, const suite_t *suite,
                        const suite_channel_t *own, const process_t *born) {
    *contributions = (contributions_t){.real = own->channel->process, .born = *born};
    emission_class_t classes[MAX_EMISSIONS];
    contributions->count = flavours_emissions(classes, &contributions->real, born);
    for (size_t i = 0; i < contributions->count; i++) {
        contributions->entries[i].excluded = classes[i].excluded;
        if (find_source(&contributions->entries[i].source, suite, own, &classes[i].process))
            continue;
        /* The gluon emission comes first, and the part without NF needs nothing else. */
        contributions->count = 1;
        contributions->without_pairs = true;
        return classes[i].pair && contributions->entries[0].source.channel == own->channel;
    }
    return true;
}
