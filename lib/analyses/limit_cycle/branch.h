/* A mode followed through rising amplitudes by harmonic balance. A limit cycle is a point where its
 * growth rate is zero. It is stable if the growth rate falls there, and its shape does not drift.
 */
#ifndef LIMIT_CYCLE_BRANCH_H
#define LIMIT_CYCLE_BRANCH_H

#include "analyses/modes/spectrum.h"

enum { MOST_BRANCH_POINTS = 100000 };

/* These equal the public constants. */
typedef enum cycle_kind { CYCLE_NONE, CYCLE_STABLE, CYCLE_UNSTABLE } cycle_kind;

typedef struct branch_point {
  double amplitude;
  cplx s;
  cycle_kind cycle;
  int family;  /* the dimension of the neutral family of a stable cycle; 0 if it is isolated */
  cplx *value; /* for each name: v' / mean at a flame, or a probe's reading */
} branch_point;

typedef struct value_name {
  element_role role;
  const char *text;
} value_name;

typedef struct branch {
  int count, capacity, name_count;
  branch_point *point;
  value_name *name;
  bool complete;
  notes warnings;
  arena memory;
} branch;

/* With a count of 0 the amplitudes suit the flames. The caller frees the branch, whatever the
 * status. */
int branch_follow(const spectrum *sp, int index, int count, const double *amplitude, branch *br,
                  fault *f);
void branch_free(branch *br);

#endif
