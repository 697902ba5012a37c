/* Relaxed vector fitting, after Gustavsen. With partial fractions N and sigma on the same poles, it
 * minimises |N - sigma F| at the rows while the mean of Re sigma is 1. The zeros of sigma are the
 * next poles. */
#ifndef PBF_VECTOR_FIT_H
#define PBF_VECTOR_FIT_H

#include "responses/pbf/fitter.h"

enum { MOST_PAIRS = 140 };

typedef struct pole_set {
  int count;
  cplx pole[2 * MOST_PAIRS]; /* each is real, or the upper one of a pair */
  double error;              /* the relative RMS error with the best complex residues */
} pole_set;

/* The best set of 2 x `pairs` stable poles that a few relocations find. */
int vector_fit(const fitter *w, int pairs, pole_set *best, fault *f);

#endif
