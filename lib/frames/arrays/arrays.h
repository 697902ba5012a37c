/* A frame of modes from the user's own solver, known only by their frequencies, their Gram matrix M
 * and their traces. Each solves the Helmholtz equation and is rigid or open on every wall but the
 * ports, so Green's identity gives
 *     K_mn = omega_n^2 M_mn + the sum over ports of area phi_m (d phi_n / dn) / rho.
 * That holds with m and n exchanged too, and the difference measures the noise in the data, which
 * sets the threshold at which M is whitened. The frame copies its arrays. */
#ifndef ARRAYS_ARRAYS_H
#define ARRAYS_ARRAYS_H

#include "frames/frame/frame.h"

enum { ARRAYS_MOST_MODES = 4000, ARRAYS_MOST_PLACES = 10000 };

typedef struct arrays_input {
  int size, places;
  const double *frequency, *gram; /* in Hz; size x size */
  const char *const *name;
  const double *area, *gas;       /* a place with an area is a port; 3 x places */
  const double *value, *gradient; /* size x places */
} arrays_input;

int arrays_create(const arrays_input *input, const frame **fr, fault *f);

/* Here the modes are scaled to unit norm, and sorted by frequency. */
typedef struct arrays {
  frame frame;
  arena memory;
  int size, places;
  const char **name; /* the ports come first */
  place *place;
  double *omega, *gram, *stiffness, *value, *gradient;
  double noise; /* in the entries of M, and of K over the highest omega^2 */
} arrays;

/* The place of a site that has been located. */
int arrays_place(const arrays *a, const site *s);
int arrays_build(const frame *fr, const basis_request *request, const basis **built, fault *f);

#endif
