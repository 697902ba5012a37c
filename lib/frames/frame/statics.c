/* Block Lanczos in the coordinates x_n = phi_n / omega_n, where K = I and M = diag(1 / omega^2).
 * Each new direction carries the weight that it has in the response at the edge of the band, so the
 * SVD of a block drops just the directions that no longer matter. */
#include "frames/frame/statics.h"

#include "base/linalg/dense.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "frames/gram/gram.h"

typedef struct lanczos {
  const statics_problem *problem;
  int size, capacity, width; /* of q, and of the block */
  double *q;                 /* the orthonormal directions so far */
  double *block, *work;      /* count x loads each */
  double *overlap;           /* capacity x loads */
  double error;
} lanczos;

static void start_block(lanczos *l) {
  const statics_problem *p = l->problem;
  for (int j = 0; j < p->loads; j++) {
    double *v = l->block + at(0, l->width, p->count);
    for (int n = 0; n < p->count; n++) v[n] = p->load[at(n, j, p->count)] / p->omega[n];
    double norm = sqrt(dense_dot(p->count, v, v));
    for (int n = 0; norm > 0 && n < p->count; n++) v[n] /= norm;
    l->width += norm > 0;
  }
}

/* v -= Q Q^T v */
static void project_out(const lanczos *l, int width, double *v) {
  int count = l->problem->count;
  dense_multiply("TN", l->size, width, count, 1, l->q, v, 0, l->overlap);
  dense_multiply("NN", count, width, l->size, -1, l->q, l->overlap, 1, v);
}

static int make_room(lanczos *l, fault *f) {
  const statics_problem *p = l->problem;
  if (l->q && l->size + l->width <= l->capacity) return 0;
  double *grown =
      memory_grow(l->q, &l->capacity, l->size + l->width, (size_t)p->count * sizeof(double));
  if (!grown) return FAIL_MEMORY(f);
  l->q = grown;
  free(l->overlap);
  l->overlap = NEW(double, at(0, p->loads, l->capacity));
  return l->overlap ? 0 : FAIL_MEMORY(f);
}

/* Appends the columns U of `work`. The SVD magnifies rounding in the weak ones, so they are
 * projected again, and made orthonormal by a Newton-Schulz step, U (3 I - U^T U) / 2. */
static void append(lanczos *l, int rank) {
  int count = l->problem->count;
  double *fresh = l->q + at(0, l->size, count);
  project_out(l, rank, l->work);
  dense_multiply("TN", rank, rank, count, -0.5, l->work, l->work, 0, l->overlap);
  for (int j = 0; j < rank; j++) l->overlap[at(j, j, rank)] += 1.5;
  dense_multiply("NN", count, rank, rank, 1, l->work, l->overlap, 0, fresh);
  l->size += rank;
}

/* Adds the block's directions that matter, and makes the next block from them. */
static int extend(lanczos *l, double *weight, fault *f) {
  const statics_problem *p = l->problem;
  CHECK(make_room(l, f));
  project_out(l, l->width, l->block);
  COPY(l->work, l->block, at(0, l->width, p->count));
  gram_report report;
  CHECK(gram_orthogonalise_samples(p->count, l->width, l->work, 1e-14, NULL, &report, f));
  dense_multiply("TN", l->width, report.rank, p->count, 1, l->block, l->work, 0, l->overlap);
  int room = (p->most > 0 ? imin(p->most, p->count) : p->count) - l->size;
  int rank = 0;
  for (int j = 0; j < report.rank; j++) {
    const double *part = l->overlap + at(0, j, l->width);
    weight[j] = sqrt(dense_dot(l->width, part, part));
    if (j == rank && j < room && weight[j] > fmax(p->tolerance, 1e-13 * weight[0])) rank++;
    else if (l->size + rank < p->count) l->error = fmax(l->error, weight[j]);
  }
  const double *fresh = l->q + at(0, l->size, p->count);
  append(l, rank);
  for (int j = 0; j < rank; j++)
    for (int n = 0; n < p->count; n++)
      l->block[at(n, j, p->count)] =
          fresh[at(n, j, p->count)] * weight[j] * fmin(1, square(p->band / p->omega[n]));
  l->width = rank;
  return 0;
}

/* Rayleigh-Ritz on Q. An eigenvalue 1 / omega^2 that is lost in rounding belongs to a function so
 * stiff that only its static response counts, and that stays exact whatever omega it is given. */
static int diagonalise(const lanczos *l, arena *scratch, statics *result, fault *f) {
  const statics_problem *p = l->problem;
  double *mass = SCRATCH(scratch, double, at(0, l->size, l->size));
  double *values = SCRATCH(scratch, double, l->size);
  *result =
      (statics){l->size, l->error, NEW(double, l->size), NEW(double, at(0, l->size, p->count))};
  if (!mass || !values || !result->omega || !result->combination) return FAIL_MEMORY(f);
  for (int j = 0; j < l->size; j++)
    for (int n = 0; n < p->count; n++) l->q[at(n, j, p->count)] /= p->omega[n];
  dense_multiply("TN", l->size, l->size, p->count, -1, l->q, l->q, 0, mass);
  CHECK(dense_symmetric_eigen(l->size, mass, values, f));
  for (int j = 0; j < l->size; j++) {
    result->omega[j] = 1 / sqrt(fmax(-values[j], -1e-15 * values[0]));
    for (int i = 0; i < l->size; i++) mass[at(i, j, l->size)] *= result->omega[j];
  }
  dense_multiply("NN", p->count, l->size, l->size, 1, l->q, mass, 0, result->combination);
  return 0;
}

int statics_compute(const statics_problem *problem, statics *result, fault *f) {
  arena scratch = {0};
  lanczos l = {.problem = problem};
  l.block = SCRATCH(&scratch, double, at(0, problem->loads, problem->count));
  l.work = SCRATCH(&scratch, double, at(0, problem->loads, problem->count));
  double *weight = SCRATCH(&scratch, double, problem->loads);
  *result = (statics){0};
  int status = l.block && l.work && weight ? 0 : FAIL_MEMORY(f);
  if (!status) start_block(&l);
  while (!status && l.width > 0) status = extend(&l, weight, f);
  if (!status) status = diagonalise(&l, &scratch, result, f);
  if (status) {
    free(result->omega);
    free(result->combination);
    *result = (statics){0};
  }
  free(l.q);
  free(l.overlap);
  arena_free(&scratch);
  return status;
}
