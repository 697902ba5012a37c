/* The dense routines that small problems take, against their definitions. */
#include "base/linalg/dense.h"
#include "base/memory.h"
#include "support/check.h"

static double *random_matrix(arena *a, int m, int n, uint64_t *seed) {
  double *x = SCRATCH(a, double, at(0, n, m));
  for (int i = 0; i < m * n; i++) x[i] = 2 * random_uniform(seed) - 1;
  return x;
}

static double *copy_of(arena *a, int count, const double *x) {
  double *copy = SCRATCH(a, double, count);
  return COPY(copy, x, count);
}

static double *plain_product(arena *s, const char *ops, int m, int n, int k, const double *a,
                             const double *b) {
  double *c = SCRATCH(s, double, at(0, n, m));
  for (int j = 0; j < n; j++)
    for (int l = 0; l < k; l++)
      for (int i = 0; i < m; i++)
        c[at(i, j, m)] += a[ops[0] == 'T' ? at(l, i, k) : at(i, l, m)] *
                          b[ops[1] == 'T' ? at(j, l, n) : at(l, j, k)];
  return c;
}

static void assert_same(int count, const double *x, const double *y, double tolerance) {
  for (int i = 0; i < count; i++) assert_true(fabs(x[i] - y[i]) <= tolerance);
}

/* With NULL for the identity. */
static void assert_diagonal(int n, const double *a, const double *diagonal, double tolerance) {
  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++)
      assert_true(fabs(a[at(i, j, n)] - (i == j) * (diagonal ? diagonal[j] : 1)) <= tolerance);
}

static void a_product_in_pieces_is_the_product(void **state) {
  (void)state;
  static const char *const ops[] = {"NN", "NT", "TN", "TT"};
  static const int shapes[][3] = {{131, 70, 99}, {3, 5, 30001}, {30001, 3, 5}, {5, 30001, 3}};
  uint64_t seed = 1;
  for (int trial = 0; trial < 16; trial++) {
    arena s = {0};
    int m = shapes[trial / 4][0], n = shapes[trial / 4][1], k = shapes[trial / 4][2];
    double *a = random_matrix(&s, m, k, &seed), *b = random_matrix(&s, k, n, &seed);
    double *exact = plain_product(&s, ops[trial % 4], m, n, k, a, b);
    double *c = copy_of(&s, m * n, exact);
    dense_multiply(ops[trial % 4], m, n, k, 3, a, b, -2, c);
    assert_same(m * n, c, exact, 1e-10);
    arena_free(&s);
  }
}

/* Full, of rank 2, graded over 30 decades, zero, and near each end of the range of doubles. */
static double *symmetric_matrix(arena *s, int n, int kind, double scale, uint64_t *seed) {
  int rank = kind == 1 ? 2 : n;
  double *x = random_matrix(s, n, rank, seed), *a = plain_product(s, "NT", n, n, rank, x, x);
  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++)
      a[at(i, j, n)] = (a[at(i, j, n)] / rank - (kind == 0 && i == j) / 3.0) * scale *
                       (kind == 2 ? pow(1e-15, (double)(i + j) / n) : 1);
  return a;
}

static void eigenvectors_diagonalise(void **state) {
  (void)state;
  static const int orders[] = {1, 2, 3, 10, 37, 64};
  static const double scales[] = {1, 1, 1, 0, 1e-290, 1e290};
  uint64_t seed = 2;
  fault f;
  for (int trial = 0; trial < 72; trial++) {
    arena s = {0};
    int n = orders[trial / 12], kind = trial % 6;
    bool definite = trial / 6 % 2;
    double *a = symmetric_matrix(&s, n, kind, scales[kind], &seed), *v = copy_of(&s, n * n, a);
    double *b = symmetric_matrix(&s, n, 3, definite, &seed), *values = SCRATCH(&s, double, n);
    for (int j = 0; j < n; j++) b[at(j, j, n)] += 1;
    assert_int_equal(definite ? dense_definite_eigen(n, v, copy_of(&s, n * n, b), values, &f)
                              : dense_symmetric_eigen(n, v, values, &f),
                     0);
    for (int j = 1; j < n; j++) assert_true(values[j - 1] <= values[j]);
    double *av = plain_product(&s, "NN", n, n, n, a, v),
           *bv = plain_product(&s, "NN", n, n, n, b, v);
    assert_diagonal(n, plain_product(&s, "TN", n, n, n, v, av), values, 1e-15 * n * scales[kind]);
    assert_diagonal(n, plain_product(&s, "TN", n, n, n, v, bv), NULL, 1e-15 * n);
    arena_free(&s);
  }
  double values[2];
  assert_int_equal(
      dense_definite_eigen(2, (double[]){1, 0, 0, 1}, (double[]){1, 2, 2, 1}, values, &f),
      FAULT_NUMERIC);
}

/* Gram matrices of any rank, whose entries fall by up to 200 decades from one end or from both. */
static void a_steeply_graded_matrix_converges(void **state) {
  (void)state;
  enum { N = 60 };
  uint64_t seed = 5;
  fault f;
  for (int trial = 0; trial < 150; trial++) {
    arena s = {0};
    int rank = 1 + (int)(N * random_uniform(&seed));
    double decades = (trial % 2 ? 20 : 100) * random_uniform(&seed);
    double *x = random_matrix(&s, N, rank, &seed), *values = SCRATCH(&s, double, N);
    for (int i = 0; i < N * rank; i++) {
      double u = (double)(i % N) / N, depth[] = {u, 1 - u, 1 - fabs(2 * u - 1)};
      x[i] *= pow(10, -decades * depth[trial % 3] - 10.0 * i / (N * rank));
    }
    double *a = plain_product(&s, "NT", N, N, rank, x, x), *v = copy_of(&s, N * N, a);
    assert_int_equal(dense_symmetric_eigen(N, v, values, &f), 0);
    double *av = plain_product(&s, "NN", N, N, N, a, v);
    assert_diagonal(N, plain_product(&s, "TN", N, N, N, v, av), values, 1e-14 * values[N - 1]);
    arena_free(&s);
  }
}

static void singular_vectors_give_the_matrix_back(void **state) {
  (void)state;
  static const int shapes[][2] = {{1, 1}, {1, 7}, {7, 1}, {20, 20}, {400, 31}, {31, 400}};
  uint64_t seed = 3;
  fault f;
  for (int trial = 0; trial < COUNT_OF(shapes); trial++) {
    arena s = {0};
    int m = shapes[trial][0], n = shapes[trial][1], r = imin(m, n);
    double *a = random_matrix(&s, m, n, &seed), *sigma = SCRATCH(&s, double, r);
    double *u = random_matrix(&s, m, r, &seed), *vt = random_matrix(&s, r, n, &seed);
    assert_int_equal(dense_svd(m, n, copy_of(&s, m * n, a), u, sigma, vt, &f), 0);
    assert_diagonal(r, plain_product(&s, "TN", r, r, m, u, u), NULL, 1e-14);
    assert_diagonal(r, plain_product(&s, "NT", r, r, n, vt, vt), NULL, 1e-14);
    for (int i = 0; i < m * r; i++) u[i] *= sigma[i / m];
    assert_same(m * n, plain_product(&s, "NN", m, n, r, u, vt), a, 1e-13);
    arena_free(&s);
  }
}

static void a_system_is_solved_with_pivots(void **state) {
  (void)state;
  arena s = {0};
  uint64_t seed = 4;
  fault f;
  double *a = random_matrix(&s, 40, 40, &seed), *x = random_matrix(&s, 40, 3, &seed);
  a[0] = 0;
  double *b = plain_product(&s, "NN", 40, 3, 40, a, x);
  assert_int_equal(dense_solve(40, 3, a, b, &f), 0);
  assert_same(120, b, x, 1e-11);
  assert_int_equal(dense_solve(2, 1, (double[]){1, 2, 2, 4}, b, &f), FAULT_NUMERIC);
  arena_free(&s);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(a_product_in_pieces_is_the_product),
                                     cmocka_unit_test(eigenvectors_diagonalise),
                                     cmocka_unit_test(a_steeply_graded_matrix_converges),
                                     cmocka_unit_test(singular_vectors_give_the_matrix_back),
                                     cmocka_unit_test(a_system_is_solved_with_pivots)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
