/* The frame expansion as Laurent and co-authors published it. Each subdomain keeps its raw,
 * over-complete frame, whose equations are multiplied by the pseudo-inverse of its Gram matrix.
 * Every element is a block of the published state space, and the modes are the eigenvalues of the
 * assembled matrix, less those found to be spurious. The default formulation calls none of this. */
#ifndef PUBLISHED_PUBLISHED_H
#define PUBLISHED_PUBLISHED_H

#include "analyses/modes/spectrum.h"

/* It makes no blocks for a condensed matrix, and so serves only these two calls. */
extern const formulation published_formulation;

/* Every eigenvalue of the published state space in the window. */
int published_solve(network *net, const window *w, spectrum *sp, fault *f);

/* That state space, with the network's sources and probes, for |s| up to `band`. */
int published_assemble(const network *net, double band, const fit_band *fitted, descriptor *system,
                       double *fit_error, notes *warnings, fault *f);

#endif
