/* Pairs predictions with eigenvalues, so that the sum of their distances is least. By the triangle
 * inequality an exact prediction keeps its own, and so do two that share one error. */
#ifndef NEP_ASSIGNMENT_H
#define NEP_ASSIGNMENT_H

#include "base/fault.h"
#include "base/numbers.h"

/* Sets the index of each prediction's eigenvalue. All are finite, and `found` is no less than
 * `count`. */
int assign_nearest(int count, const cplx *predicted, int found, const cplx *s, int *index,
                   fault *f);

#endif
