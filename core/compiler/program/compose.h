/* Programs from programs: substitution, and the removal of dead code. */
#ifndef CORE_COMPILER_PROGRAM_COMPOSE_H
#define CORE_COMPILER_PROGRAM_COMPOSE_H

#include "core/compiler/program/program.h"

/* For each instruction, whether one of `roots` depends on it. Release with free(). */
bool *program_live(const program_t *program, const node_t *roots, size_t count);

/* One instruction of `from` inside `to`, on the images of its operands. An input goes by name. */
node_t program_copy_node(program_t *to, const program_t *from, node_t node, const node_t *image);

/* Rebuilds the nodes `roots` of `from` inside `to`, as `results`. Input i of `from` becomes
 * inputs[i]; where `inputs` is NULL or holds NO_NODE, it becomes the input of the same name.
 * `results` may be `roots`. */
void program_import(program_t *to, node_t *results, const program_t *from, const node_t *roots,
                    size_t count, const node_t *inputs);

/* Drops what no output needs. Inputs and outputs keep their positions; other nodes are void. */
void program_prune(program_t *program);

/* Whether `node` depends on the input at this position. */
bool program_uses_input(const program_t *program, node_t node, size_t input);

#endif
