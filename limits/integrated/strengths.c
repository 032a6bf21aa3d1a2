/* Fits the code's real emission, in each limit at one Born point, to the eikonal factors and the
 * splitting kernels. So the reference needs no built-in Born, couplings or normalisation. */
#include "limits/integrated/slicing.h"

#include "core/base/memory.h"
#include "core/base/random.h"
#include "core/physics/process/qcd.h"

#include <gsl/gsl_multifit.h>
#include <math.h>

enum { MAX_FORMS = PROCESS_MAX_PARTICLES * (PROCESS_MAX_PARTICLES - 1) / 2, AZIMUTHS = 4 };
static const double STEP = 5e-5;

typedef enum { FIT_SOFT, FIT_BEAM, FIT_QUARK, FIT_GLUON } fit_kind_t;

typedef struct {
    term_maps_t *maps;
    const born_point_t *born;
    gsl_rng *rng;
    fibre_sector_t sector; /* its partner is the parton that splits */
    fit_kind_t kind;
    bool gluon_pairs; /* of an outgoing pair's labellings, take those that a gluon makes */
    double misfit;
} fitting_t;

/* The real emission and the forms that it is fitted to, times what makes them finite. */
typedef struct {
    double real, forms[MAX_FORMS];
    size_t count;
} fit_row_t;

static double summed_real(const fitting_t *fitting, const particles_t *momenta) {
    const process_t *process = fitting->born->process;
    const bool is_pair = fitting->kind == FIT_QUARK || fitting->kind == FIT_GLUON;
    parton_order_t labellings[MAX_LABELLINGS];
    double sum = 0;
    for (int i = labellings_of(labellings, process); i-- > 0;) {
        const int *label = labellings[i].of;
        const particle_t *parent = process_parent(
            process, 1U << label[fitting->born->radiated] | 1U << label[fitting->sector.partner]);
        const particles_t labelled = labelling_apply(labellings + i, momenta);
        if (!is_pair || fitting->gluon_pairs == (parent && particle_is_gluon(parent)))
            sum += term_maps_real(fitting->maps, &labelled);
    }
    return sum / (16 * M_PI * M_PI);
}

static double kernel_at(const z_kernel_t *kernel, double z) {
    const double *c = kernel->c;
    return c[0] / (1 - z) + c[1] / z + c[2] + z * (c[3] + z * c[4]);
}

static fit_row_t soft_row(const fitting_t *fitting, const fibre_point_t *point) {
    const born_point_t *born = fitting->born;
    const momentum_t *p = point->momenta.p, k = p[born->radiated];
    const double energy2 = k.c[0] * k.c[0];
    fit_row_t row = {.real = energy2 * summed_real(fitting, &point->momenta)};
    for (int a = 0; a < born->process->count; a++)
        for (int b = 0; b < a; b++)
            if (born_has_parton(born, a) && born_has_parton(born, b))
                row.forms[row.count++] = energy2 * momentum_dot(p[a], p[b]) /
                                         (momentum_dot(p[a], k) * momentum_dot(p[b], k));
    return row;
}

/* An outgoing pair is summed over both orders. */
static fit_row_t collinear_row(const fitting_t *fitting, const fibre_point_t *point) {
    const int partner = fitting->sector.partner;
    const momentum_t a = point->momenta.p[fitting->born->radiated], b = point->momenta.p[partner];
    const double real = 2 * momentum_dot(a, b) * summed_real(fitting, &point->momenta);
    const double z = fitting->kind == FIT_BEAM ? point->z[partner] : b.c[0] / (a.c[0] + b.c[0]);
    const double qq = kernel_at(&KERNEL_QQ, z), gq = kernel_at(&KERNEL_GQ, z);
    const double gg = kernel_at(&KERNEL_GG, z), qg = kernel_at(&KERNEL_QG, z);
    if (fitting->kind == FIT_QUARK)
        return (fit_row_t){real, {qq + gq}, 1};
    if (fitting->kind == FIT_GLUON)
        return (fit_row_t){real, {gg, 2 * qg}, 2};
    return particle_is_gluon(fitting->born->process->particles[partner])
               ? (fit_row_t){z * real, {gg, qg}, 2}
               : (fit_row_t){z * real, {qq, gq}, 2};
}

/* At a random point of the limit, by a cubic through four depths. */
static fit_row_t limit_row(const fitting_t *fitting) {
    static const double cubic[] = {4, -6, 4, -1};
    const bool soft = fitting->kind == FIT_SOFT;
    const int azimuths = soft ? 1 : AZIMUTHS;
    const double x = random_between(fitting->rng, 0.1, 0.9);
    const double phi = random_between(fitting->rng, 0, 2 * M_PI);
    fit_row_t limit = {0};
    for (int i = 0; i < (int)COUNT_OF(cubic) * azimuths; i++) {
        const int depth = i / azimuths;
        const double small = STEP * (depth + 1), weight = cubic[depth] / azimuths;
        const fibre_point_t point = fibre_point(&fitting->sector, fitting->born, soft ? small : x,
                                                soft ? x : small, phi + 2 * M_PI * i / azimuths);
        const fit_row_t row = soft ? soft_row(fitting, &point) : collinear_row(fitting, &point);
        limit.real += weight * row.real;
        for (limit.count = 0; limit.count < row.count; limit.count++)
            limit.forms[limit.count] += weight * row.forms[limit.count];
    }
    return limit;
}

/* Returns the misfit. Rows are scaled to their largest form, so that it is in the strengths' units.
 */
static double fit(double *strengths, fitting_t *fitting, fit_kind_t kind) {
    fitting->kind = kind;
    const size_t forms = limit_row(fitting).count, rows = 3 * forms + 4;
    gsl_matrix *design = gsl_matrix_alloc(rows, forms),
               *covariance = gsl_matrix_alloc(forms, forms);
    gsl_vector *values = gsl_vector_alloc(rows);
    for (size_t i = 0; i < rows; i++) {
        fit_row_t row = limit_row(fitting);
        gsl_vector_view view = gsl_vector_view_array(row.forms, forms);
        gsl_vector_set(values, i, row.real / gsl_vector_max(&view.vector));
        gsl_vector_scale(&view.vector, 1 / gsl_vector_max(&view.vector));
        gsl_matrix_set_row(design, i, &view.vector);
    }
    gsl_vector_view result = gsl_vector_view_array(strengths, forms);
    gsl_multifit_linear_workspace *work = gsl_multifit_linear_alloc(rows, forms);
    double chi2 = 0;
    gsl_multifit_linear(design, values, &result.vector, covariance, &chi2, work);
    gsl_multifit_linear_free(work);
    gsl_vector_free(values);
    gsl_matrix_free(covariance);
    gsl_matrix_free(design);
    return sqrt(chi2 / (double)rows);
}

static void fit_soft(strengths_t *strengths, fitting_t *fitting) {
    const born_point_t *born = fitting->born;
    double found[MAX_FORMS], *next = found;
    strengths->misfit += fit(found, fitting, FIT_SOFT);
    for (int a = 0; a < born->process->count; a++)
        for (int b = 0; b < a; b++)
            if (born_has_parton(born, a) && born_has_parton(born, b))
                strengths->soft[a][b] = *next++;
}

static void fit_beam(strengths_t *strengths, fitting_t *fitting) {
    double found[2];
    strengths->misfit += fit(found, fitting, FIT_BEAM);
    strengths->same[fitting->sector.partner] = found[0];
    strengths->other[fitting->sector.partner] = found[1];
}

/* In four dimensions a quark's kernel is a sum of a gluon's two, so the shape cannot tell the
 * parent. The process's flavours do, unless the shape is no quark's. */
static void fit_outgoing(strengths_t *strengths, fitting_t *fitting, bool gluon_pairs) {
    const int partner = fitting->sector.partner;
    double found[2] = {0};
    fitting->gluon_pairs = gluon_pairs;
    if (!gluon_pairs && fit(found, fitting, FIT_QUARK) <= 1e-5 * fabs(found[0])) {
        strengths->same[partner] += found[0];
        return;
    }
    strengths->misfit += fit(found, fitting, FIT_GLUON);
    strengths->gluon[partner] += found[0];
    strengths->other[partner] += found[1];
}

/* The unit is the Born that emits a gluon, if there is one. Where nothing is singular, it is the
 * size of the integrand. */
static void find_unit(strengths_t *strengths, fitting_t *fitting) {
    const process_t *process = fitting->born->process;
    double emitting = 0, changed = 0;
    for (int a = 0; a < process->count; a++) {
        const bool beam = a < process->incoming, gluon = particle_is_gluon(process->particles[a]);
        const double born =
            strengths->same[a] / (beam && gluon ? CA : CF) + strengths->gluon[a] / CA;
        const double other = strengths->other[a] / (beam && !gluon ? CF : TR);
        emitting = fabs(born) > fabs(emitting) ? born : emitting;
        changed = fabs(other) > fabs(changed) ? other : changed;
    }
    const fibre_point_t hard = fibre_point(&fitting->sector, fitting->born, 0.5, 0.5, 1);
    fitting->kind = FIT_SOFT;
    const double size = 16 * M_PI * M_PI * hard.weight * summed_real(fitting, &hard.momenta);
    strengths->largest = fmax(fabs(emitting), fabs(changed));
    strengths->unit = fabs(emitting) > 1e-4 * fabs(changed) ? emitting : changed;
    if (strengths->largest < 1e-6 * fabs(size))
        strengths->unit = strengths->largest = fabs(size);
}

strengths_t strengths_measure(term_maps_t *maps, const born_point_t *born, uint64_t seed) {
    strengths_t strengths = {0};
    fitting_t fitting = {maps, born, .rng = random_stream(seed, "strengths", 0)};
    size_t count = 0;
    fibre_sector_t *sectors = fibre_sectors(&count, born);
    particle_set_t done = 0;
    for (const fibre_sector_t *sector = sectors; sector < sectors + count; sector++) {
        const int partner = sector->partner;
        /* The map must merge the pair, and rescale the beam that splits. */
        const bool merges = sector->kind == MAP_INITIAL_FINAL || sector->kind == MAP_BOTH_BEAMS ||
                            (sector->kind == MAP_DIPOLE && sector->special == sector->other);
        if (!merges || set_has(done, partner))
            continue;
        fitting.sector = *sector;
        if (!done)
            fit_soft(&strengths, &fitting);
        done |= 1U << partner;
        if (partner < born->process->incoming) {
            fit_beam(&strengths, &fitting);
        } else {
            fit_outgoing(&strengths, &fitting, false);
            fit_outgoing(&strengths, &fitting, true);
        }
    }
    if (done)
        find_unit(&strengths, &fitting);
    free(sectors);
    gsl_rng_free(fitting.rng);
    return strengths;
}
