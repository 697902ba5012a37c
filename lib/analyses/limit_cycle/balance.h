/* Harmonic balance: a mode (s, x) for which T(s, A) x = 0, where each nonlinear flame k is at its
 * own amplitude A_k = amplitude |v'_k| / mean_k. x is scaled so that the largest |v'_k| / mean_k,
 * that of the leading flame, is 1. A balance owns a clone of the network. */
#ifndef LIMIT_CYCLE_BALANCE_H
#define LIMIT_CYCLE_BALANCE_H

#include "analyses/modes/spectrum.h"
#include "network/blocks/condensed.h"

typedef struct balance {
  network network;
  nep *t; /* held at one focus, so that x keeps its meaning */
  int size, count, lead;
  element **flame; /* the `count` nonlinear ones */
  bool sensed;     /* false if none of them senses the mode, which then has no amplitude */
  double amplitude;
  cplx s, *x;
  cplx *change;  /* (dT/dA_k) x, in the rows of flame k's heat release */
  cplx *columns; /* workspace of Newton's method */
  double *matrix;
  arena memory;
} balance;

/* The mode at amplitude 0. Of a multiple mode, the first is the shape that loads the flames most
 * evenly (spinning, in an annulus) and the second the one that loads them least evenly (standing).
 * The caller frees the balance, whatever the status. */
int balance_create(const spectrum *sp, int index, balance *b, fault *f);
void balance_free(balance *b);

/* Newton's method from the present mode. It is spoilt unless *converged. */
int balance_solve(balance *b, double amplitude, bool *converged, fault *f);
/* The same, after a seeded disturbance of the shape, and letting it settle on a stable one. `rate`,
 * in 1/s, is about the fastest at which the flames can change it. */
int balance_settle(balance *b, double amplitude, double rate, uint64_t seed, bool *converged,
                   fault *f);
/* Sets the flames' amplitudes from x, computes `change`, and leaves T evaluated at s. */
int balance_linearise(balance *b, fault *f);
/* The change of flame k's amplitude for a small change of x. */
double balance_amplitude_change(const balance *b, int k, const cplx *change_of_x);

/* The `count` modes nearest to s at the present amplitudes, for the caller to free. They need not
 * have converged, but span the space of those modes. */
int balance_nearest_modes(balance *b, int count, eigenpair **modes, fault *f);

/* How a limit cycle answers to changes of its shape, within the `count` modes nearest to it. */
typedef struct shape_stability {
  bool drifts; /* one grows, which is how a standing cycle gives way to a spinning one */
  int neutral; /* those, besides a change of phase, that lead to other cycles of one family */
} shape_stability;

int balance_shape_stability(balance *b, int count, shape_stability *found, fault *f);

/* v' / mean at a flame. */
static inline cplx flame_input(const element *flame, const cplx *x) {
  return x[flame->variable] / flame->mean;
}

#endif
