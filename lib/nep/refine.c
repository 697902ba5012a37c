#include "nep/refine.h"

#include "base/linalg/small.h"
#include "base/memory.h"

enum { MOST_ITERATIONS = 12 };

/* The shift stays off the estimate by this fraction of the tolerance. On a multiple eigenvalue
 * itself, rounding would choose the vectors. */
#define OFFSET 1e-3
/* An ill-conditioned eigenvalue may never meet the tolerance, and in the end this one will do. */
#define LAST_RESORT 1e-7
/* Eigenvalues that differ by less than this, relative to |s|, do not tell their vectors apart. */
#define ROUNDING 1e-13

int eigenpair_reserve(eigenpair *e, int size, fault *f) {
  if (e->right && size <= e->capacity) return 0;
  cplx *vectors = NEW(cplx, at(0, 2, size));
  if (!vectors) return FAIL_MEMORY(f);
  if (e->right) {
    COPY(vectors, e->right, e->size);
    COPY(vectors + size, e->left, e->size);
  }
  free(e->right);
  e->right = vectors;
  e->left = vectors + size;
  e->capacity = size;
  return 0;
}

int eigenpair_copy(const eigenpair *from, eigenpair *to, fault *f) {
  CHECK(eigenpair_reserve(to, from->size, f));
  to->s = from->s;
  to->rate = from->rate;
  to->size = from->size;
  to->fixed = from->fixed;
  COPY(to->right, from->right, from->size);
  COPY(to->left, from->left, from->size);
  return 0;
}

void eigenpair_free_all(eigenpair *e, int count) {
  for (int k = 0; e && k < count; k++) free(e[k].right);
  free(e);
}

int refiner_reserve(refiner *c, int size, int count, fault *f) {
  ptrdiff_t block = at(0, count, count);
  ptrdiff_t vectors = at(0, count + 1, size);
  cplx *all = memory_grow(c->vectors, &c->capacity, vectors + 4 * block, sizeof *all);
  if (all) c->vectors = all;
  int *pivot = memory_grow(c->pivot, &c->pivot_capacity, count, sizeof *pivot);
  if (pivot) c->pivot = pivot;
  if (!all || !pivot) return FAIL_MEMORY(f);
  c->a = all + vectors;
  c->b = c->a + block;
  c->z = c->b + block;
  c->scratch = c->z + block;
  return 0;
}

void refiner_free(refiner *c) {
  free(c->vectors);
  free(c->pivot);
  *c = (refiner){0};
}

static cplx random_entry(uint64_t *seed) {
  double real = random_uniform(seed) - 0.5;
  return make_cplx(real, random_uniform(seed) - 0.5);
}

/* Unknowns of a new meaning start at random: faintly, unless they have to carry the mode. */
static void pad_vector(cplx *x, int old_size, int known, int size, uint64_t *seed) {
  double share = known ? sqrt(small_norm2(known, x) / small_norm2(old_size, x)) : 0;
  double weight = known ? (share > 1e-3 ? 1e-3 * share : 1) * sqrt(small_norm2(old_size, x)) : 1;
  for (int i = known; i < size; i++) x[i] = weight * random_entry(seed);
}

static void pad_pair(eigenpair *e, const nep *p, uint64_t *seed) {
  int known = imin(e->size, imin(e->fixed, p->fixed));
  pad_vector(e->right, e->size, known, p->size, seed);
  pad_vector(e->left, e->size, known, p->size, seed);
  e->size = p->size;
  e->fixed = p->fixed;
}

void eigenpairs_keep_fixed(eigenpair *e, int count) {
  uint64_t seed = 3;
  for (eigenpair *pair = e; pair < e + count; pair++) {
    pad_vector(pair->right, pair->size, pair->fixed, pair->size, &seed);
    pad_vector(pair->left, pair->size, pair->fixed, pair->size, &seed);
  }
}

/* Focuses T and fits the vectors to it. *padded says if any had to change. */
static int focus_on(refiner *c, nep *p, cplx s, int count, eigenpair *e, bool *padded, fault *f) {
  CHECK(p->ops->focus(p, s, f));
  uint64_t seed = 1;
  for (eigenpair *pair = e; pair < e + count; pair++) {
    if (pair->size == p->size && pair->fixed == p->fixed) continue;
    CHECK(eigenpair_reserve(pair, p->size, f));
    pad_pair(pair, p, &seed);
    *padded = true;
  }
  return refiner_reserve(c, p->size, count, f);
}

static cplx share_of(int n, const cplx *x, const cplx *in) {
  return small_inner(n, x, in) / small_norm2(n, x);
}

/* A shift far nearer to one eigenvalue than to the others turns all the vectors towards its own. */
static void orthogonalise(refiner *c, int n, eigenpair *e, int k) {
  for (int j = 0; j < k; j++) {
    cplx share = share_of(n, e[j].right, e[k].right);
    small_add(n, -share, e[j].right, e[k].right);
    small_add(n, -share, c->vectors + at(0, j, n), c->vectors + at(0, k, n));
    small_add(n, -share_of(n, e[j].left, e[k].left), e[j].left, e[k].left);
  }
}

/* One inverse iteration. Column k of c->vectors becomes T right_k. */
static void iterate(refiner *c, nep *p, int count, eigenpair *e) {
  int n = p->size;
  cplx *spare = c->vectors + at(0, count, n);
  for (int k = 0; k < count; k++) {
    cplx *image = c->vectors + at(0, k, n);
    p->ops->apply(p, NEP_SLOPE, e[k].right, image);
    p->ops->apply(p, NEP_SLOPE_TRANSPOSED, e[k].left, spare);
    for (int i = 0; i < n; i++) {
      DUO(e[k].right[i]) = DUO(image[i]);
      DUO(e[k].left[i]) = DUO(spare[i]);
    }
    p->ops->solve(p, false, e[k].right);
    p->ops->solve(p, true, e[k].left);
    orthogonalise(c, n, e, k);
    double factor = 1 / sqrt(small_norm2(n, e[k].right));
    for (int i = 0; i < n; i++) {
      DUO(e[k].right[i]) *= factor;
      DUO(image[i]) *= factor;
    }
  }
}

/* Column k of the projection Y^T (part) X. (part) right_k stays in the spare column. */
static void project(refiner *c, nep *p, nep_part part, int count, const eigenpair *e, int k,
                    cplx *projection) {
  cplx *image = c->vectors + at(0, count, p->size);
  p->ops->apply(p, part, e[k].right, image);
  for (int i = 0; i < count; i++)
    projection[at(i, k, count)] = small_dot(p->size, e[i].left, image);
}

/* Y = Y M^-T, which spoils M. */
static void divide_left(refiner *c, int count, eigenpair *e, cplx *m) {
  small_factor(count, m, c->pivot, 0);
  for (int i = 0; i < e->size; i++) {
    for (int k = 0; k < count; k++) c->scratch[k] = e[k].left[i];
    small_solve(count, m, c->pivot, false, c->scratch);
    for (int k = 0; k < count; k++) e[k].left[i] = c->scratch[k];
  }
}

/* Multiplies by Z the row whose entries lie `stride` apart. */
static void mix_row(refiner *c, int count, cplx *row, int stride) {
  for (int k = 0; k < count; k++) c->scratch[k] = row[at(0, k, stride)];
  for (int k = 0; k < count; k++)
    row[at(0, k, stride)] = small_dot(count, c->scratch, c->z + at(0, k, count));
}

/* Diagonalises c->a = Z diag Z^-1, and takes X Z and Y Z^-T, which keeps Y^T T' X. Any images of X
 * follow it. */
static void diagonalise(refiner *c, int count, eigenpair *e, cplx *images, double noise) {
  if (count == 1) return;
  small_eigen(count, c->a, noise, c->z, c->scratch);
  for (int i = 0; i < e->size; i++) {
    for (int k = 0; k < count; k++) c->scratch[k] = e[k].right[i];
    for (int k = 0; k < count; k++)
      e[k].right[i] = small_dot(count, c->scratch, c->z + at(0, k, count));
    if (images) mix_row(c, count, images + i, e->size);
  }
  divide_left(c, count, e, c->z);
}

/* c->a = B^-1 c->a and Y = Y B^-T, with B in c->b. */
static void normalise(refiner *c, int count, eigenpair *e) {
  if (count == 1) {
    cplx inverse = reciprocal(*c->b);
    *c->a *= inverse;
    small_scale(e->size, inverse, e->left, e->left);
    return;
  }
  divide_left(c, count, e, c->b);
  for (int k = 0; k < count; k++) small_solve(count, c->b, c->pivot, false, c->a + at(0, k, count));
}

/* The largest |T x|^2 / |T' x|^2 of the Ritz vectors. That of an orthogonal basis would hold the
 * coupling of the modes, which near an exceptional point is far more than their distance. */
static double ritz_residual2(refiner *c, nep *p, int count, const eigenpair *e) {
  cplx *slope = c->vectors + at(0, count, p->size);
  double largest = 0;
  for (int k = 0; k < count; k++) {
    if (count > 1) p->ops->apply(p, NEP_SLOPE, e[k].right, slope);
    double ratio =
        small_norm2(p->size, c->vectors + at(0, k, p->size)) / small_norm2(p->size, slope);
    if (ratio > largest) largest = ratio;
  }
  return largest;
}

/* Solves the projected problem. Returns the largest |T x| / |T' x|, which is the distance from the
 * shift to the eigenvalue if the vectors have converged, and is larger if they have not. */
static double rayleigh_ritz(refiner *c, nep *p, cplx shift, int count, eigenpair *e) {
  for (int k = 0; k < count; k++) {
    const cplx *image = c->vectors + at(0, k, p->size);
    project(c, p, NEP_SLOPE, count, e, k, c->b);
    for (int i = 0; i < count; i++) c->a[at(i, k, count)] = small_dot(p->size, e[i].left, image);
  }
  normalise(c, count, e);
  diagonalise(c, count, e, c->vectors, ROUNDING * modulus(shift));
  for (int k = 0; k < count; k++) e[k].s = shift - c->a[at(k, k, count)];
  return sqrt(ritz_residual2(c, p, count, e));
}

static cplx mean_of(int count, const eigenpair *e) {
  cplx sum = 0;
  for (int k = 0; k < count; k++) sum += e[k].s;
  return sum / count;
}

static bool converged(int count, const eigenpair *e, cplx before, double residual, double allowed) {
  cplx mean = mean_of(count, e);
  double spread = 0;
  for (int k = 0; count > 1 && k < count; k++) spread += modulus(e[k].s - mean);
  return modulus(mean - before) <= allowed + 0.01 * spread && residual <= 10 * (allowed + spread);
}

int refine(refiner *c, nep *p, int count, eigenpair *e, double tolerance, fault *f) {
  cplx focus = 0;
  for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    cplx estimate = mean_of(count, e);
    double size = modulus(estimate);
    if (!(size > 0 && size < 1e100)) break;
    bool padded = false;
    if (!iteration || abs2(estimate - focus) > square(p->radius))
      CHECK(focus_on(c, p, focus = estimate, count, e, &padded, f));
    cplx shift = estimate + OFFSET * tolerance * size * make_cplx(0.6, 0.8);
    CHECK(nep_factor_at(p, shift, true, f));
    if (padded) iterate(c, p, count, e);
    iterate(c, p, count, e);
    double residual = rayleigh_ritz(c, p, shift, count, e);
    double allowed = iteration + 1 < MOST_ITERATIONS ? tolerance : LAST_RESORT;
    if (converged(count, e, estimate, residual, allowed * size)) return 0;
    if (c->astray && c->astray(c->context, e)) break;
  }
  return FAIL(f, FAULT_NUMERIC, "a mode did not converge");
}

/* By frequency, or by growth rate where the frequencies move alike. */
static bool splits_below(cplx a, cplx b) { return cimag(b - a) + 1e-3 * creal(b - a) > 0; }

static void sort_by_rate(int count, eigenpair *e) {
  for (int k = 1; k < count; k++)
    for (int i = k; i > 0 && splits_below(e[i].rate, e[i - 1].rate); i--) {
      cplx s = e[i].s;
      e[i].s = e[i - 1].s;
      e[i - 1].s = s;
      eigenpair_swap(e + i, e + i - 1);
    }
}

/* Without a drift, the vectors are corrected to the point ahead, and the quotient is taken there.
 * They start where the rates that they come with say, as another mode may be nearer than that. */
static int rates_ahead(refiner *c, nep *p, int count, eigenpair *e, fault *f) {
  cplx s = mean_of(count, e);
  uint64_t seed = 2;
  for (eigenpair *pair = e; pair < e + count; pair++) {
    pad_pair(pair, p, &seed);
    pair->s += p->step * pair->rate;
  }
  CHECK(refine(c, p->ahead, count, e, FINEST, f));
  for (int k = 0; count > 1 && k < count; k++) CHECK(refine(c, p->ahead, 1, e + k, FINEST, f));
  for (int k = 0; k < count; k++) {
    e[k].rate = (e[k].s - s) / p->step;
    e[k].s = s;
  }
  return 0;
}

static int adjoint_rates(refiner *c, nep *p, int count, eigenpair *e, fault *f) {
  CHECK(refiner_reserve(c, p->size, count, f));
  for (int k = 0; k < count; k++) project(c, p, NEP_DRIFT, count, e, k, c->a);
  diagonalise(c, count, e, NULL, 1e-2 * ROUNDING * modulus(e->s));
  for (int k = 0; k < count; k++) e[k].rate = -c->a[at(k, k, count)] / p->step;
  return 0;
}

int refine_rates(refiner *c, nep *p, int count, eigenpair *e, fault *f) {
  bool exists = false;
  CHECK(p->ops->drift(p, &exists, f));
  CHECK(exists ? adjoint_rates(c, p, count, e, f) : rates_ahead(c, p, count, e, f));
  sort_by_rate(count, e);
  for (int k = 0; k < count; k++)
    if (!cplx_finite(e[k].rate)) return FAIL(f, FAULT_NUMERIC, "a mode has no derivative");
  return 0;
}
