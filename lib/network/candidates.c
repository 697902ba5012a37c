#include "network/candidates.h"

#include "base/linalg/dense.h"
#include "geometry/mesh/vector3.h"
#include "geometry/surface/laplace.h"
#include "geometry/surface/project.h"
#include "geometry/surface/turn.h"

enum { MOST_MODES = 1600, MATCH_POINTS = 3000, MOST_POINTS = 60000, MOST_TRIES = 60 };

typedef struct workshop {
  const face_join *join;
  surface_side side[2];
  face_match match;
  int owner;
} workshop;

static bool is_analytic(const workshop *w, int i) { return w->join->frame[i]->ops->face_modes; }

/* Describes a face anew, for a wavenumber that rises until it has enough points. */
static int describe(workshop *w, int i, double wavenumber, int points, fault *f) {
  const frame *fr = w->join->frame[i];
  face *fc = &w->side[i].face;
  for (int tries = 0; tries < MOST_TRIES; tries++) {
    face_free(fc);
    CHECK(fr->ops->face(fr, w->join->anchor[i]->site.port, wavenumber, fc, f));
    face_turn(fc, w->join->turn[i]);
    if (!is_analytic(w, i) || fc->count >= points) break;
    wavenumber = fmax(1.4 * wavenumber, 1 / sqrt(face_area(fc)));
  }
  return 0;
}

static int describe_and_match(workshop *w, fault *f) {
  int sides = w->join->sides;
  for (int i = 0; i < sides; i++) CHECK(describe(w, i, 0, sides == 2 ? MATCH_POINTS : 0, f));
  w->match.whole = true;
  if (w->join->is_cut)
    CHECK(faces_check_turn(&w->side[0].face, &w->side[1].face, w->join->turn[1], f));
  return sides == 2 ? faces_match(&w->side[0].face, &w->side[1].face, &w->match, f) : 0;
}

static void workshop_free(workshop *w) {
  for (int i = 0; i < 2; i++) surface_side_free(&w->side[i]);
}

int join_match(const face_join *join, face_match *match, fault *f) {
  workshop w = {.join = join};
  int status = describe_and_match(&w, f);
  *match = w.match;
  workshop_free(&w);
  return status;
}

static int unknowns(const surface_side *side) { return side->space ? side->space->size : 0; }

/* The smaller face owns the modes. Of equal faces a mesh does, and of two meshes the finer, whose
 * quadrature then also suits the other. */
static int choose_owner(const workshop *w) {
  if (w->join->sides == 1) return 0;
  if (!w->match.whole) return w->match.smaller;
  return unknowns(&w->side[1]) > unknowns(&w->side[0]);
}

/* Modes converge far faster if they vanish where what they expand does. For the owner's, that is
 * the flux, which needs both sides to be open. For the other face's, it is its own pressure. */
static unsigned vanishing_rim(const workshop *w, int i) {
  const unsigned *rim = w->join->open_rim;
  if (w->join->sides == 1 || i != w->owner) return rim[i];
  return w->match.whole ? rim[0] & rim[1] : 0;
}

static bool share_modes(const workshop *w) {
  return w->match.whole && vanishing_rim(w, 0) == vanishing_rim(w, 1);
}

/* Analytic modes, for a wavenumber that rises from `low` until there are enough or it is `high`. */
static int analytic_modes(workshop *w, int i, double low, double high, int count, fault *f) {
  const frame *fr = w->join->frame[i];
  surface_side *side = &w->side[i];
  double wavenumber = fmin(fmin(low, high), sqrt(4 * PI * MOST_MODES / face_area(&side->face)));
  for (int tries = 0; tries < MOST_TRIES; tries++) {
    surface_release(side->modes);
    side->modes = NULL;
    CHECK(fr->ops->face_modes(fr, w->join->anchor[i]->site.port, vanishing_rim(w, i), wavenumber,
                              &side->modes, f));
    if (side->modes->count >= count || wavenumber >= high) break;
    wavenumber = fmin(high, wavenumber * clamp(sqrt((double)count / side->modes->count), 1.05, 3));
  }
  return 0;
}

static double top_wavenumber(const surface_modes *modes) {
  return modes->wavenumber[modes->count - 1];
}

static int own_modes(workshop *w, int count, double wavenumber, candidates *c, fault *f) {
  surface_side *side = &w->side[w->owner];
  if (side->space) {
    double area = face_area(&side->face);
    double below =
        side->face.dimension == 1 ? area * wavenumber / PI : area * square(wavenumber) / (4 * PI);
    count = (int)clamp(5 * below, count, MOST_MODES);
    CHECK(laplace_candidates(side->space, &side->face, count, &c->own, &c->coarse, f));
    c->pure = c->coarse == c->own->count ? c->coarse : count / 4;
    return 0;
  }
  CHECK(analytic_modes(w, w->owner, 1.5 * wavenumber, INFINITY, count, f));
  c->own = surface_retain(side->modes);
  c->pure = c->own->count;
  c->coarse = surface_count_below(c->own, 0.7 * top_wavenumber(c->own));
  return 0;
}

static bool has_uniform_impedance(const face *fc) {
  for (int q = 1; q < fc->count; q++)
    if (fabs(gas_impedance(fc->gas[q]) / gas_impedance(fc->gas[0]) - 1) > 1e-12) return false;
  return true;
}

/* g = (the first port's mean rho c) / (its local rho c), at each point of the owner's face. */
static int impedance_weights(const workshop *w, double *g, fault *f) {
  const face *first = &w->side[0].face, *own = &w->side[w->owner].face;
  item_finder finder = {0};
  int status = item_finder_of_points(first->count, first->point, &finder, f);
  for (int q = 0; !status && q < own->count; q++) {
    double point[3];
    for (int d = 0; d < 3; d++) point[d] = own->point[3 * q + d] - w->owner * w->match.shift[d];
    gas local = first->gas[item_nearest(&finder, point, INFINITY, NULL, NULL)];
    g[q] = gas_impedance(w->join->anchor[0]->place.gas) / gas_impedance(local);
  }
  item_finder_free(&finder);
  return status;
}

static bool needs_weights(const workshop *w) {
  return w->join->has_impedance && !has_uniform_impedance(&w->side[0].face);
}

static int give_to_owner(workshop *w, candidates *c, fault *f) {
  const surface_side *side = &w->side[w->owner];
  if (!needs_weights(w)) return c->side[w->owner] = surface_retain(c->own), 0;
  if (!side->space) CHECK(describe(w, w->owner, top_wavenumber(c->own), MATCH_POINTS, f));
  double *g = NEW(double, side->face.count);
  int status = g ? impedance_weights(w, g, f) : FAIL_MEMORY(f);
  if (!status) status = surface_weigh(c->own, side, g, &c->side[w->owner], f);
  free(g);
  return status;
}

/* The other face's analytic modes go further than the owner's, unless the two are the same. */
static int other_modes(workshop *w, const candidates *c, double low, fault *f) {
  const face *own = &w->side[w->owner].face;
  double high = top_wavenumber(c->own);
  if (own->cell_count) high = fmin(2 * high, 8 / face_cell_size(own));
  else high *= share_modes(w) ? 1 + 1e-6 : 1.5;
  return analytic_modes(w, 1 - w->owner, low, fmax(high, low), MOST_MODES, f);
}

/* Makes the owner's quadrature fine enough for the other face's functions. For a mesh whose own
 * quadrature is not, it sets `finer`. */
static int refine_rule(workshop *w, const candidates *c, face *finer, fault *f) {
  const surface_side *own = &w->side[w->owner], *other = &w->side[1 - w->owner];
  double cell = face_cell_size(&other->face);
  double wavenumber = other->space ? 0 : top_wavenumber(other->modes);
  if (!own->space) {
    double points =
        other->space ? fmin(100 * face_area(&own->face) / square(cell), MOST_POINTS) : 0;
    return describe(w, w->owner, fmax(wavenumber, top_wavenumber(c->own)), (int)points, f);
  }
  double across = face_cell_size(&own->face) * (other->space ? 4 / cell : wavenumber / 2) + 2;
  if (across < (other->space ? 6.5 : 3)) return 0;
  return trace_space_rule(own->space, (int)fmin(ceil(across), TRACE_RULE_POINTS), finer, f);
}

/* A mode loses 1 - |coefficients|^2 of its square to wavenumbers above the last, kappa. A step at
 * the rim spreads that so as to give it the inertia rho / (2 kappa). */
static int estimate_unresolved(const workshop *w, candidates *c, fault *f) {
  int other = 1 - w->owner, n = c->own->count;
  const surface_sum *sum = surface_as_sum(c->side[other]);
  double kappa = top_wavenumber(sum->parent);
  if (!(kappa > 0)) return 0;
  double inertia = w->join->anchor[other]->place.gas.density / (2 * kappa);
  c->unresolved = NEW(double, at(0, n, n));
  if (!c->unresolved) return FAIL_MEMORY(f);
  for (int k = 0; k < n; k++) c->unresolved[at(k, k, n)] = 1;
  dense_multiply("TN", n, n, sum->parent->count, -inertia, sum->coefficient, sum->coefficient,
                 inertia, c->unresolved);
  return 0;
}

static int give_to_other(workshop *w, double wavenumber, candidates *c, fault *f) {
  int other = 1 - w->owner;
  double shift[3];
  for (int d = 0; d < 3; d++) shift[d] = other ? w->match.shift[d] : -w->match.shift[d];
  if (is_analytic(w, other)) CHECK(other_modes(w, c, wavenumber, f));
  else if (!is_analytic(w, w->owner)) c->moved = norm3(shift);
  c->exhausted = is_analytic(w, other) && w->side[other].modes->count >= MOST_MODES;
  face finer = {0};
  int status = refine_rule(w, c, &finer, f);
  if (!status)
    status = surface_project(c->side[w->owner], finer.count ? &finer : &w->side[w->owner].face,
                             shift, &w->side[other], &c->side[other], f);
  face_free(&finer);
  bool estimate = is_analytic(w, other) && !w->match.whole && !needs_weights(w);
  return status || !estimate ? status : estimate_unresolved(w, c, f);
}

static int make(workshop *w, int count, double wavenumber, candidates *c, fault *f) {
  CHECK(describe_and_match(w, f));
  for (surface_side *side = w->side; side < w->side + w->join->sides; side++)
    if (side->face.cell_count) CHECK(trace_space_new(&side->face, &side->space, f));
  w->owner = choose_owner(w);
  CHECK(own_modes(w, count, wavenumber, c, f));
  CHECK(give_to_owner(w, c, f));
  if (w->join->sides == 2) CHECK(give_to_other(w, wavenumber, c, f));
  for (int i = 0; i < w->join->sides; i++)
    if (w->join->turn[i] != 0) CHECK(surface_turn_back(&c->side[i], w->join->turn[i], f));
  return 0;
}

int candidates_make(const face_join *join, int count, double wavenumber, candidates *c, fault *f) {
  workshop w = {.join = join};
  *c = (candidates){0};
  int status = make(&w, imin(count, MOST_MODES), wavenumber, c, f);
  workshop_free(&w);
  return status;
}

void candidates_free(candidates *c) {
  surface_release(c->own);
  for (int i = 0; i < 2; i++) surface_release(c->side[i]);
  free(c->unresolved);
  *c = (candidates){0};
}
