/* A gain n(x) and a delay tau(x) over a flame's shape on a mesh. The factor e^{-s tau} is
 * interpolated in tau at Chebyshev points tau_k, so the flame is a sum of parts, each with one
 * delay: w(x) n(x) e^{-s tau(x)} = sum over k of w(x) n(x) L_k(tau(x)) e^{-s tau_k}. The error
 * falls faster than any power of their number. It is immutable and shared. */
#ifndef SITE_DELAYS_H
#define SITE_DELAYS_H

#include "base/memory.h"

enum { MOST_DELAYS = 200 };

typedef struct delay_field {
  refcount owners;
  bool on_cells;
  int count;        /* of all the mesh's nodes, or of its cells */
  double *n, *tau;  /* it owns them */
  double low, high; /* the range of tau where the flame releases heat */
  double band;      /* the largest |s| at which the parts are enough, in rad/s */
  int parts;
} delay_field;

/* Sets the number of parts from the range and the band. */
int delays_choose_parts(delay_field *d, fault *f);
/* tau_k, and L_k(tau). */
double delay_of_part(const delay_field *d, int part);
double delay_share(const delay_field *d, int part, double tau);
void delays_release(const delay_field *d);

#endif
