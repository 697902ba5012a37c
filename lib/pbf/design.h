/* The design matrix of a fit, with a column for each coefficient, and its QR factor. */
#ifndef PBF_DESIGN_H
#define PBF_DESIGN_H

#include "pbf/fitter.h"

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
/* After that, the least-squares solution, with the last column as the right-hand side. */
void design_solve(const design *d, double *x);

/* The denominator of a term at j omega, inverted. */
static inline cplx term_inverse(pbf_term t, double omega) {
  cplx bottom = t.omega > 0 ? make_cplx((t.omega - omega) * (t.omega + omega), -2 * t.c * omega)
                            : make_cplx(-2 * t.c, omega);
  return conj(bottom) * (1 / abs2(bottom));
}

/* A term scaled to a peak of 1. Its coefficient is then -a / c. */
static inline cplx term_shape(pbf_term t, double omega) {
  return (t.omega > 0 ? make_cplx(0, -2 * t.c * omega) : -2 * t.c) * term_inverse(t, omega);
}

/* The rows of the cost that do not depend on the model: the data, and the pull outside the band. */
int fixed_rows(const fitter *w, pbf_row *rows);
double breach_weight(const fitter *w, const guard *g);
int cut_rows(const fitter *w, pbf_row *rows);
static inline int most_rows(const fitter *w) { return w->rows + GUARDS_A_SIDE + MOST_CUTS; }
/* The weight of the pull on each coefficient. */
double ridge_weight(const fitter *w);
/* Appends rows: the constant, the model's terms, and the target in the last column. */
void design_add_rows(design *d, const fitter *w, int count, const pbf_row *rows);
/* Appends the pulls on the coefficients. */
void design_add_ridge(design *d, const fitter *w);

#endif
