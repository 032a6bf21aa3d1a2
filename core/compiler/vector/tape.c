#include "core/compiler/vector/tape.h"

#include "core/base/memory.h"
#include "core/compiler/optimise/optimise.h"
#include "core/compiler/program/grouping.h"
#include "core/compiler/program/node.h"
#include "core/compiler/vector/dd.h"

#include <math.h>
#include <string.h>

/* Until slots are assigned, an operand is the position of the step that makes it. */
static uint32_t push(tape_t *tape, step_t step) {
    ARRAY_PUSH(tape->steps, tape->length, step);
    return (uint32_t)tape->length - 1;
}

static step_t constant_step(const program_t *program, node_t node) {
    step_t step = {.op = STEP_CONSTANT};
    MPFR_DECL_INIT(value, DD_WORKING_BITS);
    if (program->code[node].op == OP_PI)
        mpfr_const_pi(value, MPFR_RNDN);
    else
        fmpq_get_mpfr(value, program_constant_value(program, node), MPFR_RNDN);
    dd_from_mpfr(step.constant, step.constant + 1, value);
    return step;
}

/* A product with a constant is one step with one operand. This puts the constant in `b`. */
static bool takes_constant(const program_t *program, instruction_t *in) {
    if (in->op == OP_MUL && program->code[in->a].op == OP_CONST)
        *in = (instruction_t){OP_MUL, in->b, in->a};
    return in->op == OP_MUL && program->code[in->b].op == OP_CONST;
}

static bool is_reciprocal(const program_t *program, instruction_t in) {
    return in.op == OP_DIV && node_is_one(program, in.a);
}

static step_t lower(const program_t *program, node_t node, const uint32_t *made) {
    static const step_op_t ops[] = {
        [OP_SQRT] = STEP_SQRT, [OP_LOG] = STEP_LOG, [OP_EXP] = STEP_EXP, [OP_ADD] = STEP_ADD,
        [OP_SUB] = STEP_SUB,   [OP_MUL] = STEP_MUL, [OP_DIV] = STEP_DIV, [OP_DILOG] = STEP_DILOG};
    instruction_t in = program->code[node];
    if (in.op == OP_INPUT)
        return (step_t){.op = STEP_LOAD, .b = in.a};
    if (op_arity(in.op) == 0)
        return constant_step(program, node);
    if (in.op == OP_NEG)
        return (step_t){.op = STEP_SCALE, .a = made[in.a], .constant = {-1, 0}};
    if (is_reciprocal(program, in))
        return (step_t){.op = STEP_RECIPROCAL, .a = made[in.b]};
    if (!takes_constant(program, &in))
        return (step_t){
            .op = ops[in.op], .a = made[in.a], .b = op_arity(in.op) == 2 ? made[in.b] : 0};
    step_t step = constant_step(program, in.b);
    int exponent;
    const bool exact = fabs(frexp(step.constant[0], &exponent)) == 0.5 && step.constant[1] == 0;
    step.op = exact ? STEP_SCALE : STEP_TIMES;
    step.a = made[in.a];
    return step;
}

/* An operand of `node` that has no step yet, or NO_NODE. */
static node_t missing_operand(const program_t *program, node_t node, const uint32_t *made) {
    instruction_t in = program->code[node];
    const int arity = takes_constant(program, &in) ? 1 : op_arity(in.op);
    if (arity >= 1 && !is_reciprocal(program, in) && made[in.a] == NO_NODE)
        return in.a;
    return arity == 2 && made[in.b] == NO_NODE ? in.b : NO_NODE;
}

/* Depth first from each output, so that a value is made just before its first use. */
static void schedule(tape_t *tape, const program_t *program) {
    uint32_t *made = NEW(uint32_t, program->length);
    node_t *stack = NEW(node_t, program->length);
    memset(made, 0xff, program->length * sizeof *made);
    for (uint32_t j = 0; j < program->output_count; j++) {
        const node_t root = program->outputs[j];
        size_t depth = 0;
        if (made[root] == NO_NODE)
            stack[depth++] = root;
        while (depth > 0) {
            const node_t node = stack[depth - 1], operand = missing_operand(program, node, made);
            if (operand != NO_NODE) {
                stack[depth++] = operand;
            } else {
                made[node] = push(tape, lower(program, node, made));
                depth--;
            }
        }
        push(tape, (step_t){.op = STEP_STORE, .a = made[root], .b = j});
    }
    free(stack);
    free(made);
}

/* A value's slack bounds its low part, in half ulps of its high part. A sum may cancel, so its
 * slack is unbounded, but its low part stays as small as the round-off of its terms in double.
 * Sums, numerators and one factor of a product lose nothing by that: the terms that they drop are
 * as small as the round-off that the sum has in double-double anyway. Other operands must be tight.
 * TIGHT is a choice, between lost bits and renormalisations; LOOSE stands for unbounded. */
enum { TIGHT = 8, LOOSE = 1000 };

static void tighten(tape_t *tape, int *slack, uint32_t position) {
    if (slack[position] > TIGHT) {
        tape->steps[position].normalise = true;
        slack[position] = 1;
    }
}

static int slack_after(tape_t *tape, int *slack, step_t step) {
    switch (step.op) {
    case STEP_LOAD:
    case STEP_CONSTANT:
        return 1;
    case STEP_STORE:
        tape->steps[step.a].normalise |= slack[step.a] > 1;
        return 1;
    case STEP_SCALE:
        return slack[step.a];
    case STEP_TIMES:
        return slack[step.a] + 2;
    case STEP_RECIPROCAL:
        tighten(tape, slack, step.a);
        return slack[step.a] + 3;
    case STEP_SQRT:
    case STEP_LOG:
    case STEP_EXP:
    case STEP_DILOG:
        tighten(tape, slack, step.a);
        return slack[step.a] + 1;
    case STEP_ADD:
    case STEP_SUB:
        return LOOSE;
    case STEP_MUL:
        if (slack[step.a] > TIGHT && slack[step.b] > TIGHT)
            tighten(tape, slack, step.a < step.b ? step.a : step.b);
        return slack[step.a] + slack[step.b] + 1;
    case STEP_DIV:
        tighten(tape, slack, step.b);
        return slack[step.a] + slack[step.b] + 2;
    }
    return LOOSE;
}

static void mark_normalisations(tape_t *tape) {
    int *slack = NEW(int, tape->length);
    for (size_t i = 0; i < tape->length; i++) {
        const int after = slack_after(tape, slack, tape->steps[i]);
        slack[i] = after < LOOSE ? after : LOOSE;
    }
    free(slack);
}

static void group_steps(tape_t *tape) {
    enum { WINDOW = 32 }; /* a choice: longer runs of one kind, against more slots in the cache */
    task_t *tasks = NEW(task_t, tape->length);
    for (size_t i = 0; i < tape->length; i++) {
        const step_t step = tape->steps[i];
        tasks[i] =
            (task_t){2 * (int)step.op + step.normalise, step_arity(step.op), {step.a, step.b}};
    }
    node_t *order = tasks_grouped(tasks, tape->length, WINDOW), *moved = NEW(node_t, tape->length);
    step_t *steps = NEW(step_t, tape->length);
    for (node_t i = 0; i < tape->length; i++) {
        step_t step = tape->steps[order[i]];
        step.a = step_arity(step.op) >= 1 ? moved[step.a] : step.a;
        step.b = step_arity(step.op) == 2 ? moved[step.b] : step.b;
        steps[i] = step;
        moved[order[i]] = i;
    }
    free(tape->steps);
    tape->steps = steps;
    free(moved);
    free(order);
    free(tasks);
}

/* The slot freed last is taken first: it is still in the cache. */
static void assign_slots(tape_t *tape) {
    size_t *last_use = NEW(size_t, tape->length), spare_count = 0;
    uint32_t *spare = NEW(uint32_t, tape->length);
    for (size_t i = 0; i < tape->length; i++) {
        const uint32_t operands[2] = {tape->steps[i].a, tape->steps[i].b};
        for (int k = 0; k < step_arity(tape->steps[i].op); k++)
            last_use[operands[k]] = i;
    }
    for (size_t i = 0; i < tape->length; i++) {
        step_t *step = tape->steps + i;
        uint32_t *const operands[2] = {&step->a, &step->b};
        for (int k = 0; k < step_arity(step->op); k++) {
            const uint32_t maker = *operands[k];
            *operands[k] = tape->steps[maker].to;
            if (last_use[maker] == i) {
                spare[spare_count++] = *operands[k];
                last_use[maker] = 0;
            }
        }
        if (step->op != STEP_STORE)
            step->to = spare_count ? spare[--spare_count] : (uint32_t)tape->slot_count++;
    }
    free(spare);
    free(last_use);
}

void tape_init(tape_t *tape, const program_t *program) {
    *tape = (tape_t){.input_count = program->input_count, .output_count = program->output_count};
    schedule(tape, program);
    mark_normalisations(tape);
    group_steps(tape);
    assign_slots(tape);
}

void tape_init_optimised(tape_t *tape, const program_t *program) {
    program_t optimised = {0};
    program_optimise(&optimised, program);
    tape_init(tape, &optimised);
    program_clear(&optimised);
}

void tape_clear(tape_t *tape) {
    free(tape->steps);
    *tape = (tape_t){0};
}

/* Two chains of multiply and shift, with the multipliers of SplitMix64 in opposite orders. */
static void absorb(fingerprint_t *print, uint64_t word) {
    static const uint64_t odd[2] = {0xbf58476d1ce4e5b9U, 0x94d049bb133111ebU};
    for (int k = 0; k < 2; k++) {
        uint64_t x = print->words[k] + word + 0x9e3779b97f4a7c15U;
        x = (x ^ (x >> 30)) * odd[k];
        x = (x ^ (x >> 27)) * odd[1 - k];
        print->words[k] = x ^ (x >> 31);
    }
}

fingerprint_t tape_fingerprint(const tape_t *tape) {
    fingerprint_t print = {{tape->length, tape->input_count}};
    for (const step_t *step = tape->steps; step < tape->steps + tape->length; step++) {
        uint64_t constant[2];
        memcpy(constant, step->constant, sizeof constant);
        absorb(&print, (uint64_t)step->to << 32 | (uint64_t)step->op << 1 | step->normalise);
        absorb(&print, (uint64_t)step->a << 32 | step->b);
        absorb(&print, constant[0]);
        absorb(&print, constant[1]);
    }
    return print;
}
