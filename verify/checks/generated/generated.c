/* generated/FAMILY/PROCESS: the generated card passes all its checks, and skips none. The card is
 * compiled only when this runs, since large trees would slow the start of every command. */
#include "core/physics/generate/generate.h"
#include "verify/checks/groups.h"
#include "verify/checks/records.h"

static records_t families = {.path = "data/checks/generated.txt", .keys = "process*"};

/* A failure outweighs a doubt, and a skipped check is one. */
static void run_checks(outcome_t *outcome, const suite_t *suite, const settings_t *settings) {
    size_t count = 0, failed = 0, open = 0;
    for (const check_t *check = suite->checks; check < suite->checks + suite->check_count;
         check++) {
        if (!suite_user_card(check))
            continue;
        outcome_t own = {0};
        check->run(&own, check, settings);
        count++;
        if (own.skipped || own.verdict != VERDICT_PASS) {
            ++*(!own.skipped && own.verdict == VERDICT_FAIL ? &failed : &open);
            outcome_note(outcome, "%s: %s", check->id, own.summary.data ? own.summary.data : "");
        }
        outcome_clear(&own);
    }
    if (failed || open)
        outcome_set(outcome, failed ? VERDICT_FAIL : VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL,
                    "of the card's %zu checks, %zu fail and %zu are undecided", count, failed,
                    open);
    else
        outcome_set(outcome, VERDICT_PASS, EVIDENCE_NUMERICAL,
                    "the card passes its %zu checks, limits and poles", count);
}

static void run(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    const char *text = records_nth(families.items + check->index, "process", check->variant);
    suite_t suite = {.formulas = check->suite->formulas};
    process_t process;
    problem_t problem;
    if (process_parse(&process, text, &problem) &&
        suite_add_card(&suite, generate_card(suite.formulas, &process, &problem), NULL, &problem) &&
        groups_add_all(&suite, &problem))
        run_checks(outcome, &suite, settings);
    else
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL, "%s", problem.message);
    suite_clear(&suite);
}

bool group_generated(suite_t *suite, problem_t *problem) {
    if (!records_load(&families, problem))
        return false;
    for (size_t i = 0; i < families.count; i++) {
        check_t check = {.run = run, .on_request = true, .index = i};
        for (const char *text; (text = records_nth(families.items + i, "process", check.variant));
             check.variant++) {
            process_t process;
            if (!process_parse(&process, text, problem))
                return false;
            suite_add(suite, check, "generated/%s/%s", families.items[i].name,
                      process_slug(&process).text);
        }
    }
    return true;
}
