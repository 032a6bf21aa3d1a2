/* A chunk of a cell's points. Cuts come before matrix elements. An event that is too close to a
 * singularity for double precision, or that has no finite value in it, is done in double-double. */
#include "verify/checks/xsec/cell.h"

#include "core/base/memory.h"

#include <gsl/gsl_pow_int.h>
#include <string.h>

/* (hbar c)^2 in GeV^2 pb */
static const double PICOBARNS = 3.893793721e8;
/* An invariant that is this small beside its scale has ten digits in double. Terms cancel to as
 * much again in a tree, which leaves four. */
static const double DELICATE = 1e-6;

/* A row is an event. The padding keeps the columns out of each other's cache lines. */
enum {
    ROWS = 2 * CHUNK_POINTS,
    EVENTS = 1 + MAX_MAPS,
    KINEMATICS_OUTPUTS = KINEMATICS_MOMENTA + 4 * PROCESS_MAX_PARTICLES + 4 * 3 * MAX_MAPS,
};
typedef double row_values_t[ROWS + 8];

typedef struct {
    int rows[ROWS];
    size_t count;
} row_list_t;

/* Arrays of two have the high and the low parts. */
struct workspace {
    double variables[ROWS][COLLISION_VARIABLES];
    double jacobians[CHUNK_POINTS]; /* 0 for a point that does not count */
    double fraction_dice[CHUNK_POINTS][2];
    double weights[ROWS][EVENTS];
    short bins[ROWS][EVENTS][MAX_HISTOGRAMS];
    row_values_t arguments[COLLISION_VARIABLES], kinematics[2][KINEMATICS_OUTPUTS];
    row_values_t inputs[2][WEIGHTS_INPUTS], outputs[2][EVENTS];
    double mu, alpha_s; /* the latest */
};

workspace_t *workspace_new(void) {
    return NEW(workspace_t, 1);
}

/* ---- Points */

/* near and far both go like xi in the soft limit, and near like v in the collinear one. The powers
 * flatten a remainder that goes like 1/sqrt of either. */
static double draw_branching(double *variables, const cell_t *cell, dice_t *dice) {
    const double r = dice_roll(dice), s = dice_roll(dice), sum = r * r * r + (1 - r) * (1 - r);
    const double xi = r * r * r / sum, v = s * s * s * s;
    const int incoming = cell->pattern.incoming;
    const bool square =
        (cell->branching.partner < incoming) != (cell->branching.spectator < incoming);
    const double below = square ? 1 - v + xi * v : 1;
    double weight = r * r * (1 - r) * (3 - r) / (sum * sum) * 4 * s * s * s * xi / (below * below);
    variables[0] = xi * v / below;
    variables[1] = square ? xi : xi * (1 - v);
    variables[2] = collision_draw_azimuth(&weight, dice);
    return weight;
}

static double draw_point(double *variables, double fraction_dice[2], const cell_t *cell,
                         dice_t *dice) {
    const collision_t *collision = &cell->xsec->collision;
    const xsec_part_t part = cell->weights->part;
    const double weight = PICOBARNS * collision_draw(variables, collision, dice, part == XSEC_REAL);
    for (int beam = 0; beam < 2; beam++)
        if (part == XSEC_VIRTUAL && collision->reaction.hadrons[beam])
            fraction_dice[beam] = dice_roll(dice);
    return part == XSEC_REAL ? weight * draw_branching(variables + COLLISION_REAL, cell, dice)
                             : weight;
}

int cell_dimensions(const cell_t *cell) {
    const double r[VEGAS_MAX_DIMENSIONS] = {0};
    double variables[COLLISION_VARIABLES], fraction_dice[2];
    dice_t dice = {r, 0};
    (void)draw_point(variables, fraction_dice, cell, &dice);
    return dice.used;
}

static void draw_rows(row_list_t *list, workspace_t *w, const cell_t *cell, const chunk_t *chunk) {
    const int turns = cell_turns(cell);
    for (int k = 0; k < CHUNK_POINTS; k++) {
        dice_t dice = {chunk->points[k].r, 0};
        double(*variables)[COLLISION_VARIABLES] = w->variables + (size_t)turns * (size_t)k;
        w->jacobians[k] = chunk->points[k].weight *
                          draw_point(*variables, w->fraction_dice[k], cell, &dice) / turns;
        if (turns == 2) {
            const double t = variables[0][COLLISION_REAL + 2];
            memcpy(variables[1], variables[0], sizeof *variables);
            variables[1][COLLISION_REAL + 2] = (1 + t) / (1 - t);
        }
        for (int turn = 0; w->jacobians[k] != 0 && turn < turns; turn++)
            list->rows[list->count++] = turns * k + turn;
    }
}

/* ---- One pass over some rows. `i` is a position in its list. */

typedef struct {
    const cell_t *cell;
    workspace_t *w;
    bool exact;        /* in double-double */
    row_list_t active; /* the rows that pass the cuts, in the order of the inputs */
    row_list_t failed; /* those that need more digits */
} pass_t;

static void run_batch(const pass_t *pass, const batch_t *batch, row_values_t *const out[2],
                      size_t outputs, row_values_t *const in[2], size_t inputs, size_t count) {
    const double *input_columns[2 * WEIGHTS_INPUTS];
    double *output_columns[2 * KINEMATICS_OUTPUTS];
    const size_t parts = pass->exact ? 2 : 1;
    for (size_t part = 0; part < parts; part++) {
        for (size_t c = 0; c < inputs; c++)
            input_columns[parts * c + part] = in[part] ? in[part][c] : NULL;
        for (size_t c = 0; c < outputs; c++)
            output_columns[parts * c + part] = out[part][c];
    }
    (pass->exact ? batch_run_dd : batch_run)(batch, output_columns, input_columns, count);
}

/* False if one is not finite. */
static bool read_momenta(momentum_t *momenta, const workspace_t *w, size_t i, int first,
                         int count) {
    double sum = 0;
    for (int n = 0; n < count; n++) {
        for (int mu = 0; mu < 4; mu++)
            momenta[n].c[mu] = w->kinematics[0][first + 4 * n + mu][i];
        sum += momenta[n].c[0];
    }
    return isfinite(sum);
}

typedef enum { EVENT_PLAIN, EVENT_DELICATE, EVENT_CUT_OFF } delicacy_t;

static delicacy_t delicacy_of(const cell_t *cell, const momentum_t *p) {
    const reaction_t *reaction = &cell->xsec->collision.reaction;
    const int first = reaction->born.count - reaction->jets;
    double least = INFINITY, largest = 0;
    bool narrow = false;
    for (int j = 1; j < cell->pattern.count; j = j < first ? first : j + 1)
        for (int i = 0; i < j; i = i == 1 ? first : i + 1) {
            if ((i < 2 && !reaction->hadrons[i]) || (j < 2 && !reaction->hadrons[j]))
                continue;
            const double dot = momentum_dot(p[i], p[j]);
            least = dot < least ? dot : least;
            largest = dot > largest ? dot : largest;
            narrow |= dot < DELICATE * p[i].c[0] * p[j].c[0];
        }
    if (least < cell->xsec->cutoff * largest)
        return EVENT_CUT_OFF;
    return narrow || least < DELICATE * largest ? EVENT_DELICATE : EVENT_PLAIN;
}

typedef enum { ROW_IS_CUT, ROW_COUNTS, ROW_NEEDS_DIGITS } row_fate_t;

/* Sets the row's weights to those of the analysis. The cut-off takes away the whole point. */
static row_fate_t analyse(const pass_t *pass, size_t i, int row) {
    const cell_t *cell = pass->cell;
    workspace_t *w = pass->w;
    const reaction_t *reaction = &cell->xsec->collision.reaction;
    const int count = cell->pattern.count, first = reaction->born.count - reaction->jets;
    momentum_t p[PROCESS_MAX_PARTICLES];
    memset(w->weights[row], 0, sizeof w->weights[row]);
    if (w->kinematics[0][KINEMATICS_FRACTIONS][i] >= 1 ||
        w->kinematics[0][KINEMATICS_FRACTIONS + 1][i] >= 1)
        return ROW_IS_CUT;
    if (!read_momenta(p, w, i, KINEMATICS_MOMENTA, count))
        return ROW_NEEDS_DIGITS;
    const delicacy_t delicacy = delicacy_of(cell, p);
    if (delicacy == EVENT_CUT_OFF) {
        w->jacobians[row / cell_turns(cell)] = 0;
        return ROW_IS_CUT;
    }
    if (delicacy == EVENT_DELICATE && !pass->exact)
        return ROW_NEEDS_DIGITS;
    final_state_t state = {
        reaction,  w->variables[row][COLLISION_Q2], p + REACTION_COLOURLESS,
        p + first, first - REACTION_COLOURLESS,     .parton_count = count - first};
    const int outgoing = count - 1 - REACTION_COLOURLESS;
    bool counts = false;
    for (int e = 0; e <= cell->weights->map_count; e++) {
        if (e && !read_momenta(p + REACTION_COLOURLESS, w, i,
                               KINEMATICS_MOMENTA + 4 * (count + (e - 1) * outgoing), outgoing))
            return ROW_NEEDS_DIGITS;
        w->weights[row][e] = analysis_weigh(w->bins[row][e], &cell->xsec->analysis, &state);
        counts |= w->weights[row][e] != 0;
        state.parton_count = reaction->jets;
    }
    return counts ? ROW_COUNTS : ROW_IS_CUT;
}

static void set_densities(const pass_t *pass, density_place_t place, int beam, double x,
                          double mu) {
    const xsec_t *xsec = pass->cell->xsec;
    double xf[PDF_PARTONS] = {0};
    if (x < 1)
        xsec->pdf->densities(xsec->pdf, xf, x, mu);
    row_values_t *gluon = pass->w->inputs[0] + weights_densities(place, beam) + PDF_GLUON;
    for (int pdg = -xsec->pdf->flavours; pdg <= xsec->pdf->flavours; pdg++)
        gluon[pdg][pass->active.count] =
            xf[PDF_GLUON + xsec->collision.reaction.hadrons[beam] * pdg];
}

/* z = x^(r^2) */
static void set_fraction(const pass_t *pass, int beam, double x, double r, double mu) {
    const double log_x = log(x), log_z = r * r * log_x, complement = -expm1(log_z), z = exp(log_z);
    const double values[FRACTION_INPUTS] = {
        z,        complement, log_z, log(complement), log1p(-complement / 2), -2 * r * log_x * z,
        log1p(-x)};
    for (int n = 0; n < FRACTION_INPUTS; n++)
        pass->w->inputs[0][WEIGHTS_FRACTIONS + beam * FRACTION_INPUTS + n][pass->active.count] =
            values[n];
    set_densities(pass, DENSITY_ABOVE_X, beam, x / z, mu);
}

/* The two events of a point have the same fractions. */
static void set_beams(const pass_t *pass, size_t i, int row) {
    const xsec_t *xsec = pass->cell->xsec;
    workspace_t *w = pass->w;
    const size_t n = pass->active.count;
    const double q2 = w->variables[row][COLLISION_Q2], mu_f = scale_at(xsec->factorisation, q2);
    const bool is_virtual = pass->cell->weights->part == XSEC_VIRTUAL;
    if (cell_turns(pass->cell) == 2 && n > 0 && pass->active.rows[n - 1] == (row ^ 1)) {
        for (int c = 0; c < weights_densities(DENSITY_ABOVE_X, 0); c++)
            w->inputs[0][c][n] = w->inputs[0][c][n - 1];
        return;
    }
    for (int beam = 0; beam < 2; beam++) {
        const double x = w->kinematics[0][KINEMATICS_FRACTIONS + beam][i];
        if (xsec->collision.reaction.hadrons[beam])
            set_densities(pass, DENSITY_AT_X, beam, x, mu_f);
        if (xsec->collision.reaction.hadrons[beam] && is_virtual)
            set_fraction(pass, beam, x, w->fraction_dice[row][beam], mu_f);
    }
    if (is_virtual) {
        const double mu_r = scale_at(xsec->renormalisation, q2);
        w->inputs[0][WEIGHTS_MU_R2][n] = mu_r * mu_r;
        w->inputs[0][WEIGHTS_LOG_SCALES][n] = 2 * log(mu_r / mu_f);
    }
}

static double strong_factor(const pass_t *pass, int row) {
    const xsec_t *xsec = pass->cell->xsec;
    workspace_t *w = pass->w;
    const double mu = scale_at(xsec->renormalisation, w->variables[row][COLLISION_Q2]);
    if (mu != w->mu)
        w->alpha_s =
            xsec->pdf && xsec->pdf->alpha_s ? xsec->pdf->alpha_s(xsec->pdf, mu) : xsec->alpha_s;
    w->mu = mu;
    return gsl_pow_int(4 * M_PI * w->alpha_s, reaction_order(&xsec->collision.reaction) +
                                                  (pass->cell->weights->part != XSEC_BORN));
}

static void activate(pass_t *pass, size_t i, int row) {
    workspace_t *w = pass->w;
    const double factor = w->kinematics[0][KINEMATICS_MEASURE][i] * strong_factor(pass, row);
    for (int e = 0; e <= pass->cell->weights->map_count; e++)
        w->weights[row][e] *= factor;
    for (int part = 0; part <= pass->exact; part++)
        for (int c = 0; c < 4 * pass->cell->pattern.count; c++)
            w->inputs[part][WEIGHTS_MOMENTA + c][pass->active.count] =
                w->kinematics[part][KINEMATICS_MOMENTA + c][i];
    set_beams(pass, i, row);
    pass->active.rows[pass->active.count++] = row;
}

/* An event that is cut may well be singular, so its value is not touched. */
static void run_pass(pass_t *pass, const row_list_t *list) {
    const cell_t *cell = pass->cell;
    workspace_t *w = pass->w;
    for (size_t i = 0; i < list->count; i++)
        for (int c = 0; c < COLLISION_VARIABLES; c++)
            w->arguments[c][i] = w->variables[list->rows[i]][c];
    run_batch(pass, cell->kinematics, (row_values_t *[]){w->kinematics[0], w->kinematics[1]},
              cell->outputs, (row_values_t *[]){w->arguments, NULL}, COLLISION_VARIABLES,
              list->count);
    for (size_t i = 0; i < list->count; i++) {
        const row_fate_t fate = analyse(pass, i, list->rows[i]);
        if (fate == ROW_COUNTS)
            activate(pass, i, list->rows[i]);
        if (fate == ROW_NEEDS_DIGITS)
            pass->failed.rows[pass->failed.count++] = list->rows[i];
    }
    run_batch(pass, cell->weights->batch, (row_values_t *[]){w->outputs[0], w->outputs[1]},
              (size_t)cell->weights->map_count + 1, (row_values_t *[]){w->inputs[0], w->inputs[1]},
              WEIGHTS_INPUTS, pass->active.count);
    for (size_t n = 0; n < pass->active.count; n++) {
        double *weights = w->weights[pass->active.rows[n]], sum = 0;
        for (int e = 0; e <= cell->weights->map_count; e++) {
            weights[e] *= weights[e] != 0 ? w->outputs[0][e][n] : 0;
            sum += weights[e];
        }
        if (!isfinite(sum))
            pass->failed.rows[pass->failed.count++] = pass->active.rows[n];
    }
}

/* ---- Sums */

/* A point's events are correlated, so a bin squares their sum. */
static void fill_histogram(chunk_t *chunk, const workspace_t *w, const cell_t *cell, int point,
                           int histogram) {
    const int turns = cell_turns(cell);
    short bins[2 * EVENTS];
    double sums[2 * EVENTS];
    int count = 0;
    for (int row = turns * point; row < turns * (point + 1); row++)
        for (int e = 0; e <= cell->weights->map_count; e++) {
            const short bin = w->bins[row][e][histogram];
            if (w->weights[row][e] == 0 || bin == NO_BIN)
                continue;
            int n = 0;
            while (n < count && bins[n] != bin)
                n++;
            if (n == count)
                bins[count] = bin, sums[count++] = 0;
            sums[n] += w->weights[row][e] * w->jacobians[point];
        }
    for (int n = 0; n < count; n++) {
        chunk->bins[bins[n]].sum += sums[n];
        chunk->bins[bins[n]].squares += sums[n] * sums[n];
    }
}

void cell_evaluate(const cell_t *cell, workspace_t *workspace, chunk_t *chunk) {
    const int turns = cell_turns(cell);
    row_list_t all = {0};
    pass_t plain = {cell, workspace, .exact = false}, exact = {cell, workspace, .exact = true};
    draw_rows(&all, workspace, cell, chunk);
    run_pass(&plain, &all);
    run_pass(&exact, &plain.failed);
    chunk->rescued = (long)exact.active.count;
    for (size_t n = 0; n < exact.failed.count; n++) {
        double *jacobian = workspace->jacobians + exact.failed.rows[n] / turns;
        chunk->lost += *jacobian != 0;
        *jacobian = 0;
    }
    for (int point = 0; point < CHUNK_POINTS; point++) {
        if (workspace->jacobians[point] == 0)
            continue;
        double sum = 0;
        for (int row = turns * point; row < turns * (point + 1); row++)
            for (int e = 0; e <= cell->weights->map_count; e++)
                sum += workspace->weights[row][e];
        const double value = sum * workspace->jacobians[point];
        chunk->values[point] = isfinite(value) ? value : 0;
        chunk->lost += !isfinite(value);
        for (int i = 0; isfinite(value) && i < cell->xsec->analysis.histogram_count; i++)
            fill_histogram(chunk, workspace, cell, point, i);
    }
}
