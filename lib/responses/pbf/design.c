#include "responses/pbf/design.h"

#include "base/linalg/dense.h"

/* What a gain outside the band costs, over the level, if it equals that at the edge. */
static const double PENALTY = 0.02;

design design_new(arena *scratch, int capacity, int columns) {
  capacity = imax(capacity, columns);
  return (design){capacity, 0, columns, SCRATCH(scratch, double, at(0, columns, capacity)),
                  SCRATCH(scratch, double, QR_WORK *columns)};
}

void design_factor(design *d) {
  int n = d->columns;
  dense_qr(d->rows, n, d->entry, d->capacity, d->work);
  for (int j = 0; j < n; j++) {
    int first = imin(j + 1, d->rows);
    ZERO(design_at(d, first, j), d->capacity - first);
  }
  d->rows = n;
}

void design_divide(const design *d, const char *op, int first, int count, double *x) {
  dense_divide(op, count, design_at(d, first, first), d->capacity, x);
}

void design_solve(const design *d, double *x) {
  COPY(x, design_at(d, 0, d->columns - 1), d->columns - 1);
  design_divide(d, "N", 0, d->columns - 1, x);
}

int fixed_rows(const fitter *w, pbf_row *rows) {
  int count = w->rows + w->pin_rows, most = count + GUARDS_A_SIDE;
  COPY(rows, w->row, w->rows);
  COPY(rows + w->rows, w->pin_row, w->pin_rows);
  if (w->bound == PBF_POSITIVE_REAL) return count; /* an impedance may well grow */
  double weight = PENALTY * w->level / w->edge_gain;
  for (int i = w->guards - 1; i >= 0 && w->guard[i].omega > 1 && count < most; i -= 2) {
    double omega = w->guard[i].omega;
    double near = weight * sqrt((omega - 1) / omega);
    rows[count++] = (pbf_row){omega, near, 0, 0, 0};
    rows[count++] = (pbf_row){omega, make_cplx(0, near), 0, 0, 0};
  }
  return count;
}

/* A violation of a strict bound ends up as an error of its own size, once it has used the margin.
 */
double violation_weight(const fitter *w, const guard *g) {
  return w->bound == PBF_STABLE ? 3 * w->level : 1 / (1 + g->margin / (100 * w->level));
}

int cut_rows(const fitter *w, pbf_row *rows) {
  for (int i = 0; i < w->cuts; i++) {
    const cut *c = &w->cut[i];
    const guard *g = &w->guard[c->guard];
    double weight = violation_weight(w, g);
    rows[i] = (pbf_row){c->omega, weight * c->normal, weight * (w->limit - g->margin), 0, 0};
  }
  return w->cuts;
}

/* A delay needs peaks of about level^-0.5, which this leaves almost free. */
double ridge_weight(const fitter *w) { return fmax(0.01 * pow(w->level, 1.6), 1e-14); }

void design_add_rows(design *d, const fitter *w, int count, const pbf_row *rows) {
  double *constant = design_at(d, d->rows, 0), *target = design_at(d, d->rows, d->columns - 1);
  for (int i = 0; i < count; i++) {
    constant[i] = creal(rows[i].direction);
    target[i] = rows[i].target;
  }
  for (int k = 0; k < w->model.count; k++) {
    double *column = design_at(d, d->rows, k + 1);
    pbf_term t = w->model.term[k];
    for (int i = 0; i < count; i++) column[i] = creal(rows[i].direction * term_shape(t, &rows[i]));
  }
  d->rows += count;
}

/* A compliance peaks far below the band, so it is weighed at the band's edge. */
void design_add_ridge(design *d, const fitter *w) {
  double weight = ridge_weight(w);
  *design_at(d, d->rows++, 0) = weight;
  for (int k = 0; k < w->model.count; k++) {
    pbf_term t = w->model.term[k];
    bool compliant = w->bound == PBF_POSITIVE_REAL && t.omega == 0;
    *design_at(d, d->rows++, k + 1) = weight * (compliant ? cabs(term_shape(t, w->row)) : 1);
  }
}
