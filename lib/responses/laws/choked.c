/* Compact choked nozzles, after Marble and Candel. M is the Mach number next to the nozzle. */
#include "responses/laws/kinds.h"
#include "responses/laws/realisation.h"

static const char *const names[] = {"mach"};

/* An inlet holds its mass flux and total temperature: Z = (1 + (gamma - 1) M^2) / (gamma M). */
static cplx inlet_value(const law *l, cplx s, cplx *slope) {
  (void)s;
  double mach = l->parameter[0];
  *slope = 0;
  return (1 + (l->gas.gamma - 1) * square(mach)) / (l->gas.gamma * mach);
}

/* An outlet holds its Mach number: Z = 2 / ((gamma - 1) M). */
static cplx outlet_value(const law *l, cplx s, cplx *slope) {
  (void)s;
  *slope = 0;
  return 2 / ((l->gas.gamma - 1) * l->parameter[0]);
}

static int realise(const law *l, const realisation_request *request, realisation *r, fault *f) {
  (void)request;
  cplx slope;
  return realisation_lumped(creal(law_value(l, 0, &slope)), 0, r, f);
}

static int check(const double *p, fault *f) {
  if (p[0] > 0 && p[0] < 1) return 0;
  return FAIL(f, FAULT_INPUT, "mach must lie between 0 and 1, not %g", p[0]);
}

static const response_ops inlet_ops = {"choked inlet", inlet_value, NULL, realise,
                                       check,          NULL,        NULL};
static const response_ops outlet_ops = {"choked outlet", outlet_value, NULL, realise,
                                        check,           NULL,         NULL};

int response_choked(bool inlet, double mach, response **out, fault *f) {
  const response_ops *ops = inlet ? &inlet_ops : &outlet_ops;
  CHECK(response_create(sizeof(response), ops, 1, names, &mach, out, f));
  (*out)->needs_port = true;
  return 0;
}
