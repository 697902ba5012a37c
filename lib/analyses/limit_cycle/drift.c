/* The slow flow about a limit cycle. A change of shape X c, within the modes X (left vectors Y) of
 * the network at the cycle's amplitudes, obeys
 *     Y^T T' X dc/dt + Y^T T X c + the sum over flames of Y^T (dT/dA_k) x dA_k(c) = 0.
 * dA_k is linear over the reals only, so the Jacobian acts on the real and imaginary parts of c. */
#include "analyses/limit_cycle/balance.h"

#include "analyses/modes/eigenspace.h"
#include "base/linalg/dense.h"

/* A change of phase is neutral, and so is a turn about a symmetric annulus. */
#define NEUTRAL 1e-4

static void project(const eigenspace *space, const cplx *vector, cplx *projected) {
  for (int j = 0; j < space->count; j++) {
    projected[j] = 0;
    for (int i = 0; i < space->size; i++)
      projected[j] += space->left[at(i, j, space->size)] * vector[i];
  }
}

/* The part of the equation that is not a derivative, for one shape. */
static void apply_linearised(const balance *b, const cplx *shape, cplx *result) {
  condensed_apply(b->t, false, false, shape, result);
  for (int k = 0; k < b->count; k++) {
    double amplitude = balance_amplitude_change(b, k, shape);
    int first = b->flame[k]->variable + 1;
    for (int i = first; i < first + b->flame[k]->law_count; i++)
      result[i] += b->change[i] * amplitude;
  }
}

/* Column 2 j is the answer to shape j, and column 2 j + 1 to j times it. A complex column is then
 * a real one in the same order. */
static int fill_jacobian(const balance *b, const eigenspace *space, arena *scratch, cplx *jacobian,
                         fault *f) {
  int n = space->count;
  cplx *mass = SCRATCH(scratch, cplx, n * n);
  cplx *shape = SCRATCH(scratch, cplx, space->size), *result = SCRATCH(scratch, cplx, space->size);
  if (scratch->failed) return FAIL_MEMORY(f);
  CHECK(condensed_evaluate(b->t, b->s, true, f));
  for (int j = 0; j < 2 * n; j++) {
    const cplx *right = space->right + at(0, j / 2, space->size);
    for (int i = 0; i < space->size; i++) shape[i] = j % 2 ? -I * right[i] : -right[i];
    apply_linearised(b, shape, result);
    project(space, result, jacobian + at(0, j, n));
    condensed_apply(b->t, true, false, right, result);
    project(space, result, mass + at(0, j / 2, n));
  }
  return dense_complex_solve(n, 2 * n, mass, jacobian, f);
}

static int find_drift(balance *b, int count, arena *scratch, bool *drifts, fault *f) {
  eigenspace space;
  CHECK(balance_linearise(b, f));
  CHECK(eigenspace_compute(b->t, b->s, count, b->radius, scratch, &space, f));
  cplx *jacobian = SCRATCH(scratch, cplx, 2 * count * count);
  cplx *rate = SCRATCH(scratch, cplx, 2 * count);
  CHECK(fill_jacobian(b, &space, scratch, jacobian, f));
  CHECK(dense_eigen(2 * count, (double *)jacobian, rate, NULL, f));
  double fastest = 0, growth = 0;
  for (int k = 0; k < 2 * count; k++) {
    fastest = fmax(fastest, cabs(rate[k]));
    growth = fmax(growth, creal(rate[k]));
  }
  *drifts = growth > NEUTRAL * fastest;
  return 0;
}

int balance_shape_drifts(balance *b, int count, bool *drifts, fault *f) {
  arena scratch = {0};
  int status = find_drift(b, count, &scratch, drifts, f);
  arena_free(&scratch);
  return status ? status : condensed_focus(b->t, b->focus, b->radius, f);
}
