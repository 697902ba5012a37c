#include "responses/laws/realisation.h"

int realisation_new(int order, realisation *r, fault *f) {
  *r = (realisation){.order = order,
                     .a = NEW(double, at(0, order, order)),
                     .b = NEW(double, order),
                     .c = NEW(double, order)};
  if (r->a && r->b && r->c) return 0;
  realisation_free(r);
  return FAIL_MEMORY(f);
}

int realisation_lumped(double resistance, double mass, realisation *r, fault *f) {
  CHECK(realisation_new(0, r, f));
  r->d = resistance;
  r->mass = mass;
  return 0;
}

int realisation_of_pbf(const pbf *model, realisation *r, fault *f) {
  CHECK(realisation_new(pbf_order(model), r, f));
  pbf_state_space(model, r->a, r->b, r->c);
  r->d = model->constant;
  return 0;
}

void realisation_scale(realisation *r, double factor) {
  for (int i = 0; i < r->order; i++) r->c[i] *= factor;
  r->d *= factor;
  r->mass *= factor;
}

/* The output of `first` drives `second`. */
static void join_in_series(const realisation *first, const realisation *second, realisation *r) {
  int m = first->order;
  int n = second->order;
  for (int j = 0; j < m; j++) {
    COPY(r->a + at(0, j, m + n), first->a + at(0, j, m), m);
    for (int i = 0; i < n; i++) r->a[at(m + i, j, m + n)] = second->b[i] * first->c[j];
    r->b[j] = first->b[j];
    r->c[j] = second->d * first->c[j];
  }
  for (int j = 0; j < n; j++) {
    COPY(r->a + at(m, m + j, m + n), second->a + at(0, j, n), n);
    r->b[m + j] = second->b[j] * first->d;
    r->c[m + j] = second->c[j];
  }
  r->d = first->d * second->d;
  r->error = first->error + second->error;
}

static int after_pade(const realisation *r, double tau, const realisation_request *request,
                      realisation *product, fault *f) {
  realisation delay = {0};
  CHECK(realise_pade(tau, request, &delay, f));
  int status = realisation_new(r->order + delay.order, product, f);
  if (!status) join_in_series(&delay, r, product);
  realisation_free(&delay);
  return status;
}

/* The Pade form needs no fit, and keeps a reflection passive, but not an impedance. */
int realisation_delay(const law *l, double tau, const realisation_request *request, realisation *r,
                      fault *f) {
  if (tau == 0) return 0;
  bool fitted = tau < 0 || request->as_pbf || request->passivity == PASSIVITY_IMPEDANCE;
  realisation product = {0};
  int status =
      fitted ? realise_by_fit(l, request, &product, f) : after_pade(r, tau, request, &product, f);
  realisation_free(r);
  *r = product;
  return status;
}

static cplx value_at(const void *l, cplx s) {
  cplx slope;
  return law_value(l, s, &slope);
}

/* A fit is real and finite at s = 0. For a law that is not, the band starts higher. */
static double lowest_frequency(const law *l, const realisation_request *request) {
  if (request->low > 0) return request->low;
  cplx at_rest = value_at(l, 0);
  bool regular = cplx_finite(at_rest) && fabs(cimag(at_rest)) <= 1e-8 * cabs(at_rest);
  return regular ? 0 : request->high / 20;
}

int law_fit(const law *l, const realisation_request *request, pbf_fit *fit, fault *f) {
  static const pbf_bound bounds[] = {[PASSIVITY_NONE] = PBF_STABLE,
                                     [PASSIVITY_IMPEDANCE] = PBF_POSITIVE_REAL,
                                     [PASSIVITY_REFLECTION] = PBF_BOUNDED_REAL};
  CHECK(require_positive("the highest frequency of a fit", request->high, f));
  double low = fmin(lowest_frequency(l, request), 0.9 * request->high);
  pbf_function function = {value_at,      l, low, request->high, request->pin_count, request->pin,
                           POOR_FIT_ERROR};
  return pbf_fit_function(&function, bounds[request->passivity], request->tolerance, fit, f);
}

int realise_by_fit(const law *l, const realisation_request *request, realisation *r, fault *f) {
  pbf_fit fit;
  *r = (realisation){0};
  CHECK(law_fit(l, request, &fit, f));
  int status = realisation_of_pbf(&fit.model, r, f);
  if (!status) r->error = fit.largest;
  pbf_free(&fit.model);
  return status;
}
