#include "responses/pbf/vector_fit.h"

#include "base/linalg/dense.h"
#include "responses/pbf/design.h"

enum { RELOCATIONS = 8 };

/* The real basis at s: for a real pole a fraction of peak 1, for a pair two, and last 1. */
static void partial_fractions(const pole_set *p, cplx s, cplx *basis) {
  for (const cplx *q = p->pole; q < p->pole + p->count; q++) {
    cplx upper = -creal(*q) * conj(s - *q) / abs2(s - *q);
    cplx lower = -creal(*q) * conj(s - conj(*q)) / abs2(s - conj(*q));
    *basis++ = cimag(*q) > 0 ? upper + lower : upper;
    if (cimag(*q) > 0) *basis++ = I * (upper - lower);
  }
  *basis = 1;
}

/* Factors the columns of N and then those of sigma F, of which the last is the data. */
static void factor_columns(const fitter *w, pole_set *p, design *d, double *mean) {
  int n = d->columns / 2;
  cplx basis[2 * MOST_PAIRS + 1];
  ZERO(d->entry, at(0, d->columns, d->capacity));
  ZERO(mean, n);
  for (int i = 0; i < w->rows; i++) {
    const pbf_row *r = &w->row[i];
    partial_fractions(p, make_cplx(0, r->omega), basis);
    for (int j = 0; j < n; j++) {
      *design_at(d, i, j) = creal(r->direction * basis[j]);
      *design_at(d, i, n + j) = creal(r->direction * r->value * basis[j]);
      mean[j] += creal(basis[j]) / w->rows;
    }
  }
  for (int j = 0; j < 2 * n; j++) *design_at(d, w->rows + j, j) = 1e-14;
  d->rows = w->rows + 2 * n;
  design_factor(d);
  const double *residual = design_at(d, n, 2 * n - 1);
  p->error = sqrt(dense_dot(n, residual, residual)) / w->size;
}

/* With sigma = d + c (sI - A)^-1 b, its zeros are the eigenvalues of A - b c / d. */
static int relocate(const fitter *w, const double *sigma, int n, pole_set *p, double *a, fault *f) {
  double d = copysign(fmax(fabs(sigma[n]), 1e-8), sigma[n]);
  ZERO(a, at(0, n, n));
  for (int k = 0, i = 0; k < p->count; k++, i++) {
    double real = creal(p->pole[k]), imag = cimag(p->pole[k]);
    for (int j = 0; j < n; j++) a[at(i, j, n)] = (imag > 0 ? 2 : 1) * real * sigma[j] / d;
    a[at(i, i, n)] += real;
    if (imag == 0) continue;
    a[at(i, i + 1, n)] += imag;
    a[at(i + 1, i, n)] = -imag;
    a[at(i + 1, i + 1, n)] = real;
    i++;
  }
  CHECK(dense_eigen(n, a, p->pole, NULL, f));
  p->count = 0;
  for (int k = 0; k < n; k++) {
    double imag = fmin(cimag(p->pole[k]), FARTHEST);
    double least = imag > 0 ? least_damping(w, imag) : 1e-4 * least_damping(w, 0);
    double damping = fmax(fmin(fabs(creal(p->pole[k])), FARTHEST), least);
    if (imag >= 0) p->pole[p->count++] = make_cplx(-damping, imag);
  }
  return 0;
}

int vector_fit(const fitter *w, int pairs, pole_set *best, fault *f) {
  int n = 2 * pairs + 1;
  double low = fmax(0, w->row[0].omega), spacing = (1 - low) / pairs, sigma[2 * MOST_PAIRS + 1];
  pole_set p = {.count = pairs, .error = INFINITY};
  for (int k = 0; k < pairs; k++) p.pole[k] = make_cplx(-spacing, low + (k + 0.5) * spacing);
  *best = p;
  arena scratch = {0};
  design d = design_new(&scratch, w->rows + 2 * n, 2 * n);
  double *a = SCRATCH(&scratch, double, at(0, n, n));
  int status = scratch.failed ? FAIL_MEMORY(f) : 0;
  for (int pass = 0; !status && pass <= RELOCATIONS; pass++) {
    factor_columns(w, &p, &d, sigma);
    bool settled = pass > 1 && p.error > 0.9 * best->error;
    if (p.error < best->error) *best = p;
    if (settled) break;
    /* The least |R sigma| with a given mean . sigma is along R^-1 R^-T mean. */
    design_divide(&d, "T", n, n, sigma);
    double norm = dense_dot(n, sigma, sigma);
    design_divide(&d, "N", n, n, sigma);
    for (int j = 0; j < n; j++) sigma[j] /= norm;
    status = relocate(w, sigma, n - 1, &p, a, f);
  }
  arena_free(&scratch);
  return status;
}
