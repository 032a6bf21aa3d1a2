#include "core/physics/process/particle.h"

#include "core/base/memory.h"
#include "core/base/text.h"

#include <strings.h>

static const particle_t particles[] = {
    {"g", "g", 21, 0, NULL},
    {"d", "d", 1, -1, NULL},
    {"d~", "dx", -1, 1, NULL},
    {"u", "u", 2, 2, NULL},
    {"u~", "ux", -2, -2, NULL},
    {"s", "s", 3, -1, NULL},
    {"s~", "sx", -3, 1, NULL},
    {"c", "c", 4, 2, NULL},
    {"c~", "cx", -4, -2, NULL},
    {"b", "b", 5, -1, NULL},
    {"b~", "bx", -5, 1, NULL},
    {"t", "t", 6, 2, "173"},
    {"t~", "tx", -6, -2, "173"},
    {"e-", "em", 11, -3, NULL},
    {"e+", "ep", -11, 3, NULL},
    {"ve", "ve", 12, 0, NULL},
    {"ve~", "vex", -12, 0, NULL},
    {"mu-", "mum", 13, -3, NULL},
    {"mu+", "mup", -13, 3, NULL},
    {"vm", "vm", 14, 0, NULL},
    {"vm~", "vmx", -14, 0, NULL},
    {"ta-", "tam", 15, -3, NULL},
    {"ta+", "tap", -15, 3, NULL},
    {"vt", "vt", 16, 0, NULL},
    {"vt~", "vtx", -16, 0, NULL},
    {"a", "a", 22, 0, NULL},
    {"a*", "astar", 22, 0, "100"},
    {"z", "z", 23, 0, "91.188"},
    {"w+", "wp", 24, 3, "80.419002445756163"},
    {"w-", "wm", -24, -3, "80.419002445756163"},
    {"h", "h", 25, 0, "125"},
};

static bool is_one_of(const char *name, const char *const *names) {
    while (*names && strcasecmp(*names, name) != 0)
        names++;
    return *names != NULL;
}

static void refuse_name(const char *name, problem_t *problem) {
    text_t known = {0};
    for (size_t i = 0; i < COUNT_OF(particles); i++)
        text_append(&known, " %s", particles[i].name);
    if (is_one_of(name, (const char *[]){"p", "p~", "j", NULL}))
        problem_set(problem,
                    "the multiparticle '%s' stands for several partons; name one channel, such as "
                    "u or g",
                    name);
    else if (is_one_of(name, (const char *[]){"l+", "l-", "vl", "vl~", "all", NULL}))
        problem_set(problem, "the multiparticle '%s' stands for several particles; name one", name);
    else
        problem_set(problem,
                    "unknown particle '%.40s'; separate these names, or their PDG codes, by "
                    "spaces:%s",
                    name, known.data);
    free(known.data);
}

const particle_t *particle_find(const char *name, problem_t *problem) {
    char *end = NULL;
    const long code = strtol(name, &end, 10);
    for (size_t i = 0; i < COUNT_OF(particles); i++)
        if (strcasecmp(particles[i].name, name) == 0 || (!*end && particles[i].pdg == code))
            return particles + i;
    refuse_name(name, problem);
    return NULL;
}

const particle_t *particle_from_pdg(int pdg) {
    for (size_t i = 0; i < COUNT_OF(particles); i++)
        if (particles[i].pdg == pdg)
            return particles + i;
    return NULL;
}

const particle_t *particle_anti(const particle_t *particle) {
    const particle_t *anti = particle_from_pdg(-particle->pdg);
    return anti ? anti : particle;
}

bool particle_is_quark(const particle_t *particle) {
    return abs(particle->pdg) <= PDG_BOTTOM;
}

bool particle_is_top(const particle_t *particle) {
    return abs(particle->pdg) == PDG_TOP;
}

bool particle_is_gluon(const particle_t *particle) {
    return particle->pdg == PDG_GLUON;
}

bool particle_is_parton(const particle_t *particle) {
    return particle_is_quark(particle) || particle_is_gluon(particle);
}
