#include "analyses/limit_cycle/branch.h"

#include "analyses/limit_cycle/balance.h"
#include "base/linalg/small.h"
#include "responses/describing/describing.h"
#include "responses/describing/saturating.h"

enum { DEFAULT_POINTS = 41, MOST_TRIES = 400, MOST_NEIGHBOURS = 8, MOST_STRIDES = 40 };
enum { MOST_JUMPS = 8 };
/* A step may move the eigenvalue this far, and must leave the shape this much alike. */
#define LONGEST_MOVE 0.02
#define LEAST_LIKENESS 0.98
#define LONGEST_JUMP 0.1
/* A growth rate this small, relative to |s|, has no sign. */
#define NEUTRAL 1e-9
/* A change of sign that cannot be brought this close to zero is a jump, and not a cycle. */
#define LARGEST_CYCLE_GROWTH 1e-6
#define STRIDE 1.1

typedef struct follower {
  const spectrum *spectrum;
  int index;
  balance balance;
  branch *branch;
  double range[2];       /* of the amplitudes over which the flames change */
  double table_end;      /* the largest amplitude that every table holds */
  cplx *previous, *fork; /* x before a step, and before an excursion */
  cplx *reading;         /* of each probe */
} follower;

static bool has_value(const element *e) { return plays(e, ROLE_FEEDBACK) || plays(e, ROLE_OUTPUT); }

static int record(follower *fl, cycle_kind cycle, fault *f) {
  const balance *b = &fl->balance;
  branch *br = fl->branch;
  branch_point *grown = memory_grow(br->point, &br->capacity, br->count + 1, sizeof *grown);
  if (grown) br->point = grown;
  cplx *value = SCRATCH(&br->memory, cplx, br->name_count);
  if (!grown || !value) return FAIL_MEMORY(f);
  br->point[br->count++] = (branch_point){b->amplitude, b->s, cycle, 0, value};
  CHECK(b->t->ops->evaluate(b->t, b->s, false, f));
  condensed_read(b->t, NULL, b->x, fl->reading);
  const element *e = b->network.element;
  for (int k = 0; b->amplitude > 0 && k < b->network.element_count; k++, e++)
    if (has_value(e))
      *value++ = b->amplitude *
                 (plays(e, ROLE_FEEDBACK) ? flame_input(e, b->x) : fl->reading[e->variable]);
  return 0;
}

static double likeness(int size, const cplx *x, const cplx *y) {
  return cabs(small_inner(size, x, y)) / sqrt(small_norm2(size, x) * small_norm2(size, y));
}

/* How far the flames' amplitude has moved the eigenvalue. */
static double nonlinear_shift(const follower *fl) {
  return cabs(fl->balance.s - fl->spectrum->mode[fl->index].s);
}

/* It leaves the mode as it was unless the step is *taken. A `jump` above 0 lets it settle on any
 * shape, and each later one does so from another disturbance in steps twice as long. */
static int try_step(follower *fl, double amplitude, int jump, bool *taken, fault *f) {
  balance *b = &fl->balance, before = *b;
  double reach = LONGEST_MOVE * cabs(b->s);
  double rate = fmin(nonlinear_shift(fl), reach) * pow(0.5, jump - 1);
  COPY(fl->previous, b->x, b->size);
  CHECK(jump ? balance_settle(b, amplitude, rate, (uint64_t)jump, taken, f)
             : balance_solve(b, amplitude, taken, f));
  *taken = *taken && cabs(b->s - before.s) <= (jump ? LONGEST_JUMP * cabs(before.s) : reach) &&
           (jump || likeness(b->size, b->x, fl->previous) >= LEAST_LIKENESS);
  if (*taken) return 0;
  *b = before;
  COPY(b->x, fl->previous, b->size);
  return 0;
}

static int move_to(follower *fl, double target, bool *reached, fault *f) {
  const balance *b = &fl->balance;
  double step = target - b->amplitude;
  *reached = false;
  for (int tries = 0; tries < MOST_TRIES && !*reached; tries++) {
    bool last = fabs(step) >= fabs(target - b->amplitude), taken;
    if (last) step = target - b->amplitude;
    CHECK(try_step(fl, last ? target : b->amplitude + step, 0, &taken, f));
    *reached = taken && last;
    step *= taken ? 1.5 : 0.5;
    if (!taken && fabs(step) <= 1e-6 * target) break;
  }
  return 0;
}

/* Where a branch folds back, the mode jumps to another shape, as it would in a combustor. */
static int advance_to(follower *fl, double target, fault *f) {
  branch *br = fl->branch;
  CHECK(move_to(fl, target, &br->complete, f));
  if (br->complete) return 0;
  double fold = fl->balance.amplitude;
  for (int jump = 1; jump <= MOST_JUMPS && !br->complete; jump++)
    CHECK(try_step(fl, target, jump, &br->complete, f));
  notes_add(&br->warnings, "the mode %s past an amplitude of %.4g",
            br->complete ? "jumps to another shape" : "was lost", fold);
  return 0;
}

/* The stability of the shape, within the linear modes that the flames can mix with this one. */
static int judge_shape(follower *fl, shape_stability *shape, fault *f) {
  cplx linear = fl->spectrum->mode[fl->index].s;
  double reach = fmin(2 * nonlinear_shift(fl), 0.05 * cabs(linear));
  int count = 0;
  for (int k = 0; k < fl->spectrum->count; k++)
    count += cabs(fl->spectrum->mode[k].s - linear) <= reach;
  *shape = (shape_stability){0};
  if (count < 2) return 0;
  return balance_shape_stability(&fl->balance, imin(count, MOST_NEIGHBOURS), shape, f);
}

/* The zero of the growth rate between another point and the present one, by the Illinois rule. */
static int find_zero(follower *fl, branch_point other, bool *found, fault *f) {
  const balance *b = &fl->balance;
  double far = other.amplitude, far_growth = creal(other.s);
  *found = true;
  for (int k = 0; k < 60 && *found && fabs(creal(b->s)) > 1e-3 * NEUTRAL * cabs(b->s); k++) {
    double near = b->amplitude, near_growth = creal(b->s);
    CHECK(move_to(fl, near + (far - near) * near_growth / (near_growth - far_growth), found, f));
    bool crossed = creal(b->s) * near_growth < 0;
    far = crossed ? near : far;
    far_growth = crossed ? near_growth : far_growth / 2;
  }
  *found = fabs(creal(b->s)) <= LARGEST_CYCLE_GROWTH * cabs(b->s);
  return 0;
}

/* Lets the shape settle, and then the amplitude rise or fall until the mode is neutral. */
static int find_successor(follower *fl, bool *found, shape_stability *shape, fault *f) {
  const balance *b = &fl->balance;
  CHECK(try_step(fl, b->amplitude, 1, found, f));
  branch_point last = {b->amplitude, .s = b->s};
  for (int k = 0; *found && k < MOST_STRIDES && creal(b->s) * creal(last.s) > 0; k++) {
    last = (branch_point){b->amplitude, .s = b->s};
    CHECK(move_to(fl, b->amplitude * (creal(b->s) > 0 ? STRIDE : 1 / STRIDE), found, f));
  }
  *found = *found && creal(b->s) * creal(last.s) <= 0;
  if (*found) CHECK(find_zero(fl, last, found, f));
  if (*found) CHECK(judge_shape(fl, shape, f));
  *found = *found && !shape->drifts;
  return 0;
}

static int record_stable(follower *fl, shape_stability shape, fault *f) {
  branch *br = fl->branch;
  CHECK(record(fl, CYCLE_STABLE, f));
  br->point[br->count - 1].family = shape.neutral;
  if (shape.neutral)
    notes_add(&br->warnings,
              "the cycle at an amplitude of %.4g is one of a neutral family: its shape, and so "
              "what a probe reads, depends on how the oscillation began",
              fl->balance.amplitude);
  return 0;
}

static int record_cycle(follower *fl, bool falling, fault *f) {
  shape_stability shape = {0};
  bool found;
  double amplitude = fl->balance.amplitude;
  if (falling) CHECK(judge_shape(fl, &shape, f));
  if (falling && !shape.drifts) return record_stable(fl, shape, f);
  CHECK(record(fl, CYCLE_UNSTABLE, f));
  if (!falling) return 0;
  CHECK(find_successor(fl, &found, &shape, f));
  if (found) return record_stable(fl, shape, f);
  notes_add(&fl->branch->warnings,
            "the cycle at an amplitude of %.4g gives way to a motion that was not found, which "
            "time steps may show",
            amplitude);
  return 0;
}

/* Records the cycle between an earlier point and the present one, and comes back. */
static int find_cycle(follower *fl, branch_point earlier, fault *f) {
  balance *b = &fl->balance, before = *b;
  bool found;
  COPY(fl->fork, b->x, b->size);
  CHECK(find_zero(fl, earlier, &found, f));
  if (found) CHECK(record_cycle(fl, creal(earlier.s) > 0, f));
  else
    notes_add(&fl->branch->warnings,
              "the growth rate changes sign between amplitudes of %.4g and %.4g, but no cycle was "
              "found there",
              earlier.amplitude, before.amplitude);
  *b = before;
  COPY(b->x, fl->fork, b->size);
  return 0;
}

static int growth_sign(cplx s) {
  return (creal(s) > NEUTRAL * cabs(s)) - (creal(s) < -NEUTRAL * cabs(s));
}

static int walk(follower *fl, int count, const double *amplitude, fault *f) {
  const balance *b = &fl->balance;
  branch_point signed_point = {.s = b->s};
  for (int k = 0; k < count; k++) {
    if (amplitude[k] > 0) CHECK(advance_to(fl, amplitude[k], f));
    if (!fl->branch->complete) return 0;
    if (growth_sign(b->s) * growth_sign(signed_point.s) < 0) CHECK(find_cycle(fl, signed_point, f));
    CHECK(record(fl, CYCLE_NONE, f));
    if (growth_sign(b->s)) signed_point = (branch_point){b->amplitude, .s = b->s};
  }
  return 0;
}

static void note_doubts(follower *fl) {
  const balance *b = &fl->balance;
  branch *br = fl->branch;
  if (br->complete && growth_sign(b->s) > 0)
    notes_add(&br->warnings, "the mode still grows at an amplitude of %.4g", b->amplitude);
  if (b->amplitude > fl->table_end)
    notes_add(&br->warnings, "a describing function is held at its last amplitude, %g",
              fl->table_end);
  for (int k = 0; k < br->count; k++)
    if (cabs(br->point[k].s) > b->network.band)
      notes_add(&br->warnings, "the mode leaves the band of the frames: widen the window");
}

/* A saturation law matters from a quarter of its limit, and has lost 99% of its gain at 100. */
static void find_range(follower *fl) {
  fl->range[0] = fl->table_end = INFINITY;
  for (int k = 0; k < fl->balance.count; k++) {
    const element *flame = fl->balance.flame[k];
    for (const law *l = flame->law; l < flame->law + flame->law_count; l++) {
      saturation curve;
      double own[2] = {INFINITY, 0};
      if (response_tabulated(l->response, own)) {
        fl->table_end = fmin(fl->table_end, own[1]);
        own[0] = fmax(own[0], own[1] / 100);
      } else if (saturation_of(l->response, &curve)) {
        own[0] = curve.limit / 4;
        own[1] = curve.limit * 100;
      } else continue;
      fl->range[0] = fmin(fl->range[0], own[0]);
      fl->range[1] = fmax(fl->range[1], own[1]);
    }
  }
}

static int walk_default(follower *fl, fault *f) {
  double amplitude[DEFAULT_POINTS + 1] = {0}, low = fl->range[0], high = fl->range[1];
  if (low >= high) return walk(fl, high > 0 ? 2 : 1, (double[]){0, high}, f);
  for (int k = 0; k < DEFAULT_POINTS; k++)
    amplitude[DEFAULT_POINTS - k] = high * pow(low / high, k / (DEFAULT_POINTS - 1.0));
  return walk(fl, COUNT_OF(amplitude), amplitude, f);
}

static int allocate(follower *fl, fault *f) {
  balance *b = &fl->balance;
  branch *br = fl->branch;
  fl->reading = SCRATCH(&b->memory, cplx, b->network.circuit->wiring.probes);
  fl->previous = SCRATCH(&b->memory, cplx, b->size);
  fl->fork = SCRATCH(&b->memory, cplx, b->size);
  br->name = SCRATCH(&br->memory, value_name, b->network.element_count);
  for (int k = 0; !br->memory.failed && k < b->network.element_count; k++) {
    const element *e = &b->network.element[k];
    char *name = has_value(e) ? SCRATCH(&br->memory, char, (ptrdiff_t)strlen(e->name) + 1) : NULL;
    if (name)
      br->name[br->name_count++] = (value_name){e->ops->role, COPY(name, e->name, strlen(e->name))};
  }
  return b->memory.failed || br->memory.failed ? FAIL_MEMORY(f) : 0;
}

static int follow(follower *fl, int count, const double *amplitude, fault *f) {
  CHECK(balance_create(fl->spectrum, fl->index, &fl->balance, f));
  CHECK(allocate(fl, f));
  if (!fl->balance.sensed) {
    notes_add(&fl->branch->warnings, "no nonlinear flame senses the mode, so it stays as it is");
    return record(fl, CYCLE_NONE, f);
  }
  find_range(fl);
  CHECK(count ? walk(fl, count, amplitude, f) : walk_default(fl, f));
  note_doubts(fl);
  return 0;
}

static int check_amplitudes(int count, const double *amplitude, fault *f) {
  CHECK(require_count("count", count, 0, MOST_BRANCH_POINTS, f));
  if (count) REQUIRE_POINTER(amplitude, f);
  for (int k = 0; k < count; k++) {
    CHECK(require_nonnegative("amplitude", amplitude[k], f));
    if (k && amplitude[k] <= amplitude[k - 1])
      return FAIL(f, FAULT_INPUT, "amplitude must rise, but %g follows %g", amplitude[k],
                  amplitude[k - 1]);
  }
  return 0;
}

int branch_follow(const spectrum *sp, int index, int count, const double *amplitude, branch *br,
                  fault *f) {
  *br = (branch){.complete = true};
  CHECK(check_amplitudes(count, amplitude, f));
  follower fl = {.spectrum = sp, .index = index, .branch = br};
  int status = follow(&fl, count, amplitude, f);
  balance_free(&fl.balance);
  return status;
}

void branch_free(branch *br) {
  free(br->point);
  arena_free(&br->memory);
}
