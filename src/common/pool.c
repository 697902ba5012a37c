#include "common/pool.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct pool_entry {
  struct pool_entry *previous;
  void (*release)(void *);
  void *object;
  max_align_t memory[];
} pool_entry;

void *pool_new(pool *p, size_t count, size_t size) {
  if (size && count > SIZE_MAX / 2 / size) pool_exhausted(p);
  pool_entry *entry = calloc(1, sizeof *entry + count * size);
  if (!entry) pool_exhausted(p);
  entry->previous = p->last;
  p->last = entry;
  return entry->memory;
}

/* The capacity is the least power of two that holds `count`. */
void *pool_extend(pool *p, void *array, int count, size_t size) {
  if (count & (count - 1)) return array;
  void *larger = pool_new(p, count ? 2 * (size_t)count : 1, size);
  if (count) memcpy(larger, array, (size_t)count * size);
  return larger;
}

char *pool_text(pool *p, const char *text, size_t length) {
  return memcpy(pool_new(p, length + 1, 1), text, length);
}

char *pool_format(pool *p, const char *format, ...) {
  va_list values;
  va_start(values, format);
  int length = vsnprintf(NULL, 0, format, values);
  va_end(values);
  if (length < 0) pool_exhausted(p);
  char *text = pool_new(p, (size_t)length + 1, 1);
  va_start(values, format);
  (void)vsnprintf(text, (size_t)length + 1, format, values);
  va_end(values);
  return text;
}

void pool_defer(pool *p, void (*release)(void *), void *object) {
  pool_new(p, 0, 0);
  p->last->release = release;
  p->last->object = object;
}

static void release_child(void *child) { pool_free(child); }

pool *pool_child(pool *parent) {
  pool *child = POOL_NEW(parent, pool, 1);
  child->session = parent->session;
  pool_defer(parent, release_child, child);
  return child;
}

void pool_free(pool *p) {
  while (p->last) {
    pool_entry *entry = p->last;
    p->last = entry->previous;
    if (entry->release) entry->release(entry->object);
    free(entry);
  }
}
