#include "verify/cli/card_options.h"
#include "verify/cli/output.h"
#include "verify/cli/workload.h"

static json_t *formula_names(const formulas_t *formulas) {
    json_t *names = formulas->parent ? formula_names(formulas->parent) : json_array();
    for (size_t i = 0; i < formulas->count; i++) {
        char *signature = definition_signature(formulas->definitions[i]);
        json_array_append_new(names, json_string(signature));
        free(signature);
    }
    return names;
}

static json_t *check_ids(const selection_t *selection) {
    json_t *ids = json_array();
    for (size_t i = 0; i < selection->count; i++)
        json_array_append_new(ids, report_string(selection->checks[i]->id));
    return ids;
}

static status_t print_list(const suite_t *suite, selection_t *selection,
                           const arguments_t *arguments, problem_t *problem) {
    const bool names = arguments_value(arguments, "names");
    const char *path = arguments_value(arguments, "json");
    json_t *items = names ? formula_names(suite->formulas) : check_ids(selection);
    json_t *document = json_pack("{s:o}", names ? "names" : "ids", items);
    for (size_t i = 0; !path && i < json_array_size(items); i++)
        puts(json_string_value(json_array_get(items, i)));
    const bool ok = output_write_json(path, document, problem);
    json_decref(document);
    return ok ? STATUS_PASS : STATUS_BAD_INPUT;
}

static status_t list(const arguments_t *arguments, problem_t *problem) {
    return workload_run(print_list, arguments, problem);
}

static const option_t options[] = {
    {"names", NULL, "list the formulas and their variables instead"},
    JSON_OPTION("the list"),
    {0},
};

const command_t command_list = {
    .name = "list",
    .summary = "list the ids of the checks, or the names of the formulas",
    .usage = "list [SELECTOR|CARD ...]\nlist --names",
    .examples = "antverify list 'limits/dis/*'\nantverify list --names",
    .options = {options, workload_options, card_options},
    .run = list,
};
