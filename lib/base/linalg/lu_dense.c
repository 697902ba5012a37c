/* Elimination by rows, skipping those whose multiplier is zero. Rows stay where they are: pivot[k]
 * is the row that ends up k-th. */
#include "base/lanes.h"
#include "base/linalg/lu.h"
#include "base/memory.h"

/* A row's update runs in whole lanes from any column, so each has spare zeros at its end. */
static int row_width(const lu *f) { return f->size + LANES; }
static double *row_of(const lu *f, int k) { return f->rows + at(0, f->pivot[k], 2 * row_width(f)); }
static cplx entry(const double *row, int width, int j) { return make_cplx(row[j], row[width + j]); }

static void choose_pivot(lu *f, int k) {
  int best = k;
  double largest = 0;
  for (int i = k; i < f->size; i++) {
    double size = abs2(entry(row_of(f, i), row_width(f), k));
    if (size <= largest) continue;
    largest = size;
    best = i;
  }
  if (best == k) return;
  int swapped = f->pivot[k];
  f->pivot[k] = f->pivot[best];
  f->pivot[best] = swapped;
  f->determinant.mantissa = -f->determinant.mantissa;
}

HOT_LOOP static void eliminate(const lu *f, int k, cplx inverse) {
  int width = row_width(f);
  int size = f->size;
  const double *top = row_of(f, k);
  for (int i = k + 1; i < size; i++) {
    double *row = row_of(f, i);
    if (row[k] == 0 && row[width + k] == 0) continue;
    cplx multiplier = entry(row, width, k) * inverse;
    double real = row[k] = creal(multiplier);
    double imag = row[width + k] = cimag(multiplier);
    for (int j = k + 1; j < size; j += LANES) {
      lanes top_real = LANES_AT(top + j);
      lanes top_imag = LANES_AT(top + width + j);
      LANES_AT(row + j) -= real * top_real - imag * top_imag;
      LANES_AT(row + width + j) -= real * top_imag + imag * top_real;
    }
  }
}

int lu_dense_factor(lu *f, const lu_matrix *a, fault *error) {
  int width = row_width(f);
  ptrdiff_t room = at(0, a->size, 2 * width);
  double *rows = memory_grow(f->rows, &f->rows_capacity, room, sizeof *rows);
  if (!rows) return FAIL_MEMORY(error);
  f->rows = rows;
  ZERO(rows, room);
  for (const lu_term *t = a->term; t < a->term + a->count; t++) {
    double *cell = rows + at(a->rank[t->column], a->rank[t->row], 2 * width);
    cell[0] += t->weight * creal(a->value[t->source]);
    cell[width] += t->weight * cimag(a->value[t->source]);
  }
  for (int k = 0; k < a->size; k++) f->pivot[k] = k;
  for (int k = 0; k < a->size; k++) {
    choose_pivot(f, k);
    eliminate(f, k, lu_take_pivot(f, k, entry(row_of(f, k), width, k), a->tiny));
  }
  return 0;
}

HOT_LOOP static void solve_plain(const lu *f, cplx *y) {
  int width = row_width(f);
  for (int k = 0; k < f->size; k++) {
    const double *row = row_of(f, k);
    cplx sum = f->x[f->pivot[k]];
    for (int j = 0; j < k; j++) sum -= entry(row, width, j) * y[j];
    y[k] = sum;
  }
  for (int k = f->size - 1; k >= 0; k--) {
    const double *row = row_of(f, k);
    cplx sum = y[k];
    for (int j = k + 1; j < f->size; j++) sum -= entry(row, width, j) * f->x[j];
    f->x[k] = sum * f->inverse[k];
  }
}

HOT_LOOP static void solve_transposed(const lu *f, cplx *y) {
  int width = row_width(f);
  for (int k = 0; k < f->size; k++) {
    const double *row = row_of(f, k);
    cplx known = y[k] = f->x[k] * f->inverse[k];
    for (int j = k + 1; j < f->size; j++) f->x[j] -= entry(row, width, j) * known;
  }
  for (int k = f->size - 1; k >= 0; k--) {
    const double *row = row_of(f, k);
    cplx known = f->x[f->pivot[k]] = y[k];
    for (int j = 0; j < k; j++) y[j] -= entry(row, width, j) * known;
  }
}

void lu_dense_solve(const lu *f, bool transpose) {
  if (transpose) solve_transposed(f, f->x + f->size);
  else solve_plain(f, f->x + f->size);
}
