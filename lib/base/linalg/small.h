/* Complex matrices of a few rows, stored by columns, for inner loops. Nothing here allocates or
 * calls BLAS, whose locks and threads would cost more than the work. */
#ifndef LINALG_SMALL_H
#define LINALG_SMALL_H

#include "base/lanes.h"
#include "base/product.h"

/* A complex number in one register. Left to itself a compiler stores the two parts apart and loads
 * them together, which stalls these short loops. */
typedef double duo __attribute__((vector_size(sizeof(cplx)), aligned(8), may_alias));

/* For loops of a fixed few turns, whose arrays then stay in registers. */
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define UNROLL _Pragma("GCC unroll 4")

#define DUO(z) (*(duo *)&(z))

static inline duo duo_of(cplx z) { return (duo){creal(z), cimag(z)}; }
static inline duo duo_times(duo a, duo x) {
  return (duo){a[0], a[0]} * x + (duo){-a[1], a[1]} * (duo){x[1], x[0]};
}

/* x^T y, with no conjugate. */
static inline cplx small_dot(int n, const cplx *x, const cplx *y) {
  duo straight = {0}, crossed = {0};
  for (int i = 0; i < n; i++) {
    straight += DUO(x[i]) * DUO(y[i]);
    crossed += DUO(x[i]) * (duo){DUO(y[i])[1], DUO(y[i])[0]};
  }
  return make_cplx(straight[0] - straight[1], crossed[0] + crossed[1]);
}

/* x^H y */
static inline cplx small_inner(int n, const cplx *x, const cplx *y) {
  cplx sum = 0;
  for (int i = 0; i < n; i++) sum += conj(x[i]) * y[i];
  return sum;
}

static inline double small_norm2(int n, const cplx *x) {
  duo sum = {0};
  for (int i = 0; i < n; i++) sum += DUO(x[i]) * DUO(x[i]);
  return sum[0] + sum[1];
}

/* y = a x */
static inline void small_scale(int n, cplx a, const cplx *x, cplx *y) {
  lanes turn = {-cimag(a), cimag(a), -cimag(a), cimag(a)};
  for (int i = 0; i + 1 < n; i += 2) {
    lanes two = LANES_AT(x + i);
    LANES_AT(y + i) = creal(a) * two + turn * (lanes){two[1], two[0], two[3], two[2]};
  }
  if (n % 2) DUO(y[n - 1]) = duo_times(duo_of(a), DUO(x[n - 1]));
}

/* y += a x */
static inline void small_add(int n, cplx a, const cplx *x, cplx *y) {
  lanes turn = {-cimag(a), cimag(a), -cimag(a), cimag(a)};
  for (int i = 0; i + 1 < n; i += 2) {
    lanes two = LANES_AT(x + i);
    LANES_AT(y + i) += creal(a) * two + turn * (lanes){two[1], two[0], two[3], two[2]};
  }
  if (n % 2) DUO(y[n - 1]) += duo_times(duo_of(a), DUO(x[n - 1]));
}

/* y += A x, and y += A^T x. */
void small_multiply(int rows, int columns, const cplx *a, const cplx *x, cplx *y);
void small_multiply_transposed(int rows, int columns, const cplx *a, const cplx *x, cplx *y);

static inline cplx reciprocal(cplx z) { return conj(z) * (1 / abs2(z)); }
/* |z| without the care that cabs takes over overflow. */
static inline double modulus(cplx z) { return sqrt(abs2(z)); }

/* The diagonal is preferred down to this fraction of the largest candidate, to keep the zeros. */
#define PIVOT_THRESHOLD 0.1

/* LU in place, with the pivots' inverses on the diagonal. A pivot below `tiny` is replaced by it,
 * so with 0 a singular matrix gives NaN. */
void small_factor(int n, cplx *a, int *pivot, double tiny);
product small_determinant(int n, const cplx *a, const int *pivot);
/* x = A^-1 x, or A^-T x. */
void small_solve(int n, const cplx *a, const int *pivot, int transpose, cplx *x);
/* Leaves the eigenvalues on the diagonal of a, and the right eigenvectors in `vectors`. Entries and
 * gaps below `noise` count as 0, so a multiple eigenvalue gets independent vectors. `work` holds
 * n x n. */
void small_eigen(int n, cplx *a, double noise, cplx *vectors, cplx *work);

#endif
