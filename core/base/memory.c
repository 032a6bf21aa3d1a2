#include "core/base/memory.h"

static void *or_abort(void *block) {
    if (!block)
        abort();
    return block;
}

void *memory_zeroed(size_t count, size_t size) {
    return or_abort(calloc(count ? count : 1, size));
}

void *memory_resize(void *block, size_t count, size_t size) {
    return or_abort(realloc(block, (count ? count : 1) * size));
}

void *memory_grow(void *array, size_t count, size_t size) {
    if (array && (count & (count - 1)))
        return array;
    return memory_resize(array, 2 * count, size);
}
