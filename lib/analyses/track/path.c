#include "analyses/track/path.h"

enum { MOST_RESTARTS = 6 };

/* Rates are differences of T over this relative change of the parameters. A basis that is built
 * again brings more rounding, so it needs more. */
#define NUDGE 1e-7
#define REBUILT_NUDGE 2e-6
/* A disc reaches this much of its radius. */
#define DISC_MARGIN 0.9

static int move_to(nep_path *base, int slot, double t, double step_ahead, fault *f) {
  path *p = (path *)base;
  step_end *end = p->end + (base->costly ? imin(slot, STEP_ENDS - 1) : 0);
  p->here = t > 0 ? &end->here : &p->start;
  CHECK(instance_place(p->here, &p->line, t, f));
  CHECK(instance_place(&end->ahead, &p->line, t + step_ahead, f));
  p->here->matrix->ahead = end->ahead.matrix;
  uint64_t layout = p->start.network.layout;
  bool alike = p->here->network.layout == layout && end->ahead.network.layout == layout;
  condensed_compare(p->here->matrix, p->compared && alike ? p->differs : NULL);
  p->here->matrix->step = p->reduced.nep.step = step_ahead;
  p->reduced.nominal = p->start.network.circuit;
  p->reduced.here = p->here->network.circuit;
  p->reduced.ahead = end->ahead.network.circuit;
  return 0;
}

static nep *problem(nep_path *base, int form) {
  path *p = (path *)base;
  if (form == GENERAL) return p->here->matrix;
  p->reduced.disc = p->nominal->discs.disc + form;
  return &p->reduced.nep;
}

/* A mode that its disc has lost gets another try on the condensed matrix. */
static bool holds(nep_path *base, int form, cplx s) {
  path *p = (path *)base;
  if (form == GENERAL) return true;
  const disc *d = p->nominal->discs.disc + form;
  if (isnan(creal(s))) p->abandoned[form] = true;
  return abs2(s - d->centre) <= square(DISC_MARGIN * d->radius);
}

static const nep_path_ops ops = {move_to, problem, holds};

static double largest_change(const line *l) {
  double largest = 0;
  for (int k = 0; k < l->count; k++)
    if (l->to[k] != l->from[k])
      largest = fmax(largest, fabs(l->to[k] - l->from[k]) / fmax(fabs(l->to[k]), fabs(l->from[k])));
  return largest;
}

static int set_out(path *p, bool use_discs, fault *f) {
  const nominal *o = p->nominal;
  for (int k = 0; k < o->modes; k++) {
    trajectory *a = p->continuation.trajectory + k;
    int own = o->discs.disc_of[k];
    a->form = use_discs && own >= 0 && !p->abandoned[own] ? own : GENERAL;
    a->exact = !p->base.renewed;
    a->lost = !o->pair[k].size;
    if (a->lost) continue;
    CHECK(a->form != GENERAL ? discs_eigenpair(&o->discs, k, &a->now, f)
                             : eigenpair_copy(o->pair + k, &a->now, f));
  }
  return 0;
}

/* Finds the blocks that change along the line, from its two ends. */
static int compare_ends(path *p, effect change, fault *f) {
  const disc_set *a = &p->nominal->discs;
  p->compared = false;
  if (change == REBUILDS || p->base.renewed) return 0;
  CHECK(instance_place(&p->start, &p->line, 0, f));
  ZERO(p->differs, p->start.network.circuit->count);
  if (change != CHANGES_LAWS || !a->laws)
    return instances_compare(&p->start, &p->end->here, p->differs, &p->compared, f);
  for (int j = 0; j < a->laws; j++) p->differs[a->block[j]] = true;
  p->compared = true;
  return 0;
}

int path_follow(path *p, const line *l, double limit, cplx *s, fault *f) {
  continuation *c = &p->continuation;
  effect change = line_effect(l);
  double nudge = (change == REBUILDS ? REBUILT_NUDGE : NUDGE) / largest_change(l);
  p->line = *l;
  p->base = (nep_path){&ops,
                       fmin(0.1, nudge),
                       limit,
                       .costly = change == REBUILDS,
                       .jumps = change >= MOVES_CIRCUIT,
                       .renewed = l->band != l->nominal->band};
  ZERO(p->abandoned, p->nominal->discs.count);
  CHECK(instance_place(&p->end->here, l, 1, f));
  CHECK(compare_ends(p, change, f));
  c->stopped = true;
  for (int restarts = 0; c->stopped; restarts++) {
    CHECK(set_out(p, change == CHANGES_LAWS && !p->base.renewed && restarts < MOST_RESTARTS, f));
    CHECK(continuation_follow(c, &p->base, f));
  }
  for (int k = 0; k < c->count; k++)
    s[k] = c->trajectory[k].lost ? make_cplx(NAN, NAN) : c->trajectory[k].now.s;
  return 0;
}

/* Factors the matrix at each mode, so that its workspace need not grow later. */
static int warm_up(instance *in, const nominal *o, int *largest, fault *f) {
  line nowhere = nominal_line(o, o->value);
  CHECK(instance_place(in, &nowhere, 0, f));
  *largest = 0;
  for (const eigenpair *e = o->pair; e < o->pair + o->modes; e++) {
    if (!e->size || e->size <= *largest) continue;
    *largest = e->size;
    CHECK(in->matrix->ops->focus(in->matrix, e->s, f));
    CHECK(nep_factor_at(in->matrix, e->s, true, f));
  }
  return 0;
}

static int reserve(path *p, fault *f) {
  const nominal *o = p->nominal;
  int size = 0;
  CHECK(warm_up(&p->start, o, &size, f));
  CHECK(warm_up(&p->end->here, o, &size, f));
  CHECK(warm_up(&p->end->ahead, o, &size, f));
  for (int k = 0; k < o->discs.count; k++)
    size = imax(size, o->discs.laws + o->discs.disc[k].poles);
  CHECK(continuation_create(o->modes, size, &p->continuation, f));
  p->abandoned = SCRATCH(&p->memory, bool, o->discs.count);
  p->differs = SCRATCH(&p->memory, bool, p->start.network.circuit->count);
  return reduced_init(&p->reduced, &o->discs, &p->memory, f);
}

int path_create(const nominal *o, path **made, fault *f) {
  path *p = NEW(path, 1);
  if (!p) return FAIL_MEMORY(f);
  p->nominal = o;
  int status = reserve(p, f);
  if (status) path_destroy(p);
  else *made = p;
  return status;
}

void path_destroy(path *p) {
  if (!p) return;
  instance_free(&p->start);
  instance_free(&p->modal);
  for (int k = 0; k < STEP_ENDS; k++) {
    instance_free(&p->end[k].here);
    instance_free(&p->end[k].ahead);
  }
  free(p->probe.right);
  continuation_free(&p->continuation);
  arena_free(&p->memory);
  free(p);
}
