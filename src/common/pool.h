/* One owner for what a job allocates, so that any function may return early. None of these
 * returns NULL: when memory runs out, they call pool_exhausted. */
#ifndef COMMON_POOL_H
#define COMMON_POOL_H

#include <stddef.h>
#include <thermoframe.h>

#ifdef __GNUC__
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#else
#define PRINTF_LIKE(text, first)
#endif

/* Passes a failure up. */
#define TRY(call)                                                                                  \
  do {                                                                                             \
    int try_status = (call);                                                                       \
    if (try_status) return try_status;                                                             \
  } while (0)

/* Starts as {0}. */
typedef struct pool {
  struct pool_entry *last;
  struct session *session; /* in the case library */
} pool;

/* The command and the case library each define this: one exits, and the other ends its call. */
_Noreturn void pool_exhausted(const pool *p);
/* A pool that may be freed sooner than its parent, which otherwise frees it. */
pool *pool_child(pool *parent);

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

#endif
