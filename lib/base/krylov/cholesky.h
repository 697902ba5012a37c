/* The Cholesky factor of a sparse positive definite matrix, ordered by CHOLMOD. A factor is
 * immutable, and threads may solve with it at once. In a build without CHOLMOD, cholesky_factor
 * gives FAULT_UNSUPPORTED. */
#ifndef KRYLOV_CHOLESKY_H
#define KRYLOV_CHOLESKY_H

#include "base/krylov/subspace.h"
#include "base/progress.h"

typedef struct cholesky cholesky;

/* Both triangles of a are stored. `order` lists the unknowns in an order of elimination, which is
 * used if it fills less than AMD's; it may be NULL. A factor of over `most_bytes` is rounded: see
 * supernodal.h. */
int cholesky_factor(const sparse *a, const int *order, double most_bytes, progress report,
                    cholesky **factor, fault *f);
/* The product by a^-1. It borrows the factor. */
linear_map cholesky_map(const cholesky *factor);
double cholesky_bytes(const cholesky *factor);
/* The relative error that rounding the factor leaves in a solution; 0 if it is not rounded. */
double cholesky_noise(const cholesky *factor);
void cholesky_free(cholesky *factor);

#endif
