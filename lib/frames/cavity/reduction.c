#include "frames/cavity/reduction.h"

#include "base/linalg/dense.h"
#include "frames/frame/statics.h"

enum { FEW_LOADS = 12 };

int reduction_add(reduction *r, mode_sum function, fault *f) {
  mode_sum *grown = memory_grow(r->function, &r->capacity, r->size + 1, sizeof *grown);
  if (!grown) return FAIL_MEMORY(f);
  r->function = grown;
  r->function[r->size++] = function;
  return 0;
}

void reduction_free(reduction *r) {
  free(r->function);
  arena_free(&r->memory);
  *r = (reduction){0};
}

int reduction_keep(const expansion *e, int low, reduction *r, fault *f) {
  static const double one = 1;
  int *mode = SCRATCH(&r->memory, int, low);
  if (!mode) return FAIL_MEMORY(f);
  for (int n = 0; n < low; n++) {
    mode[n] = n;
    mode_sum kept = {sqrt(e->mode[n].eigenvalue), 1, 0, mode + n, &one, e->trace + n, e->count};
    CHECK(reduction_add(r, kept, f));
  }
  return 0;
}

/* Loads, joined into groups wherever they drive the same high mode. */
typedef struct grouping {
  const cavity_task *task;
  const expansion *expansion;
  const reduction_plan *plan;
  int *leader;     /* of each column: a lower one in its group, or itself; -1 if it is no load */
  int *driver;     /* of each mode: a column that drives it, or -1 */
  int loads, room; /* still to be treated, and the functions left for them */
} grouping;

static int group_of(const grouping *g, int c) {
  while (c >= 0 && g->leader[c] != c) c = g->leader[c];
  return c;
}

static void find_groups(grouping *g) {
  const expansion *e = g->expansion;
  for (int n = 0; n < e->count; n++) g->driver[n] = -1;
  for (int c = 0; c < g->task->columns; c++) {
    bool load = g->plan->sites || g->task->column[c].role == COLUMN_FACE;
    g->leader[c] = load ? c : -1;
    g->loads += load;
    for (int n = g->plan->low; load && n < e->count; n++) {
      if (e->trace[at(n, c, e->count)] == 0) continue;
      if (g->driver[n] < 0) g->driver[n] = c;
      int first = group_of(g, g->driver[n]), second = group_of(g, c);
      g->leader[imax(first, second)] = g->leader[c] = imin(first, second);
    }
  }
  for (int n = 0; n < e->count; n++) g->driver[n] = group_of(g, g->driver[n]);
}

/* One group: its modes, and their traces on every column and on its own loads. */
typedef struct group {
  int *mode;
  double *trace;
  statics_problem problem;
} group;

static int gather_group(const grouping *g, int leader, arena *lasting, arena *scratch, group *out,
                        fault *f) {
  const expansion *e = g->expansion;
  int count = 0, loads = 0, columns = g->task->columns;
  for (int n = 0; n < e->count; n++) count += g->driver[n] == leader;
  for (int c = 0; c < columns; c++) loads += group_of(g, c) == leader;
  int *mode = SCRATCH(lasting, int, count);
  double *omega = SCRATCH(scratch, double, count);
  double *trace = SCRATCH(scratch, double, at(0, columns + loads, count));
  if (!mode || !omega || !trace) return FAIL_MEMORY(f);
  double *load = trace + at(0, columns, count);
  *out = (group){mode, trace, {count, omega, loads, load, g->task->band, g->plan->tolerance, 0}};
  for (int n = 0, i = 0; n < e->count; n++)
    if (g->driver[n] == leader) omega[i] = sqrt(e->mode[mode[i] = n].eigenvalue), i++;
  for (int c = 0; c < columns; c++) {
    for (int i = 0; i < count; i++) trace[at(i, c, count)] = e->trace[at(mode[i], c, e->count)];
    if (group_of(g, c) != leader) continue;
    COPY(load, trace + at(0, c, count), count);
    load += count;
  }
  return 0;
}

static int add_responses(const group *gr, const statics *s, int columns, reduction *r, fault *f) {
  int count = gr->problem.count;
  double *weight = SCRATCH(&r->memory, double, at(0, s->size, count + columns));
  if (!weight) return FAIL_MEMORY(f);
  double *trace = weight + at(0, s->size, count);
  COPY(weight, s->combination, at(0, s->size, count));
  dense_multiply("TN", s->size, columns, count, 1, weight, gr->trace, 0, trace);
  for (int j = 0; j < s->size; j++) {
    mode_sum sum = {s->omega[j], count, 0, gr->mode, weight + at(0, j, count), trace + j, s->size};
    CHECK(reduction_add(r, sum, f));
  }
  r->error = fmax(r->error, s->error);
  return 0;
}

static int reduce_group(grouping *g, int leader, reduction *r, arena *scratch, fault *f) {
  group gr;
  CHECK(gather_group(g, leader, &r->memory, scratch, &gr, f));
  statics_problem *p = &gr.problem;
  if (p->loads > FEW_LOADS) p->tolerance = g->plan->loose_tolerance;
  if (g->plan->one_term) p->most = p->loads;
  else if (g->plan->most >= 0) p->most = (int)ceil((double)g->room * p->loads / g->loads);
  g->loads -= p->loads;
  if (p->count == 0) return 0;
  if (g->plan->most >= 0 && p->most == 0) {
    r->error = 1;
    return 0;
  }
  statics s;
  CHECK(statics_compute(p, &s, f));
  g->room -= s.size;
  int status = add_responses(&gr, &s, g->task->columns, r, f);
  free(s.omega);
  free(s.combination);
  return status;
}

int reduction_build(const cavity_task *task, const expansion *e, const reduction_plan *plan,
                    reduction *r, fault *f) {
  CHECK(reduction_keep(e, plan->low, r, f));
  int *room = NEW(int, task->columns + e->count);
  if (!room) return FAIL_MEMORY(f);
  grouping g = {task, e, plan, room, room + task->columns, 0, plan->most};
  find_groups(&g);
  int status = 0;
  for (int c = 0; !status && c < task->columns; c++) {
    arena scratch = {0};
    if (g.leader[c] == c) status = reduce_group(&g, c, r, &scratch, f);
    arena_free(&scratch);
  }
  free(room);
  return status;
}
