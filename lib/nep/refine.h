/* Two-sided Rayleigh quotient iteration, for one eigenvalue or a cluster of close ones:
 *     X <- T^-1 T' X,   Y <- T^-T T'^T Y,   s <- shift - eig((Y^T T' X)^-1 Y^T T X),
 * and from the same vectors the adjoint derivatives ds/dt = -eig(Y^T (dT/dt) X), with Y^T T' X = I.
 * FAULT_NUMERIC means that the iteration did not converge. */
#ifndef NEP_REFINE_H
#define NEP_REFINE_H

#include "nep/operator.h"
#include "nep/tolerances.h"

/* It starts as {0}, and owns its vectors. With a size of 0 the refiner chooses first ones. */
typedef struct eigenpair {
  cplx s, rate; /* the rate is ds/dt */
  int size, capacity;
  int fixed; /* that of the problem on which it was found */
  cplx *right, *left;
} eigenpair;

int eigenpair_reserve(eigenpair *e, int size, fault *f);
int eigenpair_copy(const eigenpair *from, eigenpair *to, fault *f);
void eigenpair_free_all(eigenpair *e, int count);
/* Keeps only the fixed unknowns, for a problem whose others have a new meaning. */
void eigenpairs_keep_fixed(eigenpair *e, int count);

static inline void eigenpair_swap(eigenpair *a, eigenpair *b) {
  eigenpair held = *a;
  *a = *b;
  *b = held;
}

/* Workspace, which starts as {0} and only grows. */
typedef struct refiner {
  cplx *vectors, *a, *b, *z, *scratch;
  int *pivot;
  int capacity, pivot_capacity;
  /* The caller may set this, to give up early on an iterate that could never be accepted. */
  bool (*astray)(const void *context, const eigenpair *e);
  const void *context;
  double discrepancy; /* and this, if estimates to polish are further off than DISCRETISATION */
} refiner;

int refiner_reserve(refiner *c, int size, int count, fault *f);
void refiner_free(refiner *c);

/* Iterates until the last correction is below `tolerance`, relative to |s|, or is small beside the
 * spread of the cluster. The error left is of the order of its square. */
int refine(refiner *c, nep *p, int count, eigenpair *e, double tolerance, fault *f);
/* Sets the rates of one simple or multiple eigenvalue, just after T was evaluated there.
 * The vectors become those into which it splits, in the order of rising frequency. */
int refine_rates(refiner *c, nep *p, int count, eigenpair *e, fault *f);

#endif
