/* ds/dt = -y^T (dT/dt) x / y^T T' x, or for a multiple mode the eigenvalues of that matrix. The
 * vectors are found once for all directions. */
#include "analyses/track/stencil.h"
#include "analyses/track/tracker.h"
#include "base/linalg/small.h"
#include "nep/cluster.h"

typedef struct differences {
  tracker *tracker;
  path *c;
  line line;     /* from the sample, along the direction */
  cplx *matched; /* each mode's quotient at a stencil's first point, which the others are matched to
                  */
  /* For each member of one multiple mode: */
  int *member;
  eigenpair *trial;
  cplx *s, *first;
} differences;

/* The modes that coincide with this one, or none if an earlier one does. */
static int list_multiple(const tracker *t, int mode, int *member) {
  int members = 0;
  for (int k = 0; k < t->count; k++) {
    if (!t->pair[k].size || t->pair[k].size != t->pair[mode].size ||
        !same_eigenvalue(t->pair[mode].s, t->pair[k].s))
      continue;
    if (k < mode) return 0;
    member[members++] = k;
  }
  return members;
}

static int split_rates(differences *d, int members, fault *f) {
  nep *p = d->c->end->here.matrix;
  for (int k = 0; k < members; k++)
    CHECK(eigenpair_copy(d->tracker->pair + d->member[k], d->trial + k, f));
  CHECK(p->ops->focus(p, d->trial->s, f));
  if (p->size != d->trial->size) return FAULT_NUMERIC;
  CHECK(p->ops->evaluate(p, d->trial->s, true, f));
  return refine_rates(&d->c->continuation.refiner, p, members, d->trial, f);
}

static int take_mode(differences *d, bool first, int mode, cplx *rate, fault *f) {
  int members = list_multiple(d->tracker, mode, d->member);
  int status = members ? split_rates(d, members, f) : 0;
  if (status) return status == FAULT_NUMERIC ? 0 : status;
  for (int k = 0; k < members; k++) {
    d->s[k] = d->trial[k].s;
    d->first[k] = d->matched[d->member[k]];
  }
  if (!first) cluster_match(members, d->trial, d->s, d->first, 1);
  for (int k = 0; k < members; k++) rate[d->member[k]] = d->trial[k].rate;
  return 0;
}

static int take_quotients(void *context, double step, bool first, cplx *rate, fault *f) {
  differences *d = context;
  nep *p = d->c->end->here.matrix;
  int count = d->tracker->count;
  p->step = step;
  condensed_compare(p, NULL);
  CHECK(instance_place(&d->c->end->ahead, &d->line, step, f));
  p->ahead = d->c->end->ahead.matrix;
  for (int mode = 0; mode < count; mode++) rate[mode] = make_cplx(NAN, NAN);
  for (int mode = 0; mode < count; mode++) CHECK(take_mode(d, first, mode, rate, f));
  if (first) COPY(d->matched, rate, count);
  return 0;
}

/* Sets `to` one scale along the direction, and returns the t of that. */
static double aim(const tracker *t, const double *direction, double *to) {
  const nominal *o = t->nominal;
  double largest = 0;
  for (int k = 0; k < o->parameters; k++)
    largest =
        fmax(largest, fabs(direction[k]) / parameter_scale(o->parameter[k], t->value[k], t->band));
  double length = largest > 0 ? 1 / largest : 1;
  for (int k = 0; k < o->parameters; k++) to[k] = t->value[k] + length * direction[k];
  return length;
}

int tracker_derivatives(tracker *t, const double *direction, cplx *derivative, fault *f) {
  const nominal *o = t->nominal;
  differences d = {.tracker = t};
  CHECK(require_finite_array("direction", o->parameters, direction, f));
  CHECK(tracker_vectors(t, &d.c, f));
  arena scratch = {0};
  double *to = SCRATCH(&scratch, double, o->parameters);
  d.member = SCRATCH(&scratch, int, t->count);
  d.line = nominal_line(o, to);
  d.line.band = t->band;
  d.line.from = t->value;
  d.s = SCRATCH(&scratch, cplx, t->count);
  d.first = SCRATCH(&scratch, cplx, t->count);
  d.matched = SCRATCH(&scratch, cplx, t->count);
  cplx *s = SCRATCH(&scratch, cplx, t->count);
  d.trial = NEW(eigenpair, t->count);
  int status = scratch.failed || !d.trial ? FAIL_MEMORY(f) : 0;
  double length = status ? 0 : aim(t, direction, to);
  for (int k = 0; !status && k < t->count; k++) s[k] = t->pair[k].size ? t->pair[k].s : NAN;
  if (!status)
    status = stencil_derivatives(&(quotients){take_quotients, &d, t->count, s}, derivative, f);
  for (int k = 0; !status && k < t->count; k++) derivative[k] /= length;
  eigenpair_free_all(d.trial, t->count);
  arena_free(&scratch);
  return status;
}
