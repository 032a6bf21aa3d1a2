#include "core/compiler/backend/series.h"

#include "core/base/memory.h"
#include "core/compiler/backend/rational.h"

enum {
    MAX_RECURSION = 4000,  /* instructions in a chain, to stay within the stack */
    MAX_CANCELLATION = 24, /* orders, before a denominator counts as zero */
    MAX_POWER = 1000,      /* of a leading term, so that sums of powers cannot overflow */
    MAX_WORK = 2000000,    /* operations, to bound the time */
    /* Operations on long numbers cost more. The built-in cards need up to 80000 in all, and 30 an
     * instruction; a pole of order 30 would need 3e7. */
    BASE_COST = 1000000,
    COST_PER_INSTRUCTION = 500,
};

/* The coefficients of the powers low ... low + count - 1. All lower ones are zero, and the first
 * that is stored is not, so `low` is a bound that rises until the leading term is found. A zero
 * coefficient is NULL. */
struct series {
    int low;
    size_t count;
    coefficient_t **terms;
    bool complete; /* all higher ones are zero */
    int depth;
};

static const coefficient_t *term_of(series_run_t *run, node_t node, int power);

static coefficient_t *coefficient_new(void) {
    coefficient_t *c = NEW(coefficient_t, 1);
    coefficient_init(c);
    return c;
}

static void coefficient_free(coefficient_t *c) {
    if (c)
        coefficient_clear(c);
    free(c);
}

/* Looks for the leading term up to this power, and returns the improved bound. */
static int seek_leading(series_run_t *run, node_t node, int highest) {
    const series_t *series = run->values + node;
    while (!series->count && series->low <= highest && run->exactness.status == RUN_OK) {
        if (series->complete)
            return highest + 1;
        term_of(run, node, series->low);
    }
    return series->low;
}

static void accumulate(series_run_t *run, coefficient_t *sum, op_t op, const coefficient_t *term) {
    if (term)
        coefficient_apply(sum, op, sum, term, &run->exactness);
}

/* sum = sum op (a_i b_(power - i) over i = first ... last) */
static void convolve(series_run_t *run, coefficient_t *sum, op_t op, node_t a, node_t b, int first,
                     int last, int power) {
    coefficient_t product;
    coefficient_init(&product);
    for (int i = first; i <= last; i++) {
        const coefficient_t *x = term_of(run, a, i), *y = x ? term_of(run, b, power - i) : NULL;
        if (!y)
            continue;
        run->work++;
        coefficient_apply(&product, OP_MUL, x, y, &run->exactness);
        accumulate(run, sum, op, &product);
    }
    coefficient_clear(&product);
}

static void multiply(series_run_t *run, coefficient_t *result, instruction_t in, int power) {
    const int low_a = seek_leading(run, in.a, power - run->values[in.b].low);
    const int low_b = seek_leading(run, in.b, power - low_a);
    convolve(run, result, OP_ADD, in.a, in.b, low_a, power - low_b, power);
}

/* q = a/b:  q_k = (a_(k+v) - sum_(i<k) q_i b_(k+v-i))/b_v, where v is b's lowest power. */
static void divide(series_run_t *run, coefficient_t *result, node_t node, int power) {
    const instruction_t in = run->program->code[node];
    const series_t *b = run->values + in.b;
    accumulate(run, result, OP_ADD, term_of(run, in.a, power + b->low));
    convolve(run, result, OP_SUB, node, in.b, run->values[node].low, power - 1, power + b->low);
    if (!coefficient_is_zero(result))
        accumulate(run, result, OP_DIV, b->terms[0]);
}

/* r = sqrt(a):  r_k = (a_(k+v) - sum_(v<i<k) r_i r_(k+v-i))/(2 r_v); v is r's lowest power. */
static void take_root(series_run_t *run, coefficient_t *result, node_t node, int power) {
    const series_t *root = run->values + node;
    const int low = root->low;
    accumulate(run, result, OP_ADD, term_of(run, run->program->code[node].a, power + low));
    if (power == low) {
        coefficient_apply(result, OP_SQRT, result, NULL, &run->exactness);
        return;
    }
    convolve(run, result, OP_SUB, node, node, low + 1, power - 1, power + low);
    coefficient_t twice;
    coefficient_init(&twice);
    coefficient_apply(&twice, OP_ADD, root->terms[0], root->terms[0], &run->exactness);
    accumulate(run, result, OP_DIV, &twice);
    coefficient_clear(&twice);
}

static void compute(series_run_t *run, coefficient_t *result, node_t node, int power) {
    const instruction_t in = run->program->code[node];
    if (in.op == OP_MUL) {
        multiply(run, result, in, power);
    } else if (in.op == OP_DIV) {
        divide(run, result, node, power);
    } else if (in.op == OP_SQRT) {
        take_root(run, result, node, power);
    } else {
        accumulate(run, result, in.op == OP_NEG ? OP_SUB : OP_ADD, term_of(run, in.a, power));
        if (in.op != OP_NEG)
            accumulate(run, result, in.op, term_of(run, in.b, power));
    }
}

/* Takes over the next coefficient. */
static void append(series_t *series, coefficient_t *c) {
    if (coefficient_is_zero(c)) {
        coefficient_free(c);
        c = NULL;
    }
    if (c || series->count)
        ARRAY_PUSH(series->terms, series->count, c);
    else
        series->low++;
}

static const coefficient_t *term_of(series_run_t *run, node_t node, int power) {
    series_t *series = run->values + node;
    const double max_cost = BASE_COST + COST_PER_INSTRUCTION * (double)run->program->length;
    while (power >= series->low + (int)series->count) {
        if (++run->work > MAX_WORK || run->exactness.cost > max_cost)
            run->exactness.status = RUN_TOO_LARGE;
        if (series->complete || run->exactness.status != RUN_OK)
            return NULL;
        coefficient_t *next = coefficient_new();
        compute(run, next, node, series->low + (int)series->count);
        append(series, next);
    }
    return power < series->low ? NULL : series->terms[power - series->low];
}

static void start_leaf(series_run_t *run, node_t node, const double *inputs, size_t variable,
                       int degree) {
    const instruction_t in = run->program->code[node];
    series_t *series = run->values + node;
    coefficient_t *c = coefficient_new();
    if (in.op == OP_PI) {
        coefficient_apply(c, OP_PI, c, NULL, &run->exactness);
    } else if (in.op == OP_CONST) {
        fmpq_set(c->rational, run->program->constants + in.a);
    } else {
        series->low = in.a == variable ? degree : 0;
        rational_from_double(c->rational, in.a == variable ? 1 : inputs[in.a]);
    }
    append(series, c);
    series->complete = true;
}

/* The true lowest power of a denominator or a radicand. A product's factors are searched one by
 * one, since each may hide its own cancellation. */
static int leading_power(series_run_t *run, node_t node) {
    const instruction_t in = run->program->code[node];
    int bound = run->values[node].low;
    if (in.op == OP_MUL && !run->values[node].count && run->exactness.status == RUN_OK) {
        bound = leading_power(run, in.a);
        bound += leading_power(run, in.b);
    }
    const int low = seek_leading(run, node, bound + MAX_CANCELLATION);
    if (!run->values[node].count && run->exactness.status == RUN_OK)
        run->exactness.status = RUN_SINGULAR;
    return low;
}

static void start_operation(series_run_t *run, node_t node) {
    const instruction_t in = run->program->code[node];
    series_t *series = run->values + node;
    const series_t *a = run->values + in.a, *b = op_arity(in.op) == 2 ? run->values + in.b : a;
    series->depth = 1 + (a->depth > b->depth ? a->depth : b->depth);
    if (in.op == OP_MUL) {
        series->low = a->low + b->low;
    } else if (in.op == OP_DIV) {
        const int divisor = leading_power(run, in.b);
        series->low = a->low - divisor;
    } else if (in.op == OP_SQRT) {
        series->low = leading_power(run, in.a) / 2;
    } else {
        series->low = a->low < b->low ? a->low : b->low;
    }
    if (run->exactness.status != RUN_OK)
        return;
    if (in.op == OP_LOG || in.op == OP_EXP || in.op == OP_DILOG || (in.op == OP_SQRT && a->low % 2))
        run->exactness.status = RUN_IRRATIONAL;
    else if (series->depth > MAX_RECURSION || abs(series->low) > MAX_POWER)
        run->exactness.status = RUN_TOO_LARGE;
}

void series_run_init(series_run_t *run, const program_t *program, const double *inputs,
                     size_t variable, int degree) {
    *run = (series_run_t){.program = program, .values = NEW(series_t, program->length)};
    coefficient_init(&run->zero);
    for (node_t node = 0; node < program->length && run->exactness.status == RUN_OK; node++) {
        if (op_arity(program->code[node].op) == 0)
            start_leaf(run, node, inputs, variable, degree);
        else
            start_operation(run, node);
    }
}

void series_run_clear(series_run_t *run) {
    for (size_t node = 0; node < run->program->length; node++) {
        for (size_t i = 0; i < run->values[node].count; i++)
            coefficient_free(run->values[node].terms[i]);
        free(run->values[node].terms);
    }
    free(run->values);
    coefficient_clear(&run->zero);
}

const coefficient_t *series_coefficient(series_run_t *run, size_t output, int power) {
    const coefficient_t *c = term_of(run, run->program->outputs[output], power);
    return c ? c : &run->zero;
}

int series_lowest_power(series_run_t *run, size_t output, int highest) {
    const int low = seek_leading(run, run->program->outputs[output], highest);
    return low <= highest ? low : highest + 1;
}
