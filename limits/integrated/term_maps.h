/* Finds out which map each term of somebody else's code has, by calling it on every known fibre. */
#ifndef LIMITS_INTEGRATED_TERM_MAPS_H
#define LIMITS_INTEGRATED_TERM_MAPS_H

#include "limits/integrated/fibre.h"
#include "limits/numeric/code.h"

/* A labelled sector, and the terms that map it onto the Born. */
typedef struct {
    fibre_sector_t sector;
    parton_order_t labelling;
    int *terms;
    size_t term_count;
    /* The one term has a final-final map of its own. The sector is a dipole's, and each point is
     * turned until that map gives the Born. */
    bool turned;
} fibre_piece_t;

typedef struct {
    code_t *code;
    const process_t *process;
    /* The code is not invariant under boosts along the beam, so it is called in the centre of mass
     * of the real emission. Other code gets that of the Born, where its cuts stay put. */
    bool centred;
    bool cut_off;       /* the terms vanish below an invariant of 1e-9 of the Born's, or more */
    code_terms_t terms; /* of the latest call */
    double boost;       /* that took its momenta to the code's frame */
    bool known[CODE_MAX_TERMS]; /* each term's map */
    int stranger;               /* the first term, from 1, that was seen with no known map; or 0 */
    fibre_piece_t *pieces;      /* those with terms */
    size_t piece_count;
} term_maps_t;

term_maps_t *term_maps_new(code_t *code, const process_t *process);
void term_maps_free(term_maps_t *maps);

/* How many of the code's values survive its cuts next to this Born point. */
long term_maps_survivors(term_maps_t *maps, const born_point_t *born);

/* Sets the frame, the known maps, the pieces and `cut_off`. */
void term_maps_recognise(term_maps_t *maps, const born_point_t *born, uint64_t seed);

double term_maps_real(term_maps_t *maps, const particles_t *momenta);

/* Calls the terms at a point of a piece, and leaves them in `terms`. Returns that point. */
fibre_point_t term_maps_visit(term_maps_t *maps, const fibre_piece_t *piece,
                              const born_point_t *born, double xi, double v, double phi);

/* Of the latest call. A term that is not zero and has not mapped to the Born becomes a stranger. */
double term_maps_value(term_maps_t *maps, int term, const born_point_t *born);

#endif
