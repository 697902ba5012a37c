/* Complex LU with partial pivoting, for a matrix that is factored over and over. LAPACK's would
 * start BLAS threads and KLU's would allocate each time, and a sampling loop can afford neither.
 * Small or full matrices are factored dense, and the rest by Gilbert and Peierls' sparse method.
 * Many dense rows, as of a subdomain with many ports, go last and are factored in blocks.
 * An `lu` starts as {0}, and its workspace only grows. */
#ifndef LINALG_LU_H
#define LINALG_LU_H

#include "base/fault.h"
#include "base/product.h"

/* The term weight value[source] at (row, column). Repeated terms add up. */
typedef struct lu_term {
  int row, column, source;
  double weight;
} lu_term;

typedef struct lu_matrix {
  int size, count;
  const lu_term *term;
  const cplx *value;
  const int *rank; /* the step at which each unknown is eliminated */
  double tiny;     /* stands in for a smaller pivot */
} lu_matrix;

typedef struct lu_entry {
  int row;
  cplx value;
} lu_entry;

typedef struct lu {
  int size;
  bool dense;
  product determinant;
  /* For each step: the pivot's row, and the pivot's inverse. */
  int *pivot;
  cplx *inverse, *x;
  const int *rank;
  cplx *full; /* the dense factors */
  /* Sparse: column k of the matrix, of U, or of L starts at start[k], upper[k] or lower[k]. */
  lu_entry *matrix, *factors;
  int *start, *upper, *lower, *step, *mark, *stack, *cursor, *reach;
  int head; /* the sparse steps. What they leave is factored in `full`, with its own pivots. */
  int *tail_pivot, *own_rank;
  int *integers;
  int integer_capacity, complex_capacity, full_capacity, matrix_capacity, factors_capacity;
} lu;

/* The factors borrow a->rank. */
int lu_factor(lu *f, const lu_matrix *a, fault *error);
/* x = A^-1 x, or A^-T x. */
void lu_solve(const lu *f, bool transpose, cplx *x);
void lu_free(lu *f);

/* The sparse method. It works on f->x, in the order of elimination. */
int lu_sparse_factor(lu *f, const lu_matrix *a, fault *error);
void lu_sparse_solve(const lu *f, bool transpose);

enum { LU_PANEL = 128 };
/* As small_factor, for many rows. `work` holds 2 LU_PANEL n. */
void lu_blocked_factor(int n, cplx *a, int *pivot, double tiny, cplx *work);

#endif
