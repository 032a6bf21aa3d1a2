#include "core/vector/kernel.h"

static const kernel_t *const none[] = {NULL};
const kernel_t *const *const kernel_sets[PATH_COUNT] = {none, none, none};
