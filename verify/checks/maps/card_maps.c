/* maps/CHANNEL/MAP/: the maps that a card names or replaces, inside its own process. A check's
 * `index` and `variant` are the term and the emission that first use the map. */
#include "core/base/memory.h"
#include "limits/kinematics/sampler.h"
#include "verify/checks/groups.h"
#include "verify/checks/leading.h"
#include "verify/checks/maps/map_checks.h"
#include "verify/checks/own.h"
#include "verify/checks/spread.h"

#include <math.h>
#include <string.h>

/* What is left of terms that cancel, in double precision. */
static const double CANCELLED = 1e-9;

static const emission_t *emission_of(const check_t *check) {
    return check->channel->terms[check->index].emissions + check->variant;
}

/* One name can serve several kinds of map, since each has formulas of its own. */
static bool is_same_map(const emission_t *a, const emission_t *b) {
    return text_equal(emission_map_name(a), emission_map_name(b)) &&
           a->radiators.count == b->radiators.count &&
           a->radiators.incoming == b->radiators.incoming;
}

static void note_definitions(outcome_t *outcome, const check_t *check) {
    const card_t *card = check->channel->card;
    const char *name = emission_map_name(emission_of(check));
    char *prefix = text_format("map.%s.", name);
    outcome_note(outcome, "%s:%d: this term is the first to use the map %s", card->path,
                 card->terms[check->index]->line, name);
    for (const formulas_t *set = card->formulas; set->parent; set = set->parent) {
        for (size_t i = 0; i < set->count; i++) {
            const definition_t *definition = set->definitions[i];
            if (text_starts_with(definition->name, prefix))
                outcome_note(outcome, "%s:%d: %s is defined here", definition->body->file,
                             definition->body->line, definition->name);
        }
    }
    free(prefix);
}

static void run_kinematics(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    const emission_t *emission = emission_of(check);
    const map_case_t map = {.process = event_process(&emission->before, &check->channel->process),
                            .radiators = emission->radiators};
    if (process_heavy(&map.process) & ~process_final_state(&map.process)) {
        outcome_skip(outcome, "the map is not tried: " SPREAD_LACKS_HEAVY_BEAMS);
        return;
    }
    map_check_kinematics(outcome, &map, emission, check, settings);
    if (outcome->verdict == VERDICT_FAIL)
        note_definitions(outcome, check);
}

/* At NNLO, a term with a three-parton map is also singular where its reduced matrix element is. */
static bool is_about_radiators(const emission_t *emission, const limit_t *limit) {
    particle_set_t others = limit->soft | limit->clusters[0] | limit->clusters[1];
    for (int i = 0; i < emission->radiators.count; i++)
        others &= ~(1U << emission->radiators.legs[i]);
    return !others;
}

/* Whether the term applies the check's map alone, and the limit leaves as many partons as it does.
 */
static bool must_follow(const check_t *check, const term_t *term, const limit_t *limit) {
    const int left = set_size(limit_resolved(limit, &check->channel->process));
    return term->emission_count == 1 && is_same_map(term->emissions, emission_of(check)) &&
           left == term->mapped.count - term->mapped.incoming &&
           (check->channel->card->unresolved == 1 || is_about_radiators(term->emissions, limit));
}

/* A map need only be right where its terms are singular: that of an initial-initial dipole is wrong
 * along the other beam. Terms that it displaces may also cancel each other. */
static bool is_misplaced(const check_t *check, const leading_t *leading, size_t t) {
    const term_t *terms = check->channel->terms;
    const limit_t *limit = &leading->approach.trajectory.limit;
    double sum = 0, size = 0;
    for (size_t u = 0; u < leading->count; u++) {
        if (must_follow(check, terms + u, limit) && leading->terms[u].displaced) {
            sum += leading->terms[u].value;
            size += fabs(leading->terms[u].value);
        }
    }
    return leading->terms[t].displaced && fabs(sum) > CANCELLED * size;
}

/* Sets `singular` if a term with the map is. */
static verdict_t judge_limit(outcome_t *outcome, bool *singular, const check_t *check,
                             leading_t *leading, uint64_t seed) {
    const channel_t *channel = check->channel;
    const limit_t *limit = &leading->approach.trajectory.limit;
    point_t point;
    if (!leading_run_at(leading, &point, seed, check->id, CORNER_CENTRAL)) {
        outcome_note(outcome, "%s: %s", limit_name(limit).text, leading->problem.message);
        return VERDICT_INCONCLUSIVE;
    }
    for (size_t t = 0; t < channel->term_count; t++) {
        if (!must_follow(check, channel->terms + t, limit) || leading->terms[t].value == 0)
            continue;
        *singular = true;
        if (is_misplaced(check, leading, t)) {
            outcome_note(outcome,
                         "%s:%d: in %s this term is singular, and its mapped momenta do not tend "
                         "to the resolved ones",
                         channel->card->path, channel->terms[t].expr->line, limit_name(limit).text);
            return VERDICT_FAIL;
        }
    }
    return VERDICT_PASS;
}

static bool any_must_follow(const check_t *check, const limit_t *limit) {
    for (size_t t = 0; t < check->channel->term_count; t++)
        if (must_follow(check, check->channel->terms + t, limit))
            return true;
    return false;
}

static void run_limits(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    enum { EPS_BITS = 3 }; /* no matter: only the values in four dimensions are read */
    const channel_t *channel = check->channel;
    size_t count = 0, needed = 0;
    limit_t *limits = limits_of(&count, &channel->process, channel->card->unresolved);
    verdict_t verdict = VERDICT_PASS;
    for (size_t i = 0; i < count; i++) {
        if (limit_is_soft_collinear(limits + i) || !any_must_follow(check, limits + i))
            continue;
        leading_t leading;
        leading_init(&leading, channel, limits + i, 0, channel->term_count, EPS_BITS);
        bool singular = false;
        verdict =
            verdict_both(verdict, judge_limit(outcome, &singular, check, &leading, settings->seed));
        needed += singular;
        leading_clear(&leading);
    }
    free(limits);
    if (verdict == VERDICT_PASS && needed == 0)
        outcome_skip(outcome,
                     "no term with this map alone is singular, so it has no limit to follow");
    else if (verdict == VERDICT_PASS)
        outcome_set(outcome, verdict, EVIDENCE_NUMERICAL,
                    "right in the %zu limit%s where its terms are singular", needed,
                    needed == 1 ? "" : "s");
    else
        outcome_set(outcome, verdict, EVIDENCE_NUMERICAL,
                    verdict == VERDICT_FAIL ? "the map has a wrong limit"
                                            : "the terms have no value in a limit");
    if (verdict == VERDICT_FAIL)
        note_definitions(outcome, check);
}

/* The momenta after the map, with these formulas; none if they have no such map. */
static event_t mapped_with(program_t *program, const formulas_t *formulas, const channel_t *channel,
                           const emission_t *emission) {
    const process_t process = event_process(&emission->before, &channel->process);
    event_t event = event_of_inputs(program, &process);
    problem_t ignored;
    compiler_t compiler = {.program = program, .formulas = formulas, .problem = &ignored};
    int parents[2];
    event_map(&compiler, &event, parents, emission_map_name(emission), &emission->radiators);
    return compiler.failed ? (event_t){0} : event;
}

/* Equal formulas compile to the same nodes. */
static bool is_own_map(const suite_channel_t *entry, const emission_t *emission) {
    const formulas_t *formulas = entry->channel->card->formulas;
    program_t program = {0};
    const event_t own = mapped_with(&program, formulas, entry->channel, emission);
    const event_t usual = mapped_with(&program, own_base(entry), entry->channel, emission);
    program_clear(&program);
    /* The maps that ship are tried without masses alone. */
    bool differs = process_heavy(&entry->channel->process) || usual.count == 0 || own.count == 0;
    for (int leg = 0; !differs && leg < own.count; leg++)
        differs =
            memcmp(&own.legs[leg].momentum, &usual.legs[leg].momentum, sizeof(fourvec_t)) != 0;
    return differs;
}

static void add_map(suite_t *suite, const suite_channel_t *entry, check_t check, bool kind_in_id) {
    const emission_t *emission = emission_of(&check);
    char *folder = text_format("maps/%s/%s%s%s", entry->name, emission_map_name(emission),
                               kind_in_id ? "-" : "",
                               kind_in_id ? event_default_map(&emission->radiators) : "");
    check.run = run_kinematics;
    suite_add(suite, check, "%s/on-shell-conserved", folder);
    check.run = run_limits;
    suite_add(suite, check, "%s/limits", folder);
    free(folder);
}

static void add_maps(suite_t *suite, const suite_channel_t *entry) {
    const channel_t *channel = entry->channel;
    const emission_t **seen = NULL;
    size_t count = 0;
    for (size_t t = 0; t < channel->term_count; t++) {
        for (int e = 0; e < channel->terms[t].emission_count; e++) {
            const emission_t *emission = channel->terms[t].emissions + e;
            bool known = channel->terms[t].absent, name_taken = false;
            for (size_t i = 0; i < count; i++) {
                known = known || is_same_map(seen[i], emission);
                name_taken = name_taken ||
                             text_equal(emission_map_name(seen[i]), emission_map_name(emission));
            }
            if (known)
                continue;
            ARRAY_PUSH(seen, count, emission);
            if (is_own_map(entry, emission))
                add_map(suite, entry,
                        (check_t){.channel = channel, .index = t, .variant = (size_t)e},
                        name_taken);
        }
    }
    free(seen);
}

bool group_card_maps(suite_t *suite, problem_t *problem) {
    (void)problem;
    for (size_t i = 0; i < suite->channel_count; i++)
        add_maps(suite, suite->channels + i);
    return true;
}
