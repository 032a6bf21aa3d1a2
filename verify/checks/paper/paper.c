/* GROUP/paper/: the paper's equations as printed, and its errata. */
#include "core/base/memory.h"
#include "verify/checks/groups.h"
#include "verify/checks/paper/comparisons.h"
#include "verify/checks/records.h"

static const char KEYS[] =
    "group place form file card? formula? compare at? given? derived? borns? "
    "printed* correct* misprint? convention?";

static records_t sections[] = {{.path = "data/paper/section4.txt", .keys = KEYS},
                               {.path = "data/paper/section5.txt", .keys = KEYS},
                               {.path = "data/paper/section6.txt", .keys = KEYS}};

static const struct {
    const char *name;
    comparison_t *compare;
    bool of_formulas; /* so it needs `formula` and `derived` */
} comparisons[] = {{"functions", compare_functions, true},
                   {"series", compare_series, true},
                   {"poles", compare_poles, true},
                   {"element", compare_element, false},
                   {"terms", compare_terms, false}};

static bool read_edits(printed_t *item, const data_record_t *record, problem_t *problem) {
    if (records_nth(record, "printed", PRINTED_MAX_EDITS))
        return FAIL(problem, "there are more than %d edits", PRINTED_MAX_EDITS);
    for (size_t i = 0; i < PRINTED_MAX_EDITS; i++) {
        item->edits[i] =
            (correction_t){records_nth(record, "printed", i), records_nth(record, "correct", i)};
        if (!item->edits[i].printed != !item->edits[i].correct)
            return FAIL(problem, "each 'printed' goes with one 'correct'");
    }
    item->convention = records_value(record, "convention");
    item->reason = records_value(record, item->convention ? "convention" : "misprint");
    return !item->edits[0].printed == !item->reason ||
           FAIL(problem, "edits go with a reason, as 'misprint' or 'convention'");
}

static bool read_comparison(printed_t *item, const char *name, problem_t *problem) {
    for (size_t i = 0; i < COUNT_OF(comparisons); i++) {
        if (!text_equal(comparisons[i].name, name))
            continue;
        item->compare = comparisons[i].compare;
        return !comparisons[i].of_formulas || (item->formula && item->derived) ||
               FAIL(problem, "comparing %s needs 'formula' and 'derived'", name);
    }
    return FAIL(problem, "there is no comparison '%s'", name);
}

static bool read_item(printed_t *item, const data_record_t *record, problem_t *problem) {
    const char *formula = records_value(record, "formula"), *given = records_value(record, "given");
    *item = (printed_t){.name = record->name,
                        .place = records_value(record, "place"),
                        .form = records_value(record, "form"),
                        .file = records_value(record, "file"),
                        .formula = formula && *formula ? formula : NULL,
                        .given = given ? given : formula,
                        .derived = records_value(record, "derived"),
                        .borns = records_value(record, "borns")};
    return read_comparison(item, records_value(record, "compare"), problem) &&
           read_edits(item, record, problem);
}

static void run_printed(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    const data_record_t *record = sections[check->variant].items + check->index;
    problem_t problem;
    printed_t item;
    (void)read_item(&item, record, &problem); /* the group has read it once */
    const char *at = records_value(record, "at");
    char *call = at ? text_format("%s(%s)", item.given, at) : NULL;
    if (call)
        item.given = call;
    printed_check(outcome, &item, check->suite, settings);
    free(call);
}

bool group_paper(suite_t *suite, problem_t *problem) {
    for (size_t s = 0; s < COUNT_OF(sections); s++) {
        if (!records_load(sections + s, problem))
            return false;
        for (size_t i = 0; i < sections[s].count; i++) {
            const data_record_t *record = sections[s].items + i;
            printed_t item;
            if (!read_item(&item, record, problem))
                return LOCATE(problem, sections[s].path, record->line);
            suite_add(suite, (check_t){.run = run_printed, .index = i, .variant = s},
                      "%s" PRINTED_ID_PART "%s", records_value(record, "group"), item.name);
        }
    }
    return true;
}
