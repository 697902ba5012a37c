#include "base/linalg/serial.h"

#include "base/lanes.h"
#include "base/memory.h"
#include "base/numbers.h"

#include <float.h>
#include <lapacke.h>

enum { CAREFUL_SWEEPS = 6, MOST_SWEEPS = 100 };

static inline double total(const lanes *sum) {
  return ((*sum)[0] + (*sum)[1]) + ((*sum)[2] + (*sum)[3]);
}

static inline double dot(int n, const double *x, const double *y) {
  lanes even = {0}, odd = {0};
  int i = 0;
  for (; i + 2 * LANES <= n; i += 2 * LANES) {
    even += LANES_AT(x + i) * LANES_AT(y + i);
    odd += LANES_AT(x + i + LANES) * LANES_AT(y + i + LANES);
  }
  even += odd;
  double sum = total(&even);
  for (; i < n; i++) sum += x[i] * y[i];
  return sum;
}

/* y += a x */
static inline void add(int n, double a, const double *x, double *y) {
  int i = 0;
  for (; i + LANES <= n; i += LANES) LANES_AT(y + i) += a * LANES_AT(x + i);
  for (; i < n; i++) y[i] += a * x[i];
}

/* Multiplies `count` columns of x by I - tau v v^T. The first entry of v counts as 1. */
HOT_LOOP static void reflect(int n, const double *v, double tau, int count, double *x, int stride) {
  for (int j = 0; tau != 0 && j < count; j++) {
    double *column = x + at(0, j, stride);
    double part = tau * (column[0] + dot(n - 1, v + 1, column + 1));
    column[0] -= part;
    add(n - 1, -part, v + 1, column + 1);
  }
}

void serial_qr(int m, int n, double *a, int stride, double *tau) {
  for (int k = 0; k < imin(m, n); k++) {
    double *v = a + at(k, k, stride);
    LAPACKE_dlarfg_work(m - k, v, v + 1, 1, tau + k);
    if (k + 1 < n) reflect(m - k, v, tau[k], n - k - 1, v + stride, stride);
  }
}

void serial_apply_q(int m, int n, const double *a, const double *tau, int count, double *x) {
  for (int k = n - 1; k >= 0; k--) reflect(m - k, a + at(k, k, m), tau[k], count, x + k, m);
}

/* H a H = a - v w^T - w v^T on a lower triangle, with w = p - (tau v^T p / 2) v and p = tau a v. */
HOT_LOOP static void reflect_both_sides(int n, const double *v, double tau, double *a, int stride,
                                        double *w) {
  ZERO(w, n);
  for (int j = 0; j < n; j++) {
    const double *column = a + at(j, j, stride);
    w[j] += tau * dot(n - j, column, v + j);
    add(n - j - 1, tau * v[j], column + 1, w + j + 1);
  }
  add(n, -tau * dot(n, v, w) / 2, v, w);
  for (int j = 0; j < n; j++) {
    add(n - j, -w[j], v + j, a + at(j, j, stride));
    add(n - j, -v[j], w + j, a + at(j, j, stride));
  }
}

/* a = Q T Q^T, with the diagonal d and the subdiagonal e. Q replaces a. */
static void tridiagonalise(int n, double *a, double *d, double *e, double *tau, double *work) {
  for (int k = 0; k + 1 < n; k++) {
    double *v = a + at(k + 1, k, n);
    LAPACKE_dlarfg_work(n - k - 1, v, v + 1, 1, tau + k);
    e[k] = v[0];
    v[0] = 1;
    if (tau[k] != 0) reflect_both_sides(n - k - 1, v, tau[k], v + n, n, work);
  }
  e[n - 1] = 0;
  for (int k = n - 1; k >= 0; k--) {
    d[k] = a[at(k, k, n)];
    ZERO(a + at(0, k, n), n);
    a[at(k, k, n)] = 1;
    if (k > 0) reflect(n - k, a + at(k, k - 1, n), tau[k - 1], n - k, a + at(k, k, n), n);
  }
}

static inline void rotate(int n, double c, double s, double *x, double *y) {
  int i = 0;
  for (; i + LANES <= n; i += LANES) {
    lanes first = LANES_AT(x + i), second = LANES_AT(y + i);
    LANES_AT(x + i) = c * first - s * second;
    LANES_AT(y + i) = s * first + c * second;
  }
  for (; i < n; i++) {
    double first = x[i];
    x[i] = c * first - s * y[i];
    y[i] = s * first + c * y[i];
  }
}

/* One QL sweep with Wilkinson's shift, on the rows from `low` to `high`. */
HOT_LOOP static void sweep(int n, int low, int high, double *d, double *e, double *q) {
  double gap = (d[low + 1] - d[low]) / (2 * e[low]);
  double g = d[high] - d[low] + e[low] / (gap + copysign(hypot(gap, 1), gap));
  double s = 1, c = 1, change = 0;
  for (int i = high - 1; i >= low; i--) {
    double bulge = s * e[i], b = c * e[i], r = sqrt(bulge * bulge + g * g);
    if (r < 1e-140) r = hypot(bulge, g);
    e[i + 1] = r;
    s = r > 0 ? bulge / r : 0;
    c = r > 0 ? g / r : 1;
    g = d[i + 1] - change;
    r = (d[i] - g) * s + 2 * c * b;
    change = s * r;
    d[i + 1] = g + change;
    g = c * r - b;
    rotate(n, c, s, q + at(0, i, n), q + at(0, i + 1, n));
  }
  d[low] -= change;
  e[low] = g;
  e[high] = 0;
}

/* For a matrix whose largest entry is about 1. A subdiagonal entry is first judged against its
 * neighbours, which keeps small eigenvalues sharp. But a sweep that starts among far smaller
 * entries loses its shift, so after a few it is judged against the whole matrix. */
static bool diagonalise(int n, double *d, double *e, double *q) {
  for (int low = 0, sweeps = 0; low < n;) {
    double floor = sweeps < CAREFUL_SWEEPS ? DBL_EPSILON : 1;
    int high = low;
    while (high + 1 < n &&
           fabs(e[high]) > DBL_EPSILON / 2 * (fabs(d[high]) + fabs(d[high + 1]) + floor))
      high++;
    if (high == low) low++, sweeps = 0;
    else if (sweeps++ == MOST_SWEEPS) return false;
    else sweep(n, low, high, d, e, q);
  }
  return true;
}

static void sort_pairs(int n, double *d, double *q, double *work) {
  for (int j = 0; j < n; j++) {
    int least = j;
    for (int k = j + 1; k < n; k++)
      if (d[k] < d[least]) least = k;
    double value = d[least];
    d[least] = d[j];
    d[j] = value;
    COPY(work, q + at(0, least, n), n);
    COPY(q + at(0, least, n), q + at(0, j, n), n);
    COPY(q + at(0, j, n), work, n);
  }
}

/* Divides the lower triangle by its largest entry, rounded to a power of 2, and returns that. */
static double normalise(int n, double *a) {
  double largest = DBL_MIN;
  for (int j = 0; j < n; j++)
    for (int i = j; i < n; i++)
      if (fabs(a[at(i, j, n)]) > largest) largest = fabs(a[at(i, j, n)]);
  double scale = ldexp(1, ilogb(largest)), inverse = 1 / scale;
  for (int j = 0; j < n; j++)
    for (int i = j; i < n; i++) a[at(i, j, n)] *= inverse;
  return scale;
}

bool serial_symmetric_eigen(int n, double *a, double *values, double *work) {
  double *e = work, *tau = e + n, *column = tau + n, scale = normalise(n, a);
  tridiagonalise(n, a, values, e, tau, column);
  if (!diagonalise(n, values, e, a)) return false;
  sort_pairs(n, values, a, column);
  for (int j = 0; j < n; j++) values[j] *= scale;
  return true;
}
