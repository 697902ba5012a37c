/* The sparse Cholesky factor, on the seven-point Laplacian of a cube with rigid walls. Its modes
 * are products of cosines. */
#include "base/krylov/cholesky.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "support/check.h"

/* Its largest supernode is wider than a panel, and there are more vectors than a chunk. */
enum { SIDE = 17, SIZE = SIDE * SIDE * SIDE, MODES = 35 };
static const int stride[] = {1, SIDE, SIDE *SIDE};

static sparse laplacian(double shift) {
  triplets t = {0};
  for (int u = 0; u < SIZE; u++) {
    triplets_add(&t, u, u, shift);
    for (int d = 0; d < 3; d++)
      for (int side = -1; side <= 1; side += 2) {
        int next = u / stride[d] % SIDE + side;
        if (next < 0 || next == SIDE) continue;
        triplets_add(&t, u, u, 1);
        triplets_add(&t, u + side * stride[d], u, -1);
      }
  }
  sparse a;
  fault f;
  assert_ok(sparse_compress(&t, SIZE, SIZE, &a, &f), f.message);
  triplets_free(&t);
  return a;
}

/* Returns its eigenvalue. */
static double fill_mode(int number, double *x) {
  double value = 0;
  for (int u = 0; u < SIZE; u++) x[u] = 1;
  for (int d = 0; d < 3; d++, number /= 4) {
    double k = PI * (number % 4) / SIDE;
    value += 2 - 2 * cos(k);
    for (int u = 0; u < SIZE; u++) {
      int place = u / stride[d] % SIDE;
      x[u] *= cos(k * (place + 0.5));
    }
  }
  return value;
}

/* Returns the size of the factor. */
static double check_modes(double most_bytes, double of_shapes, double of_values) {
  const double shift = 1e-3;
  sparse a = laplacian(shift);
  double *x = NEW(double, 2 * SIZE * MODES), *y = x + SIZE * MODES, value[MODES];
  cholesky *factor;
  fault f;
  for (int j = 0; j < MODES; j++) value[j] = shift + fill_mode(j, x + j * SIZE);
  assert_ok(cholesky_factor(&a, NULL, most_bytes, (progress){0}, &factor, &f), f.message);
  assert_ok(map_apply(cholesky_map(factor), MODES, x, y, &f), f.message);
  for (int j = 0; j < MODES; j++) {
    double product = 0, norm = 0;
    for (int u = j * SIZE; u < (j + 1) * SIZE; u++) {
      assert_below(fabs(value[j] * y[u] - x[u]), of_shapes);
      product += x[u] * y[u];
      norm += x[u] * x[u];
    }
    assert_close(norm / product, value[j], of_values);
  }
  double bytes = cholesky_bytes(factor);
  cholesky_free(factor);
  sparse_free(&a);
  free(x);
  return bytes;
}

static void a_rounded_factor_is_smaller_and_nearly_exact(void **state) {
  (void)state;
  if (!THF_CHOLMOD) skip();
  assert_below(check_modes(0, 1e-4, 1e-6), 0.75 * check_modes(INFINITY, 1e-11, 1e-11));
}

static int32_t cancel_half_way(void *context, const char *stage, double fraction) {
  (void)stage;
  double *last = context;
  assert_that(fraction >= *last && fraction < 1);
  return (*last = fraction) > 0.5;
}

static void it_can_be_cancelled_and_refuses_an_indefinite_matrix(void **state) {
  (void)state;
  if (!THF_CHOLMOD) skip();
  sparse a = laplacian(-1e-3);
  double last = 0;
  cholesky *factor;
  fault f;
  assert_int_equal(
      cholesky_factor(&a, NULL, INFINITY, (progress){cancel_half_way, &last}, &factor, &f),
      FAULT_CANCELLED);
  assert_refused(cholesky_factor(&a, NULL, INFINITY, (progress){0}, &factor, &f), FAULT_NUMERIC,
                 f.message, "not positive definite");
  sparse_free(&a);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_rounded_factor_is_smaller_and_nearly_exact),
      cmocka_unit_test(it_can_be_cancelled_and_refuses_an_indefinite_matrix)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
