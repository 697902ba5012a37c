/* The coefficients for given poles. Breaches of the bound make the cost piecewise quadratic, so
 * this is Newton's method with backtracking, which takes one step when there is no breach. */
#include "pbf/design.h"

typedef struct workspace {
  int size;
  design fixed, whole;
  pbf_row *rows;
  double *best, *trial;
} workspace;

static void set_coefficients(pbf *model, const double *x) {
  model->constant = x[0];
  for (int k = 0; k < model->count; k++) model->term[k].a = -x[k + 1] * model->term[k].c;
}

/* Marks the guards that the model breaches, and returns their cost. */
static double find_breaches(fitter *w, const double *x) {
  double sum = 0;
  for (guard *g = w->guard; g < w->guard + w->guards; g++) {
    cplx value = x[0];
    for (int k = 0; k < w->model.count; k++)
      value += x[k + 1] * term_shape(w->model.term[k], g->omega);
    double gain = sqrt(abs2(value));
    bool positive = w->bound == PBF_POSITIVE_REAL;
    double breach = g->margin + (positive ? -creal(value) : gain - w->limit);
    g->direction = breach <= 0 ? 0 : positive ? -1 : conj(value) / gain;
    if (breach > 0) sum += square(breach);
  }
  return sum * square(w->stiffness * w->level);
}

static double cost_of(fitter *w, const design *fixed, const double *x) {
  int n = fixed->columns - 1;
  double cost = find_breaches(w, x);
  for (int i = 0; i <= n; i++) {
    double residual = -*design_at(fixed, i, n);
    for (int j = i; j < n; j++) residual += *design_at(fixed, i, j) * x[j];
    cost += square(residual);
  }
  return cost;
}

/* The minimum with the present breaches as equations, and the cost that it promises. */
static double newton_point(const fitter *w, workspace *s) {
  int n = s->size;
  for (int j = 0; j <= n; j++) COPY(design_at(&s->whole, 0, j), design_at(&s->fixed, 0, j), n + 1);
  s->whole.rows = n + 1;
  design_add_rows(&s->whole, w, breach_rows(w, s->rows), s->rows);
  if (s->whole.rows > n + 1) design_factor(&s->whole);
  design_solve(&s->whole, s->trial);
  return square(*design_at(&s->whole, n, n));
}

/* Moves from the best point towards the trial point, and says whether the cost fell. */
static bool backtrack(fitter *w, workspace *s) {
  for (int halving = 0; halving < 12; halving++) {
    double cost = cost_of(w, &s->fixed, s->trial);
    if (cost < w->cost) {
      w->cost = cost;
      COPY(s->best, s->trial, s->size);
      return true;
    }
    for (int k = 0; k < s->size; k++) s->trial[k] = (s->trial[k] + 2 * s->best[k]) / 3;
  }
  find_breaches(w, s->best);
  return false;
}

static void minimise(fitter *w, workspace *s) {
  design_add_rows(&s->fixed, w, fixed_rows(w, s->rows), s->rows);
  design_add_ridge(&s->fixed, w);
  design_factor(&s->fixed);
  w->cost = INFINITY;
  for (int pass = 0; pass < 30; pass++) {
    double promised = newton_point(w, s);
    if (promised > 0.999 * w->cost && promised < 1.001 * w->cost) break;
    if (!backtrack(w, s) || fabs(w->cost - promised) < 1e-3 * promised) break;
  }
  set_coefficients(&w->model, s->best);
}

int solve_coefficients(fitter *w, fault *f) {
  int n = w->model.count + 1;
  arena scratch = {0};
  workspace s = {.size = n,
                 .fixed = design_new(&scratch, w->rows + w->outer_guards + 2 + n, n + 1),
                 .whole = design_new(&scratch, w->guards + n + 1, n + 1),
                 .rows = SCRATCH(&scratch, pbf_row, most_rows(w)),
                 .best = SCRATCH(&scratch, double, n),
                 .trial = SCRATCH(&scratch, double, n)};
  int status = scratch.failed ? FAIL_MEMORY(f) : 0;
  if (!status) minimise(w, &s);
  arena_free(&scratch);
  return status;
}
