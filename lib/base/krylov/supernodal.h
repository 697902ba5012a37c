/* Left-looking Cholesky factorisation P A P^T = L L^T by supernodes: runs of columns that share one
 * pattern. CHOLMOD finds the pattern. Its own numerical phase could not report progress or be
 * cancelled, stores each diagonal block in full, and starts OpenMP threads, which hang after fork.
 */
#ifndef KRYLOV_SUPERNODAL_H
#define KRYLOV_SUPERNODAL_H

#include "base/linalg/sparse.h"
#include "base/memory.h"
#include "base/progress.h"

/* Supernode k has the columns from first[k], and the rising rows from row[start[k]]. */
typedef struct supernodes {
  int size, count;
  const int *order, *first, *start, *row;
} supernodes;

/* Starts as {0}, and ends with arena_free. */
typedef struct supernodal {
  int size, count, tallest;
  int *order, *rank; /* the unknown at each step of the elimination, and the step of each */
  struct panel *panel;
  ptrdiff_t entries; /* below the diagonal blocks, in one of these two arrays */
  double *value;
  float *rounded;
  double bytes;
  arena memory;
} supernodal;

/* Both triangles of a are stored. A factor of over `most_bytes` is computed to 38 bits and then
 * kept in single precision. That moves x^T A x = |L^T x|^2 by rounding times the root of A's
 * condition at worst, where a factorisation in single precision would move it by the whole
 * condition. */
int supernodal_factor(const sparse *a, const supernodes *pattern, double most_bytes,
                      progress report, supernodal *l, fault *f);
/* y = A^-1 x for `count` vectors. */
int supernodal_solve(const supernodal *l, int count, const double *x, double *y, fault *f);

#endif
