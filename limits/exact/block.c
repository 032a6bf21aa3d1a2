#include "limits/exact/block.h"

#include "core/base/memory.h"

#include <string.h>

/* Optimising a program takes as long as it saves in about this many runs. */
enum { BREAK_EVEN_RUNS = 30000 };

batch_t *block_batch(const approach_t *approach, long points) {
    const bool few = points < BREAK_EVEN_RUNS / 3 / approach->trajectory.azimuths;
    return (few ? batch_new_quickly : batch_new)(&approach->program, isa_default());
}

void block_init(block_t *block, const approach_t *approach, const batch_t *batch, size_t capacity) {
    const program_t *program = &approach->program;
    /* An odd number of cache lines, so that the columns do not compete for the same ones. */
    capacity = (capacity + 15) / 16 * 16 + 8;
    *block = (block_t){.approach = approach,
                       .batch = batch,
                       .capacity = capacity,
                       .inputs = NEW(double, program->input_count *capacity),
                       .outputs = NEW(double, 2 * program->output_count * capacity),
                       .means = NEW(double, 2 * program->output_count * capacity)};
}

void block_clear(block_t *block) {
    free(block->inputs);
    free(block->outputs);
    free(block->means);
}

void block_add(block_t *block, const point_t *point) {
    for (size_t i = 0; i < block->approach->program.input_count; i++)
        block->inputs[i * block->capacity + block->count] = point->inputs[i];
    block->count++;
}

static void fill(block_t *block, size_t input, double value) {
    for (size_t k = 0; k < block->count; k++)
        block->inputs[input * block->capacity + k] = value;
}

/* In double-double, since the azimuths cancel each other's leading power. */
static void accumulate(double *restrict sum, const double *restrict term, size_t count,
                       size_t stride, double weight) {
#pragma omp simd
    for (size_t k = 0; k < count; k++) {
        const double a = sum[k], b = weight * term[k], high = a + b, from_b = high - a;
        const double low =
            (a - (high - from_b)) + (b - from_b) + (sum[stride + k] + weight * term[stride + k]);
        sum[k] = high + low;
        sum[stride + k] = low - (sum[k] - high);
    }
}

void block_measure(block_t *block, double lambda) {
    const trajectory_t *trajectory = &block->approach->trajectory;
    const program_t *program = &block->approach->program;
    const size_t columns = 2 * program->output_count, stride = block->capacity;
    const double *inputs[2 * TRAJECTORY_MAX_INPUTS] = {NULL};
    double **outputs = NEW(double *, columns);
    for (size_t i = 0; i < program->input_count; i++)
        inputs[2 * i] = block->inputs + i * stride;
    for (size_t j = 0; j < columns; j++)
        outputs[j] = block->outputs + j * stride;
    for (size_t j = 0; j < columns; j++)
        memset(block->means + j * stride, 0, block->count * sizeof(double));
    fill(block, INPUT_LAMBDA, lambda);
    for (int azimuth = 0; azimuth < trajectory->azimuths; azimuth++) {
        point_t turned;
        trajectory_turn(&turned, trajectory, azimuth);
        for (size_t i = INPUT_AZIMUTHS; i < INPUT_BOOST; i++)
            fill(block, i, turned.inputs[i]);
        batch_run_dd(block->batch, outputs, inputs, block->count);
        for (size_t j = 0; j < columns; j += 2)
            accumulate(block->means + j * stride, outputs[j], block->count, stride,
                       1.0 / trajectory->azimuths);
    }
    free(outputs);
}
