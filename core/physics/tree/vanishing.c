#include "core/physics/tree/vanishing.h"

#include "core/base/memory.h"
#include "core/base/random.h"

#define PRIME UWORD(4611686018427387847) /* the last below 2^62 */

static ulong quotient(ulong a, ulong b, nmod_t prime) {
    return b ? nmod_div(a, b, prime) : 0;
}

static ulong value_of(const vanishing_t *vanishing, instruction_t in) {
    const ulong *values = vanishing->values;
    const nmod_t prime = vanishing->prime;
    switch (in.op) {
    case OP_CONST: {
        const fmpq *constant = vanishing->program->constants + in.a;
        return quotient(fmpz_fdiv_ui(fmpq_numref(constant), PRIME),
                        fmpz_fdiv_ui(fmpq_denref(constant), PRIME), prime);
    }
    case OP_NEG:
        return nmod_neg(values[in.a], prime);
    case OP_ADD:
        return nmod_add(values[in.a], values[in.b], prime);
    case OP_SUB:
        return nmod_sub(values[in.a], values[in.b], prime);
    case OP_MUL:
        return nmod_mul(values[in.a], values[in.b], prime);
    default:
        return quotient(values[in.a], values[in.b], prime);
    }
}

static ulong dot(const ulong *p, const ulong *q, nmod_t prime) {
    ulong sum = nmod_mul(p[0], q[0], prime);
    for (int c = 1; c < 4; c++)
        sum = nmod_sub(sum, nmod_mul(p[c], q[c], prime), prime);
    return sum;
}

/* p + t k with the square `wanted`, for a light-like k. Returns t. */
static ulong put_on_shell(ulong *p, const ulong *k, ulong wanted, nmod_t prime) {
    const ulong pk = dot(p, k, prime);
    const ulong t =
        quotient(nmod_sub(wanted, dot(p, p, prime), prime), nmod_add(pk, pk, prime), prime);
    for (int c = 0; c < 4; c++)
        p[c] = nmod_add(p[c], nmod_mul(t, k[c], prime), prime);
    return t;
}

/* The absorber takes up what is missing; if its mass is fixed, a massless particle is rescaled.
 * Where neither can be done, momentum stays unconserved, and fewer zeros are found. */
static void conserve(ulong p[][4], const process_t *process, nmod_t prime) {
    int boson = -1, massless = -1;
    for (int i = 0; i < process->count; i++) {
        if (process_mass(process, i) == 0)
            massless = i;
        else if (!set_has(process_heavy(process), i))
            boson = i;
    }
    if (boson < 0 && (massless < 0 || process->count < 4))
        return;
    const int absorber = boson >= 0 ? boson : massless == 0;
    const ulong mass_squared = dot(p[absorber], p[absorber], prime);
    for (int c = 0; c < 4; c++) {
        p[absorber][c] = 0;
        for (int i = 0; i < process->count; i++)
            if (i != absorber)
                p[absorber][c] = nmod_sub(p[absorber][c], p[i][c], prime);
    }
    if (boson >= 0)
        return;
    const ulong t = put_on_shell(p[absorber], p[massless], mass_squared, prime);
    for (int c = 0; c < 4; c++)
        p[massless][c] = nmod_mul(p[massless][c], nmod_sub(1, t, prime), prime);
}

static void make_physical(vanishing_t *vanishing, const process_t *process,
                          const fourvec_t *momenta, const node_t *masses) {
    static const ulong beam[4] = {1, 0, 0, 1};
    const nmod_t prime = vanishing->prime;
    ulong *values = vanishing->values, p[PROCESS_MAX_PARTICLES][4] = {{0}};
    for (int i = 0; i < process->count; i++) {
        for (int c = 0; c < 4; c++)
            p[i][c] = values[momenta[i].c[c]];
        const bool heavy = set_has(process_heavy(process), i);
        const ulong mass = heavy ? values[masses[abs(process->particles[i]->pdg)]] : 0;
        if (heavy || !process->particles[i]->mass)
            put_on_shell(p[i], beam, nmod_mul(mass, mass, prime), prime);
    }
    conserve(p, process, prime);
    for (int i = 0; i < process->count; i++)
        for (int c = 0; c < 4; c++)
            values[momenta[i].c[c]] = i < process->incoming ? nmod_neg(p[i][c], prime) : p[i][c];
}

void vanishing_init(vanishing_t *vanishing, program_t *program, const process_t *process,
                    const fourvec_t *momenta, const node_t *masses) {
    *vanishing = (vanishing_t){.program = program};
    nmod_init(&vanishing->prime, PRIME);
    gsl_rng *rng = random_stream(0, "vanishing", 0);
    for (size_t i = 0; i < program->length; i++) {
        const ulong high = gsl_rng_get(rng), random = (high << 32 ^ gsl_rng_get(rng)) % PRIME;
        const instruction_t in = program->code[i];
        const ulong value = in.op == OP_INPUT ? random : value_of(vanishing, in);
        ARRAY_PUSH(vanishing->values, vanishing->count, value);
    }
    gsl_rng_free(rng);
    make_physical(vanishing, process, momenta, masses);
}

void vanishing_clear(vanishing_t *vanishing) {
    free(vanishing->values);
    *vanishing = (vanishing_t){0};
}

node_t vanishing_drop(vanishing_t *vanishing, node_t node) {
    while (vanishing->count <= node) {
        const ulong value = value_of(vanishing, vanishing->program->code[vanishing->count]);
        ARRAY_PUSH(vanishing->values, vanishing->count, value);
    }
    return vanishing->values[node] ? node : node_integer(vanishing->program, 0);
}
