/* A hash of exact values, to tell whether two computations had the same input. It has 52 bits, so a
 * double can hold it. */
#ifndef BASE_HASH_H
#define BASE_HASH_H

#include "base/numbers.h"

#include <string.h>

static inline uint64_t hash_value(uint64_t hash, double value) {
  uint64_t bits;
  memcpy(&bits, &value, sizeof bits);
  hash ^= bits;
  return (uint64_t)(random_uniform(&hash) * 0x1p52);
}

static inline uint64_t hash_values(uint64_t hash, ptrdiff_t count, const double *values) {
  for (ptrdiff_t i = 0; i < count; i++) hash = hash_value(hash, values[i]);
  return hash;
}

#endif
