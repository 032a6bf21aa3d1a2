/* A greedy multivariate Horner scheme: the factor that most terms share is taken out first. */
#include "core/base/memory.h"
#include "core/compiler/optimise/optimise.h"
#include "core/compiler/optimise/rewrite.h"
#include "core/compiler/program/compose.h"
#include "core/compiler/program/node.h"

/* A choice: the search is quadratic in the terms, and a longer sum is opened only in part. */
enum { MAX_TERMS = 96 };

typedef struct {
    rewrite_t rewrite;
    bool open_shared;
    bool *inexact; /* sums with a term that is rounded anyway: only those are reordered */
    bool *inner;   /* sums that are only a part of a longer one */
} factoring_t;

static bool is_sum(const program_t *program, node_t node) {
    return program->code[node].op == OP_ADD || program->code[node].op == OP_SUB;
}

/* Under a sign that nothing else uses. */
static node_t unsigned_node(const factoring_t *f, node_t node) {
    const instruction_t in = f->rewrite.from->code[node];
    return in.op == OP_NEG && f->rewrite.uses[node] == 1 ? in.a : node;
}

/* A constant multiple counts as exact: 2*x is. */
static bool is_rounded(const program_t *program, node_t node) {
    const instruction_t in = program->code[node];
    return in.op == OP_DIV || (in.op == OP_MUL && !program_constant_value(program, in.a) &&
                               !program_constant_value(program, in.b));
}

static void classify(factoring_t *f) {
    const program_t *from = f->rewrite.from;
    for (node_t node = 0; node < from->length; node++) {
        if (!f->rewrite.uses[node] || !is_sum(from, node))
            continue;
        const node_t parts[2] = {unsigned_node(f, from->code[node].a),
                                 unsigned_node(f, from->code[node].b)};
        for (int k = 0; k < 2; k++) {
            f->inner[parts[k]] = f->inexact[parts[k]] && f->rewrite.uses[parts[k]] == 1;
            f->inexact[node] |= f->inner[parts[k]] || is_rounded(from, parts[k]);
        }
    }
}

/* As nodes of the new program, with the constants gathered into one that is positive. */
static factors_t term_of(const factoring_t *f, node_t node, bool negative) {
    program_t *to = f->rewrite.to;
    const factors_t old = rewrite_factors(&f->rewrite, node, f->open_shared);
    factors_t term = {.negative = negative != old.negative};
    node_t coefficient = node_integer(to, 1);
    for (int i = 0; i < old.count; i++) {
        node_t factor = f->rewrite.image[old.nodes[i]];
        term.negative ^= node_strip_sign(to, &factor);
        if (program_constant_value(to, factor))
            coefficient = node_mul(to, coefficient, factor);
        else
            term.nodes[term.count++] = factor;
    }
    if (!node_is_one(to, coefficient))
        term.nodes[term.count++] = coefficient;
    return term;
}

static int collect_terms(const factoring_t *f, factors_t *terms, node_t sum) {
    const instruction_t *code = f->rewrite.from->code;
    node_t nodes[MAX_TERMS] = {sum};
    bool negative[MAX_TERMS] = {false};
    int count = 1;
    for (int i = 0; i < count;) {
        const node_t node = unsigned_node(f, nodes[i]);
        if ((node == sum || f->inner[node]) && count < MAX_TERMS) {
            negative[i] = negative[i] != (node != nodes[i]);
            nodes[i] = code[node].a;
            nodes[count] = code[node].b;
            negative[count++] = negative[i] != (code[node].op == OP_SUB);
        } else {
            terms[i] = term_of(f, nodes[i], negative[i]);
            i++;
        }
    }
    return count;
}

/* The factor in the most terms, or NO_NODE if no two share one. It scores 2 a term, and 1
 * more unless it is a constant, so that a constant loses a tie and one term scores 3 at most. */
static node_t commonest_factor(const program_t *program, const factors_t *terms, int count) {
    node_t best = NO_NODE;
    int best_score = 3;
    for (int t = 0; t < count; t++) {
        for (int i = 0; i < terms[t].count; i++) {
            const node_t factor = terms[t].nodes[i];
            int score = !program_constant_value(program, factor);
            for (int other = t; other < count; other++)
                score += 2 * (factors_find(terms + other, factor) >= 0);
            if (score > best_score) {
                best = factor;
                best_score = score;
            }
        }
    }
    return best;
}

/* Moves the terms that hold `factor` to the front, without it, and counts them. */
static int take_out(factors_t *terms, int count, node_t factor) {
    int taken = 0;
    for (int t = 0; t < count; t++) {
        factors_t term = terms[t];
        const int position = factors_find(&term, factor);
        if (position < 0)
            continue;
        factors_remove(&term, position);
        terms[t] = terms[taken];
        terms[taken++] = term;
    }
    return taken;
}

/* c (d x) = (c d) x, if `node` is such a product with two constants. */
static node_t one_constant(program_t *program, node_t node) {
    node_t rest = node, constant = node_integer(program, 1);
    int count = 0;
    for (; program->code[rest].op == OP_MUL; count++) {
        const instruction_t in = program->code[rest];
        const bool first = program_constant_value(program, in.a);
        if (!first && !program_constant_value(program, in.b))
            break;
        constant = node_mul(program, constant, first ? in.a : in.b);
        rest = first ? in.b : in.a;
    }
    return count > 1 ? node_mul(program, constant, rest) : node;
}

static node_t horner(program_t *program, factors_t *terms, int count) {
    node_t sum = node_integer(program, 0), factor;
    while ((factor = commonest_factor(program, terms, count)) != NO_NODE) {
        const int taken = take_out(terms, count, factor);
        const node_t product = node_mul(program, factor, horner(program, terms, taken));
        sum = node_add(program, sum, one_constant(program, product));
        terms += taken;
        count -= taken;
    }
    for (int t = 0; t < count; t++)
        sum = node_add(program, sum, factors_multiply(program, terms[t]));
    return sum;
}

static node_t factor_sum(const factoring_t *f, node_t node) {
    factors_t terms[MAX_TERMS];
    const int count = collect_terms(f, terms, node);
    if (commonest_factor(f->rewrite.to, terms, count) == NO_NODE)
        return program_copy_node(f->rewrite.to, f->rewrite.from, node, f->rewrite.image);
    return horner(f->rewrite.to, terms, count);
}

void program_factor_sums(program_t *result, const program_t *program, bool open_shared) {
    factoring_t f = {rewrite_begin(result, program), open_shared, NEW(bool, program->length),
                     NEW(bool, program->length)};
    classify(&f);
    for (node_t node = 0; node < program->length; node++)
        if (f.rewrite.uses[node])
            f.rewrite.image[node] = is_sum(program, node) && !f.inner[node]
                                        ? factor_sum(&f, node)
                                        : program_copy_node(result, program, node, f.rewrite.image);
    free(f.inner);
    free(f.inexact);
    rewrite_end(&f.rewrite);
}
