#include "analyses/transient/limiter.h"

#include "base/linalg/dense.h"

enum { MOST_ITERATIONS = 60 };
#define TOLERANCE 1e-10

static void find_flames(const network *net, limiter *l) {
  for (const element *e = net->element; e < net->element + net->element_count; e++) {
    saturation found;
    if (!plays(e, ROLE_FEEDBACK) || !saturation_of(e->law[0].response, &found)) continue;
    found.limit *= fabs(e->mean);
    l->flame[l->count++] = (limited_flame){.variable = e->variable, .saturation = found};
  }
}

/* The flames' own rows of `influence` are (1 - loop)^-1. */
static int open_loops(limiter *l, cplx *closed, fault *f) {
  int n = l->count;
  for (int j = 0; j < n; j++) {
    for (int i = 0; i < n; i++)
      closed[at(i, j, n)] = l->influence[at(l->flame[i].variable, j, l->variables)];
    l->loop[at(j, j, n)] = -1;
  }
  CHECK(dense_complex_solve(n, n, closed, l->loop, f));
  for (int j = 0; j < n; j++) l->loop[at(j, j, n)] += 1;
  return 0;
}

static int find_influence(const gauss *g, limiter *l, fault *f) {
  l->variables = g->resolvent.partition->variables;
  l->influence = SCRATCH(&l->memory, cplx, at(0, l->count, l->variables));
  l->loop = SCRATCH(&l->memory, cplx, at(0, l->count, l->count));
  cplx *closed = SCRATCH(&l->memory, cplx, at(0, l->count, l->count));
  if (l->memory.failed) return FAIL_MEMORY(f);
  for (int j = 0; j < l->count; j++) {
    cplx *column = l->influence + at(0, j, l->variables);
    column[l->flame[j].variable] = 1;
    pencil_solve(g->resolvent.ports, column);
  }
  return open_loops(l, closed, f);
}

int limiter_create(const network *net, const gauss *g, limiter *l, fault *f) {
  l->flame = SCRATCH(&l->memory, limited_flame, net->element_count);
  if (!l->flame) return FAIL_MEMORY(f);
  find_flames(net, l);
  return find_influence(g, l, f);
}

int limiter_copy(const limiter *from, const gauss *g, limiter *l, fault *f) {
  l->flame = SCRATCH(&l->memory, limited_flame, from->count);
  if (!l->flame) return FAIL_MEMORY(f);
  COPY(l->flame, from->flame, l->count = from->count);
  return find_influence(g, l, f);
}

void limiter_free(limiter *l) { arena_free(&l->memory); }

static cplx returned_to(const limiter *l, int i) {
  cplx sum = 0;
  for (int j = 0; j < l->count; j++) sum += l->loop[at(i, j, l->count)] * l->flame[j].fed;
  return sum;
}

/* Adds to what is sensed only what saturation takes, so that a small signal passes unchanged. */
static cplx saturated(const limited_flame *flame) {
  double early = stage_early(flame->sensed), late = stage_late(flame->sensed);
  return flame->sensed + stage_through(saturate(flame->saturation, early) - early,
                                       saturate(flame->saturation, late) - late);
}

static bool any_saturated(limiter *l, const cplx *stage) {
  bool any = false;
  for (limited_flame *flame = l->flame; flame < l->flame + l->count; flame++) {
    flame->fed = flame->sensed = stage[flame->variable];
    any = any || saturated(flame) != flame->fed;
  }
  return any;
}

/* One sweep of Gauss-Seidel. True once nothing changes. */
static bool sweep(limiter *l) {
  double change = 0, size = 0;
  for (int i = 0; i < l->count; i++) {
    limited_flame *flame = &l->flame[i];
    flame->sensed = flame->open + returned_to(l, i);
    cplx fed = saturated(flame);
    change += abs2((fed - flame->fed) / flame->saturation.limit);
    size += abs2(flame->sensed / flame->saturation.limit);
    flame->fed = fed;
  }
  return change <= square(TOLERANCE) * size;
}

limiter_outcome limiter_correct(limiter *l, cplx *stage) {
  if (!any_saturated(l, stage)) return LIMITER_IDLE;
  for (int i = 0; i < l->count; i++) l->flame[i].open = l->flame[i].fed - returned_to(l, i);
  bool converged = false;
  for (int k = 0; k < MOST_ITERATIONS && !converged; k++) converged = sweep(l);
  for (int j = 0; j < l->count; j++) {
    cplx excess = l->flame[j].fed - (l->flame[j].open + returned_to(l, j));
    const cplx *column = l->influence + at(0, j, l->variables);
    for (int i = 0; i < l->variables; i++) stage[i] += column[i] * excess;
  }
  return converged ? LIMITER_ACTED : LIMITER_UNCONVERGED;
}
