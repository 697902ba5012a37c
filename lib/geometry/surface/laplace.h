/* The surface modes of a mesh's face: the eigenfunctions K x = kappa^2 M x of the Laplace-Beltrami
 * operator in its trace space, with a free rim. They are reproducible. */
#ifndef SURFACE_LAPLACE_H
#define SURFACE_LAPLACE_H

#include "geometry/surface/space.h"

/* The lowest `count` modes, or as many as the face has. */
int laplace_modes(const trace_space *space, const face *fc, int count, const surface_modes **modes,
                  fault *f);

/* About `count` orthonormal functions among which to select ports: the whole trace space if it is
 * no larger. Otherwise, since every mode is flat at the rim while pressure and flux are not, half
 * are the lowest modes and half are static responses to loads on the rim. The first *coarse of them
 * form such a set of half the size, and the first quarter are modes. */
int laplace_candidates(const trace_space *space, const face *fc, int count,
                       const surface_modes **modes, int *coarse, fault *f);

#endif
