/* Matrices with many dense rows among sparse ones, against the plain dense LU. */
#include "base/linalg/lu.h"
#include "base/linalg/small.h"
#include "base/memory.h"
#include "support/check.h"

static cplx random_entry(uint64_t *seed) {
  double real = random_uniform(seed) - 0.5;
  return make_cplx(real, random_uniform(seed) - 0.5);
}

/* One row in `period` is dense. Some of the others have no diagonal, so that dense rows must serve
 * as their pivots, and some columns are far larger than the rest. */
static lu_matrix random_matrix(arena *s, int n, int period, uint64_t *seed) {
  lu_term *term = SCRATCH(s, lu_term, n * n);
  cplx *value = SCRATCH(s, cplx, n * n);
  int *rank = SCRATCH(s, int, n), count = 0;
  for (int i = 0; i < n; i++) {
    bool dense = i % period == 0;
    rank[i] = (7 * i + 3) % n;
    for (int k = !dense && i % 5 == 0; k < (dense ? n : 3); k++, count++) {
      int j = (i + k) % n;
      term[count] = (lu_term){i, j, count, dense && j % 11 == 0 ? 1e4 : 1};
      value[count] = random_entry(seed);
    }
  }
  return (lu_matrix){n, count, term, value, rank, 0};
}

static double backward_error(arena *s, const lu_matrix *a, bool transpose, const cplx *x,
                             const cplx *b) {
  cplx *rest = SCRATCH(s, cplx, a->size);
  double norm2 = 0;
  COPY(rest, b, a->size);
  for (const lu_term *t = a->term; t < a->term + a->count; t++) {
    cplx entry = t->weight * a->value[t->source];
    rest[transpose ? t->column : t->row] -= entry * x[transpose ? t->row : t->column];
    norm2 += abs2(entry);
  }
  return sqrt(small_norm2(a->size, rest) / (norm2 * small_norm2(a->size, x)));
}

static cplx plain_log_determinant(arena *s, const lu_matrix *a) {
  cplx *full = SCRATCH(s, cplx, a->size * a->size);
  int *pivot = SCRATCH(s, int, a->size);
  for (const lu_term *t = a->term; t < a->term + a->count; t++)
    full[at(t->row, t->column, a->size)] += t->weight * a->value[t->source];
  small_factor(a->size, full, pivot, 0);
  return product_log(small_determinant(a->size, full, pivot));
}

static void dense_rows_go_last(void **state) {
  (void)state;
  static const int shapes[][2] = {{67, 1}, {293, 1}, {199, 2}, {257, 3}};
  uint64_t seed = 1;
  lu factors = {0};
  fault f;
  for (int trial = 0; trial < COUNT_OF(shapes); trial++) {
    arena s = {0};
    int n = shapes[trial][0];
    lu_matrix a = random_matrix(&s, n, shapes[trial][1], &seed);
    assert_ok(lu_factor(&factors, &a, &f), f.message);
    assert_that(factors.head < n);
    assert_close(cexp(product_log(factors.determinant) - plain_log_determinant(&s, &a)), 1, 1e-8);
    cplx *b = SCRATCH(&s, cplx, n), *x = SCRATCH(&s, cplx, n);
    for (int transpose = 0; transpose < 2; transpose++) {
      for (int i = 0; i < n; i++) x[i] = b[i] = random_entry(&seed);
      lu_solve(&factors, transpose, x);
      assert_below(backward_error(&s, &a, transpose, x, b), 1e-13);
    }
    arena_free(&s);
  }
  lu_free(&factors);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(dense_rows_go_last)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
