/* What a check concludes, and on what grounds. */
#ifndef CORE_BASE_VERDICT_H
#define CORE_BASE_VERDICT_H

/* Zero is "undecided", so that a result nobody filled in is not a pass. */
typedef enum { VERDICT_INCONCLUSIVE, VERDICT_PASS, VERDICT_FAIL } verdict_t;

/* From the weakest to the strongest. */
typedef enum { EVIDENCE_NUMERICAL, EVIDENCE_CERTIFIED, EVIDENCE_EXACT } evidence_t;

const char *verdict_name(verdict_t verdict);
const char *evidence_name(evidence_t evidence);

/* The verdict on "both hold": a failure outweighs a doubt, and a doubt a pass. */
verdict_t verdict_both(verdict_t a, verdict_t b);

#endif
