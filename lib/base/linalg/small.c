#include "base/linalg/small.h"

#include "base/memory.h"

enum { QR_STEPS = 60 };
/* So many pairs of rows stay in registers, in a matrix small enough to stay in the cache. */
enum { TILE = 4, MOST_TILED = 100 };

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

static ALWAYS_INLINE void update_rows(int n, cplx *lower, int k, int first, int pairs) {
  lanes straight[TILE] = {0}, turned[TILE] = {0};
  UNROLL for (int p = 0; p < pairs; p++) {
    lanes two = straight[p] = LANES_AT(lower + first + 2 * p);
    turned[p] = (lanes){-1, 1, -1, 1} * (lanes){two[1], two[0], two[3], two[2]};
  }
  for (cplx *column = lower + n; column < lower + at(0, n - k, n); column += n) {
    double real = creal(column[k]), imag = cimag(column[k]);
    if (real == 0 && imag == 0) continue;
    UNROLL for (int p = 0; p < pairs; p++) {
      cplx *two = column + first + 2 * p;
      LANES_AT(two) = LANES_AT(two) - real * straight[p] - imag * turned[p];
    }
  }
}

static ALWAYS_INLINE void update_row(int n, cplx *lower, int k, int row, cplx inverse) {
  duo factor = DUO(lower[row]) = duo_times(duo_of(inverse), DUO(lower[row]));
  for (cplx *column = lower + n; column < lower + at(0, n - k, n); column += n)
    DUO(column[row]) -= duo_times(factor, DUO(column[k]));
}

/* Subtracts multiples of row k from those below it, skipping zeros. Rows go in pairs that start at
 * an even one, so that each load meets an earlier store whole. */
static ALWAYS_INLINE void eliminate(int n, cplx *a, int k, cplx inverse) {
  cplx *lower = a + at(0, k, n);
  int first = k + 1, end = n - n % 2;
  if (first % 2 && first < n && lower[first++] != 0) update_row(n, lower, k, first - 1, inverse);
  if (first <= end && end < n && lower[end] != 0) update_row(n, lower, k, end, inverse);
  while (first < end && lower[first] == 0 && lower[first + 1] == 0) first += 2;
  while (end > first && lower[end - 1] == 0 && lower[end - 2] == 0) end -= 2;
  if (first >= end) return;
  small_scale(end - first, inverse, lower + first, lower + first);
  if (n > MOST_TILED) {
    for (cplx *column = lower + n; column < a + at(0, n, n); column += n)
      if (column[k] != 0) small_add(end - first, -column[k], lower + first, column + first);
    return;
  }
  for (; end - first >= 2 * TILE; first += 2 * TILE) update_rows(n, lower, k, first, TILE);
  if (end - first == 6) update_rows(n, lower, k, first, 3);
  else if (end - first == 4) update_rows(n, lower, k, first, 2);
  else if (end - first == 2) update_rows(n, lower, k, first, 1);
}

HOT_LOOP void small_factor(int n, cplx *a, int *pivot, double tiny) {
  for (int k = 0; k < n; k++) {
    cplx *diagonal = a + at(k, k, n);
    int best = pivot[k] = choose_pivot(n, diagonal - k, k);
    for (int j = 0; best != k && j < n; j++) exchange(a + at(k, j, n), a + at(best, j, n));
    cplx inverse = reciprocal(abs2(*diagonal) < square(tiny) ? tiny : *diagonal);
    eliminate(n, a, k, inverse);
    DUO(*diagonal) = duo_of(inverse);
  }
}

product small_determinant(int n, const cplx *a, const int *pivot) {
  product determinant = EMPTY_PRODUCT;
  for (int k = 0; k < n; k++)
    product_times(&determinant, pivot[k] == k ? a[at(k, k, n)] : -a[at(k, k, n)]);
  return (product){reciprocal(determinant.mantissa), -determinant.log_scale};
}

HOT_LOOP static void solve_plain(int n, const cplx *a, const int *pivot, cplx *x) {
  for (int k = 0; k < n; k++)
    if (pivot[k] != k) exchange(x + k, x + pivot[k]);
  for (int k = 0; k + 1 < n; k++) {
    int first = k + 2 - k % 2;
    if (k % 2 == 0) DUO(x[k + 1]) -= duo_times(DUO(x[k]), DUO(a[at(k + 1, k, n)]));
    small_add(n - first, -x[k], a + at(first, k, n), x + first);
  }
  for (int k = n - 1; k >= 0; k--) {
    small_scale(1, a[at(k, k, n)], x + k, x + k);
    small_add(k, -x[k], a + at(0, k, n), x);
  }
}

HOT_LOOP static void solve_transposed(int n, const cplx *a, const int *pivot, cplx *x) {
  for (int k = 0; k < n; k++) {
    duo known = DUO(x[k]) = duo_times(DUO(a[at(k, k, n)]), DUO(x[k]));
    for (int j = k + 1; j < n; j++) DUO(x[j]) -= duo_times(known, DUO(a[at(k, j, n)]));
  }
  for (int k = n - 1; k > 0; k--) {
    duo known = DUO(x[k]);
    for (int j = k - 1; j >= 0; j--) DUO(x[j]) -= duo_times(known, DUO(a[at(k, j, n)]));
  }
  for (int k = n - 1; k >= 0; k--)
    if (pivot[k] != k) exchange(x + k, x + pivot[k]);
}

void small_solve(int n, const cplx *a, const int *pivot, int transpose, cplx *x) {
  if (transpose) solve_transposed(n, a, pivot, x);
  else solve_plain(n, a, pivot, x);
}

static ALWAYS_INLINE void multiply_rows(int rows, int columns, const cplx *a, const cplx *x,
                                        cplx *y, int pairs) {
  lanes by_real[TILE], by_imag[TILE];
  UNROLL for (int p = 0; p < pairs; p++) by_real[p] = LANES_AT(y + 2 * p), by_imag[p] = (lanes){0};
  for (int j = 0; j < columns; j++, a += rows) {
    UNROLL for (int p = 0; p < pairs; p++) {
      by_real[p] += creal(x[j]) * LANES_AT(a + 2 * p);
      by_imag[p] += cimag(x[j]) * LANES_AT(a + 2 * p);
    }
  }
  UNROLL for (int p = 0; p < pairs; p++) {
    lanes two = by_imag[p];
    LANES_AT(y + 2 * p) =
        by_real[p] + (lanes){-1, 1, -1, 1} * (lanes){two[1], two[0], two[3], two[2]};
  }
}

HOT_LOOP void small_multiply(int rows, int columns, const cplx *a, const cplx *x, cplx *y) {
  int i = 0;
  for (; rows - i >= 2 * TILE; i += 2 * TILE) multiply_rows(rows, columns, a + i, x, y + i, TILE);
  for (; rows - i >= 4; i += 4) multiply_rows(rows, columns, a + i, x, y + i, 2);
  for (; rows - i >= 2; i += 2) multiply_rows(rows, columns, a + i, x, y + i, 1);
  for (int j = 0; i < rows && j < columns; j++)
    DUO(y[i]) += duo_times(DUO(x[j]), DUO(a[at(i, j, rows)]));
}

HOT_LOOP void small_multiply_transposed(int rows, int columns, const cplx *a, const cplx *x,
                                        cplx *y) {
  for (int j = 0; j < columns; j++, a += rows) {
    lanes straight = {0}, crossed = {0};
    for (int i = 0; i + 1 < rows; i += 2) {
      lanes two = LANES_AT(x + i);
      straight += LANES_AT(a + i) * two;
      crossed += LANES_AT(a + i) * (lanes){two[1], two[0], two[3], two[2]};
    }
    duo s = (duo){straight[0], straight[1]} + (duo){straight[2], straight[3]};
    duo c = (duo){crossed[0], crossed[1]} + (duo){crossed[2], crossed[3]};
    DUO(y[j]) += (duo){s[0], c[0]} + (duo){-s[1], c[1]};
    if (rows % 2) DUO(y[j]) += duo_times(DUO(x[rows - 1]), DUO(a[rows - 1]));
  }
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
