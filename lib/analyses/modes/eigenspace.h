/* Polishes a cluster of `count` eigenvalues of T(s) near an estimate, with their vectors: block
 * inverse iteration on T^-1 T', then the linearised problem Y^T (T + (s - s0) T') X. A multiple
 * eigenvalue gets independent vectors. The result is reproducible. */
#ifndef MODES_EIGENSPACE_H
#define MODES_EIGENSPACE_H

#include "base/memory.h"
#include "network/blocks/condensed.h"

typedef struct eigenspace {
  int size, count;
  cplx focus; /* T was focused here, with `radius`, and stays so */
  double radius;
  cplx *s;
  cplx *right, *left; /* size x count, of unit norm: T right = 0 and left^T T = 0 */
  double *residual;   /* |T right| / |T| */
  double *error;      /* a bound on the relative change of s that the frames' errors cause */
} eigenspace;

/* The arrays come from `memory`. */
int eigenspace_compute(condensed *t, cplx estimate, int count, double radius, arena *memory,
                       eigenspace *space, fault *f);

#endif
