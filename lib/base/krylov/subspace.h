/* A growing set of vectors Q, orthonormal in the inner product x^T B y. Blocks of vectors are
 * stored by columns, and are orthogonalised through the SVD of their Gram matrix. */
#ifndef KRYLOV_SUBSPACE_H
#define KRYLOV_SUBSPACE_H

#include "base/linalg/sparse.h"

/* y = A x for `count` vectors. x and y do not overlap. */
typedef struct linear_map {
  int (*apply)(const void *context, int count, const double *x, double *y, fault *f);
  const void *context;
} linear_map;

static inline int map_apply(linear_map a, int count, const double *x, double *y, fault *f) {
  return a.apply(a.context, count, x, y, f);
}

/* The product by a symmetric matrix with both triangles stored, which the map borrows. */
linear_map symmetric_map(const sparse *a);

/* Starts with n and the metric B alone, which is the identity if left zero. The owner frees q. */
typedef struct subspace {
  int n;
  linear_map metric;
  int size, capacity;
  double *q;
} subspace;

int subspace_reserve(subspace *s, int extra, fault *f);
/* Gives back the memory of the columns past its size, if it can. */
void subspace_trim(subspace *s);
/* block -= Q overlap, with overlap = Q^T B block (size x width); gram = block^T B block of what is
 * left. Either output may be NULL. */
int subspace_project(const subspace *s, int width, double *block, double *overlap, double *gram,
                     fault *f);
/* Adds the span of a projected block, but for directions lost in rounding. Spoils both arrays. */
int subspace_append(subspace *s, int width, double *block, double *gram, fault *f);

/* Replaces the first `count` columns of a block by block (n x width) times c (width x count). */
int block_combine(int n, int width, double *block, int count, const double *c, fault *f);
/* product (width x width) = block^T A block */
int block_gram(linear_map a, int n, int width, const double *block, double *product, fault *f);

#endif
