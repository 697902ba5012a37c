/* Moving and adding poles. Both ask how well some extra columns explain the residual once the
 * model's own columns are projected out: Kaufman's form of variable projection. */
#include "base/linalg/dense.h"
#include "responses/pbf/design.h"

enum { CANDIDATES = 30 };

typedef struct projection {
  design whole; /* the model's columns, the extra ones, and the target */
  int first;    /* the first extra column */
  int count;
  pbf_row *rows;
} projection;

static projection projection_new(const fitter *w, int extra, arena *scratch) {
  int first = w->model.count + 1;
  return (projection){design_new(scratch, most_rows(w) + first, first + extra + 1), first, 0,
                      SCRATCH(scratch, pbf_row, most_rows(w))};
}

static void fill_model_columns(const fitter *w, projection *p) {
  p->count = fixed_rows(w, p->rows);
  p->count += cut_rows(w, p->rows + p->count);
  ZERO(p->whole.entry, at(0, p->whole.columns, p->whole.capacity));
  p->whole.rows = 0;
  design_add_rows(&p->whole, w, p->count, p->rows);
  design_add_ridge(&p->whole, w);
}

static void fill_derivatives(const fitter *w, projection *p) {
  for (int k = 0; k < w->model.count; k++)
    for (int i = 0; i < p->count; i++) {
      pbf_term t = w->model.term[k];
      cplx g[3], part = -t.a / t.c * p->rows[i].direction;
      term_gradient(t, &p->rows[i], g);
      *design_at(&p->whole, i, p->first + 2 * k) = creal(part * g[1]);
      *design_at(&p->whole, i, p->first + 2 * k + 1) = creal(part * g[2]);
    }
}

static double projected_dot(const projection *p, int first, int second) {
  double sum = 0;
  for (int i = p->first; i < p->whole.columns; i++)
    sum += *design_at(&p->whole, i, first) * *design_at(&p->whole, i, second);
  return sum;
}

/* Parameter j is a term's damping if even, and its frequency if odd. */
static pbf_term nudge(pbf_term t, int j, double step) {
  if (j % 2) t.omega *= exp(step * frequency_step(t));
  else t.c *= exp(step);
  return t;
}

/* Whether a parameter sits on a limit that the gradient pushes it through. */
static bool is_blocked(const fitter *w, const projection *p, int j) {
  double descent = projected_dot(p, p->first + j, p->whole.columns - 1);
  pbf_term moved = nudge(w->model.term[j / 2], j, copysign(1e-3, descent));
  pbf_term confined = confine_term(w, moved);
  return j % 2 ? confined.omega != moved.omega : confined.c != moved.c;
}

typedef struct descent {
  projection jacobian;
  design damped;
  double *step;
  pbf_term *start;
  int cuts;
  cut *cut;
  double marquardt;
} descent;

static void linearise(const fitter *w, descent *d) {
  projection *p = &d->jacobian;
  fill_model_columns(w, p);
  fill_derivatives(w, p);
  design_factor(&p->whole);
  for (int j = 0; j < 2 * w->model.count; j++)
    if (is_blocked(w, p, j)) ZERO(design_at(&p->whole, 0, p->first + j), p->whole.columns);
  COPY(d->start, w->model.term, w->model.count);
  COPY(d->cut, w->cut, d->cuts = w->cuts);
}

static void take_step(fitter *w, descent *d, double weight) {
  int n = d->damped.columns - 1;
  const projection *p = &d->jacobian;
  ZERO(d->damped.entry, at(0, n + 1, d->damped.capacity));
  for (int j = 0; j <= n; j++) {
    COPY(design_at(&d->damped, 0, j), design_at(&p->whole, p->first, p->first + j), n);
    if (j < n) *design_at(&d->damped, n + j, j) = weight;
  }
  d->damped.rows = 2 * n;
  design_factor(&d->damped);
  design_solve(&d->damped, d->step);
  for (int k = 0; k < w->model.count; k++) {
    pbf_term t = nudge(d->start[k], 1, clamp(d->step[2 * k + 1], -1, 1));
    w->model.term[k] = confine_term(w, nudge(t, 0, clamp(d->step[2 * k], -1, 1)));
  }
}

/* One step that lowers the cost, or none. */
static int descend(fitter *w, descent *d, fault *f) {
  double cost = w->cost, constant = w->model.constant;
  linearise(w, d);
  for (int attempt = 0; attempt < 8; attempt++) {
    take_step(w, d, d->marquardt * sqrt(cost));
    CHECK(solve_coefficients(w, f));
    d->marquardt *= w->cost < cost ? 0.5 : 3;
    if (w->cost < cost) return 0;
    COPY(w->cut, d->cut, w->cuts = d->cuts);
  }
  COPY(w->model.term, d->start, w->model.count);
  w->model.constant = constant;
  w->cost = cost;
  return 0;
}

int refine_poles(fitter *w, int steps, double gain, fault *f) {
  CHECK(solve_coefficients(w, f));
  int n = 2 * w->model.count;
  arena scratch = {0};
  descent d = {.jacobian = projection_new(w, n, &scratch),
               .damped = design_new(&scratch, 2 * n, n + 1),
               .step = SCRATCH(&scratch, double, n),
               .start = SCRATCH(&scratch, pbf_term, w->model.count),
               .cut = SCRATCH(&scratch, cut, MOST_CUTS),
               .marquardt = 1};
  int status = scratch.failed ? FAIL_MEMORY(f) : 0;
  for (int step = 0, slow = 0; !status && n > 0 && step < steps && slow < 2; step++) {
    double before = w->cost;
    status = descend(w, &d, f);
    if (w->cost >= before) break;
    slow = w->cost > (1 - gain) * before ? slow + 1 : 0;
  }
  arena_free(&scratch);
  return status;
}

/* The frequency of the largest error, taken over a few rows so that noise does not decide it. */
static double worst_frequency(const fitter *w) {
  double worst = 0, omega = 0, running = 0;
  for (int i = 0; i < w->rows; i++) {
    running = 0.7 * running + square(row_residual(&w->model, &w->row[i]));
    if (running > worst) worst = running, omega = w->row[imax(0, i - 2)].omega;
  }
  return fabs(omega);
}

static double nearest_pole(const pbf *model, double omega) {
  double distance = 1;
  for (int k = 0; k < model->count; k++) {
    double to_pole = cabs(pbf_pole(model->term[k]) - make_cplx(0, omega));
    distance = k ? fmin(distance, to_pole) : to_pole;
  }
  return distance;
}

/* Terms at the largest error, at 0, and outside the band. Each is about
 * as wide as its neighbours: a much narrower one would gain more now, but only locally. */
static void list_candidates(const fitter *w, pbf_term *t) {
  double omega = worst_frequency(w);
  double near = nearest_pole(&w->model, omega), slow = nearest_pole(&w->model, 0);
  double edge = nearest_pole(&w->model, 1);
  for (int i = 0; i < 6; i++) {
    double width = 0.8 * pow(1.5, i) * near;
    *t++ = (pbf_term){0, -width, hypot(omega, width)};
    *t++ = (pbf_term){0, -0.16 * pow(2.5, i) * slow, 0};
    double above = edge * pow(2, i - 1);
    *t++ = (pbf_term){0, -above / 2, 1 + above};
    *t++ = (pbf_term){0, -above, 1 + above};
    double below = fmax(0, w->row[0].omega) * (i + 1) / 7;
    *t++ = (pbf_term){0, -below / 4, below};
  }
}

static pbf_term best_candidate(const fitter *w, projection *p) {
  pbf_term candidate[CANDIDATES];
  list_candidates(w, candidate);
  fill_model_columns(w, p);
  for (int k = 0; k < CANDIDATES; k++) {
    candidate[k] = confine_term(w, candidate[k]);
    for (int i = 0; i < p->count; i++)
      *design_at(&p->whole, i, p->first + k) =
          creal(p->rows[i].direction * term_shape(candidate[k], &p->rows[i]));
  }
  design_factor(&p->whole);
  int best = 0;
  double most = 0;
  for (int k = 0; k < CANDIDATES; k++) {
    int j = p->first + k;
    double gain = square(projected_dot(p, j, p->whole.columns - 1)) /
                  (projected_dot(p, j, j) + square(ridge_weight(w)));
    if (gain > most) most = gain, best = k;
  }
  return candidate[best];
}

int add_term(fitter *w, fault *f) {
  arena scratch = {0};
  projection p = projection_new(w, CANDIDATES, &scratch);
  int status = scratch.failed ? FAIL_MEMORY(f) : 0;
  if (!status) {
    pbf_term t = best_candidate(w, &p);
    w->model.term[w->model.count++] = t;
  }
  arena_free(&scratch);
  return status;
}

/* Without coefficient k the cost rises by x_k^2 / |row k of R^-1|^2. */
static int least_needed_term(const fitter *w, const design *d, double *row) {
  int n = w->model.count + 1, weakest = 0;
  double least = INFINITY;
  for (int k = 1; k < n; k++) {
    ZERO(row, n - k);
    row[0] = 1;
    design_divide(d, "T", k, n - k, row);
    pbf_term t = w->model.term[k - 1];
    double rise = square(t.a / t.c) / dense_dot(n - k, row, row);
    if (rise < least) least = rise, weakest = k - 1;
  }
  return weakest;
}

int drop_term(fitter *w, fault *f) {
  arena scratch = {0};
  projection p = projection_new(w, 0, &scratch);
  double *row = SCRATCH(&scratch, double, w->model.count + 1);
  int status = scratch.failed ? FAIL_MEMORY(f) : 0;
  if (!status) {
    fill_model_columns(w, &p);
    design_factor(&p.whole);
    int k = least_needed_term(w, &p.whole, row);
    w->model.term[k] = w->model.term[--w->model.count];
  }
  arena_free(&scratch);
  return status;
}
