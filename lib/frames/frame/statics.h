/* Static responses in place of high modes. Of a long list of modes, the low ones are kept as they
 * are. The rest are replaced by their static responses to the loads, K^-1 f, and the further Krylov
 * terms (K^-1 M)^j K^-1 f, orthogonalised and diagonalised. With the lowest replaced mode at omega,
 * each term cuts the error of the field in the band by about (band / omega)^2 / 4. */
#ifndef FRAME_STATICS_H
#define FRAME_STATICS_H

#include "base/fault.h"

typedef struct statics_problem {
  int count;           /* modes to replace */
  const double *omega; /* theirs, positive */
  int loads;
  const double *load; /* count x loads: the traces of the sources on them */
  double band;        /* in rad/s; well below every omega, unless `most` is set */
  double tolerance;   /* of the replaced part of each load's response, in the energy norm */
  int most;           /* the most functions to return; 0 for no limit */
} statics_problem;

/* The caller frees both arrays. */
typedef struct statics {
  int size;
  double error;        /* the largest relative part of a response that was left out */
  double *omega;       /* rising */
  double *combination; /* count x size: each new function, as a sum of the replaced modes */
} statics;

int statics_compute(const statics_problem *problem, statics *result, fault *f);

#endif
