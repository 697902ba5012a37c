/* One owner for what a command allocates, so that any function may return early. The command ends
 * with status 1 if memory runs out: none of these returns NULL. */
#ifndef CASE_POOL_H
#define CASE_POOL_H

#include "case/input/problem.h"

#include <stddef.h>

/* Starts as {0}. */
typedef struct pool {
  struct pool_entry *last;
} pool;

/* Zeroed memory. */
void *pool_new(pool *p, size_t count, size_t size);
#define POOL_NEW(p, type, count) ((type *)pool_new(p, (size_t)(count), sizeof(type)))
/* Room for one more item in an array of `count` that only this function has made, or NULL. */
void *pool_extend(pool *p, void *array, int count, size_t size);
#define POOL_APPEND(p, type, array, count)                                                         \
  ((array) = (type *)pool_extend(p, array, count, sizeof(type)), &(array)[(count)++])
char *pool_text(pool *p, const char *text, size_t length);
char *pool_format(pool *p, const char *format, ...) PRINTF_LIKE(2, 3);

/* pool_free will call release(object). */
void pool_defer(pool *p, void (*release)(void *), void *object);

/* pool_frame(p), pool_site(p) and so on give the library a place to put a handle, which the pool
 * will destroy. */
#define POOL_HANDLE(kind)                                                                          \
  static inline void release_##kind(void *slot) { thf_##kind##_destroy(*(thf_##kind **)slot); }    \
  static inline thf_##kind **pool_##kind(pool *p) {                                                \
    thf_##kind **slot = pool_new(p, 1, sizeof(void *));                                            \
    pool_defer(p, release_##kind, slot);                                                           \
    return slot;                                                                                   \
  }

POOL_HANDLE(frame)
POOL_HANDLE(mesh)
POOL_HANDLE(site)
POOL_HANDLE(response)
POOL_HANDLE(network)
POOL_HANDLE(modes)
POOL_HANDLE(system)

/* Releases everything, latest first. */
void pool_free(pool *p);

/* realloc, for a buffer with another owner. */
void *resize(void *memory, size_t count, size_t size);

#endif
