/* ds/dt = -y^T (dT/dt) x / y^T T' x, or for a multiple mode the eigenvalues of that matrix. The
 * vectors are found once for all directions. dT/dt is a difference of fourth order: the quotients
 * over four small steps, extrapolated to a step of 0. Their departure from a line, the roughness,
 * shows whether T jumps on the way. */
#include "analyses/track/tracker.h"
#include "base/linalg/small.h"
#include "nep/cluster.h"

enum { POINTS = 4 };

#define STEP 1e-5 /* relative to a parameter's scale */
/* A greater roughness than the first tries another stencil, and than the second gives NaN. They are
 * relative to the derivative, or to FLAT |s| if that is more. */
#define SMOOTH 1e-6
#define ROUGH 1e-3
#define FLAT 1e-2

typedef struct stencil {
  double step[POINTS], weight[POINTS], roughness[POINTS];
} stencil;

/* A parameter next to a jump or at the end of its range, such as a damping of 0, moves one way. */
static const stencil stencils[] = {
    {{1, -1, 2, -2}, {2.0 / 3, 2.0 / 3, -1.0 / 6, -1.0 / 6}, {1, 1, -1, -1}},
    {{1, 2, 3, 4}, {4, -6, 4, -1}, {1, -3, 3, -1}},
    {{-1, -2, -3, -4}, {4, -6, 4, -1}, {1, -3, 3, -1}}};

/* One mode's sums over a stencil, and the best result so far. */
typedef struct slope {
  cplx first; /* the quotient at the first point, which the others are matched to */
  cplx sum, roughness, best;
  double best_roughness;
} slope;

typedef struct differences {
  tracker *tracker;
  path *c;
  line line; /* from the sample, along the direction */
  slope *slope;
  /* For each member of one multiple mode: */
  int *member;
  eigenpair *trial;
  cplx *s, *first;
} differences;

static double scale_of(parameter p, double value, double band) {
  double scale = fmax(fabs(value), fmax(p.ops->least_scale, p.ops->band_scale * band));
  return scale > 0 ? scale : 1;
}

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

static int quotients(differences *d, int members, fault *f) {
  nep *p = d->c->end->here.matrix;
  for (int k = 0; k < members; k++)
    CHECK(eigenpair_copy(d->tracker->pair + d->member[k], d->trial + k, f));
  CHECK(p->ops->focus(p, d->trial->s, f));
  if (p->size != d->trial->size) return FAULT_NUMERIC;
  CHECK(p->ops->evaluate(p, d->trial->s, true, f));
  return refine_rates(&d->c->continuation.refiner, p, members, d->trial, f);
}

static int add_mode(differences *d, const stencil *st, int point, int mode, fault *f) {
  int members = list_multiple(d->tracker, mode, d->member);
  int status = members ? quotients(d, members, f) : 0;
  if (status && status != FAULT_NUMERIC) return status;
  for (int k = 0; k < members; k++) {
    d->s[k] = d->trial[k].s;
    d->first[k] = d->slope[d->member[k]].first;
  }
  if (point && !status) cluster_match(members, d->trial, d->s, d->first, 1);
  for (int k = 0; k < members; k++) {
    slope *own = d->slope + d->member[k];
    cplx rate = status ? make_cplx(NAN, NAN) : d->trial[k].rate;
    if (!point) *own = (slope){rate, 0, 0, own->best, own->best_roughness};
    own->sum += st->weight[point] * rate;
    own->roughness += st->roughness[point] * rate;
  }
  return 0;
}

static int add_stencil(differences *d, const stencil *st, fault *f) {
  nep *p = d->c->end->here.matrix;
  for (int point = 0; point < POINTS; point++) {
    p->step = st->step[point] * STEP;
    CHECK(instance_place(&d->c->end->ahead, &d->line, p->step, f));
    p->ahead = d->c->end->ahead.matrix;
    for (int mode = 0; mode < d->tracker->count; mode++) CHECK(add_mode(d, st, point, mode, f));
  }
  return 0;
}

/* Returns whether every mode now has a smooth result. */
static bool keep_best(differences *d) {
  bool smooth = true;
  for (int k = 0; k < d->tracker->count; k++) {
    const eigenpair *e = d->tracker->pair + k;
    slope *own = d->slope + k;
    if (!e->size) continue;
    double roughness = modulus(own->roughness) / fmax(modulus(own->sum), FLAT * modulus(e->s));
    if (roughness < own->best_roughness) {
      own->best = own->sum;
      own->best_roughness = roughness;
    }
    smooth = smooth && own->best_roughness <= SMOOTH;
  }
  return smooth;
}

/* It fails if the parameters can move neither way. */
static int extrapolate(differences *d, fault *f) {
  bool moved = false;
  for (int k = 0; k < d->tracker->count; k++)
    d->slope[k] = (slope){.best = make_cplx(NAN, NAN), .best_roughness = ROUGH};
  for (int k = 0; k < COUNT_OF(stencils); k++) {
    int status = add_stencil(d, stencils + k, f);
    if (status == FAULT_INPUT) continue;
    if (status || keep_best(d)) return status;
    moved = true;
  }
  return moved ? 0 : FAULT_INPUT;
}

/* Sets `to` one scale along the direction, and returns the t of that. */
static double aim(const tracker *t, const double *direction, double *to) {
  const nominal *o = t->nominal;
  double largest = 0;
  for (int k = 0; k < o->parameters; k++)
    largest = fmax(largest, fabs(direction[k]) / scale_of(o->parameter[k], t->value[k], t->band));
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
  d.slope = SCRATCH(&scratch, slope, t->count);
  d.trial = NEW(eigenpair, t->count);
  int status = scratch.failed || !d.trial ? FAIL_MEMORY(f) : 0;
  double length = status ? 0 : aim(t, direction, to);
  if (!status) status = extrapolate(&d, f);
  for (int k = 0; !status && k < t->count; k++) derivative[k] = d.slope[k].best / length;
  eigenpair_free_all(d.trial, t->count);
  arena_free(&scratch);
  return status;
}
