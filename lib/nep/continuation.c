#include "nep/continuation.h"

enum { DEEPEST = 40, MOST_STEPS = 4000, MOST_COSTLY_STEPS = 400 };
/* Room is made at the start for this many more unknowns, and for clusters of this many. */
enum { SPARE_UNKNOWNS = 16, USUAL_CLUSTER = 8 };

static void lose(continuation *c, trajectory *a) {
  a->lost = true;
  if (!c->path->ops->holds(c->path, a->form, NAN)) c->stopped = true;
}

/* Ends a step. The modes that must take shorter ones go to `again`, and their number is returned.
 */
static int conclude(continuation *c, const int *set, int count, bool last_chance, int *again) {
  int most_steps = c->path->costly ? MOST_COSTLY_STEPS : MOST_STEPS;
  int left = 0;
  for (int i = 0; i < count; i++) {
    trajectory *a = c->trajectory + set[i];
    bool final = last_chance || a->steps >= most_steps;
    if (a->verdict == SOUND || (final && a->verdict == HELD_BACK))
      eigenpair_swap(&a->now, &a->next);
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

/* Takes the modes listed for this depth from t to t + 2^-depth. */
static int advance(continuation *c, int slot, int depth, int count, double t, fault *f) {
  int *set = set_at(c, depth);
  double h = ldexp(1, -depth);
  if (!count || c->stopped) return 0;
  CHECK(step_take(c, set, count, slot, t + h, h, f));
  if (c->stopped) return 0;
  int *again = set_at(c, depth + 1);
  int left = drop_lost(c, again, conclude(c, set, count, depth == DEEPEST, again));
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
    c->trajectory[k].steps = 0;
    c->trajectory[k].now.rate = 0;
    set[k] = k;
  }
  int count = drop_lost(c, set, c->count);
  CHECK(step_take(c, set, count, 0, 0, 0, f));
  conclude(c, set, count, true, NULL);
  return advance(c, 0, 0, drop_lost(c, set, count), 0, f);
}

int continuation_create(int count, int size, continuation *c, fault *f) {
  *c = (continuation){.count = count};
  c->trajectory = SCRATCH(&c->memory, trajectory, count);
  c->order = SCRATCH(&c->memory, int, at(0, DEEPEST + 2, count));
  c->member = SCRATCH(&c->memory, int, count);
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
