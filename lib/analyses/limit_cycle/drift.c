/* The slow flow about a limit cycle. A change of shape X c, within the modes X (left vectors Y) of
 * the network at the cycle's amplitudes, obeys
 *     Y^T T' X dc/dt + Y^T T X c + the sum over flames of Y^T (dT/dA_k) x dA_k(c) = 0.
 * dA_k is linear over the reals only, so the Jacobian acts on the real and imaginary parts of c. */
#include "analyses/limit_cycle/balance.h"

#include "base/linalg/dense.h"
#include "base/linalg/small.h"

/* A change of phase is neutral, and so is a turn about a symmetric annulus. */
#define NEUTRAL 1e-4

static void project(int count, const eigenpair *e, const cplx *vector, cplx *projected) {
  for (int j = 0; j < count; j++) projected[j] = small_dot(e[j].size, e[j].left, vector);
}

/* The part of the equation that is not a derivative, for one shape. */
static void apply_linearised(const balance *b, const cplx *shape, cplx *result) {
  condensed_multiply(b->t, shape, result);
  for (int k = 0; k < b->count; k++) {
    double amplitude = balance_amplitude_change(b, k, shape);
    int first = b->flame[k]->variable + 1;
    for (int i = first; i < first + b->flame[k]->law_count; i++)
      result[i] += b->change[i] * amplitude;
  }
}

/* Column 2 j is the answer to shape j, and column 2 j + 1 to j times it. A complex column is then
 * a real one in the same order. */
static int fill_jacobian(const balance *b, int n, const eigenpair *e, arena *scratch,
                         cplx *jacobian, fault *f) {
  cplx *mass = SCRATCH(scratch, cplx, n * n);
  cplx *shape = SCRATCH(scratch, cplx, b->size), *result = SCRATCH(scratch, cplx, b->size);
  if (scratch->failed) return FAIL_MEMORY(f);
  CHECK(b->t->ops->evaluate(b->t, b->s, true, f));
  for (int j = 0; j < 2 * n; j++) {
    const cplx *right = e[j / 2].right;
    for (int i = 0; i < b->size; i++) shape[i] = j % 2 ? -I * right[i] : -right[i];
    apply_linearised(b, shape, result);
    project(n, e, result, jacobian + at(0, j, n));
    b->t->ops->apply(b->t, NEP_SLOPE, right, result);
    project(n, e, result, mass + at(0, j / 2, n));
  }
  return dense_complex_solve(n, 2 * n, mass, jacobian, f);
}

static int find_drift(balance *b, int count, eigenpair **e, arena *scratch, shape_stability *found,
                      fault *f) {
  CHECK(balance_linearise(b, f));
  CHECK(balance_nearest_modes(b, count, e, f));
  cplx *jacobian = SCRATCH(scratch, cplx, 2 * count * count);
  cplx *rate = SCRATCH(scratch, cplx, 2 * count);
  CHECK(fill_jacobian(b, count, *e, scratch, jacobian, f));
  CHECK(dense_eigen(2 * count, (double *)jacobian, rate, NULL, f));
  double fastest = 0, growth = 0;
  for (int k = 0; k < 2 * count; k++) {
    fastest = fmax(fastest, cabs(rate[k]));
    growth = fmax(growth, creal(rate[k]));
  }
  int still = 0;
  for (int k = 0; k < 2 * count; k++) still += cabs(rate[k]) <= NEUTRAL * fastest;
  *found = (shape_stability){growth > NEUTRAL * fastest, imax(still - 1, 0)};
  return 0;
}

int balance_shape_stability(balance *b, int count, shape_stability *found, fault *f) {
  arena scratch = {0};
  eigenpair *e = NULL;
  int status = find_drift(b, count, &e, &scratch, found, f);
  eigenpair_free_all(e, count);
  arena_free(&scratch);
  return status;
}
