#include "limits/survey.h"

survey_t survey_run(const approach_t *approach, const survey_plan_t *plan) {
    survey_t survey = {.verdict = VERDICT_INCONCLUSIVE};
    sampler_t sampler;
    scanner_t scanner;
    sampler_init(&sampler, &approach->trajectory, plan->seed, plan->stream);
    scanner_init(&scanner, approach, plan->digits);
    for (long index = 0; index < plan->points; index++) {
        point_t point;
        survey.unreachable = !sampler_draw(&point, &sampler, index);
        if (survey.unreachable) {
            survey.verdict = verdict_both(survey.verdict, VERDICT_INCONCLUSIVE);
            break;
        }
        const scan_t scan = scanner_scan(&scanner, &point, plan->depth);
        if (index == 0 || verdict_both(survey.verdict, scan.verdict) != survey.verdict) {
            survey.verdict = scan.verdict;
            survey.index = index;
            survey.point = point;
            survey.scan = scan;
        }
        survey.points++;
        survey.failed += scan.verdict == VERDICT_FAIL;
    }
    scanner_clear(&scanner);
    sampler_clear(&sampler);
    return survey;
}
