#include "core/physics/amplitude/vertex.h"

#include <stdlib.h>

static bool is_up_type(const particle_t *quark) {
    return quark->pdg % 2 == 0;
}

node_t vertex_strength(program_t *program, const couplings_t *couplings, const particle_t *boson) {
    switch (boson ? abs(boson->pdg) : 0) {
    case PDG_PHOTON:
        return couplings->photon;
    case PDG_Z:
        return couplings->z;
    case PDG_W:
        return couplings->w;
    case PDG_HIGGS:
        return couplings->higgs;
    default:
        return node_integer(program, 1);
    }
}

vertex_t vertex_couplings(compiler_t *compiler, const couplings_t *couplings,
                          const particle_t *boson, const particle_t *quark) {
    program_t *program = compiler->program;
    const node_t charge = node_fraction(program, is_up_type(quark) ? 2 : -1, 3);
    if (boson->pdg == PDG_PHOTON)
        return (vertex_t){charge, node_integer(program, 0)};
    if (abs(boson->pdg) == PDG_W) {
        const node_t v = node_sqrt(program, node_fraction(program, 1, 2));
        return (vertex_t){v, node_neg(program, v)};
    }
    const value_t args[] = {value_scalar(node_fraction(program, is_up_type(quark) ? 1 : -1, 2)),
                            value_scalar(charge), value_scalar(couplings->sin2w)};
    const node_t v = compile_scalar(compiler, "sm.v.z", args, 3);
    return (vertex_t){v, compile_scalar(compiler, "sm.a.z", args, 1)};
}

bool vertex_exists(const particle_t *boson, const particle_t *quark, const particle_t *antiquark) {
    return boson->charge ? boson->charge + quark->charge + antiquark->charge == 0
                         : quark->pdg == -antiquark->pdg;
}

node_t vertex_mixing(const couplings_t *couplings, const particle_t *a, const particle_t *b) {
    const int up = abs((is_up_type(a) ? a : b)->pdg), down = abs((is_up_type(a) ? b : a)->pdg);
    return couplings->ckm[up / 2 - 1][down / 2];
}

node_t vertex_weight(compiler_t *compiler, const couplings_t *couplings, const particle_t *boson,
                     const particle_t *quark, const particle_t *antiquark) {
    program_t *program = compiler->program;
    if (!vertex_exists(boson, quark, antiquark))
        return node_integer(program, 0);
    /* Not from v and a, whose square roots an exact back end could not take. */
    if (boson->charge)
        return node_pow(program, vertex_mixing(couplings, quark, antiquark), 2);
    const vertex_t vertex = vertex_couplings(compiler, couplings, boson, quark);
    const node_t v2 = node_pow(program, vertex.v, 2);
    return node_add(program, v2, node_pow(program, vertex.a, 2));
}
