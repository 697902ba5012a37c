/* A function that is not causal has no close fit over a wide band, but one can meet it at a few
 * points. If those are eigenvalues of a network, the network keeps them with the fit in place. */
#ifndef PBF_PINS_H
#define PBF_PINS_H

#include "responses/pbf/sampling.h"

/* Bends the fitter's model, which keeps its bound, through the function's pins in turn. It comes as
 * near to the first as the bound allows, and passes over any other that it cannot meet as well. */
int pin_fit(sampling *s, fitter *w, fault *f);

#endif
