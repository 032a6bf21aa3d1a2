#include "core/compiler/program/fourvec.h"

#include "core/base/text.h"

fourvec_t fourvec_input(program_t *program, const char *name) {
    fourvec_t p;
    for (int mu = 0; mu < 4; mu++) {
        char *component = text_format("%s.%d", name, mu);
        p.c[mu] = program_input(program, component);
        free(component);
    }
    return p;
}

void fourvec_inputs(program_t *program, fourvec_t *momenta, char letter, int count) {
    for (int i = 0; i < count; i++)
        momenta[i] = fourvec_input(program, (const char[]){letter, (char)('1' + i), '\0'});
}

void fourvec_output(program_t *program, fourvec_t p) {
    for (int mu = 0; mu < 4; mu++)
        program_output(program, p.c[mu]);
}

fourvec_t fourvec_zero(program_t *program) {
    const node_t zero = node_integer(program, 0);
    return (fourvec_t){{zero, zero, zero, zero}};
}

fourvec_t fourvec_neg(program_t *program, fourvec_t p) {
    return fourvec_scale(program, node_integer(program, -1), p);
}

fourvec_t fourvec_add(program_t *program, fourvec_t p, fourvec_t q) {
    for (int mu = 0; mu < 4; mu++)
        p.c[mu] = node_add(program, p.c[mu], q.c[mu]);
    return p;
}

fourvec_t fourvec_sub(program_t *program, fourvec_t p, fourvec_t q) {
    return fourvec_add(program, p, fourvec_neg(program, q));
}

fourvec_t fourvec_scale(program_t *program, node_t factor, fourvec_t p) {
    for (int mu = 0; mu < 4; mu++)
        p.c[mu] = node_mul(program, factor, p.c[mu]);
    return p;
}

node_t fourvec_dot(program_t *program, fourvec_t p, fourvec_t q) {
    node_t sum = node_mul(program, p.c[0], q.c[0]);
    for (int mu = 1; mu < 4; mu++)
        sum = node_sub(program, sum, node_mul(program, p.c[mu], q.c[mu]));
    return sum;
}

node_t fourvec_invariant(program_t *program, fourvec_t p, fourvec_t q) {
    const node_t product = fourvec_dot(program, p, q);
    return node_mul(program, node_integer(program, 2), product);
}
