/* The coefficients for given poles, by Lawson and Hanson's active set on the dual problem. Each
 * cut is a tangent of the bound at a guard, and is an equation while the model presses on it. */
#include "responses/pbf/design.h"

typedef struct reach {
  double omega, height;
} reach;

typedef struct workspace {
  design fixed, whole;
  pbf_row *rows;
  double *x;
  reach *reach;     /* near each guard */
  double *answered; /* the press of its cuts */
  double *press;    /* on each cut */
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

/* Moves the cuts' pressures towards those of the model, as far as none turns negative. Drops the
 * cut that stops the move, and returns false if there is none. */
static bool release_cut(fitter *w, workspace *s) {
  double step = 1, rounding = 0; /* within which a press has no sign */
  for (int k = 0; k <= w->model.count; k++) rounding += 1e-14 * fabs(s->x[k]);
  int stop = -1;
  for (int i = 0; i < w->cuts; i++) {
    const cut *c = &w->cut[i];
    double limit = w->limit - w->guard[c->guard].margin;
    s->press[i] = creal(c->normal * pbf_at_frequency(&w->model, c->omega)) - limit + rounding;
    if (s->press[i] < 0 && c->press <= step * (c->press - s->press[i]))
      step = c->press / (c->press - s->press[i]), stop = i;
  }
  for (int i = 0; i < w->cuts; i++) w->cut[i].press += step * (s->press[i] - w->cut[i].press);
  if (stop >= 0) w->cut[stop] = w->cut[--w->cuts];
  return stop >= 0;
}

/* -Re F or |F|, which should not pass the limit. */
static double reach_at(const fitter *w, double omega) {
  cplx value = pbf_at_frequency(&w->model, omega);
  return w->bound == PBF_POSITIVE_REAL ? -creal(value) : sqrt(abs2(value));
}

/* Successive parabolas through three points, of which the middle one is highest. */
static reach summit(const fitter *w, reach left, reach top, reach right) {
  for (int i = 0; i < 3; i++) {
    double dl = top.omega - left.omega, dr = right.omega - top.omega;
    double hl = top.height - left.height, hr = top.height - right.height;
    if (!(hl * dr + hr * dl > 0)) break;
    reach next = {top.omega + (hl * dr * dr - hr * dl * dl) / (2 * (hl * dr + hr * dl)), 0};
    next.height = reach_at(w, next.omega);
    bool before = next.omega < top.omega;
    if (next.height > top.height) *(before ? &right : &left) = top, top = next;
    else *(before ? &left : &right) = next;
  }
  return top;
}

static void survey_guards(const fitter *w, reach *r) {
  for (int i = 0; i < w->guards; i++)
    r[i] = (reach){w->guard[i].omega, reach_at(w, w->guard[i].omega)};
  for (int i = 1; w->bound != PBF_TAME && i + 1 < w->guards; i++)
    if (r[i].height > r[i - 1].height && r[i].height >= r[i + 1].height)
      r[i] = summit(w, r[i - 1], r[i], r[i + 1]);
}

/* Cuts off the worst breach that the cuts near it do not answer for, unless it hardly matters. */
static bool add_cut(fitter *w, workspace *s, double *unanswered) {
  survey_guards(w, s->reach);
  ZERO(s->answered, w->guards);
  for (const cut *c = w->cut; c < w->cut + w->cuts; c++)
    s->answered[c->guard] = fmax(s->answered[c->guard], c->press);
  int worst = 0;
  *unanswered = 0;
  for (int i = 0; i < w->guards; i++) {
    const guard *g = &w->guard[i];
    double breach =
        breach_weight(w, g) * (s->reach[i].height - w->limit + g->margin - s->answered[i]);
    if (breach > *unanswered) *unanswered = breach, worst = i;
  }
  if (*unanswered <= 0.03 * sqrt(w->cost) || w->cuts == MOST_CUTS) return false;
  double omega = s->reach[worst].omega;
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
  double unanswered;
  do {
    do solve_with_cuts(w, s);
    while (release_cut(w, s));
  } while (add_cut(w, s, &unanswered) && ++added < 2 * MOST_CUTS);
  w->cost += square(unanswered);
}

int solve_coefficients(fitter *w, fault *f) {
  int n = w->model.count + 1;
  arena scratch = {0};
  workspace s = {.fixed = design_new(&scratch, w->rows + w->pin_rows + GUARDS_A_SIDE + n, n + 1),
                 .whole = design_new(&scratch, MOST_CUTS + n + 1, n + 1),
                 .rows = SCRATCH(&scratch, pbf_row, most_rows(w)),
                 .x = SCRATCH(&scratch, double, n),
                 .reach = SCRATCH(&scratch, reach, w->guards),
                 .answered = SCRATCH(&scratch, double, w->guards),
                 .press = SCRATCH(&scratch, double, MOST_CUTS)};
  int status = scratch.failed ? FAIL_MEMORY(f) : 0;
  if (!status) minimise(w, &s);
  arena_free(&scratch);
  return status;
}
