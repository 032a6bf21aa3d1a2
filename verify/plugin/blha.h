/* One process of a BLHA provider: its contract, its parameters and its values. docs/virtuals.md
 * describes what is followed. */
#ifndef VERIFY_PLUGIN_BLHA_H
#define VERIFY_PLUGIN_BLHA_H

#include "limits/kinematics/settings.h"
#include "verify/plugin/blha_contract.h"
#include "verify/plugin/blha_entries.h"
#include "verify/plugin/blha_order.h"

enum { BLHA_MAX_PARAMETERS = 32, BLHA_NAME_LENGTH = 64 };
enum { BLHA_ALPHA_S = 0 }; /* its place among the parameters */

typedef struct {
    char name[BLHA_NAME_LENGTH]; /* the provider's */
    double value;
    bool given; /* by the user */
    bool taken; /* by the provider */
} blha_parameter_t;

typedef struct {
    const char *library;  /* LIB[:SYMBOL] */
    const char *contract; /* a path, or NULL */
    bool set_up_by_user;  /* so that without a contract it needs no order */
    contract_query_t query;
    const settings_t *settings;
    scheme_t scheme; /* that the user names */
    bool stripped;   /* of its couplings, whatever the contract says */
    blha_parameter_t parameters[BLHA_MAX_PARAMETERS]; /* set in this order */
    size_t parameter_count;
} blha_request_t;

/* In shared memory, so that what a worker learns from the provider can be reported. */
typedef struct {
    blha_request_t request;
    char *text; /* of the contract, or of our order */
    char *copy; /* the path of the file that the provider gets, and may rewrite; or NULL */
    subprocess_t subprocess;
    bool guessed_label; /* an order was left unanswered */
    entries_t entries;
} blha_t;

/* Reads the contract. NULL on failure. */
blha_t *blha_new(const blha_request_t *request, problem_t *problem);
void blha_free(blha_t *blha);

double blha_alpha_s(const blha_request_t *request);

/* Whether the provider was told this parameter of the request, and did not decline it. */
bool blha_has_parameter(const blha_t *blha, size_t index);

/* The rest is for a worker, in this order. */
bool blha_load(blha_t *blha, problem_t *problem);
bool blha_start(blha_t *blha, problem_t *problem);
void blha_set_parameters(blha_t *blha);

/* As the provider normalises them. */
typedef struct {
    double pole2, pole1, finite, born;
    double accuracy; /* its own estimate, relative; 0 if it has none */
} blha_values_t;

/* `p` has E, px, py, pz of each particle in process order. */
blha_values_t blha_loop(blha_t *blha, const double *p, double mu);

/* With MadGraph's averages and symmetry factor. */
double blha_tree(blha_t *blha, const double *p);

#endif
