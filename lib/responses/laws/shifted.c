#include "responses/laws/shifted.h"

#include "responses/laws/realisation.h"

int shifted_create(size_t bytes, const response_ops *ops, response **out, fault *f) {
  static const char *const names[] = {"n", "tau"};
  return response_create(bytes, ops, COUNT_OF(names), names, (const double[]){1, 0}, out, f);
}

int shifted_realise(const law *l, const realisation_request *request, realisation *r, fault *f) {
  realisation_scale(r, l->parameter[SHIFT_N]);
  return realisation_delay(l, l->parameter[SHIFT_TAU], request, r, f);
}
