/* The sum of the squared amplitudes over helicities and colours. */
#ifndef CORE_PHYSICS_TREE_SQUARE_H
#define CORE_PHYSICS_TREE_SQUARE_H

#include "core/physics/tree/recursion.h"

/* Without the weight of the external particles and the powers of g_s. `pair` is as for
 * colour_flow_product. NO_NODE if the program outgrows `longest` instructions. */
node_t square_sum(recursion_t *recursion, int particles, particle_set_t pair, size_t longest);

#endif
