/* The choice of a fit's poles. Models are tried in an order that does not depend on the tolerance,
 * so a looser one stops sooner on the same path. The smallest that meets it is kept; failing that,
 * the most probable by Schwarz's criterion, which does not follow noise. */
#ifndef PBF_SEARCH_H
#define PBF_SEARCH_H

#include "responses/pbf/sampling.h"

typedef struct pole_search {
  fitter fitter;
  sampling *samples; /* of a function, whose error is the largest; NULL for a table's RMS error */
  double tolerance;
  double lag; /* the phase lost over the band: a pair of poles follows up to a turn of it */
  pbf best;
  double error, score; /* of the best */
} pole_search;

/* `peak` is the unit of the data. The caller frees the fitter's storage. */
int search_open(pole_search *s, pbf_bound bound, double peak, fault *f);
/* Tries the fitter's poles as they are. */
int search_try(pole_search *s, fault *f);
/* Leaves the best model in the fitter, with its bound enforced. */
int search_poles(pole_search *s, fault *f);
/* The least of Schwarz's criterion, over all orders, for vector fitting of the fitter's rows. */
int search_rate_rows(pole_search *s, double *rating, fault *f);

#endif
