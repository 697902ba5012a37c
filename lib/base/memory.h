/* Allocation. Memory is zeroed, a count of 0 is valid, and a negative or overflowing count fails.
 * Temporary arrays come from a scratch arena, which its owner frees in one call. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include "base/fault.h"

#include <stdatomic.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

void *memory_new(ptrdiff_t count, size_t size);
void *memory_copy(const void *source, ptrdiff_t count, size_t size);
char *text_copy(const char *text);
/* Room for `needed` items in an array of *capacity. Returns NULL, leaving the array, on failure. */
void *memory_grow(void *array, int *capacity, ptrdiff_t needed, size_t size);

#define NEW(type, count) ((type *)memory_new(count, sizeof(type)))
#define DUPLICATE(type, source, count) ((type *)memory_copy(source, count, sizeof(type)))
#define COPY(to, from, count) memmove(to, from, (size_t)(count) * sizeof *(to))
#define ZERO(array, count) memset(array, 0, (size_t)(count) * sizeof *(array))

/* Starts as {0}. After a failed allocation, `failed` stays set. */
typedef struct arena {
  struct arena_chunk *last;
  bool failed;
} arena;

void *arena_new(arena *a, ptrdiff_t count, size_t size);
void arena_free(arena *a);

#define SCRATCH(a, type, count) ((type *)arena_new(a, count, sizeof(type)))

/* The count of owners of an immutable object that threads share. */
typedef atomic_int refcount;

static inline void refcount_add(const refcount *count) { atomic_fetch_add((refcount *)count, 1); }
/* True when the last owner has left. */
static inline bool refcount_drop(const refcount *count) {
  return atomic_fetch_sub((refcount *)count, 1) == 1;
}

#endif
