#include "base/linalg/dense.h"

#include "base/linalg/serial.h"
#include "base/linalg/small.h"
#include "base/memory.h"

#include <cblas.h>
#include <lapacke.h>

/* OpenBLAS keeps to the calling thread for up to this many terms of a matrix product and of a dot
 * product, and for a reflection of up to this many entries. */
enum { SERIAL_PRODUCT = 1 << 18, SERIAL_DOT = 10000, SERIAL_REFLECTION = 8192 };
/* Up to these, which take some milliseconds, a product and a factorisation count as small. */
enum { SMALL_PRODUCT = 1 << 27, SMALL_ORDER = 256 };

/* Under a 32-bit interface, `count` is 1 and ilaver fills only half of each integer. */
int dense_check_interface(fault *f) {
  extern double ddot_(const int32_t *, const double *, const int32_t *, const double *,
                      const int32_t *);
  _Alignas(int64_t) int32_t version[6] = {-1, -1, -1, -1, -1, -1};
  _Alignas(int64_t) int32_t count[2] = {1, -1}, step[2] = {1, 0};
  double one = 1;
  LAPACKE_ilaver(version, version + 2, version + 4);
  if (version[1] == -1 && ddot_(count, &one, step, &one, step) == 1) return 0;
  return FAIL(f, FAULT_UNSUPPORTED,
              "this program's BLAS or LAPACK takes 64-bit integers (ILP64), and thermoframe needs "
              "32-bit ones: link the LP64 library, or an ILP64 one whose names end in 64_");
}

typedef struct operand {
  const double *entry;
  int stride;
  enum CBLAS_TRANSPOSE op;
} operand;

static operand from_entry(operand x, int row, int column) {
  x.entry += x.op == CblasTrans ? at(column, row, x.stride) : at(row, column, x.stride);
  return x;
}

/* Halves the longest side until the pieces have at most `most` terms. */
static void multiply(int m, int n, int k, double alpha, operand a, operand b, double beta,
                     double *c, int stride, double most) {
  int longest = imax(k, imax(m, n)), half = (longest + 15) / 16 * 8;
  if ((double)m * n * k <= most) {
    cblas_dgemm(CblasColMajor, a.op, b.op, m, n, k, alpha, a.entry, a.stride, b.entry, b.stride,
                beta, c, stride);
  } else if (longest == n) {
    multiply(m, half, k, alpha, a, b, beta, c, stride, most);
    multiply(m, n - half, k, alpha, a, from_entry(b, 0, half), beta, c + at(0, half, stride),
             stride, most);
  } else if (longest == m) {
    multiply(half, n, k, alpha, a, b, beta, c, stride, most);
    multiply(m - half, n, k, alpha, from_entry(a, half, 0), b, beta, c + half, stride, most);
  } else {
    multiply(m, n, half, alpha, a, b, beta, c, stride, most);
    multiply(m, n, k - half, alpha, from_entry(a, 0, half), from_entry(b, half, 0), 1, c, stride,
             most);
  }
}

static void multiply_in_pieces(const char *ops, int m, int n, int k, double alpha, const double *a,
                               const double *b, double beta, double *c, double most) {
  if (m == 0 || n == 0) return;
  bool flip_a = ops[0] == 'T';
  bool flip_b = ops[1] == 'T';
  multiply(
      m, n, k, alpha, (operand){a, imax(1, flip_a ? k : m), flip_a ? CblasTrans : CblasNoTrans},
      (operand){b, imax(1, flip_b ? n : k), flip_b ? CblasTrans : CblasNoTrans}, beta, c, m, most);
}

void dense_multiply(const char *ops, int m, int n, int k, double alpha, const double *a,
                    const double *b, double beta, double *c) {
  bool small = (double)m * n * k <= SMALL_PRODUCT;
  multiply_in_pieces(ops, m, n, k, alpha, a, b, beta, c, small ? SERIAL_PRODUCT : INFINITY);
}

void dense_multiply_whole(const char *ops, int m, int n, int k, double alpha, const double *a,
                          const double *b, double beta, double *c) {
  multiply_in_pieces(ops, m, n, k, alpha, a, b, beta, c, INFINITY);
}

void dense_multiply_within(int m, int n, int k, double alpha, const double *a, int a_stride,
                           const double *b, int b_stride, double beta, double *c, int c_stride) {
  if (m == 0 || n == 0) return;
  bool small = (double)m * n * k <= SMALL_PRODUCT;
  multiply(m, n, k, alpha, (operand){a, a_stride, CblasNoTrans},
           (operand){b, imax(1, b_stride), CblasNoTrans}, beta, c, c_stride,
           small ? SERIAL_PRODUCT : INFINITY);
}

double dense_dot(int n, const double *x, const double *y) {
  double sum = 0;
  for (int i = 0; i < n; i += SERIAL_DOT)
    sum += cblas_ddot(imin(SERIAL_DOT, n - i), x + i, 1, y + i, 1);
  return sum;
}

void dense_qr(int m, int n, double *a, int stride, double *work) {
  if ((double)m * n * n <= SMALL_PRODUCT) serial_qr(m, n, a, stride, work);
  else LAPACKE_dgeqrf_work(LAPACK_COL_MAJOR, m, n, a, stride, work, work + n, (QR_WORK - 1) * n);
}

bool dense_cholesky(int n, double *a) {
  int info = 0;
  if (n > 0) LAPACK_dpotf2("U", &n, a, &n, &info);
  for (int k = 0; k < n; k++) info |= !isfinite(a[at(k, k, n)]);
  return !info;
}

void dense_divide(const char *op, int n, const double *r, int stride, double *x) {
  for (int k = 0; k < n; k++)
    if (r[at(k, k, stride)] == 0) return;
  cblas_dtrsv(CblasColMajor, CblasUpper, *op == 'T' ? CblasTrans : CblasNoTrans, CblasNonUnit, n, r,
              imax(1, stride), x, 1);
}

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

/* With b = L L^T, a becomes L^-1 a L^-T. Both are read from their lower triangles. */
static int to_standard_form(int n, double *a, double *b) {
  int info = 0;
  LAPACK_dpotf2("L", &n, b, &n, &info);
  if (info) return n + info;
  for (int side = 0; side < 2; side++) {
    for (int j = 0; j < n; j++)
      for (int i = 0; i < j; i++) {
        double upper = a[at(i, j, n)];
        a[at(i, j, n)] = a[at(j, i, n)];
        if (side) a[at(j, i, n)] = upper;
      }
    for (int j = 0; j < n; j++)
      cblas_dtrsv(CblasColMajor, CblasLower, CblasNoTrans, CblasNonUnit, n, b, n, a + at(0, j, n),
                  1);
  }
  return 0;
}

static int small_symmetric_eigen(int n, double *a, double *b, double *values, fault *f) {
  arena scratch = {0};
  double *work = SCRATCH(&scratch, double, at(0, 3, n));
  int info = work && b ? to_standard_form(n, a, b) : 0;
  if (work && !info) info = !serial_symmetric_eigen(n, a, values, work);
  for (int j = 0; work && b && !info && j < n; j++)
    cblas_dtrsv(CblasColMajor, CblasLower, CblasTrans, CblasNonUnit, n, b, n, a + at(0, j, n), 1);
  return finish(&scratch, info, "a symmetric eigenproblem could not be solved", f);
}

static int symmetric_eigen(int n, double *a, double *b, double *values, fault *f) {
  if (n == 0) return 0;
  if (n <= SMALL_ORDER) return small_symmetric_eigen(n, a, b, values, f);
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

static int direct_svd(int m, int n, double *a, double *u, double *sigma, double *vt, fault *f) {
  int rank = imin(m, n);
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

/* a = Q R, and the SVD of R gives that of a. */
static int tall_svd(int m, int n, double *a, double *u, double *sigma, double *vt, arena *scratch,
                    fault *f) {
  double *tau = SCRATCH(scratch, double, n);
  double *r = SCRATCH(scratch, double, at(0, n, n)), *left = SCRATCH(scratch, double, at(0, n, n));
  if (scratch->failed) return FAIL_MEMORY(f);
  serial_qr(m, n, a, m, tau);
  for (int j = 0; j < n; j++) COPY(r + at(0, j, n), a + at(0, j, m), j + 1);
  CHECK(check_finite(n, n, r, f));
  CHECK(direct_svd(n, n, r, left, sigma, vt, f));
  ZERO(u, at(0, n, m));
  for (int j = 0; j < n; j++) COPY(u + at(0, j, m), left + at(0, j, n), n);
  serial_apply_q(m, n, a, tau, n, u);
  return 0;
}

static void transpose(int m, int n, const double *a, double *out) {
  for (int j = 0; j < n; j++)
    for (int i = 0; i < m; i++) out[at(j, i, n)] = a[at(i, j, m)];
}

static int wide_svd(int m, int n, double *a, double *u, double *sigma, double *vt, arena *scratch,
                    fault *f) {
  double *tall = SCRATCH(scratch, double, at(0, m, n)), *ut = SCRATCH(scratch, double, at(0, m, m));
  if (scratch->failed) return FAIL_MEMORY(f);
  transpose(m, n, a, tall);
  CHECK(tall_svd(n, m, tall, a, sigma, ut, scratch, f));
  transpose(n, m, a, vt);
  transpose(m, m, ut, u);
  return 0;
}

int dense_svd(int m, int n, double *a, double *u, double *sigma, double *vt, fault *f) {
  int rank = imin(m, n);
  if (rank == 0) return 0;
  CHECK(check_finite(m, n, a, f));
  if ((double)rank * rank > SERIAL_REFLECTION || (double)m * n * rank > SMALL_PRODUCT)
    return direct_svd(m, n, a, u, sigma, vt, f);
  arena scratch = {0};
  int status = (m >= n ? tall_svd : wide_svd)(m, n, a, u, sigma, vt, &scratch, f);
  arena_free(&scratch);
  return status;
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

/* Not dgesv: OpenBLAS's dgetrf takes 528 kB of stack at each level of its recursion. */
int dense_solve(int n, int count, double *a, double *b, fault *f) {
  if (n == 0 || count == 0) return 0;
  CHECK(check_finite(n, n, a, f));
  arena scratch = {0};
  int *pivots = SCRATCH(&scratch, int, n);
  int info = pivots ? LAPACKE_dgetf2_work(LAPACK_COL_MAJOR, n, n, a, n, pivots) : 0;
  for (int j = 0; pivots && !info && j < count; j++) {
    double *x = b + at(0, j, n);
    for (int k = 0; k < n; k++) {
      double entry = x[pivots[k] - 1];
      x[pivots[k] - 1] = x[k];
      x[k] = entry;
    }
    cblas_dtrsv(CblasColMajor, CblasLower, CblasNoTrans, CblasUnit, n, a, n, x, 1);
    dense_divide("N", n, a, n, x);
  }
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
