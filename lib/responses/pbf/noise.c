/* How far noise leaves a fit uncertain. With J the derivatives of the rows by every coefficient and
 * pole, each row divided by its noise, and J = QR, the variance of F(s) is |R^-T grad F(s)|^2. */
#include "responses/pbf/design.h"

enum { NEIGHBOURS = 12, MOST_UNKNOWNS = 3 * PBF_MOST_TERMS + 1 };

static void gradient(const pbf *model, const pbf_row *r, cplx *g) {
  *g++ = 1;
  for (int k = 0; k < model->count; k++, g += 3) term_gradient(model->term[k], r, g);
}

/* Noise exceeds the residual by what the fit absorbs, and averages out less if it is correlated. */
static double variance_ratio(const fitter *w, const double *residual) {
  double product = 0, sum = 1e-300, n = w->rows;
  for (int i = 0; i < w->rows; i++) {
    sum += square(residual[i]);
    if (i > 1) product += residual[i] * residual[i - 2];
  }
  double correlation = clamp(product / sum, 0, 0.9);
  double spare = fmax(n - 1 - w->model.count - pbf_order(&w->model), 0.1 * n);
  return n / spare * (1 + correlation) / (1 - correlation);
}

static void fill_rows(const fitter *w, double *residual, design *d) {
  cplx g[MOST_UNKNOWNS];
  for (int i = 0; i < w->rows; i++) residual[i] = row_residual(&w->model, &w->row[i]);
  double ratio = variance_ratio(w, residual);
  for (int i = 0; i < w->rows; i++) {
    int first = imax(0, i - NEIGHBOURS), end = imin(w->rows, i + NEIGHBOURS);
    double variance = 1e-30;
    for (int k = first; k < end; k++) variance += ratio * square(residual[k]) / (end - first);
    gradient(&w->model, &w->row[i], g);
    for (int j = 0; j < d->columns; j++)
      *design_at(d, i, j) = creal(w->row[i].direction * g[j]) / sqrt(variance);
  }
  /* What the rows leave open changes a term by no more than its own size. */
  for (int j = 0; j < d->columns; j++) {
    const pbf_term *t = &w->model.term[imax(0, j - 1) / 3];
    *design_at(d, w->rows + j, j) = j ? 1 / fmax(fabs(t->a / t->c), 1e-15) : 1e-6;
  }
  d->rows = w->rows + d->columns;
}

int noise_factor(const fitter *w, double unit, double **factor, fault *f) {
  int n = 3 * w->model.count + 1;
  arena scratch = {0};
  design d = design_new(&scratch, w->rows + n, n);
  double *residual = SCRATCH(&scratch, double, w->rows);
  *factor = scratch.failed ? NULL : NEW(double, at(0, n, n));
  if (*factor) {
    fill_rows(w, residual, &d);
    design_factor(&d);
    for (int j = 0; j < n; j++)
      for (int i = 0; i <= j; i++) (*factor)[at(i, j, n)] = *design_at(&d, i, j) / unit;
  }
  arena_free(&scratch);
  return *factor ? 0 : FAIL_MEMORY(f);
}

double pbf_fit_uncertainty(const pbf_fit *fit, cplx s) {
  if (!fit->noise) return 0;
  int n = 3 * fit->model.count + 1;
  cplx g[MOST_UNKNOWNS];
  double variance = 0;
  gradient(&fit->model, &(pbf_row){.omega = cimag(s), .growth = creal(s)}, g);
  for (int j = 0; j < n; j++) {
    for (int i = 0; i < j; i++) g[j] -= fit->noise[at(i, j, n)] * g[i];
    g[j] /= fit->noise[at(j, j, n)];
    variance += abs2(g[j]);
  }
  return sqrt(variance) * exp(creal(s) * fit->advance);
}
