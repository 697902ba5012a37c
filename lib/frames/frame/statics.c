#include "frames/frame/statics.h"

#include "base/linalg/dense.h"
#include "frames/gram/gram.h"

int series_allocate(series *s, int widest, fault *f) {
  s->block = SCRATCH(&s->memory, double, at(0, widest, s->space.n));
  s->spare = SCRATCH(&s->memory, double, at(0, widest, s->space.n));
  s->gram = SCRATCH(&s->memory, double, at(0, widest, widest));
  s->transform = SCRATCH(&s->memory, double, at(0, widest, widest));
  s->energy = SCRATCH(&s->memory, double, widest);
  return s->memory.failed ? FAIL_MEMORY(f) : 0;
}

void series_free(series *s) {
  free(s->space.q);
  arena_free(&s->memory);
}

int series_append(series *s, int rank, fault *f) {
  dense_multiply("NN", s->space.n, rank, s->width, 1, s->block, s->transform, 0, s->spare);
  CHECK(subspace_project(&s->space, rank, s->spare, NULL, s->gram, f));
  return subspace_append(&s->space, rank, s->spare, s->gram, f);
}

static bool gram_suffices(const series *s) { return s->space.metric.apply || s->negligible > 1e-9; }

/* The right singular vectors of the block and their energies, falling: from its Gram matrix, which
 * is in `transform`, or from the block itself, which keeps twice the digits. */
static int decompose(series *s, fault *f) {
  if (gram_suffices(s)) {
    for (ptrdiff_t i = 0; i < at(0, s->width, s->width); i++) s->transform[i] *= -1;
    CHECK(dense_symmetric_eigen(s->width, s->transform, s->energy, f));
    for (int j = 0; j < s->width; j++) s->energy[j] *= -1;
    return 0;
  }
  gram_report report;
  COPY(s->spare, s->block, at(0, s->width, s->space.n));
  CHECK(
      gram_orthogonalise_samples(s->space.n, s->width, s->spare, 1e-14, s->transform, &report, f));
  ZERO(s->energy, s->width);
  for (int j = 0; j < report.rank; j++) {
    double *v = s->transform + at(0, j, s->width);
    s->energy[j] = 1 / dense_dot(s->width, v, v);
    for (int i = 0; i < s->width; i++) v[i] *= sqrt(s->energy[j]);
  }
  return 0;
}

int series_extend(series *s, double *dropped, fault *f) {
  bool by_gram = gram_suffices(s);
  CHECK(subspace_project(&s->space, s->width, s->block, NULL, by_gram ? s->transform : NULL, f));
  CHECK(decompose(s, f));
  double least = fmax(s->negligible, (by_gram ? 1e-14 : 1e-26) * s->energy[0]);
  int rank = 0;
  while (rank < imin(s->width, series_room(s)) && s->energy[rank] > least) rank++;
  *dropped = rank < s->width ? fmax(s->energy[rank], 0) : 0;
  CHECK(series_append(s, rank, f));
  CHECK(block_combine(s->space.n, s->width, s->block, rank, s->transform, f));
  s->width = rank;
  return 0;
}

static int diagonalise(series *s, linear_map mass, int first, double *omega, fault *f) {
  int n = s->space.n, count = s->space.size - first;
  if (count == 0) return 0;
  arena_free(&s->memory);
  double *q = s->space.q + at(0, first, n);
  double *v = SCRATCH(&s->memory, double, at(0, count, count));
  if (!v) return FAIL_MEMORY(f);
  CHECK(block_gram(mass, n, count, q, v, f));
  for (ptrdiff_t i = 0; i < at(0, count, count); i++) v[i] *= -1;
  CHECK(dense_symmetric_eigen(count, v, omega, f));
  for (int j = count - 1; j >= 0; j--) {
    omega[j] = ritz_frequency(-omega[j], -omega[0]);
    for (int i = 0; i < count; i++) v[at(i, j, count)] *= omega[j];
  }
  return block_combine(n, count, q, count, v, f);
}

int series_diagonalise(series *s, linear_map mass, int first, double *omega, double **shape,
                       fault *f) {
  subspace *space = &s->space;
  CHECK(subspace_reserve(space, 0, f));
  CHECK(diagonalise(s, mass, first, omega, f));
  space->size -= first;
  COPY(space->q, space->q + at(0, first, space->n), at(0, space->size, space->n));
  subspace_trim(space);
  *shape = space->q;
  space->q = NULL;
  return 0;
}

/* A list of modes, in the coordinates phi_n / omega_n, has K = I and M = diag(1 / omega^2). */
static int modal_mass(const void *context, int count, const double *x, double *y, fault *f) {
  (void)f;
  const statics_problem *p = context;
  for (int j = 0; j < count; j++)
    for (int n = 0; n < p->count; n++)
      y[at(n, j, p->count)] = x[at(n, j, p->count)] / square(p->omega[n]);
  return 0;
}

static int replace_modes(const statics_problem *p, series *s, statics *result, fault *f) {
  CHECK(series_allocate(s, p->loads, f));
  for (int j = 0; j < p->loads; j++) {
    double *v = series_column(s, s->block, s->width);
    for (int n = 0; n < p->count; n++) v[n] = p->load[at(n, j, p->count)] / p->omega[n];
    double norm = sqrt(dense_dot(p->count, v, v));
    for (int n = 0; norm > 0 && n < p->count; n++) v[n] /= norm;
    s->width += norm > 0;
  }
  for (double dropped; s->width > 0;) {
    CHECK(series_extend(s, &dropped, f));
    if (s->space.size < p->count) result->error = fmax(result->error, sqrt(dropped));
    for (int n = 0; n < p->count; n++) {
      double ratio = fmin(1, square(p->band / p->omega[n]));
      for (int j = 0; j < s->width; j++) s->block[at(n, j, p->count)] *= ratio;
    }
  }
  result->size = s->space.size;
  result->omega = NEW(double, result->size);
  if (!result->omega) return FAIL_MEMORY(f);
  CHECK(series_diagonalise(s, (linear_map){modal_mass, p}, 0, result->omega, &result->combination,
                           f));
  double *shape = result->combination;
  for (int j = 0; j < result->size; j++)
    for (int n = 0; n < p->count; n++) shape[at(n, j, p->count)] /= p->omega[n];
  return 0;
}

int statics_compute(const statics_problem *problem, statics *result, fault *f) {
  series s = {.space = {.n = problem->count},
              .most = problem->most,
              .negligible = square(problem->tolerance)};
  *result = (statics){0};
  int status = replace_modes(problem, &s, result, f);
  series_free(&s);
  if (!status) return 0;
  free(result->omega);
  free(result->combination);
  *result = (statics){0};
  return status;
}
