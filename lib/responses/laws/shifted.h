/* Kinds that are given as a whole, G(s), have two parameters to vary: F = n e^{-s tau} G(s), with
 * n = 1 and tau = 0 at first. A negative tau takes delay away from G. */
#ifndef LAWS_SHIFTED_H
#define LAWS_SHIFTED_H

#include "responses/laws/kinds.h"

enum { SHIFT_N, SHIFT_TAU };

int shifted_create(size_t bytes, const response_ops *ops, response **out, fault *f);

/* Multiplies a value by e^{-s tau}, and updates its slope. */
static inline cplx delayed(double tau, cplx s, cplx value, cplx *slope) {
  if (tau == 0) return value;
  cplx factor = delay_value(s, tau);
  *slope = factor * (*slope - tau * value);
  return factor * value;
}

/* Turns G and its slope into F and its slope. */
static inline cplx shifted_value(const law *l, cplx s, cplx value, cplx *slope) {
  value = delayed(l->parameter[SHIFT_TAU], s, value, slope);
  *slope *= l->parameter[SHIFT_N];
  return l->parameter[SHIFT_N] * value;
}

/* Turns r, an exact realisation of G, into one of F. */
int shifted_realise(const law *l, const realisation_request *request, realisation *r, fault *f);

#endif
