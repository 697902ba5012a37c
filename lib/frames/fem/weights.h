/* A site's weight as a quadrature on a mesh. Cells are bisected where the weight varies within
 * them, so a site may be far smaller than a cell. */
#ifndef FEM_WEIGHTS_H
#define FEM_WEIGHTS_H

#include "geometry/mesh/locate.h"
#include "geometry/site/site.h"

/* Visits places whose weights are in proportion to the site's. For a port or a patch they add up to
 * its area. It fails if the site does not suit the mesh, or has no weight in it. */
int weights_visit(const mesh *m, const site *s, place_visitor visit, void *context, fault *f);

/* What the site's part of its delays multiplies the weight by at a place: n L_k(tau), or else 1. */
double weights_factor(const mesh *m, const site *s, int cell, const double lambda[4]);
/* Sets the range of the delays, over the places where the site has weight. */
int weights_find_delays(const mesh *m, const site *s, delay_field *d, fault *f);

#endif
