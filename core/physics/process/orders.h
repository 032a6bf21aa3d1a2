/* MadGraph's coupling orders, such as QED=1, QCD^2==4 and WEIGHTED<=3. A process always stands for
 * its diagrams with the fewest electroweak vertices, so orders must select just those. */
#ifndef CORE_PHYSICS_PROCESS_ORDERS_H
#define CORE_PHYSICS_PROCESS_ORDERS_H

#include "core/physics/process/process.h"

/* Start from {0}. */
typedef struct {
    bool given;
    bool exclude_higher; /* the diagrams with two more electroweak vertices */
} orders_t;

/* Reads the order at `*text`, and moves past it. Fails if it excludes the lowest order. */
bool orders_read(orders_t *orders, const char **text, const process_t *process, problem_t *problem);

/* Fails if the orders let in further diagrams: in MadGraph, an order left out has no bound. */
bool orders_finish(const orders_t *orders, const process_t *process, problem_t *problem);

#endif
