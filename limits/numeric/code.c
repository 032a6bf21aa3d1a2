#include "limits/numeric/code.h"

#include "core/base/memory.h"
#include "limits/numeric/descent.h"
#include "limits/numeric/searches.h"

#include <math.h>
#include <string.h>

static bool is_reachable(const process_t *process, const limit_t *limit, const settings_t *settings,
                         problem_t *problem) {
    ladder_points_t points;
    ladder_points_init(&points, process, limit, settings);
    const bool reachable =
        ladder_points_next(&points) ||
        FAIL(problem,
             "the masses and the energy leave no resolved point for the limit %s; raise the energy",
             points.name.text);
    ladder_points_clear(&points);
    return reachable;
}

static bool refuse_for_no_limit(const process_t *process, bool nnlo, problem_t *problem) {
    if (!process->qed && process_photons(process))
        return FAIL(problem, "this process has no limit of partons at this order; for those of its "
                             "photon, give --qed");
    return FAIL(problem,
                "this process has no limit with %s; name the real-emission process, with its "
                "extra parton%s",
                nnlo ? "two unresolved partons" : "an unresolved parton", nnlo ? "s" : "");
}

bool code_has_limits(const process_t *process, const settings_t *settings, problem_t *problem) {
    if (!kinematics_can_place(process, problem) ||
        (settings->quasi_collinear && !limits_can_be_quasi_collinear(process, problem)))
        return false;
    const bool nnlo = settings->unresolved == 2;
    size_t count = 0, singles = 0;
    free(limits_of(&singles, process, 1));
    limit_t *limits = limits_of(&count, process, settings->unresolved);
    bool ok = count > (nnlo ? singles : 0) || refuse_for_no_limit(process, nnlo, problem);
    for (size_t i = 0; ok && i < count; i++)
        ok = is_reachable(process, limits + i, settings, problem);
    free(limits);
    return ok;
}

typedef struct {
    code_task_t *tasks;
    size_t count;
} task_list_t;

/* Takes over the limits, and reads their count only after they have been listed. */
static void add_tasks(task_list_t *list, task_kind_t kind, limit_t *limits, const size_t *count) {
    for (size_t i = 0; i < *count; i++)
        ARRAY_PUSH(list->tasks, list->count, (code_task_t){kind, limits[i]});
    free(limits);
}

/* In a soft limit they are m^2/s of the eikonal factor, and in a quasi-collinear one m^2/M^2 of the
 * singularity. The margin is a choice: most points must show a fault. */
static bool hides_mass_terms(const process_t *process, const settings_t *settings) {
    enum { MARGIN = 10 };
    const double energy =
        process->incoming == 1 ? settings_mass(settings, process, 0) : settings->energy;
    double heaviest = 0;
    for (int i = process->incoming; i < process->count; i++)
        heaviest = fmax(heaviest, settings_mass(settings, process, i));
    for (int i = 0; i < process->count; i++) {
        const double scale =
            settings->quasi_collinear && i >= process->incoming ? heaviest : energy;
        if (set_has(process_heavy(process) & process_radiators(process), i) &&
            pow(process_mass(process, i) / scale, 2) < MARGIN * settings_tolerance(settings))
            return true;
    }
    return false;
}

code_task_t *code_tasks(size_t *count, const process_t *process, const settings_t *settings,
                        bool has_terms) {
    const int unresolved = settings->unresolved;
    task_list_t list = {0};
    add_tasks(&list, TASK_LIMIT, limits_of(count, process, unresolved), count);
    if (settings->quasi_collinear)
        add_tasks(&list, TASK_LIMIT, limits_quasi_collinear(count, process), count);
    add_tasks(&list, TASK_PHOTON_LIMIT, limits_left_out(count, process, unresolved), count);
    if (has_terms)
        ARRAY_PUSH(list.tasks, list.count, (code_task_t){.kind = TASK_MAPPED_MOMENTA});
    add_tasks(&list, TASK_SECTOR, sectors_of(count, process, unresolved), count);
    for (task_kind_t kind = TASK_BORN_REGION;
         kind <= (unresolved == 2 ? TASK_AFTER_MAPS : TASK_RESOLVED); kind++)
        ARRAY_PUSH(list.tasks, list.count, (code_task_t){.kind = kind});
    add_tasks(&list, TASK_NO_SECTOR, sectors_left_out(count, process, unresolved), count);
    if (hides_mass_terms(process, settings))
        ARRAY_PUSH(list.tasks, list.count, (code_task_t){.kind = TASK_MASS_TERMS});
    if (limits_miss_the_emission(process, unresolved))
        ARRAY_PUSH(list.tasks, list.count, (code_task_t){.kind = TASK_PHOTON_EMISSION});
    *count = list.count;
    return list.tasks;
}

short_text_t code_task_name(const code_task_t *task) {
    static const char *const names[] = {[TASK_LIMIT] = "",
                                        [TASK_PHOTON_LIMIT] = "",
                                        [TASK_TREE] = "tree",
                                        [TASK_MAPPED_MOMENTA] = "mapped-momenta",
                                        [TASK_SECTOR] = "rates-",
                                        [TASK_BORN_REGION] = "born-region",
                                        [TASK_RESOLVED] = "resolved",
                                        [TASK_AFTER_MAPS] = "after-maps",
                                        [TASK_NO_SECTOR] = "rates-",
                                        [TASK_MASS_TERMS] = "mass-terms",
                                        [TASK_PHOTON_EMISSION] = LIMIT_PHOTON_CHECK};
    text_t text = {0};
    text_append(&text, "%s%s", names[task->kind], limit_name(&task->limit).text);
    return text_take_short(&text);
}

bool code_task_is_gap(const code_task_t *task) {
    return task->kind == TASK_PHOTON_LIMIT || task->kind > TASK_AFTER_MAPS;
}

bool code_task_must_wait(code_result_t *result, const code_task_t *task, verdict_t limits) {
    static const char *const gaps[] = {[TASK_PHOTON_LIMIT] = LIMIT_NEEDS_QED,
                                       [TASK_NO_SECTOR] = SECTOR_NEEDS_LIGHT_PARTON,
                                       [TASK_MASS_TERMS] =
                                           ("terms in m^2/s are below the tolerance; try a larger "
                                            "mass, a lower energy or --quasi-collinear"),
                                       [TASK_PHOTON_EMISSION] = LIMIT_ONLY_QED};
    const bool gap = code_task_is_gap(task);
    if (!gap && (task->kind < TASK_SECTOR || limits == VERDICT_PASS))
        return false;
    memset(result, 0, sizeof *result);
    result_skip(result, gap ? gaps[task->kind] : "it is run only once the limits pass");
    result->wording.skipped = task->kind != TASK_PHOTON_EMISSION;
    return true;
}

bool code_check(code_result_t *result, code_t *code, const process_t *process,
                const code_task_t *task, const settings_t *settings, problem_t *problem) {
    weighing_t *weighing = weighing_new(code, process, settings, problem);
    memset(result, 0, sizeof *result);
    weighing->quasi = task->limit.quasi;
    if (!code->terms && task->kind == TASK_AFTER_MAPS)
        result_skip(result, "a plain sum shows no mapped momenta; give the terms one by one");
    else if (task->kind == TASK_LIMIT)
        descent_judge(result, weighing, &task->limit);
    else if (task->kind == TASK_TREE)
        search_tree(result, weighing);
    else if (task->kind == TASK_MAPPED_MOMENTA)
        search_mapped_momenta(result, weighing);
    else if (task->kind == TASK_SECTOR)
        search_ridge(result, weighing, &task->limit);
    else if (task->kind == TASK_BORN_REGION)
        search_born_region(result, weighing);
    else if (task->kind == TASK_RESOLVED)
        search_resolved_poles(result, weighing);
    else
        search_after_maps(result, weighing);
    const bool ok = !weighing->refused;
    weighing_free(weighing);
    return ok;
}
