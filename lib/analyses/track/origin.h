/* What every sample starts from: the network and modes of a solve, the parameters, and the patches
 * for them. Once prepared it is immutable, and a tracker shares it with its clones. */
#ifndef TRACK_ORIGIN_H
#define TRACK_ORIGIN_H

#include "analyses/modes/spectrum.h"
#include "analyses/track/patch.h"
#include "analyses/track/stage.h"

typedef struct origin {
  refcount owners;
  network network;
  window window;
  int modes, parameters;
  cplx *s;
  parameter *parameter;
  double *value;
  bool *freed; /* each parameter that waves let change in place */
  bool waves;  /* there is one */
  bool prepared;
  eigenpair *pair; /* of the condensed matrix, with a size of 0 if it was not found */
  atlas atlas;
} origin;

/* These give an origin with one owner that is not prepared. The second adds a parameter. */
int origin_create(const spectrum *sp, origin **made, fault *f);
int origin_extend(const origin *o, const char *path, origin **made, fault *f);
int origin_prepare(origin *o, fault *f);
void origin_release(origin *o);

/* The line from the origin to these values. */
line origin_line(const origin *o, const double *to);
/* Whether the patches cover all that changes along a line. */
bool origin_patches_hold(const origin *o, const line *l);

#endif
