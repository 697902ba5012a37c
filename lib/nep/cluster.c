#include "nep/cluster.h"

#include "base/linalg/small.h"
#include "base/memory.h"

/* Moves the pairs that coincide with the first up behind it, and returns their number with it. */
static int gather_coincident(int count, eigenpair *e) {
  int gathered = 1;
  for (int k = 0; k < gathered; k++)
    for (int i = gathered; i < count; i++)
      if (same_eigenvalue(e[k].s, e[i].s)) eigenpair_swap(e + gathered++, e + i);
  return gathered;
}

/* Two that were apart and now agree to rounding are one eigenvalue found twice. */
static bool found_before(const eigenpair *e, int first, int count) {
  for (int k = first; k < first + count; k++)
    for (int i = 0; i < first; i++)
      if (within(FINEST, e[k].s, e[i].s)) return true;
  return false;
}

int cluster_correct(refiner *c, nep *p, int count, eigenpair *e, double tolerance, const cplx *s,
                    const cplx *rate, fault *f) {
  CHECK(refine(c, p, count, e, tolerance, f));
  if (rate) {
    cluster_match(count, e, s, NULL, 0);
    for (int k = 0; k < count; k++) e[k].rate = rate[k];
  }
  for (int first = 0, alike = 0; first < count; first += alike) {
    alike = gather_coincident(count - first, e + first);
    if (alike < count) CHECK(refine(c, p, alike, e + first, FINEST, f));
    if (found_before(e, first, alike)) return FAIL(f, FAULT_NUMERIC, "two modes fell together");
    if (rate) CHECK(refine_rates(c, p, alike, e + first, f));
  }
  return 0;
}

void cluster_match(int count, eigenpair *e, const cplx *s, const cplx *rate, double weight) {
  for (int k = 0; k + 1 < count; k++) {
    int best = k;
    double least = INFINITY;
    for (int i = k; i < count; i++) {
      double cost = same_eigenvalue(s[k], e[i].s) ? 0 : modulus(e[i].s - s[k]);
      if (rate) cost += weight * modulus(e[i].rate - rate[k]);
      if (!(cost < least)) continue;
      least = cost;
      best = i;
    }
    for (int i = best; i > k; i--) eigenpair_swap(e + i, e + i - 1);
  }
}

typedef struct polish_work {
  bool *taken;
  int *member;
  cplx *s;
  eigenpair *pair;
} polish_work;

static int find_members(int count, const cplx *s, int first, polish_work *w) {
  int members = 0;
  w->member[members++] = first;
  w->taken[first] = true;
  for (int k = 0; k < members; k++)
    for (int i = first; i < count; i++)
      if (!w->taken[i] && within(CLUSTERED, s[i], s[w->member[k]])) {
        w->taken[i] = true;
        w->member[members++] = i;
      }
  return members;
}

/* The second pass starts on the eigenvalues, and so leaves vectors that are exact to rounding. */
int cluster_polish(refiner *c, nep *p, int count, eigenpair *e, fault *f) {
  CHECK(refine(c, p, count, e, FINEST, f));
  return cluster_correct(c, p, count, e, FINEST, NULL, NULL, f);
}

static int polish(refiner *c, nep *p, int members, polish_work *w, fault *f) {
  CHECK(cluster_polish(c, p, members, w->pair, f));
  cluster_match(members, w->pair, w->s, NULL, 0);
  for (int k = 0; k < members; k++)
    if (!within(fmax(DISCRETISATION, c->discrepancy), w->s[k], w->pair[k].s))
      return FAIL(f, FAULT_NUMERIC, "a mode was not found again");
  return 0;
}

int eigenpairs_polish(refiner *c, nep *p, int count, const cplx *s, eigenpair *e, fault *f) {
  arena scratch = {0};
  polish_work w = {SCRATCH(&scratch, bool, count), SCRATCH(&scratch, int, count),
                   SCRATCH(&scratch, cplx, count), SCRATCH(&scratch, eigenpair, count)};
  int status = scratch.failed ? FAIL_MEMORY(f) : 0;
  for (int k = 0; k < count; k++) e[k].size = 0;
  for (int first = 0; !status && first < count; first++) {
    if (w.taken[first] || !cplx_finite(s[first])) continue;
    int members = find_members(count, s, first, &w);
    for (int k = 0; k < members; k++) {
      w.pair[k] = e[w.member[k]];
      w.pair[k].s = w.s[k] = s[w.member[k]];
    }
    status = polish(c, p, members, &w, f);
    for (int k = 0; k < members; k++) {
      if (status) w.pair[k].size = 0;
      e[w.member[k]] = w.pair[k];
    }
    if (status == FAULT_NUMERIC) status = 0;
  }
  arena_free(&scratch);
  return status;
}

int eigenvalues_polish(refiner *c, nep *p, int count, cplx *s, fault *f) {
  eigenpair *e = NEW(eigenpair, count);
  int status = e ? eigenpairs_polish(c, p, count, s, e, f) : FAIL_MEMORY(f);
  for (int k = 0; !status && k < count; k++)
    if (e[k].size) s[k] = e[k].s;
  eigenpair_free_all(e, count);
  return status;
}
