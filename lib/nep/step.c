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
/* On the way, the last correction may be this much of that distance, and of the mode's stride. */
#define ROUGH_CORRECTION 0.1
#define ROUGH_STRIDE 0.2
#define ALWAYS_TRIED 1e-6 /* a step this short is never passed over */
/* A mode leaves its form only in a stride below this, relative to |s|. */
#define LEAVING_STRIDE 0.05

/* Its vectors mean nothing in another form, so the refiner chooses new ones. */
static void generalise(trajectory *a) {
  if (a->form == GENERAL) return;
  a->form = GENERAL;
  a->now.size = a->now.fixed = 0;
}

static void predict(continuation *c, int mode, double h) {
  trajectory *a = c->trajectory + mode;
  cplx first = h * a->now.rate;
  cplx bend = h * h * (a->curve[0] + h * a->curve[1]);
  if (!(abs2(bend) <= square(0.5) * abs2(first))) bend = 0;
  a->move = (move){a->now.s, a->now.s + first + bend, first, first + 2 * bend};
  a->cluster = mode;
  a->gap2 = INFINITY;
  a->verdict = h > fmax(a->longest, ALWAYS_TRIED) ? DOUBTFUL : SOUND;
  if (a->verdict == SOUND && !c->path->ops->holds(c->path, a->form, a->move.to) &&
      abs2(first) > square(LEAVING_STRIDE) * abs2(a->now.s))
    a->verdict = DOUBTFUL;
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
      if (gap2 <= width2 && a->tried && b->tried) {
        merge_clusters(c, set, count, a->cluster, b->cluster);
        continue;
      }
      if (gap2 < a->gap2) a->gap2 = gap2;
      if (gap2 < b->gap2) b->gap2 = gap2;
    }
  }
}

/* Rates that come from a second eigenvalue need the first to be exact. */
static double tolerance_for(const continuation *c, trajectory *a, bool on_the_way, double h) {
  a->next_rough = 0;
  if (c->path->costly) return FINEST;
  double size2 = abs2(a->move.to), gap = fmin(sqrt(a->gap2 / size2), CURVATURE);
  double fine = fmax(FINEST, sqrt(ACCURACY * gap));
  double rough = fmin(ROUGH_CORRECTION * gap, ROUGH_STRIDE * sqrt(abs2(a->move.first) / size2));
  if (!on_the_way || rough <= fine) return fine;
  a->next_rough = 0.2 * h;
  return rough;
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
  trajectory *first = c->trajectory + c->member[0];
  nep *p = c->path->ops->problem(c->path, first->form);
  if (t == 0 && first->exact && all_same(members, c->estimate)) {
    CHECK(p->ops->focus(p, c->gathered->s, f));
    if (p->size == c->gathered->size && p->size == c->gathered[members - 1].size)
      return rates_alone(c, p, members, f);
  }
  c->refiner.astray = members == 1 && h > 0 && !may_jump(c, h) ? astray : NULL;
  c->refiner.context = first;
  int status = cluster_correct(&c->refiner, p, members, c->gathered,
                               tolerance_for(c, first, members == 1 && h > 0 && t < 1, h),
                               c->estimate, c->estimate_rate, f);
  c->refiner.astray = NULL;
  return status;
}

static void choose_form(continuation *c, int members) {
  int form = c->trajectory[*c->member].form;
  for (int k = 0; k < members; k++) {
    const trajectory *a = c->trajectory + c->member[k];
    if (a->form != form || !c->path->ops->holds(c->path, form, a->move.to)) form = GENERAL;
  }
  for (int k = 0; form == GENERAL && k < members; k++) generalise(c->trajectory + c->member[k]);
}

/* An end that is near its prediction shows how the path bends, even if the step has failed. */
static void learn_from_failure(trajectory *a, double h) {
  cplx bend = a->move.to - a->move.from - a->move.first;
  if (h == 0 || a->curve[0] != 0 || !(abs2(bend) <= square(0.4) * abs2(a->move.first))) return;
  a->curve[0] = bend / (h * h);
}

static int correct_cluster(continuation *c, int members, double t, double h, fault *f) {
  choose_form(c, members);
  CHECK(gather(c, members, t, f));
  int status = correct(c, members, t, h, f);
  if (!status) cluster_match(members, c->gathered, c->estimate, c->estimate_rate, h);
  for (int k = 0; k < members; k++) {
    trajectory *a = c->trajectory + c->member[k];
    a->next = c->gathered[k];
    if (cplx_finite(a->next.s)) a->move.to = a->next.s;
    if (!status) a->move.last = h * a->next.rate;
    a->steps++;
    if (members > 1) a->next_rough = 0;
    if (!status && is_sound(c, a, members, h)) continue;
    a->verdict = DOUBTFUL;
    learn_from_failure(a, h);
  }
  return status == FAULT_NUMERIC ? 0 : status;
}

static int list_members(continuation *c, const int *set, int count, int first) {
  int members = 0;
  for (int i = first; i < count; i++)
    if (c->trajectory[set[i]].cluster == set[first]) c->member[members++] = set[i];
  return members;
}

static void set_reach(continuation *c, const int *set, int count) {
  for (int i = 0; i < count; i++) {
    trajectory *a = c->trajectory + set[i];
    const move *own = &a->move;
    a->near2 = square(FAR) * (abs2(own->to - own->from) + abs2(own->first)) +
               square(CLUSTERED) * abs2(own->from);
  }
}

static bool may_meet(const trajectory *a, const trajectory *b) {
  return abs2(a->move.from - b->move.from) <= a->near2 + b->near2;
}

static void judge_pairs(continuation *c, const int *set, int count) {
  for (int i = 0; i < count; i++) {
    trajectory *a = c->trajectory + set[i];
    const move *own = &a->move;
    for (int j = 0; j < i && a->tried && a->verdict != DOUBTFUL; j++) {
      trajectory *b = c->trajectory + set[j];
      if (b->tried && may_meet(a, b) && b->verdict != DOUBTFUL &&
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
  int tried = 0;
  set_reach(c, set, count);
  hold_back(c, set, count);
  for (int i = 0; i < count; i++)
    tried += c->trajectory[set[i]].tried = c->trajectory[set[i]].verdict == SOUND;
  if (!tried) return 0;
  CHECK(c->path->ops->move(c->path, slot, t, t > 0.5 ? -c->path->nudge : c->path->nudge, f));
  form_clusters(c, set, count);
  for (int i = 0; i < count; i++)
    if (c->trajectory[set[i]].tried && c->trajectory[set[i]].cluster == set[i])
      CHECK(correct_cluster(c, list_members(c, set, count, i), t, h, f));
  set_reach(c, set, count);
  judge_pairs(c, set, count);
  hold_back(c, set, count);
  return 0;
}
