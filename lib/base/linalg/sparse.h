/* Real sparse matrices: entries gathered in any order, then compressed by columns. */
#ifndef LINALG_SPARSE_H
#define LINALG_SPARSE_H

#include "base/fault.h"

typedef struct triplet {
  int row, column;
  double value;
} triplet;

/* Starts as {0}. After a failed allocation, `failed` stays set and sparse_compress reports it. */
typedef struct triplets {
  triplet *entry;
  int count, capacity;
  bool failed;
} triplets;

/* Zeros are left out, and repeated entries add up. */
void triplets_add(triplets *t, int row, int column, double value);
void triplets_free(triplets *t);

/* Rows rise within each column. */
typedef struct sparse {
  int rows, columns;
  int *start, *row;
  double *value;
  const int *visit; /* the columns in an order that keeps neighbours together; or NULL. Borrowed. */
} sparse;

int sparse_compress(const triplets *t, int rows, int columns, sparse *a, fault *f);
/* y += alpha a x */
void sparse_apply(const sparse *a, double alpha, const double *x, double *y);
void sparse_free(sparse *a);

#endif
