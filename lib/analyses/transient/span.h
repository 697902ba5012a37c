/* The span of the modes that a run started from. A free linear run never leaves it but by rounding,
 * which an unstable mode outside it would amplify until nothing else showed. Confining the run
 * scales what lies outside back to a trace. That is also a power iteration, which tells whether it
 * grows. */
#ifndef TRANSIENT_SPAN_H
#define TRANSIENT_SPAN_H

#include "base/fault.h"

/* Starts as {0}. Its vectors have `size` entries, and are orthonormal over the first `states`. */
typedef struct span {
  int size, states, count;
  double *vector;
  double trace;  /* the norm of what the last confinement left outside */
  double growth; /* the factor by which that has grown, since it last shrank */
} span;

int span_create(int size, int states, int room, span *sp, fault *f);
int span_copy(const span *from, span *sp, fault *f);
void span_free(span *sp);
/* Adds the entries x[0], x[stride], ..., unless the span already holds them. */
void span_add(span *sp, const double *x, int stride);
/* Returns true if something outside the span grows. */
bool span_confine(span *sp, double *z, double *work);

#endif
