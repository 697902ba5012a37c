/* The matrix of any one disc of a set, as an eigenproblem. */
#ifndef TRACK_REDUCED_H
#define TRACK_REDUCED_H

#include "analyses/track/discs.h"
#include "network/blocks/circuit.h"

typedef struct reduced {
  nep nep;
  const disc_set *discs;
  /* The caller sets these: the disc, and the circuits whose laws are those of T0, of T, and of T
   * at the point ahead. */
  const disc *disc;
  const circuit *nominal, *here, *ahead;
  cplx s;
  cplx *law, *change, *change_slope, *drift; /* F, D, dD/ds, and the change of D ahead */
  cplx *rest, *rest_slope;                   /* R, and the slope of R D */
  cplx *inverse;                             /* 1 / (s - s_k), or 0 for the poles that are `near` */
  int *near, near_count;
  cplx *factors, *work, *by_pole;
  int *pivot;
} reduced;

/* Its arrays come from `memory`. */
int reduced_init(reduced *pp, const disc_set *a, arena *memory, fault *f);

#endif
