/* Samples of a function over its band, dense where it varies, with points between them to check a
 * fit. Frequencies are fractions of the band's upper end, and errors are relative to the peak. */
#ifndef PBF_SAMPLING_H
#define PBF_SAMPLING_H

#include "responses/pbf/fitter.h"

typedef struct sampled {
  double omega;
  cplx value;
} sampled;

typedef struct sampling {
  const pbf_function *function;
  int count;
  sampled *point, *between; /* between[i] lies between point[i] and point[i + 1] */
  sampled *spare;
  pbf_row *rows;
  double peak;
} sampling;

int sampling_open(sampling *s, const pbf_function *function, arena *storage, fault *f);
/* Gives the fitter the samples as its rows. */
int sampling_feed(sampling *s, fitter *w, fault *f);
/* The largest error of a model at and between the samples. */
double sampling_error(const sampling *s, const pbf *model);
/* Adds samples if the fitter's model is much worse between them, or has too many terms for them. */
int sampling_refine(sampling *s, fitter *w, bool *changed, fault *f);
/* Adds samples until they are close enough for a delay. */
int sampling_resolve(sampling *s, fitter *w, double delay, fault *f);
/* The phase that the function loses over the band. */
double sampling_lag(const sampling *s);

#endif
