/* An order of elimination by nested dissection, for a matrix whose unknowns have positions. */
#ifndef KRYLOV_DISSECTION_H
#define KRYLOV_DISSECTION_H

#include "linalg/sparse.h"

/* `a` has a symmetric pattern, and `point` has x, y, z of each unknown. */
int dissection_order(const sparse *a, const double *point, int *order, fault *f);

#endif
