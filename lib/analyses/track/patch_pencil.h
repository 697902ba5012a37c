/* The matrix of any one patch of an atlas, as a pencil. */
#ifndef TRACK_PATCH_PENCIL_H
#define TRACK_PATCH_PENCIL_H

#include "analyses/track/patch.h"
#include "network/blocks/circuit.h"

typedef struct patch_pencil {
  pencil pencil;
  const atlas *atlas;
  /* The caller sets these: the patch, and the circuits whose laws are those of T0, of T, and of T
   * at the point ahead. */
  const patch *patch;
  const circuit *origin, *here, *ahead;
  cplx s;
  cplx *law, *change, *change_slope, *drift; /* F, D, dD/ds, and the change of D ahead */
  cplx *rest, *rest_slope;                   /* R and dR/ds */
  cplx *slope;                               /* the last r columns of the matrix's slope */
  cplx *factors, *work;
  int *pivot;
} patch_pencil;

/* Its arrays come from `memory`. */
int patch_pencil_init(patch_pencil *pp, const atlas *a, arena *memory, fault *f);

#endif
