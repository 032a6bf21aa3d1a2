#include "core/base/memory.h"
#include "core/compiler/digits/certify.h"
#include "verify/cli/card_options.h"
#include "verify/cli/eval/eval_forms.h"
#include "verify/cli/eval/eval_loop.h"
#include "verify/cli/output.h"
#include "verify/cli/workload.h"

#include <string.h>

typedef struct {
    const char *name; /* of a formula, or a process */
    assignments_t assignments;
    const formulas_t *formulas;
    const arguments_t *arguments;
    spot_precision_t precision;
    const char *json, *momenta;
    bool massless;
} spot_request_t;

static bool write_value(const spot_request_t *request, const spot_t *spot, problem_t *problem) {
    json_t *document = eval_json_head(request->name, request->precision);
    spot_add_json(document, spot);
    const bool ok = output_write_json(request->json, document, problem);
    json_decref(document);
    if (ok && !output_is_stdout(request->json))
        spot_print(spot);
    return ok;
}

static status_t explain(const spot_request_t *request, run_status_t status, problem_t *problem) {
    const assignments_t *given = &request->assignments;
    text_t hint = {0};
    const fmpq *value = given->values;
    for (size_t i = 0; i < given->count && status == RUN_SINGULAR; i++) {
        if (!given->variables[i].is_vector && fmpq_is_zero(value))
            text_append(&hint, "%s%s = 0", hint.data ? ", " : "; here ", given->variables[i].name);
        value += given->variables[i].is_vector ? 4 : 1;
    }
    if (status == RUN_IRRATIONAL || (status == RUN_TOO_LARGE && request->precision.digits == 0))
        text_append(&hint, "; use --digits N instead of --exact");
    problem_set(problem, "%.80s: %s%.300s", request->name, certify_message(status),
                hint.data ? hint.data : "");
    free(hint.data);
    return status == RUN_UNDECIDED ? STATUS_INCONCLUSIVE : STATUS_BAD_INPUT;
}

static status_t eval_formula(const spot_request_t *request, problem_t *problem) {
    if (request->momenta) {
        problem_set(problem, "--momenta goes with a process, such as \"u u~ > z g g\"; a formula "
                             "takes name=value");
        return STATUS_BAD_INPUT;
    }
    const assignments_t *given = &request->assignments;
    program_t program = {0};
    status_t result = STATUS_BAD_INPUT;
    if (bind_formula(&program, request->formulas, request->name, given->variables, given->count,
                     problem)) {
        spot_t spot;
        const run_status_t status =
            spot_evaluate(&spot, &program, given->values, request->precision);
        if (status != RUN_OK)
            result = explain(request, status, problem);
        else if (write_value(request, &spot, problem))
            result = STATUS_PASS;
        spot_clear(&spot);
    } else if (strstr(problem->message, "four-vector")) {
        const problem_t cause = *problem;
        problem_set(problem, "%.600s; give a four-vector as name=E,px,py,pz", cause.message);
    }
    program_clear(&program);
    return result;
}

static status_t eval_process(const spot_request_t *request, problem_t *problem) {
    element_t element;
    const bool ok =
        element_init(&element, request->name, &request->assignments, request->formulas,
                     request->precision.digits, problem) &&
        eval_loop_extend(&element, &request->assignments, request->formulas, request->arguments,
                         problem) &&
        (request->momenta ||
         FAIL(problem, "a process needs --momenta FILE; FILE may be - for standard input"));
    const status_t status = ok ? eval_points(&element, request->momenta, request->massless,
                                             request->json, request->precision, problem)
                               : STATUS_BAD_INPUT;
    element_clear(&element);
    return status;
}

static bool read_options(spot_request_t *request, const arguments_t *arguments,
                         problem_t *problem) {
    const bool exact = arguments_value(arguments, "exact");
    request->precision =
        (spot_precision_t){exact ? 0 : SPOT_DEFAULT_DIGITS, arguments_value(arguments, "double")};
    request->json = arguments_value(arguments, "json");
    request->momenta = arguments_value(arguments, "momenta");
    request->massless = arguments_value(arguments, "massless");
    if ((request->massless || arguments_value(arguments, "mass")) && !request->momenta)
        return FAIL(problem, "--%s goes with a process and --momenta FILE",
                    request->massless ? "massless" : "mass");
    if (exact && arguments_value(arguments, "digits"))
        return FAIL(problem, "give either --exact or --digits");
    return arguments_integer(&request->precision.digits, arguments, "digits", 1, CERTIFY_MAX_DIGITS,
                             problem);
}

static status_t eval_pointwise(const formulas_t *formulas, const arguments_t *arguments,
                               problem_t *problem) {
    spot_request_t request = {
        .name = arguments->words[0], .formulas = formulas, .arguments = arguments};
    status_t status = STATUS_BAD_INPUT;
    if (read_options(&request, arguments, problem) &&
        card_options_parameters(&request.assignments, arguments, problem))
        status = (strpbrk(request.name, "> ") ? eval_process : eval_formula)(&request, problem);
    assignments_clear(&request.assignments);
    return status;
}

/* In `--json eps=0.1`, the variable would be lost without a word. */
static bool check_words(const arguments_t *arguments, problem_t *problem) {
    const char *json = arguments_value(arguments, "json");
    if (json && json[strcspn(json, "=/")] == '=')
        return FAIL(problem,
                    "--json takes a file, but is given '%.60s'; write --json - for "
                    "standard output",
                    json);
    const char *name = arguments->word_count > 0 ? arguments->words[0] : "=";
    return !strchr(name, '=') || strchr(name, '>') ||
           FAIL(problem, "name a formula or a process first, as in 'antverify eval ff.A sij=1 "
                         "sjk=2 sik=3'; 'antverify list --names' shows the formulas");
}

static bool check_options(const arguments_t *arguments, problem_t *problem) {
    static const char *const pointwise[] = {"exact", "double", "momenta", "massless", "mass"};
    const bool integrated = arguments_value(arguments, "integrated");
    for (size_t i = 0; integrated && i < COUNT_OF(pointwise); i++)
        if (arguments_value(arguments, pointwise[i]))
            return FAIL(problem,
                        "--%s does not go with --integrated; --text prints the exact integral",
                        pointwise[i]);
    for (const option_t *option = eval_integrated_options; !integrated && option->name; option++)
        if (arguments_value(arguments, option->name))
            return FAIL(problem, "--%s goes with --integrated", option->name);
    const bool loop = arguments_value(arguments, "loop") && arguments_value(arguments, "momenta");
    for (const option_t *option = eval_loop_options; !loop && option->name; option++)
        if (arguments_value(arguments, option->name))
            return FAIL(problem, "--%s belongs to 'eval PROCESS --momenta FILE --loop'",
                        option->name);
    return true;
}

static status_t eval(const arguments_t *arguments, problem_t *problem) {
    if (!check_words(arguments, problem) || !check_options(arguments, problem))
        return STATUS_BAD_INPUT;
    formulas_t *formulas = arguments_formulas(arguments, problem);
    if (!formulas)
        return STATUS_BAD_INPUT;
    const status_t status = arguments_value(arguments, "integrated")
                                ? eval_integrated(formulas, arguments, problem)
                                : eval_pointwise(formulas, arguments, problem);
    if (status == STATUS_INCONCLUSIVE)
        fprintf(stderr, "antverify: %s\n", problem->message);
    formulas_free_all(formulas);
    return status;
}

static const option_t options[] = {
    {"digits", "N", "significant digits, all guaranteed: 1 to 100000 (default 17)"},
    {"exact", NULL, "print the value as an integer or a fraction"},
    {"double", NULL, "also show how many digits double precision keeps at the point"},
    {"momenta", "FILE", "the points for a process; FILE may be - for standard input"},
    MASS_OPTION,
    {"massless", NULL, "project the file's massive quarks and leptons to massless momenta"},
    JSON_OPTION("the result"),
    {0},
};

const command_t command_eval = {
    .name = "eval",
    .summary = "evaluate a formula or a matrix element, with every digit guaranteed",
    .usage = "eval NAME [VARIABLE=VALUE ...]\n"
             "eval \"PROCESS\" --momenta FILE [param_card.dat] [PARAMETER=VALUE ...]\n"
             "eval --integrated NAME [x=X | x1=X1 x2=X2] [Q2=VALUE]",
    .details =
        "A value is an exact decimal or a fraction; a four-vector is E,px,py,pz.\n"
        "'antverify list --names' shows the formulas and their variables.\n"
        "A process gives MadGraph's number, one line a point. Its parameters are alpha_s,\n"
        "alpha, GF, MZ, MW, sin2w, and Vud to Vcb; they override a param_card.dat. FILE may\n"
        "be MadGraph's PS.input or its printed table, CSV, JSON lists, or Les Houches or\n"
        "HepMC events, and may be gzipped. Events of other processes are counted and skipped.",
    .examples = "antverify eval ff.A sij=1 sjk=2 sik=3 --exact\n"
                "antverify eval if.D_q_gg s=1 t=-1e-12 u=-3 eps=1/10 --digits 50 --double\n"
                "antverify eval map.ff.I pi=5,3,4,0 pj=1,0,0,1 pk=3,-2,-2,-1\n"
                "antverify eval \"u u~ > z g g\" --momenta PS.input alpha_s=0.13\n"
                "antverify eval \"u g > z u\" --momenta events.lhe.gz param_card.dat --massless\n"
                "antverify eval --integrated if.A_q_gq x=0.3",
    .options = {options, workload_options, eval_loop_options, eval_integrated_options},
    .run = eval,
    .takes_parameters = true,
};
