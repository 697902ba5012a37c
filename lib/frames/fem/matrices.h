/* The matrices M = integral of N N^T / (rho c^2) and K = integral of grad N . grad N^T / rho of a
 * model, with p = 0 on some of its boundaries, and the factor of K + shift M. An unknown that is
 * held at 0 has no row in M, and that of the identity in K + shift M. */
#ifndef FEM_MATRICES_H
#define FEM_MATRICES_H

#include "base/krylov/cholesky.h"
#include "base/progress.h"
#include "frames/fem/model.h"

/* The unknowns on open boundaries. On a meridian, a harmonic m > 0 is held on the axis too, and K
 * gains the integral of (m / r)^2 N N^T / rho. It owns its array. */
typedef struct opening {
  bool *held;
  int harmonic;
  uint64_t key; /* tells one opening of a model from another */
} opening;

int opening_create(const fem_model *model, int harmonic, int count, const int *boundary, opening *o,
                   fault *f);

/* Immutable and shared. */
typedef struct matrices {
  refcount owners;
  uint64_t key; /* of its opening */
  int harmonic;
  double shift;
  sparse mass, shifted;
  int *order; /* of the unknowns, by nested dissection */
  cholesky *factor;
} matrices;

int matrices_create(const fem_model *model, const opening *o, progress report, const matrices **p,
                    fault *f);
const matrices *matrices_retain(const matrices *p);
void matrices_release(const matrices *p);

#endif
