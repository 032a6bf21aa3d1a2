/* Reads the entries of a SUSY Les Houches file (hep-ph/0311123) that the Standard Model has. The
 * file may also be MadGraph's banner or event file, which holds the card between <slha> tags. */
#ifndef CORE_PHYSICS_AMPLITUDE_SLHA_H
#define CORE_PHYSICS_AMPLITUDE_SLHA_H

#include "core/base/flint.h"
#include "core/base/input/lines.h"

typedef enum {
    SLHA_SMINPUTS,
    SLHA_MASS,
    SLHA_WOLFENSTEIN,
    SLHA_CKMBLOCK,
    SLHA_VCKMIN,
    SLHA_DECAY, /* the total widths, by PDG code */
    SLHA_BLOCKS,
} slha_block_t;

enum { SLHA_CODES = 26 }; /* up to the Higgs boson's */

typedef struct {
    fmpq value;
    int line;       /* 0 if the file does not have it */
    bool automatic; /* a width that is left to MadGraph */
} slha_entry_t;

typedef struct {
    slha_entry_t entries[SLHA_BLOCKS][SLHA_CODES];
} slha_t;

/* Clear it in any case. */
bool slha_read(slha_t *card, lines_t *lines, problem_t *problem);
void slha_clear(slha_t *card);

/* NULL if the file gives no number for it. */
const fmpq *slha_value(const slha_t *card, slha_block_t block, int code);

#endif
