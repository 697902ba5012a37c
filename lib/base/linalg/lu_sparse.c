/* Left-looking LU: each column is a sparse triangular solve, over the rows that a depth-first
 * search of L reaches. L keeps the matrix's row numbers, and U has step numbers. step[i] is the
 * step at which row i became a pivot, or -1. */
#include "base/linalg/lu.h"
#include "base/linalg/small.h"
#include "base/memory.h"

#define ROW_THRESHOLD 0.01

/* The head takes its own columns, and the tail those of its terms that are in the head's rows. */
static inline bool is_gathered(const lu *f, bool tail, const lu_term *t) {
  if (f->rank[t->column] < f->head) return !tail;
  return tail && f->step[f->rank[t->row]] >= 0;
}

/* The tail's other terms go straight to the dense matrix, in which row i is number tail_pivot[i].
 */
HOT_LOOP static int gather_columns(lu *f, const lu_matrix *a, bool tail, fault *error) {
  const int *rank = f->rank;
  int gathered = 0;
  ZERO(f->start, a->size + 1);
  for (const lu_term *t = a->term; t < a->term + a->count; t++)
    if (is_gathered(f, tail, t)) f->start[rank[t->column] + 1]++, gathered++;
    else if (tail && rank[t->column] >= f->head)
      DUO(f->full[at(f->tail_pivot[rank[t->row]], rank[t->column] - f->head, f->size - f->head)]) +=
          t->weight * DUO(a->value[t->source]);
  lu_entry *matrix = memory_grow(f->matrix, &f->matrix_capacity, gathered, sizeof *matrix);
  if (!matrix) return FAIL_MEMORY(error);
  f->matrix = matrix;
  for (int j = 0; j < a->size; j++) f->start[j + 1] += f->start[j];
  COPY(f->cursor, f->start, a->size);
  for (const lu_term *t = a->term; gathered > 0; t++) {
    if (!is_gathered(f, tail, t)) continue;
    matrix[f->cursor[rank[t->column]]++] =
        (lu_entry){rank[t->row], t->weight * a->value[t->source]};
    gathered--;
  }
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

/* The largest entry of each row of the head, in the half of x that only solves use. */
static void measure_rows(const lu *f, const lu_matrix *a) {
  cplx *largest = f->x + f->size;
  ZERO(largest, f->head);
  for (const lu_term *t = a->term; t < a->term + a->count; t++) {
    int row = f->rank[t->row];
    if (row < f->head && abs2(t->weight * a->value[t->source]) > abs2(largest[row]))
      largest[row] = t->weight * a->value[t->source];
  }
}

/* Among the rows before `end`; -1 if there is none. */
static int largest_row(const lu *f, int top, int end) {
  int best = -1;
  for (int r = top; r < f->size; r++) {
    int row = f->reach[r];
    if (f->step[row] < 0 && row < end && (best < 0 || abs2(f->x[row]) > abs2(f->x[best])))
      best = row;
  }
  return best;
}

/* A dense row as a pivot would fill the head. A pivot that is large within its row is as safe as
 * one that is large within its column, so a sparse row with such a pivot is taken in its place. */
static int choose_row(const lu *f, int k, int top) {
  int best = largest_row(f, top, f->size);
  int sparse = best >= f->head ? largest_row(f, top, f->head) : -1;
  if (sparse >= 0 && abs2(f->x[sparse]) > square(ROW_THRESHOLD) * abs2(f->x[f->size + sparse]))
    best = sparse;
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

/* A column of the tail gives its part of U, and of the Schur complement. */
static int reduce_column(lu *f, int k, fault *error) {
  int top = solve_column(f, k), used = f->upper[k];
  lu_entry *factors = memory_grow(f->factors, &f->factors_capacity, (ptrdiff_t)used + f->size - top,
                                  sizeof *factors);
  if (!factors) return FAIL_MEMORY(error);
  f->factors = factors;
  cplx *column = f->full + at(0, k - f->head, f->size - f->head);
  for (const int *row = f->reach + top; row < f->reach + f->size; row++) {
    if (f->step[*row] >= 0) factors[used++] = (lu_entry){f->step[*row], f->x[*row]};
    else column[f->tail_pivot[*row]] += f->x[*row];
    f->x[*row] = 0;
  }
  f->lower[k] = f->upper[k + 1] = used;
  f->inverse[k] = 1;
  return 0;
}

static int factor_tail(lu *f, const lu_matrix *a, fault *error) {
  int n = f->size - f->head;
  cplx *full = memory_grow(f->full, &f->full_capacity, at(0, n + 2 * LU_PANEL, n), sizeof *full);
  if (!full) return FAIL_MEMORY(error);
  f->full = full;
  ZERO(full, at(0, n, n));
  for (int i = 0, k = 0; i < f->size; i++)
    if (f->step[i] < 0) f->pivot[f->head + (f->tail_pivot[i] = k++)] = i;
  CHECK(gather_columns(f, a, true, error));
  for (int k = f->head; k < f->size; k++) CHECK(reduce_column(f, k, error));
  lu_blocked_factor(n, full, f->tail_pivot, a->tiny, full + at(0, n, n));
  product rest = small_determinant(n, full, f->tail_pivot);
  product_times(&f->determinant, rest.mantissa);
  f->determinant.log_scale += rest.log_scale;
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
  CHECK(gather_columns(f, a, false, error));
  for (int i = 0; i < a->size; i++) f->step[i] = f->mark[i] = -1;
  ZERO(f->x, a->size);
  f->upper[0] = 0;
  if (f->head < a->size) measure_rows(f, a);
  for (int k = 0; k < f->head; k++) CHECK(factor_column(f, k, a->tiny, error));
  if (f->head < a->size) CHECK(factor_tail(f, a, error));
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
  if (f->head < f->size) small_solve(f->size - f->head, f->full, f->tail_pivot, false, y + f->head);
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
  if (f->head < f->size) small_solve(f->size - f->head, f->full, f->tail_pivot, true, y + f->head);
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
