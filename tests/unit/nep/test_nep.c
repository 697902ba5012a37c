/* The solvers of nonlinear eigenproblems, on textbook problems whose eigenvalues are known. */
#include "base/linalg/small.h"
#include "nep/cluster.h"
#include "nep/continuation.h"
#include "nep/roots.h"
#include "support/check.h"

enum { MOST = 4, MOST_MODES = 32 };

/* Writes T and dT/ds for a parameter p, and returns the factor that clears the poles of det T. */
typedef cplx (*matrix_function)(cplx s, double p, cplx *value, cplx *slope);

typedef struct dense_nep {
  nep nep;
  matrix_function function;
  double p;
  cplx s, denominator, value[MOST * MOST], slope[MOST * MOST], drift[MOST * MOST];
  int pivot[MOST];
} dense_nep;

static int focus(nep *t, cplx s, fault *f) {
  (void)t, (void)s, (void)f;
  return 0;
}

static int evaluate(nep *t, cplx s, bool slope, fault *f) {
  (void)slope, (void)f;
  dense_nep *d = (dense_nep *)t;
  d->denominator = d->function(d->s = s, d->p, d->value, d->slope);
  return 0;
}

static int factor(nep *t, fault *f) {
  (void)f;
  small_factor(t->size, ((dense_nep *)t)->value, ((dense_nep *)t)->pivot, 0);
  return 0;
}

static void solve(nep *t, bool transpose, cplx *x) {
  small_solve(t->size, ((dense_nep *)t)->value, ((dense_nep *)t)->pivot, transpose, x);
}

static void multiply(int n, const cplx *a, bool transpose, const cplx *x, cplx *y) {
  ZERO(y, n);
  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++) y[i] += a[transpose ? at(j, i, n) : at(i, j, n)] * x[j];
}

static void apply(nep *t, nep_part part, const cplx *x, cplx *y) {
  const dense_nep *d = (const dense_nep *)t;
  multiply(t->size, part == NEP_DRIFT ? d->drift : d->slope, part == NEP_SLOPE_TRANSPOSED, x, y);
}

static cplx log_determinant(nep *t) {
  const dense_nep *d = (const dense_nep *)t;
  return product_log(small_determinant(t->size, d->value, d->pivot)) + clog(d->denominator);
}

static int drift(nep *t, bool *exists, fault *f) {
  (void)f;
  dense_nep *d = (dense_nep *)t;
  cplx here[MOST * MOST], unused[MOST * MOST];
  d->function(d->s, d->p, here, unused);
  d->function(d->s, d->p + t->step, d->drift, unused);
  small_add(t->size * t->size, -1, here, d->drift);
  *exists = true;
  return 0;
}

static dense_nep problem_of(int size, matrix_function function) {
  static const nep_ops ops = {focus, evaluate, factor, solve, apply, log_determinant, drift};
  return (dense_nep){{&ops, size, size, .radius = INFINITY}, .function = function};
}

/* T x = 0, y^T T = 0 and y^T T' x = 1. */
static void check_vectors(dense_nep *d, const eigenpair *e) {
  int n = d->nep.size;
  cplx image[MOST];
  d->function(e->s, d->p, d->value, d->slope);
  for (int left = 0; left < 2; left++) {
    const cplx *x = left ? e->left : e->right;
    multiply(n, d->value, left, x, image);
    assert_below(sqrt(small_norm2(n, image) / small_norm2(n, x)), 1e-11 * (1 + cabs(e->s)));
  }
  multiply(n, d->slope, false, e->right, image);
  assert_close(small_dot(n, e->left, image), 1, 1e-9);
}

/* Counts, finds and polishes every eigenvalue in the box. The caller frees the pairs. */
static eigenpair *find_all(dense_nep *d, box b, int expected) {
  fault f;
  tally counted;
  root_search search = {.function = nep_determinant(&d->nep), .scale = hypot(b.left, b.top)};
  assert_ok(roots_count(&search, b, &counted, &f), f.message);
  assert_int_equal(counted.count, expected);
  assert_ok(roots_find(&search, b, counted, &f), f.message);
  assert_true(search.complete);
  cplx s[MOST_MODES];
  int found = 0;
  for (const root *r = search.root; r < search.root + search.count; r++)
    for (int m = 0; m < r->multiplicity && box_holds(b, r->s); m++) s[found++] = r->s;
  free(search.root);
  assert_int_equal(found, expected);
  eigenpair *e = NEW(eigenpair, expected);
  refiner work = {0};
  assert_ok(eigenpairs_polish(&work, &d->nep, found, s, e, &f), f.message);
  refiner_free(&work);
  for (int k = 0; k < found; k++) check_vectors(d, e + k);
  return e;
}

static void assert_spectrum(dense_nep *d, box b, int count, const cplx *exact) {
  eigenpair *e = find_all(d, b, count);
  cluster_match(count, e, exact, NULL, 0);
  for (int k = 0; k < count; k++) assert_close(e[k].s, exact[k], 1e-12);
  eigenpair_free_all(e, count);
}

/* Tisseur and Meerbergen's example, whose sixth eigenvalue is infinite. */
static cplx quadratic(cplx s, double p, cplx *value, cplx *slope) {
  (void)p;
  static const double m[] = {0, 0, 0, 6, 6, 0, 0, 0, 1}, c[] = {1, 2, 0, -6, -7, 0, 0, 0, 0};
  for (int k = 0; k < 9; k++) {
    value[k] = (m[k] * s + c[k]) * s + (k % 4 == 0);
    slope[k] = 2 * m[k] * s + c[k];
  }
  return 1;
}

static void solves_a_quadratic_problem(void **state) {
  (void)state;
  dense_nep d = problem_of(3, quadratic);
  assert_spectrum(&d, (box){-2, 2.1, -1.9, 2}, 5, (cplx[]){1.0 / 3, 0.5, 1, I, -I});
}

/* Mixes the equations and the unknowns of a diagonal problem, which keeps its eigenvalues. */
static void mix(int n, const cplx *diagonal, cplx *matrix) {
  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++) {
      matrix[at(i, j, n)] = 0;
      for (int k = 0; k < n; k++)
        matrix[at(i, j, n)] +=
            ((i == k) + 0.3 * sin(i + 2 * k)) * diagonal[k] * ((j == k) + 0.3 * cos(3 * j + k));
    }
}

/* s + b e^(-s) = 0 for three gains, of which two are alike until p parts them. */
static double gain(int k, double p) { return k == 0 ? 1 + 4 * p : 3 + (k == 2) * p; }

static cplx delays(cplx s, double p, cplx *value, cplx *slope) {
  cplx diagonal[3], derivative[3];
  for (int k = 0; k < 3; k++) {
    diagonal[k] = s + gain(k, p) * cexp(-s);
    derivative[k] = 1 - gain(k, p) * cexp(-s);
  }
  mix(3, diagonal, value);
  mix(3, derivative, slope);
  return 1;
}

/* Lambert's W of -b, on a branch from 0 up. */
static cplx lambert(int branch, double b) {
  cplx logarithm = make_cplx(log(b), PI + TWO_PI * branch), w = make_cplx(0, cimag(logarithm) / 2);
  for (int k = 0; k < 200; k++) w = logarithm - clog(w);
  return w;
}

static const box three_branches = {-4, 2, 0.5, 17};

static void solves_a_delay_problem_with_double_eigenvalues(void **state) {
  (void)state;
  dense_nep d = problem_of(3, delays);
  cplx exact[9];
  for (int k = 0; k < 9; k++) exact[k] = lambert(k / 3, gain(k % 3, 0));
  assert_spectrum(&d, three_branches, 9, exact);
}

/* A mass on a spring, hung from another: s^2 + 2 - 1 / (s^2 + 1), with a pole in the box. */
static cplx rational(cplx s, double p, cplx *value, cplx *slope) {
  (void)p;
  *value = s * s + 2 - 1 / (s * s + 1);
  *slope = 2 * s + 2 * s / cpow(s * s + 1, 2);
  return s * s + 1;
}

static void counts_past_a_pole(void **state) {
  (void)state;
  dense_nep d = problem_of(1, rational);
  double golden = (1 + sqrt(5)) / 2;
  assert_spectrum(&d, (box){-1, 1.1, 0.1, 3}, 2, (cplx[]){I / golden, I * golden});
}

typedef struct dense_path {
  nep_path path;
  dense_nep problem;
} dense_path;

static int move_to(nep_path *p, int slot, double t, double step_ahead, fault *f) {
  (void)slot, (void)f;
  ((dense_path *)p)->problem.p = t;
  ((dense_path *)p)->problem.nep.step = step_ahead;
  return 0;
}

static nep *problem(nep_path *p, int form) {
  (void)form;
  return &((dense_path *)p)->problem.nep;
}

static bool holds(nep_path *p, int form, cplx s) {
  (void)p, (void)form, (void)s;
  return true;
}

static void assert_follows(dense_nep d, box b, int count, const cplx *from, const cplx *to) {
  static const nep_path_ops ops = {move_to, problem, holds};
  dense_path p = {{&ops, .nudge = 1e-7, .limit = INFINITY}, d};
  eigenpair *e = find_all(&d, b, count);
  cluster_match(count, e, from, NULL, 0);
  continuation c;
  fault f;
  assert_ok(continuation_create(count, d.nep.size, &c, &f), f.message);
  for (int k = 0; k < count; k++)
    assert_ok(eigenpair_copy(e + k, &c.trajectory[k].now, &f), f.message);
  assert_ok(continuation_follow(&c, &p.path, &f), f.message);
  for (int k = 0; k < count; k++) {
    assert_false(c.trajectory[k].lost);
    assert_close(c.trajectory[k].now.s, to[k], 1e-9);
  }
  continuation_free(&c);
  eigenpair_free_all(e, count);
}

/* The first gain passes through both others, and the double eigenvalues split. */
static void follows_crossings_and_splittings(void **state) {
  (void)state;
  cplx from[9], to[9];
  for (int k = 0; k < 9; k++) {
    from[k] = lambert(k / 3, gain(k % 3, 0));
    to[k] = lambert(k / 3, gain(k % 3, 1));
  }
  assert_follows(problem_of(3, delays), three_branches, 9, from, to);
}

/* Two oscillators whose frequencies are tuned through each other, and which are weakly coupled. */
#define COUPLING 1e-3
static cplx oscillators(cplx s, double p, cplx *value, cplx *slope) {
  value[0] = s * s + 1 + p;
  value[3] = s * s + 1.6;
  value[1] = value[2] = COUPLING;
  slope[0] = slope[3] = 2 * s;
  slope[1] = slope[2] = 0;
  return 1;
}

static void follows_an_avoided_crossing(void **state) {
  (void)state;
  cplx s[2][2];
  for (int p = 0; p < 2; p++)
    for (int k = 0; k < 2; k++)
      s[p][k] = I * sqrt((2.6 + p) / 2 + (2 * k - 1) * hypot((p - 0.6) / 2, COUPLING));
  assert_follows(problem_of(2, oscillators), (box){-1, 1.1, 0.1, 3}, 2, s[0], s[1]);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(solves_a_quadratic_problem),
      cmocka_unit_test(solves_a_delay_problem_with_double_eigenvalues),
      cmocka_unit_test(counts_past_a_pole), cmocka_unit_test(follows_crossings_and_splittings),
      cmocka_unit_test(follows_an_avoided_crossing)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
