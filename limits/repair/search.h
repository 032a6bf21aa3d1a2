/* What the stages of the search for a repair share. Each stage sifts one kind of candidate with
 * the probe, and submits those that fit for confirmation. */
#ifndef LIMITS_REPAIR_SEARCH_H
#define LIMITS_REPAIR_SEARCH_H

#include "limits/repair/probe.h"
#include "limits/repair/proposal.h"

/* A column is what one line adds to real minus subtraction, in each row of the probe. Line t is
 * term t, and line `term_count` the real one. */
typedef struct {
    const channel_t *channel;
    const repair_plan_t *plan;
    probe_t probe;
    size_t line_count;
    mpfr_ptr columns;
    mpfr_ptr leftover; /* their sum */
    size_t *order;     /* of the rows: those with a leftover first */
    size_t failing;    /* how many those are */
    size_t *suspects;  /* the terms, the likeliest first */
    long allowance;    /* the probe's work at which the stage must end */
    int refuted;       /* confirmations that failed */
    place_t place;     /* where the last of them did */
    repair_t partial;  /* the first repair that failed only in another process, if any */
    size_t partial_process;
    repairs_t result;
} search_t;

/* Fills in the probe and what follows from it; the rest is left alone. */
void search_measure(search_t *search, int points, int depth);
void search_forget(search_t *search);

const expr_t *search_line(const search_t *search, size_t line);
mpfr_srcptr search_column(const search_t *search, size_t line);

/* The leftover without one line; release with probe_numbers_free. */
mpfr_ptr search_without(const search_t *search, size_t line);

/* Whether to try another candidate. */
bool search_goes_on(search_t *search);

/* Finds the factor on the gauge that cancels `target` in every row, if there is one. */
bool search_fit(mpfr_ptr factor, search_t *search, gauge_t *gauge, mpfr_srcptr target);

/* The same for the text of a term, and only if the factor is simple and not zero: its text, to
 * release with free(), or else NULL. */
char *search_fit_term(search_t *search, const char *text, mpfr_srcptr target);

/* Whether the gauge is zero in every row. */
bool search_is_clean(search_t *search, gauge_t *gauge);

/* Each ends the proposal, and keeps it if it is confirmed. The second asks the probe first. */
void search_submit(search_t *search, proposal_t *proposal);
void search_sift(search_t *search, proposal_t *proposal);

/* The stages. */
void search_one_factor(search_t *search);
void search_many_factors(search_t *search);
void search_near_variants(search_t *search);
void search_far_variants(search_t *search);
void search_repeated_variants(search_t *search);
void search_analogous_terms(search_t *search);
void search_catalogue_terms(search_t *search);
void search_formulas(search_t *search);

#endif
