/* F = value. A complex value holds for positive frequencies, and no causal system has it exactly.
 */
#include "responses/laws/kinds.h"
#include "responses/laws/realisation.h"

enum { REAL, IMAG };
static const char *const names[] = {"value", "value.imag"};

static cplx value(const law *l, cplx s, cplx *slope) {
  (void)s;
  *slope = 0;
  return make_cplx(l->parameter[REAL], l->parameter[IMAG]);
}

static int realise(const law *l, const realisation_request *request, realisation *r, fault *f) {
  if (l->parameter[IMAG] != 0) return realise_by_fit(l, request, r, f);
  return realisation_lumped(l->parameter[REAL], 0, r, f);
}

static const response_ops ops = {.kind = "constant", .value = value, .realise = realise};

int response_constant(cplx constant, response **out, fault *f) {
  double parameter[] = {creal(constant), cimag(constant)};
  return response_create(sizeof(response), &ops, COUNT_OF(names), names, parameter, out, f);
}
