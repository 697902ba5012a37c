/* The modes are the zeros of det T(s), with its poles cleared. They are found on the exact
 * responses, so no fit can add a false one or hide a true one, and each is then polished on T
 * itself. */
#include "analyses/modes/doubts.h"
#include "analyses/modes/eigenspace.h"
#include "analyses/modes/mode_vector.h"
#include "nep/roots.h"
#include "network/interfaces.h"

#define MARGIN 0.007 /* the contour runs this far outside the window, relative to its size */
#define ORIGIN 1e-5  /* zeros this near s = 0, relative to the band, are steady states */
#define FINEST 1e-13 /* the tolerance of a second try */
enum { CONTOUR_TRIES = 3, NARROWINGS = 8 };

typedef struct solver {
  spectrum *sp;
  condensed *t;
  int capacity;
  /* The growth rate of the least damped ill-conditioned mode, and of the least damped whose error
   * may be as large as itself; each is -infinity if there is none. */
  double shaky, baseless;
} solver;

static int logarithms(void *context, const cplx s[2], cplx value[2], fault *f) {
  condensed *t = context;
  CHECK(condensed_focus(t, s[0], FOCUS_RADIUS * cabs(s[0]), f));
  for (int k = 0; k < 2; k++) {
    CHECK(condensed_evaluate(t, s[k], false, f));
    CHECK(condensed_factor(t, f));
    value[k] = condensed_log_determinant(t);
  }
  return 0;
}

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

static int add_mode(solver *so, const eigenspace *space, int j, fault *f) {
  spectrum *sp = so->sp;
  cplx s = space->s[j];
  if (!window_holds(&sp->window, s)) return 0;
  mode *grown = memory_grow(sp->mode, &so->capacity, sp->count + 1, sizeof *grown);
  if (!grown) return FAIL_MEMORY(f);
  sp->mode = grown;
  mode *m = &grown[sp->count++];
  /* A part that is lost in rounding is 0, so that a neutral mode never reads as unstable. */
  double rounding = 2e-14 * cabs(s);
  *m = (mode){
      make_cplx(fabs(creal(s)) < rounding ? 0 : creal(s), cimag(s) < 1e4 * rounding ? 0 : cimag(s)),
      space->residual[j], 0, NULL};
  note_doubts(&sp->network, space->error[j], m, &sp->warnings);
  if (is_ill_conditioned(&sp->network, space->error[j])) {
    so->shaky = fmax(so->shaky, creal(s));
    if (!(space->error[j] < 1e-3)) so->baseless = fmax(so->baseless, creal(s));
  }
  return mode_vector_store(&sp->network, so->t, space->right + at(0, j, space->size), m, f);
}

static int add_cluster(solver *so, root cluster, fault *f) {
  arena memory = {0};
  eigenspace space;
  int status = eigenspace_compute(so->t, cluster.s, cluster.multiplicity,
                                  FOCUS_RADIUS * cabs(cluster.s), &memory, &space, f);
  for (int j = 0; !status && j < space.count; j++)
    status = cabs(space.s[j] - cluster.s) < 1e-3 * cabs(cluster.s) ? add_mode(so, &space, j, f)
                                                                   : FAULT_NUMERIC;
  arena_free(&memory);
  if (status != FAULT_NUMERIC) return status;
  so->sp->complete = false;
  notes_add(&so->sp->warnings,
            "a mode near %.6g Hz, %.6g 1/s could not be polished, and is left out",
            cimag(cluster.s) / TWO_PI, creal(cluster.s));
  return 0;
}

/* Takes out of the list the earlier roots within reach of number k, and returns them all as one. */
static root gather_cluster(root_search *search, int k) {
  root cluster = search->root[k];
  for (root *r = search->root; r < search->root + k; r++) {
    if (r->s == 0 || cabs(r->s - cluster.s) > 2 * cluster.reach) continue;
    cluster.multiplicity += r->multiplicity;
    r->multiplicity = 0;
  }
  return cluster;
}

static int polish_zeros(solver *so, root_search *search, fault *f) {
  box contour = contour_of(&so->sp->window, search->scale, 0);
  for (int k = search->count - 1; k >= 0; k--) {
    root r = search->root[k];
    if (r.multiplicity == 0 || r.s == 0 || !box_holds(contour, r.s)) continue;
    CHECK(progress_report(search->progress, "polishing modes", 1 - (k + 1.0) / search->count, f));
    r = gather_cluster(search, k);
    if (!is_response_pole(&so->sp->network, r.s)) CHECK(add_cluster(so, r, f));
  }
  return 0;
}

/* Replaces the spectrum's modes by those of its network in its window. */
static int search_window(solver *so, double band, fault *f) {
  spectrum *sp = so->sp;
  while (sp->count > 0) free(sp->mode[--sp->count].vector);
  sp->warnings = (notes){{0}};
  so->shaky = so->baseless = -INFINITY;
  CHECK(network_prepare(&sp->network, band, f));
  network_warnings(&sp->network, sp->window.omega_low, sp->window.omega_high, &sp->warnings);
  interfaces_warn_of_waves(&sp->network, make_cplx(sp->window.growth_low, sp->window.omega_low),
                           make_cplx(sp->window.growth_high, sp->window.omega_high), &sp->warnings);
  CHECK(condensed_create(sp->network.circuit, &so->t, f));
  root_search search = {
      .function = {logarithms, so->t}, .scale = band, .progress = sp->network.options.progress};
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
  return net->options.formulation == ORTHOGONAL && net->options.tolerance != FINEST;
}

static int solve(solver *so, double band, bool may_narrow, fault *f) {
  spectrum *sp = so->sp;
  window *w = &sp->window;
  double asked = w->growth_low;
  if (may_narrow) w->growth_low = fmax(asked, lowest_trusted_growth(&sp->network));
  int status = search_window(so, band, f);
  if (!status && isfinite(so->shaky) && can_refine(&sp->network)) {
    sp->network.options.tolerance = FINEST;
    network_outdate(&sp->network, -1);
    status = search_window(so, band, f);
  }
  for (int k = 0; may_narrow && k < NARROWINGS; k++) {
    bool baseless = !status && isfinite(so->baseless) && so->baseless < 0;
    if (status ? status != FAULT_NUMERIC : sp->complete && !baseless) break;
    w->growth_low = baseless ? 0.6 * so->baseless : w->growth_low / 2;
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
  *sp = (spectrum){.window = *w, .amplitudes = mode_vector_amplitudes};
  CHECK(network_prepare(net, window_band(w), f));
  CHECK(network_clone(net, &sp->network, f));
  solver so = {.sp = sp};
  int status = solve(&so, window_band(w), may_narrow, f);
  sp->network.options.progress = (progress){0};
  if (status) spectrum_free(sp);
  else spectrum_sort(sp);
  return status;
}
