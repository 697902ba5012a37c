/* The realisation of each of a network's laws, in the order of its elements. */
#ifndef PUBLISHED_FITS_H
#define PUBLISHED_FITS_H

#include "network/network.h"

typedef struct fits {
  const network *net;
  int count;
  realisation *fit;
  double error; /* the largest in the band */
} fits;

/* For modes, accuracy is all: the quadratic Howe model has its exact state, which is unstable.
 * A system that is to be stepped in time needs `passive` fits instead. */
int fits_build(const network *net, const fit_band *band, bool passive, fits *all, fault *f);
void fits_free(fits *all);
const realisation *fits_of(const fits *all, const element *e);

/* The largest relative distance of a fit from its law at s, and the element that has it. */
int fits_misfit(const fits *all, cplx s, double *misfit, const element **worst, fault *f);

#endif
