#include "verify/checks/limits/culprits.h"

#include "core/base/memory.h"
#include "core/compiler/backend/double.h"
#include "core/compiler/program/compose.h"

#include <math.h>

enum { MAX_SHOWN = 8 };

typedef struct {
    int line;
    double share; /* of subtraction - real */
} culprit_t;

/* One that makes all of it comes first, and then those that come nearest. */
static int likeliest_first(const void *left, const void *right) {
    const culprit_t *a = left, *b = right;
    const double x = fabs(a->share - 1), y = fabs(b->share - 1);
    return x != y ? (x > y) - (x < y) : a->line - b->line;
}

/* Each term over subtraction - real at the point; with `across`, less its value there. */
static double *shares_at(const approach_t *approach, const point_t *point, const point_t *across,
                         int depth, size_t structure) {
    const size_t count = approach->channel->term_count;
    sizes_t *sizes = NEW(sizes_t, approach->structure_count);
    double *shares = NEW(double, count + 1);
    scanner_t scanner;
    scanner_init(&scanner, approach, 0);
    arb_srcptr sums = scanner.sums + approach_output(approach, structure, 0);
    arb_ptr left = _arb_vec_init(2), ratio = left + 1;
    for (int side = 0; side < (across ? 2 : 1) &&
                       scanner_measure(sizes, &scanner, side ? across : point, depth) == RUN_OK;
         side++) {
        if (side == 0)
            arb_set(left, sums + PART_REMAINDER);
        for (size_t t = 0; t < count; t++) {
            arb_div(ratio, sums + PART_TERMS + t, left, 64);
            shares[t] += (side ? 1 : -1) * arf_get_d(arb_midref(ratio), ARF_RND_NEAR);
        }
    }
    _arb_vec_clear(left, 2);
    scanner_clear(&scanner);
    free(sizes);
    return shares;
}

static culprit_t *find_culprits(size_t *count, const channel_t *channel, double *shares) {
    culprit_t *culprits = NEW(culprit_t, channel->term_count + 1);
    for (size_t t = 0; t < channel->term_count; t++)
        if (fabs(shares[t]) > 1e-4)
            culprits[(*count)++] = (culprit_t){channel->terms[t].expr->line, shares[t]};
    qsort(culprits, *count, sizeof *culprits, likeliest_first);
    free(shares);
    return culprits;
}

static bool is_alone(const culprit_t *culprits, size_t count) {
    return count && fabs(culprits->share - 1) < 1e-3;
}

static void note_culprits(outcome_t *outcome, const card_t *card, const culprit_t *culprits,
                          size_t count) {
    const bool alone = is_alone(culprits, count);
    json_t *suspects = json_array();
    text_t shares = {0};
    for (size_t i = 0; i < (alone ? 1 : count) && i < MAX_SHOWN; i++) {
        json_array_append_new(suspects, json_integer(culprits[i].line));
        text_append(&shares, "%s line %d = %.4g", i ? "," : "", culprits[i].line,
                    culprits[i].share);
    }
    if (alone)
        outcome_note(outcome, "cause: %s, line %d: this term makes all of it", card->path,
                     culprits->line);
    else if (count)
        outcome_note(outcome, "cause: %s: terms that do not cancel, over what is left:%s",
                     card->path, shares.data);
    else
        outcome_note(outcome, "cause: %s, line %d: the real emission has it, and no term does",
                     card->path, card->real->line);
    outcome_field(outcome, "diagnosis", json_pack("{s:o}", "suspects", suspects));
    free(shares.data);
}

void culprits_report(outcome_t *outcome, const approach_t *approach, const point_t *point,
                     int depth, size_t structure) {
    size_t count = 0;
    culprit_t *culprits = find_culprits(&count, approach->channel,
                                        shares_at(approach, point, NULL, depth, structure));
    note_culprits(outcome, approach->channel->card, culprits, count);
    free(culprits);
}

static bool holds_exponential(const channel_t *channel, size_t term) {
    bool *live = program_live(&channel->program, &channel->terms[term].value, 1), found = false;
    for (size_t node = 0; node < channel->program.length; node++)
        found |= live[node] && channel->program.code[node].op == OP_EXP;
    free(live);
    return found;
}

/* A bump does not jump. This is the line of the only singular term that can have one, or 0. */
static int line_with_bump(const channel_t *channel, double *shares) {
    int line = 0, count = 0;
    for (size_t t = 0; t < channel->term_count; t++) {
        if (fabs(shares[t]) > 1e-4 && holds_exponential(channel, t)) {
            line = channel->terms[t].expr->line;
            count++;
        }
    }
    free(shares);
    return count == 1 ? line : 0;
}

void culprits_report_jump(outcome_t *outcome, const approach_t *approach, const point_t *point,
                          const point_t *across, int depth, size_t structure) {
    size_t count = 0;
    culprit_t *culprits = find_culprits(&count, approach->channel,
                                        shares_at(approach, point, across, depth, structure));
    const int line =
        is_alone(culprits, count)
            ? culprits->line
            : line_with_bump(approach->channel, shares_at(approach, point, NULL, depth, structure));
    if (line) {
        outcome_note(outcome, "cause: %s, line %d: this term switches there, and nothing else does",
                     approach->channel->card->path, line);
        outcome_field(outcome, "diagnosis", json_pack("{s:[i]}", "suspects", line));
    } else {
        culprits_report(outcome, approach, point, depth, structure);
    }
    free(culprits);
}

/* Whether this output alone has no real value, a little way into the limit. */
static bool is_complex(const approach_t *approach, size_t output, const point_t *point) {
    program_t part = {0};
    node_t root = approach->program.outputs[output];
    for (size_t i = 0; i < approach->program.input_count; i++)
        program_input(&part, approach->program.inputs[i]);
    program_import(&part, &root, &approach->program, &root, 1, NULL);
    program_output(&part, root);
    ball_run_t run;
    ball_run_init(&run, &part);
    for (size_t i = 0; i < part.input_count; i++)
        arb_set_d(run.inputs + i, i == INPUT_LAMBDA ? 1e-26 : point->inputs[i]);
    const bool complex = ball_run(&run, 1024) == RUN_COMPLEX;
    ball_run_clear(&run);
    program_clear(&part);
    return complex;
}

void culprits_report_complex(outcome_t *outcome, const approach_t *approach, const point_t *point) {
    const card_t *card = approach->channel->card;
    for (size_t output = 0; output < approach->program.output_count; output++) {
        const size_t part = output % approach->parts;
        if (part == PART_REMAINDER || !is_complex(approach, output, point))
            continue;
        const int line = (part == PART_REAL ? card->real : card->terms[part - PART_TERMS])->line;
        outcome_note(outcome, "cause: %s, line %d: this line, or its map, has no real value there",
                     card->path, line);
        outcome_field(outcome, "diagnosis", json_pack("{s:[i]}", "suspects", line));
        return;
    }
}

void culprits_show_point(outcome_t *outcome, const trajectory_t *trajectory, const point_t *point) {
    double p[4 * PROCESS_MAX_PARTICLES];
    double_run_t run;
    double_run_init(&run, &trajectory->program);
    double_run(&run, p, point->inputs);
    double_run_clear(&run);
    outcome_note_momenta(outcome, &trajectory->process, p);
}
