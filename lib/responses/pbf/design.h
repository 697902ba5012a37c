/* The design matrix of a fit, with a column for each coefficient, and its QR factor. */
#ifndef PBF_DESIGN_H
#define PBF_DESIGN_H

#include "responses/pbf/fitter.h"

/* A matrix that is filled row by row. */
typedef struct design {
  int capacity, rows, columns;
  double *entry, *work;
} design;

design design_new(arena *scratch, int capacity, int columns);
static inline double *design_at(const design *d, int row, int column) {
  return d->entry + at(row, column, d->capacity);
}
/* Replaces the rows by their triangular factor, which has as many rows as there are columns. */
void design_factor(design *d);
/* After that, x becomes R^-1 x, or R^-T x if `op` is "T", for `count` columns from `first`. */
void design_divide(const design *d, const char *op, int first, int count, double *x);
/* The least-squares solution, with the last column as the right-hand side. */
void design_solve(const design *d, double *x);

/* The denominator of a term at a row's s, inverted. */
static inline cplx term_inverse(pbf_term t, const pbf_row *r) {
  double real = r->growth - 2 * t.c;
  cplx bottom = t.omega > 0
                    ? make_cplx((t.omega - r->omega) * (t.omega + r->omega) + r->growth * real,
                                (real + r->growth) * r->omega)
                    : make_cplx(real, r->omega);
  return conj(bottom) * (1 / abs2(bottom));
}

/* A term scaled to a peak of 1. Its coefficient is then -a / c. */
static inline cplx term_shape(pbf_term t, const pbf_row *r) {
  return -2 * t.c * (t.omega > 0 ? make_cplx(r->growth, r->omega) : 1) * term_inverse(t, r);
}

/* A pole's steps are relative: its damping changes by a factor, and its frequency by a fraction of
 * its width. */
static inline double frequency_step(pbf_term t) {
  return t.omega > 0 ? fmin(1, -t.c / t.omega) : 0;
}

/* The shape, and its derivatives by those two steps. */
static inline void term_gradient(pbf_term t, const pbf_row *r, cplx g[3]) {
  g[0] = term_shape(t, r);
  g[1] = g[0] * (1 - g[0]);
  g[2] = -2 * square(t.omega) * frequency_step(t) * g[0] * term_inverse(t, r);
}

/* The rows of the cost that do not depend on the model: the data, the pins, and the penalty outside
 * the band. */
int fixed_rows(const fitter *w, pbf_row *rows);
double violation_weight(const fitter *w, const guard *g);
int cut_rows(const fitter *w, pbf_row *rows);
static inline int most_rows(const fitter *w) {
  return w->rows + w->pin_rows + GUARDS_A_SIDE + MOST_CUTS;
}
/* The weight of the penalty on each coefficient. */
double ridge_weight(const fitter *w);
/* Appends rows: the constant, the model's terms, and the target in the last column. */
void design_add_rows(design *d, const fitter *w, int count, const pbf_row *rows);
/* Appends the penalties on the coefficients. */
void design_add_ridge(design *d, const fitter *w);

#endif
