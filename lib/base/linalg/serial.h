/* Real dense algebra that stays on the calling thread. OpenBLAS hands some of LAPACK's steps to its
 * threads at any size (dsymv, dsyr2, dtrmv and dlaswp), and others from about 90 x 90, where that
 * costs more than the work and makes the host's threads queue. Its thread count is the host's, and
 * global, so small problems take these routines instead. Matrices are stored by columns. */
#ifndef LINALG_SERIAL_H
#define LINALG_SERIAL_H

#include <stdbool.h>

/* a = V diag(values) V^T from the lower triangle of a, values rising, by Householder's reduction
 * and the implicit QL algorithm. V replaces a. `work` holds 3 n. False if it does not converge. */
bool serial_symmetric_eigen(int n, double *a, double *values, double *work);
/* Householder's QR of m x n, with columns `stride` apart, in the form of dgeqrf. */
void serial_qr(int m, int n, double *a, int stride, double *tau);
/* After that, for m >= n and a stride of m, x (m x count) becomes Q x. */
void serial_apply_q(int m, int n, const double *a, const double *tau, int count, double *x);

#endif
