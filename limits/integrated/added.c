/* The code's integrated terms against each test density, summed over the orders of the Born's
 * outgoing partons. Either form of the function gives an integrand on the unit square of z1 and z2.
 */
#include "limits/integrated/balance.h"

#include "core/base/random.h"

#include <math.h>

enum { PROBES = 24 };

/* How close z comes to 0 and 1, and where it is held while the other one varies. */
static const double EDGE = 1e-11, HELD = 0.6180339887;

/* Not 1, so that a term without its density shows. */
static const double DENSITY_AT_ETA[2] = {1.7, 0.45};

typedef struct {
    integrated_call_t call;
    code_t *code;
    const born_point_t *born;
    bool convolved, stray_parts;
    int tests, test; /* how many are wanted, and the one under way, or -1 for densities of zero */
    double unit, tolerance;
} adding_t;

static double density(const integrated_call_t *call, int beam, double x) {
    const adding_t *adding = (const adding_t *)call;
    if (beam < 0 || beam > 1 || !(call->eta[beam] < 1))
        return 1;
    if (adding->test < 0 || !(x > 0 && x < 1))
        return 0;
    const double z = call->eta[beam] / x;
    return DENSITY_AT_ETA[beam] * z * shape_at(test_shape(adding->test, beam), call->eta[beam], z);
}

static void add_convolved(sums_t *sums, adding_t *adding, int test) {
    integrated_call_t *call = &adding->call;
    adding->test = test;
    adding->code->integrated(adding->code, call);
    double norm = adding->unit;
    for (int beam = 0; beam < 2; beam++)
        norm *= call->eta[beam] < 1 ? DENSITY_AT_ETA[beam] : 1;
    for (eps_order_t order = 0; order < EPS_ORDERS; order++)
        sums->of[sums_index(order, test < 0 ? TEST_PLAIN : test)] += call->values[order] / norm;
}

static void add_parts(sums_t *sums, adding_t *adding) {
    integrated_call_t *call = &adding->call;
    adding->code->integrated(adding->code, call);
    for (int test = 0; test < adding->tests; test++) {
        double weights[2][INTEGRATED_PARTS];
        for (int beam = 0; beam < 2; beam++) {
            const double h = shape_at(test_shape(test, beam), call->eta[beam], call->z[beam]);
            weights[beam][PART_DELTA] = 1;
            weights[beam][PART_PLUS] = h - 1;
            weights[beam][PART_REGULAR] = h;
        }
        for (int i = 0; i < EPS_ORDERS * INTEGRATED_PARTS * INTEGRATED_PARTS; i++) {
            const int first = i / INTEGRATED_PARTS % INTEGRATED_PARTS,
                      second = i % INTEGRATED_PARTS;
            const eps_order_t order = (eps_order_t)(i / (INTEGRATED_PARTS * INTEGRATED_PARTS));
            const double value = call->values[i] / adding->unit;
            adding->stray_parts |=
                value != 0 && ((first && call->eta[0] >= 1) || (second && call->eta[1] >= 1));
            sums->of[sums_index(order, test)] += value * weights[0][first] * weights[1][second];
        }
    }
}

static sums_t value_at(adding_t *adding, double z1, double z2) {
    const born_point_t *born = adding->born;
    parton_order_t labellings[MAX_LABELLINGS];
    sums_t sums = {0};
    adding->call.z[0] = born->eta[0] < 1 ? z1 : 1;
    adding->call.z[1] = born->eta[1] < 1 ? z2 : 1;
    for (int i = labellings_of(labellings, born->process); i-- > 0;) {
        if (labellings[i].of[born->radiated] != born->radiated)
            continue;
        const particles_t momenta = labelling_apply(labellings + i, &born->momenta);
        for (int n = 0; n < 4 * born->process->count; n++)
            adding->call.p[n] = momenta.p[n / 4].c[n % 4];
        if (!adding->convolved)
            add_parts(&sums, adding);
        for (int test = adding->tests ? 0 : -1; adding->convolved && test < adding->tests; test++)
            add_convolved(&sums, adding, test);
    }
    for (int i = 0; i < SUMS_MAX; i++)
        sums.error = isfinite(sums.of[i]) ? sums.error : INFINITY;
    return sums;
}

static double size_of(const sums_t *sums) {
    return sums_distance(sums, &(sums_t){0}, SUMS_MAX);
}

/* How the integrand depends on z: on each alone, and on both otherwise than as a sum. */
typedef struct {
    bool on[2], mixed;
} dependence_t;

static dependence_t dependence_of(adding_t *adding) {
    dependence_t dependence = {0};
    const int tests = adding->tests;
    adding->tests = tests > 0;
    const sums_t held = value_at(adding, HELD, HELD);
    gsl_rng *rng = random_stream(0, "dependence", 0);
    for (int i = 0; i < PROBES; i++) {
        double z[2];
        for (int beam = 0; beam < 2; beam++)
            z[beam] = i % 2 ? gsl_rng_uniform_pos(rng) : 1 - pow(1e-5, gsl_rng_uniform_pos(rng));
        sums_t sum = value_at(adding, z[0], HELD);
        const sums_t second = value_at(adding, HELD, z[1]), both = value_at(adding, z[0], z[1]);
        dependence.on[0] |=
            sums_distance(&sum, &held, SUMS_MAX) + sums_distance(&both, &second, SUMS_MAX) > 0;
        dependence.on[1] |=
            sums_distance(&second, &held, SUMS_MAX) + sums_distance(&both, &sum, SUMS_MAX) > 0;
        sums_add(&sum, 1, &second, SUMS_MAX);
        sums_add(&sum, -1, &held, SUMS_MAX);
        dependence.mixed |= sums_distance(&sum, &both, SUMS_MAX) >
                            fmax(adding->tolerance / 10, 1e-12 * size_of(&both));
    }
    gsl_rng_free(rng);
    adding->tests = tests;
    return dependence;
}

typedef struct {
    quadrature_t quadrature;
    adding_t *adding;
    int beam;
    bool nested;   /* the second beam is integrated inside */
    double held;   /* or else the other beam's z is this */
    bool from_one; /* the variable is 1 - z */
} z_line_t;

static sums_t along(adding_t *adding, int beam, bool nested, double held);

static void at_z(sums_t *sums, quadrature_t *quadrature, double x, node_weight_t weight) {
    (void)weight;
    const z_line_t *line = (const z_line_t *)quadrature;
    const double z = line->from_one ? 1 - x : x;
    const sums_t value = line->nested ? along(line->adding, 1, false, z)
                         : line->beam ? value_at(line->adding, line->held, z)
                                      : value_at(line->adding, z, line->held);
    sums_add(sums, x, &value, SUMS_MAX);
}

/* The densities end at eta, and the code may have logarithms at 0 and 1. */
static sums_t along(adding_t *adding, int beam, bool nested, double held) {
    z_line_t line = {
        {at_z, SUMS_MAX, .tolerance = adding->tolerance}, adding, beam, nested, held, false};
    const double eta = adding->born->eta[beam];
    sums_t sums = quadrature_between(&line.quadrature, EDGE, eta);
    line.from_one = true;
    const sums_t upper = quadrature_between(&line.quadrature, EDGE, 1 - eta);
    sums_add(&sums, 1, &upper, SUMS_MAX);
    return sums;
}

static sums_t over_square(adding_t *adding, dependence_t dependence) {
    const sums_t held = value_at(adding, HELD, HELD);
    adding->tolerance =
        fmax(adding->tolerance, 1e-10 * size_of(&held)); /* for a wrong normalisation */
    if (dependence.mixed && adding->born->eta[0] < 1 && adding->born->eta[1] < 1)
        return along(adding, 0, true, 0);
    sums_t sums = held;
    for (int beam = 0; beam < 2; beam++) {
        if (!dependence.on[beam] || adding->born->eta[beam] >= 1)
            continue;
        const sums_t line = along(adding, beam, false, HELD);
        sums_add(&sums, 1, &line, SUMS_MAX);
        sums_add(&sums, -1, &held, SUMS_MAX);
    }
    return sums;
}

void added_integrals(balance_point_t *point, code_t *code, const born_point_t *born, bool convolved,
                     double unit, double tolerance) {
    adding_t adding = {
        .call = {.eta = {born->eta[0], born->eta[1]}, .density = convolved ? density : NULL},
        .code = code,
        .born = born,
        .convolved = convolved,
        .tests = TESTS,
        .unit = unit,
        .tolerance = tolerance};
    for (int i = 0; i < SCALE_CHOICES; i++) {
        adding.call.mu[0] = point->scales[i].mu_r;
        adding.call.mu[1] = point->scales[i].mu_f;
        point->added[i] = over_square(&adding, dependence_of(&adding));
    }
    point->stray_parts = adding.stray_parts;
    adding.tests = 0;
    if (convolved && (born->eta[0] < 1 || born->eta[1] < 1))
        point->no_density = value_at(&adding, HELD, HELD).of[sums_index(EPS_FINITE, TEST_PLAIN)];
}
