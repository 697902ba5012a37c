/* The end of a pipe of radius a, by the causal model of Silva and co-authors. With x = s a / c,
 *   R = -(1 + n1 x) / (1 + d1 x + d2 x^2),  so  Z = (u x + x^2) / (w + v x + x^2).
 * d1 and d2 are set by the exact limits of the end correction, delta a, and of the loss,
 * |R| = 1 - beta (ka)^2. */
#include "responses/laws/kinds.h"
#include "responses/laws/realisation.h"

static const char *const names[] = {"radius"};

typedef struct radiation {
  response base;
  double u, v, w;
} radiation;

/* a / c */
static double transit_time(const law *l) {
  double radius = l->parameter[0] > 0 ? l->parameter[0] : sqrt(l->area / PI);
  return radius / l->gas.sound_speed;
}

static cplx value(const law *l, cplx s, cplx *slope) {
  const radiation *end = (const radiation *)l->response;
  double time = transit_time(l);
  cplx x = s * time;
  cplx inverse = reciprocal(end->w + x * (end->v + x));
  cplx z = x * (end->u + x) * inverse;
  *slope = time * (end->u + 2 * x - z * (end->v + 2 * x)) * inverse;
  return z;
}

static cplx log_denominator(const law *l, cplx s) {
  const radiation *end = (const radiation *)l->response;
  cplx x = s * transit_time(l);
  return clog(end->w + x * (end->v + x));
}

/* Z = 1 + ((u - v) x - w) / (w + v x + x^2), in companion form. */
static int realise(const law *l, const realisation_request *request, realisation *r, fault *f) {
  (void)request;
  const radiation *end = (const radiation *)l->response;
  double rate = 1 / transit_time(l);
  CHECK(realisation_new(2, r, f));
  r->a[at(0, 1, 2)] = rate;
  r->a[at(1, 0, 2)] = -rate * end->w;
  r->a[at(1, 1, 2)] = -rate * end->v;
  r->b[1] = rate;
  r->c[0] = -end->w;
  r->c[1] = end->u - end->v;
  r->d = 1;
  return 0;
}

static int check(const double *p, fault *f) { return require_nonnegative("radius", p[0], f); }

static const response_ops ops = {"radiation", value, log_denominator, realise, check, NULL, NULL};

int response_radiation(bool flanged, double radius, response **out, fault *f) {
  CHECK(response_create(sizeof(radiation), &ops, 1, names, &radius, out, f));
  double delta = flanged ? 0.8216 : 0.6133;
  double beta = flanged ? 1 : 0.5;
  double n1 = flanged ? 0.182 : 0.167;
  double d1 = n1 + 2 * delta;
  double d2 = (square(d1) - square(n1)) / 2 - beta;
  radiation *end = (radiation *)*out;
  end->u = (d1 - n1) / d2;
  end->v = (d1 + n1) / d2;
  end->w = 2 / d2;
  end->base.needs_port = true;
  return 0;
}
