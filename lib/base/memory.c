#include "base/memory.h"

#include <limits.h>
#include <stdint.h>

struct arena_chunk {
  struct arena_chunk *previous;
  max_align_t data[];
};

static bool fits(ptrdiff_t count, size_t size) {
  return count >= 0 && (size_t)count <= (size_t)(PTRDIFF_MAX / 2) / size;
}

void *memory_new(ptrdiff_t count, size_t size) {
  return fits(count, size) ? calloc(count ? (size_t)count : 1, size) : NULL;
}

void *memory_copy(const void *source, ptrdiff_t count, size_t size) {
  void *copy = memory_new(count, size);
  if (copy && count) memcpy(copy, source, (size_t)count * size);
  return copy;
}

char *text_copy(const char *text) { return memory_copy(text, (ptrdiff_t)strlen(text) + 1, 1); }

void *memory_grow(void *array, int *capacity, ptrdiff_t needed, size_t size) {
  if (array && needed <= *capacity) return array;
  ptrdiff_t count = needed + needed / 2 + 4;
  if (needed < 0 || count > INT_MAX || !fits(count, size)) return NULL;
  char *grown = realloc(array, (size_t)count * size);
  if (!grown) return NULL;
  size_t used = array ? (size_t)*capacity * size : 0;
  memset(grown + used, 0, (size_t)count * size - used);
  *capacity = (int)count;
  return grown;
}

void *arena_new(arena *a, ptrdiff_t count, size_t size) {
  struct arena_chunk *chunk =
      fits(count, size) ? calloc(1, sizeof *chunk + (size_t)count * size) : NULL;
  if (!chunk) {
    a->failed = true;
    return NULL;
  }
  chunk->previous = a->last;
  a->last = chunk;
  return chunk->data;
}

void arena_free(arena *a) {
  while (a->last) {
    struct arena_chunk *previous = a->last->previous;
    free(a->last);
    a->last = previous;
  }
  a->failed = false;
}
