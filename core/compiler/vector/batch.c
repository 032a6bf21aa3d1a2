#include "core/compiler/vector/batch.h"

#include "core/base/memory.h"
#include "core/compiler/vector/kernel.h"

#include <string.h>

/* Points per call of a kernel or the interpreter: the length of the column of zeros. */
enum { CHUNK = 1024 };

struct batch {
    tape_t tape;
    const interpreter_t *interpreter;
    const kernel_t *kernel; /* or NULL */
};

static batch_t *new_batch(const program_t *program, isa_t isa,
                          void (*record)(tape_t *, const program_t *)) {
    static const interpreter_t *const interpreters[ISA_COUNT] = {
        &interpreter_portable, &interpreter_avx2, &interpreter_avx512};
    batch_t *batch = NEW(batch_t, 1);
    batch->interpreter = interpreters[isa];
    record(&batch->tape, program);
    return batch;
}

batch_t *batch_new_quickly(const program_t *program, isa_t isa) {
    return new_batch(program, isa, tape_init);
}

batch_t *batch_new_interpreted(const program_t *program, isa_t isa) {
    return new_batch(program, isa, tape_init_optimised);
}

batch_t *batch_new(const program_t *program, isa_t isa) {
    batch_t *batch = batch_new_interpreted(program, isa);
    const fingerprint_t wanted = tape_fingerprint(&batch->tape);
    for (const kernel_t *const *set = kernel_sets[isa]; *set; set++)
        for (const kernel_t *kernel = *set; kernel->run[0]; kernel++)
            if (fingerprint_equal(kernel->fingerprint, wanted))
                batch->kernel = kernel;
    return batch;
}

void batch_free(batch_t *batch) {
    if (batch)
        tape_clear(&batch->tape);
    free(batch);
}

bool batch_is_compiled(const batch_t *batch) {
    return batch->kernel != NULL;
}

/* The state of one call. */
typedef struct {
    const batch_t *batch;
    size_t parts; /* 1 for double, 2 for double-double */
    size_t input_columns, output_columns;
    const double **in;
    double **out;
    kernel_run_t *kernel; /* or NULL, and then: */
    double *slots;
} batch_call_t;

/* `count` is a multiple of the block size. */
static void run_blocks(const batch_call_t *call, size_t count) {
    const batch_t *batch = call->batch;
    if (call->kernel)
        call->kernel(call->out, call->in, count);
    else
        batch->interpreter->run[call->parts - 1](&batch->tape, call->slots, call->out, call->in,
                                                 count);
}

static void run_chunk(const batch_call_t *call, double *const *outputs, const double *const *inputs,
                      size_t first, size_t count) {
    static const double zeros[CHUNK];
    for (size_t i = 0; i < call->input_columns; i++)
        call->in[i] = inputs[i] ? inputs[i] + first : zeros;
    for (size_t j = 0; j < call->output_columns; j++)
        call->out[j] = outputs[j] + first;
    run_blocks(call, count);
}

/* The last points, padded to a block with copies of the first of them. */
static void run_tail(const batch_call_t *call, double *const *outputs, const double *const *inputs,
                     size_t first, size_t count, size_t block) {
    double *padded = NEW(double, (call->input_columns + call->output_columns) * block);
    for (size_t i = 0; i < call->input_columns; i++) {
        call->in[i] = padded + i * block;
        for (size_t k = 0; inputs[i] && k < block; k++)
            padded[i * block + k] = inputs[i][first + (k < count ? k : 0)];
    }
    for (size_t j = 0; j < call->output_columns; j++)
        call->out[j] = padded + (call->input_columns + j) * block;
    run_blocks(call, block);
    for (size_t j = 0; j < call->output_columns; j++)
        memcpy(outputs[j] + first, call->out[j], count * sizeof(double));
    free(padded);
}

static void run(const batch_t *batch, size_t parts, double *const *outputs,
                const double *const *inputs, size_t count) {
    const tape_t *tape = &batch->tape;
    batch_call_t call = {.batch = batch,
                         .parts = parts,
                         .input_columns = parts * tape->input_count,
                         .output_columns = parts * tape->output_count,
                         .kernel = batch->kernel ? batch->kernel->run[parts - 1] : NULL};
    call.in = NEW(const double *, call.input_columns);
    call.out = NEW(double *, call.output_columns);
    double *storage = NULL;
    if (!call.kernel) {
        storage = memory_resize(NULL, tape->slot_count * SLOT_DOUBLES + MAX_LANES, sizeof(double));
        /* Aligned for the widest vector. */
        call.slots = storage + -((uintptr_t)storage / sizeof(double)) % MAX_LANES;
    }
    const size_t block = call.kernel ? MAX_LANES : SLOT_DOUBLES / parts;
    const size_t whole = count - count % block;
    for (size_t first = 0; first < whole; first += CHUNK)
        run_chunk(&call, outputs, inputs, first, whole - first < CHUNK ? whole - first : CHUNK);
    if (whole < count)
        run_tail(&call, outputs, inputs, whole, count - whole, block);
    free(storage);
    free(call.out);
    free(call.in);
}

void batch_run(const batch_t *batch, double *const *outputs, const double *const *inputs,
               size_t count) {
    run(batch, 1, outputs, inputs, count);
}

void batch_run_dd(const batch_t *batch, double *const *outputs, const double *const *inputs,
                  size_t count) {
    run(batch, 2, outputs, inputs, count);
}
