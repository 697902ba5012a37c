/* Complex matrices of a few rows, stored by columns, for inner loops. Nothing here allocates or
 * calls BLAS, whose locks and threads would cost more than the work. */
#ifndef LINALG_SMALL_H
#define LINALG_SMALL_H

#include "base/numbers.h"

/* x^T y, with no conjugate. */
static inline cplx small_dot(int n, const cplx *x, const cplx *y) {
  cplx sum = 0;
  for (int i = 0; i < n; i++) sum += x[i] * y[i];
  return sum;
}

static inline double small_norm2(int n, const cplx *x) {
  double sum = 0;
  for (int i = 0; i < n; i++) sum += abs2(x[i]);
  return sum;
}

static inline cplx reciprocal(cplx z) { return conj(z) * (1 / abs2(z)); }
/* |z| without the care that cabs takes over overflow. */
static inline double modulus(cplx z) { return sqrt(abs2(z)); }

/* LU in place, with the pivots' inverses on the diagonal. A singular matrix gives NaN. */
void small_factor(int n, cplx *a, int *pivot);
/* x = A^-1 x, or A^-T x. */
void small_solve(int n, const cplx *a, const int *pivot, int transpose, cplx *x);
/* Leaves the eigenvalues on the diagonal of a, and the right eigenvectors in `vectors`. Entries and
 * gaps below `noise` count as 0, so a multiple eigenvalue gets independent vectors. `work` holds
 * n x n. */
void small_eigen(int n, cplx *a, double noise, cplx *vectors, cplx *work);

#endif
