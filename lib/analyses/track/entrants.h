/* The modes of a sample that no tracked mode led to. They are the zeros of det T that are left in a
 * region once the tracked ones are divided out. The region's contour is walked once, at the nominal
 * point, and a sample is counted on the nodes of that outline. If only r laws change, a node costs
 * one determinant of r rows, since det T = det T0 det(I + H D), with H and D as in discs.h. */
#ifndef TRACK_ENTRANTS_H
#define TRACK_ENTRANTS_H

#include "analyses/modes/search.h"
#include "analyses/track/path.h"

/* The second has the window's frequencies, and every positive growth rate up to the ceiling. */
typedef enum region { WHOLE_WINDOW, UNSTABLE_SIDE, REGIONS } region;

typedef struct region_outline {
  bool made;
  window window;
  outline outline;
  /* At each node: H, the nominal laws, det T0 without their poles, and the sample's det T. */
  cplx *transfer, *law;
  product *rest, *value;
} region_outline;

/* One thread's workspace, which starts as {0}, and the modes that it last found. */
typedef struct entrants {
  region_outline region[REGIONS];
  root_search search;
  sample_store store;
  cplx *matrix;
  int *pivot;
  arena memory;
  bool complete;
  int count, capacity;
  cplx *s;
} entrants;

/* A sample, and its tracked modes, with NaN for a lost one. */
typedef struct sampled {
  instance *instance;
  bool only_laws; /* nothing else differs from the nominal network */
  int count;
  const cplx *s;
} sampled;

/* `start` is the path that has the nominal bases. */
int entrants_find(entrants *e, path *start, const sampled *here, region where, fault *f);
void entrants_free(entrants *e);

#endif
