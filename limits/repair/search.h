/* What the stages of the search for a repair share. Each stage sifts one kind of candidate at
 * the deep points, and submits those that fit for confirmation. */
#ifndef LIMITS_REPAIR_SEARCH_H
#define LIMITS_REPAIR_SEARCH_H

#include "limits/repair/deep_points.h"
#include "limits/repair/proposal.h"

/* Line t is term t, and line `term_count` the real one. */
typedef struct {
    const channel_t *channel;
    const referee_t *referee;
    const settings_t *settings;
    size_t wanted;  /* repairs at most */
    bool gathering; /* keep what fits without confirming it: it mends only some limits */
    deep_points_t points;
    residues_t residues;
    size_t *order;    /* of the rows: those with a leftover first */
    size_t failing;   /* how many those are */
    size_t *suspects; /* the terms, the likeliest first */
    long allowance;   /* the points' work at which the stage must end */
    int refuted;      /* confirmations that failed */
    place_t place;    /* where the last of them did */
    repair_t partial; /* the first repair that failed only in another process, if any */
    size_t partial_process;
    repairs_t result;
} search_t;

/* Fills in the points, the residues and the two orders; the rest is left alone. */
void search_measure(search_t *search, int each, int depth);
void search_forget(search_t *search);

/* Leaves out the failing rows of every limit but one, to look for the first of two faults. */
void search_narrow(search_t *search, size_t limit_index);

/* Fills in the suspects of the result. */
void search_name_suspects(search_t *search);

const expr_t *search_line(const search_t *search, size_t line);

/* `count` zeros at the precision of the residues; release with numbers_free. */
mpfr_ptr search_numbers(const search_t *search, size_t count);

/* The leftover without one line; release with numbers_free. */
mpfr_ptr search_without(const search_t *search, size_t line);

/* Whether to try another candidate. */
bool search_goes_on(search_t *search);

/* The same, for a stage that stops at its first repair. */
bool search_lacks_repair(search_t *search);

/* Finds the factor on the evaluator that cancels `target` in every row, if there is one. */
bool search_fit(mpfr_ptr factor, search_t *search, evaluator_t *evaluator, mpfr_srcptr target);

/* The same for the text of a term, and only if the factor is simple and not zero: its text, to
 * release with free(), or else NULL. */
char *search_fit_term(search_t *search, const char *text, mpfr_srcptr target);

/* Whether the evaluator is zero in every row. */
bool search_is_clean(search_t *search, evaluator_t *evaluator);

/* Each ends the proposal, and keeps it if it is confirmed. The second tries it at the deep points
 * first. */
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
