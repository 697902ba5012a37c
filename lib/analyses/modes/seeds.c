#include "analyses/modes/seeds.h"

#include "nep/cluster.h"
#include "network/blocks/condensed.h"

#define CLOSE 0.01 /* frequencies this near, relatively, are refined together */
#define REACH 3e-8 /* that of a root which the search itself has found */
enum { MOST_TOGETHER = 8 };

/* Beside a known zero, only a count can tell another from the same one found twice. */
static int is_new(const root_search *search, cplx s, bool *fresh, fault *f) {
  *fresh = true;
  for (int k = 0; k < search->count; k++) *fresh &= !within(CLUSTERED, s, search->root[k].s);
  if (*fresh) return 0;
  double half = 2 * CLUSTERED * cabs(s);
  tally left = {0};
  CHECK(roots_count(
      search, (box){creal(s) - half, creal(s) + half, cimag(s) - half, cimag(s) + half}, &left, f));
  *fresh = left.valid && left.count > 0;
  return 0;
}

static int refine_seeds(nep *t, refiner *c, int count, eigenpair *e, box contour,
                        root_search *search, fault *f) {
  CHECK(t->ops->focus(t, e->s, f));
  if (t->size < count) return 0;
  condensed_hold(t, true);
  int status = cluster_polish(c, t, count, e, f);
  condensed_hold(t, false);
  CHECK(status);
  for (int j = 0; j < count; j++) {
    bool fresh = false;
    if (box_holds(contour, e[j].s) && cabs(e[j].s) > 1e-3 * search->scale)
      CHECK(is_new(search, e[j].s, &fresh, f));
    if (fresh) CHECK(roots_add(search, (root){e[j].s, 1, REACH * cabs(e[j].s)}, f));
  }
  return 0;
}

static int seed_subdomain(const subdomain *sub, nep *t, refiner *c, box contour,
                          root_search *search, fault *f) {
  const double *omega = sub->basis->omega;
  for (int n = 0, count; n < sub->basis->size && omega[n] < contour.top; n += count) {
    count = 1;
    while (n + count < sub->basis->size && omega[n + count] < (1 + CLOSE) * omega[n + count - 1])
      count++;
    if (omega[n] <= fmax(contour.bottom, sub->damping) || count > MOST_TOGETHER) continue;
    CHECK(progress_report(search->progress, "refining the chamber's modes", omega[n] / contour.top,
                          f));
    eigenpair *e = NEW(eigenpair, count);
    for (int j = 0; e && j < count; j++) e[j].s = make_cplx(-sub->damping / 2, omega[n + j]);
    int status = e ? refine_seeds(t, c, count, e, contour, search, f) : FAIL_MEMORY(f);
    eigenpair_free_all(e, count);
    if (status != FAULT_NUMERIC) CHECK(status);
  }
  return 0;
}

int seeds_find(const network *net, nep *t, box contour, root_search *search, fault *f) {
  refiner c = {0};
  int status = 0;
  for (const subdomain *sub = net->subdomain;
       !status && sub < net->subdomain + net->subdomain_count; sub++)
    if (sub->basis && block_is_large(net->circuit->block[sub->first_block]))
      status = seed_subdomain(sub, t, &c, contour, search, f);
  refiner_free(&c);
  return status;
}
