#include "analyses/track/continuation.h"

#include "base/linalg/small.h"

enum { DEEPEST = 40, MOST_STEPS = 4000, MOST_REBUILT_STEPS = 400, MOST_RESTARTS = 6 };
/* Room is made at the start for this many more kept unknowns, and for bundles of this many. */
enum { SPARE_UNKNOWNS = 16, USUAL_BUNDLE = 8 };

/* Rates are differences of T over this relative change of the parameters. A basis that is built
 * again brings more rounding, so it needs more. */
#define NUDGE 1e-7
#define REBUILT_NUDGE 2e-6

static double nudge_for(const line *l) {
  double largest = 0;
  for (int k = 0; k < l->count; k++)
    if (l->to[k] != l->from[k])
      largest = fmax(largest, fabs(l->to[k] - l->from[k]) / fmax(fabs(l->to[k]), fabs(l->from[k])));
  return fmin(0.1, (line_rebuilds(l) ? REBUILT_NUDGE : NUDGE) / largest);
}

static bool may_jump_along(const line *l) {
  for (int k = 0; k < l->count; k++)
    if (l->parameter[k].kind >= PARAMETER_FRAME && l->from[k] != l->to[k]) return true;
  return false;
}

/* A mode that its patch cannot follow gets another try on the condensed matrix. */
static void lose(continuation *c, traveller *a) {
  a->lost = true;
  if (a->patch >= 0) c->restart = c->abandoned[a->patch] = true;
}

/* Ends a step. The modes that must take shorter ones go to `again`, and their number is returned.
 */
static int conclude(continuation *c, const int *set, int count, bool last_chance, int *again) {
  int most_steps = c->rebuilds ? MOST_REBUILT_STEPS : MOST_STEPS;
  int left = 0;
  for (int i = 0; i < count; i++) {
    traveller *a = c->traveller + set[i];
    bool final = last_chance || a->steps >= most_steps;
    if (a->verdict == SOUND || (final && a->verdict == HELD_BACK))
      eigenpair_swap(&a->now, &a->next);
    else if (final) lose(c, a);
    else again[left++] = set[i];
    if (abs2(a->now.s) > square(c->limit)) c->outgrown = a->lost = true;
  }
  return left;
}

static int *set_at(const continuation *c, int depth) {
  return c->order + at(0, depth, c->origin->modes);
}

static int drop_lost(const continuation *c, int *set, int count) {
  int left = 0;
  for (int i = 0; i < count; i++)
    if (!c->traveller[set[i]].lost) set[left++] = set[i];
  return left;
}

/* Modes that arrived by different steps were never compared there. If two agree, and were not found
 * as one multiple mode, one of them is wrong. */
static void lose_duplicates(continuation *c, const int *set, int count) {
  for (int i = 0; i < count; i++)
    for (int j = 0; j < i; j++) {
      traveller *a = c->traveller + set[i];
      traveller *b = c->traveller + set[j];
      if (a->lost || b->lost || a->bundle == b->bundle ||
          abs2(a->now.s - b->now.s) > square(10 * FINEST) * abs2(a->now.s))
        continue;
      lose(c, a);
      lose(c, b);
    }
}

static station *next_station(continuation *c, station *st) {
  if (!c->rebuilds || st == c->halfway + STATIONS - 1) return st;
  return st == &c->end ? c->halfway : st + 1;
}

/* Takes the modes listed for this depth from t to t + 2^-depth. */
static int advance(continuation *c, station *st, int depth, int count, double t, fault *f) {
  int *set = set_at(c, depth);
  double h = ldexp(1, -depth);
  if (!count || c->restart) return 0;
  c->station = st;
  CHECK(step_take(c, set, count, t + h, h, f));
  if (c->restart) return 0;
  int *again = set_at(c, depth + 1);
  int left = drop_lost(c, again, conclude(c, set, count, depth == DEEPEST, again));
  if (!left) return 0;
  CHECK(advance(c, next_station(c, st), depth + 1, left, t, f));
  CHECK(advance(c, st, depth + 1, drop_lost(c, again, left), t + h / 2, f));
  if (!c->restart) lose_duplicates(c, set, count);
  return 0;
}

/* Puts every mode at the origin, with its rate along the line. */
static int set_out(continuation *c, bool use_patches, int *count, fault *f) {
  const origin *o = c->origin;
  int *set = set_at(c, 0);
  for (int k = 0; k < o->modes; k++) {
    traveller *a = c->traveller + k;
    int patch = o->atlas.patch_of[k];
    a->patch = use_patches && patch >= 0 && !c->abandoned[patch] ? patch : -1;
    a->lost = !o->pair[k].size;
    a->steps = 0;
    set[k] = k;
    if (a->lost) continue;
    CHECK(a->patch < 0 ? eigenpair_copy(o->pair + k, &a->now, f)
                       : atlas_eigenpair(&o->atlas, k, &a->now, f));
    a->now.rate = 0;
  }
  *count = drop_lost(c, set, o->modes);
  c->station = &c->end;
  CHECK(step_take(c, set, *count, 0, 0, f));
  conclude(c, set, *count, true, NULL);
  *count = drop_lost(c, set, *count);
  return 0;
}

int continuation_follow(continuation *c, const line *l, cplx *s, fault *f) {
  const origin *o = c->origin;
  bool patches_hold = origin_patches_hold(o, l);
  c->line = *l;
  c->rebuilds = line_rebuilds(l);
  c->jumps = may_jump_along(l);
  c->nudge = nudge_for(l);
  ZERO(c->abandoned, o->atlas.count);
  CHECK(stage_place(&c->end.here, l, 1, f));
  c->restart = true;
  for (int restarts = 0; c->restart; restarts++) {
    int count = 0;
    c->restart = c->outgrown = false;
    CHECK(set_out(c, patches_hold && restarts < MOST_RESTARTS, &count, f));
    CHECK(advance(c, &c->end, 0, count, 0, f));
  }
  for (int k = 0; k < o->modes; k++)
    s[k] = c->traveller[k].lost ? make_cplx(NAN, NAN) : c->traveller[k].now.s;
  return 0;
}

/* Factors the matrix at each mode, so that its workspace need not grow later. */
static int warm_up(stage *st, const origin *o, int *largest, fault *f) {
  line nowhere = origin_line(o, o->value);
  pencil *p = &st->pencil;
  CHECK(stage_place(st, &nowhere, 0, f));
  *largest = 0;
  for (const eigenpair *e = o->pair; e < o->pair + o->modes; e++) {
    if (!e->size || e->size <= *largest) continue;
    *largest = e->size;
    CHECK(p->ops->focus(p, e->s, f));
    CHECK(p->ops->evaluate(p, e->s, true, f));
  }
  return 0;
}

static int reserve(continuation *c, fault *f) {
  const origin *o = c->origin;
  int size = 0;
  CHECK(warm_up(&c->start, o, &size, f));
  CHECK(warm_up(&c->end.here, o, &size, f));
  CHECK(warm_up(&c->end.ahead, o, &size, f));
  for (int k = 0; k < o->atlas.count; k++)
    size = imax(size, o->atlas.laws + o->atlas.patch[k].poles);
  for (int k = 0; k < o->modes; k++) {
    CHECK(eigenpair_reserve(&c->traveller[k].now, size + SPARE_UNKNOWNS, f));
    CHECK(eigenpair_reserve(&c->traveller[k].next, size + SPARE_UNKNOWNS, f));
  }
  CHECK(corrector_reserve(&c->corrector, size + SPARE_UNKNOWNS, USUAL_BUNDLE, f));
  return patch_pencil_init(&c->patches, &o->atlas, &c->memory, f);
}

int continuation_create(const origin *o, continuation **made, fault *f) {
  continuation *c = NEW(continuation, 1);
  if (!c) return FAIL_MEMORY(f);
  c->origin = o;
  c->traveller = SCRATCH(&c->memory, traveller, o->modes);
  c->order = SCRATCH(&c->memory, int, at(0, DEEPEST + 2, o->modes));
  c->member = SCRATCH(&c->memory, int, o->modes);
  c->gathered = SCRATCH(&c->memory, eigenpair, o->modes);
  c->estimate = SCRATCH(&c->memory, cplx, o->modes);
  c->estimate_rate = SCRATCH(&c->memory, cplx, o->modes);
  c->abandoned = SCRATCH(&c->memory, bool, o->atlas.count);
  int status = c->memory.failed ? FAIL_MEMORY(f) : reserve(c, f);
  if (status) continuation_destroy(c);
  else *made = c;
  return status;
}

static void station_free(station *st) {
  stage_free(&st->here);
  stage_free(&st->ahead);
}

void continuation_destroy(continuation *c) {
  if (!c) return;
  for (int k = 0; c->traveller && k < c->origin->modes; k++) {
    free(c->traveller[k].now.right);
    free(c->traveller[k].next.right);
  }
  stage_free(&c->start);
  stage_free(&c->modal);
  station_free(&c->end);
  for (int k = 0; k < STATIONS; k++) station_free(c->halfway + k);
  corrector_free(&c->corrector);
  arena_free(&c->memory);
  free(c);
}
