/* Which splitting kernel an antenna has where two partons a and b are collinear. */
#ifndef VERIFY_CHECKS_ANTENNAE_SPLITTING_H
#define VERIFY_CHECKS_ANTENNAE_SPLITTING_H

#include <stdbool.h>

/* A formula of z and eps. Parton a has the fraction z; if it is incoming, z is what enters the hard
 * process. Each (1 - eps) undoes a kernel's spin average. */
static inline const char *splitting_kernel(bool a_incoming, bool a_is_quark, bool b_is_quark) {
    static const char *const outgoing[2][2] = {{"split.gg(z, eps)", "split.gq(z, eps)"},
                                               {"split.qg(z, eps)", "split.qqb(z, eps)"}};
    static const char *const incoming[2][2] = {
        {"split.gg(z, eps)/z", "(1 - eps)*split.qqb(z, eps)/z"},
        {"split.qg(z, eps)/z", "split.gq(z, eps)/((1 - eps)*z)"}};
    return (a_incoming ? incoming : outgoing)[a_is_quark][b_is_quark];
}

/* Where a gluon's spin is correlated, what the kernel's tensor gives if it is averaged over the
 * azimuth in four dimensions: kt kt/kt^2 becomes 1/2 in the place of 1/(2 - 2 eps). Else NULL. */
static inline const char *splitting_tensor(bool a_incoming, bool a_is_quark, bool b_is_quark) {
    static const char *const outgoing[] = {"split.gg(z) - 2*eps*z*(1 - z)", "split.qqb(z)"};
    static const char *const incoming[] = {"(split.gg(z) - 2*eps*(1 - z)/z)/z", "split.gq(z)/z"};
    return a_is_quark == b_is_quark ? (a_incoming ? incoming : outgoing)[a_is_quark] : NULL;
}

#endif
