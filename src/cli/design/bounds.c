/* The search within bounds. Delays make many local minima, so a Latin hypercube surveys the box.
 * Short descents from its best points find narrow valleys, and the best of those go on to the end.
 * The largest growth rate has kinks where two modes share
 * the lead, and minima lie on them. So SLSQP takes the smooth form: the least t with every leading
 * growth rate at most t. Each variable runs from 0 to 1. */
#include "cli/design/study.h"

#include "cli/progress.h"

#include <math.h>
#include <nlopt.h>
#include <stdlib.h>
#include <string.h>

enum { SURVEYED_A_START = 12, TRIALS_A_START = 4, TRIAL_STEPS = 8, MOST_STEPS = 60 };

typedef struct start {
  double worst, *x;
} start;

typedef struct search {
  study *study;
  const parameter_range *ranges;
  double *design, *x;
  double unit;    /* of t, in 1/s */
  double ceiling; /* the growth rate that a failed design is given */
  nlopt_opt optimiser;
  start *current; /* it moves to each better point that is met, however a descent ends */
} search;

static double evaluate(const search *s, const double *x, bool slopes) {
  int n = s->study->continuous;
  for (int v = 0; v < n; v++) s->design[v] = range_value(s->ranges + v, x[v]);
  double worst = study_evaluate(s->study, s->design, slopes, INFINITY);
  if (worst < s->current->worst) {
    s->current->worst = worst;
    for (int v = 0; v < n; v++) s->current->x[v] = fmax(0, fmin(x[v], 1));
  }
  return worst;
}

static double objective(unsigned n, const double *x, double *gradient, void *context) {
  (void)context;
  for (unsigned v = 0; gradient && v < n; v++) gradient[v] = v == n - 1;
  return x[n - 1];
}

static void constraints(unsigned m, double *excess, unsigned n, const double *x, double *gradient,
                        void *context) {
  const search *s = context;
  bool failed = isinf(evaluate(s, x, gradient));
  if (interrupted()) nlopt_force_stop(s->optimiser);
  for (size_t k = 0; k < m; k++) {
    excess[k] = (failed ? s->ceiling : s->study->growth[k]) / s->unit - x[n - 1];
    for (size_t v = 0; gradient && v + 1 < n; v++) {
      double width = s->ranges[v].high - s->ranges[v].low;
      gradient[k * n + v] = failed ? 0 : s->study->slope[k * (n - 1) + v] * width / s->unit;
    }
    if (gradient) gradient[k * n + n - 1] = -1;
  }
}

static void release_optimiser(void *object) { nlopt_destroy(object); }

static int create_optimiser(search *s) {
  unsigned n = (unsigned)s->study->continuous + 1;
  s->optimiser = nlopt_create(NLOPT_LD_SLSQP, n);
  if (!s->optimiser) return FAILED(NOWHERE, "out of memory");
  pool_defer(s->study->c->memory, release_optimiser, s->optimiser);
  nlopt_set_lower_bounds1(s->optimiser, 0);
  nlopt_set_upper_bounds1(s->optimiser, 1);
  nlopt_set_lower_bound(s->optimiser, (int)n - 1, -HUGE_VAL);
  nlopt_set_upper_bound(s->optimiser, (int)n - 1, HUGE_VAL);
  nlopt_set_min_objective(s->optimiser, objective, NULL);
  nlopt_set_xtol_abs1(s->optimiser, 1e-9);
  nlopt_result added = nlopt_add_inequality_mconstraint(
      s->optimiser, (unsigned)s->study->points * LEADING_MODES, constraints, s, NULL);
  return added < 0 ? FAILED(NOWHERE, "out of memory") : 0;
}

/* SLSQP's first step is as long as the gradient, so the unit is chosen to keep that step short. */
static void descend(search *s, start *from, int steps) {
  int n = s->study->continuous;
  double *x = memcpy(s->x, from->x, (size_t)n * sizeof *x);
  s->current = from;
  double worst = evaluate(s, x, true), steepest = 0, reached;
  if (isinf(worst)) return;
  for (int k = 0; k < s->study->points * LEADING_MODES; k++)
    for (int v = 0; s->study->growth[k] == worst && v < n; v++)
      steepest =
          fmax(steepest, fabs(s->study->slope[k * n + v]) * (s->ranges[v].high - s->ranges[v].low));
  if (steepest == 0) return;
  s->unit = 20 * steepest;
  s->ceiling = worst + steepest;
  x[n] = worst / s->unit;
  nlopt_set_maxeval(s->optimiser, steps);
  (void)nlopt_optimize(s->optimiser, x, &reached);
}

static int by_worst(const void *left, const void *right) {
  const start *a = left, *b = right;
  if (a->worst != b->worst) return a->worst < b->worst ? -1 : 1;
  return a->x < b->x ? -1 : 1;
}

/* The first point is the given design, or the nearest to it, or else the middle. The others
 * crowd towards the bounds, where minima often lie. */
static start *lay_survey(const search *s, int count) {
  int n = s->study->continuous;
  start *list = POOL_NEW(s->study->c->memory, start, count);
  double *x = POOL_NEW(s->study->c->memory, double, (size_t)count *(size_t)(n + 1));
  for (int k = 0; k < count; k++, x += n + 1) list[k] = (start){INFINITY, x};
  for (int v = 0; v < n; v++) {
    double given = (s->design[v] - s->ranges[v].low) / (s->ranges[v].high - s->ranges[v].low);
    list->x[v] = isnan(given) ? 0.5 : fmax(0, fmin(given, 1));
    for (int k = 1; k < count; k++) {
      int other = 1 + (int)(k * study_random(s->study));
      list[k].x[v] = list[other].x[v];
      double even = (k - 1 + study_random(s->study)) / (count - 1);
      list[other].x[v] = (1 - cos(M_PI * even)) / 2;
    }
  }
  return list;
}

/* Whether a better point of the survey is so near that both would lead to one minimum. */
static bool is_shadowed(const start *list, int k, int n, double radius) {
  for (int other = 0; other < k; other++) {
    double distance = 0;
    for (int v = 0; v < n; v++) distance = fmax(distance, fabs(list[k].x[v] - list[other].x[v]));
    if (distance < radius) return true;
  }
  return false;
}

/* Descends from so many of the best points that lie apart, and sorts the list again. */
static void descend_from_best(search *s, start *list, int count, int wanted, double apart,
                              int steps) {
  bool *chosen = POOL_NEW(s->study->c->memory, bool, count);
  int found = 0, made = 0;
  for (int k = 0; k < count && found < wanted && isfinite(list[k].worst); k++)
    found += chosen[k] = !is_shadowed(list, k, s->study->continuous, apart);
  for (int k = 0; k < count && !interrupted(); k++) {
    if (!chosen[k]) continue;
    s->study->fraction = (double)made++ / found;
    descend(s, list + k, steps);
  }
  qsort(list, (size_t)count, sizeof *list, by_worst);
}

int search_bounds(study *st, const parameter_range *ranges, const double *design, int starts) {
  int n = st->continuous, count = 1 + SURVEYED_A_START * starts * (n < 4 ? n : 4);
  search s = {st, ranges, POOL_NEW(st->c->memory, double, st->variables),
              .x = POOL_NEW(st->c->memory, double, n + 1)};
  double apart = 0.5 * pow(count, -1.0 / n);
  memcpy(s.design, design, (size_t)st->variables * sizeof *design);
  TRY(create_optimiser(&s));
  start *list = lay_survey(&s, count);
  st->stage = "surveying the bounds";
  for (s.current = list; s.current < list + count && !interrupted(); s.current++) {
    st->fraction = (double)(s.current - list) / count;
    (void)evaluate(&s, s.current->x, false);
  }
  qsort(list, (size_t)count, sizeof *list, by_worst);
  st->stage = "trying descents";
  descend_from_best(&s, list, count, TRIALS_A_START * starts, apart, TRIAL_STEPS);
  st->stage = "descending";
  descend_from_best(&s, list, count, starts, apart, MOST_STEPS + 10 * n);
  /* Once more from the best, with the curvature learnt afresh. */
  descend_from_best(&s, list, count, 1, apart, MOST_STEPS + 10 * n);
  return 0;
}
