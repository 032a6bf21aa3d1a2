/* The classical fields are expanded in the external plane waves exp(i k.x), all outgoing. The
 * coefficient for a set of legs follows from those of its subsets through the field equations, in
 * Lorenz gauge, with D = d - i A and g_s = 1. The amplitude is the source of one last leg. */
#include "tests/support/feynman.h"

#include "core/base/memory.h"
#include "core/base/random.h"

#include <complex.h>
#include <math.h>
#include <string.h>

enum { LEGS = 4, NC = FEYNMAN_MAX_COLOURS };

typedef double complex number_t;

typedef struct {
    number_t at[NC][NC];
} matrix_t;

/* Vectors carry upper indices. `psi` is a column for an antiquark, and a row for a quark. */
typedef struct {
    const particle_t *kind; /* NULL if no parton has these legs' flavour */
    double k[4];
    matrix_t A[4], F[4][4];
    number_t psi[NC][4];
} field_t;

typedef struct {
    const feynman_model_t *model;
    int N, count;
    unsigned fermions;
    field_t fields[1 << LEGS];
} tree_t;

static const double METRIC[4] = {1, -1, -1, -1};

/* Dirac's representation; the last is gamma5. Row r has one entry, in this column. */
static const int GAMMA_COLUMN[5][4] = {
    {0, 1, 2, 3}, {3, 2, 1, 0}, {3, 2, 1, 0}, {2, 3, 0, 1}, {2, 3, 0, 1}};
static const number_t GAMMA[5][4] = {
    {1, 1, -1, -1}, {1, 1, -1, -1}, {-I, I, I, -I}, {1, -1, -1, 1}, {1, 1, 1, 1}};

/* out += factor gamma^mu psi for a column, or factor psi gamma^mu for a row. */
static void add_gamma(number_t out[4], number_t factor, int mu, const number_t psi[4], bool row) {
    for (int r = 0; r < 4; r++) {
        const int c = GAMMA_COLUMN[mu][r];
        out[row ? c : r] += factor * GAMMA[mu][r] * psi[row ? r : c];
    }
}

static number_t sandwich(const number_t row[4], int mu, const number_t column[4]) {
    number_t sum = 0;
    for (int r = 0; r < 4; r++)
        sum += row[r] * GAMMA[mu][r] * column[GAMMA_COLUMN[mu][r]];
    return sum;
}

static void add_matrix(matrix_t *out, number_t factor, const matrix_t *a, int N) {
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++)
            out->at[i][j] += factor * a->at[i][j];
}

static void add_commutator(matrix_t *out, number_t factor, const matrix_t *a, const matrix_t *b,
                           int N) {
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++) {
            if (a->at[i][j] == 0)
                continue;
            const number_t entry = factor * a->at[i][j];
            for (int l = 0; l < N; l++) {
                out->at[i][l] += entry * b->at[j][l];
                out->at[l][j] -= b->at[l][i] * entry;
            }
        }
}

static bool is_gluon(const field_t *field) {
    return field->kind && particle_is_gluon(field->kind);
}

static bool is_quark(const field_t *field, int sign) {
    return field->kind && particle_is_quark(field->kind) && field->kind->pdg * sign > 0;
}

/* From sorting the fermions of `left`, then `right`, into the order of the legs. */
static double fermi_sign(const tree_t *tree, unsigned left, unsigned right) {
    int swaps = 0;
    for (int leg = 0; leg < tree->count; leg++)
        if (set_has(left & tree->fermions, leg))
            swaps += set_size(right & tree->fermions & ((1U << leg) - 1));
    return swaps % 2 ? -1 : 1;
}

/* The colour current T^a (psibar gamma^nu T^a psi), by Fierz's identity. */
static void add_quark_current(field_t *out, double sign, const field_t *q, const field_t *qb,
                              int N) {
    for (int nu = 0; nu < 4; nu++)
        for (int i = 0; i < N; i++) {
            const number_t singlet = sandwich(q->psi[i], nu, qb->psi[i]) / N;
            for (int j = 0; j < N; j++) {
                out->A[nu].at[i][j] += sign / 2 * sandwich(q->psi[j], nu, qb->psi[i]);
                out->A[nu].at[j][j] -= sign / 2 * singlet;
            }
        }
}

/* k^2 A^nu = [k.A, A^nu] - i [A_mu, F^{mu nu}] + j^nu, and the commutator in F. */
static void add_gluon_pair(field_t *out, double sign, const field_t *a, const field_t *b, int N) {
    for (int mu = 0; mu < 4; mu++)
        for (int nu = 0; nu < 4; nu++) {
            matrix_t commutator = {0};
            add_commutator(&commutator, sign, a->A + mu, b->A + nu, N);
            add_matrix(out->A + nu, METRIC[mu] * out->k[mu], &commutator, N);
            add_matrix(&out->F[mu][nu], -I, &commutator, N);
            add_commutator(out->A + nu, -I * sign * METRIC[mu], a->A + mu, &b->F[mu][nu], N);
        }
}

/* A-slash psi, or -psibar A-slash. */
static void add_emission(field_t *out, double sign, const field_t *gluon, const field_t *q, int N) {
    const bool row = is_quark(q, 1);
    for (int mu = 0; mu < 4; mu++)
        for (int i = 0; i < N; i++)
            for (int j = 0; j < N; j++) {
                const number_t colour = row ? -gluon->A[mu].at[j][i] : gluon->A[mu].at[i][j];
                if (colour != 0)
                    add_gamma(out->psi[i], sign * METRIC[mu] * colour, mu, q->psi[j], row);
            }
}

static void wipe(field_t *field) {
    memset(field->A, 0, sizeof field->A);
    memset(field->F, 0, sizeof field->F);
    memset(field->psi, 0, sizeof field->psi);
}

static void gather_sources(tree_t *tree, unsigned set) {
    field_t *out = tree->fields + set;
    wipe(out);
    for (unsigned left = (set - 1) & set; left; left = (left - 1) & set) {
        const field_t *a = tree->fields + left, *b = tree->fields + (set ^ left);
        const double sign = fermi_sign(tree, left, set ^ left);
        if (is_gluon(a) && is_gluon(b))
            add_gluon_pair(out, sign, a, b, tree->N);
        else if (is_gluon(a) && b->kind)
            add_emission(out, sign, a, b, tree->N);
        else if (is_gluon(out) && is_quark(a, 1) && is_quark(b, -1))
            add_quark_current(out, sign, a, b, tree->N);
    }
}

static void add_curl(field_t *field, int N) {
    for (int mu = 0; mu < 4; mu++)
        for (int nu = 0; nu < 4; nu++) {
            add_matrix(&field->F[mu][nu], I * field->k[mu], field->A + nu, N);
            add_matrix(&field->F[mu][nu], -I * field->k[nu], field->A + mu, N);
        }
}

static void propagate(field_t *field, int N) {
    double k2 = 0;
    for (int mu = 0; mu < 4; mu++)
        k2 += METRIC[mu] * field->k[mu] * field->k[mu];
    for (int i = 0; i < N; i++) {
        number_t psi[4] = {0};
        for (int mu = 0; mu < 4; mu++) {
            add_gamma(psi, METRIC[mu] * field->k[mu] / k2, mu, field->psi[i], is_quark(field, 1));
            for (int j = 0; j < N; j++)
                field->A[mu].at[i][j] /= k2;
        }
        memcpy(field->psi[i], psi, sizeof psi);
    }
    if (is_gluon(field))
        add_curl(field, N);
}

/* The generalised Gell-Mann matrices, with Tr T^a T^b = delta/2. */
static matrix_t generator(int index, int N) {
    const int i = index / N, j = index % N;
    matrix_t t = {0};
    if (i != j) {
        t.at[i][j] = i < j ? 0.5 : 0.5 * I;
        t.at[j][i] = conj(t.at[i][j]);
        return t;
    }
    for (int l = 0; l <= i + 1; l++)
        t.at[l][l] = (l <= i ? 1 : -(i + 1)) / sqrt(2.0 * (i + 1) * (i + 2));
    return t;
}

static void set_gluon(field_t *field, int spin, int colour, int N) {
    const double *k = field->k;
    const double theta = atan2(hypot(k[1], k[2]), k[3]), phi = atan2(k[2], k[1]);
    const double polarisation[2][4] = {
        {0, cos(theta) * cos(phi), cos(theta) * sin(phi), -sin(theta)},
        {0, -sin(phi), cos(phi), 0}};
    const matrix_t t = generator(colour, N);
    for (int mu = 0; mu < 4; mu++)
        add_matrix(field->A + mu, polarisation[spin][mu], &t, N);
    add_curl(field, N);
}

/* k-slash chi / sqrt(E) for the two chi with gamma^0 chi = chi; or the same as a row. */
static void set_quark(field_t *field, int spin, int colour) {
    number_t chi[4] = {0};
    chi[spin] = 1 / sqrt(fabs(field->k[0]));
    for (int mu = 0; mu < 4; mu++)
        add_gamma(field->psi[colour], METRIC[mu] * field->k[mu], mu, chi, is_quark(field, 1));
}

static int colours_of(const field_t *field, int N) {
    return is_gluon(field) ? N * N - 1 : N;
}

/* The left- and right-handed couplings, from the electroweak Lagrangian. */
static void chiral_couplings(double g[2], const feynman_model_t *model, const particle_t *boson,
                             const particle_t *q, const particle_t *qb) {
    const double sw = sqrt(model->sin2w), cw = sqrt(1 - model->sin2w), charge = q->charge / 3.0;
    const bool up = q->charge > 0;
    g[0] = g[1] = 0;
    if (boson->charge + q->charge + qb->charge != 0 || (!boson->charge && q->pdg != -qb->pdg))
        return;
    if (boson->charge) {
        g[0] =
            model->e / (sqrt(2) * sw) * model->ckm[up ? q->pdg : -qb->pdg][up ? -qb->pdg : q->pdg];
    } else if (boson->pdg == PDG_Z) {
        g[1] = -model->e * charge * sw / cw;
        g[0] = g[1] + model->e * (up ? 0.5 : -0.5) / (sw * cw);
    } else {
        g[0] = g[1] = model->e * charge;
    }
}

static double vector_boson_square(const tree_t *tree, const particle_t *boson) {
    const unsigned all = (1U << tree->count) - 1;
    number_t current[4] = {0};
    for (unsigned left = 1; left < all; left++) {
        const field_t *q = tree->fields + left, *qb = tree->fields + (all ^ left);
        if (!is_quark(q, 1) || !is_quark(qb, -1))
            continue;
        double g[2];
        chiral_couplings(g, tree->model, boson, q->kind, qb->kind);
        for (int i = 0; i < tree->N; i++) {
            number_t psi[4];
            for (int r = 0; r < 4; r++)
                psi[r] = (g[0] + g[1]) / 2 * qb->psi[i][r];
            add_gamma(psi, (g[1] - g[0]) / 2, 4, qb->psi[i], false);
            for (int mu = 0; mu < 4; mu++)
                current[mu] += fermi_sign(tree, left, all ^ left) * sandwich(q->psi[i], mu, psi);
        }
    }
    double sum = 0;
    for (int mu = 0; mu < 4; mu++)
        sum -= METRIC[mu] * pow(cabs(current[mu]), 2);
    return sum;
}

/* (C/4) G^a G^a = (C/2) Tr F F. */
static double higgs_square(const tree_t *tree) {
    const unsigned all = (1U << tree->count) - 1;
    number_t sum = 0;
    for (unsigned left = 1; left < all; left++) {
        const field_t *a = tree->fields + left, *b = tree->fields + (all ^ left);
        for (int m = 0; is_gluon(a) && is_gluon(b) && m < 16; m++)
            for (int c = 0; c < tree->N * tree->N; c++)
                sum += fermi_sign(tree, left, all ^ left) * METRIC[m / 4] * METRIC[m % 4] *
                       a->F[m / 4][m % 4].at[c / tree->N][c % tree->N] *
                       b->F[m / 4][m % 4].at[c % tree->N][c / tree->N];
    }
    return pow(tree->model->higgs / 2 * cabs(sum), 2);
}

/* The other legs are physical, so the last gluon too may be contracted with -g^{mu nu}. */
static double gluon_square(tree_t *tree) {
    const unsigned all = (1U << tree->count) - 1;
    gather_sources(tree, all);
    double sum = 0;
    for (int mu = 0; mu < 4; mu++)
        for (int c = 0; c < tree->N * tree->N; c++)
            sum -=
                2 * METRIC[mu] * pow(cabs(tree->fields[all].A[mu].at[c / tree->N][c % tree->N]), 2);
    return sum;
}

/* Sums over the states of `leg` and of those after it. The fields of earlier legs are kept. */
static double sum_states(tree_t *tree, const particle_t *last, int leg) {
    if (leg == tree->count && particle_is_gluon(last))
        return gluon_square(tree);
    if (leg == tree->count)
        return last->pdg == PDG_HIGGS ? higgs_square(tree) : vector_boson_square(tree, last);
    field_t *field = tree->fields + (1U << leg);
    const int colours = colours_of(field, tree->N);
    double sum = 0;
    /* By symmetry, every colour of the first leg gives the same. */
    for (int state = 0; state < 2 * (leg ? colours : 1); state++) {
        wipe(field);
        if (is_gluon(field))
            set_gluon(field, state % 2, state / 2, tree->N);
        else
            set_quark(field, state % 2, state / 2);
        for (unsigned set = (1U << leg) + 1; set < 2U << leg; set++)
            if (tree->fields[set].kind && set_size(set) < tree->count) {
                gather_sources(tree, set);
                propagate(tree->fields + set, tree->N);
            }
        sum += sum_states(tree, last, leg + 1);
    }
    return leg ? sum : colours * sum;
}

/* The boson if there is one, or else a gluon. */
static int last_leg(const process_t *process) {
    int last = 0;
    for (int i = 0; i < process->count; i++) {
        if (!particle_is_parton(process->particles[i]))
            return i;
        last = particle_is_gluon(process->particles[i]) ? i : last;
    }
    return last;
}

double feynman_square(const feynman_model_t *model, const process_t *process,
                      const double *momenta) {
    tree_t *tree = NEW(tree_t, 1);
    tree->model = model;
    tree->N = model->N;
    tree->count = process->count - 1;
    const int last = last_leg(process);
    for (unsigned set = 1; set < 1U << tree->count; set++) {
        particle_set_t particles = 0;
        for (int leg = 0; leg < tree->count; leg++) {
            const int i = leg + (leg >= last);
            if (!set_has(set, leg))
                continue;
            particles |= 1U << i;
            tree->fermions |= particle_is_quark(process->particles[i]) ? 1U << leg : 0;
            for (int mu = 0; mu < 4; mu++)
                tree->fields[set].k[mu] += (i < process->incoming ? -1 : 1) * momenta[4 * i + mu];
        }
        tree->fields[set].kind = process_parent(process, particles);
    }
    const double sum = sum_states(tree, process_outgoing(process, last), 0);
    free(tree);
    return sum * pow(model->gs, 2 * (set_size(process_partons(process)) - 2));
}

static void put_on_shell(double p[4]) {
    p[0] = sqrt(p[1] * p[1] + p[2] * p[2] + p[3] * p[3]);
}

void feynman_point(double *momenta, const process_t *process) {
    gsl_rng *rng = random_stream(1, process_text(process).text, 0);
    double total[4] = {0};
    const bool balance = set_size(process_partons(process)) == process->count;
    for (size_t i = 0; i < (size_t)process->count; i++) {
        double *p = momenta + 4 * i;
        for (int mu = 1; mu < 4; mu++)
            p[mu] = balance && (int)i == process->count - 1 && mu < 3 ? -total[mu]
                                                                      : random_between(rng, -9, 9);
        put_on_shell(p);
        for (int mu = 0; i >= 2 && mu < 4; mu++)
            total[mu] += p[mu];
    }
    const double plus = (total[0] + total[3]) / 2, minus = (total[0] - total[3]) / 2;
    if (balance)
        memcpy(momenta, (double[]){plus, 0, 0, plus, minus, 0, 0, -minus}, 8 * sizeof(double));
    gsl_rng_free(rng);
}
