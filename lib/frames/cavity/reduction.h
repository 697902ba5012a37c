/* From the long list to the functions of a basis: the low modes as they are, and static responses
 * for the rest. Loads that share no mode, such as a face's azimuthal orders, are treated apart. */
#ifndef CAVITY_REDUCTION_H
#define CAVITY_REDUCTION_H

#include "frames/cavity/expansion.h"

/* A sum of `count` modes of the list, or with a count of 0 one function of the near field. */
typedef struct mode_sum {
  double wavenumber;
  int count, near;
  const int *mode;
  const double *weight;
  const double *trace; /* on each column, `stride` apart; only while the basis is being built */
  int stride;
} mode_sum;

/* Starts as {0}. */
typedef struct reduction {
  arena memory;
  int size, capacity;
  mode_sum *function;
  double error; /* the largest relative part of a response that was left out */
} reduction;

typedef struct reduction_plan {
  int low;       /* the modes to keep */
  int most;      /* static responses; negative for as many as the tolerance needs */
  bool one_term; /* at most one response for each load */
  bool sites;    /* whether sites are loads too, and not only faces */
  double tolerance, loose_tolerance; /* of the field: for a few loads together, and for many */
} reduction_plan;

int reduction_build(const cavity_task *task, const expansion *e, const reduction_plan *plan,
                    reduction *r, fault *f);
/* Only the lowest modes, and nothing for the rest. */
int reduction_keep(const expansion *e, int low, reduction *r, fault *f);
int reduction_add(reduction *r, mode_sum function, fault *f);
void reduction_free(reduction *r);

#endif
