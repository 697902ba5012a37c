/* A line in parameters, as a path of eigenproblems along which the nominal modes are continued. Its
 * forms are the condensed matrix, and the reduced matrix of each disc. */
#ifndef TRACK_PATH_H
#define TRACK_PATH_H

#include "analyses/track/nominal.h"
#include "analyses/track/reduced.h"
#include "nep/continuation.h"

/* The network at the end of a step, and just ahead of it. */
typedef struct step_end {
  instance here, ahead;
} step_end;

/* A step's second half ends where the step did, so that end is kept while the first half is taken,
 * if it is costly to build again. */
enum { STEP_ENDS = 7 };

/* One thread's workspace, for prepared nominal modes, which it borrows. */
typedef struct path {
  nep_path base;
  const nominal *nominal;
  line line;
  instance start, *here;
  instance modal; /* the last sample with bases, if the others have waves */
  step_end end[STEP_ENDS];
  reduced reduced;
  bool *abandoned;         /* the discs that have lost a mode, on this line */
  bool *differs, compared; /* the blocks that change along the line, if no weight does */
  continuation continuation;
  eigenpair probe; /* workspace, for the vectors of one mode */
  arena memory;
} path;

int path_create(const nominal *o, path **made, fault *f);
void path_destroy(path *p);

/* The modes at the end of the line, with NaN for a lost one or one whose |s| passes `limit`. */
int path_follow(path *p, const line *l, double limit, cplx *s, fault *f);

#endif
