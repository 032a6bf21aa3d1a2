#include "verify/checks/code/entry.h"
#include "verify/checks/code/inspection.h"
#include "verify/cli/code_options.h"
#include "verify/cli/settings_options.h"

#include <string.h>

static const option_t code_options[] = {
    {"real", "LIB:SYMBOL", "your real emission, or 'builtin'"},
    {"subtraction", "LIB:SYMBOL", "the sum of your subtraction terms, or 'builtin'"},
    {"terms", "LIB:SYMBOL", "instead: each term with its mapped momenta"},
    {"setup", "LIB:SYMBOL", "void f(void), called first; may be repeated"},
    {"norm", "X", "a factor on the built-in side, which is otherwise MadGraph's number"},
    {"virtual", "LIB[:SYMBOL]", "check the poles of a Born process, through OLP_EvalSubProcess2"},
    {"contract", "FILE", "with --virtual: the contract file for OLP_Start"},
    {"label", "N", "with --virtual: the subprocess's label (default 1)"},
    {"nf", "N", "with --virtual: the number of light flavours (default 5)"},
    {"timeout", "SECONDS", "how long one call may take (default 10)"},
    {"jobs", "N", "has no effect: your code is called one point at a time"},
    {0},
};

static bool refuse_options(const arguments_t *arguments, const char *const *names, const char *why,
                           problem_t *problem) {
    for (; *names; names++)
        if (arguments_value(arguments, *names))
            return FAIL(problem, "--%s %s", *names, why);
    return true;
}

static bool name_plugins(plugins_t *plugins, const arguments_t *arguments, problem_t *problem) {
    *plugins = (plugins_t){.real = arguments_value(arguments, "real"),
                           .subtraction = arguments_value(arguments, "subtraction"),
                           .terms = arguments_value(arguments, "terms"),
                           .loop = arguments_value(arguments, "virtual"),
                           .contract = arguments_value(arguments, "contract")};
    for (size_t i = 0, count = 0; i < arguments->option_count; i++) {
        if (!text_equal(arguments->options[i].option->name, "setup"))
            continue;
        if (count == MAX_SETUPS)
            return FAIL(problem, "give --setup at most %d times", MAX_SETUPS);
        plugins->setups[count++] = arguments->options[i].value;
    }
    if (plugins->loop)
        return refuse_options(
            arguments, (const char *[]){"real", "subtraction", "terms", "norm", 0},
            "is for a real emission and --virtual for a Born: run them apart", problem);
    if (!plugins->real || !plugins->subtraction == !plugins->terms)
        return FAIL(problem,
                    "give --real, and one of --subtraction and --terms, each as LIB:SYMBOL "
                    "or 'builtin'; see 'antverify check --help'");
    return refuse_options(arguments, (const char *[]){"contract", "label", "nf", 0},
                          "goes with --virtual", problem);
}

static bool read_parameters(assignments_t *parameters, const arguments_t *arguments,
                            problem_t *problem) {
    for (size_t i = 1; i < arguments->word_count; i++)
        if (!strchr(arguments->words[i], '='))
            return FAIL(problem, "unexpected '%.60s'; put the whole process in quotes",
                        arguments->words[i]);
    return assignments_parse(parameters, arguments->words + 1, arguments->word_count - 1,
                             problem) &&
           (parameters->value_count == parameters->count ||
            FAIL(problem, "a parameter is one number, with a decimal point"));
}

/* Where `*name` is "builtin", clears it and makes that side. */
static bool take_builtin(builtin_t **builtin, const char **name, side_t side,
                         const inspection_t *inspection, problem_t *problem) {
    if (!*name || !text_equal(*name, "builtin"))
        return true;
    *name = NULL;
    *builtin =
        builtin_new(side, &inspection->plan, &inspection->parameters, inspection->norm, problem);
    return *builtin != NULL;
}

static bool prepare_limits(inspection_t *inspection, problem_t *problem) {
    plugins_t *plugins = &inspection->plugins;
    const char **subtraction = plugins->terms ? &plugins->terms : &plugins->subtraction;
    if (!external_plan_is_valid(&inspection->plan, problem) ||
        !options_number(&inspection->norm, inspection->arguments, "norm", -1e200, 1e200, problem) ||
        !take_builtin(&plugins->builtin_real, &plugins->real, SIDE_REAL, inspection, problem) ||
        !take_builtin(&plugins->builtin_terms, subtraction, SIDE_SUBTRACTION, inspection, problem))
        return false;
    return plugins->builtin_real || plugins->builtin_terms ||
           (!inspection->parameters.count && !arguments_value(inspection->arguments, "norm")) ||
           FAIL(problem, "parameters and --norm are for a built-in side; masses go in --mass");
}

static json_t *effective_settings(const inspection_t *inspection) {
    static const char *const recorded[] = {"real",      "subtraction", "terms", "virtual",
                                           "tolerance", "azimuth",     "norm",  NULL};
    json_t *settings = options_json(&inspection->plan);
    for (const char *const *name = recorded; *name; name++)
        if (arguments_value(inspection->arguments, *name))
            json_object_set_new(settings, *name,
                                report_string(arguments_value(inspection->arguments, *name)));
    return settings;
}

static bool inspect(inspection_t *inspection, problem_t *problem) {
    const arguments_t *arguments = inspection->arguments;
    external_plan_t *plan = &inspection->plan;
    double timeout = 10;
    int jobs = 1;
    if (!options_plan(plan, arguments, EXTERNAL_DEFAULT_POINTS, problem) ||
        !options_verdict(&plan->tolerance, &plan->azimuth, arguments, problem) ||
        !options_number(&timeout, arguments, "timeout", 0.1, 1e6, problem) ||
        !settings_from_options(&inspection->settings, &jobs, arguments, problem) ||
        !read_parameters(&inspection->parameters, arguments, problem) ||
        !name_plugins(&inspection->plugins, arguments, problem) ||
        (!inspection->plugins.loop && !prepare_limits(inspection, problem)))
        return false;
    inspection->report = entry_report(&inspection->settings, effective_settings(inspection));
    inspection->harness = harness_new(&inspection->plugins, plan, timeout, problem);
    return inspection->harness &&
           (inspection->plugins.loop ? inspect_poles : inspect_limits)(inspection, problem);
}

static status_t run(const arguments_t *arguments, problem_t *problem) {
    inspection_t inspection = {.arguments = arguments, .settings = settings_default(), .norm = 1};
    const bool ok = inspect(&inspection, problem);
    harness_free(inspection.harness);
    const status_t status =
        ok ? reporting_finish(inspection.report, arguments, problem) : STATUS_BAD_INPUT;
    json_decref(inspection.report);
    builtin_free(inspection.plugins.builtin_real);
    builtin_free(inspection.plugins.builtin_terms);
    assignments_clear(&inspection.parameters);
    return status;
}

const command_t command_check = {
    .name = "check",
    .summary = "check your own code, from a shared library",
    .usage =
        "check PROCESS --real LIB:SYMBOL --subtraction LIB:SYMBOL [NAME=VALUE ...] [OPTION ...]\n"
        "check PROCESS --virtual LIB [alpha_s=VALUE] [OPTION ...]",
    .details =
        "Each function is  void f(const double *p, double *value),  with p as (E, px, py, pz) of\n"
        "each particle in process order, incoming energies positive. Real minus subtraction must "
        "be\n"
        "integrable in every limit. If the Born has jets, cut on each term's mapped momenta, or "
        "use\n"
        "--terms:  void f(const double *p, int *count, double *values, double *mapped, char "
        "*names).\n"
        "NAME=VALUE sets a parameter of a built-in side, as for eval.",
    .examples =
        "antverify check \"u u~ > e+ e- g\" --real mine.so:real --subtraction mine.so:dipoles\n"
        "antverify check \"u u~ > z g g\" --real builtin --terms mine.so:terms alpha_s=0.12\n"
        "antverify check \"u d~ > w+ g\" --virtual libolp.so --contract order.olc",
    .options = {code_options, plan_options, verdict_options, report_options},
    .run = run,
};
