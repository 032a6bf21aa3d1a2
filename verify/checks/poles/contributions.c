#include "verify/checks/poles/contributions.h"

#include "core/compiler/backend/ratfun.h"
#include "verify/checks/poles/flows.h"

/* Integrates antennae[index], unless it is the same as an earlier one of its kind. */
static bool is_integrable(generic_point_t *point, const channel_t *channel,
                          const fmpz_mpoly_q_struct *antennae, size_t index) {
    const term_t *term = channel->terms + index;
    const int kind = term->emissions[0].radiators.incoming;
    for (size_t i = 0; i < index; i++)
        if (channel->terms[i].emissions[0].radiators.incoming == kind &&
            fmpz_mpoly_q_equal(antennae + i, antennae + index, point->ring))
            return true;
    laurent_t integral;
    laurent_init(&integral, point->ring);
    const bool ok =
        source_integrate(&integral, point, antennae + index, (configuration_t)kind, term->expr);
    laurent_clear(&integral, point->ring);
    return ok;
}

bool contributions_accepts(const channel_t *channel, const formulas_t *formulas,
                           problem_t *problem) {
    if (channel->card->unresolved != 1)
        return FAIL(problem, "it is not at NLO");
    const source_t source = source_of(channel);
    generic_point_t point;
    generic_point_init(&point, formulas, 0, "contributions", problem);
    fmpz_mpoly_q_struct *antennae = ratfun_vec_init(channel->term_count + 1, point.ring);
    fmpz_mpoly_q_struct *weight = antennae + channel->term_count;
    bool ok = source_is_whole(&point, &source);
    for (size_t i = 0; ok && i < channel->term_count; i++) {
        const term_t *term = channel->terms + i;
        if (node_is_zero(&channel->program, term->value))
            continue;
        const leg_list_t *legs = &term->emissions[0].radiators;
        const process_t mapped = flows_without_unresolved(&channel->process, legs);
        fourvec_t momenta[PROCESS_MAX_PARTICLES];
        generic_point_momenta(momenta, &point, &mapped);
        flows_t flows;
        ok = source_antenna(antennae + i, &point, &source, term, legs) &&
             flows_find(&flows, &point, &channel->process, term, antennae + i) &&
             is_integrable(&point, channel, antennae, i) &&
             source_weight(weight, &point, &source, term, momenta, EPS_EVERYWHERE);
    }
    ratfun_vec_clear(antennae, channel->term_count + 1, point.ring);
    generic_point_clear(&point);
    return ok;
}

static bool is_builtin(const suite_t *suite, const channel_t *channel) {
    for (size_t i = 0; i < suite->channel_count; i++)
        if (suite->channels[i].channel == channel)
            return suite->channels[i].builtin;
    return false;
}

/* A user's card may hold a flavour's charge as a number, so its flavours are never renamed. */
static bool find_source(source_t *source, const suite_t *suite, const channel_t *own,
                        const process_t *wanted) {
    *source = source_of(own);
    if (flavours_alike(&own->process, wanted))
        return true;
    bool found = false;
    for (size_t i = 0; i < suite->channel_count; i++) {
        source_t other = {.channel = suite->channels[i].channel};
        if (!suite->channels[i].builtin || other.channel->card->unresolved != 1 ||
            !flavours_read_as(&other.reading, &other.channel->process, wanted))
            continue;
        if (!found || other.reading.exact)
            *source = other;
        found = true;
        if (other.reading.exact)
            break;
    }
    for (size_t i = 0; !found && !is_builtin(suite, own) && i < suite->channel_count; i++) {
        problem_t ignored;
        source->channel = suite->channels[i].channel;
        found = flavours_read_as(&source->reading, &source->channel->process, wanted) &&
                source->reading.exact &&
                contributions_accepts(source->channel, suite->formulas, &ignored);
    }
    return found;
}

bool contributions_make(contributions_t *contributions, const suite_t *suite,
                        const channel_t *channel, const process_t *born) {
    *contributions = (contributions_t){.real = channel->process, .born = *born};
    emission_class_t classes[MAX_EMISSIONS];
    contributions->count = flavours_emissions(classes, &channel->process, born);
    for (size_t i = 0; i < contributions->count; i++) {
        contributions->entries[i].excluded = classes[i].excluded;
        if (find_source(&contributions->entries[i].source, suite, channel, &classes[i].process))
            continue;
        /* The gluon emission comes first, and the part without NF needs nothing else. */
        contributions->count = 1;
        contributions->without_pairs = true;
        return classes[i].pair && contributions->entries[0].source.channel == channel;
    }
    return true;
}
