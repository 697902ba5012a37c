/* Block Lanczos in the energy norm. Each direction carries the weight that it has in the responses
 * at the edge of the band, so the SVD of a block drops just those that no longer matter. By
 * Galerkin orthogonality, the error of a transfer function is the square of what was dropped. */
#include "frames/fem/responses.h"

#include "base/linalg/dense.h"
#include "frames/gram/gram.h"

enum { CHUNK = 32, MOST_TERMS = 200 };
/* An eigenvalue can be more sensitive than a transfer function by this much, and still be met. */
static const double margin = 100;
static const char stage[] = "static responses";

typedef struct series {
  const response_problem *problem;
  subspace space; /* the modes, then the responses */
  int width;
  double *block, *spare;             /* unknowns x the widest block */
  double *gram, *transform, *energy; /* of the block; energy is each column's x^T A x */
  double z;                          /* its largest size in the band */
  double negligible;                 /* energy */
  double dropped;                    /* energy */
  int term;
} series;

static double *column(const series *s, double *block, int j) {
  return block + at(0, j, s->space.n);
}

static void scale_column(const series *s, double *block, int j, double factor) {
  for (int u = 0; u < s->space.n; u++) block[at(u, j, s->space.n)] *= factor;
}

static int room(const series *s) {
  int size = s->problem->purpose->size;
  return imax(0, (size > 0 ? imin(size, s->space.n) : s->space.n) - s->space.size);
}

/* Scales modes to unit energy. */
static void copy_modes(const series *s, const family *modes, int count, double *to) {
  COPY(to, modes->shape, at(0, count, s->space.n));
  for (int j = 0; j < count; j++)
    scale_column(s, to, j, 1 / sqrt(square(modes->omega[j]) + s->problem->matrices->shift));
}

/* block = A^-1 spare, for the first `count` columns. Each term takes half of what is left to do. */
static int solve(series *s, int count, fault *f) {
  linear_map inverse = cholesky_map(s->problem->matrices->factor);
  for (int j = 0; j < count; j += CHUNK) {
    double done = 1 - ldexp(1 - 0.5 * j / count, -s->term);
    CHECK(progress_report(s->problem->progress, stage, done, f));
    CHECK(map_apply(inverse, imin(CHUNK, count - j), column(s, s->spare, j), column(s, s->block, j),
                    f));
  }
  s->term++;
  return 0;
}

/* Adds to the block, from column `first` on, the responses of some functions to the loads. */
static int add_modal_sum(const series *s, const family *set, int count, int first, fault *f) {
  int loads = s->width - first;
  double *trace = NEW(double, at(0, loads, count));
  if (!trace) return FAIL_MEMORY(f);
  dense_multiply("TN", count, loads, s->space.n, 1, set->shape, column(s, s->spare, first), 0,
                 trace);
  for (int j = 0; j < loads; j++)
    for (int i = 0; i < count; i++)
      trace[at(i, j, count)] /= square(set->omega[i]) + s->problem->matrices->shift;
  dense_multiply("NN", s->space.n, loads, count, 1, set->shape, trace, 1,
                 column(s, s->block, first));
  free(trace);
  return 0;
}

/* Solves for the new loads. Those of an earlier basis go last, and their x is a sum over it. */
static int find_static_responses(series *s, fault *f) {
  const response_problem *p = s->problem;
  const family *earlier = p->earlier ? p->earlier->family[RESPONSES] : NULL;
  int fresh = 0;
  s->width = p->purpose->loads;
  for (int j = 0, last = s->width; j < s->width; j++) {
    bool known =
        earlier && purpose_find(&earlier->purpose, p->loads->mark + at(0, j, MARK_SIZE)) >= 0;
    loads_expand(p->loads, j, column(s, s->spare, known ? --last : fresh++));
  }
  CHECK(solve(s, fresh, f));
  if (!earlier) return 0;
  CHECK(add_modal_sum(s, p->earlier->family[RIGID_MODES], earlier->modes, fresh, f));
  return add_modal_sum(s, earlier, earlier->count, fresh, f);
}

/* An eigenvalue's error is the energy of its mode's error over omega^2 times its mass, so each
 * response is scaled to band^2 x^T M x = 1. One that the modes hold already becomes zero. */
static int weigh(series *s, const double *overlap, fault *f) {
  const response_problem *p = s->problem;
  double band2 = square(p->purpose->band);
  CHECK(map_apply(symmetric_map(&p->matrices->mass), s->width, s->block, s->spare, f));
  for (int j = 0; j < s->width; j++) {
    const double *low = overlap + at(0, j, p->modes);
    double mass = dense_dot(s->space.n, column(s, s->block, j), column(s, s->spare, j));
    for (int i = 0; i < p->modes; i++) {
      double omega2 = square(p->rigid->omega[i]);
      mass += square(low[i] / (omega2 + band2)) * (omega2 + p->matrices->shift);
    }
    bool matters = s->gram[at(j, j, s->width)] > 1e-20 * dense_dot(p->modes, low, low);
    double factor = matters ? 1 / sqrt(band2 * mass) : 0;
    scale_column(s, s->block, j, factor);
    s->energy[j] = s->gram[at(j, j, s->width)] * square(factor);
  }
  return 0;
}

/* Adds block x transform, of `rank` columns, to the space. */
static int append(series *s, int rank, fault *f) {
  dense_multiply("NN", s->space.n, rank, s->width, 1, s->block, s->transform, 0, s->spare);
  CHECK(subspace_project(&s->space, rank, s->spare, NULL, s->gram, f));
  return subspace_append(&s->space, rank, s->spare, s->gram, f);
}

static int add_static_responses(series *s, double *overlap, fault *f) {
  CHECK(find_static_responses(s, f));
  CHECK(subspace_project(&s->space, s->width, s->block, overlap, NULL, f));
  CHECK(subspace_project(&s->space, s->width, s->block, NULL, s->gram, f));
  CHECK(weigh(s, overlap, f));
  if (dense_dot(s->width, s->energy, s->energy) == 0) return 0;
  gram_report report;
  CHECK(block_gram(s->space.metric, s->space.n, s->width, s->block, s->gram, f));
  CHECK(gram_orthogonalise(s->width, s->gram, 1e-13, s->transform, &report, f));
  if (report.rank > room(s) && s->space.size + room(s) < s->space.n) s->dropped = 1;
  return append(s, imin(report.rank, room(s)), f);
}

/* Adds the directions of the block that are new and matter, and leaves just those in it. */
static int add_block(series *s, fault *f) {
  CHECK(subspace_project(&s->space, s->width, s->block, NULL, s->transform, f));
  for (ptrdiff_t i = 0; i < at(0, s->width, s->width); i++) s->transform[i] *= -1;
  CHECK(dense_symmetric_eigen(s->width, s->transform, s->energy, f));
  for (int j = 0; j < s->width; j++) s->energy[j] *= -1;
  double least = fmax(s->negligible, 1e-14 * s->energy[0]);
  int rank = 0;
  while (rank < imin(s->width, room(s)) && s->energy[rank] > least) rank++;
  if (rank < s->width) s->dropped += fmax(s->energy[rank], 0);
  CHECK(append(s, rank, f));
  CHECK(block_combine(s->space.n, s->width, s->block, rank, s->transform, f));
  s->width = rank;
  return 0;
}

/* The sum of the rest of the series, over its first term, for a direction of this inertia. */
static double gain(const series *s, double inertia) { return 1 / fmax(1 - s->z * inertia, 0.1); }

static int add_krylov_term(series *s, fault *f) {
  CHECK(map_apply(symmetric_map(&s->problem->matrices->mass), s->width, s->block, s->spare, f));
  for (int j = 0; j < s->width; j++) {
    double mass = dense_dot(s->space.n, column(s, s->block, j), column(s, s->spare, j));
    scale_column(s, s->spare, j, s->energy[j] > 0 ? s->z * gain(s, mass / s->energy[j]) : 0);
  }
  CHECK(solve(s, s->width, f));
  return add_block(s, f);
}

double responses_frequency(const response_problem *p, double inertia, double most, double *factor) {
  double lowest = p->modes > 0 ? p->rigid->omega[p->modes - 1] : 0;
  *factor = 1 / sqrt(fmax(inertia, 1e-15 * most));
  return sqrt(fmax(square(*factor) - p->matrices->shift, square(lowest)));
}

/* Rayleigh-Ritz on the responses. */
static int diagonalise(const series *s, arena *scratch, family *made, fault *f) {
  const response_problem *p = s->problem;
  const double *q = s->space.q + at(0, p->modes, s->space.n);
  int count = made->count;
  double *mass = SCRATCH(scratch, double, at(0, count, count));
  double *inertia = SCRATCH(scratch, double, count);
  if (!mass || !inertia) return FAIL_MEMORY(f);
  CHECK(block_gram(symmetric_map(&p->matrices->mass), s->space.n, count, q, mass, f));
  for (ptrdiff_t i = 0; i < at(0, count, count); i++) mass[i] *= -1;
  CHECK(dense_symmetric_eigen(count, mass, inertia, f));
  for (int j = 0; j < count; j++) {
    double factor;
    made->omega[j] = responses_frequency(p, -inertia[j], -inertia[0], &factor);
    for (int i = 0; i < count; i++) mass[at(i, j, count)] *= factor;
  }
  dense_multiply("NN", s->space.n, count, count, 1, q, mass, 0, made->shape);
  return progress_report(p->progress, stage, 1, f);
}

static int span(series *s, double *overlap, fault *f) {
  const response_problem *p = s->problem;
  CHECK(subspace_reserve(&s->space, p->modes + p->purpose->loads, f));
  copy_modes(s, p->rigid, s->space.size = p->modes, s->space.q);
  CHECK(add_static_responses(s, overlap, f));
  while (s->width > 0 && s->term < MOST_TERMS) CHECK(add_krylov_term(s, f));
  if (s->width > 0) s->dropped += s->energy[0];
  if (p->release_modes == 0) return 0;
  double dropped = s->dropped;
  copy_modes(s, p->release, s->width = p->release_modes, s->block);
  CHECK(add_block(s, f));
  s->dropped = dropped; /* the estimate does not rest on these */
  return 0;
}

static int build_series(series *s, fault *f) {
  const response_problem *p = s->problem;
  int widest = imax(p->purpose->loads, p->release_modes);
  arena scratch = {0};
  s->block = SCRATCH(&scratch, double, at(0, widest, s->space.n));
  s->spare = SCRATCH(&scratch, double, at(0, widest, s->space.n));
  s->gram = SCRATCH(&scratch, double, at(0, widest, widest));
  s->transform = SCRATCH(&scratch, double, at(0, widest, widest));
  s->energy = SCRATCH(&scratch, double, widest);
  double *overlap = SCRATCH(&scratch, double, at(0, widest, p->modes));
  int status = scratch.failed ? FAIL_MEMORY(f) : span(s, overlap, f);
  arena_free(&scratch);
  return status;
}

static int finish(const series *s, const family **responses, fault *f) {
  const response_problem *p = s->problem;
  family *made = family_new(p->matrices->key, s->space.n, s->space.size - p->modes, p->purpose);
  if (!made) return FAIL_MEMORY(f);
  double floor = family_floor(p->rigid, p->modes);
  double estimate = s->dropped * gain(s, 1 / (square(floor) + p->matrices->shift));
  made->modes = p->modes;
  made->accuracy = clamp(estimate, 1e-12, 1);
  arena scratch = {0};
  int status = diagonalise(s, &scratch, made, f);
  arena_free(&scratch);
  if (status) family_release(made);
  else *responses = made;
  return status;
}

int responses_compute(const response_problem *problem, const family **responses, fault *f) {
  const purpose *aim = problem->purpose;
  series s = {
      .problem = problem,
      .space = {.n = problem->rigid->rows, .metric = symmetric_map(&problem->matrices->shifted)},
      .z = square(aim->band) + problem->matrices->shift,
      .negligible = aim->size > 0 ? 1e-18 : fmax(aim->tolerance / margin, 1e-18)};
  int status = build_series(&s, f);
  if (!status) status = finish(&s, responses, f);
  free(s.space.q);
  return status;
}
