#include "core/physics/tree/square.h"

#include "core/base/memory.h"

/* The colour matrix, which grows as flows turn up. It has few distinct entries, so a row adds up
 * the amplitudes that share one before it multiplies. */
typedef struct {
    recursion_t *recursion;
    particle_set_t pair;
    colour_flow_t *flows;
    size_t flow_count;
    size_t *entries; /* the lower triangle, row by row, as places in `values` */
    size_t entry_count;
    node_t *values; /* doubled off the diagonal */
    size_t value_count;
} colour_matrix_t;

static void add_entry(colour_matrix_t *matrix, size_t row, size_t column) {
    const recursion_t *recursion = matrix->recursion;
    node_t value = colour_flow_product(recursion->program, recursion->N, &recursion->colours,
                                       matrix->flows[row], matrix->flows[column], matrix->pair);
    if (row != column)
        value = node_add(recursion->program, value, value);
    size_t place = 0;
    while (place < matrix->value_count && matrix->values[place] != value)
        place++;
    if (place == matrix->value_count)
        ARRAY_PUSH(matrix->values, matrix->value_count, value);
    ARRAY_PUSH(matrix->entries, matrix->entry_count, place);
}

static size_t row_of(colour_matrix_t *matrix, colour_flow_t flow) {
    for (size_t row = 0; row < matrix->flow_count; row++)
        if (colour_flow_equal(matrix->flows[row], flow))
            return row;
    const size_t row = matrix->flow_count;
    ARRAY_PUSH(matrix->flows, matrix->flow_count, flow);
    for (size_t column = 0; column <= row; column++)
        add_entry(matrix, row, column);
    return row;
}

/* Amplitude i times those up to it. `groups` has room for each value of the matrix. */
static node_t row_sum(const colour_matrix_t *matrix, const offshell_t *amplitudes,
                      const size_t *rows, size_t i, complex_t *groups) {
    program_t *program = matrix->recursion->program;
    complex_t sum = complex_of(program, node_integer(program, 0));
    for (size_t place = 0; place < matrix->value_count; place++)
        groups[place] = sum;
    for (size_t j = 0; j <= i; j++) {
        const size_t row = FLINT_MAX(rows[i], rows[j]), column = FLINT_MIN(rows[i], rows[j]);
        const size_t place = matrix->entries[row * (row + 1) / 2 + column];
        if (!node_is_zero(program, matrix->values[place]))
            groups[place] =
                complex_add(program, groups[place], amplitudes->partials[j].amputated.c[0]);
    }
    for (size_t place = 0; place < matrix->value_count; place++)
        sum =
            complex_add(program, sum, complex_scale(program, matrix->values[place], groups[place]));
    const complex_t own = amplitudes->partials[i].amputated.c[0];
    const node_t real = node_mul(program, own.re, sum.re);
    return node_add(program, real, node_mul(program, own.im, sum.im));
}

static node_t colour_sum(colour_matrix_t *matrix, const offshell_t *amplitudes) {
    program_t *program = matrix->recursion->program;
    size_t *rows = NEW(size_t, amplitudes->count);
    for (size_t i = 0; i < amplitudes->count; i++)
        rows[i] = row_of(matrix, amplitudes->partials[i].flow);
    complex_t *groups = NEW(complex_t, matrix->value_count);
    node_t sum = node_integer(program, 0);
    for (size_t i = 0; i < amplitudes->count; i++)
        sum = node_add(program, sum, row_sum(matrix, amplitudes, rows, i, groups));
    free(groups);
    free(rows);
    return sum;
}

/* How many choices of helicities this one stands for. Without chiral couplings and widths, its
 * mirror image has the conjugate amplitudes. */
static int multiplicity(const recursion_t *recursion, int particles) {
    for (int i = particles; !recursion->diagrams->centres.chiral && i-- > 0;)
        if (recursion->externals.particles[i].states > 1 && recursion->states[i] != LONGITUDINAL)
            return recursion->states[i] == 0 ? 2 : 0;
    return 1;
}

static node_t helicity_term(colour_matrix_t *matrix, int particles) {
    recursion_t *recursion = matrix->recursion;
    program_t *program = recursion->program;
    node_t weight = node_integer(program, multiplicity(recursion, particles));
    if (node_is_zero(program, weight))
        return weight;
    for (int i = 0; i < particles; i++)
        if (recursion->states[i] == LONGITUDINAL)
            weight =
                node_mul(program, weight, recursion->externals.particles[i].longitudinal_weight);
    const offshell_t amplitudes = recursion_amplitudes(recursion);
    const node_t sum = colour_sum(matrix, &amplitudes);
    free(amplitudes.partials);
    return node_mul(program, weight, sum);
}

static bool next_states(recursion_t *recursion, int particles) {
    for (int i = 0; i < particles; i++) {
        if (++recursion->states[i] < recursion->externals.particles[i].states)
            return true;
        recursion->states[i] = 0;
    }
    return false;
}

node_t square_sum(recursion_t *recursion, int particles, particle_set_t pair, size_t longest) {
    program_t *program = recursion->program;
    colour_matrix_t matrix = {.recursion = recursion, .pair = pair};
    node_t sum = node_integer(program, 0);
    do
        sum = node_add(program, sum, helicity_term(&matrix, particles));
    while (program->length <= longest && next_states(recursion, particles));
    free(matrix.values);
    free(matrix.entries);
    free(matrix.flows);
    return program->length <= longest ? sum : NO_NODE;
}
