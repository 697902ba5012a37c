/* With X the static responses less the modes, X^T A X = F^T X and X^T M X = F^T A^-1 M X. So two
 * solves a load give both Gram matrices, and only a few responses are in memory at once. */
#include "frames/fem/responses.h"

#include "base/linalg/dense.h"
#include "frames/frame/statics.h"
#include "frames/gram/gram.h"

enum { CHUNK = 32 };
static const char stage[] = "survey of the faces";

typedef struct surveyor {
  const response_problem *problem;
  int n, loads;
  double *energy, *mass, *whitening, *product; /* loads x loads */
  double *inertia;
  double *low;          /* loads x modes: the traces of the modes */
  double *load, *field; /* n x CHUNK */
} surveyor;

/* field = A^-1 load less the modes, whose traces fill some columns of `gram`. A load M x has no
 * part in the modes if x has none. */
static int respond(const surveyor *s, int first, int count, double *gram, fault *f) {
  const response_problem *p = s->problem;
  subspace modes = {s->n, symmetric_map(&p->matrices->mass), p->modes, p->modes, p->rigid->shape};
  CHECK(map_apply(cholesky_map(p->matrices->factor), count, s->load, s->field, f));
  if (gram == s->energy) CHECK(subspace_project(&modes, count, s->field, NULL, NULL, f));
  for (int j = 0; j < count; j++)
    loads_trace(p->loads, s->field + at(0, j, s->n), gram + at(0, first + j, s->loads), 1);
  return 0;
}

static int form_grams(const surveyor *s, fault *f) {
  const response_problem *p = s->problem;
  for (int first = 0; first < s->loads; first += CHUNK) {
    int count = imin(CHUNK, s->loads - first);
    CHECK(progress_report(p->progress, stage, (double)first / s->loads, f));
    ZERO(s->load, at(0, count, s->n));
    for (int j = 0; j < count; j++) loads_expand(p->loads, first + j, s->load + at(0, j, s->n));
    CHECK(respond(s, first, count, s->energy, f));
    CHECK(map_apply(symmetric_map(&p->matrices->mass), count, s->field, s->load, f));
    CHECK(respond(s, first, count, s->mass, f));
  }
  return progress_report(p->progress, stage, 1, f);
}

/* Clears the loads that the modes answer by themselves, and returns how many are left. */
static int clear_answered(const surveyor *s) {
  const response_problem *p = s->problem;
  int left = s->loads;
  for (int j = 0; j < s->loads; j++) {
    double energy = 0;
    for (int i = 0; i < p->modes; i++)
      energy +=
          square(s->low[at(j, i, s->loads)]) / (square(p->rigid->omega[i]) + p->matrices->shift);
    if (s->energy[at(j, j, s->loads)] > 1e-13 * energy) continue;
    for (int i = 0; i < s->loads; i++)
      s->energy[at(i, j, s->loads)] = s->energy[at(j, i, s->loads)] = 0;
    left--;
  }
  return left;
}

/* Leaves in `product` the traces of the Ritz functions of unit energy. */
static int diagonalise(const surveyor *s, int *rank, fault *f) {
  gram_report report = {0};
  int m = s->loads;
  if (clear_answered(s) > 0)
    CHECK(gram_orthogonalise(m, s->energy, 1e-11, s->whitening, &report, f));
  int r = *rank = report.rank;
  dense_multiply("NN", m, r, m, 1, s->mass, s->whitening, 0, s->product);
  dense_multiply("TN", r, r, m, -1, s->whitening, s->product, 0, s->mass);
  CHECK(dense_symmetric_eigen(r, s->mass, s->inertia, f));
  CHECK(block_combine(m, r, s->whitening, r, s->mass, f));
  dense_multiply("NN", m, r, m, 1, s->energy, s->whitening, 0, s->product);
  return 0;
}

static int take_survey(const surveyor *s, const family **survey, fault *f) {
  const response_problem *p = s->problem;
  int rank;
  for (int i = 0; i < p->modes; i++)
    loads_trace(p->loads, p->rigid->shape + at(0, i, s->n), s->low + at(0, i, s->loads), 1);
  CHECK(form_grams(s, f));
  CHECK(diagonalise(s, &rank, f));
  family *made = family_new(p->matrices->key, s->loads, p->modes + rank, p->purpose);
  if (!made) return FAIL_MEMORY(f);
  made->accuracy = square(p->purpose->band / family_floor(p->rigid, p->modes));
  COPY(made->omega, p->rigid->omega, p->modes);
  COPY(made->shape, s->low, at(0, p->modes, s->loads));
  for (int j = 0; j < rank; j++) {
    double factor = ritz_frequency(-s->inertia[j], fabs(s->inertia[0]));
    made->omega[p->modes + j] = responses_frequency(p, factor);
    for (int i = 0; i < s->loads; i++)
      made->shape[at(i, p->modes + j, s->loads)] = factor * s->product[at(i, j, s->loads)];
  }
  *survey = made;
  return 0;
}

int responses_survey(const response_problem *problem, const family **survey, fault *f) {
  arena scratch = {0};
  surveyor s = {.problem = problem, .n = problem->rigid->rows, .loads = problem->purpose->loads};
  s.energy = SCRATCH(&scratch, double, at(0, s.loads, s.loads));
  s.mass = SCRATCH(&scratch, double, at(0, s.loads, s.loads));
  s.whitening = SCRATCH(&scratch, double, at(0, s.loads, s.loads));
  s.product = SCRATCH(&scratch, double, at(0, s.loads, s.loads));
  s.inertia = SCRATCH(&scratch, double, s.loads);
  s.low = SCRATCH(&scratch, double, at(0, problem->modes, s.loads));
  s.load = SCRATCH(&scratch, double, at(0, CHUNK, s.n));
  s.field = SCRATCH(&scratch, double, at(0, CHUNK, s.n));
  int status = scratch.failed ? FAIL_MEMORY(f) : take_survey(&s, survey, f);
  arena_free(&scratch);
  return status;
}
