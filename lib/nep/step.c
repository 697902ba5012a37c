#include "base/linalg/small.h"
#include "nep/cluster.h"
#include "nep/continuation.h"

/* The error left in an eigenvalue, relative to |s|: the square of the last correction, over the
 * distance to the next mode or over CURVATURE |s|, whichever is less. */
#define ACCURACY 1e-10
#define CURVATURE 1e-2
/* Modes further apart than this many strides need not be compared. */
#define FAR 4
/* A step of so few nudges, which changes no parameter by more than 0.1%, may cross a jump. */
#define JUMP_NUDGES 500

static void predict(continuation *c, int mode, double h) {
  trajectory *a = c->trajectory + mode;
  cplx first = h * a->now.rate;
  a->move = (move){a->now.s, a->now.s + first, first, first};
  a->cluster = mode;
  a->gap2 = INFINITY;
  a->verdict = SOUND;
  a->steps++;
  if (!c->path->ops->holds(c->path, a->form, a->move.to)) c->stopped = true;
}

static void merge_clusters(continuation *c, const int *set, int count, int one, int other) {
  for (int i = 0; i < count; i++)
    if (c->trajectory[set[i]].cluster == imax(one, other))
      c->trajectory[set[i]].cluster = imin(one, other);
}

static void form_clusters(continuation *c, const int *set, int count) {
  for (int i = 0; i < count; i++) {
    trajectory *a = c->trajectory + set[i];
    double width2 = square(CLUSTERED) * abs2(a->move.to);
    for (int j = 0; j < i; j++) {
      trajectory *b = c->trajectory + set[j];
      double gap2 = abs2(a->move.to - b->move.to);
      if (gap2 <= width2 && a->form == b->form) {
        merge_clusters(c, set, count, a->cluster, b->cluster);
        continue;
      }
      if (gap2 < a->gap2) a->gap2 = gap2;
      if (gap2 < b->gap2) b->gap2 = gap2;
    }
  }
}

/* Rates that come from a second eigenvalue need the first to be exact. */
static double tolerance_for(const continuation *c, const trajectory *a) {
  if (c->path->costly) return FINEST;
  double gap = sqrt(a->gap2 / abs2(a->move.to));
  return fmax(FINEST, sqrt(ACCURACY * fmin(gap, CURVATURE)));
}

/* Moves the trial pairs of a cluster to c->gathered, at their predictions. The unknowns of a new
 * discretisation come with any sign, and in any mixture. An old vector may then be orthogonal to
 * its own mode, and would converge to another. */
static int gather(continuation *c, int members, double t, fault *f) {
  for (int k = 0; k < members; k++) {
    trajectory *a = c->trajectory + c->member[k];
    CHECK(eigenpair_copy(&a->now, &a->next, f));
    c->estimate[k] = a->next.s = a->move.to;
    c->estimate_rate[k] = a->now.rate;
    c->gathered[k] = a->next;
  }
  if (t > 0 ? c->path->costly : c->path->renewed) eigenpairs_keep_fixed(c->gathered, members);
  return 0;
}

static int rates_alone(continuation *c, nep *p, int members, fault *f) {
  CHECK(p->ops->focus(p, c->gathered->s, f));
  CHECK(p->ops->evaluate(p, c->gathered->s, true, f));
  return refine_rates(&c->refiner, p, members, c->gathered, f);
}

static bool all_same(int count, const cplx *s) {
  for (int k = 1; k < count; k++)
    if (!same_eigenvalue(s[0], s[k])) return false;
  return true;
}

static bool astray(const void *context, const eigenpair *e) {
  const trajectory *a = context;
  return move_is_hopeless(&a->move, e->s) || !vectors_agree(&a->now, e);
}

static bool may_jump(const continuation *c, double h) {
  return c->path->jumps && h <= JUMP_NUDGES * c->path->nudge;
}

static bool is_sound(const continuation *c, const trajectory *a, int members, double h) {
  if (h == 0) return move_stays(&a->move);
  return (move_is_smooth(&a->move) || (may_jump(c, h) && move_is_jump(&a->move))) &&
         (members > 1 || vectors_agree(&a->now, &a->next));
}

static int correct(continuation *c, int members, double t, double h, fault *f) {
  const trajectory *first = c->trajectory + c->member[0];
  nep *p = c->path->ops->problem(c->path, first->form);
  if (t == 0 && first->exact && all_same(members, c->estimate))
    return rates_alone(c, p, members, f);
  c->refiner.astray = members == 1 && t > 0 && !may_jump(c, h) ? astray : NULL;
  c->refiner.context = first;
  int status = cluster_correct(&c->refiner, p, members, c->gathered, tolerance_for(c, first),
                               c->estimate, c->estimate_rate, f);
  c->refiner.astray = NULL;
  return status;
}

static int correct_cluster(continuation *c, int members, double t, double h, fault *f) {
  CHECK(gather(c, members, t, f));
  int status = correct(c, members, t, h, f);
  if (!status) cluster_match(members, c->gathered, c->estimate, c->estimate_rate, h);
  for (int k = 0; k < members; k++) {
    trajectory *a = c->trajectory + c->member[k];
    a->next = c->gathered[k];
    if (cplx_finite(a->next.s)) a->move.to = a->next.s;
    if (!status) a->move.last = h * a->next.rate;
    if (status || !is_sound(c, a, members, h)) a->verdict = DOUBTFUL;
  }
  return status == FAULT_NUMERIC ? 0 : status;
}

static int list_members(continuation *c, const int *set, int count, int first) {
  int members = 0;
  for (int i = first; i < count; i++)
    if (c->trajectory[set[i]].cluster == set[first]) c->member[members++] = set[i];
  return members;
}

static bool may_meet(const trajectory *a, const trajectory *b) {
  return abs2(a->move.from - b->move.from) <= a->near2 + b->near2;
}

static void judge_pairs(continuation *c, const int *set, int count) {
  for (int i = 0; i < count; i++) {
    trajectory *a = c->trajectory + set[i];
    const move *own = &a->move;
    a->near2 = square(FAR) * (abs2(own->to - own->from) + abs2(own->first)) +
               square(CLUSTERED) * abs2(own->from);
    for (int j = 0; j < i && a->verdict != DOUBTFUL; j++) {
      trajectory *b = c->trajectory + set[j];
      if (may_meet(a, b) && b->verdict != DOUBTFUL &&
          !moves_keep_apart(own, &b->move, a->cluster == b->cluster))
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
    if (c->trajectory[set[i]].verdict != SOUND) waiting[left++] = set[i];
  while (left) {
    const trajectory *a = c->trajectory + waiting[--left];
    for (int i = 0; i < count; i++) {
      trajectory *b = c->trajectory + set[i];
      if (b->verdict != SOUND || !may_meet(a, b)) continue;
      if (!(a->verdict == HELD_BACK ? moves_touch : move_threatens)(&a->move, &b->move)) continue;
      b->verdict = HELD_BACK;
      waiting[left++] = set[i];
    }
  }
}

int step_take(continuation *c, const int *set, int count, int slot, double t, double h, fault *f) {
  for (int i = 0; i < count; i++) predict(c, set[i], h);
  if (c->stopped) return 0;
  CHECK(c->path->ops->move(c->path, slot, t, t > 0.5 ? -c->path->nudge : c->path->nudge, f));
  form_clusters(c, set, count);
  for (int i = 0; i < count; i++)
    if (c->trajectory[set[i]].cluster == set[i])
      CHECK(correct_cluster(c, list_members(c, set, count, i), t, h, f));
  judge_pairs(c, set, count);
  hold_back(c, set, count);
  return 0;
}
