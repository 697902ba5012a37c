/* Recursive LU, whose work is nearly all in matrix products. A complex product is one real one: the
 * columns of a are each followed by i times themselves, and b and c are read as real. */
#include "base/linalg/dense.h"
#include "base/linalg/lu.h"
#include "base/linalg/small.h"
#include "base/memory.h"

enum { LEAF = 4 };

typedef struct blocked {
  int n;
  cplx *a, *work;
  int *pivot;
  double tiny;
} blocked;

typedef struct run {
  int first, end;
} run;

static int length(run r) { return r.end - r.first; }
static int middle(run r) { return r.first + (length(r) / 2 + LEAF - 1) / LEAF * LEAF; }

/* a[rows, columns] -= a[rows, steps] a[steps, columns] */
HOT_LOOP static void update(const blocked *w, run rows, run steps, run columns) {
  int m = length(rows), n = w->n;
  for (int first = steps.first; first < steps.end; first += LU_PANEL) {
    int count = imin(LU_PANEL, steps.end - first);
    for (int k = 0; k < count; k++) {
      const cplx *from = w->a + at(rows.first, first + k, n);
      cplx *to = w->work + at(0, 2 * k, m);
      for (int i = 0; i < m; i++) {
        DUO(to[i]) = DUO(from[i]);
        DUO(to[m + i]) = (duo){-cimag(from[i]), creal(from[i])};
      }
    }
    dense_multiply_within(2 * m, length(columns), 2 * count, -1, (const double *)w->work, 2 * m,
                          (const double *)(w->a + at(first, columns.first, n)), 2 * n, 1,
                          (double *)(w->a + at(rows.first, columns.first, n)), 2 * n);
  }
}

/* a[steps, columns] is divided by the unit lower triangle of those steps. */
static void divide(const blocked *w, run steps, run columns) {
  if (length(steps) > LEAF) {
    run early = {steps.first, middle(steps)}, late = {early.end, steps.end};
    divide(w, early, columns);
    update(w, late, early, columns);
    divide(w, late, columns);
    return;
  }
  for (int j = columns.first; j < columns.end; j++)
    for (int k = steps.first; k < steps.end; k++)
      for (int i = k + 1; i < steps.end; i++)
        DUO(w->a[at(i, j, w->n)]) -=
            duo_times(DUO(w->a[at(i, k, w->n)]), DUO(w->a[at(k, j, w->n)]));
}

static void exchange_rows(const blocked *w, run steps, run columns) {
  for (int j = columns.first; j < columns.end; j++) {
    cplx *column = w->a + at(0, j, w->n);
    for (int k = steps.first; k < steps.end; k++) {
      if (w->pivot[k] == k) continue;
      cplx held = column[k];
      column[k] = column[w->pivot[k]];
      column[w->pivot[k]] = held;
    }
  }
}

HOT_LOOP static void factor_leaf(const blocked *w, run steps) {
  int n = w->n;
  for (int k = steps.first; k < steps.end; k++) {
    cplx *column = w->a + at(0, k, n);
    double largest = abs2(column[k]) / square(PIVOT_THRESHOLD);
    w->pivot[k] = k;
    for (int i = k + 1; i < n; i++)
      if (abs2(column[i]) > largest) largest = abs2(column[w->pivot[k] = i]);
    exchange_rows(w, (run){k, k + 1}, steps);
    column[k] = reciprocal(abs2(column[k]) < square(w->tiny) ? w->tiny : column[k]);
    small_scale(n - k - 1, column[k], column + k + 1, column + k + 1);
    for (int j = k + 1; j < steps.end; j++)
      small_add(n - k - 1, -w->a[at(k, j, n)], column + k + 1, w->a + at(k + 1, j, n));
  }
}

static void factor(const blocked *w, run steps) {
  if (length(steps) <= LEAF) {
    factor_leaf(w, steps);
    return;
  }
  run early = {steps.first, middle(steps)}, late = {early.end, steps.end};
  factor(w, early);
  exchange_rows(w, early, late);
  divide(w, early, late);
  update(w, (run){early.end, w->n}, early, late);
  factor(w, late);
  exchange_rows(w, late, early);
}

void lu_blocked_factor(int n, cplx *a, int *pivot, double tiny, cplx *work) {
  blocked w = {.n = n, .tiny = tiny};
  w.a = a;
  w.work = work;
  w.pivot = pivot;
  factor(&w, (run){0, n});
}
