#include "base/linalg/dense.h"

#include "base/linalg/small.h"
#include "base/memory.h"

#include <cblas.h>
#include <lapacke.h>

void dense_multiply(const char *ops, int m, int n, int k, double alpha, const double *a,
                    const double *b, double beta, double *c) {
  if (m == 0 || n == 0) return;
  bool flip_a = ops[0] == 'T';
  bool flip_b = ops[1] == 'T';
  cblas_dgemm(CblasColMajor, flip_a ? CblasTrans : CblasNoTrans, flip_b ? CblasTrans : CblasNoTrans,
              m, n, k, alpha, a, imax(1, flip_a ? k : m), b, imax(1, flip_b ? n : k), beta, c, m);
}

double dense_dot(int n, const double *x, const double *y) { return cblas_ddot(n, x, 1, y, 1); }

static int check_finite(int rows, int columns, const double *a, fault *f) {
  for (ptrdiff_t i = 0; i < at(0, columns, rows); i++)
    if (!isfinite(a[i])) return FAIL(f, FAULT_NUMERIC, "a matrix has an entry that is not finite");
  return 0;
}

/* Frees a routine's workspace and turns its outcome into a status. */
static int finish(arena *scratch, int info, const char *problem, fault *f) {
  bool failed = scratch->failed;
  arena_free(scratch);
  if (failed) return FAIL_MEMORY(f);
  return info ? FAIL(f, FAULT_NUMERIC, "%s (LAPACK info %d)", problem, info) : 0;
}

static int symmetric_eigen(int n, double *a, double *b, double *values, fault *f) {
  if (n == 0) return 0;
  if (n > 30000) return FAIL(f, FAULT_INPUT, "a dense eigenproblem of size %d is too large", n);
  arena scratch = {0};
  int size = 1 + 70 * n + 2 * n * n;
  int integers = 3 + 5 * n;
  double *work = SCRATCH(&scratch, double, size);
  int *iwork = SCRATCH(&scratch, int, integers);
  int info = 0;
  if (!scratch.failed)
    info = b ? LAPACKE_dsygvd_work(LAPACK_COL_MAJOR, 1, 'V', 'L', n, a, n, b, n, values, work, size,
                                   iwork, integers)
             : LAPACKE_dsyevd_work(LAPACK_COL_MAJOR, 'V', 'L', n, a, n, values, work, size, iwork,
                                   integers);
  return finish(&scratch, info, "a symmetric eigenproblem could not be solved", f);
}

int dense_symmetric_eigen(int n, double *a, double *values, fault *f) {
  CHECK(check_finite(n, n, a, f));
  return symmetric_eigen(n, a, NULL, values, f);
}

int dense_definite_eigen(int n, double *a, double *b, double *values, fault *f) {
  CHECK(check_finite(n, n, a, f));
  CHECK(check_finite(n, n, b, f));
  return symmetric_eigen(n, a, b, values, f);
}

int dense_svd(int m, int n, double *a, double *u, double *sigma, double *vt, fault *f) {
  int rank = imin(m, n);
  if (rank == 0) return 0;
  CHECK(check_finite(m, n, a, f));
  arena scratch = {0};
  double size = 0;
  int info =
      LAPACKE_dgesvd_work(LAPACK_COL_MAJOR, 'S', 'S', m, n, a, m, sigma, u, m, vt, rank, &size, -1);
  double *work = SCRATCH(&scratch, double, (ptrdiff_t)size);
  if (!info && work)
    info = LAPACKE_dgesvd_work(LAPACK_COL_MAJOR, 'S', 'S', m, n, a, m, sigma, u, m, vt, rank, work,
                               (int)size);
  return finish(&scratch, info, "a singular value decomposition did not converge", f);
}

/* LAPACK packs a conjugate pair of vectors as its real and imaginary parts. */
static void unpack_vectors(int n, const double *imag, const double *packed, cplx *vectors) {
  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++) {
      const double *v = packed + at(i, j, n);
      if (imag[j] == 0) vectors[at(i, j, n)] = v[0];
      else vectors[at(i, j, n)] = imag[j] > 0 ? make_cplx(v[0], v[n]) : make_cplx(v[-n], -v[0]);
    }
}

int dense_eigen(int n, double *a, cplx *values, cplx *vectors, fault *f) {
  if (n == 0) return 0;
  CHECK(check_finite(n, n, a, f));
  arena scratch = {0};
  int size = 140 * n + 5000;
  double *real = SCRATCH(&scratch, double, n);
  double *imag = SCRATCH(&scratch, double, n);
  double *packed = SCRATCH(&scratch, double, vectors ? at(0, n, n) : 1);
  double *work = SCRATCH(&scratch, double, size);
  if (!real || !imag || !packed || !work) return finish(&scratch, 1, "no workspace", f);
  int info = LAPACKE_dgeev_work(LAPACK_COL_MAJOR, 'N', vectors ? 'V' : 'N', n, a, n, real, imag,
                                NULL, 1, packed, n, work, size);
  for (int j = 0; !info && j < n; j++) values[j] = make_cplx(real[j], imag[j]);
  if (!info && vectors) unpack_vectors(n, imag, packed, vectors);
  return finish(&scratch, info, "an eigenproblem did not converge", f);
}

int dense_solve(int n, int count, double *a, double *b, fault *f) {
  if (n == 0 || count == 0) return 0;
  CHECK(check_finite(n, n, a, f));
  arena scratch = {0};
  int *pivots = SCRATCH(&scratch, int, n);
  int info = pivots ? LAPACKE_dgesv_work(LAPACK_COL_MAJOR, n, count, a, n, pivots, b, n) : 0;
  return finish(&scratch, info, "a linear system is singular", f);
}

int dense_complex_solve(int n, int count, cplx *a, cplx *b, fault *f) {
  if (n == 0 || count == 0) return 0;
  CHECK(check_finite(2 * n, n, (const double *)a, f));
  arena scratch = {0};
  int *pivots = SCRATCH(&scratch, int, n);
  int info = 0;
  if (pivots) small_factor(n, a, pivots, 0);
  for (int k = 0; pivots && k < n; k++) info |= !cplx_finite(a[at(k, k, n)]);
  for (int j = 0; pivots && !info && j < count; j++)
    small_solve(n, a, pivots, false, b + at(0, j, n));
  return finish(&scratch, info, "a linear system is singular", f);
}
