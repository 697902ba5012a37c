/* The coefficients for given poles, by Lawson and Hanson's active set on the dual problem. Each
 * cut is a tangent of the bound at a guard, and is an equation while the model violates it. */
#include "responses/pbf/design.h"

typedef struct peak {
  double omega, height;
} peak;

typedef struct workspace {
  design fixed, whole;
  pbf_row *rows;
  double *x;
  peak *peak;         /* near each guard */
  double *covered;    /* the multipliers of its cuts */
  double *multiplier; /* on each cut */
} workspace;

/* Least squares with the cuts as equations. */
static void solve_with_cuts(fitter *w, workspace *s) {
  int size = s->fixed.columns;
  for (int j = 0; j < size; j++) COPY(design_at(&s->whole, 0, j), design_at(&s->fixed, 0, j), size);
  s->whole.rows = size;
  design_add_rows(&s->whole, w, cut_rows(w, s->rows), s->rows);
  if (w->cuts > 0) design_factor(&s->whole);
  design_solve(&s->whole, s->x);
  w->cost = square(*design_at(&s->whole, size - 1, size - 1));
  w->model.constant = s->x[0];
  for (int k = 0; k < w->model.count; k++) w->model.term[k].a = -s->x[k + 1] * w->model.term[k].c;
}

/* Moves the cuts' multipliers towards those of the model, as far as none turns negative. Drops the
 * cut that stops the move, and returns false if there is none. */
static bool release_cut(fitter *w, workspace *s) {
  double step = 1, rounding = 0; /* within which a multiplier has no sign */
  for (int k = 0; k <= w->model.count; k++) rounding += 1e-14 * fabs(s->x[k]);
  int stop = -1;
  for (int i = 0; i < w->cuts; i++) {
    const cut *c = &w->cut[i];
    double limit = w->limit - w->guard[c->guard].margin;
    s->multiplier[i] = creal(c->normal * pbf_at_frequency(&w->model, c->omega)) - limit + rounding;
    if (s->multiplier[i] < 0 && c->multiplier <= step * (c->multiplier - s->multiplier[i]))
      step = c->multiplier / (c->multiplier - s->multiplier[i]), stop = i;
  }
  for (int i = 0; i < w->cuts; i++)
    w->cut[i].multiplier += step * (s->multiplier[i] - w->cut[i].multiplier);
  if (stop >= 0) w->cut[stop] = w->cut[--w->cuts];
  return stop >= 0;
}

/* -Re F or |F|, which should not pass the limit. */
static double height_at(const fitter *w, double omega) {
  cplx value = pbf_at_frequency(&w->model, omega);
  return w->bound == PBF_POSITIVE_REAL ? -creal(value) : sqrt(abs2(value));
}

/* Successive parabolas through three points, of which the middle one is highest. */
static peak refine_peak(const fitter *w, peak left, peak top, peak right) {
  for (int i = 0; i < 3; i++) {
    double dl = top.omega - left.omega, dr = right.omega - top.omega;
    double hl = top.height - left.height, hr = top.height - right.height;
    if (!(hl * dr + hr * dl > 0)) break;
    peak next = {top.omega + (hl * dr * dr - hr * dl * dl) / (2 * (hl * dr + hr * dl)), 0};
    next.height = height_at(w, next.omega);
    bool before = next.omega < top.omega;
    if (next.height > top.height) *(before ? &right : &left) = top, top = next;
    else *(before ? &left : &right) = next;
  }
  return top;
}

static void evaluate_guards(const fitter *w, peak *r) {
  for (int i = 0; i < w->guards; i++)
    r[i] = (peak){w->guard[i].omega, height_at(w, w->guard[i].omega)};
  for (int i = 1; w->bound != PBF_STABLE && i + 1 < w->guards; i++)
    if (r[i].height > r[i - 1].height && r[i].height >= r[i + 1].height)
      r[i] = refine_peak(w, r[i - 1], r[i], r[i + 1]);
}

/* Cuts off the worst violation that the cuts near it do not cover, unless it hardly matters. */
static bool add_cut(fitter *w, workspace *s, double *uncovered) {
  evaluate_guards(w, s->peak);
  ZERO(s->covered, w->guards);
  for (const cut *c = w->cut; c < w->cut + w->cuts; c++)
    s->covered[c->guard] = fmax(s->covered[c->guard], c->multiplier);
  int worst = 0;
  *uncovered = 0;
  for (int i = 0; i < w->guards; i++) {
    const guard *g = &w->guard[i];
    double violation =
        violation_weight(w, g) * (s->peak[i].height - w->limit + g->margin - s->covered[i]);
    if (violation > *uncovered) *uncovered = violation, worst = i;
  }
  if (*uncovered <= 0.03 * sqrt(w->cost) || w->cuts == MOST_CUTS) return false;
  double omega = s->peak[worst].omega;
  cplx value = pbf_at_frequency(&w->model, omega);
  cplx normal = w->bound == PBF_POSITIVE_REAL ? -1 : conj(value) / cabs(value);
  w->cut[w->cuts++] = (cut){worst, omega, normal, 0};
  return true;
}

static void minimise(fitter *w, workspace *s) {
  design_add_rows(&s->fixed, w, fixed_rows(w, s->rows), s->rows);
  design_add_ridge(&s->fixed, w);
  design_factor(&s->fixed);
  int added = 0;
  double uncovered;
  do {
    do solve_with_cuts(w, s);
    while (release_cut(w, s));
  } while (add_cut(w, s, &uncovered) && ++added < 2 * MOST_CUTS);
  w->cost += square(uncovered);
}

int solve_coefficients(fitter *w, fault *f) {
  int n = w->model.count + 1;
  arena scratch = {0};
  workspace s = {.fixed = design_new(&scratch, w->rows + w->pin_rows + GUARDS_A_SIDE + n, n + 1),
                 .whole = design_new(&scratch, MOST_CUTS + n + 1, n + 1),
                 .rows = SCRATCH(&scratch, pbf_row, most_rows(w)),
                 .x = SCRATCH(&scratch, double, n),
                 .peak = SCRATCH(&scratch, peak, w->guards),
                 .covered = SCRATCH(&scratch, double, w->guards),
                 .multiplier = SCRATCH(&scratch, double, MOST_CUTS)};
  int status = scratch.failed ? FAIL_MEMORY(f) : 0;
  if (!status) minimise(w, &s);
  arena_free(&scratch);
  return status;
}
