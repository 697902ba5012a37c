/* A pencil is a matrix function T(s) whose singular points are modes, at one point of a line in
 * parameters, together with its drift: the change of T to a point just ahead on that line. It is
 * the condensed matrix itself, or a patch's far smaller stand-in. Each kind puts this struct first
 * in its own. FAULT_NUMERIC means only that T cannot be had at this s. */
#ifndef TRACK_PENCIL_H
#define TRACK_PENCIL_H

#include "base/fault.h"
#include "base/numbers.h"

typedef struct pencil pencil;

typedef enum pencil_part { PENCIL_SLOPE, PENCIL_SLOPE_TRANSPOSED, PENCIL_DRIFT } pencil_part;

typedef struct pencil_ops {
  /* Chooses the unknowns for an s near this one, and sets the size. */
  int (*focus)(pencil *p, cplx s, fault *f);
  /* Evaluates T and dT/ds, and with `factor` also factors T. */
  int (*evaluate)(pencil *p, cplx s, bool factor, fault *f);
  /* Evaluates the drift at the same s. There is none if the unknowns ahead are not the same. */
  int (*drift)(pencil *p, bool *exists, fault *f);
  /* x = T^-1 x, or T^-T x. */
  void (*solve)(pencil *p, bool transpose, cplx *x);
  void (*apply)(pencil *p, pencil_part part, const cplx *x, cplx *y);
} pencil_ops;

struct pencil {
  const pencil_ops *ops;
  int size;
  int lasting;   /* the first unknowns, which mean the same at any focus, and as at the origin */
  double radius; /* a focus holds this far from its s */
  double step;   /* along the line, to the point ahead */
  pencil *ahead; /* T at that point, if the drift may not exist */
};

#endif
