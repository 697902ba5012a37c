/* Derivatives of fourth order: the quotients over four small steps, extrapolated to a step of 0.
 * Their departure from a line, the roughness, shows whether T jumps on the way. */
#ifndef TRACK_STENCIL_H
#define TRACK_STENCIL_H

#include "network/parameters.h"

typedef struct quotients {
  /* Writes each mode's (change of s) / step, or NaN. `first` says that a new stencil starts.
   * FAULT_INPUT means that the parameters cannot move that way. */
  int (*take)(void *context, double step, bool first, cplx *rate, fault *f);
  void *context;
  int count;
  const cplx *s; /* of each mode, or NaN if it has no derivative */
} quotients;

/* The distance over which a parameter matters, which is the unit of the steps. */
double parameter_scale(parameter p, double value, double band);
/* NaN where T jumps. FAULT_INPUT if the parameters can move neither way. */
int stencil_derivatives(const quotients *q, cplx *derivative, fault *f);

#endif
