#include "analyses/track/bundle.h"
#include "analyses/track/continuation.h"
#include "base/linalg/small.h"

/* The error left in an eigenvalue, relative to |s|: the square of the last correction, over the
 * distance to the next mode or over CURVATURE |s|, whichever is less. */
#define ACCURACY 1e-10
#define CURVATURE 1e-2
/* A prediction beyond this much of its patch's radius abandons the patch. */
#define PATCH_MARGIN 0.9
/* Modes further apart than this many strides need not be compared. */
#define FAR 4
/* A step of so few nudges, which changes no parameter by more than 0.1%, may cross a jump. */
#define JUMP_NUDGES 500

static int place_stages(continuation *c, double t, fault *f) {
  stage *here = t > 0 ? &c->station->here : &c->start;
  double step = t > 0.5 ? -c->nudge : c->nudge;
  CHECK(stage_place(here, &c->line, t, f));
  CHECK(stage_place(&c->station->ahead, &c->line, t + step, f));
  here->pencil.ahead = &c->station->ahead.pencil;
  here->pencil.step = c->patches.pencil.step = step;
  c->patches.origin = c->start.network.circuit;
  c->patches.here = here->network.circuit;
  c->patches.ahead = c->station->ahead.network.circuit;
  return 0;
}

static void predict(continuation *c, int mode, double h) {
  traveller *a = c->traveller + mode;
  cplx first = h * a->now.rate;
  a->stride = (stride){a->now.s, a->now.s + first, first, first};
  a->bundle = mode;
  a->gap2 = INFINITY;
  a->verdict = SOUND;
  a->steps++;
  if (a->patch < 0) return;
  const patch *p = c->origin->atlas.patch + a->patch;
  if (abs2(a->stride.to - p->centre) > square(PATCH_MARGIN * p->radius))
    c->restart = c->abandoned[a->patch] = true;
}

static void merge_bundles(continuation *c, const int *set, int count, int one, int other) {
  for (int i = 0; i < count; i++)
    if (c->traveller[set[i]].bundle == imax(one, other))
      c->traveller[set[i]].bundle = imin(one, other);
}

static void form_bundles(continuation *c, const int *set, int count) {
  for (int i = 0; i < count; i++) {
    traveller *a = c->traveller + set[i];
    double width2 = square(BUNDLED) * abs2(a->stride.to);
    for (int j = 0; j < i; j++) {
      traveller *b = c->traveller + set[j];
      double gap2 = abs2(a->stride.to - b->stride.to);
      if (gap2 <= width2 && a->patch == b->patch) {
        merge_bundles(c, set, count, a->bundle, b->bundle);
        continue;
      }
      if (gap2 < a->gap2) a->gap2 = gap2;
      if (gap2 < b->gap2) b->gap2 = gap2;
    }
  }
}

static pencil *pencil_for(continuation *c, const traveller *a, double t) {
  if (a->patch < 0) return t > 0 ? &c->station->here.pencil : &c->start.pencil;
  c->patches.patch = c->origin->atlas.patch + a->patch;
  return &c->patches.pencil;
}

/* Rates that come from a second eigenvalue need the first to be exact. */
static double tolerance_for(const continuation *c, const traveller *a) {
  if (c->rebuilds) return FINEST;
  double gap = sqrt(a->gap2 / abs2(a->stride.to));
  return fmax(FINEST, sqrt(ACCURACY * fmin(gap, CURVATURE)));
}

/* The modes of a new basis come with any sign, and multiple ones in any mixture. A vector of the
 * old one may then be orthogonal to its own mode, and would converge to another. */
static bool has_new_bases(const continuation *c, double t) {
  return t > 0 ? c->rebuilds : c->line.band != c->origin->network.band;
}

/* Moves the trial pairs of a bundle to c->gathered, at their predictions. */
static int gather(continuation *c, int members, double t, fault *f) {
  for (int k = 0; k < members; k++) {
    traveller *a = c->traveller + c->member[k];
    CHECK(eigenpair_copy(&a->now, &a->next, f));
    c->estimate[k] = a->next.s = a->stride.to;
    c->estimate_rate[k] = a->now.rate;
    c->gathered[k] = a->next;
  }
  if (has_new_bases(c, t)) eigenpairs_forget_resonances(c->gathered, members);
  return 0;
}

/* A patch knows its modes at the origin exactly, so they need only their rates. */
static int rates_at_origin(continuation *c, pencil *p, int members, fault *f) {
  CHECK(p->ops->focus(p, c->gathered->s, f));
  CHECK(p->ops->evaluate(p, c->gathered->s, false, f));
  return corrector_rates(&c->corrector, p, members, c->gathered, f);
}

static bool all_coincide(int count, const cplx *s) {
  for (int k = 1; k < count; k++)
    if (!coincide(s[0], s[k])) return false;
  return true;
}

static bool astray(const void *context, const eigenpair *e) {
  const traveller *a = context;
  return stride_is_hopeless(&a->stride, e->s) || !vectors_agree(&a->now, e);
}

static bool may_jump(const continuation *c, double h) {
  return c->jumps && h <= JUMP_NUDGES * c->nudge;
}

static bool is_sound(const continuation *c, const traveller *a, int members, double h) {
  if (h == 0) return stride_stays(&a->stride);
  return (stride_is_smooth(&a->stride) || (may_jump(c, h) && stride_is_jump(&a->stride))) &&
         (members > 1 || vectors_agree(&a->now, &a->next));
}

static int correct(continuation *c, int members, double t, double h, fault *f) {
  const traveller *first = c->traveller + c->member[0];
  pencil *p = pencil_for(c, first, t);
  if (t == 0 && first->patch >= 0 && all_coincide(members, c->estimate))
    return rates_at_origin(c, p, members, f);
  c->corrector.astray = members == 1 && t > 0 && !may_jump(c, h) ? astray : NULL;
  c->corrector.context = first;
  int status = bundle_correct(&c->corrector, p, members, c->gathered, tolerance_for(c, first),
                              c->estimate, c->estimate_rate, f);
  c->corrector.astray = NULL;
  return status;
}

static int correct_bundle(continuation *c, int members, double t, double h, fault *f) {
  CHECK(gather(c, members, t, f));
  int status = correct(c, members, t, h, f);
  if (!status) bundle_match(members, c->gathered, c->estimate, c->estimate_rate, h);
  for (int k = 0; k < members; k++) {
    traveller *a = c->traveller + c->member[k];
    a->next = c->gathered[k];
    if (cplx_finite(a->next.s)) a->stride.to = a->next.s;
    if (!status) a->stride.last = h * a->next.rate;
    if (status || !is_sound(c, a, members, h)) a->verdict = DOUBTFUL;
  }
  return status == FAULT_NUMERIC ? 0 : status;
}

static int list_members(continuation *c, const int *set, int count, int first) {
  int members = 0;
  for (int i = first; i < count; i++)
    if (c->traveller[set[i]].bundle == set[first]) c->member[members++] = set[i];
  return members;
}

static bool may_meet(const traveller *a, const traveller *b) {
  return abs2(a->stride.from - b->stride.from) <= a->near2 + b->near2;
}

static void judge_pairs(continuation *c, const int *set, int count) {
  for (int i = 0; i < count; i++) {
    traveller *a = c->traveller + set[i];
    const stride *own = &a->stride;
    a->near2 = square(FAR) * (abs2(own->to - own->from) + abs2(own->first)) +
               square(BUNDLED) * abs2(own->from);
    for (int j = 0; j < i && a->verdict != DOUBTFUL; j++) {
      traveller *b = c->traveller + set[j];
      if (may_meet(a, b) && b->verdict != DOUBTFUL &&
          !strides_keep_apart(own, &b->stride, a->bundle == b->bundle))
        a->verdict = b->verdict = CROSSED;
    }
  }
}

/* A mode that goes back without its neighbour would not be compared with it, and could land on it.
 */
static void hold_back(continuation *c, const int *set, int count) {
  int *waiting = c->member;
  int left = 0;
  for (int i = 0; i < count; i++)
    if (c->traveller[set[i]].verdict != SOUND) waiting[left++] = set[i];
  while (left) {
    const traveller *a = c->traveller + waiting[--left];
    for (int i = 0; i < count; i++) {
      traveller *b = c->traveller + set[i];
      if (b->verdict != SOUND || !may_meet(a, b)) continue;
      if (!(a->verdict == HELD_BACK ? strides_touch : stride_threatens)(&a->stride, &b->stride))
        continue;
      b->verdict = HELD_BACK;
      waiting[left++] = set[i];
    }
  }
}

int step_take(continuation *c, const int *set, int count, double t, double h, fault *f) {
  for (int i = 0; i < count; i++) predict(c, set[i], h);
  if (c->restart) return 0;
  CHECK(place_stages(c, t, f));
  form_bundles(c, set, count);
  for (int i = 0; i < count; i++)
    if (c->traveller[set[i]].bundle == set[i])
      CHECK(correct_bundle(c, list_members(c, set, count, i), t, h, f));
  judge_pairs(c, set, count);
  hold_back(c, set, count);
  return 0;
}
