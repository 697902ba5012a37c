/* A flame whose input v' / mean passes through a saturating curve before its linear response. For a
 * sine of amplitude A the curve has a real gain N(A), so the describing function is N(A) F(s). */
#ifndef DESCRIBING_SATURATING_H
#define DESCRIBING_SATURATING_H

#include "responses/laws/response.h"

/* These equal the public constants. */
typedef enum saturation_curve { SATURATION_CLIP, SATURATION_TANH } saturation_curve;

typedef struct saturation {
  saturation_curve curve;
  double limit;
} saturation;

static inline double saturate(saturation s, double v) {
  if (s.curve == SATURATION_TANH) return s.limit * tanh(v / s.limit);
  return v > s.limit ? s.limit : v < -s.limit ? -s.limit : v;
}

/* N(A): the first harmonic of the saturated sine, over A. */
double saturation_gain(saturation s, double amplitude);

/* It has the parameters of `linear`. A local response stays local. */
int response_saturating(const response *linear, saturation s, response **out, fault *f);
/* False if the response does not saturate. */
bool saturation_of(const response *r, saturation *s);

#endif
