#include "base/linalg/small.h"

#include "base/memory.h"

enum { QR_STEPS = 60 };

static inline void exchange(cplx *x, cplx *y) {
  duo held = DUO(*x);
  DUO(*x) = DUO(*y);
  DUO(*y) = held;
}

static inline int choose_pivot(int n, const cplx *column, int k) {
  int best = k;
  double largest = abs2(column[k]) / square(PIVOT_THRESHOLD);
  for (int i = k + 1; i < n; i++) {
    if (abs2(column[i]) <= largest) continue;
    largest = abs2(column[i]);
    best = i;
  }
  return best;
}

/* Subtracts multiples of row k from those below it, skipping zeros. Rows go in pairs that start at
 * an even one, so that each load meets an earlier store whole. */
static inline void eliminate(int n, cplx *a, int k, cplx inverse) {
  cplx *lower = a + at(0, k, n);
  int first = k + 1, end = n;
  while (first < n && lower[first] == 0) first++;
  while (end > first && lower[end - 1] == 0) end--;
  if (first == end) return;
  small_scale(end - first, inverse, lower + first, lower + first);
  first -= first % 2;
  end = imin(n, end + end % 2);
  for (cplx *column = lower + n; column < a + at(0, n, n); column += n)
    if (column[k] != 0) small_add(end - first, -column[k], lower + first, column + first);
}

HOT_LOOP void small_factor(int n, cplx *a, int *pivot, double tiny) {
  for (int k = 0; k < n; k++) {
    cplx *diagonal = a + at(k, k, n);
    int best = pivot[k] = choose_pivot(n, diagonal - k, k);
    for (int j = 0; best != k && j < n; j++) exchange(a + at(k, j, n), a + at(best, j, n));
    cplx inverse = reciprocal(abs2(*diagonal) < square(tiny) ? tiny : *diagonal);
    *diagonal = 0;
    eliminate(n, a, k, inverse);
    DUO(*diagonal) = duo_of(inverse);
  }
}

product small_determinant(int n, const cplx *a, const int *pivot) {
  product determinant = EMPTY_PRODUCT;
  for (int k = 0; k < n; k++)
    product_times(&determinant, (pivot[k] == k ? 1 : -1) * reciprocal(a[at(k, k, n)]));
  return determinant;
}

HOT_LOOP static void solve_plain(int n, const cplx *a, const int *pivot, cplx *x) {
  for (int k = 0; k < n; k++)
    if (pivot[k] != k) exchange(x + k, x + pivot[k]);
  for (int k = 0; k < n; k++) small_add(n - k - 1, -x[k], a + at(k + 1, k, n), x + k + 1);
  for (int k = n - 1; k >= 0; k--) {
    small_scale(1, a[at(k, k, n)], x + k, x + k);
    small_add(k, -x[k], a + at(0, k, n), x);
  }
}

HOT_LOOP static void solve_transposed(int n, const cplx *a, const int *pivot, cplx *x) {
  for (int k = 0; k < n; k++)
    DUO(x[k]) = duo_times(DUO(a[at(k, k, n)]), duo_of(x[k] - small_dot(k, a + at(0, k, n), x)));
  for (int k = n - 2; k >= 0; k--)
    DUO(x[k]) -= duo_of(small_dot(n - k - 1, a + at(k + 1, k, n), x + k + 1));
  for (int k = n - 1; k >= 0; k--)
    if (pivot[k] != k) exchange(x + k, x + pivot[k]);
}

void small_solve(int n, const cplx *a, const int *pivot, int transpose, cplx *x) {
  if (transpose) solve_transposed(n, a, pivot, x);
  else solve_plain(n, a, pivot, x);
}

/* (x, y) = (c x + s y, conj(c) y - conj(s) x), over n entries `stride` apart. */
static void rotate(int n, int stride, cplx *x, cplx *y, cplx c, cplx s) {
  for (int i = 0; i < n * stride; i += stride) {
    cplx first = c * x[i] + s * y[i];
    y[i] = conj(c) * y[i] - conj(s) * x[i];
    x[i] = first;
  }
}

/* The eigenvalue of the 2 x 2 block that ends at `last`, nearer to its last entry. */
static cplx wilkinson_shift(int n, const cplx *a, int last) {
  cplx half = (a[at(last - 1, last - 1, n)] - a[at(last, last, n)]) / 2;
  cplx root = csqrt(half * half + a[at(last - 1, last, n)] * a[at(last, last - 1, n)]);
  return a[at(last, last, n)] + (abs2(half + root) < abs2(half - root) ? half + root : half - root);
}

/* A - shift = Q R over the rows up to `last`, then A = R Q + shift and Z = Z Q. */
static void qr_step(int n, cplx *a, int last, cplx shift, cplx *z, cplx *rotations) {
  for (int i = 0; i < n; i++) a[at(i, i, n)] -= shift;
  cplx *g = rotations;
  for (int j = 0; j < last; j++)
    for (int i = j + 1; i <= last; i++, g += 2) {
      double length = sqrt(abs2(a[at(j, j, n)]) + abs2(a[at(i, j, n)]));
      g[0] = length > 0 ? conj(a[at(j, j, n)]) / length : 1;
      g[1] = length > 0 ? conj(a[at(i, j, n)]) / length : 0;
      rotate(n, n, a + j, a + i, g[0], g[1]);
    }
  g = rotations;
  for (int j = 0; j < last; j++)
    for (int i = j + 1; i <= last; i++, g += 2) {
      rotate(n, 1, a + at(0, j, n), a + at(0, i, n), conj(g[0]), conj(g[1]));
      rotate(n, 1, z + at(0, j, n), z + at(0, i, n), conj(g[0]), conj(g[1]));
    }
  for (int i = 0; i < n; i++) a[at(i, i, n)] += shift;
}

/* Schur's form by the QR algorithm. An occasional odd shift breaks any cycle. */
static void triangularise(int n, cplx *a, double noise, cplx *z, cplx *work) {
  for (int last = n - 1; last > 0; last--)
    for (int step = 1; step <= QR_STEPS; step++) {
      double rest = 0;
      for (int j = 0; j < last; j++) rest += abs2(a[at(last, j, n)]);
      if (rest <= square(noise)) break;
      cplx odd = step % 8 ? 0 : make_cplx(0.7, 0.3) * sqrt(rest);
      qr_step(n, a, last, wilkinson_shift(n, a, last) + odd, z, work);
    }
}

void small_eigen(int n, cplx *a, double noise, cplx *vectors, cplx *work) {
  noise = fmax(noise, 1e-15 * sqrt(small_norm2(n * n, a)));
  ZERO(vectors, n * n);
  for (int i = 0; i < n; i++) vectors[at(i, i, n)] = 1;
  triangularise(n, a, noise, vectors, work);
  for (int k = n - 1; k > 0; k--) {
    work[k] = 1;
    for (int i = k - 1; i >= 0; i--) {
      cplx sum = 0;
      for (int j = i + 1; j <= k; j++) sum += a[at(i, j, n)] * work[j];
      cplx gap = a[at(k, k, n)] - a[at(i, i, n)];
      work[i] = abs2(gap) > square(noise) ? sum * reciprocal(gap) : 0;
      for (int row = 0; row < n; row++) vectors[at(row, k, n)] += work[i] * vectors[at(row, i, n)];
    }
  }
}
