#include "core/physics/tree/shapes.h"

#include <string.h>

static complex_t dot(shapes_t *shapes, wave_t a, wave_t b) {
    const wave_t factors[2] = {a, b};
    uint64_t hash = 0;
    for (int i = 0; i < 8; i++) {
        const complex_t c = factors[i / 4].c[i % 4];
        hash = (hash + ((uint64_t)c.re << 24) + c.im) * 0x9e3779b97f4a7c15U;
    }
    const size_t place = (hash >> 40) % SHAPES_DOTS;
    if (memcmp(shapes->dots[place].factors, factors, sizeof factors) != 0) {
        memcpy(shapes->dots[place].factors, factors, sizeof factors);
        shapes->dots[place].value = wave_dot(shapes->program, a, b);
    }
    return shapes->dots[place].value;
}

/* A sum of multiples of waves. At a centre each wave meets the last slot before the sum is taken,
 * since many helicities and colour flows share those products. */
typedef struct {
    int count;
    complex_t factors[3];
    wave_t waves[3];
} combination_t;

static void combine(combination_t *sum, complex_t factor, wave_t wave) {
    sum->factors[sum->count] = factor;
    sum->waves[sum->count++] = wave;
}

static wave_t gauge_vertex(program_t *program, const rule_t *rule, const wave_t *waves, int open) {
    if (open == 2)
        return wave_slash(program, waves[1],
                          wave_scale_halves(program, rule->right, rule->left, waves[0]), true);
    const wave_t spinor = wave_scale_halves(program, rule->left, rule->right, waves[2]);
    return open == 0 ? wave_slash(program, waves[1], spinor, false)
                     : wave_current(program, waves[0], spinor);
}

/* The shape without the field on slot `open`. */
static combination_t open_shape(shapes_t *shapes, const junction_t *junction, const wave_t *waves,
                                int open) {
    program_t *program = shapes->program;
    const rule_t *rule = junction->rule;
    wave_t w[4] = {0}, p[4] = {0}; /* from the open slot on */
    for (int i = 0; i < rule->shaped; i++) {
        w[i] = waves[(open + i) % rule->shaped];
        p[i] = shapes->externals->momenta[junction->sets[(open + i) % rule->shaped]];
    }
    combination_t sum = {0};
    if (rule->shape == SHAPE_CUBIC) {
        combine(&sum, dot(shapes, wave_sub(program, p[2], p[0]), w[1]), w[2]);
        combine(&sum, dot(shapes, wave_sub(program, p[0], p[1]), w[2]), w[1]);
        const wave_t difference = wave_sub(program, p[1], p[2]);
        combine(&sum, dot(shapes, w[1], w[2]), difference);
    } else if (rule->shape == SHAPE_QUARTIC) {
        combine(&sum, complex_neg(program, dot(shapes, w[1], w[2])), w[3]);
        combine(&sum, complex_neg(program, dot(shapes, w[2], w[3])), w[1]);
        const complex_t across = dot(shapes, w[1], w[3]);
        combine(&sum, complex_add(program, across, across), w[2]);
    } else if (rule->shape == SHAPE_KINETIC) {
        combine(&sum, dot(shapes, p[0], p[1]), w[1]);
        combine(&sum, complex_neg(program, dot(shapes, p[0], w[1])), p[1]);
    } else {
        const complex_t one = complex_of(program, node_integer(program, 1));
        combine(&sum, one,
                rule->shape == SHAPE_GAUGE ? gauge_vertex(program, rule, waves, open) : w[1]);
    }
    return sum;
}

static complex_t contract(shapes_t *shapes, int field, wave_t a, wave_t b) {
    if (field == PDG_HIGGS)
        return complex_mul(shapes->program, a.c[0], b.c[0]);
    return abs(field) < PDG_GLUON ? wave_bracket(shapes->program, a, b) : dot(shapes, a, b);
}

/* The slot with the most particles comes last, so that the rest is shared the most. */
static complex_t closed_shape(shapes_t *shapes, const junction_t *junction, const wave_t *waves) {
    program_t *program = shapes->program;
    int last = 0;
    for (int slot = 1; slot < junction->rule->shaped; slot++)
        last = set_size(junction->sets[slot]) > set_size(junction->sets[last]) ? slot : last;
    const combination_t sum = open_shape(shapes, junction, waves, last);
    complex_t value = {0};
    for (int i = 0; i < sum.count; i++) {
        const complex_t term =
            complex_mul(program, sum.factors[i],
                        contract(shapes, junction->fields[last], sum.waves[i], waves[last]));
        value = i ? complex_add(program, value, term) : term;
    }
    return value;
}

static wave_t scalar_wave(program_t *program, complex_t value) {
    wave_t wave = wave_zero(program);
    wave.c[0] = value;
    return wave;
}

wave_t shapes_vertex(shapes_t *shapes, const junction_t *junction, const wave_t *waves) {
    program_t *program = shapes->program;
    const rule_t *rule = junction->rule;
    if (!rule)
        return scalar_wave(program, contract(shapes, junction->fields[0], waves[0], waves[1]));
    complex_t factor =
        complex_of(program, rule->shape == SHAPE_GAUGE ? node_integer(program, 1) : rule->left);
    for (int slot = rule->shaped; slot < rule->count; slot++)
        if (slot != junction->open)
            factor = complex_mul(program, factor, waves[slot].c[0]);
    if (rule->shape == SHAPE_SCALAR)
        return scalar_wave(program, factor);
    if (junction->open == NO_SLOT || junction->open >= rule->shaped)
        return scalar_wave(program,
                           complex_mul(program, factor, closed_shape(shapes, junction, waves)));
    const combination_t sum = open_shape(shapes, junction, waves, junction->open);
    wave_t wave = wave_zero(program);
    for (int i = 0; i < sum.count; i++)
        wave = wave_add(
            program, wave,
            wave_times(program, complex_mul(program, factor, sum.factors[i]), sum.waves[i]));
    return wave;
}

/* strength/(p^2 - M^2 + i M Gamma) */
static complex_t pole(program_t *program, const propagator_t *propagator, node_t square) {
    const complex_t denominator = {node_sub(program, square, propagator->mass_squared),
                                   propagator->mass_width};
    if (node_is_zero(program, denominator.im))
        return complex_of(program, node_div(program, propagator->strength, denominator.re));
    const node_t size = node_div(program, propagator->strength, complex_norm(program, denominator));
    return complex_scale(program, size, complex_conjugate(program, denominator));
}

/* The numerators are -1, -(p-slash + m) with p along the fermion's arrow, and g - p p/M^2. That of
 * a vector is doubled, as its vertices are made for wave_dot. */
wave_t shapes_propagate(const shapes_t *shapes, particle_set_t set, int field, wave_t amputated) {
    program_t *program = shapes->program;
    const propagator_t *propagator = shapes->rules->propagators + abs(field);
    const complex_t factor = pole(program, propagator, shapes->externals->squares[set]);
    const wave_t p = shapes->externals->momenta[set];
    if (field == PDG_HIGGS)
        return wave_times(program, complex_neg(program, factor), amputated);
    if (abs(field) < PDG_GLUON) {
        const wave_t slashed = wave_slash(program, p, amputated, field > 0);
        const wave_t massive = wave_scale(program, propagator->mass, amputated);
        const wave_t numerator = (field > 0 ? wave_add : wave_sub)(program, slashed, massive);
        return wave_times(program, field > 0 ? complex_neg(program, factor) : factor, numerator);
    }
    if (!node_is_zero(program, propagator->mass_squared)) {
        const node_t inverse =
            node_div(program, node_fraction(program, 1, 2), propagator->mass_squared);
        const complex_t along = complex_scale(program, inverse, wave_dot(program, p, amputated));
        amputated = wave_sub(program, amputated, wave_times(program, along, p));
    }
    return wave_times(program, complex_add(program, factor, factor), amputated);
}
