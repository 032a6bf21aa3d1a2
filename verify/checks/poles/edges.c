#include "verify/checks/poles/edges.h"

#include "core/base/memory.h"
#include "core/compiler/backend/ball.h"
#include "core/compiler/program/compose.h"
#include "limits/integrated/quadrature.h"

#include <complex.h>
#include <math.h>

const int moment_powers[MOMENT_COUNT] = {2, 3, 5, 9};

/* An edge is followed down to 2^-depth, at a distance of the square of that. The last depth serves
 * for a limit that is approached like the power 0.05. */
static const int depths[] = {48, 144, 400, 900};

/* Choices, which bound the time. */
enum { MAX_BITS = 1 << 15, MIN_AZIMUTHS = 16, MAX_AZIMUTHS = 256 };

static const double ACCURACY = 1e-11, INSIDE_ACCURACY = 1e-8;

/* A step may stand at 1/2, and a pole at x = 0. */
static const double HALF = 0.5 - 1e-14, SMALLEST_X = 1e-8;

/* Taylor coefficients in eps are differences with the step 2^-STEP_BITS. */
enum { STEP_BITS = 56, INPUT_EPS = RADIATION_INPUTS };

void edges_declare_inputs(program_t *g) {
    for (int i = 0; i < RADIATION_INPUTS; i++)
        (void)program_input(g, radiation_input_names[i]);
    (void)program_input(g, "eps");
}

node_t edges_taylor(program_t *to, const program_t *g, int order) {
    node_t inputs[INPUT_EPS + 1], values[EDGES_ORDERS] = {0};
    for (int i = 0; i < INPUT_EPS; i++)
        inputs[i] = program_input(to, radiation_input_names[i]);
    for (int k = 0; k <= order; k++) {
        inputs[INPUT_EPS] = node_fraction(to, k, 1UL << STEP_BITS);
        program_import(to, values + k, g, g->outputs, 1, inputs);
    }
    for (int n = 1; n <= order; n++)
        for (int k = 0; k + n <= order; k++)
            values[k] = node_mul(to, node_sub(to, values[k + 1], values[k]),
                                 node_fraction(to, 1L << STEP_BITS, (unsigned long)n));
    return values[0];
}

typedef struct {
    quadrature_t quadrature;
    ball_run_t run;
    run_status_t status; /* the first that was not RUN_OK */
    slong bits;
    int depth;
    bool turns;              /* whether G depends on the azimuth */
    double top;              /* of xi and v */
    double soft;             /* int dv/v (G(0, v) - G(0, 0)) */
    double size;             /* of G, but at least 1 */
    double corner;           /* G(0, 0) */
    radiation_input_t along; /* the variable that the quadrature runs over */
} edge_walk_t;

static double value_at_azimuth(edge_walk_t *walk, double phi) {
    arb_set_d(walk->run.inputs + RADIATION_AZIMUTH, tan(phi / 2));
    while (walk->status == RUN_OK) {
        const run_status_t status = ball_run(&walk->run, walk->bits);
        const arb_srcptr g = ball_output(&walk->run, 0);
        if (status == RUN_OK &&
            (arb_rel_accuracy_bits(g) > 53 || mag_cmp_2exp_si(arb_radref(g), -60) < 0))
            return arf_get_d(arb_midref(g), ARF_RND_NEAR);
        if (status != RUN_OK && status != RUN_UNDECIDED)
            walk->status = status;
        else if ((walk->bits += walk->bits / 2) > MAX_BITS)
            walk->status = RUN_UNDECIDED;
    }
    return 0;
}

/* The size of a Fourier coefficient of `count` values, which stand `stride` apart. */
static double harmonic(const double *values, int count, int stride, int k) {
    double complex sum = 0;
    for (int i = 0; i < count; i++)
        sum += values[(ptrdiff_t)i * stride] * cexp(2 * M_PI * I * i * k / count);
    return cabs(sum) / count;
}

/* The trapezoid rule, which is exact for the cos(2 phi) of a spin correlation. Its error is told
 * from the highest harmonics, since for a step two rules often agree by chance. */
static double average(double *error, edge_walk_t *walk) {
    const double start = 0.3, negligible = ACCURACY * walk->size / 100;
    double values[MAX_AZIMUTHS], sum = values[0] = value_at_azimuth(walk, start);
    int count = 1;
    for (*error = walk->turns ? INFINITY : 0; *error > negligible && count < MAX_AZIMUTHS;) {
        count *= 2;
        const int stride = MAX_AZIMUTHS / count;
        for (int i = stride; i < MAX_AZIMUTHS; i += 2 * stride)
            sum += values[i] = value_at_azimuth(walk, start + 2 * M_PI * i / MAX_AZIMUTHS);
        if (count >= MIN_AZIMUTHS)
            *error = harmonic(values, count, stride, count / 2 - 1) +
                     harmonic(values, count, stride, count / 2 - 2);
    }
    return sum / count;
}

/* The variable `along` becomes x 2^-lower, and the other one 2^-distance. */
static void move_to(edge_walk_t *walk, radiation_input_t along, double x, int lower, int distance) {
    arb_ptr first = walk->run.inputs + along,
            second = walk->run.inputs + (along == RADIATION_XI ? RADIATION_V : RADIATION_XI);
    arb_set_d(first, x);
    arb_mul_2exp_si(first, first, -lower);
    arb_one(second);
    arb_mul_2exp_si(second, second, -distance);
}

static double value_at(double *error, edge_walk_t *walk, radiation_input_t along, double x,
                       int lower, int distance) {
    move_to(walk, along, x, lower, distance);
    return average(error, walk);
}

/* Most terms do not, and are spared the average. Pairs of points cover both edges, so that a cut
 * on the direction of a fourth parton is seen too. */
static bool depends_on_azimuth(edge_walk_t *walk) {
    enum { PAIRS = 64 };
    for (radiation_input_t along = RADIATION_XI; along <= RADIATION_V; along++) {
        for (int i = 0; i < PAIRS; i++) {
            const double phi = 2.399963 * i; /* the golden angle */
            move_to(walk, along, pow((i + 0.5) / PAIRS, 2) * (along == RADIATION_XI ? 0.97 : HALF),
                    0, 2 * walk->depth);
            const double g = value_at_azimuth(walk, phi);
            if (fabs(value_at_azimuth(walk, phi + 2) - g) > ACCURACY * fmax(1, fabs(g)) / 100)
                return true;
        }
    }
    return false;
}

/* How far G is from having its limits at this depth: at the corner, from every side, and at some
 * points of each edge. Sets the corner and the size. */
static double unsettled(edge_walk_t *walk) {
    static const double points[] = {0.013, 0.21, 0.43};
    const int near = walk->depth, nearer = 2 * near;
    double error = 0, change = 0;
    walk->corner = value_at(&change, walk, RADIATION_XI, 1, nearer, nearer);
    walk->size = fmax(1, fabs(walk->corner));
    for (radiation_input_t along = RADIATION_XI; along <= RADIATION_V; along++) {
        for (int lower = near; lower < nearer; lower += near / 4)
            change =
                fmax(change, fabs(value_at(&error, walk, along, 1, lower, nearer) - walk->corner));
        for (size_t i = 0; i < COUNT_OF(points); i++) {
            const double g = value_at(&error, walk, along, points[i], 0, nearer);
            change = fmax(change, fabs(value_at(&error, walk, along, points[i], 0, near) - g));
            walk->size = fmax(walk->size, fabs(g));
        }
    }
    return change;
}

static bool settle(double *error, edge_walk_t *walk) {
    const bool may_turn =
        program_uses_input(walk->run.program, walk->run.program->outputs[0], RADIATION_AZIMUTH);
    for (size_t i = 0; i < COUNT_OF(depths) && walk->status == RUN_OK; i++) {
        walk->depth = depths[i];
        walk->bits = 4 * walk->depth + 128;
        walk->turns = may_turn && depends_on_azimuth(walk);
        const double change = unsettled(walk);
        *error = change * walk->depth; /* with what lies below the depth */
        if (isfinite(walk->size) && change < ACCURACY * walk->size / 10)
            return true;
    }
    return false;
}

static void integrand(sums_t *sums, quadrature_t *quadrature, double x, node_weight_t weight) {
    edge_walk_t *walk = (edge_walk_t *)quadrature;
    const double g = value_at(&sums->error, walk, walk->along, x, 0, 2 * walk->depth);
    for (int i = 0; i < quadrature->count; i++)
        sums->of[i] =
            weight.plain * (g - walk->corner) *
            (quadrature->count == MOMENT_COUNT ? pow(1 - x, moment_powers[i]) : pow(log(x), i));
}

/* The same in ln(1 - xi), for the half of a beam's edge in which x is small. */
static void integrand_at_small_x(sums_t *sums, quadrature_t *quadrature, double x,
                                 node_weight_t weight) {
    integrand(sums, quadrature, 1 - x, (node_weight_t){.plain = weight.plain * x / (1 - x)});
}

/* int dx/x (G - G(0, 0)): for a count of 2 also with log(x), and for MOMENT_COUNT the moments. */
static sums_t along_edge(edge_walk_t *walk, radiation_input_t along, int count) {
    walk->quadrature = (quadrature_t){integrand, count, .tolerance = ACCURACY * walk->size};
    walk->along = along;
    return quadrature_between(&walk->quadrature, ldexp(1, -walk->depth), walk->top);
}

/* The edge at which the other variable vanishes, and has the power -1 - eps/factor. */
static void add_edge(edges_t *edges, edge_walk_t *walk, radiation_input_t along, double factor,
                     edges_kind_t kind) {
    const sums_t sums = along_edge(walk, along, kind == EDGES_WHOLE_SQUARE ? 2 : 1);
    edges->single += factor * (sums.of[0] + log(walk->top) * walk->corner);
    edges->finite += factor * (along == RADIATION_XI ? 2 : 1) * sums.of[1];
    edges->error += 2 * factor * sums.error;
    walk->soft = along == RADIATION_V ? sums.of[0] : walk->soft;
}

typedef struct {
    quadrature_t quadrature;
    edge_walk_t *walk;
    double on_edge; /* G(xi, 0) */
} inner_walk_t;

static void inner_integrand(sums_t *sums, quadrature_t *quadrature, double v,
                            node_weight_t weight) {
    const inner_walk_t *inner = (inner_walk_t *)quadrature;
    arb_set_d(inner->walk->run.inputs + RADIATION_V, v);
    sums->of[0] = weight.plain * (average(&sums->error, inner->walk) - inner->on_edge);
}

/* A pole inside the square ends the walk, which would else refine every line to no purpose. */
static void outer_integrand(sums_t *sums, quadrature_t *quadrature, double xi,
                            node_weight_t weight) {
    edge_walk_t *walk = (edge_walk_t *)quadrature;
    inner_walk_t inner = {{inner_integrand, 1, .tolerance = quadrature->tolerance / 100},
                          walk,
                          value_at(&sums->error, walk, RADIATION_XI, xi, 0, 2 * walk->depth)};
    *sums = quadrature_between(&inner.quadrature, ldexp(1, -walk->depth), walk->top);
    if (sums->error > 1e-3 * fmax(walk->size, fabs(sums->of[0])))
        walk->status = RUN_SINGULAR;
    sums->of[0] = weight.plain * (sums->of[0] - walk->soft);
}

/* int dxi/xi dv/v (G - G(xi, 0) - G(0, v) + G(0, 0)) */
static void add_inside(edges_t *edges, edge_walk_t *walk) {
    walk->quadrature =
        (quadrature_t){outer_integrand, 1, .tolerance = INSIDE_ACCURACY * walk->size};
    const sums_t sums = quadrature_between(&walk->quadrature, ldexp(1, -walk->depth), walk->top);
    edges->finite += sums.of[0];
    /* `soft` is in every line. A cut leaves kinks between them, whose error is easily understated.
     */
    edges->error = edges->error * walk->depth + 10 * sums.error;
}

static void add_moments(edges_t *edges, edge_walk_t *walk) {
    sums_t sums = along_edge(walk, RADIATION_XI, MOMENT_COUNT), last = {0};
    walk->quadrature.at = integrand_at_small_x;
    const sums_t rest = quadrature_between(&walk->quadrature, SMALLEST_X, HALF);
    integrand_at_small_x(&last, &walk->quadrature, SMALLEST_X, (node_weight_t){.plain = 1});
    sums_add(&sums, 1, &rest, MOMENT_COUNT);
    for (int i = 0; i < MOMENT_COUNT; i++)
        edges->moments[i] = sums.of[i];
    edges->error += sums.error + fabs(last.of[0]);
}

static void add_all(edges_t *edges, edge_walk_t *walk, edges_kind_t kind) {
    if (kind == EDGES_CORNER)
        return;
    add_edge(edges, walk, RADIATION_V, 0.5, kind);
    if (kind == EDGES_INCOMING)
        add_moments(edges, walk);
    else
        add_edge(edges, walk, RADIATION_XI, 1, kind);
    if (kind == EDGES_WHOLE_SQUARE)
        add_inside(edges, walk);
}

bool edges_integrate(edges_t *edges, const program_t *g, int order, edges_kind_t kind,
                     problem_t *problem) {
    *edges = (edges_t){0};
    program_t coefficient = {0};
    program_output(&coefficient, edges_taylor(&coefficient, g, order));
    program_prune(&coefficient);
    edge_walk_t walk = {.size = 1, .top = kind >= EDGES_SQUARE ? 2 * HALF : HALF};
    ball_run_init(&walk.run, &coefficient);
    const bool settled = settle(&edges->error, &walk);
    if (settled)
        add_all(edges, &walk, kind);
    ball_run_clear(&walk.run);
    program_clear(&coefficient);
    edges->corner = walk.corner;
    double largest = fmax(fabs(edges->corner), fabs(edges->single));
    for (int i = 0; i < MOMENT_COUNT; i++)
        largest = fmax(largest, fabs(edges->moments[i]));
    edges->error += 1e-13 * fmax(largest, walk.size); /* round-off, and the gap above `top` */
    edges->singular = largest > edges->error + ACCURACY;
    if (walk.status != RUN_OK)
        return FAIL(problem, "it has no value somewhere: %s", run_status_message(walk.status));
    return (settled && isfinite(edges->error + edges->single + edges->moments[0])) ||
           FAIL(problem, "it does not tend to a simple pole in each soft and collinear "
                         "limit, so its integral has no Laurent series from 1/eps^2");
}
