#include "base/krylov/subspace.h"

#include "base/linalg/dense.h"
#include "base/memory.h"

enum { LANES = 8, MOST_PASSES = 5, PANEL_ROWS = 2048, LOOK_AHEAD = 4 };

/* y = a x for LANES interleaved vectors, so that each entry of a is read once. */
HOT_LOOP static void multiply_lanes(const sparse *a, const double *x, double *y) {
  for (int step = 0; step < a->columns; step++) {
    int i = a->visit ? a->visit[step] : step;
    if (a->visit && step + 2 * LOOK_AHEAD < a->columns) {
      const int *ahead = a->start + a->visit[step + LOOK_AHEAD];
      __builtin_prefetch(a->start + a->visit[step + 2 * LOOK_AHEAD]);
      for (int k = ahead[0]; k < ahead[1]; k += LANES) {
        __builtin_prefetch(a->value + k);
        __builtin_prefetch(a->row + k);
      }
    }
    double sum[LANES] = {0};
    for (int k = a->start[i]; k < a->start[i + 1]; k++) {
      const double *from = x + at(0, a->row[k], LANES);
#pragma GCC unroll 8
      for (int j = 0; j < LANES; j++) sum[j] += a->value[k] * from[j];
    }
    COPY(y + at(0, i, LANES), sum, LANES);
  }
}

static int symmetric_apply(const void *context, int count, const double *x, double *y, fault *f) {
  const sparse *a = context;
  int n = a->columns;
  double *room = NEW(double, at(LANES, n, 2 * LANES));
  if (!room) return FAIL_MEMORY(f);
  /* A row to a cache line. */
  double *in = room + (LANES - (uintptr_t)room / sizeof *room % LANES) % LANES;
  double *out = in + at(0, n, LANES);
  for (int first = 0; first < count; first += LANES) {
    int width = imin(LANES, count - first);
    for (int i = 0; i < n; i++)
      for (int j = 0; j < width; j++) in[at(j, i, LANES)] = x[at(i, first + j, n)];
    multiply_lanes(a, in, out);
    for (int i = 0; i < n; i++)
      for (int j = 0; j < width; j++) y[at(i, first + j, n)] = out[at(j, i, LANES)];
  }
  free(room);
  return 0;
}

linear_map symmetric_map(const sparse *a) { return (linear_map){symmetric_apply, a}; }

/* A panel of rows at a time, to spare memory. */
int block_combine(int n, int width, double *block, int count, const double *c, fault *f) {
  int most = imin(n, PANEL_ROWS);
  double *panel = NEW(double, at(0, width + count, most));
  if (!panel) return FAIL_MEMORY(f);
  double *product = panel + at(0, width, most);
  for (int first = 0; first < n; first += most) {
    int rows = imin(most, n - first);
    for (int j = 0; j < width; j++) COPY(panel + at(0, j, rows), block + at(first, j, n), rows);
    dense_multiply("NN", rows, count, width, 1, panel, c, 0, product);
    for (int j = 0; j < count; j++) COPY(block + at(first, j, n), product + at(0, j, rows), rows);
  }
  free(panel);
  return 0;
}

/* product (rows x width) = left^T A right, a few columns at a time to spare memory. */
static int inner_products(linear_map a, int n, int rows, const double *left, int width,
                          const double *right, double *product, fault *f) {
  if (!a.apply) {
    dense_multiply("TN", rows, width, n, 1, left, right, 0, product);
    return 0;
  }
  int chunk = imin(width, 4 * LANES);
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

void subspace_trim(subspace *s) {
  double *smaller = realloc(s->q, (size_t)at(1, s->size, s->n) * sizeof *smaller);
  if (smaller) s->q = smaller;
  s->capacity = s->size;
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
