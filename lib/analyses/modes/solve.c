/* The modes are the zeros of det T(s), with its poles cleared. They are found on the exact
 * responses, so no fit can add a false one or hide a true one, and each is then polished on T
 * itself. */
#include "analyses/modes/doubts.h"
#include "analyses/modes/remainder.h"
#include "analyses/modes/search.h"
#include "analyses/modes/seeds.h"
#include "nep/cluster.h"
#include "network/blocks/condensed.h"
#include "network/interfaces.h"

#define MARGIN 0.007 /* the contour runs this far outside the window, relative to its size */
#define FULL_PRECISION 1e-13 /* the tolerance of a second try */
enum { NARROWINGS = 8 };

typedef struct solver {
  spectrum *sp;
  subproblem *part; /* or NULL */
  nep *t;
  faster_modes faster;
  refiner refiner;
  /* The growth rate of the least damped ill-conditioned mode, and of the least damped whose error
   * may be as large as itself; each is -infinity if there is none. */
  double ill_conditioned, unresolved;
  bool in_strips; /* where the window cannot be counted, parts of it are */
} solver;

static int add_mode(solver *so, const eigenpair *e, fault *f) {
  double error = 0;
  if (!window_holds(&so->sp->window, e->s)) return 0;
  CHECK(spectrum_add(so->sp, so->part, so->t, e, &error, f));
  if (creal(e->s) > so->sp->ceiling) {
    so->sp->mode[so->sp->count - 1].flags |= MODE_DOUBTFUL;
    notes_add(&so->sp->warnings,
              "modes that grow faster than %.4g 1/s may be false: a response rises there as no "
              "causal one does, as happens with a Gaussian spread of delays",
              so->sp->ceiling);
  }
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
  box contour = window_contour(&so->sp->window, search->scale, MARGIN, 0);
  for (int k = search->count - 1; k >= 0; k--) {
    root r = search->root[k];
    if (r.multiplicity == 0 || r.s == 0 || !box_holds(contour, r.s)) continue;
    CHECK(progress_report(search->progress, "polishing modes", 1 - (k + 1.0) / search->count, f));
    r = roots_take_cluster(search, k);
    if (!is_response_pole(&so->sp->network, r.s)) CHECK(add_cluster(so, r, f));
  }
  return 0;
}

static int find_zeros(solver *so, root_search *search, fault *f) {
  spectrum *sp = so->sp;
  box contour = window_contour(&sp->window, search->scale, MARGIN, 0);
  if (!so->part) CHECK(seeds_find(&sp->network, so->t, contour, search, f));
  int status = search_window(&sp->window, MARGIN, search, f);
  bool named = false;
  if (so->in_strips && (status ? status == FAULT_NUMERIC : !search->complete)) {
    fault cause = *f;
    int parts = search_strips(contour, &sp->window, status ? cause.message : NULL, search,
                              &sp->warnings, f);
    named = parts != FAULT_NUMERIC;
    if (named) status = parts;
    else *f = cause;
  }
  CHECK(status);
  sp->complete &= search->complete;
  if (!search->complete && !named)
    notes_add(&sp->warnings, "the modes in the window could not all be counted and found, so some "
                             "may be missing: try a narrower range of growth rates");
  progress shown = search->progress;
  search->progress = (progress){0};
  status = search_above(sp, contour, search, &so->faster, f);
  search->progress = shown;
  return status;
}

/* Whether a face carries surface waves that its ports leave out, above this growth rate. */
static bool loses_waves(const spectrum *sp, double growth_low) {
  notes found = {{0}};
  interfaces_warn_of_waves(&sp->network, make_cplx(growth_low, sp->window.omega_low),
                           make_cplx(sp->window.growth_high, sp->window.omega_high), &found);
  return *found.text;
}

/* It holds every contour that find_zeros may count. */
static box searched_region(const spectrum *sp, double band) {
  box b = window_contour(&sp->window, band, MARGIN, CONTOUR_TRIES);
  b.right = fmax(b.right, 1.01 * sp->ceiling);
  return b;
}

static int solve_order(solver *so, int order, double band, fault *f) {
  spectrum *sp = so->sp;
  circuit *c = NULL;
  CHECK(subproblem_select(so->part, &sp->network, order, &c, f));
  CHECK(condensed_create(c, FOCUS_RADIUS, &so->t, f));
  sample_store store = {0};
  root_search search = {.store = &store,
                        .function = nep_determinant(so->t),
                        .scale = band,
                        .progress = so->part ? (progress){0} : sp->network.options.progress};
  circuit_remainder rest = {0};
  int status = remainder_divide(&rest, c, searched_region(sp, band), &search, f);
  if (!status) status = find_zeros(so, &search, f);
  remainder_free(&rest);
  if (!status) status = polish_zeros(so, &search, f);
  free(store.sample);
  free(search.root);
  condensed_destroy(so->t);
  return status;
}

/* Replaces the spectrum's modes by those of its network in its window. */
static int find_modes(solver *so, double band, fault *f) {
  spectrum *sp = so->sp;
  while (sp->count > 0) free(sp->mode[--sp->count].right.x);
  sp->warnings = (notes){{0}};
  so->ill_conditioned = so->unresolved = -INFINITY;
  CHECK(network_prepare(&sp->network, band, f));
  network_warnings(&sp->network, sp->window.omega_low, sp->window.omega_high, &sp->warnings);
  network_warn_of_window(&sp->network, make_cplx(sp->window.growth_low, sp->window.omega_low),
                         make_cplx(sp->window.growth_high, sp->window.omega_high), &sp->warnings);
  so->faster = (faster_modes){0};
  sp->complete = true;
  for (int k = 0; k <= 2 * sp->network.harmonics; k++) {
    CHECK(subproblem_create(&sp->network, harmonic_in_turn(k), &so->part, f));
    int status = 0;
    for (int order = 0, orders = subproblem_orders(so->part); !status && order < orders; order++) {
      double done = (k + (double)order / orders) / (2 * sp->network.harmonics + 1);
      if (so->part)
        status = progress_report(sp->network.options.progress, "finding modes", done, f);
      if (!status) status = solve_order(so, order, band, f);
    }
    subproblem_destroy(so->part);
    CHECK(status);
  }
  sp->faster = so->faster.found + so->faster.unfound;
  warn_of_faster(&so->faster, &sp->warnings);
  return 0;
}

/* Far into the stable half-plane, an anechoic end magnifies the frames' error into a reflection.
 * Ducts are cheap enough to build again at full precision when that shows. */
static bool can_refine(const network *net) {
  for (int i = 0; i < net->subdomain_count; i++)
    if (net->subdomain[i].frame->dimension != 1 || net->subdomain[i].frame_size) return false;
  return !net->options.formulation->truncated && net->options.tolerance != FULL_PRECISION;
}

/* A window that was not given keeps to where the model holds. */
static void narrow_to_model(solver *so) {
  window *w = &so->sp->window;
  w->growth_low = fmax(w->growth_low, lowest_trusted_growth(&so->sp->network));
  w->growth_high = fmin(w->growth_high, so->sp->ceiling);
  for (int k = 0; k <= NARROWINGS; k++)
    if (!loses_waves(so->sp, ldexp(w->growth_low, -k))) {
      w->growth_low = ldexp(w->growth_low, -k);
      break;
    }
}

static int solve(solver *so, double band, bool may_narrow, fault *f) {
  spectrum *sp = so->sp;
  window *w = &sp->window;
  double asked = w->growth_low;
  CHECK(network_prepare(&sp->network, band, f));
  CHECK(growth_ceiling(sp->network.circuit, w, &sp->ceiling, f));
  so->in_strips = !may_narrow;
  if (may_narrow) narrow_to_model(so);
  int status = find_modes(so, band, f);
  if (!status && isfinite(so->ill_conditioned) && can_refine(&sp->network)) {
    sp->network.options.tolerance = FULL_PRECISION;
    network_outdate(&sp->network, -1);
    status = find_modes(so, band, f);
  }
  for (int k = 0; may_narrow && k < NARROWINGS; k++) {
    bool unresolved = !status && isfinite(so->unresolved) && so->unresolved < 0;
    if (status ? status != FAULT_NUMERIC : sp->complete && !unresolved) break;
    w->growth_low = unresolved ? 0.6 * so->unresolved : w->growth_low / 2;
    so->in_strips = k + 1 == NARROWINGS;
    status = find_modes(so, band, f);
  }
  if (!status && loses_waves(sp, w->growth_low)) sp->complete = false;
  if (w->growth_low != asked)
    notes_add(&sp->warnings,
              "modes that decay faster than %.4g 1/s were not sought: rounding, the fit of a "
              "table or short surface waves hide them",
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
