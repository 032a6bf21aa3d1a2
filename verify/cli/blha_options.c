#include "verify/cli/blha_options.h"

#include "core/base/input/number.h"
#include "core/base/memory.h"
#include "verify/report/report.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

/* Ours, and the second accord's. */
static const char *const names[][2] = {
    {"alpha_s", "alphas"}, {"alpha", "alpha"},  {"GF", "Gf"},        {"sin2w", "sw2"},
    {"MZ", "mass(23)"},    {"MW", "mass(24)"},  {"MT", "mass(6)"},   {"MH", "mass(25)"},
    {"WT", "width(6)"},    {"WZ", "width(23)"}, {"WW", "width(24)"}, {"WH", "width(25)"}};

/* A second value for a name replaces the first. */
static bool add_parameter(blha_request_t *request, const char *name, double value, bool given,
                          problem_t *problem) {
    size_t i = 0;
    while (i < request->parameter_count && !text_equal(request->parameters[i].name, name))
        i++;
    if (i == BLHA_MAX_PARAMETERS || strlen(name) >= BLHA_NAME_LENGTH)
        return FAIL(problem,
                    "a provider gets at most %d parameters, with names of under %d letters",
                    BLHA_MAX_PARAMETERS, BLHA_NAME_LENGTH);
    blha_parameter_t *parameter = request->parameters + i;
    request->parameter_count += i == request->parameter_count;
    snprintf(parameter->name, sizeof parameter->name, "%s", name);
    parameter->value = value;
    parameter->given |= given;
    return true;
}

/* A name that is not in the table is left to a built-in side, if there is one. */
static bool add_assignments(blha_request_t *request, const assignments_t *parameters,
                            bool has_builtin, problem_t *problem) {
    for (size_t i = 0; i < parameters->count; i++) {
        const char *name = parameters->variables[i].name;
        size_t k = 0;
        while (k < COUNT_OF(names) && !text_equal(names[k][0], name))
            k++;
        /* Quark mixing, as from a param_card.dat, is for the built-in Born alone. */
        if (k == COUNT_OF(names) && !has_builtin && !(*name == 'V' && !request->query.tree))
            return FAIL(
                problem,
                "a provider takes alpha_s, alpha, GF, sin2w, masses and widths, but not '%.40s'; "
                "for a name of its own, use --set",
                name);
        if (k < COUNT_OF(names) &&
            !add_parameter(request, names[k][1], double_from_rational(parameters->values + i), true,
                           problem))
            return false;
    }
    return true;
}

static bool add_set_option(blha_request_t *request, const char *text, problem_t *problem) {
    const char *equals = strchr(text, '=');
    if (!equals || equals == text)
        return FAIL(problem, "--set takes a name and a number, as in 'width(23)=2.5', not '%.60s'",
                    text);
    char *name = text_slice(text, (size_t)(equals - text));
    double value = 0;
    const bool ok = number_read_double(&value, name, equals + 1, -1e300, 1e300, problem) &&
                    add_parameter(request, name, value, true, problem);
    free(name);
    return ok;
}

/* The provider's external particles must have the masses that the momenta have. */
static bool add_masses(blha_request_t *request, problem_t *problem) {
    const process_t *process = request->query.process;
    for (int i = 0; i < process->count; i++) {
        const int pdg = abs(process->particles[i]->pdg);
        if (process_mass(process, i) == 0 || pdg == PDG_PHOTON ||
            i == process_exchanged_boson(process))
            continue;
        char name[BLHA_NAME_LENGTH];
        snprintf(name, sizeof name, "mass(%d)", pdg);
        if (!add_parameter(request, name, settings_mass(request->settings, process, i),
                           request->settings->masses[pdg] > 0 || set_has(process_heavy(process), i),
                           problem))
            return false;
    }
    return true;
}

static bool read_parameters(blha_request_t *request, const assignments_t *parameters,
                            bool has_builtin, const arguments_t *arguments, problem_t *problem) {
    if (!add_parameter(request, "alphas", 0.118, false, problem) ||
        !add_assignments(request, parameters, has_builtin, problem) ||
        !add_masses(request, problem))
        return false;
    for (size_t i = 0; i < arguments->option_count; i++)
        if (text_equal(arguments->options[i].option->name, "set") &&
            !add_set_option(request, arguments->options[i].value, problem))
            return false;
    return (blha_alpha_s(request) > 0 && blha_alpha_s(request) < 1e3) ||
           FAIL(problem, "alpha_s must be positive, and below 1000");
}

static bool is_builtin(const char *name) {
    return name && text_equal(name, "builtin");
}

static bool real_is_provider(const plugins_t *plugins, const arguments_t *arguments) {
    return !is_builtin(plugins->real) &&
           (entries_are_standard(plugins->real) || arguments_value(arguments, "contract") ||
            arguments_value(arguments, "label"));
}

bool blha_options_scheme(scheme_t *scheme, const arguments_t *arguments, problem_t *problem) {
    const char *name = arguments_value(arguments, "scheme");
    *scheme = SCHEME_NONE;
    if (name && strcasecmp(name, "dred") == 0)
        *scheme = SCHEME_DRED;
    else if (name && (strcasecmp(name, "cdr") == 0 || strcasecmp(name, "thv") == 0))
        *scheme = SCHEME_CDR;
    return !name || *scheme || FAIL(problem, "--scheme is cdr or dred, not '%.40s'", name);
}

bool blha_options_read(plugins_t *plugins, const process_t *process, const settings_t *settings,
                       const assignments_t *parameters, const arguments_t *arguments,
                       problem_t *problem) {
    if (!plugins->loop && !real_is_provider(plugins, arguments)) {
        static const char *const options[] = {"contract", "label", "set"};
        for (size_t i = 0; i < COUNT_OF(options); i++)
            if (arguments_value(arguments, options[i]))
                return FAIL(problem, "--%s goes with --virtual, or with a BLHA library as --real",
                            options[i]);
        return true;
    }
    if (!plugins->loop && (settings->quad || plugins->real_returns))
        return FAIL(problem,
                    "--real without ':SYMBOL', or with a contract, is a BLHA library, which "
                    "takes neither --quad nor --returns real; else write LIB:SYMBOL");
    long label = CONTRACT_NO_LABEL;
    if (!arguments_integer(&label, arguments, "label", 0, INT_MAX, problem))
        return false;
    blha_request_t request = {.library = plugins->loop ? plugins->loop : plugins->real,
                              .contract = arguments_value(arguments, "contract"),
                              .set_up_by_user = plugins->loop && plugins->setups[0],
                              .query = {process, !plugins->loop, (int)label},
                              .settings = settings,
                              .stripped = arguments_value(arguments, "stripped")};
    const bool has_builtin = is_builtin(plugins->subtraction) || is_builtin(plugins->terms) ||
                             (!plugins->loop && !plugins->subtraction && !plugins->terms);
    if ((plugins->loop && !blha_options_scheme(&request.scheme, arguments, problem)) ||
        !read_parameters(&request, parameters, has_builtin, arguments, problem))
        return false;
    plugins->blha = blha_new(&request, problem);
    return plugins->blha != NULL;
}

static void warn(const blha_t *blha) {
    const blha_request_t *request = &blha->request;
    if (blha->subprocess.other_process)
        fprintf(stderr, "antverify: %s:%d: label %d is that of another process than %s\n",
                request->contract, blha->subprocess.line, request->query.label,
                process_text(request->query.process).text);
    if (blha->guessed_label)
        fprintf(stderr, "antverify: no contract gives a label, so it is taken to be %d\n",
                blha->subprocess.labels[0]);
    for (size_t i = 0; i < request->parameter_count; i++)
        if (request->parameters[i].given && !blha_has_parameter(blha, i))
            fprintf(stderr, "antverify: the provider did not take %s=%.12g, and keeps its own\n",
                    request->parameters[i].name, request->parameters[i].value);
}

void blha_options_record(json_t *recorded, const blha_t *blha) {
    const blha_request_t *request = &blha->request;
    const subprocess_t *subprocess = &blha->subprocess;
    json_t *labels = json_array(), *taken = json_object();
    for (int i = 0; i < subprocess->label_count; i++)
        json_array_append_new(labels, json_integer(subprocess->labels[i]));
    for (size_t i = 0; i < request->parameter_count; i++)
        if (blha_has_parameter(blha, i))
            json_object_set_new(taken, request->parameters[i].name,
                                json_real(request->parameters[i].value));
    json_object_set_new(recorded, "blha",
                        json_pack("{s:o?, s:i, s:o, s:s?, s:o}", "contract",
                                  request->contract ? report_string(request->contract) : NULL,
                                  "accord", blha->entries.style == EVALUATE_SECOND ? 2 : 1,
                                  "labels", labels, "scheme", subprocess->scheme, "parameters",
                                  taken));
    warn(blha);
}
