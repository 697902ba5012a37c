/* The gram module, on the over-complete frame cos(n pi x / 2) over [0, 1]. */
#include "base/linalg/dense.h"
#include "base/linalg/legendre.h"
#include "frames/gram/gram.h"
#include "support/check.h"

enum { N = 40, ROWS = 80 };

static void sample_frame(int n, double *samples, double *gram) {
  double x[ROWS], w[ROWS];
  gauss_rule(ROWS, x, w);
  for (int j = 0; j < n; j++)
    for (int i = 0; i < ROWS; i++)
      samples[at(i, j, ROWS)] = sqrt(w[i] / 2) * cos(j * PI * (x[i] + 1) / 4);
  dense_multiply("TN", n, n, ROWS, 1, samples, samples, 0, gram);
}

static double distance_from_identity(int n, const double *a) {
  double worst = 0;
  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++) worst = fmax(worst, fabs(a[at(i, j, n)] - (i == j)));
  return worst;
}

static void rank_and_condition_of_a_known_matrix(void **state) {
  (void)state;
  fault f;
  gram_report report;
  double inverse[4], projector[4];
  assert_ok(gram_pseudo_inverse(2, (double[]){2, 1, 1, 2}, 0, inverse, NULL, &report, &f),
            f.message);
  assert_int_equal(report.rank, 2);
  assert_close(report.condition, 3, 1e-14);
  assert_close(inverse[1], -1.0 / 3, 1e-14);
  assert_ok(gram_pseudo_inverse(2, (double[]){1, 1, 1, 1}, 0, inverse, projector, &report, &f),
            f.message);
  assert_int_equal(report.rank, 1);
  assert_close(inverse[1], 0.25, 1e-14);
  assert_close(projector[1], 0.5, 1e-14);
  assert_refused(gram_pseudo_inverse(1, (double[]){NAN}, 0, inverse, NULL, &report, &f),
                 FAULT_NUMERIC, f.message, "not finite");
}

static void orthogonalising_gives_the_identity(void **state) {
  (void)state;
  static double samples[ROWS * N], gram[N * N], w[N * N], gw[N * N];
  fault f;
  gram_report from_gram, from_samples;
  sample_frame(N, samples, gram);
  assert_ok(gram_orthogonalise(N, gram, 1e-8, w, &from_gram, &f), f.message);
  assert_in_range(from_gram.rank, N / 2, N - 1);
  assert_true(from_gram.condition > 1e14);
  dense_multiply("NN", N, from_gram.rank, N, 1, gram, w, 0, gw);
  dense_multiply("TN", from_gram.rank, from_gram.rank, N, 1, w, gw, 0, gram);
  assert_below(distance_from_identity(from_gram.rank, gram), 1e-7);
  /* F W carries the rounding of F over the least singular value kept, so no bound holds but
   * one in proportion to 1 / threshold. At 1e-8 it passes 1e-7 with some BLAS kernels. */
  const double threshold[] = {1e-6, 1e-8};
  for (int k = 0; k < 2; k++) {
    sample_frame(N, samples, gram);
    assert_ok(gram_orthogonalise_samples(ROWS, N, samples, threshold[k], w, &from_samples, &f),
              f.message);
    int rank = from_samples.rank;
    assert_true(rank > from_gram.rank);
    dense_multiply("TN", rank, rank, ROWS, 1, samples, samples, 0, gram);
    assert_below(distance_from_identity(rank, gram), 1e-13);
    sample_frame(N, samples, gram);
    static double whitened[ROWS * N];
    dense_multiply("NN", ROWS, rank, N, 1, samples, w, 0, whitened);
    dense_multiply("TN", rank, rank, ROWS, 1, whitened, whitened, 0, gram);
    assert_below(distance_from_identity(rank, gram), 1e-14 / threshold[k]);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(rank_and_condition_of_a_known_matrix),
                                     cmocka_unit_test(orthogonalising_gives_the_identity)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
