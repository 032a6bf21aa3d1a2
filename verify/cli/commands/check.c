#include "verify/checks/integrated/code_integrated.h"
#include "verify/checks/limits/code_limits.h"
#include "verify/checks/virtual/code_virtual.h"
#include "verify/cli/blha_options.h"
#include "verify/cli/code_options.h"
#include "verify/cli/layout_options.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    const arguments_t *arguments;
    process_t process;
    settings_t settings;
    assignments_t parameters;
    plugins_t plugins;
    harness_t *harness;
    json_t *recorded; /* the report's settings */
    code_checks_t checks;
} request_t;

static const option_t code_options[] = {
    {"real", "LIB:SYMBOL", "your real emission, a BLHA library, or 'builtin'"},
    {"subtraction", "LIB:SYMBOL", "the sum of your subtraction terms, or 'builtin'"},
    {"terms", "LIB:SYMBOL", "instead: each term with its mapped momenta"},
    {"integrated", "LIB:SYMBOL", "with --terms: their integrals, which you add back"},
    {"convolved", NULL, "that function takes parton densities, and gives no distributions"},
    {"fractions", "LIB:SYMBOL", "where each term takes its parton densities, as in FKS"},
    {"scheme", "cdr|dred",
     "of the integrated terms (default cdr); with --virtual, check the finite part"},
    {"quasi-collinear", NULL, "add the limits in which a mass is as small as an angle"},
    {"setup", "LIB:SYMBOL", "void f(void), called first; may be repeated"},
    {"norm", "X", "a factor on the built-in side, which is otherwise MadGraph's number"},
    {"virtual", "LIB[:SYMBOL]", "check the loop of a Born process, from a BLHA library"},
    {"contract", "FILE", "a BLHA library's contract, which is left as it is"},
    {"label", "N", "its label of the subprocess (default: the contract's, or else 1)"},
    {"set", "NAME=X", "a parameter for its OLP_SetParameter; may be repeated"},
    {"stripped", NULL, "with --virtual: the loop may lack its factor alpha_s/(2 pi)"},
    {"nf", "N", "with --virtual or --integrated: the massless flavours (usually 5)"},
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
    *plugins = (plugins_t){.norm = 1,
                           .real = arguments_value(arguments, "real"),
                           .subtraction = arguments_value(arguments, "subtraction"),
                           .terms = arguments_value(arguments, "terms"),
                           .loop = arguments_value(arguments, "virtual"),
                           .integrated = arguments_value(arguments, "integrated"),
                           .fractions = arguments_value(arguments, "fractions")};
    for (size_t i = 0, count = 0; i < arguments->option_count; i++) {
        if (!text_equal(arguments->options[i].option->name, "setup"))
            continue;
        if (count == MAX_SETUPS)
            return FAIL(problem, "give --setup at most %d times", MAX_SETUPS);
        plugins->setups[count++] = arguments->options[i].value;
    }
    if (plugins->loop)
        return refuse_options(arguments,
                              (const char *[]){"real", "subtraction", "terms", "integrated",
                                               "convolved", "fractions", "norm", 0},
                              "is for a real emission and --virtual for a Born: run them apart",
                              problem);
    const bool alone = !plugins->subtraction && !plugins->terms;
    if (!plugins->real || (plugins->subtraction && plugins->terms) ||
        (alone && text_equal(plugins->real, "builtin")))
        return FAIL(problem,
                    "give --real, and one of --subtraction and --terms, each as LIB:SYMBOL "
                    "or 'builtin', or your own --real alone; see 'antverify check --help'");
    if (!refuse_options(arguments, (const char *[]){"stripped", 0}, "goes with --virtual", problem))
        return false;
    if (plugins->integrated)
        return plugins->terms ||
               FAIL(problem, "--integrated needs --terms, since a plain sum shows no maps");
    return refuse_options(arguments, (const char *[]){"convolved", "fractions", 0},
                          "goes with --integrated", problem) &&
           refuse_options(arguments, (const char *[]){"nf", "scheme", 0},
                          "goes with --virtual or --integrated", problem);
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
                         const request_t *request, problem_t *problem) {
    if (!*name || !text_equal(*name, "builtin"))
        return true;
    *name = NULL;
    *builtin = builtin_new(side, &request->process, &request->settings, &request->parameters,
                           request->plugins.norm, problem);
    return *builtin != NULL;
}

static bool check_limits(request_t *request, problem_t *problem) {
    plugins_t *plugins = &request->plugins;
    const char **subtraction = plugins->terms ? &plugins->terms : &plugins->subtraction;
    if (!code_has_limits(&request->process, &request->settings, problem) ||
        !arguments_number(&plugins->norm, request->arguments, "norm", -1e200, 1e200, problem) ||
        !take_builtin(&plugins->builtin_real, &plugins->real, SIDE_REAL, request, problem) ||
        !take_builtin(&plugins->builtin_terms, subtraction, SIDE_SUBTRACTION, request, problem))
        return false;
    if (!plugins->builtin_real && !plugins->builtin_terms &&
        ((request->parameters.count && !plugins->blha) ||
         arguments_value(request->arguments, "norm")))
        return FAIL(problem, "parameters and --norm are for a built-in side; masses go in --mass");
    return code_limits_run(&request->checks, request->harness, plugins, &request->process,
                           &request->settings, reporting_progress, problem);
}

/* A heavy quark decouples, and with it all that are heavier. */
static int light_flavours(const process_t *process) {
    int flavours = 0;
    while (flavours < PDG_BOTTOM && process->masses[flavours + 1] == 0)
        flavours++;
    return flavours;
}

static bool read_flavours(int *flavours, const request_t *request, problem_t *problem) {
    long nf = light_flavours(&request->process);
    if (!arguments_integer(&nf, request->arguments, "nf", 0, 6, problem))
        return false;
    json_object_set_new(request->recorded, "nf", json_integer(nf));
    *flavours = (int)nf;
    return true;
}

static bool check_integrated(request_t *request, problem_t *problem) {
    balance_setup_t setup = {.convolved = arguments_value(request->arguments, "convolved")};
    if (request->settings.quad || request->settings.unresolved != 1)
        return FAIL(problem, "--integrated takes neither --quad nor --order nnlo");
    request->checks.more_to_come = true;
    scheme_t scheme;
    if (!blha_options_scheme(&scheme, request->arguments, problem))
        return false;
    setup.dred = scheme == SCHEME_DRED;
    return read_flavours(&setup.flavours, request, problem) && check_limits(request, problem) &&
           code_integrated_run(&request->checks, request->harness, &request->process, &setup,
                               problem);
}

/* A tree is compared near its photons' limits too. */
static bool check_tree(request_t *request, problem_t *problem) {
    plugins_t *plugins = &request->plugins;
    const process_t as_given = request->process;
    request->process.qed = true;
    request->checks.group = "real";
    if (!refuse_options(request->arguments, (const char *[]){"quasi-collinear", "azimuth", 0},
                        "needs --subtraction or --terms", problem) ||
        !kinematics_can_place(&request->process, problem) ||
        !arguments_number(&plugins->norm, request->arguments, "norm", -1e200, 1e200, problem))
        return false;
    plugins->reference = builtin_new(SIDE_REAL, &as_given, &request->settings, &request->parameters,
                                     plugins->norm, problem);
    return plugins->reference &&
           code_limits_run(&request->checks, request->harness, plugins, &request->process,
                           &request->settings, reporting_progress, problem);
}

static bool check_virtual(request_t *request, problem_t *problem) {
    const blha_t *blha = request->plugins.blha;
    if (request->process.qed || request->settings.quasi_collinear)
        return FAIL(problem,
                    "--virtual knows QCD alone: it takes neither --qed nor --quasi-collinear");
    if (request->settings.quad || request->settings.unresolved != 1)
        return FAIL(problem, "--virtual takes neither --quad nor --order nnlo");
    loop_request_t loop = {&request->process,
                           &request->settings,
                           .parameters = &request->parameters,
                           .blha = blha,
                           .alpha_s = blha_alpha_s(&blha->request),
                           .scheme = blha->request.scheme};
    request->checks.group = "poles";
    json_object_set_new(request->recorded, "alpha_s", json_real(loop.alpha_s));
    if (!read_flavours(&loop.nf, request, problem) ||
        !kinematics_can_place_born(&request->process, problem))
        return false;
    formulas_t *formulas = formulas_builtin(problem);
    loop.formulas = formulas;
    const bool ok =
        formulas && code_virtual_run(&request->checks, request->harness, &loop, problem);
    formulas_free(formulas);
    return ok;
}

static bool run_checks(request_t *request, problem_t *problem) {
    const plugins_t *plugins = &request->plugins;
    if (plugins->loop && plugins->blha)
        return check_virtual(request, problem);
    if (plugins->integrated)
        return check_integrated(request, problem);
    return (plugins->subtraction || plugins->terms ? check_limits : check_tree)(request, problem);
}

static void record_option(json_t *settings, const arguments_t *arguments, const char *name) {
    const char *value = arguments_value(arguments, name);
    if (value)
        json_object_set_new(settings, name, *value ? report_string(value) : json_true());
}

static json_t *recorded_settings(const request_t *request) {
    static const char *const recorded[] = {
        "real",       "subtraction", "terms",     "virtual", "tolerance",       "azimuth", "norm",
        "integrated", "convolved",   "fractions", "scheme",  "quasi-collinear", NULL};
    json_t *settings = code_settings_json(&request->process, &request->settings);
    for (const char *const *name = recorded; *name; name++)
        record_option(settings, request->arguments, *name);
    for (const option_t *option = layout_options; option->name; option++)
        record_option(settings, request->arguments, option->name);
    return settings;
}

static bool check(request_t *request, problem_t *problem) {
    const arguments_t *arguments = request->arguments;
    double timeout = 10;
    if (!code_options_read_process(&request->process, &request->settings, arguments, problem) ||
        !arguments_number(&timeout, arguments, "timeout", 0.1, 1e6, problem) ||
        !read_parameters(&request->parameters, arguments, problem) ||
        !name_plugins(&request->plugins, arguments, problem) ||
        !layout_options_read(&request->plugins, &request->process, arguments, problem) ||
        !blha_options_read(&request->plugins, &request->process, &request->settings,
                           &request->parameters, arguments, problem))
        return false;
    request->recorded = recorded_settings(request);
    request->harness =
        harness_new(&request->plugins, &request->process, &request->settings, timeout, problem);
    if (!request->harness)
        return false;
    const bool ok = run_checks(request, problem);
    char *printed = harness_finish(request->harness);
    if (*printed)
        fprintf(stderr, "antverify: %s", printed);
    free(printed);
    if (ok && request->plugins.blha)
        blha_options_record(request->recorded, request->plugins.blha);
    return ok;
}

static status_t run(const arguments_t *arguments, problem_t *problem) {
    request_t request = {.arguments = arguments,
                         .settings = settings_for_code(),
                         .checks.glob = arguments_value(arguments, "limit")};
    status_t status = STATUS_BAD_INPUT;
    if (check(&request, problem)) {
        const code_heading_t heading = {"check", &request.process, &request.settings,
                                        request.recorded};
        status = code_report(&request.checks, &heading, arguments, problem);
    }
    code_checks_clear(&request.checks);
    json_decref(request.recorded);
    harness_free(request.harness);
    blha_free(request.plugins.blha);
    builtin_free(request.plugins.builtin_real);
    builtin_free(request.plugins.builtin_terms);
    builtin_free(request.plugins.reference);
    assignments_clear(&request.parameters);
    return status;
}

const command_t command_check = {
    .name = "check",
    .summary = "check your own code, from a shared library",
    .usage =
        "check PROCESS --real LIB:SYMBOL --subtraction LIB:SYMBOL [NAME=VALUE ...] [OPTION ...]\n"
        "check PROCESS --real LIB:SYMBOL [NAME=VALUE ...] [OPTION ...]\n"
        "check PROCESS --virtual LIB [--contract FILE] [--scheme cdr|dred] [NAME=VALUE ...] "
        "[OPTION ...]",
    .details =
        "Each function is  void f(const double *p, double *value),  with p as (E, px, py, pz) of\n"
        "each particle in process order, incoming energies positive. Real minus subtraction must "
        "be\n"
        "integrable in every limit. If the Born has jets, cut on each term's mapped momenta, or "
        "use\n"
        "--terms:  void f(const double *p, int *count, double *values, double *mapped, char "
        "*names).\n"
        "--real alone is compared with the built-in tree.\n"
        "NAME=VALUE sets a parameter of a built-in side or a BLHA library, as for eval.",
    .examples =
        "antverify check \"u u~ > e+ e- g\" --real mine.so:real --subtraction mine.so:dipoles\n"
        "antverify check \"u u~ > z g g\" --real builtin --terms mine.so:terms alpha_s=0.12\n"
        "antverify check \"u d~ > w+ g\" --virtual libolp.so --contract order.olc",
    .options = {code_options, layout_options, kinematics_options, verdict_options, report_options},
    .run = run,
    .takes_parameters = true,
};
