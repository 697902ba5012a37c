/* The lowest eigenpairs of K x = lambda M x, for symmetric K and M, by block Lanczos on
 * (K + shift M)^-1 M with full orthogonalisation. A block of b random vectors finds up to b copies
 * of an eigenvalue, so the search starts afresh for as long as it finds that many. Unknowns whose
 * rows of M are zero stay zero. The result is reproducible. */
#ifndef KRYLOV_LANCZOS_H
#define KRYLOV_LANCZOS_H

#include "base/krylov/subspace.h"
#include "base/progress.h"

enum { LANCZOS_MOST_PAIRS = 3000 };

typedef struct eigen_problem {
  int n;
  linear_map mass, solve; /* M, and the inverse of the positive definite K + shift M */
  double shift;
  int count;    /* wanted: the lowest `count` pairs, or as many as there are, */
  double limit; /* and every pair with lambda <= limit */
  double noise; /* the relative error of `solve`, below which no residual is sought */
  progress progress;
  const char *stage;
} eigen_problem;

typedef struct eigenpairs {
  int count;
  double *value;  /* rising */
  double *vector; /* n x count, with X^T M X = I */
  double next;    /* the lowest eigenvalue left out, to about 1e-6; infinite if there is none */
} eigenpairs;

/* `known` holds pairs that need not be found again, and may be NULL. They are part of the result.
 */
int lanczos_solve(const eigen_problem *problem, const eigenpairs *known, eigenpairs *pairs,
                  fault *f);
void eigenpairs_free(eigenpairs *pairs);

#endif
