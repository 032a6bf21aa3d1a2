#include "verify/cli/code_options.h"

#include "core/base/memory.h"

#include <string.h>
#include <strings.h>

const option_t kinematics_options[] = {
    {"energy", "GEV", "sqrt(s) (default 1000); of a decay, the mass"},
    {"mass", "NAME=GEV", "of a boson, or of t, b, c, e, mu or ta, as in b=4.75; may be repeated"},
    {"qed", NULL, "photons go soft and collinear too"},
    {"order", "nlo|nnlo", "nnlo adds the limits with two unresolved partons (default nlo)"},
    {"quad", NULL, "your code works in quadruple precision"},
    {"boost", "Y", "boost along the beam by rapidities up to Y (default: centre of mass)"},
    SEED_OPTION,
    {"points", "N", "trajectories into each limit (default 32 for check, 16 for points)"},
    {0},
};

const option_t verdict_options[] = {
    {"tolerance", "X",
     "how far from 1 a ratio may be (default 1e-8; 1e-13 in quadruple precision)"},
    {"azimuth", "RULE", "where a gluon splits: local, averaged, or auto (the default)"},
    {"limit", "GLOB", "only these limits, as in 'soft-*'"},
    {0},
};

static bool read_order(settings_t *settings, const char *order, problem_t *problem) {
    if (order && strcasecmp(order, "nnlo") == 0)
        settings->unresolved = 2;
    else if (order && strcasecmp(order, "nlo") != 0)
        return FAIL(problem, "--order is nlo or nnlo, not '%.40s'", order);
    return true;
}

static bool read_azimuth(settings_t *settings, const char *rule, problem_t *problem) {
    static const char *const rules[] = {
        [AZIMUTH_AUTO] = "auto", [AZIMUTH_LOCAL] = "local", [AZIMUTH_AVERAGED] = "averaged"};
    for (size_t i = 0; rule && i < COUNT_OF(rules); i++) {
        if (text_equal(rule, rules[i])) {
            settings->azimuth = (azimuth_rule_t)i;
            return true;
        }
    }
    return !rule || FAIL(problem, "--azimuth is auto, local or averaged, not '%.40s'", rule);
}

bool code_options_read(settings_t *settings, const arguments_t *arguments, problem_t *problem) {
    int jobs = 1;
    settings->quad = arguments_value(arguments, "quad") != NULL;
    return read_order(settings, arguments_value(arguments, "order"), problem) &&
           read_azimuth(settings, arguments_value(arguments, "azimuth"), problem) &&
           settings_from_options(settings, &jobs, arguments, problem);
}

static bool read_mass(settings_t *settings, process_t *process, const char *text,
                      problem_t *problem) {
    const char *equals = strchr(text, '=');
    if (!equals)
        return FAIL(problem, "--mass takes a particle and its mass, as in z=91.1876, not '%.60s'",
                    text);
    char *name = text_slice(text, (size_t)(equals - text));
    const bool ok = settings_read_mass(settings, process, name, equals + 1, problem);
    free(name);
    if (!ok)
        problem_prefix(problem, "--mass %.60s: ", text);
    return ok;
}

/* The parameters MZ, MW, MH and MT set the masses too. Whoever takes parameters refuses a bad one.
 */
static bool read_masses(settings_t *settings, process_t *process, const arguments_t *arguments,
                        problem_t *problem) {
    if (arguments_value(arguments, "energy"))
        settings_decay_at_energy(settings, process);
    for (size_t i = 1; i < arguments->word_count; i++) {
        const char *word = arguments->words[i];
        if (text_starts_with(word, "MZ=") || text_starts_with(word, "MW=") ||
            text_starts_with(word, "MH=") || text_starts_with(word, "MT="))
            (void)settings_read_mass(settings, process, (char[]){word[1], 0}, word + 3, problem);
    }
    for (size_t i = 0; i < arguments->option_count; i++)
        if (text_equal(arguments->options[i].option->name, "mass") &&
            !read_mass(settings, process, arguments->options[i].value, problem))
            return false;
    return true;
}

bool code_options_read_process(process_t *process, settings_t *settings,
                               const arguments_t *arguments, problem_t *problem) {
    if (arguments->word_count == 0)
        return FAIL(problem, "name the process, in quotes: \"u u~ > z g\"");
    if (!process_parse(process, arguments->words[0], problem))
        return false;
    process->qed = arguments_value(arguments, "qed") != NULL;
    settings->quasi_collinear = arguments_value(arguments, "quasi-collinear") != NULL;
    return code_options_read(settings, arguments, problem) &&
           read_masses(settings, process, arguments, problem);
}

static bool is_replayed(const option_t *option) {
    for (const option_t *report = report_options; report->name; report++)
        if (report == option)
            return false;
    return !text_equal(option->name, "limit");
}

/* The command as it was given, without its reports, for one limit. */
static char *replay_of(const char *command, const arguments_t *arguments, const char *limit) {
    text_t replay = {0};
    text_append(&replay, "antverify %s", command);
    for (size_t i = 0; i < arguments->word_count; i++)
        arguments_append_word(&replay, arguments->words[i]);
    for (size_t i = 0; i < arguments->option_count; i++) {
        const given_option_t *given = arguments->options + i;
        if (!is_replayed(given->option))
            continue;
        text_append(&replay, " --%s%s", given->option->name, given->option->argument ? " " : "");
        if (given->option->argument)
            text_append_shell_word(&replay, given->value);
    }
    text_append(&replay, " --limit ");
    text_append_shell_word(&replay, limit);
    return text_take(&replay);
}

static const char *group_of(const code_check_t *check, const settings_t *settings) {
    if (check->group)
        return check->group;
    return settings->unresolved == 2 ? "nnlo" : "limits";
}

status_t code_report(const code_checks_t *checks, const code_heading_t *heading,
                     const arguments_t *arguments, problem_t *problem) {
    json_t *report = report_new(heading->settings), *recorded = json_object_get(report, "settings");
    json_object_del(recorded, "depth"); /* the precision of the code fixes both */
    json_object_del(recorded, "digits");
    json_object_update(recorded, heading->recorded);
    for (size_t i = 0; i < checks->count; i++) {
        code_check_t *check = checks->checks + i;
        char *id = text_format("%s/plugin/%s/%s", group_of(check, heading->settings),
                               process_slug(heading->process).text, check->name);
        char *replay = replay_of(heading->command, arguments, check->name);
        outcome_field(&check->outcome, "process",
                      report_string(process_text(heading->process).text));
        if (!check->group)
            outcome_field(&check->outcome, "limit", report_string(check->name));
        report_add(report, id, &check->outcome, replay);
        free(replay);
        free(id);
    }
    const status_t status = reporting_finish(report, arguments, problem);
    json_decref(report);
    return status;
}
