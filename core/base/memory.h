/* Allocation. As in GMP and FLINT, running out of memory ends the process. */
#ifndef CORE_BASE_MEMORY_H
#define CORE_BASE_MEMORY_H

#include <stddef.h>
#include <stdlib.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* `count` zeroed elements; release with free(). */
#define NEW(type, count) ((type *)memory_zeroed((count), sizeof(type)))

/* Appends to an array that started as NULL with count 0. `value` must not use either. */
#define ARRAY_PUSH(array, count, ...)                                                              \
    ((array) = memory_grow((array), (count), sizeof *(array)), (array)[(count)] = (__VA_ARGS__),   \
     (void)(count)++)

void *memory_zeroed(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_resize(void *block, size_t count, size_t size) __attribute__((returns_nonnull));

/* Makes room for element `count`. The capacity is implied: the next power of two. */
void *memory_grow(void *array, size_t count, size_t size) __attribute__((returns_nonnull));

#endif
