/* The Cholesky factor of a sparse positive definite matrix, by CHOLMOD. A factor is
 * immutable, and threads may solve with it at once. In a build without CHOLMOD, cholesky_factor
 * gives FAULT_UNSUPPORTED. */
#ifndef KRYLOV_CHOLESKY_H
#define KRYLOV_CHOLESKY_H

#include "base/krylov/subspace.h"

typedef struct cholesky cholesky;

/* Reads the upper triangle of a. `order` lists the unknowns in an order of elimination, which is
 * used if it fills less than AMD's; it may be NULL. */
int cholesky_factor(const sparse *a, const int *order, cholesky **factor, fault *f);
/* The product by a^-1. It borrows the factor. */
linear_map cholesky_map(const cholesky *factor);
double cholesky_bytes(const cholesky *factor);
void cholesky_free(cholesky *factor);

#endif
