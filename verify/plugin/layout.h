/* How a user's program arranges momenta, so that its wrapper need not rearrange them. */
#ifndef VERIFY_PLUGIN_LAYOUT_H
#define VERIFY_PLUGIN_LAYOUT_H

#include "core/compiler/backend/quad.h"
#include "core/physics/process/process.h"

enum { LAYOUT_MAX_SLOTS = 64 }; /* a choice; MCFM has 14 */

/* {0} is (E, px, py, pz) of each particle in process order, with incoming energies positive. */
typedef struct {
    bool reordered;
    int slots[PROCESS_MAX_PARTICLES]; /* if so, each particle's place from 1; 0 if it has none */
    bool all_outgoing;
    bool energy_last;
    bool with_mass; /* as a fifth component */
    long leading;   /* N of Fortran's p(N, 4), where the particle runs fastest; or 0 for p(4, n) */
} layout_t;

/* Reads a list such as "2,1,0,3". Set `leading` first. */
bool layout_read_slots(layout_t *layout, const process_t *process, const char *text,
                       problem_t *problem);

/* How many numbers one set of momenta takes. */
size_t layout_size(const layout_t *layout, const process_t *process);

/* From and to process order. Places without a particle are zero. A particle without a place gets
 * what momentum conservation leaves. */
void layout_write(quadruple_t *array, const layout_t *layout, const process_t *process,
                  const quadruple_t *p);
void layout_read(quadruple_t *p, const layout_t *layout, const process_t *process,
                 const quadruple_t *array);

#endif
