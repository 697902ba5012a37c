#include "nep/continuation.h"

enum { DEEPEST = 40, MOST_STEPS = 4000, MOST_COSTLY_STEPS = 400 };
/* Room is made at the start for this many more unknowns, and for clusters of this many. */
enum { SPARE_UNKNOWNS = 16, USUAL_CLUSTER = 8 };

/* The next step may be this many times that which would just pass, and than the last. */
#define BOLDNESS 0.95
#define MOST_GROWTH 8
/* In its first step, a mode moves relative to another by at most this many times their distance. */
#define FIRST_STRIDE 1.5

static void lose(continuation *c, trajectory *a) {
  a->lost = true;
  if (!c->path->ops->holds(c->path, a->form, NAN)) c->stopped = true;
}

/* The prediction continues the cubic through both ends of the step. */
static void accept(trajectory *a, double h) {
  const move *m = &a->move;
  eigenpair_swap(&a->now, &a->next);
  if (h == 0) return;
  double strain = move_strain(m);
  cplx change = m->to - m->from;
  bool smooth = strain > 0 && strain <= 1;
  a->curve[0] = smooth ? (m->first + 2 * m->last - 3 * change) / (h * h) : 0;
  a->curve[1] = smooth ? (m->first + m->last - 2 * change) / (h * h * h) : 0;
  a->longest = smooth ? h * fmin(BOLDNESS / strain, MOST_GROWTH) : 1;
  a->rough = a->next_rough;
}

/* Ends a step. The modes that must take shorter ones go to `again`, and their number is returned.
 */
static int conclude(continuation *c, const int *set, int count, double h, bool last_chance,
                    int *again) {
  int most_steps = c->path->costly ? MOST_COSTLY_STEPS : MOST_STEPS;
  int left = 0;
  for (int i = 0; i < count; i++) {
    trajectory *a = c->trajectory + set[i];
    bool final = last_chance || (a->tried && a->steps >= most_steps);
    if (a->verdict == SOUND || (final && a->tried && a->verdict == HELD_BACK)) accept(a, h);
    else if (final) lose(c, a);
    else again[left++] = set[i];
    if (abs2(a->now.s) > square(c->path->limit)) c->outgrown = a->lost = true;
  }
  return left;
}

static int *set_at(const continuation *c, int depth) { return c->order + at(0, depth, c->count); }

static int drop_lost(const continuation *c, int *set, int count) {
  int left = 0;
  for (int i = 0; i < count; i++)
    if (!c->trajectory[set[i]].lost) set[left++] = set[i];
  return left;
}

/* Modes that arrived by different steps were never compared there. If two agree, and were not found
 * as one multiple mode, one of them is wrong. */
static void lose_duplicates(continuation *c, const int *set, int count) {
  for (int i = 0; i < count; i++)
    for (int j = 0; j < i; j++) {
      trajectory *a = c->trajectory + set[i];
      trajectory *b = c->trajectory + set[j];
      if (a->lost || b->lost || a->cluster == b->cluster ||
          !within(10 * FINEST, a->now.s, b->now.s))
        continue;
      lose(c, a);
      lose(c, b);
    }
}

/* A step of no length refines the modes whose error would swamp a step as short as h. */
static int sharpen(continuation *c, const int *set, int count, int slot, double t, double h,
                   fault *f) {
  int rough = 0;
  for (int i = 0; i < count; i++)
    if (h < c->trajectory[set[i]].rough) c->rough[rough++] = set[i];
  if (!rough) return 0;
  CHECK(step_take(c, c->rough, rough, slot, t, 0, f));
  for (int i = 0; i < rough; i++) {
    trajectory *a = c->trajectory + c->rough[i];
    if (a->verdict == SOUND) accept(a, 0);
    a->rough = 0;
  }
  return 0;
}

static void limit_first_steps(continuation *c, const int *set, int count) {
  for (int i = 0; i < count && !c->path->costly; i++)
    for (int j = 0; j < i; j++) {
      trajectory *a = c->trajectory + set[i], *b = c->trajectory + set[j];
      double gap2 = abs2(a->now.s - b->now.s), speed2 = abs2(a->now.rate - b->now.rate);
      if (speed2 <= square(FIRST_STRIDE) * gap2 || within(CLUSTERED, a->now.s, b->now.s)) continue;
      double longest = FIRST_STRIDE * sqrt(gap2 / speed2);
      a->longest = fmin(a->longest, longest);
      b->longest = fmin(b->longest, longest);
    }
}

/* Takes the modes listed for this depth from t to t + 2^-depth. */
static int advance(continuation *c, int slot, int depth, int count, double t, fault *f) {
  int *set = set_at(c, depth);
  double h = ldexp(1, -depth);
  if (!count || c->stopped) return 0;
  CHECK(sharpen(c, set, count, slot, t, h, f));
  CHECK(step_take(c, set, count, slot, t + h, h, f));
  if (c->stopped) return 0;
  int *again = set_at(c, depth + 1);
  int left = drop_lost(c, again, conclude(c, set, count, h, depth == DEEPEST, again));
  if (!left) return 0;
  CHECK(advance(c, slot + 1, depth + 1, left, t, f));
  CHECK(advance(c, slot, depth + 1, drop_lost(c, again, left), t + h / 2, f));
  if (!c->stopped) lose_duplicates(c, set, count);
  return 0;
}

/* A first step of no length gives the rates. */
int continuation_follow(continuation *c, nep_path *path, fault *f) {
  int *set = set_at(c, 0);
  c->path = path;
  c->stopped = c->outgrown = false;
  for (int k = 0; k < c->count; k++) {
    trajectory *a = c->trajectory + k;
    a->steps = 0;
    a->now.rate = a->curve[0] = a->curve[1] = a->rough = 0;
    a->longest = 1;
    set[k] = k;
  }
  int count = drop_lost(c, set, c->count);
  CHECK(step_take(c, set, count, 0, 0, 0, f));
  conclude(c, set, count, 0, true, NULL);
  count = drop_lost(c, set, count);
  limit_first_steps(c, set, count);
  return advance(c, 0, 0, count, 0, f);
}

int continuation_create(int count, int size, continuation *c, fault *f) {
  *c = (continuation){.count = count};
  c->trajectory = SCRATCH(&c->memory, trajectory, count);
  c->order = SCRATCH(&c->memory, int, at(0, DEEPEST + 2, count));
  c->member = SCRATCH(&c->memory, int, count);
  c->rough = SCRATCH(&c->memory, int, count);
  c->gathered = SCRATCH(&c->memory, eigenpair, count);
  c->estimate = SCRATCH(&c->memory, cplx, count);
  c->estimate_rate = SCRATCH(&c->memory, cplx, count);
  if (c->memory.failed) return FAIL_MEMORY(f);
  for (int k = 0; k < count; k++) {
    CHECK(eigenpair_reserve(&c->trajectory[k].now, size + SPARE_UNKNOWNS, f));
    CHECK(eigenpair_reserve(&c->trajectory[k].next, size + SPARE_UNKNOWNS, f));
  }
  return refiner_reserve(&c->refiner, size + SPARE_UNKNOWNS, USUAL_CLUSTER, f);
}

void continuation_free(continuation *c) {
  for (int k = 0; c->trajectory && k < c->count; k++) {
    free(c->trajectory[k].now.right);
    free(c->trajectory[k].next.right);
  }
  refiner_free(&c->refiner);
  arena_free(&c->memory);
}
