/* The Gram matrix G of an over-complete frame, by its SVD G = U S U^T. Singular values under
 * `threshold` times the largest are dropped; a threshold of 0 means n times the machine precision.
 * The caller owns every array, and each output has room for n x n values. */
#ifndef GRAM_GRAM_H
#define GRAM_GRAM_H

#include "base/fault.h"

typedef struct gram_report {
  int rank;
  double condition; /* of the whole Gram matrix, before truncation; may be infinite */
} gram_report;

/* The pseudo-inverse U1 S1^-1 U1^T, and unless it is NULL the projector U1 U1^T. */
int gram_pseudo_inverse(int n, const double *gram, double threshold, double *inverse,
                        double *projector, gram_report *report, fault *f);

/* W (n x rank) with W^T G W = I. The functions are first scaled to unit norm, so that only their
 * dependence, and not their size, decides what is dropped. */
int gram_orthogonalise(int n, const double *gram, double threshold, double *transform,
                       gram_report *report, fault *f);

/* The same from samples F (rows x n) with G = F^T F, which keeps twice the digits. F W replaces the
 * first columns of F. The threshold applies to the singular values of F as given, and is absolute.
 * `transform` may be NULL. */
int gram_orthogonalise_samples(int rows, int n, double *samples, double threshold,
                               double *transform, gram_report *report, fault *f);

#endif
