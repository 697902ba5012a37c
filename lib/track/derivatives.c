/* ds/dt = -y^T (dT/dt) x / y^T T' x, or for a multiple mode the eigenvalues of that matrix. The
 * vectors are found once for all directions. dT/dt is a difference of fourth order: the quotients
 * over four small steps, extrapolated to a step of 0. */
#include "track/bundle.h"
#include "track/tracker.h"

enum { POINTS = 4 };

#define STEP 1e-5 /* relative to a parameter's scale */

typedef struct stencil {
  double step[POINTS], weight[POINTS];
} stencil;

/* A parameter at the end of its range, such as a damping of 0, can move only one way. */
static const stencil stencils[] = {{{1, -1, 2, -2}, {2.0 / 3, 2.0 / 3, -1.0 / 6, -1.0 / 6}},
                                   {{1, 2, 3, 4}, {4, -6, 4, -1}},
                                   {{-1, -2, -3, -4}, {4, -6, 4, -1}}};

typedef struct differences {
  tracker *tracker;
  continuation *c;
  line line; /* from the sample, along the direction */
  double step;
  eigenpair *trial;
  cplx *first; /* each mode's quotient at the first point, which the others are matched to */
  cplx *sum;
} differences;

/* A value at or near 0 says nothing of the distance over which it matters. */
static double scale_of(parameter p, double value, double band) {
  switch (p.kind) {
  case PARAMETER_DAMPING: return fmax(value, 0.01 * band);
  case PARAMETER_SITE: return fmax(fabs(value), 0.01);
  case PARAMETER_LAW: return fmax(fabs(value), 1e-3);
  default: return value == 0 ? 1 : fabs(value);
  }
}

/* The modes that coincide with this one, or none if an earlier one does. */
static int list_multiple(const tracker *t, int mode, int *member) {
  int members = 0;
  for (int k = 0; k < t->count; k++) {
    if (!t->pair[k].size || t->pair[k].size != t->pair[mode].size ||
        !coincide(t->pair[mode].s, t->pair[k].s))
      continue;
    if (k < mode) return 0;
    member[members++] = k;
  }
  return members;
}

static int quotients(differences *d, const int *member, int members, fault *f) {
  pencil *p = &d->c->here.pencil;
  for (int k = 0; k < members; k++)
    CHECK(eigenpair_copy(d->tracker->pair + member[k], d->trial + k, f));
  CHECK(p->ops->focus(p, d->trial->s, f));
  if (p->size != d->trial->size) return FAULT_NUMERIC;
  CHECK(p->ops->evaluate(p, d->trial->s, false, f));
  return corrector_rates(&d->c->corrector, p, members, d->trial, f);
}

static int add_point(differences *d, const stencil *st, int point, int *member, fault *f) {
  const tracker *t = d->tracker;
  cplx *s = d->first + t->count;
  cplx *first = s + t->count;
  d->c->here.pencil.ahead = &d->c->ahead.pencil;
  d->c->here.pencil.step = st->step[point] * d->step;
  CHECK(stage_place(&d->c->ahead, &d->line, d->c->here.pencil.step, f));
  for (int mode = 0; mode < t->count; mode++) {
    int members = list_multiple(t, mode, member);
    int status = members ? quotients(d, member, members, f) : 0;
    if (status && status != FAULT_NUMERIC) return status;
    for (int k = 0; k < members; k++) {
      s[k] = d->trial[k].s;
      first[k] = d->first[member[k]];
    }
    if (point && !status) bundle_match(members, d->trial, s, first, 1);
    for (int k = 0; k < members; k++) {
      cplx rate = status ? make_cplx(NAN, NAN) : d->trial[k].rate;
      if (!point) d->first[member[k]] = rate;
      d->sum[member[k]] = (point ? d->sum[member[k]] : 0) + st->weight[point] * rate;
    }
  }
  return 0;
}

static int extrapolate(differences *d, int *member, fault *f) {
  int status = FAULT_INPUT;
  for (int k = 0; status == FAULT_INPUT && k < COUNT_OF(stencils); k++) {
    status = 0;
    for (int point = 0; !status && point < POINTS; point++)
      status = add_point(d, stencils + k, point, member, f);
  }
  return status;
}

/* Sets `to` one scale along the direction, and returns the t of that. */
static double aim(const tracker *t, const double *direction, double *to) {
  const origin *o = t->origin;
  double largest = 0;
  for (int k = 0; k < o->parameters; k++)
    largest = fmax(largest, fabs(direction[k]) / scale_of(o->parameter[k], t->value[k], t->band));
  double length = largest > 0 ? 1 / largest : 1;
  for (int k = 0; k < o->parameters; k++) to[k] = t->value[k] + length * direction[k];
  return length;
}

int tracker_derivatives(tracker *t, const double *direction, cplx *derivative, fault *f) {
  const origin *o = t->origin;
  differences d = {.tracker = t, .step = STEP};
  CHECK(require_finite_array("direction", o->parameters, direction, f));
  CHECK(tracker_vectors(t, &d.c, f));
  arena scratch = {0};
  double *to = SCRATCH(&scratch, double, o->parameters);
  int *member = SCRATCH(&scratch, int, t->count);
  d.line = (line){&o->network, t->band, o->parameters, o->parameter, t->value, to};
  d.first = SCRATCH(&scratch, cplx, 3 * t->count);
  d.sum = SCRATCH(&scratch, cplx, t->count);
  d.trial = NEW(eigenpair, t->count);
  int status = scratch.failed || !d.trial ? FAIL_MEMORY(f) : 0;
  double length = status ? 0 : aim(t, direction, to);
  if (!status) status = extrapolate(&d, member, f);
  for (int k = 0; !status && k < t->count; k++)
    derivative[k] = t->pair[k].size ? d.sum[k] / length : make_cplx(NAN, NAN);
  eigenpair_free_all(d.trial, t->count);
  arena_free(&scratch);
  return status;
}
