/* The user's own function. */
#include "responses/laws/realisation.h"
#include "responses/laws/shifted.h"

typedef struct callback {
  response base;
  response_function function;
  max_align_t context[];
} callback;

static cplx call(const callback *c, cplx s) {
  double result[2] = {NAN, NAN};
  if (c->function((void *)c->context, (const double[]){creal(s), cimag(s)}, result))
    return make_cplx(NAN, NAN);
  return make_cplx(result[0], result[1]);
}

/* The slope is a central difference along the real axis, which keeps the sign of the frequency. */
static cplx value(const law *l, cplx s, cplx *slope) {
  const callback *c = (const callback *)l->response;
  double step = 1e-6 * (1 + fabs(creal(s)) + fabs(cimag(s)));
  *slope = (call(c, s + step) - call(c, s - step)) / (2 * step);
  return shifted_value(l, s, call(c, s), slope);
}

static const response_ops ops = {.kind = "callback", .value = value, .realise = realise_by_fit};

int response_callback(response_function function, const void *context, size_t bytes, response **out,
                      fault *f) {
  CHECK(shifted_create(sizeof(callback) + bytes, &ops, out, f));
  ((callback *)*out)->function = function;
  memcpy(((callback *)*out)->context, context, bytes);
  return 0;
}
