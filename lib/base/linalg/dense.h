/* Dense linear algebra on BLAS and LAPACK. Matrices are stored by columns with no padding. Inputs
 * are checked to be finite, empty matrices are valid, and workspace is our own, so LAPACK never
 * prints or stops. Small problems stay on the calling thread: see serial.h. */
#ifndef LINALG_DENSE_H
#define LINALG_DENSE_H

#include "base/fault.h"
#include "base/numbers.h"

/* Fails if the host has put a BLAS or LAPACK with 64-bit integers in place of ours. It is asked
 * when a network, frame or response is made, since nothing calls them before that. */
int dense_check_interface(fault *f);

/* c (m x n) = alpha op(a) op(b) + beta c, with k the inner size. `ops` is "NN", "TN", "NT", "TT".
 */
void dense_multiply(const char *ops, int m, int n, int k, double alpha, const double *a,
                    const double *b, double beta, double *c);
/* The same as a step of a large problem, for which the BLAS may use its threads at any size. */
void dense_multiply_whole(const char *ops, int m, int n, int k, double alpha, const double *a,
                          const double *b, double beta, double *c);
/* c = alpha a b + beta c for parts of larger matrices, whose columns are these strides apart. */
void dense_multiply_within(int m, int n, int k, double alpha, const double *a, int a_stride,
                           const double *b, int b_stride, double beta, double *c, int c_stride);
double dense_dot(int n, const double *x, const double *y);

enum { QR_WORK = 41 };
/* a (m x n, with columns `stride` apart) = Q R, and R replaces its upper triangle. `work` holds
 * QR_WORK n. */
void dense_qr(int m, int n, double *a, int stride, double *work);
/* a = R^T R, on the upper triangle of a small matrix. False if it is not positive definite. */
bool dense_cholesky(int n, double *a);
/* x becomes R^-1 x, or R^-T x if `op` is "T", for an upper triangle R. It stays if R is singular.
 */
void dense_divide(const char *op, int n, const double *r, int stride, double *x);

/* a = V diag(values) V^T, values rising. V replaces a. */
int dense_symmetric_eigen(int n, double *a, double *values, fault *f);
/* a V = b V diag(values) with V^T b V = I, for positive definite b. V replaces a; b is spoilt. */
int dense_definite_eigen(int n, double *a, double *b, double *values, fault *f);
/* The thin SVD a = u diag(sigma) vt, with min(m, n) falling values. a is spoilt. */
int dense_svd(int m, int n, double *a, double *u, double *sigma, double *vt, fault *f);
/* Eigenvalues of a general matrix, and right vectors unless `vectors` is NULL. a is spoilt. */
int dense_eigen(int n, double *a, cplx *values, cplx *vectors, fault *f);
/* Replaces b (n x count) by a^{-1} b. a is spoilt. */
int dense_solve(int n, int count, double *a, double *b, fault *f);
int dense_complex_solve(int n, int count, cplx *a, cplx *b, fault *f);

#endif
