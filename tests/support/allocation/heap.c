#include "heap.h"

#include <SuiteSparse_config.h>
#include <errno.h>
#include <execinfo.h>
#include <locale.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_REQUESTS = 1 << 17, DEPTH = 5 };

static long requests, refusal, live;
static uint64_t stack_of[MOST_REQUESTS];

static uint64_t stack_hash(void) {
  void *frames[DEPTH];
  uint64_t hash = 0;
  for (int i = backtrace(frames, DEPTH); i--;) hash = 1000003 * hash + (uintptr_t)frames[i];
  return hash;
}

static bool refuse(void) {
  if (!refusal && requests < MOST_REQUESTS) stack_of[requests] = stack_hash();
  if (++requests != refusal) return false;
  errno = ENOMEM;
  return true;
}

static void *counted(void *block) {
  live += block != NULL;
  return block;
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap fixes these names.
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);
locale_t __real_newlocale(int mask, const char *name, locale_t base);
void __real_freelocale(locale_t locale);
FILE *__real_fdopen(int file, const char *mode);

void *__wrap_malloc(size_t size) { return refuse() ? NULL : counted(__real_malloc(size)); }

void *__wrap_calloc(size_t count, size_t size) {
  return refuse() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size) {
  if (refuse()) return NULL;
  return block ? __real_realloc(block, size) : counted(__real_realloc(block, size));
}

void __wrap_free(void *block) {
  live -= block != NULL;
  __real_free(block);
}

locale_t __wrap_newlocale(int mask, const char *name, locale_t base) {
  return refuse() ? NULL : counted(__real_newlocale(mask, name, base));
}

void __wrap_freelocale(locale_t locale) {
  live--;
  __real_freelocale(locale);
}

FILE *__wrap_fdopen(int file, const char *mode) {
  return refuse() ? NULL : __real_fdopen(file, mode);
}

/* Thousands of files are written, and none needs to reach the disk. */
int __wrap_fsync(int file) { return file < 0 ? -1 : 0; }
// NOLINTEND(bugprone-reserved-identifier)

void heap_start(long refused) {
  SuiteSparse_config.malloc_func = __wrap_malloc;
  SuiteSparse_config.calloc_func = __wrap_calloc;
  SuiteSparse_config.realloc_func = __wrap_realloc;
  SuiteSparse_config.free_func = __wrap_free;
  requests = live = 0;
  refusal = refused;
}

long heap_requests(void) { return requests; }
long heap_live(void) { return live; }

bool heap_is_repeat(long request) {
  for (long i = 1; i < request && request <= MOST_REQUESTS; i++)
    if (stack_of[i - 1] == stack_of[request - 1]) return true;
  return false;
}
