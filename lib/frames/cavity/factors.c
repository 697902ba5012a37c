#include "frames/cavity/factors.h"

#include "base/linalg/dense.h"
#include "base/linalg/legendre.h"

/* The most that the logarithm at a small inner radius may add to a degree. */
enum { MOST_FOR_HOLE = 120 };

/* The rate at which polynomials converge to a function that is singular at r = 0. */
static double hole_rate(const geometry *g) {
  return 2 * atanh(sqrt(g->low[AXIS_B] / g->high[AXIS_B]));
}

static bool has_hole(const geometry *g, int axis) {
  return geometry_radial(g, axis) && g->low[axis] > 0;
}

int factor_degree(const geometry *g, int axis, double wavenumber) {
  if (geometry_flat(g, axis)) return 0;
  if (geometry_periodic(g, axis)) return (int)fmin(wavenumber * g->high[AXIS_B] * (1 + 1e-9), 1e6);
  double half_phase = wavenumber * geometry_extent(g, axis) / 2;
  double degree = half_phase + 6 * cbrt(half_phase) + 6;
  if (has_hole(g, axis)) degree = fmax(degree, fmin(18 / hole_rate(g) + 4, MOST_FOR_HOLE));
  return (int)fmin(degree, 1e6);
}

static void fourier_terms(int terms, double theta, double *value, double *slope) {
  cplx turn = make_cplx(cos(theta), sin(theta));
  cplx wave = 1 / sqrt(PI);
  value[0] = 1 / sqrt(TWO_PI);
  if (slope) slope[0] = 0;
  for (int m = 1; 2 * m < terms; m++) {
    wave *= turn;
    value[2 * m - 1] = creal(wave);
    value[2 * m] = cimag(wave);
    if (!slope) continue;
    slope[2 * m - 1] = -m * cimag(wave);
    slope[2 * m] = m * creal(wave);
  }
}

void factor_terms(const factor *fa, double x, double *value, double *slope) {
  if (fa->periodic) {
    fourier_terms(fa->terms, x, value, slope);
    return;
  }
  double scale = fa->terms > 1 ? 2 / (fa->high - fa->low) : 0;
  legendre_values(fa->terms - 1, (x - fa->low) * scale - 1, value);
  for (int n = 0; slope && n < fa->terms; n++)
    slope[n] = n == 0 ? 0 : (n > 1 ? slope[n - 2] : 0) + (2 * n - 1) * scale * value[n - 1];
}

double factor_mode(const factor *fa, int mode, const double *terms) {
  if (fa->periodic) return terms[mode];
  return dense_dot(fa->terms, fa->vector + at(0, mode, fa->terms), terms);
}

/* The weak form on shape functions: the two linear ones that are 1 at the low and at the high end,
 * then the bubbles P_n - P_(n-2). Along a radius the integrals have the weight r. */
typedef struct forms {
  const geometry *geometry;
  int axis;
  factor interval;
  double *mass, *stiffness, *swirl; /* of f g, f' g' and f g / r^2 */
  double *left, *right, *values;    /* room for one eigenproblem */
} forms;

static void terms_to_shapes(int terms, double *v) {
  for (int n = terms - 1; n > 1; n--) v[n] -= v[n - 2];
  double constant = v[0];
  v[0] = (constant - v[1]) / 2;
  v[1] = (constant + v[1]) / 2;
}

static void add_shape(int shape, double amount, double *terms) {
  terms[shape < 2 ? 0 : shape - 2] += shape < 2 ? amount / 2 : -amount;
  terms[shape < 2 ? 1 : shape] += shape == 0 ? -amount / 2 : shape == 1 ? amount / 2 : amount;
}

static int forms_assemble(forms *w, arena *scratch, fault *f) {
  const geometry *g = w->geometry;
  int n = w->interval.terms;
  int nodes = n + 1 + (has_hole(g, w->axis) ? (int)fmin(16 / hole_rate(g), 400) : 0);
  double *x = SCRATCH(scratch, double, 2 * nodes);
  double *value = SCRATCH(scratch, double, at(0, 3 * nodes, n));
  w->mass = SCRATCH(scratch, double, at(0, 5 * n + 1, n));
  if (!x || !value || !w->mass) return FAIL_MEMORY(f);
  double *slope = value + at(0, nodes, n), *turned = slope + at(0, nodes, n);
  w->stiffness = w->mass + at(0, n, n);
  w->swirl = w->stiffness + at(0, n, n);
  w->left = w->swirl + at(0, n, n);
  w->right = w->left + at(0, n, n);
  w->values = w->right + at(0, n, n);
  gauss_rule(nodes, x, x + nodes);
  double half = geometry_extent(g, w->axis) / 2;
  for (int j = 0; j < nodes; j++) {
    double q = w->interval.low + half * (x[j] + 1);
    double root = sqrt(x[nodes + j] * half * (geometry_radial(g, w->axis) ? q : 1));
    factor_terms(&w->interval, q, value + at(0, j, n), slope + at(0, j, n));
    terms_to_shapes(n, value + at(0, j, n));
    terms_to_shapes(n, slope + at(0, j, n));
    for (ptrdiff_t i = at(0, j, n); i < at(n, j, n); i++) {
      value[i] *= root;
      slope[i] *= root;
      turned[i] = value[i] / q;
    }
  }
  dense_multiply("NT", n, n, nodes, 1, value, value, 0, w->mass);
  dense_multiply("NT", n, n, nodes, 1, slope, slope, 0, w->stiffness);
  dense_multiply("NT", n, n, nodes, 1, turned, turned, 0, w->swirl);
  return 0;
}

/* The number of the i-th shape function, with those of the fixed ends left out. */
static int free_shape(const bool fixed[2], int i) {
  if (fixed[0]) return i + 1 + fixed[1];
  return i > 0 ? i + fixed[1] : 0;
}

static int factor_allocate(factor *fa, int count, arena *memory, fault *f) {
  fa->count = count;
  fa->eigenvalue = SCRATCH(memory, double, at(0, count, fa->terms + 1));
  if (!fa->eigenvalue) return FAIL_MEMORY(f);
  fa->vector = fa->eigenvalue + count;
  return 0;
}

static void set_uniform(const geometry *g, int axis, factor *fa) {
  double length = geometry_extent(g, axis) > 0 ? geometry_extent(g, axis) : 1;
  ZERO(fa->vector, fa->terms);
  fa->vector[0] = 1 / sqrt(length * (geometry_radial(g, axis) ? (fa->low + fa->high) / 2 : 1));
  fa->eigenvalue[0] = 0;
}

/* Solves -M v = mu (K + shift M) v, so that the low modes are the accurate ones. Each mode is made
 * positive at the high end, so that a face and its cavity agree on signs. */
static int solve_modes(const forms *w, int order, arena *memory, factor *fa, fault *f) {
  const geometry *g = w->geometry;
  bool on_axis = !geometry_has_wall(g, (wall){w->axis, 0});
  bool fixed[2] = {g->open[w->axis][0] || (on_axis && order > 0), g->open[w->axis][1]};
  int n = fa->terms - fixed[0] - fixed[1];
  double shift = square(PI / geometry_extent(g, w->axis));
  CHECK(factor_allocate(fa, n, memory, f));
  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++) {
      ptrdiff_t e = at(free_shape(fixed, i), free_shape(fixed, j), fa->terms);
      w->left[at(i, j, n)] = -w->mass[e];
      w->right[at(i, j, n)] = w->stiffness[e] + square(order) * w->swirl[e] + shift * w->mass[e];
    }
  CHECK(dense_definite_eigen(n, w->left, w->right, w->values, f));
  for (int j = 0; j < n; j++) {
    const double *v = w->left + at(0, j, n);
    double inverse = fmax(-w->values[j], -1e-16 * w->values[0]);
    double scale = copysign(1 / sqrt(inverse), v[!fixed[0]]);
    fa->eigenvalue[j] = 1 / inverse - shift;
    for (int i = 0; i < n; i++)
      add_shape(free_shape(fixed, i), scale * v[i], fa->vector + at(0, j, fa->terms));
  }
  if (order == 0 && n == fa->terms) set_uniform(g, w->axis, fa);
  return 0;
}

static int solve_flat(const forms *w, int order, arena *memory, factor *fa, fault *f) {
  CHECK(factor_allocate(fa, 1, memory, f));
  set_uniform(w->geometry, w->axis, fa);
  if (order > 0) fa->eigenvalue[0] = square(2 * order / (fa->low + fa->high));
  return 0;
}

static int solve_axis(const geometry *g, int axis, int degree, int orders, arena *memory,
                      factor *fa, fault *f) {
  arena scratch = {0};
  forms w = {.geometry = g, .axis = axis};
  w.interval = (factor){.low = g->low[axis], .high = g->high[axis], .terms = degree + 1};
  int status = degree > 0 ? forms_assemble(&w, &scratch, f) : 0;
  for (int m = 0; !status && m < orders; m++) {
    fa[m] = w.interval;
    status = (degree > 0 ? solve_modes : solve_flat)(&w, m, memory, &fa[m], f);
  }
  arena_free(&scratch);
  return status;
}

int factors_solve(const geometry *g, const int degree[AXES], arena *memory, factors *fs, fault *f) {
  int orders = g->round ? degree[AXIS_A] + 1 : 1;
  *fs = (factors){.geometry = *g, .b = SCRATCH(memory, factor, orders)};
  if (!fs->b) return FAIL_MEMORY(f);
  if (g->round) {
    int terms = 2 * orders - 1;
    fs->a = (factor){0, TWO_PI, true, terms, terms, SCRATCH(memory, double, terms), NULL};
    if (!fs->a.eigenvalue) return FAIL_MEMORY(f);
  } else CHECK(solve_axis(g, AXIS_A, degree[AXIS_A], 1, memory, &fs->a, f));
  CHECK(solve_axis(g, AXIS_B, degree[AXIS_B], orders, memory, fs->b, f));
  return solve_axis(g, AXIS_Z, degree[AXIS_Z], 1, memory, &fs->z, f);
}

static int gather(const factors *fs, double limit, const bool *marked, product_mode *list) {
  int count = 0;
  for (int a = 0; a < fs->a.count; a++) {
    const factor *across = factor_along(fs, AXIS_B, a);
    for (int b = 0; b < across->count; b++)
      for (int z = 0; z < fs->z.count; z++) {
        double k2 = fs->a.eigenvalue[a] + across->eigenvalue[b] + fs->z.eigenvalue[z];
        product_mode mode = {{a, b, z}, k2};
        if (k2 > limit && !(marked && marked[factors_slot(fs, mode.index)])) continue;
        if (list) list[count] = mode;
        count++;
      }
  }
  return count;
}

static int by_eigenvalue(const void *first, const void *second) {
  const product_mode *p = first, *q = second;
  if (p->eigenvalue != q->eigenvalue) return p->eigenvalue < q->eigenvalue ? -1 : 1;
  for (int d = 0; d < AXES; d++)
    if (p->index[d] != q->index[d]) return p->index[d] - q->index[d];
  return 0;
}

product_mode *factors_list(const factors *fs, double wavenumber, const bool *marked, arena *memory,
                           int *count) {
  /* The margin keeps equal eigenvalues together when the wavenumber is one of them. */
  double limit = square(wavenumber) * (1 + 1e-9);
  *count = gather(fs, limit, marked, NULL);
  product_mode *list = SCRATCH(memory, product_mode, *count);
  if (!list) return NULL;
  gather(fs, limit, marked, list);
  qsort(list, (size_t)*count, sizeof *list, by_eigenvalue);
  return list;
}
