#include "verify/plugin/layout.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static int slot_of(const layout_t *layout, int particle) {
    return layout->reordered ? layout->slots[particle] : particle + 1;
}

bool layout_read_slots(layout_t *layout, const process_t *process, const char *text,
                       problem_t *problem) {
    const long most = layout->leading ? layout->leading : LAYOUT_MAX_SLOTS;
    layout->reordered = true;
    for (int i = 0; i < process->count; i++) {
        char *end = NULL;
        const long slot = strtol(text, &end, 10);
        if (!isdigit((unsigned char)*text) || *end != (i + 1 < process->count ? ',' : '\0'))
            return FAIL(problem,
                        "--slots takes %d numbers with commas between: the place in your array of "
                        "each particle of the process",
                        process->count);
        if (slot > most)
            return FAIL(problem, "--slots: %ld is beyond the array's %ld places", slot, most);
        if (slot == 0 && particle_is_parton(process->particles[i]))
            return FAIL(problem, "--slots: particle %d is a parton, and needs a place", i + 1);
        for (int k = 0; k < i; k++)
            if (layout->slots[k] == slot)
                return FAIL(problem,
                            "--slots names %ld twice; each particle needs a place of its own, and "
                            "only one may have none",
                            slot);
        layout->slots[i] = (int)slot;
        text = end + 1;
    }
    return true;
}

static size_t components(const layout_t *layout) {
    return layout->with_mass ? 5 : 4;
}

size_t layout_size(const layout_t *layout, const process_t *process) {
    long places = layout->leading;
    for (int i = 0; i < process->count; i++)
        places = slot_of(layout, i) > places ? slot_of(layout, i) : places;
    return components(layout) * (size_t)places;
}

/* Component 0 is the energy, and 4 the mass. */
static size_t index_of(const layout_t *layout, int particle, size_t mu) {
    const size_t place = (size_t)slot_of(layout, particle) - 1;
    const size_t row = layout->energy_last && mu < 4 ? (mu + 3) % 4 : mu;
    return layout->leading ? row * (size_t)layout->leading + place
                           : place * components(layout) + row;
}

static int sign_of(const layout_t *layout, const process_t *process, int particle) {
    return layout->all_outgoing && particle < process->incoming ? -1 : 1;
}

/* Negative for a space-like momentum, as in Les Houches files. One Newton step gives 32 digits. */
static quadruple_t mass_of(const quadruple_t *k) {
    const quadruple_t m2 = k[0] * k[0] - k[1] * k[1] - k[2] * k[2] - k[3] * k[3];
    const quadruple_t root = copysign(sqrt(fabs((double)m2)), (double)m2);
    return root == 0 ? 0 : (root + (m2 < 0 ? -m2 : m2) / root) / 2;
}

void layout_write(quadruple_t *array, const layout_t *layout, const process_t *process,
                  const quadruple_t *p) {
    memset(array, 0, layout_size(layout, process) * sizeof *array);
    for (int i = 0; i < process->count; i++, p += 4) {
        if (!slot_of(layout, i))
            continue;
        for (size_t mu = 0; mu < 4; mu++)
            array[index_of(layout, i, mu)] = sign_of(layout, process, i) < 0 ? -p[mu] : p[mu];
        if (layout->with_mass && process_mass(process, i) > 0)
            array[index_of(layout, i, 4)] = mass_of(p);
    }
}

static void conserve(quadruple_t *p, const process_t *process, int absent) {
    for (int mu = 0; mu < 4; mu++) {
        quadruple_t sum = 0;
        for (int i = 0; i < process->count; i++)
            if (i != absent)
                sum += (i < process->incoming) == (absent < process->incoming) ? -p[4 * i + mu]
                                                                               : p[4 * i + mu];
        p[4 * absent + mu] = sum;
    }
}

void layout_read(quadruple_t *p, const layout_t *layout, const process_t *process,
                 const quadruple_t *array) {
    int absent = -1;
    for (int i = 0; i < process->count; i++) {
        if (!slot_of(layout, i))
            absent = i;
        for (size_t mu = 0; absent != i && mu < 4; mu++) {
            const quadruple_t x = array[index_of(layout, i, mu)];
            p[4 * (size_t)i + mu] = sign_of(layout, process, i) < 0 ? -x : x;
        }
    }
    if (absent >= 0)
        conserve(p, process, absent);
}
