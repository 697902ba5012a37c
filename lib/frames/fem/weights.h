/* A site's weight as a quadrature on a mesh. Cells are bisected where the weight varies within
 * them, so a site may be far smaller than a cell. */
#ifndef FEM_WEIGHTS_H
#define FEM_WEIGHTS_H

#include "geometry/mesh/locate.h"
#include "geometry/site/site.h"

/* Visits places whose weights are in proportion to the site's. For a port or a patch they add up to
 * its area. It fails if the site does not suit the mesh, or has no weight in it. */
int weights_visit(const mesh *m, const site *s, place_visitor visit, void *context, fault *f);

#endif
