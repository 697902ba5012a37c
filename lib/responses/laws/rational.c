/* A sum of pole base functions: given as coefficients, or fitted to a table or to another law. */
#include "responses/laws/rational.h"

#include "responses/laws/realisation.h"
#include "responses/laws/shifted.h"

typedef struct rational {
  response base;
  pbf_fit fit;
} rational;

static const pbf *model_of(const law *l) { return &((const rational *)l->response)->fit.model; }
static double advance_of(const law *l) { return ((const rational *)l->response)->fit.advance; }

static cplx value(const law *l, cplx s, cplx *slope) {
  cplx sum = pbf_value(model_of(l), s, slope);
  return shifted_value(l, s, delayed(-advance_of(l), s, sum, slope), slope);
}

static cplx log_denominator(const law *l, cplx s) { return pbf_log_denominator(model_of(l), s); }

static double uncertainty(const law *l, cplx s) {
  cplx slope = 0;
  return cabs(shifted_value(l, s, pbf_fit_uncertainty(response_fit_of(l->response), s), &slope));
}

static int realise(const law *l, const realisation_request *request, realisation *r, fault *f) {
  if (advance_of(l) > 0) return realise_by_fit(l, request, r, f);
  CHECK(realisation_of_pbf(model_of(l), r, f));
  return shifted_realise(l, request, r, f);
}

static void destroy(response *r) { pbf_fit_free(&((rational *)r)->fit); }

static const response_ops ops = {"pbf", value,   log_denominator, realise,
                                 NULL,  destroy, uncertainty};

const pbf_fit *response_fit_of(const response *r) {
  return r->ops == &ops ? &((const rational *)r)->fit : NULL;
}

/* Beyond these limits, a term's denominator would leave the range of a double. */
static int check_range(const pbf_fit *fit, fault *f) {
  for (const pbf_term *t = fit->model.term; t < fit->model.term + fit->model.count; t++) {
    double size = hypot(t->c, t->omega);
    if (!(size > 1e-18 && size < 1e18 && fabs(t->a) < 1e100))
      return FAIL(f, FAULT_INPUT, "a term is out of range, with a = %g, c = %g and omega = %g",
                  t->a, t->c, t->omega);
  }
  return 0;
}

/* Takes over the fit's model, and frees it on failure. */
static int adopt(pbf_fit *fit, response **out, fault *f) {
  int status = check_range(fit, f);
  if (!status) status = shifted_create(sizeof(rational), &ops, out, f);
  if (status) {
    pbf_fit_free(fit);
    return status;
  }
  ((rational *)*out)->fit = *fit;
  (*out)->data_low = fit->low;
  (*out)->data_high = fit->high;
  (*out)->data_error = fit->rms;
  (*out)->data_depth = fit->high > 0 ? pbf_depth(&fit->model, fit->bound, fit->low, fit->high) : 0;
  return 0;
}

int response_pbf(const pbf *model, response **out, fault *f) {
  pbf_fit fit = {0};
  CHECK(pbf_copy(model, &fit.model, f));
  return adopt(&fit, out, f);
}

int response_table(const pbf_table *table, pbf_bound bound, double tolerance, response **out,
                   fault *f) {
  pbf_fit fit;
  CHECK(pbf_fit_table(table, bound, tolerance, &fit, f));
  return adopt(&fit, out, f);
}

int response_fitted(const law *l, const realisation_request *request, response **out, fault *f) {
  pbf_fit fit;
  CHECK(law_fit(l, request, &fit, f));
  return adopt(&fit, out, f);
}

int response_rescaled(const pbf_fit *original, double factor, response **out, fault *f) {
  pbf_fit fit = *original;
  CHECK(pbf_copy(&original->model, &fit.model, f));
  ptrdiff_t unknowns = 3 * fit.model.count + 1;
  if (fit.noise && !(fit.noise = DUPLICATE(double, fit.noise, unknowns *unknowns))) {
    pbf_fit_free(&fit);
    return FAIL_MEMORY(f);
  }
  pbf_rescale(&fit.model, factor);
  fit.advance *= factor;
  fit.low /= factor;
  fit.high /= factor;
  return adopt(&fit, out, f);
}
