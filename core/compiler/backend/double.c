#include "core/compiler/backend/double.h"

#include "core/base/memory.h"
#include "core/compiler/vector/logarithms.h"

#include <math.h>

void double_run_init(double_run_t *run, const program_t *program) {
    *run = (double_run_t){program, NEW(double, program->length)};
    for (node_t i = 0; i < program->length; i++)
        if (program->code[i].op == OP_CONST)
            run->values[i] = double_from_rational(program_constant_value(program, i));
}

void double_run_clear(double_run_t *run) {
    free(run->values);
}

static double step(const double *v, size_t i, instruction_t in, const double *inputs) {
    switch (in.op) {
    case OP_INPUT:
        return inputs[in.a];
    case OP_CONST:
        return v[i];
    case OP_PI:
        return M_PI;
    case OP_NEG:
        return -v[in.a];
    case OP_SQRT:
        return sqrt(v[in.a]);
    case OP_LOG:
        return log(v[in.a]);
    case OP_EXP:
        return exp(v[in.a]);
    case OP_DILOG:
        return lanes_dilog(lanes_of(v[in.a]))[0];
    case OP_ADD:
        return v[in.a] + v[in.b];
    case OP_SUB:
        return v[in.a] - v[in.b];
    case OP_MUL:
        return v[in.a] * v[in.b];
    case OP_DIV:
        return v[in.a] / v[in.b];
    }
    return NAN;
}

void double_run(double_run_t *run, double *outputs, const double *inputs) {
    const program_t *program = run->program;
    for (size_t i = 0; i < program->length; i++)
        run->values[i] = step(run->values, i, program->code[i], inputs);
    for (size_t i = 0; i < program->output_count; i++)
        outputs[i] = run->values[program->outputs[i]];
}
