/* The phase space of a term's three partons over a Born point, cut into sectors. In each, one
 * parton is soft at xi = 0 and collinear to its partner at v = 0, and nothing else is unresolved:
 *     |s(soft, partner)| = xi v Q2/x,   |s(soft, spectator)| = xi (1 - v) Q2/x,   v < 1/2,
 * where Q2 is the invariant of the two parents, and x the fraction that a beam keeps. In the
 * normalisation of integrate.h, an antenna X then has the integral
 *     Q2^-eps c int dxi/xi dv/v (xi^2 v h)^-eps G,   G = xi^2 v Q2 X,   h = 1 at xi = v = 0. */
#ifndef VERIFY_CHECKS_POLES_RADIATION_H
#define VERIFY_CHECKS_POLES_RADIATION_H

#include "core/physics/card/term.h"

enum { MAX_RADIATION_SECTORS = 6 };

/* Legs of emission->before. */
typedef struct {
    int soft, partner, spectator;
    int parent; /* 0 or 1: the one of emission->parents that stands for the collinear pair */
} radiation_sector_t;

/* Returns how many. */
int radiation_sectors(radiation_sector_t sectors[MAX_RADIATION_SECTORS],
                      const emission_t *emission);

/* The flavours of the legs of term->mapped in the sector's limits; false if there are none. */
bool radiation_born(process_t *born, const process_t *real, const term_t *term,
                    const radiation_sector_t *sector);

/* The inputs of the functions below; the azimuth enters as tan(phi/2). */
typedef enum { RADIATION_XI, RADIATION_V, RADIATION_AZIMUTH, RADIATION_INPUTS } radiation_input_t;
extern const char *const radiation_input_names[RADIATION_INPUTS];

/* The real emission over `momenta`, which are those of the legs of term->mapped. The spectator
 * keeps its direction; at xi = 0 and at v = 0 every map agrees with that. `measure` gets G/X. */
event_t radiation_event(node_t *measure, program_t *program, const term_t *term,
                        const radiation_sector_t *sector, const fourvec_t *momenta);

#endif
