#include "analyses/track/matching.h"

#include "analyses/modes/search.h"
#include "analyses/track/stencil.h"
#include "base/linalg/small.h"
#include "nep/assignment.h"
#include "nep/cluster.h"
#include "network/rescale.h"

#define NUDGE 2e-6
/* A mode may miss its prediction by this much of its move, or of that of a mode that scales. */
#define PLAUSIBLE 0.35
#define WIDER 1.25
#define WIDEST_BAND 8 /* over the nominal one */
#define SPLIT 1e-4    /* rates that differ by this, relative to |s| / p, split a multiple mode */

static bool only_scales(const line *l) {
  for (int k = 0; k < l->count; k++)
    if (l->from[k] != l->to[k] && l->effect[k] == REBUILDS &&
        !parameter_scales(l->nominal, l->parameter[k]))
      return false;
  return true;
}

/* A mode that has no rate is predicted to stay. */
static int cluster_rates(path *p, const nominal *o, int first, eigenpair *e, cplx *rate, fault *f) {
  nep *t = p->start.matrix;
  int *member = p->continuation.member, members = 0;
  for (int k = 0; k < o->modes; k++) {
    if (!o->pair[k].size || !same_eigenvalue(o->s[first], o->s[k])) continue;
    if (k < first) return 0;
    CHECK(eigenpair_copy(o->pair + k, e + members, f));
    member[members++] = k;
  }
  if (!members) return 0;
  CHECK(t->ops->focus(t, e->s, f));
  int status = t->size == e->size ? t->ops->evaluate(t, e->s, true, f) : FAULT_NUMERIC;
  if (!status) status = refine_rates(&p->continuation.refiner, t, members, e, f);
  for (int k = 0; k < members; k++) rate[member[k]] = status ? 0 : e[k].rate;
  return status == FAULT_NUMERIC ? 0 : status;
}

static int place_ahead(matching *m, path *p, int parameter, fault *f) {
  const nominal *o = p->nominal;
  double scale = parameter_scale(o->parameter[parameter], o->value[parameter], o->network.band);
  COPY(m->to, o->value, o->parameters);
  m->to[parameter] += scale;
  line l = nominal_line(o, m->to);
  l.scales = line_effect(&l) == REBUILDS && only_scales(&l);
  CHECK(instance_place(&p->start, &l, 0, f));
  double step = NUDGE;
  int status = instance_place(&p->end->ahead, &l, step, f);
  if (status == FAULT_INPUT) status = instance_place(&p->end->ahead, &l, step = -NUDGE, f);
  p->start.matrix->ahead = p->end->ahead.matrix;
  p->start.matrix->step = step * scale;
  condensed_compare(p->start.matrix, NULL);
  return status;
}

static int find_rates(matching *m, path *p, int parameter, fault *f) {
  const nominal *o = p->nominal;
  CHECK(place_ahead(m, p, parameter, f));
  eigenpair *e = NEW(eigenpair, o->modes);
  int status = e ? 0 : FAIL_MEMORY(f);
  for (int k = 0; !status && k < o->modes; k++)
    status = cluster_rates(p, o, k, e, m->rate + at(0, parameter, o->modes), f);
  eigenpair_free_all(e, o->modes);
  m->known[parameter] = !status;
  return status;
}

/* The rates at which two parameters split a multiple mode do not add. */
static bool rates_add(const matching *m, const nominal *o, const line *l, int mode) {
  int splitting = 0;
  for (int j = 0; j < l->count; j++) {
    const cplx *rate = m->rate + at(0, j, o->modes);
    bool splits = false;
    for (int k = 0; l->from[j] != l->to[j] && k < mode; k++)
      splits |= same_eigenvalue(o->s[mode], o->s[k]) &&
                modulus(rate[mode] - rate[k]) * fmax(fabs(l->from[j]), fabs(l->to[j])) >
                    SPLIT * modulus(o->s[mode]);
    splitting += splits;
  }
  return splitting <= 1;
}

static void predict(matching *m, const nominal *o, const line *l, int mode) {
  cplx s = o->s[mode], shift = 0;
  double lowered = 1, raised = 1, change = 0;
  for (int j = 0; j < l->count; j++) {
    if (l->from[j] == l->to[j]) continue;
    cplx rate = m->rate[at(mode, j, o->modes)];
    double q = l->to[j] / l->from[j], growth = l->from[j] * creal(rate);
    double e = cimag(s) > 0 ? l->from[j] * cimag(rate) / cimag(s) : 0;
    change = fmax(change, fabs(l->to[j] - l->from[j]) / fmax(fabs(l->to[j]), fabs(l->from[j])));
    if (!(q > 0.25 && q < 4)) {
      shift += rate * (l->to[j] - l->from[j]);
      continue;
    }
    if (e < 0) lowered -= e * (1 / (q * q) - 1);
    else raised += e * (q * q - 1);
    shift += growth * (growth * creal(s) < 0 ? 1 - 1 / q : q - 1);
  }
  cplx to = shift + make_cplx(creal(s), cimag(s) * sqrt(fmax(lowered * raised, 0)));
  m->predicted[mode] = o->pair[mode].size ? to : NAN;
  m->reach[mode] =
      PLAUSIBLE * fmax(modulus(to - s), change * modulus(s)) + 10 * DISCRETISATION * modulus(s);
}

/* The |s| up to which the network's bases hold at the end of a line that only scales them, over its
 * band. Exact waves hold a little further. */
static double scaled_reach(const line *l) {
  double least = 1.12;
  for (int i = 0; i < l->nominal->subdomain_count; i++) {
    double factor = 1;
    for (int k = 0; k < l->count; k++)
      if (l->parameter[k].owner == i)
        factor *= parameter_band_factor(l->nominal, l->parameter[k], l->to[k]);
    if (l->nominal->subdomain[i].basis) least = fmin(least, factor);
  }
  return BAND_SLACK * least;
}

static int scale_line(matching *m, line *l, double needed, fault *f) {
  double steps = ceil(log(needed / (scaled_reach(l) * l->band)) / log(WIDER));
  l->scales = steps <= WIDER_NETWORKS;
  if (!(steps > 0) || !l->scales) return 0;
  network *net = m->wider + (int)steps - 1;
  if (!net->subdomain_count) CHECK(network_clone(l->nominal, net, f));
  l->band *= pow(WIDER, steps);
  l->nominal = net;
  return network_prepare(net, l->band, f);
}

static int fit_line(matching *m, const nominal *o, line *l, bool may_widen, fault *f) {
  double needed = window_band(&o->window) / 1.05, furthest = needed;
  for (int k = 0; k < o->modes; k++) furthest = fmax(furthest, modulus(m->predicted[k]));
  furthest = fmin(furthest, WIDEST_BAND * l->band);
  if (only_scales(l)) CHECK(scale_line(m, l, may_widen ? furthest : needed, f));
  if (!l->scales && may_widen && furthest > BAND_SLACK * l->band) l->band = furthest;
  double limit = (l->scales ? scaled_reach(l) : BAND_SLACK) * l->band;
  for (int k = 0; k < o->modes; k++)
    if (modulus(m->predicted[k]) > limit) m->predicted[k] = NAN;
  return 0;
}

static bool rebuilds_cavity(const line *l) {
  bool spatial = false;
  for (int i = 0; i < l->nominal->subdomain_count; i++)
    spatial |= l->nominal->subdomain[i].frame->dimension > 1;
  return spatial && line_effect(l) == REBUILDS && !l->nominal->options.formulation->truncated;
}

static int reserve(matching *m, const nominal *o, fault *f) {
  m->memory.failed = false;
  m->known = SCRATCH(&m->memory, bool, o->parameters);
  m->to = SCRATCH(&m->memory, double, o->parameters);
  m->predicted = SCRATCH(&m->memory, cplx, o->modes);
  m->reach = SCRATCH(&m->memory, double, o->modes);
  if (!m->memory.failed) m->rate = SCRATCH(&m->memory, cplx, at(0, o->parameters, o->modes));
  return m->rate ? 0 : FAIL_MEMORY(f);
}

int matching_predict(matching *m, path *start, line *l, bool may_widen, bool *suits, fault *f) {
  const nominal *o = start->nominal;
  *suits = false;
  if (!rebuilds_cavity(l)) return 0;
  if (!m->rate) CHECK(reserve(m, o, f));
  for (int j = 0; j < l->count; j++) {
    int status = l->from[j] == l->to[j] || m->known[j] ? 0 : find_rates(m, start, j, f);
    if (status) return status == FAULT_INPUT ? 0 : status;
  }
  for (int k = 0; k < o->modes; k++) {
    if (!rates_add(m, o, l, k)) return 0;
    predict(m, o, l, k);
  }
  *suits = true;
  return fit_line(m, o, l, may_widen, f);
}

/* Far from the window's growth rates a count may fail, and past the band modes are false. */
static window around_predictions(const matching *m, const nominal *o) {
  window w = {INFINITY, -INFINITY, INFINITY, 0};
  double spare = (o->window.growth_high - o->window.growth_low) / 4;
  for (int k = 0; k < o->modes; k++) {
    cplx s = m->predicted[k];
    if (!cplx_finite(s)) continue;
    double along = fmin(m->reach[k], 0.1 * modulus(s)), across = fmin(along, spare);
    w = (window){fmin(w.growth_low, creal(s) - across), fmax(w.growth_high, creal(s) + across),
                 fmax(0, fmin(w.omega_low, cimag(s) - along)),
                 fmax(w.omega_high, cimag(s) + along)};
  }
  return w;
}

static int match(matching *m, const nominal *o, const root_search *search, arena *scratch, cplx *s,
                 bool *matched, fault *f) {
  int count = 0, found = 0;
  for (int r = 0; r < search->count; r++) found += search->root[r].multiplicity;
  cplx *zero = SCRATCH(scratch, cplx, found), *predicted = SCRATCH(scratch, cplx, o->modes);
  int *index = SCRATCH(scratch, int, o->modes);
  if (scratch->failed) return FAIL_MEMORY(f);
  found = 0;
  for (const root *r = search->root; r && r < search->root + search->count; r++)
    for (int k = 0; r->s != 0 && k < r->multiplicity; k++) zero[found++] = r->s;
  for (int k = 0; k < o->modes; k++)
    if (cplx_finite(m->predicted[k])) predicted[count++] = m->predicted[k];
  if (found < count) return 0;
  CHECK(assign_nearest(count, predicted, found, zero, index, f));
  *matched = true;
  for (int k = 0; k < o->modes; k++) {
    s[k] = cplx_finite(m->predicted[k]) ? zero[*index++] : make_cplx(NAN, NAN);
    *matched &= !(modulus(s[k] - m->predicted[k]) > m->reach[k]);
  }
  return 0;
}

int matching_find(matching *m, const nominal *o, instance *end, refiner *c, cplx *s, bool *matched,
                  fault *f) {
  window w = around_predictions(m, o);
  sample_store store = {0};
  root_search search = {nep_determinant(end->matrix), .scale = end->band, .store = &store,
                        .complete = true};
  arena scratch = {0};
  *matched = false;
  int status = w.omega_high > 0 ? search_window(&w, 0, &search, f) : 0;
  if (!status && search.complete) status = match(m, o, &search, &scratch, s, matched, f);
  if (!status && *matched) status = eigenvalues_polish(c, end->matrix, o->modes, s, f);
  free(store.sample);
  free(search.root);
  arena_free(&scratch);
  return status == FAULT_NUMERIC ? 0 : status;
}

void matching_free(matching *m) {
  for (int k = 0; k < WIDER_NETWORKS; k++) network_free(m->wider + k);
  arena_free(&m->memory);
}
