#include "limits/exact/rates.h"

#include "limits/kinematics/sampler.h"

typedef struct {
    approach_t *approach;
    scanner_t scanner;
    const point_t *point;
    int depth;
} sector_scanner_t;

int rates_depth(const settings_t *settings) {
    return settings->depth * 2 / 3;
}

static scan_t scan_at(sector_scanner_t *sector, const rates_t *rates, bool averaged) {
    approach_set_rates(sector->approach, rates, averaged);
    return scanner_scan(&sector->scanner, sector->point, sector->depth);
}

static bool passes(sector_scanner_t *sector, const rates_t *rates, bool averaged) {
    return scan_at(sector, rates, averaged).verdict == VERDICT_PASS;
}

/* Where one parton's recoil turns a collinear pair by as much as its angle, a term's cos(2 phi) is
 * about another axis than the real emission's, and no four turns average both. Such a region is
 * judged by those on either side, if the subtraction needs the average there. */
static bool is_straddled(sector_scanner_t *sector, const rates_t *rates, int angle) {
    rates_t faster = *rates;
    for (int v = 0; v < SECTOR_MAX_VARIABLES; v++)
        faster.of[v] *= 4;
    rates_t slower = faster;
    faster.of[angle]++;
    slower.of[angle]--;
    return rates->of[angle] && !passes(sector, &faster, false) && passes(sector, &faster, true) &&
           passes(sector, &slower, true);
}

static void judge_region(sector_result_t *result, sector_scanner_t *sector, const rates_t *rates) {
    const trajectory_t *trajectory = &sector->approach->trajectory;
    scan_t scan = scan_at(sector, rates, false);
    const bool averaged =
        scan.verdict == VERDICT_FAIL && sector_has_spin(&trajectory->limit, &trajectory->process);
    if (averaged)
        scan = scan_at(sector, rates, true);
    if (averaged && scan.verdict == VERDICT_FAIL && sector_variables(&trajectory->limit) > 2 &&
        (is_straddled(sector, rates, 1) || is_straddled(sector, rates, 3))) {
        result->straddled++;
        return;
    }
    result->failed += scan.verdict == VERDICT_FAIL;
    if (verdict_both(result->verdict, scan.verdict) == result->verdict)
        return;
    result->verdict = scan.verdict;
    result->rates = *rates;
    result->averaged = averaged;
    result->scan = scan;
}

static int total(const rates_t *rates, bool counted) {
    int sum = 0;
    for (int v = 0; v < SECTOR_MAX_VARIABLES; v++)
        sum += counted ? rates->of[v] > 0 : rates->of[v];
    return sum;
}

static int simplest_first(const void *left, const void *right) {
    const rates_t *a = left, *b = right;
    int order = total(a, false) - total(b, false);
    for (int v = 0; !order && v < SECTOR_MAX_VARIABLES; v++)
        order = b->of[v] - a->of[v];
    return order;
}

/* A region with one small variable is a limit with a check of its own. If there is no other, an
 * energy like lambda^2 with an angle like lambda tests the argument. */
static void choose_regions(regions_t *regions) {
    size_t kept = 0;
    for (size_t i = 0; i < regions->count; i++)
        if (total(regions->rays + i, true) > 1)
            regions->rays[kept++] = regions->rays[i];
    if (!kept)
        regions->rays[kept++] = (rates_t){{2, 1}};
    regions->count = kept;
    qsort(regions->rays, kept, sizeof *regions->rays, simplest_first);
}

/* The 4 -> 2 maps have hundreds of walls, but are bounded. At NNLO a map counts only where an
 * antenna or a reduced matrix element depends on it. */
static regions_t find_regions(const approach_t *approach, const point_t *point) {
    if (approach->channel->card->unresolved == 1)
        return newton_regions(approach, point);
    approach_t bare;
    approach_init_bare(&bare, approach->channel, &approach->trajectory.limit);
    const regions_t regions = newton_regions(&bare, point);
    approach_clear(&bare);
    return regions;
}

sector_result_t rates_judge(approach_t *approach, const settings_t *settings, const char *stream) {
    sector_result_t result = {.verdict = VERDICT_PASS};
    if (!sampler_draw_one(&result.point, &approach->trajectory, settings->seed, stream,
                          CORNER_CENTRAL))
        return (sector_result_t){.unreachable = true};
    result.regions = find_regions(approach, &result.point);
    choose_regions(&result.regions);
    sector_scanner_t sector = {approach, .point = &result.point, .depth = rates_depth(settings)};
    scanner_init(&sector.scanner, approach, settings->digits);
    for (size_t i = 0; i < result.regions.count; i++)
        judge_region(&result, &sector, result.regions.rays + i);
    scanner_clear(&sector.scanner);

    return result;
}
