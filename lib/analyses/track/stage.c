#include "analyses/track/stage.h"

#include "base/linalg/small.h"
#include "network/waves.h"

/* Twice the usual radius, as the corrector moves by up to half of it before it focuses again. */
static double focus_radius(cplx s) { return 2 * FOCUS_RADIUS * modulus(s); }

static int focus(pencil *p, cplx s, fault *f) {
  stage *st = (stage *)p;
  CHECK(condensed_focus(st->matrix, s, focus_radius(s), f));
  st->focus = s;
  p->size = condensed_size(st->matrix);
  p->radius = focus_radius(s) / 2;
  cplx *work = memory_grow(st->work, &st->work_capacity, p->size, sizeof *work);
  if (!work) return FAIL_MEMORY(f);
  st->work = work;
  return 0;
}

static int evaluate(pencil *p, cplx s, bool factor, fault *f) {
  stage *st = (stage *)p;
  st->s = s;
  CHECK(condensed_evaluate(st->matrix, s, true, f));
  return factor ? condensed_factor(st->matrix, f) : 0;
}

static bool same_basis(const basis *a, const basis *b) {
  if (a == b) return true;
  if (a->size != b->size || a->columns != b->columns) return false;
  for (int i = 0; i < a->size; i++)
    if (a->omega[i] != b->omega[i]) return false;
  for (ptrdiff_t i = 0; i < at(0, a->columns, a->size); i++)
    if (a->trace[i] != b->trace[i]) return false;
  return true;
}

/* The modes of a rebuilt basis come with any sign, and multiple ones in any mixture. */
static bool same_unknowns(const stage *a, const stage *b) {
  if (a->reselected || b->reselected) return false;
  for (int i = 0; i < a->network.subdomain_count; i++) {
    int kept = a->network.circuit->block[i]->kept;
    if (kept != b->network.circuit->block[i]->kept) return false;
    if (kept && !a->network.subdomain[i].waves &&
        !same_basis(a->network.subdomain[i].basis, b->network.subdomain[i].basis))
      return false;
  }
  return true;
}

static int drift(pencil *p, bool *exists, fault *f) {
  const stage *st = (const stage *)p;
  stage *ahead = (stage *)p->ahead;
  CHECK(focus(p->ahead, st->focus, f));
  *exists = same_unknowns(st, ahead);
  return *exists ? condensed_evaluate(ahead->matrix, st->s, false, f) : 0;
}

static void solve(pencil *p, bool transpose, cplx *x) {
  condensed_solve(((stage *)p)->matrix, transpose, x);
}

static void apply(pencil *p, pencil_part part, const cplx *x, cplx *y) {
  stage *st = (stage *)p;
  if (part != PENCIL_DRIFT) {
    condensed_apply(st->matrix, true, part == PENCIL_SLOPE_TRANSPOSED, x, y);
    return;
  }
  condensed_apply(((stage *)p->ahead)->matrix, false, false, x, y);
  condensed_apply(st->matrix, false, false, x, st->work);
  for (int i = 0; i < p->size; i++) y[i] -= st->work[i];
}

static const pencil_ops stage_ops = {focus, evaluate, drift, solve, apply};

static double value_at(const line *l, int k, double t) {
  return t == 1 ? l->to[k] : l->from[k] + t * (l->to[k] - l->from[k]);
}

static bool in_place(const line *l, int k) {
  return parameter_in_place(l->parameter[k]) || (l->freed && l->freed[k]);
}

bool line_rebuilds(const line *l) {
  for (int k = 0; k < l->count; k++)
    if (!in_place(l, k) && l->from[k] != l->to[k]) return true;
  return false;
}

static int set_values(network *net, const line *l, double t, fault *f) {
  for (int k = 0; k < l->count; k++)
    CHECK(parameter_stage(net, l->parameter[k], value_at(l, k, t), f));
  return 0;
}

static bool changes(const stage *st, const line *l, int k, double t) {
  return parameter_get(&st->network, l->parameter[k]) != value_at(l, k, t);
}

static bool moves_in_place(const stage *st, const line *l, double t) {
  if (!st->matrix || !st->network.circuit || st->band != l->band) return false;
  for (int k = 0; k < l->count; k++)
    if (!in_place(l, k) && changes(st, l, k, t)) return false;
  return true;
}

static bool moves_waves(const stage *st, const line *l, double t) {
  for (int k = 0; l->freed && k < l->count; k++)
    if (l->parameter[k].kind >= PARAMETER_DAMPING && changes(st, l, k, t)) return true;
  return st->unsettled;
}

/* Surface modes that are selected again come in any number and mixture. */
static bool has_new_surface_modes(const network *net, const network *origin) {
  for (int i = 0; i < net->port_count; i++)
    if (net->port[i].anchor.surface != origin->port[i].anchor.surface) return true;
  return false;
}

static int rebuild(stage *st, const line *l, double t, fault *f) {
  condensed_destroy(st->matrix);
  st->matrix = NULL;
  network_free(&st->network);
  st->network = network_empty();
  CHECK(network_clone(l->origin, &st->network, f));
  if (l->freed) CHECK(network_use_waves(&st->network, f));
  CHECK(set_values(&st->network, l, t, f));
  CHECK(network_prepare(&st->network, l->band, f));
  st->band = l->band;
  st->unsettled = false;
  st->pencil.ops = &stage_ops;
  st->reselected = has_new_surface_modes(&st->network, l->origin);
  st->pencil.lasting = st->reselected ? 0 : st->network.circuit->wiring.ports;
  return condensed_create(st->network.circuit, &st->matrix, f);
}

/* Ducts start from the origin's, or an area and a radius would mix with those of the last place. */
static int move_waves(stage *st, const line *l, double t, fault *f) {
  network *net = &st->network;
  st->unsettled = true;
  for (const parameter *p = l->parameter; p < l->parameter + l->count; p++)
    if (p->kind == PARAMETER_FRAME && net->subdomain[p->owner].waves)
      duct_assign(net->subdomain[p->owner].waves,
                  (const duct *)l->origin->subdomain[p->owner].frame);
  CHECK(set_values(net, l, t, f));
  CHECK(network_move_waves(net, f));
  if (!net->circuit) return rebuild(st, l, t, f);
  condensed_reweigh(st->matrix);
  st->unsettled = false;
  return 0;
}

int stage_place(stage *st, const line *l, double t, fault *f) {
  if (!moves_in_place(st, l, t)) return rebuild(st, l, t, f);
  return moves_waves(st, l, t) ? move_waves(st, l, t, f) : set_values(&st->network, l, t, f);
}

void stage_free(stage *st) {
  condensed_destroy(st->matrix);
  network_free(&st->network);
  free(st->work);
  *st = (stage){0};
}
