/* Laurent's selection algorithm. */
#include "geometry/surface/select.h"

#include "base/linalg/dense.h"

/* Marks the largest components of a unit vector, until no more than `allowed` of it is left. */
static void mark_components(int count, const double *vector, double allowed, bool *needed) {
  for (;;) {
    int largest = -1;
    double left = 0;
    for (int k = 0; k < count; k++) {
      if (needed[k]) continue;
      left += square(vector[k]);
      if (largest < 0 || fabs(vector[k]) > fabs(vector[largest])) largest = k;
    }
    if (left <= allowed) return;
    needed[largest] = true;
  }
}

/* A mesh splits a double mode by about this fraction of its wavenumber. */
static bool degenerate(double a, double b) { return fabs(a - b) <= 1e-4 * fmax(a, b); }

static void mark_partners(int count, const double *wavenumber, bool *needed) {
  for (int k = 1; k < count; k++)
    if (needed[k - 1] && degenerate(wavenumber[k - 1], wavenumber[k])) needed[k] = true;
  for (int k = count - 1; k > 0; k--)
    if (needed[k] && degenerate(wavenumber[k - 1], wavenumber[k])) needed[k - 1] = true;
}

int surface_mark_needed(int count, int fields, const double *projections, const double *wavenumber,
                        double tolerance, bool *needed, fault *f) {
  int rank = imin(count, fields);
  arena scratch = {0};
  double *copy = SCRATCH(&scratch, double, at(0, fields, count));
  double *u = SCRATCH(&scratch, double, at(0, rank, count));
  double *sigma = SCRATCH(&scratch, double, rank);
  double *vt = SCRATCH(&scratch, double, at(0, fields, rank));
  if (!scratch.failed) COPY(copy, projections, at(0, fields, count));
  int status = scratch.failed ? FAIL_MEMORY(f) : dense_svd(count, fields, copy, u, sigma, vt, f);
  for (int j = 0; !status && j < rank && square(sigma[j]) > tolerance; j++)
    mark_components(count, u + at(0, j, count), tolerance / square(sigma[j]), needed);
  mark_partners(count, wavenumber, needed);
  arena_free(&scratch);
  return status;
}
