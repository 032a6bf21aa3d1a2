/* Parton densities, with the strong coupling that goes with them. */
#ifndef CORE_PHYSICS_COLLIDER_PDF_H
#define CORE_PHYSICS_COLLIDER_PDF_H

/* A parton's index is its PDG code plus PDF_GLUON, which is the gluon's. */
enum { PDF_GLUON = 5, PDF_PARTONS = 11 };

/* Put it first in a struct that holds the state. */
typedef struct pdf {
    /* x f(x, mu) of each parton in the proton, for 0 < x < 1. */
    void (*densities)(const struct pdf *pdf, double xf[PDF_PARTONS], double x, double mu);
    double (*alpha_s)(const struct pdf *pdf, double mu); /* NULL if it has none */
    int flavours;                                        /* the heavier quarks have no density */
    const char *library; /* the name of a user's, which is not trusted; or NULL */
} pdf_t;

/* The input of the Les Houches benchmark (hep-ph/0204316), not evolved. */
extern const pdf_t pdf_toy;

#endif
