/* This condenses all that a change of responses leaves alone, in discs of the s-plane.
 *
 * If only r laws change, T = T0 + U D(s) V^T with D the diagonal of their changes, and the modes
 * solve (I + H D) w = 0, where H = V^T T0^-1 U. The poles of H are the modes s_k of T0. With the m
 * nearest taken out, what remains is a short power series:
 *     H(s) = sum of c_k b_k^T / (s - s_k) + R(s).
 * So the modes in the disc are those of a matrix of m + r rows, however large the network is:
 *     [ diag(s - s_k)   B^T D   ]
 *     [ -C              I + R D ]
 * R is sampled on the disc's edge, and the decay of its coefficients proves that no pole is left.
 */
#ifndef TRACK_DISCS_H
#define TRACK_DISCS_H

#include "base/memory.h"
#include "nep/refine.h"

enum { DISC_MOST_LAWS = 48, DISC_MOST_POLES = 40, DISC_TERMS = 28 };

typedef struct disc {
  cplx centre;
  double radius;
  int poles;
  int *mode; /* of each pole */
  cplx *s;
  cplx *b, *c; /* r x poles */
  /* The coefficient of ((s - centre) / radius)^d: its real parts, then its imaginary parts, each
   * r x r and padded to whole lanes. */
  double *series;
  double reach[DISC_TERMS + 1]; /* d terms suffice while |s - centre|^2 is below reach[d] */
} disc;

/* The discs around some modes. It starts as {0}, and is immutable once built. */
typedef struct disc_set {
  arena memory;
  int laws;
  int *block;    /* of each law, in the circuit */
  bool *repeats; /* it is the same function as the law before, as in like burners */
  int count;
  disc *disc;
  int *disc_of; /* each mode's, or -1 */
} disc_set;

struct instance;

/* `nominal` is at T0, and `e` has its polished modes. The caller has set the laws and blocks. */
int discs_build(disc_set *a, struct instance *nominal, int modes, const eigenpair *e, fault *f);

/* H(s), r x r. It leaves T0 factored there. */
int discs_transfer(const disc_set *a, struct instance *nominal, cplx s, cplx *h, fault *f);

/* A mode of T0 in the unknowns of its disc. */
int discs_eigenpair(const disc_set *a, int mode, eigenpair *e, fault *f);

#endif
