/* What somebody else's code adds back, less the integral of what it subtracts, at fixed Born
 * points. docs/integrated.md has the method. */
#ifndef LIMITS_INTEGRATED_BALANCE_H
#define LIMITS_INTEGRATED_BALANCE_H

#include "limits/integrated/slicing.h"

enum { BALANCE_POINTS = 2 };

/* mu_R = mu_F; two other mu_R; another mu_F; and another mu_F at the first other mu_R. */
enum { SCALES_BASE, SCALES_R_UP, SCALES_R_DOWN, SCALES_F_UP, SCALES_F_DOWN, SCALE_CHOICES };

typedef struct {
    bool convolved; /* the code takes parton densities */
    bool dred;
    int flavours;
    bool skip_fibres; /* nothing that needs the integral of the terms is asked for */
} balance_setup_t;

/* Values are in units of alpha_s/(2 pi) times the Born. */
typedef struct {
    particles_t momenta;
    double eta[2];
    shape_moments_t moments[2];
    scales_t scales[SCALE_CHOICES];
    sums_t added[SCALE_CHOICES], reference[SCALE_CHOICES];
    sums_t subtracted; /* over the resolved region, for each test */
    double dred_shift;
    double largest; /* as in strengths_t */
    double misfit;
    double no_density; /* what convolved code gives for densities that vanish */
    bool restricted;   /* some term is cut on part of its fibre */
    bool like_fks;     /* some term has the global recoil, and none has densities of its own */
    bool overshoots;   /* a term with densities of its own goes on below the least z */
    bool stray_parts;  /* a beam that is no parton has a plus or regular part */
} balance_point_t;

/* A term whose cuts read other momenta than its mapped ones. */
typedef struct {
    int term; /* from 1, or 0 if there is none */
    long cases, tried;
    bool passes_where_cut; /* or else it is cut at some azimuths alone */
    particles_t momenta;
} cut_fault_t;

/* It holds no pointer, so it can be copied. */
typedef struct {
    int count; /* of points; 0 if the code is zero at all that were tried */
    balance_point_t points[BALANCE_POINTS];
    int stranger; /* as in term_maps_t. If there is one, nothing is `subtracted` */
    cut_fault_t cut_fault;
} balance_t;

void balance_measure(balance_t *balance, code_t *code, const process_t *process,
                     const settings_t *settings, const balance_setup_t *setup);

/* The parts of balance_measure. Results are divided by `unit`. */
void subtracted_integral(balance_point_t *point, term_maps_t *maps, const born_point_t *born,
                         double unit, double tolerance);
void added_integrals(balance_point_t *point, code_t *code, const born_point_t *born, bool convolved,
                     double unit, double tolerance);
cut_fault_t cuts_search(term_maps_t *maps, const born_point_t *passing, const settings_t *settings);

#endif
