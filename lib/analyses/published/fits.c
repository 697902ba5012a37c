#include "analyses/published/fits.h"

#include "base/linalg/dense.h"
#include "nep/tolerances.h"
#include "responses/laws/realisation.h"

/* The pole of a law that is F(0) pole / (pole - s) with an unstable pole, as the quadratic form of
 * Howe's conductivity is; otherwise 0. */
static double unstable_pole(const law *l, double band) {
  cplx slope = 0, s = make_cplx(0, band);
  double at_rest = creal(law_value(l, 0, &slope)), pole = at_rest / creal(slope);
  return pole > 0 && within(1e-12, at_rest * pole / (pole - s), law_value(l, s, &slope)) ? pole : 0;
}

static int realise_one_pole(const law *l, double pole, realisation *r, fault *f) {
  cplx slope = 0;
  CHECK(realisation_new(1, r, f));
  *r->a = *r->b = pole;
  *r->c = -creal(law_value(l, 0, &slope));
  return 0;
}

static passivity passivity_of(const element *e) {
  if (plays(e, ROLE_FEEDBACK)) return PASSIVITY_NONE;
  bool reflects = ends_port(e) && e->boundary == BOUNDARY_REFLECTION;
  return reflects ? PASSIVITY_REFLECTION : PASSIVITY_IMPEDANCE;
}

static int realise(const element *e, const law *l, const fit_band *band, bool passive,
                   realisation *r, fault *f) {
  const response_ops *ops = l->response->ops;
  double pole = passive ? 0 : unstable_pole(l, band->high);
  if (pole > 0) return realise_one_pole(l, pole, r, f);
  realisation_request request = {.low = band->low,
                                 .high = band->high,
                                 .tolerance = band->tolerance,
                                 .passivity = passive ? passivity_of(e) : PASSIVITY_NONE,
                                 .as_pbf = plays(e, ROLE_FEEDBACK)};
  CHECK(ops->realise(l, &request, r, f));
  if (!plays(e, ROLE_FEEDBACK) || r->mass == 0) return 0;
  return FAIL(f, FAULT_UNSUPPORTED,
              "the published formulation cannot express a flame whose gain grows without limit");
}

int fits_build(const network *net, const fit_band *band, bool passive, fits *all, fault *f) {
  int laws = 0;
  for (int e = 0; e < net->element_count; e++) laws += net->element[e].law_count;
  *all = (fits){.net = net, .fit = NEW(realisation, laws)};
  if (!all->fit) return FAIL_MEMORY(f);
  for (const element *e = net->element; e < net->element + net->element_count; e++)
    for (int k = 0; k < e->law_count; k++) {
      realisation *r = &all->fit[all->count++];
      int status = realise(e, &e->law[k], band, passive, r, f);
      if (status) fault_prefix(f, "'%s'", e->name);
      CHECK(status);
      all->error = fmax(all->error, r->error);
    }
  return 0;
}

void fits_free(fits *all) {
  for (int i = 0; i < all->count; i++) realisation_free(&all->fit[i]);
  free(all->fit);
  *all = (fits){0};
}

const realisation *fits_of(const fits *all, const element *e) {
  const realisation *r = all->fit;
  for (const element *before = all->net->element; before < e; before++) r += before->law_count;
  return r;
}

/* At one of its poles, a fit is infinite. */
static int evaluate(const realisation *r, cplx s, cplx *value, fault *f) {
  int n = r->order;
  cplx *matrix = NEW(cplx, at(0, n + 1, n));
  if (!matrix) return FAIL_MEMORY(f);
  cplx *x = matrix + at(0, n, n);
  for (int j = 0; j < n; j++) {
    for (int i = 0; i < n; i++) matrix[at(i, j, n)] = (i == j ? s : 0) - r->a[at(i, j, n)];
    x[j] = r->b[j];
  }
  int status = dense_complex_solve(n, 1, matrix, x, f);
  *value = status ? INFINITY : r->d + s * r->mass;
  for (int i = 0; !status && i < n; i++) *value += r->c[i] * x[i];
  free(matrix);
  return status == FAULT_NUMERIC ? 0 : status;
}

int fits_misfit(const fits *all, cplx s, double *misfit, const element **worst, fault *f) {
  const network *net = all->net;
  const realisation *r = all->fit;
  *misfit = 0;
  for (const element *e = net->element; e < net->element + net->element_count; e++)
    for (int k = 0; k < e->law_count; k++) {
      cplx fitted = 0;
      cplx slope = 0;
      cplx exact = law_value(&e->law[k], s, &slope);
      double scale = cabs(exact) + cabs(law_value(&e->law[k], I * net->band / 4, &slope));
      CHECK(evaluate(r++, s, &fitted, f));
      if (!(cabs(fitted - exact) > *misfit * scale)) continue;
      *misfit = cabs(fitted - exact) / scale;
      *worst = e;
    }
  return 0;
}
