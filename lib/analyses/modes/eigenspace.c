#include "analyses/modes/eigenspace.h"

#include "base/linalg/dense.h"
#include "base/linalg/small.h"

enum { MOST_ITERATIONS = 30 };
#define CONVERGED 1e-11 /* the relative step after which the next would be lost in rounding */
#define COINCIDENT 1e-13
/* A cluster is approached from just beside it, so that no member drowns the others' vectors. */
#define STAND_OFF 1e-9

typedef struct polisher {
  condensed *t;
  eigenspace *space;
  cplx *work;                /* size x count */
  cplx *a, *b, *v, *scratch; /* count x count */
} polisher;

static cplx bilinear(int n, const cplx *y, const cplx *x) {
  cplx sum = 0;
  for (int i = 0; i < n; i++) sum += y[i] * x[i];
  return sum;
}

static double norm(int n, const cplx *x) {
  double sum = 0;
  for (int i = 0; i < n; i++) sum += abs2(x[i]);
  return sqrt(sum);
}

static void normalise(int n, cplx *x) {
  double length = norm(n, x);
  for (int i = 0; length > 0 && i < n; i++) x[i] /= length;
}

static void orthonormalise(int n, int count, cplx *x) {
  for (int j = 0; j < count; j++) {
    cplx *column = x + at(0, j, n);
    for (int pass = 0; pass < 2 * j; pass++) {
      const cplx *earlier = x + at(0, pass % j, n);
      cplx overlap = small_inner(n, earlier, column);
      for (int i = 0; i < n; i++) column[i] -= overlap * earlier[i];
    }
    normalise(n, column);
  }
}

static void inverse_iteration(const polisher *p, bool transpose, cplx *x) {
  int n = p->space->size;
  for (int j = 0; j < p->space->count; j++) {
    condensed_apply(p->t, true, transpose, x + at(0, j, n), p->work);
    condensed_solve(p->t, transpose, p->work);
    COPY(x + at(0, j, n), p->work, n);
  }
  orthonormalise(n, p->space->count, x);
}

/* Y^T T X, or Y^T T' X. */
static void project(const polisher *p, bool slope, cplx *small) {
  const eigenspace *e = p->space;
  for (int j = 0; j < e->count; j++) {
    condensed_apply(p->t, slope, false, e->right + at(0, j, e->size), p->work);
    for (int i = 0; i < e->count; i++)
      small[at(i, j, e->count)] = bilinear(e->size, e->left + at(0, i, e->size), p->work);
  }
}

/* Leaves in `a` the matrix (Y^T T' X)^-1 Y^T T X, whose eigenvalues are the steps back from s. */
static int linearise(const polisher *p, cplx s, int sweeps, cplx *mean_step, fault *f) {
  const eigenspace *e = p->space;
  CHECK(condensed_evaluate(p->t, s, true, f));
  CHECK(condensed_factor(p->t, f));
  for (int sweep = 0; sweep < sweeps; sweep++) {
    inverse_iteration(p, false, e->right);
    inverse_iteration(p, true, e->left);
  }
  project(p, false, p->a);
  project(p, true, p->b);
  CHECK(dense_complex_solve(e->count, e->count, p->b, p->a, f));
  *mean_step = 0;
  for (int j = 0; j < e->count; j++) *mean_step += p->a[at(j, j, e->count)] / e->count;
  return 0;
}

/* x = x v */
static void recombine(const polisher *p, const cplx *v, cplx *x) {
  int n = p->space->size;
  int m = p->space->count;
  ZERO(p->work, at(0, m, n));
  for (int j = 0; j < m; j++) {
    for (int k = 0; k < m; k++)
      for (int i = 0; i < n; i++) p->work[at(i, j, n)] += x[at(i, k, n)] * v[at(k, j, m)];
    normalise(n, p->work + at(0, j, n));
  }
  COPY(x, p->work, at(0, m, n));
}

/* Tells the members apart, unless they coincide, and makes Y^T T' X diagonal. */
static int separate(const polisher *p, cplx centre, cplx mean_step, fault *f) {
  eigenspace *e = p->space;
  int m = e->count;
  for (int j = 0; j < m; j++) p->a[at(j, j, m)] -= mean_step;
  ZERO(e->s, m);
  if (norm(m * m, p->a) > COINCIDENT * cabs(centre)) {
    CHECK(dense_complex_eigen(m, p->a, e->s, p->v, f));
    recombine(p, p->v, e->right);
  }
  for (int j = 0; j < m; j++) e->s[j] = centre - e->s[j];
  project(p, true, p->b);
  for (int j = 0; j < m; j++)
    for (int i = 0; i < m; i++) {
      p->scratch[at(i, j, m)] = p->b[at(j, i, m)];
      p->v[at(i, j, m)] = i == j;
    }
  CHECK(dense_complex_solve(m, m, p->scratch, p->v, f));
  recombine(p, p->v, e->left);
  return 0;
}

static int assess(const polisher *p, int j, fault *f) {
  eigenspace *e = p->space;
  const cplx *x = e->right + at(0, j, e->size);
  const cplx *y = e->left + at(0, j, e->size);
  if (j == 0 || e->s[j] != e->s[j - 1]) CHECK(condensed_evaluate(p->t, e->s[j], true, f));
  condensed_apply(p->t, false, false, x, p->work);
  e->residual[j] = norm(e->size, p->work) / condensed_norm(p->t);
  condensed_apply(p->t, true, false, x, p->work);
  e->error[j] = condensed_exposure(p->t, y, x) / cabs(e->s[j] * bilinear(e->size, y, p->work));
  return 0;
}

static int polish(const polisher *p, cplx centre, fault *f) {
  eigenspace *e = p->space;
  uint64_t seed = 1;
  for (ptrdiff_t i = 0; i < at(0, e->count, e->size); i++) {
    e->right[i] = cexp(TWO_PI * I * random_uniform(&seed));
    e->left[i] = cexp(TWO_PI * I * random_uniform(&seed));
  }
  cplx offset = e->count > 1 ? STAND_OFF * cabs(centre) * make_cplx(0.6, 0.8) : 0;
  cplx mean_step = 0;
  double last = INFINITY;
  for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    CHECK(linearise(p, centre + offset, iteration ? 1 : 3, &mean_step, f));
    centre += offset - mean_step;
    double step = cabs(offset - mean_step) / cabs(centre);
    if (step < CONVERGED || (step < 1e-6 && step > last / 2)) break;
    last = step;
  }
  CHECK(separate(p, centre, mean_step, f));
  for (int j = 0; j < e->count; j++) CHECK(assess(p, j, f));
  return 0;
}

int eigenspace_compute(condensed *t, cplx estimate, int count, double radius, arena *memory,
                       eigenspace *space, fault *f) {
  CHECK(condensed_focus(t, estimate, radius, f));
  int size = condensed_size(t);
  if (size < count)
    return FAIL(f, FAULT_NUMERIC, "there are not %d modes near %g Hz", count,
                cimag(estimate) / TWO_PI);
  *space = (eigenspace){.size = size,
                        .count = count,
                        .focus = estimate,
                        .radius = radius,
                        .s = SCRATCH(memory, cplx, count),
                        .right = SCRATCH(memory, cplx, at(0, count, size)),
                        .left = SCRATCH(memory, cplx, at(0, count, size)),
                        .residual = SCRATCH(memory, double, count),
                        .error = SCRATCH(memory, double, count)};
  polisher p = {t,
                space,
                SCRATCH(memory, cplx, at(0, count, size)),
                SCRATCH(memory, cplx, count * count),
                SCRATCH(memory, cplx, count * count),
                SCRATCH(memory, cplx, count * count),
                SCRATCH(memory, cplx, count * count)};
  return memory->failed ? FAIL_MEMORY(f) : polish(&p, estimate, f);
}
