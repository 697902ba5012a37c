#include "base/krylov/lanczos.h"

#include "base/linalg/dense.h"
#include "base/memory.h"

enum { BLOCK = 8, SPARE_VECTORS = 64 };

/* Residuals, relative to the Ritz value, of a wanted pair and of the first that is not wanted. */
static const double wanted_residual = 1e-9, next_residual = 1e-4;
/* Eigenvalues this close count as copies of one. */
static const double cluster_width = 1e-4;

typedef struct search {
  const eigen_problem *problem;
  subspace space; /* the locked eigenvectors, then the Lanczos vectors */
  int locked;
  double *value; /* of the locked vectors, in no order */
  double next, fraction;
  uint64_t seed;
  double *block, *image;      /* n x BLOCK each */
  double gram[BLOCK * BLOCK]; /* of the block, which is the residual of the last step */
  double *projection;         /* the upper triangle of Q^T M (K + shift M)^-1 M Q, packed */
  int projection_capacity;
  bool restarted; /* so that the next block is coupled to every Ritz vector that was kept */
} search;

/* Ritz pairs by rising lambda. */
typedef struct ritz {
  int size, wanted;
  double *value, *vector;
} ritz;

static ptrdiff_t packed(int row, int column) { return (ptrdiff_t)column * (column + 1) / 2 + row; }

static int apply_operator(const search *s, int width, const double *x, fault *f) {
  CHECK(map_apply(s->problem->mass, width, x, s->image, f));
  return map_apply(s->problem->solve, width, s->image, s->block, f);
}

static int start_at_random(search *s, fault *f) {
  for (ptrdiff_t i = 0; i < at(0, BLOCK, s->space.n); i++)
    s->block[i] = random_uniform(&s->seed) - 0.5;
  CHECK(apply_operator(s, BLOCK, s->block, f));
  CHECK(subspace_project(&s->space, BLOCK, s->block, NULL, s->gram, f));
  return subspace_append(&s->space, BLOCK, s->block, s->gram, f);
}

/* Applies the operator to the last `width` vectors, which gives their columns of the projection. It
 * is block tridiagonal; what rounding leaves along older vectors goes when the block is appended.
 */
static int step(search *s, int width, fault *f) {
  const subspace *space = &s->space;
  int size = space->size - s->locked;
  double *grown =
      memory_grow(s->projection, &s->projection_capacity, packed(0, size), sizeof *grown);
  if (!grown) return FAIL_MEMORY(f);
  s->projection = grown;
  CHECK(apply_operator(s, width, space->q + at(0, space->size - width, space->n), f));
  subspace recent = *space;
  recent.size = s->restarted ? size : imin(size, 2 * BLOCK);
  s->restarted = false;
  double *overlap = NEW(double, at(0, width, recent.size));
  if (!overlap) return FAIL_MEMORY(f);
  recent.q += at(0, space->size - recent.size, space->n);
  int status = subspace_project(&recent, width, s->block, overlap, s->gram, f);
  for (int j = 0, column = size - width, top = size - recent.size; j < width; j++, column++) {
    ZERO(grown + packed(0, column), top);
    COPY(grown + packed(top, column), overlap + at(0, j, recent.size), column + 1 - top);
  }
  free(overlap);
  return status;
}

static bool is_wanted(const search *s, double value, int lower_ritz_values) {
  int rank = lower_ritz_values;
  for (int j = 0; j < s->locked; j++) rank += s->value[j] <= value;
  return value <= s->problem->limit || rank < s->problem->count;
}

static int find_ritz_pairs(const search *s, int size, arena *scratch, ritz *r, fault *f) {
  *r = (ritz){size, 0, SCRATCH(scratch, double, size), SCRATCH(scratch, double, at(0, size, size))};
  if (!r->value || !r->vector) return FAIL_MEMORY(f);
  for (int j = 0; j < size; j++)
    for (int i = 0; i <= j; i++) r->vector[at(j, i, size)] = -s->projection[packed(i, j)];
  CHECK(dense_symmetric_eigen(size, r->vector, r->value, f));
  for (int j = 0; j < size; j++)
    r->value[j] = r->value[j] < 0 ? -1 / r->value[j] - s->problem->shift : INFINITY;
  while (r->wanted < size && is_wanted(s, r->value[r->wanted], r->wanted)) r->wanted++;
  if (s->locked + r->wanted <= LANCZOS_MOST_PAIRS) return 0;
  return FAIL(f, FAULT_INPUT, "more modes are wanted than the limit of %d", LANCZOS_MOST_PAIRS);
}

static double residual(const search *s, const ritz *r, int width, int j) {
  const double *y = r->vector + at(r->size - width, j, r->size);
  double sum = 0;
  for (int b = 0; b < width; b++)
    for (int a = 0; a < width; a++) sum += y[a] * s->gram[at(a, b, width)] * y[b];
  return sqrt(fabs(sum)) * (r->value[j] + s->problem->shift);
}

/* The mean share of the digits asked for that the wanted pairs have; 1 when all have converged. */
static double convergence(const search *s, const ritz *r, int width) {
  if (r->wanted == r->size) return 0;
  double sum = 0;
  for (int j = 0; j <= r->wanted; j++) {
    double goal = j < r->wanted ? fmax(wanted_residual, s->problem->noise) : next_residual;
    sum += clamp(log(residual(s, r, width, j)) / log(goal), 0, 1);
  }
  return sum / (r->wanted + 1);
}

/* Replaces the Lanczos vectors by the wanted Ritz vectors. */
static int lock(search *s, const ritz *r, bool *crowded, fault *f) {
  double *fresh = s->space.q + at(0, s->locked, s->space.n);
  CHECK(block_combine(s->space.n, r->size, fresh, r->wanted, r->vector, f));
  COPY(s->value + s->locked, r->value, r->wanted);
  s->space.size = s->locked += r->wanted;
  s->next = r->wanted < r->size ? r->value[r->wanted] : INFINITY;
  for (int j = BLOCK - 1; j < r->wanted; j++)
    *crowded |=
        r->value[j] - r->value[j - BLOCK + 1] <= cluster_width * (r->value[j] + s->problem->shift);
  return 0;
}

/* A thick restart, which bounds the memory: the lowest Ritz vectors replace the Lanczos vectors. */
static int restart(search *s, const ritz *r, fault *f) {
  int kept = r->wanted + r->wanted / 4 + SPARE_VECTORS / 2;
  double *fresh = s->space.q + at(0, s->locked, s->space.n);
  CHECK(block_combine(s->space.n, r->size, fresh, kept, r->vector, f));
  s->space.size = s->locked + kept;
  ZERO(s->projection, packed(0, kept));
  for (int j = 0; j < kept; j++)
    s->projection[packed(j, j)] = 1 / (r->value[j] + s->problem->shift);
  s->restarted = true;
  return 0;
}

/* Locks the wanted pairs if they have converged, as all have when the width is 0. */
static int examine(search *s, int width, bool *finished, bool *crowded, fault *f) {
  arena scratch = {0};
  ritz r;
  int status = find_ritz_pairs(s, s->space.size - s->locked, &scratch, &r, f);
  if (!status) {
    double share = width > 0 ? convergence(s, &r, width) : 1;
    s->fraction = fmax(s->fraction, share);
    *finished = share == 1;
    if (*finished) status = lock(s, &r, crowded, f);
    else if (r.size > 2 * r.wanted + SPARE_VECTORS) status = restart(s, &r, f);
  }
  arena_free(&scratch);
  return status;
}

/* One search from a random block. It is crowded if it may have missed copies of an eigenvalue. */
static int run(search *s, bool *crowded, fault *f) {
  bool finished = *crowded = false;
  CHECK(start_at_random(s, f));
  int width = s->space.size - s->locked;
  for (int examined = 0; width > 0;) {
    CHECK(progress_report(s->problem->progress, s->problem->stage, s->fraction, f));
    CHECK(step(s, width, f));
    if (s->space.size - examined > examined / 16) {
      CHECK(examine(s, width, &finished, crowded, f));
      if (finished) return 0;
      examined = s->space.size;
    }
    int before = s->space.size;
    CHECK(subspace_append(&s->space, width, s->block, s->gram, f));
    width = s->space.size - before;
  }
  return examine(s, 0, &finished, crowded, f);
}

/* Copies out the wanted locked pairs, lowest first. */
static int collect(search *s, eigenpairs *pairs, fault *f) {
  int n = s->space.n;
  *pairs = (eigenpairs){0, NEW(double, s->locked), NEW(double, at(0, s->locked, n)), s->next};
  if (!pairs->value || !pairs->vector) return FAIL_MEMORY(f);
  for (; pairs->count < s->locked; pairs->count++) {
    int lowest = 0;
    for (int j = 1; j < s->locked; j++)
      if (s->value[j] < s->value[lowest]) lowest = j;
    if (pairs->count >= s->problem->count && s->value[lowest] > s->problem->limit) {
      pairs->next = fmin(pairs->next, s->value[lowest]);
      break;
    }
    pairs->value[pairs->count] = s->value[lowest];
    COPY(pairs->vector + at(0, pairs->count, n), s->space.q + at(0, lowest, n), n);
    s->value[lowest] = INFINITY;
  }
  return 0;
}

static int search_all(search *s, const eigenpairs *known, eigenpairs *pairs, fault *f) {
  if (known && known->count > 0) {
    CHECK(subspace_reserve(&s->space, known->count, f));
    COPY(s->space.q, known->vector, at(0, known->count, s->space.n));
    COPY(s->value, known->value, known->count);
    s->space.size = s->locked = known->count;
  }
  for (bool crowded = true; crowded;) CHECK(run(s, &crowded, f));
  CHECK(progress_report(s->problem->progress, s->problem->stage, 1, f));
  subspace_trim(&s->space);
  return collect(s, pairs, f);
}

int lanczos_solve(const eigen_problem *problem, const eigenpairs *known, eigenpairs *pairs,
                  fault *f) {
  arena scratch = {0};
  search s = {.problem = problem, .space = {.n = problem->n, .metric = problem->mass}};
  s.value = SCRATCH(&scratch, double, imax(LANCZOS_MOST_PAIRS, known ? known->count : 0));
  s.block = SCRATCH(&scratch, double, at(0, BLOCK, problem->n));
  s.image = SCRATCH(&scratch, double, at(0, BLOCK, problem->n));
  *pairs = (eigenpairs){0};
  int status = s.value && s.block && s.image ? search_all(&s, known, pairs, f) : FAIL_MEMORY(f);
  if (status) eigenpairs_free(pairs);
  free(s.space.q);
  free(s.projection);
  arena_free(&scratch);
  return status;
}

void eigenpairs_free(eigenpairs *pairs) {
  free(pairs->value);
  free(pairs->vector);
  *pairs = (eigenpairs){0};
}
