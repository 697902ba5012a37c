/* The modes are the zeros of det T(s), with its poles cleared. They are found on the exact
 * responses, so no fit can add a false one or hide a true one, and each is then polished on T
 * itself. */
#include "analyses/modes/doubts.h"
#include "nep/cluster.h"
#include "nep/roots.h"
#include "network/blocks/condensed.h"

#define MARGIN 0.007 /* the contour runs this far outside the window, relative to its size */
#define ORIGIN 1e-5  /* zeros this near s = 0, relative to the band, are steady states */
#define FULL_PRECISION 1e-13 /* the tolerance of a second try */
enum { CONTOUR_TRIES = 3, NARROWINGS = 8 };

typedef struct solver {
  spectrum *sp;
  nep *t;
  refiner refiner;
  /* The growth rate of the least damped ill-conditioned mode, and of the least damped whose error
   * may be as large as itself; each is -infinity if there is none. */
  double ill_conditioned, unresolved;
} solver;

static bool reaches_origin(const window *w, double scale) {
  return w->omega_low < 4 * ORIGIN * scale;
}

/* Each try has another margin, in case a zero lies on the contour. */
static box contour_of(const window *w, double scale, int attempt) {
  double size = fmin(w->growth_high - w->growth_low, w->omega_high - w->omega_low);
  double stretch = 1 + 0.37 * attempt;
  double margin = stretch * fmax(MARGIN * size, 10 * ORIGIN * scale);
  double bottom = reaches_origin(w, scale)
                      ? -3 * ORIGIN * scale * stretch
                      : w->omega_low - fmin(margin, 0.3 * stretch * w->omega_low);
  return (box){w->growth_low - margin, w->growth_high + margin, bottom, w->omega_high + margin};
}

/* A uniform pressure, or a steady flow around a loop, is a zero at s = 0 but not a mode. */
static int divide_out_origin(root_search *search, fault *f) {
  double r = ORIGIN * search->scale;
  tally steady;
  CHECK(roots_count(search, (box){-r, r, -r, r}, &steady, f));
  return steady.count ? roots_add(search, (root){0, steady.count, r}, f) : 0;
}

static int find_zeros(const window *w, root_search *search, fault *f) {
  if (reaches_origin(w, search->scale)) CHECK(divide_out_origin(search, f));
  for (int attempt = 0; attempt < CONTOUR_TRIES && !search->complete; attempt++) {
    box contour = contour_of(w, search->scale, attempt);
    tally counted;
    CHECK(roots_count(search, contour, &counted, f));
    if (counted.valid) return roots_find(search, contour, counted, f);
  }
  return 0;
}

static int add_mode(solver *so, const eigenpair *e, fault *f) {
  double error = 0;
  if (!window_holds(&so->sp->window, e->s)) return 0;
  CHECK(spectrum_add(so->sp, so->t, e, &error, f));
  if (!is_ill_conditioned(&so->sp->network, error)) return 0;
  so->ill_conditioned = fmax(so->ill_conditioned, creal(e->s));
  if (!(error < 1e-3)) so->unresolved = fmax(so->unresolved, creal(e->s));
  return 0;
}

/* A pair that has not converged is kept if it is still near, and its residual says so. */
static int polish_cluster(solver *so, root cluster, eigenpair *e, fault *f) {
  for (int j = 0; j < cluster.multiplicity; j++) e[j].s = cluster.s;
  CHECK(so->t->ops->focus(so->t, cluster.s, f));
  if (so->t->size < cluster.multiplicity) return FAULT_NUMERIC;
  condensed_hold(so->t, true);
  int status = cluster_polish(&so->refiner, so->t, cluster.multiplicity, e, f);
  condensed_hold(so->t, false);
  if (status != FAULT_NUMERIC) CHECK(status);
  for (int j = 0; j < cluster.multiplicity; j++)
    CHECK(within(1e-3, cluster.s, e[j].s) ? add_mode(so, e + j, f) : FAULT_NUMERIC);
  return 0;
}

static int add_cluster(solver *so, root cluster, fault *f) {
  eigenpair *e = NEW(eigenpair, cluster.multiplicity);
  int status = e ? polish_cluster(so, cluster, e, f) : FAIL_MEMORY(f);
  eigenpair_free_all(e, cluster.multiplicity);
  if (status != FAULT_NUMERIC) return status;
  so->sp->complete = false;
  notes_add(&so->sp->warnings,
            "a mode near %.6g Hz, %.6g 1/s could not be polished, and is left out",
            cimag(cluster.s) / TWO_PI, creal(cluster.s));
  return 0;
}

static int polish_zeros(solver *so, root_search *search, fault *f) {
  box contour = contour_of(&so->sp->window, search->scale, 0);
  for (int k = search->count - 1; k >= 0; k--) {
    root r = search->root[k];
    if (r.multiplicity == 0 || r.s == 0 || !box_holds(contour, r.s)) continue;
    CHECK(progress_report(search->progress, "polishing modes", 1 - (k + 1.0) / search->count, f));
    r = roots_take_cluster(search, k);
    if (!is_response_pole(&so->sp->network, r.s)) CHECK(add_cluster(so, r, f));
  }
  return 0;
}

/* Replaces the spectrum's modes by those of its network in its window. */
static int search_window(solver *so, double band, fault *f) {
  spectrum *sp = so->sp;
  while (sp->count > 0) free(sp->mode[--sp->count].right.x);
  sp->warnings = (notes){{0}};
  so->ill_conditioned = so->unresolved = -INFINITY;
  CHECK(network_prepare(&sp->network, band, f));
  network_warnings(&sp->network, sp->window.omega_low, sp->window.omega_high, &sp->warnings);
  network_warn_of_window(&sp->network, make_cplx(sp->window.growth_low, sp->window.omega_low),
                         make_cplx(sp->window.growth_high, sp->window.omega_high), &sp->warnings);
  CHECK(condensed_create(sp->network.circuit, FOCUS_RADIUS, &so->t, f));
  root_search search = {
      .function = nep_determinant(so->t), .scale = band, .progress = sp->network.options.progress};
  int status = find_zeros(&sp->window, &search, f);
  sp->complete = search.complete;
  if (!search.complete)
    notes_add(&sp->warnings, "the modes in the window could not all be counted and found, so some "
                             "may be missing: try a narrower range of growth rates");
  if (!status) status = polish_zeros(so, &search, f);
  free(search.root);
  condensed_destroy(so->t);
  return status;
}

/* Far into the stable half-plane, an anechoic end magnifies the frames' error into a reflection.
 * Ducts are cheap enough to build again at full precision when that shows. */
static bool can_refine(const network *net) {
  for (int i = 0; i < net->subdomain_count; i++)
    if (net->subdomain[i].frame->dimension != 1 || net->subdomain[i].frame_size) return false;
  return !net->options.formulation->truncated && net->options.tolerance != FULL_PRECISION;
}

static int solve(solver *so, double band, bool may_narrow, fault *f) {
  spectrum *sp = so->sp;
  window *w = &sp->window;
  double asked = w->growth_low;
  if (may_narrow) w->growth_low = fmax(asked, lowest_trusted_growth(&sp->network));
  int status = search_window(so, band, f);
  if (!status && isfinite(so->ill_conditioned) && can_refine(&sp->network)) {
    sp->network.options.tolerance = FULL_PRECISION;
    network_outdate(&sp->network, -1);
    status = search_window(so, band, f);
  }
  for (int k = 0; may_narrow && k < NARROWINGS; k++) {
    bool unresolved = !status && isfinite(so->unresolved) && so->unresolved < 0;
    if (status ? status != FAULT_NUMERIC : sp->complete && !unresolved) break;
    w->growth_low = unresolved ? 0.6 * so->unresolved : w->growth_low / 2;
    status = search_window(so, band, f);
  }
  if (w->growth_low != asked)
    notes_add(&sp->warnings,
              "modes that decay faster than %.4g 1/s were not sought: rounding, or the fit of a "
              "table, hides them",
              -w->growth_low);
  return status;
}

int spectrum_solve(network *net, const window *w, bool may_narrow, spectrum *sp, fault *f) {
  *sp = (spectrum){.window = *w};
  CHECK(network_prepare(net, window_band(w), f));
  CHECK(network_clone(net, &sp->network, f));
  solver so = {.sp = sp};
  int status = solve(&so, window_band(w), may_narrow, f);
  refiner_free(&so.refiner);
  sp->network.options.progress = (progress){0};
  if (status) spectrum_free(sp);
  else spectrum_sort(sp);
  return status;
}
