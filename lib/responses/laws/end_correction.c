/* Z = s length / c: the inertia of a plug of gas. */
#include "responses/laws/kinds.h"
#include "responses/laws/realisation.h"

static const char *const names[] = {"length"};

static double mass(const law *l) { return l->parameter[0] / l->gas.sound_speed; }

static cplx value(const law *l, cplx s, cplx *slope) {
  *slope = mass(l);
  return s * mass(l);
}

static int realise(const law *l, const realisation_request *request, realisation *r, fault *f) {
  (void)request;
  return realisation_lumped(0, mass(l), r, f);
}

static int check(const double *p, fault *f) { return require_nonnegative("length", p[0], f); }

static const response_ops ops = {"end correction", value, NULL, realise, check, NULL, NULL};

int response_end_correction(double length, response **out, fault *f) {
  CHECK(response_create(sizeof(response), &ops, 1, names, &length, out, f));
  (*out)->needs_port = (*out)->narrow_side = true;
  return 0;
}
