/* A stage is a private clone of a network that moves along a straight line in parameters, with its
 * condensed matrix as a pencil. It starts as {0}. */
#ifndef TRACK_STAGE_H
#define TRACK_STAGE_H

#include "analyses/track/pencil.h"
#include "network/blocks/condensed.h"
#include "network/parameters.h"

/* The parameters are from + t (to - from). It borrows everything. */
typedef struct line {
  const network *origin;
  double band; /* of the bases */
  int count;
  const parameter *parameter;
  const double *from, *to;
  const bool
      *freed; /* the parameters that waves let change in place; or NULL, to use bases alone */
} line;

typedef struct stage {
  pencil pencil;
  network network;
  condensed *matrix; /* NULL until placed, and after a failure */
  double band;
  bool reselected; /* its surface modes, and so its port variables, are not the origin's */
  bool unsettled;  /* a move of its waves failed part of the way */
  cplx focus, s;
  cplx *work;
  int work_capacity;
} stage;

/* Puts the stage at t. Parameters that change in place allocate nothing. Any other starts from a
 * new clone of the origin, so that the result never depends on where the stage has been. */
int stage_place(stage *st, const line *l, double t, fault *f);
void stage_free(stage *st);

/* Whether anything that changes along the line needs new bases. */
bool line_rebuilds(const line *l);

#endif
