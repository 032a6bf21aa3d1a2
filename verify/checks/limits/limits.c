/* limits/ and nnlo/: every limit of every card. docs/reports.md lists the fields of a check. */
#include "core/physics/card/mapped_channel.h"
#include "core/physics/card/masses.h"
#include "verify/checks/any_colours.h"
#include "verify/checks/groups.h"
#include "verify/checks/limits/coverage.h"
#include "verify/checks/limits/culprits.h"
#include "verify/checks/limits/findings.h"

#include <stdlib.h>

/* Where the average is needed, and a recoil spoils it, the soft parton is taken softer. Its sector
 * has the rates on the other side. */
static bool passes_softer(approach_t *approach, routes_t *routes, const settings_t *settings,
                          const char *stream) {
    limit_t limit = approach->trajectory.limit;
    if (!limit_has_recoil(&limit) || approach->trajectory.azimuths == 1)
        return false;
    limit.softer = true;
    approach_t softer;
    approach_init(&softer, approach->channel, &limit, false);
    const routes_t again = routes_run(&softer, settings, stream);
    const bool passes =
        again.verdict == VERDICT_PASS && again.survey.scan.peak_power + softer.threshold < 0.5;
    approach_clear(passes ? approach : &softer);
    if (passes) {
        *approach = softer;
        *routes = again;
    }
    return passes;
}

/* The search for a repair looks at averages from central points, and is blind to other faults. */
static void blame(outcome_t *outcome, const approach_t *averaged, const survey_t *survey) {
    approach_t approach;
    approach_init(&approach, averaged->channel, &averaged->trajectory.limit, true);
    if (scan_hides_a_power(&survey->scan, approach.threshold))
        trajectory_average(&approach.trajectory, NULL);
    culprits_report(outcome, &approach, &survey->point, survey->scan.depth, survey->scan.structure);
    approach_clear(&approach);
}

static void judge(outcome_t *outcome, const check_t *check, const settings_t *given,
                  const channel_t *channel, const limit_t *limit) {
    const settings_t settings = routes_settings(check->channel->card, given);
    approach_t approach;
    approach_init(&approach, channel, limit, false);
    routes_t routes = routes_run(&approach, &settings, check->id);
    if (routes.verdict == VERDICT_FAIL && passes_softer(&approach, &routes, &settings, check->id))
        outcome_note(
            outcome,
            "taken with the energy like lambda^2: else its recoil spoils the azimuthal average");
    findings_report(outcome, &approach, &routes, &settings);
    worst_points_report(outcome, &approach, check->id, &routes.survey, &settings);
    if (channel == check->channel && !limit->quasi && routes.survey.verdict == VERDICT_FAIL &&
        (routes.proof.verdict == VERDICT_PASS ||
         scan_hides_a_power(&routes.survey.scan, approach.threshold)))
        blame(outcome, &approach, &routes.survey);
    approach_clear(&approach);
}

static void judge_limit(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    const channel_t *channel = check->channel;
    const limit_t limit = limit_at(&channel->process, channel->card->unresolved, check->index);
    judge(outcome, check, settings, channel, &limit);
}

static void run_limit(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    any_colours_run(judge_limit, outcome, check, settings);
}

/* `index` is the first term with the map, and `variant` the collinear legs after it. */
static void judge_mapped_limit(outcome_t *outcome, const check_t *check,
                               const settings_t *settings) {
    problem_t problem;
    mapped_channel_t mapped;
    if (mapped_channel_init(&mapped, check->channel, check->index, &problem)) {
        judge(outcome, check, settings, mapped.channel,
              &(limit_t){.clusters = {(particle_set_t)check->variant}});
        json_object_del(outcome->fields, "limit"); /* it is none of the real process */
        outcome_field(outcome, "process", json_string(process_text(&check->channel->process).text));
    } else {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL, "%s", problem.message);
    }
    if (outcome->verdict == VERDICT_FAIL)
        outcome_note(outcome,
                     "the terms with the first map of line %d must cancel here: those with one "
                     "antenna, shown as real, against those with two",
                     check->channel->terms[check->index].expr->line);
    mapped_channel_clear(&mapped);
}

static void run_mapped_limit(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    any_colours_run(judge_mapped_limit, outcome, check, settings);
}

static void append_digits(text_t *text, particle_set_t origin) {
    text_append(text, "-");
    for (; origin; origin &= origin - 1)
        text_append(text, "%d", set_first(origin) + 1);
}

/* "after-if-1-4-5-collinear-2-45": in the event that if(1;4,5) leaves, 2 and [45] are collinear. */
static void add_mapped_limit(suite_t *suite, const suite_channel_t *entry, size_t t, int a, int b) {
    const term_t *term = entry->channel->terms + t;
    const emission_t *first = term->emissions;
    text_t name = {0};
    text_append(&name, "after-%s", emission_map_name(first));
    for (int i = 0; i < first->radiators.count; i++)
        append_digits(&name, 1U << first->radiators.legs[i]);
    text_append(&name, "-collinear");
    append_digits(&name, term_after_first_map(term)->legs[a].origin);
    append_digits(&name, term_after_first_map(term)->legs[b].origin);
    const check_t check = {.run = run_mapped_limit,
                           .channel = entry->channel,
                           .index = t,
                           .variant = 1U << a | 1U << b};
    suite_add(suite, check, "nnlo/%s/%s", entry->name, name.data);
    free(name.data);
}

static void add_mapped_limits(suite_t *suite, const suite_channel_t *entry) {
    const channel_t *channel = entry->channel;
    const int legs = channel->process.count - 1;
    for (size_t t = 0; t < channel->term_count; t++) {
        if (!mapped_channel_starts_at(channel, t))
            continue;
        for (int pair = 0; pair < legs * legs; pair++)
            if (mapped_channel_is_spurious(channel, t, pair / legs, pair % legs))
                add_mapped_limit(suite, entry, t, pair / legs, pair % legs);
    }
}

static void skip_photon_limit(outcome_t *outcome, const check_t *check,
                              const settings_t *settings) {
    (void)check;
    (void)settings;
    outcome_skip(outcome, LIMIT_NEEDS_QED);
}

static void miss_emission(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    (void)check;
    (void)settings;
    outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL, LIMIT_ONLY_QED);
}

static void add_photon_limits(suite_t *suite, const suite_channel_t *entry, const char *group) {
    const channel_t *channel = entry->channel;
    size_t count = 0;
    limit_t *limits = limits_left_out(&count, &channel->process, channel->card->unresolved);
    for (size_t i = 0; i < count; i++)
        suite_add(suite, (check_t){.run = skip_photon_limit, .channel = channel}, "%s/%s/%s", group,
                  entry->name, limit_name(limits + i).text);
    free(limits);
    if (limits_miss_the_emission(&channel->process, channel->card->unresolved))
        suite_add(suite, (check_t){.run = miss_emission, .channel = channel},
                  "%s/%s/" LIMIT_PHOTON_CHECK, group, entry->name);
}

/* `variant` is the cluster. */
static void judge_quasi_collinear(outcome_t *outcome, const check_t *check,
                                  const settings_t *settings) {
    judge(outcome, check, settings, check->channel,
          &(limit_t){.clusters = {(particle_set_t)check->variant}, .quasi = true});
    json_object_del(outcome->fields, "limit"); /* the search for a repair does not take it */
}

static void run_quasi_collinear(outcome_t *outcome, const check_t *check,
                                const settings_t *settings) {
    any_colours_run(judge_quasi_collinear, outcome, check, settings);
}

static void add_quasi_collinear(suite_t *suite, const suite_channel_t *entry, const char *group) {
    size_t count = 0;
    limit_t *limits = limits_quasi_collinear(&count, &entry->channel->process);
    for (size_t i = 0; i < count; i++) {
        const check_t check = {.run = run_quasi_collinear,
                               .channel = entry->channel,
                               .variant = limits[i].clusters[0]};
        suite_add(suite, check, "%s/%s/%s", group, entry->name, limit_name(limits + i).text);
    }
    free(limits);
}

bool group_limits(suite_t *suite, problem_t *problem) {
    for (size_t c = 0; c < suite->channel_count; c++) {
        const channel_t *channel = suite->channels[c].channel;
        const int unresolved = channel->card->unresolved;
        const char *group = unresolved == 1 ? "limits" : "nnlo";
        const bool quasi = card_is_quasi_collinear(channel->card);
        if (!kinematics_can_place(&channel->process, problem) ||
            (quasi && !limits_can_be_quasi_collinear(&channel->process, problem))) {
            problem_prefix(problem, "%s:%d: ", channel->card->path, channel->line);
            return false;
        }
        size_t count = 0;
        limit_t *limits = limits_of(&count, &channel->process, unresolved);
        for (size_t i = 0; i < count; i++)
            suite_add(suite, (check_t){.run = run_limit, .channel = channel, .index = i},
                      "%s/%s/%s", group, suite->channels[c].name, limit_name(limits + i).text);
        free(limits);
        if (quasi)
            add_quasi_collinear(suite, suite->channels + c, group);
        add_photon_limits(suite, suite->channels + c, group);
        add_mapped_limits(suite, suite->channels + c);
        coverage_add_sectors(suite, suite->channels + c);
        coverage_add_bulk(suite, suite->channels + c, group);
        if (count == 0)
            return FAIL_AT(problem, channel->card->path, channel->line,
                           "this process has no unresolved limit; name the real-emission process, "
                           "with its extra parton");
    }
    return true;
}
