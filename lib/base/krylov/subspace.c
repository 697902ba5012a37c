#include "base/krylov/subspace.h"

#include "base/linalg/dense.h"
#include "base/memory.h"

enum { LANES = 8, MOST_PASSES = 5 };

/* y = a x for up to LANES vectors, with x interleaved so that each entry of a is read once. */
HOT_LOOP static void multiply_lanes(const sparse *a, int count, const double *x, double *y) {
  for (int i = 0; i < a->columns; i++) {
    double sum[LANES] = {0};
    for (int k = a->start[i]; k < a->start[i + 1]; k++) {
      const double *from = x + at(0, a->row[k], LANES);
#pragma GCC unroll 8
      for (int j = 0; j < LANES; j++) sum[j] += a->value[k] * from[j];
    }
    for (int j = 0; j < count; j++) y[at(i, j, a->columns)] = sum[j];
  }
}

static int symmetric_apply(const void *context, int count, const double *x, double *y, fault *f) {
  const sparse *a = context;
  int n = a->columns;
  double *lanes = NEW(double, at(0, n, LANES));
  if (!lanes) return FAIL_MEMORY(f);
  for (int first = 0; first < count; first += LANES) {
    int width = imin(LANES, count - first);
    for (int i = 0; i < n; i++)
      for (int j = 0; j < width; j++) lanes[at(j, i, LANES)] = x[at(i, first + j, n)];
    multiply_lanes(a, width, lanes, y + at(0, first, n));
  }
  free(lanes);
  return 0;
}

linear_map symmetric_map(const sparse *a) { return (linear_map){symmetric_apply, a}; }

int block_combine(int n, int width, double *block, int count, const double *c, fault *f) {
  double *product = NEW(double, at(0, count, n));
  if (!product) return FAIL_MEMORY(f);
  dense_multiply("NN", n, count, width, 1, block, c, 0, product);
  COPY(block, product, at(0, count, n));
  free(product);
  return 0;
}

/* product (rows x width) = left^T A right, a few columns at a time to spare memory. */
static int inner_products(linear_map a, int n, int rows, const double *left, int width,
                          const double *right, double *product, fault *f) {
  if (!a.apply) {
    dense_multiply("TN", rows, width, n, 1, left, right, 0, product);
    return 0;
  }
  int chunk = imin(width, 8 * LANES);
  double *image = NEW(double, at(0, chunk, n));
  int status = image ? 0 : FAIL_MEMORY(f);
  for (int first = 0; !status && rows > 0 && first < width; first += chunk) {
    int count = imin(chunk, width - first);
    status = map_apply(a, count, right + at(0, first, n), image, f);
    if (!status)
      dense_multiply("TN", rows, count, n, 1, left, image, 0, product + at(0, first, rows));
  }
  free(image);
  return status;
}

int block_gram(linear_map a, int n, int width, const double *block, double *product, fault *f) {
  return inner_products(a, n, width, block, width, block, product, f);
}

int subspace_reserve(subspace *s, int extra, fault *f) {
  if (s->q && s->size + extra <= s->capacity) return 0;
  int capacity = s->size + s->size / 2 + extra + 1;
  double *grown = realloc(s->q, (size_t)at(1, capacity, s->n) * sizeof *grown);
  if (!grown) return FAIL_MEMORY(f);
  s->q = grown;
  s->capacity = capacity;
  return 0;
}

int subspace_project(const subspace *s, int width, double *block, double *overlap, double *gram,
                     fault *f) {
  double *own = overlap ? NULL : NEW(double, at(0, width, s->size));
  if (!overlap) overlap = own;
  if (!overlap) return FAIL_MEMORY(f);
  int status = inner_products(s->metric, s->n, s->size, s->q, width, block, overlap, f);
  if (!status && s->size > 0)
    dense_multiply("NN", s->n, width, s->size, -1, s->q, overlap, 1, block);
  free(own);
  return status || !gram ? status : block_gram(s->metric, s->n, width, block, gram, f);
}

/* The first pass drops nothing: a direction too weak for the Gram matrix to resolve is magnified,
 * and judged in the next. */
static int magnify(int n, int width, double *block, double *gram, double *values, fault *f) {
  double *scale = values + width;
  for (int j = 0; j < width; j++)
    scale[j] = gram[at(j, j, width)] > 0 ? 1 / sqrt(gram[at(j, j, width)]) : 0;
  for (int j = 0; j < width; j++)
    for (int i = 0; i < width; i++) gram[at(i, j, width)] *= scale[i] * scale[j];
  CHECK(dense_symmetric_eigen(width, gram, values, f));
  for (int j = 0; j < width; j++)
    for (int i = 0; i < width; i++)
      gram[at(i, j, width)] *= scale[i] / sqrt(fmax(values[j], 1e-15 * width));
  return block_combine(n, width, block, width, gram, f);
}

/* Projects and whitens until a pass loses little, when rounding can no longer have been magnified.
 * More vectors than dimensions show that Q was not orthonormal, and it would grow without end. */
static int settle(subspace *s, int width, double *block, double *gram, double *values, fault *f) {
  for (int pass = 0; pass < MOST_PASSES; pass++) {
    CHECK(subspace_project(s, width, block, NULL, gram, f));
    CHECK(dense_symmetric_eigen(width, gram, values, f));
    int lost = 0;
    while (lost < width && values[lost] < 1e-13) lost++;
    if (lost == width) return 0;
    for (int j = lost; j < width; j++)
      for (int i = 0; i < width; i++) gram[at(i, j, width)] /= sqrt(values[j]);
    const double *whitening = gram + at(0, lost, width);
    if (values[lost] > 0.25) {
      if (s->size + width - lost > s->n) break;
      dense_multiply("NN", s->n, width - lost, width, 1, block, whitening, 0,
                     s->q + at(0, s->size, s->n));
      s->size += width - lost;
      return 0;
    }
    CHECK(block_combine(s->n, width, block, width - lost, whitening, f));
    width -= lost;
  }
  return FAIL(f, FAULT_NUMERIC, "a block of vectors could not be orthogonalised");
}

int subspace_append(subspace *s, int width, double *block, double *gram, fault *f) {
  CHECK(subspace_reserve(s, width, f));
  double *values = NEW(double, 2 * width);
  int status = values ? magnify(s->n, width, block, gram, values, f) : FAIL_MEMORY(f);
  if (!status) status = settle(s, width, block, gram, values, f);
  free(values);
  return status;
}
