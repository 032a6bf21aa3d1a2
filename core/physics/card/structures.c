#include "core/physics/card/structures.h"

#include "core/base/memory.h"
#include "core/base/text.h"
#include "core/compiler/program/compose.h"
#include "core/compiler/program/node.h"

#include <string.h>

/* Expansions are kept for the nodes that hold a symbol; any other node is its own. */
typedef struct {
    program_t *program;
    size_t first_symbol;
    expansion_t *of;
    bool *symbolic;
    problem_t *problem;
} expander_t;

bool monomial_equal(const monomial_t *a, const monomial_t *b) {
    return memcmp(a, b, sizeof *a) == 0;
}

static void append_power(text_t *text, const char *joint, const char *symbol, int power) {
    text_append(text, power == 1 ? "%s%s" : "%s%s^%d", joint, symbol, power);
}

char *monomial_text(const monomial_t *monomial, const program_t *program, size_t first_symbol) {
    text_t text = {0};
    const size_t count = program->input_count - first_symbol;
    for (size_t i = 0; i < count; i++)
        if (monomial->powers[i] > 0)
            append_power(&text, text.length ? "*" : "", program->inputs[first_symbol + i],
                         monomial->powers[i]);
    text_append(&text, "%s", text.length ? "" : "1");
    for (size_t i = 0; i < count; i++)
        if (monomial->powers[i] < 0)
            append_power(&text, "/", program->inputs[first_symbol + i], -monomial->powers[i]);
    return text_take(&text);
}

static void add_piece(program_t *program, expansion_t *sum, piece_t piece) {
    for (size_t i = 0; i < sum->count; i++) {
        if (monomial_equal(&sum->pieces[i].monomial, &piece.monomial)) {
            piece.factor = node_add(program, sum->pieces[i].factor, piece.factor);
            sum->pieces[i] = sum->pieces[--sum->count];
            break;
        }
    }
    if (!node_is_zero(program, piece.factor))
        ARRAY_PUSH(sum->pieces, sum->count, piece);
}

static expansion_t view(const expander_t *expander, node_t node, piece_t *storage) {
    *storage = (piece_t){.factor = node};
    if (!expander->symbolic[node])
        return (expansion_t){storage, 1};
    return expander->of[node].pieces ? expander->of[node] : (expansion_t){storage, 0};
}

static void add_all(program_t *program, expansion_t *sum, expansion_t a, bool negated) {
    for (size_t i = 0; i < a.count; i++) {
        piece_t piece = a.pieces[i];
        piece.factor = negated ? node_neg(program, piece.factor) : piece.factor;
        add_piece(program, sum, piece);
    }
}

static bool multiply(const expander_t *expander, expansion_t *result, op_t op, expansion_t a,
                     expansion_t b) {
    for (size_t i = 0; i < a.count * b.count; i++) {
        const piece_t *x = a.pieces + i / b.count, *y = b.pieces + i % b.count;
        piece_t piece = {.factor = node_apply(expander->program, op, x->factor, y->factor)};
        bool fits = result->count < MAX_STRUCTURES;
        for (int s = 0; s < MAX_SYMBOLS; s++) {
            const int power =
                x->monomial.powers[s] + (op == OP_MUL ? 1 : -1) * y->monomial.powers[s];
            fits = fits && abs(power) <= MAX_SYMBOL_POWER;
            piece.monomial.powers[s] = (signed char)power;
        }
        if (!fits)
            return FAIL(expander->problem, "too many colour and flavour structures, or too high a "
                                           "power of a symbol; simplify the expression");
        add_piece(expander->program, result, piece);
    }
    return true;
}

static bool expand_node(const expander_t *expander, node_t node) {
    program_t *program = expander->program;
    const instruction_t in = program->code[node];
    expansion_t *result = expander->of + node;
    *result = (expansion_t){0};
    if (in.op == OP_INPUT) {
        piece_t piece = {.factor = node_integer(program, 1)};
        piece.monomial.powers[in.a - expander->first_symbol] = 1;
        add_piece(program, result, piece);
        return true;
    }
    piece_t storage[2];
    const expansion_t a = view(expander, in.a, storage), b = view(expander, in.b, storage + 1);
    if (in.op == OP_NEG || in.op == OP_ADD || in.op == OP_SUB) {
        add_all(program, result, a, in.op == OP_NEG);
        if (in.op != OP_NEG)
            add_all(program, result, b, in.op == OP_SUB);
        return true;
    }
    if (in.op == OP_MUL || (in.op == OP_DIV && b.count == 1))
        return multiply(expander, result, in.op, a, b);
    return FAIL(
        expander->problem,
        "a sum of symbols divides, or a symbol is under a root or logarithm, so the "
        "structures cannot be judged apart; move such an overall factor to the 'norm' line");
}

static bool expand_root(const expander_t *expander, expansion_t *result, node_t root) {
    bool *live = program_live(expander->program, &root, 1);
    bool ok = true;
    for (node_t node = 0; ok && node <= root; node++)
        if (live[node] && expander->symbolic[node] && !expander->of[node].pieces)
            ok = expand_node(expander, node);
    free(live);
    piece_t storage;
    if (ok)
        add_all(expander->program, result, view(expander, root, &storage), false);
    return ok;
}

bool structures_expand(expansion_t *results, size_t *culprit, program_t *program,
                       size_t first_symbol, const node_t *roots, size_t count, problem_t *problem) {
    const size_t length = program->length;
    const expander_t expander = {program, first_symbol, NEW(expansion_t, length), NEW(bool, length),
                                 problem};
    for (size_t i = 0; i < length; i++) {
        const instruction_t in = program->code[i];
        expander.symbolic[i] = (in.op == OP_INPUT && in.a >= first_symbol) ||
                               (op_arity(in.op) >= 1 && expander.symbolic[in.a]) ||
                               (op_arity(in.op) == 2 && expander.symbolic[in.b]);
    }
    bool ok = true;
    memset(results, 0, count * sizeof *results);
    for (size_t i = 0; ok && i < count; i++) {
        *culprit = i;
        ok = expand_root(&expander, results + i, roots[i]);
    }
    for (size_t i = 0; i < length; i++)
        free(expander.of[i].pieces);
    free(expander.of);
    free(expander.symbolic);
    return ok;
}
