/* Left-looking LU: each column is a sparse triangular solve, over the rows that a depth-first
 * search of L reaches. L keeps the matrix's row numbers, and U has step numbers. step[i] is the
 * step at which row i became a pivot, or -1. */
#include "base/linalg/lu.h"
#include "base/linalg/small.h"
#include "base/memory.h"

static int gather_columns(lu *f, const lu_matrix *a, fault *error) {
  lu_entry *matrix = memory_grow(f->matrix, &f->matrix_capacity, a->count, sizeof *matrix);
  if (!matrix) return FAIL_MEMORY(error);
  f->matrix = matrix;
  ZERO(f->start, a->size + 1);
  for (int k = 0; k < a->count; k++) f->start[a->rank[a->term[k].column] + 1]++;
  for (int j = 0; j < a->size; j++) f->start[j + 1] += f->start[j];
  COPY(f->cursor, f->start, a->size);
  for (const lu_term *t = a->term; t < a->term + a->count; t++)
    matrix[f->cursor[a->rank[t->column]]++] =
        (lu_entry){a->rank[t->row], t->weight * a->value[t->source]};
  return 0;
}

/* Puts the rows reached from `root` before reach[top], each ahead of those that it updates. */
static int search(const lu *f, int k, int root, int top) {
  int depth = 0;
  f->stack[0] = root;
  while (depth >= 0) {
    int row = f->stack[depth];
    int step = f->step[row];
    if (f->mark[row] != k) f->cursor[depth] = step < 0 ? 0 : f->lower[step];
    f->mark[row] = k;
    int end = step < 0 ? 0 : f->upper[step + 1];
    while (f->cursor[depth] < end && f->mark[f->factors[f->cursor[depth]].row] == k)
      f->cursor[depth]++;
    if (f->cursor[depth] < end) {
      f->stack[depth + 1] = f->factors[f->cursor[depth]].row;
      depth++;
    } else {
      f->reach[--top] = row;
      depth--;
    }
  }
  return top;
}

/* x = L^-1 (column k), with its pattern in reach[top ..]. Returns top. */
static int solve_column(const lu *f, int k) {
  int top = f->size;
  for (const lu_entry *e = f->matrix + f->start[k]; e < f->matrix + f->start[k + 1]; e++) {
    if (f->mark[e->row] != k) top = search(f, k, e->row, top);
    f->x[e->row] += e->value;
  }
  for (int r = top; r < f->size; r++) {
    int step = f->step[f->reach[r]];
    cplx known = f->x[f->reach[r]];
    for (int p = step < 0 ? 0 : f->lower[step]; step >= 0 && p < f->upper[step + 1]; p++)
      f->x[f->factors[p].row] -= f->factors[p].value * known;
  }
  return top;
}

static int choose_row(const lu *f, int k, int top) {
  int best = -1;
  for (int r = top; r < f->size; r++) {
    int row = f->reach[r];
    if (f->step[row] < 0 && (best < 0 || abs2(f->x[row]) > abs2(f->x[best]))) best = row;
  }
  for (int row = 0; best < 0; row++)
    if (f->step[row] < 0) best = row;
  bool diagonal = f->step[k] < 0 && abs2(f->x[k]) >= square(PIVOT_THRESHOLD) * abs2(f->x[best]);
  return diagonal ? k : best;
}

static int factor_column(lu *f, int k, double tiny, fault *error) {
  int top = solve_column(f, k);
  int used = f->upper[k];
  lu_entry *factors = memory_grow(f->factors, &f->factors_capacity, (ptrdiff_t)used + f->size - top,
                                  sizeof *factors);
  if (!factors) return FAIL_MEMORY(error);
  f->factors = factors;
  int pivot = f->pivot[k] = choose_row(f, k, top);
  cplx value = abs2(f->x[pivot]) < square(tiny) ? tiny : f->x[pivot];
  cplx inverse = f->inverse[k] = reciprocal(value);
  product_times(&f->determinant, value);
  for (const int *row = f->reach + top; row < f->reach + f->size; row++)
    if (f->step[*row] >= 0) factors[used++] = (lu_entry){f->step[*row], f->x[*row]};
  f->lower[k] = used;
  f->step[pivot] = k;
  for (const int *row = f->reach + top; row < f->reach + f->size; row++) {
    if (f->step[*row] < 0) factors[used++] = (lu_entry){*row, f->x[*row] * inverse};
    f->x[*row] = 0;
  }
  f->upper[k + 1] = used;
  return 0;
}

/* Each cycle of the row permutation is one swap fewer than its length. */
static void apply_sign(lu *f) {
  for (int i = 0; i < f->size; i++)
    for (int j = i; f->mark[j] >= 0; j = f->pivot[j]) {
      f->mark[j] = -1;
      if (j != i) f->determinant.mantissa = -f->determinant.mantissa;
    }
}

int lu_sparse_factor(lu *f, const lu_matrix *a, fault *error) {
  CHECK(gather_columns(f, a, error));
  for (int i = 0; i < a->size; i++) f->step[i] = f->mark[i] = -1;
  ZERO(f->x, a->size);
  f->upper[0] = 0;
  for (int k = 0; k < a->size; k++) CHECK(factor_column(f, k, a->tiny, error));
  ZERO(f->mark, a->size);
  apply_sign(f);
  return 0;
}

static void solve_plain(const lu *f, cplx *y) {
  const lu_entry *e = f->factors;
  for (int k = 0; k < f->size; k++) {
    y[k] = f->x[f->pivot[k]];
    for (int p = f->lower[k]; p < f->upper[k + 1]; p++) f->x[e[p].row] -= e[p].value * y[k];
  }
  for (int k = f->size - 1; k >= 0; k--) {
    f->x[k] = y[k] * f->inverse[k];
    for (int p = f->upper[k]; p < f->lower[k]; p++) y[e[p].row] -= e[p].value * f->x[k];
  }
}

static void solve_transposed(const lu *f, cplx *y) {
  const lu_entry *e = f->factors;
  for (int k = 0; k < f->size; k++) {
    cplx sum = f->x[k];
    for (int p = f->upper[k]; p < f->lower[k]; p++) sum -= e[p].value * y[e[p].row];
    y[k] = sum * f->inverse[k];
  }
  for (int k = f->size - 1; k >= 0; k--) {
    cplx sum = y[k];
    for (int p = f->lower[k]; p < f->upper[k + 1]; p++) sum -= e[p].value * f->x[e[p].row];
    f->x[f->pivot[k]] = sum;
  }
}

void lu_sparse_solve(const lu *f, bool transpose) {
  if (transpose) solve_transposed(f, f->x + f->size);
  else solve_plain(f, f->x + f->size);
}
