#include "verify/cli/code_options.h"

#include "core/base/input/number.h"
#include "core/base/memory.h"

#include <fnmatch.h>
#include <limits.h>
#include <string.h>
#include <strings.h>

const option_t plan_options[] = {
    {"energy", "GEV", "sqrt(s) (default 1000); of a decay, the mass"},
    {"mass", "NAME=GEV", "a boson's mass, as in z=91.1876; may be repeated"},
    {"order", "nlo|nnlo", "nnlo adds the limits with two unresolved partons (default nlo)"},
    {"quad", NULL, "your code works in quadruple precision"},
    {"boost", "Y", "boost along the beam by rapidities up to Y (default: centre of mass)"},
    {"seed", "N", "the seed of every random choice (default 1)"},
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

static bool read_number(double *value, const char *text, double least, double most) {
    fmpq_t number;
    fmpq_init(number);
    problem_t ignored;
    const bool ok = number_read(number, text, &ignored);
    *value = ok ? double_from_rational(number) : 0;
    fmpq_clear(number);
    return ok && *value >= least && *value <= most;
}

bool options_number(double *value, const arguments_t *arguments, const char *name, double least,
                    double most, problem_t *problem) {
    const char *text = arguments_value(arguments, name);
    return !text || read_number(value, text, least, most) ||
           FAIL(problem, "--%s takes a number from %g to %g, not '%.40s'", name, least, most, text);
}

static const double LEAST_GEV = 1e-3, MOST_GEV = 1e9;

/* Returns how many particles have it. The two W have one mass. */
static int set_mass(external_plan_t *plan, int pdg, double mass) {
    int count = 0;
    for (int i = 0; i < plan->process.count; i++) {
        const particle_t *particle = plan->process.particles[i];
        if (particle->mass && abs(particle->pdg) == abs(pdg) &&
            i != process_exchanged_boson(&plan->process)) {
            plan->masses[i] = mass;
            count++;
        }
    }
    return count;
}

static bool read_mass(external_plan_t *plan, const char *text, problem_t *problem) {
    const char *equals = strchr(text, '=');
    double mass = 0;
    if (!equals || !read_number(&mass, equals + 1, LEAST_GEV, MOST_GEV))
        return FAIL(problem, "--mass takes a boson and its mass, as in z=91.1876, not '%.60s'",
                    text);
    char *name = text_slice(text, (size_t)(equals - text));
    const particle_t *particle = particle_find(strcasecmp(name, "w") ? name : "w+", problem);
    free(name);
    return particle &&
           (set_mass(plan, particle->pdg, mass) ||
            FAIL(problem, "--mass %.60s: this process has no such boson with a fixed mass", text));
}

static bool read_masses(external_plan_t *plan, const arguments_t *arguments, problem_t *problem) {
    if (plan->process.incoming == 1 && arguments_value(arguments, "energy"))
        plan->masses[0] = plan->energy;
    for (size_t i = 1; i < arguments->word_count; i++) {
        const char *word = arguments->words[i];
        double mass = 0;
        if ((text_starts_with(word, "MZ=") || text_starts_with(word, "MW=")) &&
            read_number(&mass, word + 3, LEAST_GEV, MOST_GEV))
            set_mass(plan, word[1] == 'Z' ? PDG_Z : PDG_W, mass);
    }
    for (size_t i = 0; i < arguments->option_count; i++)
        if (text_equal(arguments->options[i].option->name, "mass") &&
            !read_mass(plan, arguments->options[i].value, problem))
            return false;
    return true;
}

bool options_plan(external_plan_t *plan, const arguments_t *arguments, long points,
                  problem_t *problem) {
    process_t process;
    if (arguments->word_count == 0)
        return FAIL(problem, "name the process, in quotes: \"u u~ > z g\"");
    if (!process_parse(&process, arguments->words[0], problem))
        return false;
    *plan = external_plan_default(&process);
    plan->points = points;
    plan->quad = arguments_value(arguments, "quad") != NULL;
    const char *order = arguments_value(arguments, "order");
    if (order && strcasecmp(order, "nlo") != 0 && strcasecmp(order, "nnlo") != 0)
        return FAIL(problem, "--order is nlo or nnlo, not '%.40s'", order);
    plan->unresolved = order && strcasecmp(order, "nnlo") == 0 ? 2 : 1;
    long seed = 1;
    const bool ok =
        arguments_integer(&seed, arguments, "seed", 0, LONG_MAX, problem) &&
        arguments_integer(&plan->points, arguments, "points", EXTERNAL_LEAST_POINTS,
                          EXTERNAL_MOST_POINTS, problem) &&
        options_number(&plan->energy, arguments, "energy", LEAST_GEV, MOST_GEV, problem) &&
        options_number(&plan->rapidity, arguments, "boost", 0, 10, problem) &&
        read_masses(plan, arguments, problem);
    plan->seed = (uint64_t)seed;
    return ok;
}

static const char *const azimuth_rules[] = {"auto", "local", "averaged"};

bool options_verdict(double *tolerance, azimuth_rule_t *azimuth, const arguments_t *arguments,
                     problem_t *problem) {
    const char *rule = arguments_value(arguments, "azimuth");
    bool known = !rule;
    for (size_t i = 0; rule && i < COUNT_OF(azimuth_rules); i++) {
        if (text_equal(rule, azimuth_rules[i])) {
            *azimuth = (azimuth_rule_t)i;
            known = true;
        }
    }
    return (known || FAIL(problem, "--azimuth is auto, local or averaged, not '%.40s'", rule)) &&
           options_number(tolerance, arguments, "tolerance", 1e-30, 1e-2, problem);
}

bool options_select(bool *selected, char *const *names, size_t count, const arguments_t *arguments,
                    problem_t *problem) {
    const char *glob = arguments_value(arguments, "limit");
    text_t known = {0};
    bool any = false;
    for (size_t i = 0; i < count; i++) {
        selected[i] = !glob || fnmatch(glob, names[i], 0) == 0;
        any |= selected[i];
        text_append(&known, " %s", names[i]);
    }
    if (!any)
        problem_set(problem, "--limit '%.60s' matches none of:%.600s", glob, known.data);
    free(known.data);
    return any;
}

static bool is_replayed(const option_t *option) {
    for (const option_t *report = report_options; report->name; report++)
        if (report == option)
            return false;
    return !text_equal(option->name, "limit");
}

char *options_replay(const char *command, const arguments_t *arguments, const char *limit) {
    text_t replay = {0};
    text_append(&replay, "antverify %s", command);
    for (size_t i = 0; i < arguments->word_count; i++) {
        const char *word = arguments->words[i];
        text_append(&replay, word[0] == '-' && word[1] ? " ./" : " ");
        text_append_shell_word(&replay, word);
    }
    for (size_t i = 0; i < arguments->option_count; i++) {
        const given_option_t *given = arguments->options + i;
        if (!is_replayed(given->option))
            continue;
        text_append(&replay, " --%s%s", given->option->name, given->option->argument ? " " : "");
        if (given->option->argument)
            text_append_shell_word(&replay, given->value);
    }
    if (limit) {
        text_append(&replay, " --limit ");
        text_append_shell_word(&replay, limit);
    }
    return text_take(&replay);
}

json_t *options_json(const external_plan_t *plan) {
    json_t *masses = json_array();
    for (int i = 0; i < plan->process.count; i++)
        json_array_append_new(masses, json_real(plan->masses[i]));
    return json_pack("{s:I, s:s, s:f, s:o, s:f, s:b}", "points", (json_int_t)plan->points, "order",
                     plan->unresolved == 2 ? "nnlo" : "nlo", "energy", plan->energy, "masses",
                     masses, "boost", plan->rapidity, "quad", plan->quad);
}
