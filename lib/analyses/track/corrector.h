/* Two-sided Rayleigh quotient iteration on a pencil, for one eigenvalue or a bundle of close ones:
 *     X <- T^-1 T' X,   Y <- T^-T T'^T Y,   s <- shift - eig((Y^T T' X)^-1 Y^T T X),
 * and from the same vectors the adjoint derivatives ds/dt = -eig(Y^T (dT/dt) X), with Y^T T' X = I.
 * FAULT_NUMERIC means that the iteration did not converge. */
#ifndef TRACK_CORRECTOR_H
#define TRACK_CORRECTOR_H

#include "analyses/track/pencil.h"

/* Eigenvalues closer than this, relative to |s|, are one multiple eigenvalue. */
#define COINCIDENT 1e-8
/* The least tolerance. */
#define FINEST 1e-10

/* It starts as {0}, and owns its vectors. With a size of 0 the corrector chooses first ones. */
typedef struct eigenpair {
  cplx s, rate; /* the rate is ds/dt */
  int size, capacity;
  int lasting; /* that of the pencil on which it was found */
  cplx *right, *left;
} eigenpair;

int eigenpair_reserve(eigenpair *e, int size, fault *f);
int eigenpair_copy(const eigenpair *from, eigenpair *to, fault *f);
void eigenpair_free_all(eigenpair *e, int count);
/* Keeps only the lasting unknowns, for a pencil whose others have a new meaning. */
void eigenpairs_forget_resonances(eigenpair *e, int count);

static inline void eigenpair_swap(eigenpair *a, eigenpair *b) {
  eigenpair held = *a;
  *a = *b;
  *b = held;
}

static inline bool coincide(cplx a, cplx b) { return abs2(a - b) <= square(COINCIDENT) * abs2(a); }

/* Workspace, which starts as {0} and only grows. */
typedef struct corrector {
  cplx *vectors, *a, *b, *z, *scratch;
  int *pivot;
  int capacity, pivot_capacity;
  /* The caller may set this, to give up early on an iterate that could never be accepted. */
  bool (*astray)(const void *context, const eigenpair *e);
  const void *context;
} corrector;

int corrector_reserve(corrector *c, int size, int count, fault *f);
void corrector_free(corrector *c);

/* Iterates until the last correction is below `tolerance`, relative to |s|, or is small beside the
 * spread of the bundle. The error left is of the order of its square. */
int corrector_run(corrector *c, pencil *p, int count, eigenpair *e, double tolerance, fault *f);
/* Sets the rates of one simple or multiple eigenvalue, just after the pencil was evaluated there.
 * The vectors become those into which it splits, in the order of rising frequency. */
int corrector_rates(corrector *c, pencil *p, int count, eigenpair *e, fault *f);

#endif
