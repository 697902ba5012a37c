#include "frames/gram/gram.h"

#include "base/linalg/dense.h"
#include "base/memory.h"

#include <float.h>

/* The SVD of a symmetric positive matrix is its eigen-decomposition. Replaces the first `rank`
 * columns of g by U1 S1^-1/2, and sets the first `rank` values to S1, falling. */
static int whiten(int n, double *g, double threshold, double *values, gram_report *report,
                  fault *f) {
  for (ptrdiff_t i = 0; i < at(0, n, n); i++) g[i] = -g[i];
  CHECK(dense_symmetric_eigen(n, g, values, f));
  double smallest = INFINITY;
  for (int j = 0; j < n; j++) {
    values[j] = -values[j];
    smallest = fmin(smallest, fabs(values[j]));
  }
  if (n == 0 || !(values[0] > 0)) return FAIL(f, FAULT_INPUT, "the Gram matrix is not positive");
  double floor = values[0] * (threshold > 0 ? threshold : n * DBL_EPSILON);
  *report = (gram_report){0, smallest > 0 ? values[0] / smallest : INFINITY};
  for (int j = 0; j < n && values[j] > floor; j++, report->rank++)
    for (int i = 0; i < n; i++) g[at(i, j, n)] /= sqrt(values[j]);
  return 0;
}

int gram_pseudo_inverse(int n, const double *gram, double threshold, double *inverse,
                        double *projector, gram_report *report, fault *f) {
  double *w = DUPLICATE(double, gram, at(0, n, n));
  double *values = NEW(double, n);
  int status = w && values ? whiten(n, w, threshold, values, report, f) : FAIL_MEMORY(f);
  if (!status) dense_multiply("NT", n, n, report->rank, 1, w, w, 0, inverse);
  if (!status && projector) {
    for (int j = 0; j < report->rank; j++)
      for (int i = 0; i < n; i++) w[at(i, j, n)] *= sqrt(values[j]);
    dense_multiply("NT", n, n, report->rank, 1, w, w, 0, projector);
  }
  free(w);
  free(values);
  return status;
}

static double inverse_norm(int n, const double *gram, int i) {
  return gram[at(i, i, n)] > 0 ? 1 / sqrt(gram[at(i, i, n)]) : 0;
}

int gram_orthogonalise(int n, const double *gram, double threshold, double *transform,
                       gram_report *report, fault *f) {
  double *values = NEW(double, n);
  if (!values) return FAIL_MEMORY(f);
  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++)
      transform[at(i, j, n)] =
          gram[at(i, j, n)] * inverse_norm(n, gram, i) * inverse_norm(n, gram, j);
  int status = whiten(n, transform, threshold, values, report, f);
  for (int j = 0; !status && j < report->rank; j++)
    for (int i = 0; i < n; i++) transform[at(i, j, n)] *= inverse_norm(n, gram, i);
  free(values);
  return status;
}

int gram_orthogonalise_samples(int rows, int n, double *samples, double threshold,
                               double *transform, gram_report *report, fault *f) {
  int most = imin(rows, n);
  arena scratch = {0};
  double *u = SCRATCH(&scratch, double, at(0, most, rows));
  double *sigma = SCRATCH(&scratch, double, most);
  double *vt = SCRATCH(&scratch, double, at(0, n, most));
  int status = u && sigma && vt ? dense_svd(rows, n, samples, u, sigma, vt, f) : FAIL_MEMORY(f);
  *report = (gram_report){0, INFINITY};
  if (!status && most > 0) {
    double floor = threshold > 0 ? threshold : n * DBL_EPSILON * sigma[0];
    if (most == n && sigma[n - 1] > 0) report->condition = square(sigma[0] / sigma[n - 1]);
    for (int j = 0; j < most && sigma[j] > floor; j++, report->rank++)
      for (int i = 0; transform && i < n; i++)
        transform[at(i, j, n)] = vt[at(j, i, most)] / sigma[j];
    COPY(samples, u, at(0, report->rank, rows));
  }
  arena_free(&scratch);
  return status;
}
