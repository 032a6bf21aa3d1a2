#include "verify/report/xsec_report.h"

#include "core/base/memory.h"

#include <math.h>

json_t *xsec_estimate(double value, double error) {
    return json_pack("{s:o, s:o}", "value", report_number(value), "error", report_number(error));
}

bool xsec_is_result(const json_t *document) {
    return json_object_get(document, "nlo") && !json_object_get(document, "checks");
}

/* Makes `sum` the mean of itself and `other`, which has this share. False if they differ in
 * anything but their estimates. */
static bool average(json_t *sum, const json_t *other, double share) {
    if (json_object_get(sum, "error")) {
        const double value =
            (1 - share) * report_value(sum, "value") + share * report_value(other, "value");
        const double error =
            hypot((1 - share) * report_value(sum, "error"), share * report_value(other, "error"));
        json_object_update_new(sum, xsec_estimate(value, error));
        return isfinite(value + error);
    }
    if (json_is_number(sum) && json_is_number(other))
        return json_number_value(sum) == json_number_value(other);
    if (!json_is_object(sum) && !json_is_array(sum))
        return json_equal(sum, other);
    bool same = json_object_size(sum) == json_object_size(other) &&
                json_array_size(sum) == json_array_size(other);
    const char *key = NULL;
    json_t *member = NULL;
    json_object_foreach(sum, key, member) {
        same = same && average(member, json_object_get(other, key), share);
    }
    for (size_t i = 0; same && i < json_array_size(sum); i++)
        same = average(json_array_get(sum, i), json_array_get(other, i), share);
    return same;
}

static bool is_estimate(const json_t *estimate) {
    return isfinite(report_value(estimate, "value")) && report_value(estimate, "error") >= 0;
}

static bool has_orders(const json_t *entry) {
    return is_estimate(json_object_get(entry, "lo")) && is_estimate(json_object_get(entry, "nlo"));
}

static bool all_members(json_t *object, bool (*is_sound)(const json_t *member)) {
    const char *key = NULL;
    json_t *member = NULL;
    bool sound = json_is_object(object);
    json_object_foreach(object, key, member) {
        sound = sound && is_sound(member);
    }
    return sound;
}

static bool has_bins(const json_t *histogram) {
    const json_t *bins = json_object_get(histogram, "bins");
    bool sound = json_array_size(bins) && *report_text(histogram, "name");
    for (size_t i = 0; sound && i < json_array_size(bins); i++) {
        const json_t *bin = json_array_get(bins, i);
        sound = has_orders(bin) && report_value(bin, "low") < report_value(bin, "high");
    }
    return sound;
}

static bool is_whole(const json_t *part, const char *name, problem_t *problem) {
    if (report_value(part, "format") > REPORT_FORMAT)
        return FAIL(problem, "%s is from a later antverify; merge it with that", name);
    bool whole = xsec_is_result(part) && report_value(part, "format") == REPORT_FORMAT &&
                 report_value(part, "points") > 0 &&
                 json_array_size(json_object_get(part, "runs")) &&
                 json_is_object(json_object_get(part, "settings"));
    const json_t *histograms = json_object_get(part, "histograms");
    whole = whole && has_orders(part) && report_value(part, "rescued") >= 0 &&
            report_value(part, "lost") >= 0 &&
            all_members(json_object_get(part, "parts"), is_estimate) &&
            all_members(json_object_get(part, "channels"), has_orders) && json_is_array(histograms);
    for (size_t i = 0; whole && i < json_array_size(histograms); i++)
        whole = has_bins(json_array_get(histograms, i));
    return whole ||
           FAIL(problem, "%s is no whole result of 'xsec --json'; merge results of one kind", name);
}

static bool add_runs(json_t *runs, const json_t *more, const char *name, problem_t *problem) {
    for (size_t i = 0; i < json_array_size(more); i++) {
        json_t *run = json_array_get(more, i);
        for (size_t k = 0; k < json_array_size(runs); k++)
            if (json_equal(json_array_get(runs, k), run))
                return FAIL(problem,
                            "%s has the random numbers of an earlier file; give each run its own "
                            "--shard or --seed",
                            name);
        json_array_append(runs, run);
    }
    return true;
}

static bool add_part(json_t *sum, const json_t *part, const char *name, problem_t *problem) {
    static const char *const averaged[] = {"process", "settings", "cards",    "unit",      "lo",
                                           "nlo",     "parts",    "channels", "histograms"};
    static const char *const added[] = {"points", "rescued", "lost"};
    const double share =
        report_value(part, "points") / (report_value(sum, "points") + report_value(part, "points"));
    for (size_t i = 0; i < COUNT_OF(averaged); i++)
        if (!average(json_object_get(sum, averaged[i]), json_object_get(part, averaged[i]), share))
            return FAIL(problem,
                        "%s differs from the first file in \"%s\"; merge runs of one command", name,
                        averaged[i]);
    for (size_t i = 0; i < COUNT_OF(added); i++)
        json_object_set_new(
            sum, added[i],
            json_integer((json_int_t)fmin(
                1e18, fmax(0, report_value(sum, added[i]) + report_value(part, added[i])))));
    json_object_set_new(sum, "stopped", json_string("merged"));
    return add_runs(json_object_get(sum, "runs"), json_object_get(part, "runs"), name, problem);
}

json_t *xsec_merge(const json_t *parts, const char *const *names, problem_t *problem) {
    json_t *sum = json_deep_copy(json_array_get(parts, 0));
    for (size_t i = 0; i < json_array_size(parts); i++) {
        const json_t *part = json_array_get(parts, i);
        if (!is_whole(part, names[i], problem) ||
            (i > 0 && !add_part(sum, part, names[i], problem))) {
            json_decref(sum);
            return NULL;
        }
    }
    return sum;
}
