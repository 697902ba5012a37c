#include "analyses/track/instance.h"

#include "network/formulation.h"
#include "network/rescale.h"

static double value_at(const line *l, int k, double t) {
  return t == 1 ? l->to[k] : l->from[k] + t * (l->to[k] - l->from[k]);
}

effect line_effect(const line *l) {
  effect greatest = CHANGES_LAWS;
  for (int k = 0; k < l->count; k++)
    if (l->from[k] != l->to[k] && l->effect[k] > greatest) greatest = l->effect[k];
  return greatest;
}

static effect effect_of_move(const instance *in, const line *l, double t) {
  if (!in->matrix || !in->network.circuit || in->band != l->band ||
      in->scaled != (l->scales && t != 0))
    return REBUILDS;
  effect greatest = CHANGES_LAWS;
  for (int k = 0; k < l->count; k++)
    if (l->effect[k] > greatest &&
        parameter_get(&in->network, l->parameter[k]) != value_at(l, k, t))
      greatest = l->effect[k];
  return greatest;
}

/* The focus is twice the usual, as a refinement moves by up to half of it before the next. */
static int read_circuit(instance *in, const line *l, fault *f) {
  const network *net = &in->network;
  if (!in->matrix || in->generation != net->generation) {
    condensed_destroy(in->matrix);
    in->matrix = NULL;
    CHECK(condensed_create(net->circuit, 2 * FOCUS_RADIUS, &in->matrix, f));
    if (net->layout != l->nominal->layout) in->matrix->fixed = 0;
  } else if (in->revision != net->revision) condensed_reweigh(in->matrix);
  in->generation = net->generation;
  in->revision = net->revision;
  return 0;
}

/* Ducts start from the nominal ones, or an area and a radius would mix with those of the last
 * place. */
int instance_place(instance *in, const line *l, double t, fault *f) {
  effect move = effect_of_move(in, l, t);
  if (move == REBUILDS) {
    instance_free(in);
    CHECK(network_clone(l->nominal, &in->network, f));
    in->band = l->band;
    in->scaled = l->scales && t != 0;
  } else if (move == MOVES_CIRCUIT) network_reset_waves(&in->network, l->nominal);
  for (int k = 0; k < l->count; k++)
    CHECK(parameter_stage(&in->network, l->parameter[k], value_at(l, k, t), f));
  if (move == REBUILDS && in->scaled) CHECK(network_rescale(&in->network, l->nominal, f));
  CHECK(network_prepare(&in->network, l->band, f));
  return read_circuit(in, l, f);
}

int instance_evaluate(instance *in, int index, cplx s, fault *f) {
  block *b = in->network.circuit->block[index];
  ptrdiff_t count = at(0, b->inputs + b->kept, b->outputs + b->kept);
  cplx *entries = memory_grow(in->entries, &in->capacity, count, sizeof *entries);
  if (!entries) return FAIL_MEMORY(f);
  in->entries = entries;
  b->ops->transfer(b, s, entries, NULL);
  return 0;
}

static bool same_taps(int count, const tap *a, const tap *b) {
  for (int k = 0; k < count; k++)
    if (a[k].weight != b[k].weight || a[k].index != b[k].index) return false;
  return true;
}

static bool same_wiring(const triplets *a, const triplets *b) {
  for (int k = 0; a->count == b->count && k < a->count; k++)
    if (a->entry[k].value != b->entry[k].value) return false;
  return a->count == b->count;
}

/* Two functions of s that agree to the last bit at one point are the same. A block with no entries
 * has only its resonances, and a value of 0 may have underflowed, so those count as different. */
static int values_differ(instance *a, instance *b, int index, bool *differ, fault *f) {
  block *own = a->network.circuit->block[index], *other = b->network.circuit->block[index];
  cplx s = a->band * make_cplx(0.0013, 0.1731);
  *differ = true;
  if (own->ops->focus(own, s, 0) != other->ops->focus(other, s, 0)) return 0;
  CHECK(instance_evaluate(a, index, s, f));
  CHECK(instance_evaluate(b, index, s, f));
  bool seen = false;
  for (ptrdiff_t k = 0; k < at(0, own->inputs + own->kept, own->outputs + own->kept); k++) {
    if (a->entries[k] != b->entries[k]) return 0;
    seen |= a->entries[k] != 0;
  }
  *differ = !seen;
  return 0;
}

int instances_compare(instance *a, instance *b, bool *differs, bool *same_weights, fault *f) {
  const circuit *one = a->network.circuit, *two = b->network.circuit;
  *same_weights = one->layout == two->layout && one->count == two->count;
  if (!*same_weights) return 0;
  *same_weights = same_wiring(&one->wiring.direct, &two->wiring.direct);
  for (int i = 0; i < one->count; i++) {
    const block *own = one->block[i], *other = two->block[i];
    differs[i] = own->inputs != other->inputs || own->outputs != other->outputs ||
                 !same_taps(own->inputs, own->input, other->input) ||
                 !same_taps(own->outputs, own->output, other->output);
    *same_weights &= !differs[i];
    if (!differs[i]) CHECK(values_differ(a, b, i, differs + i, f));
  }
  return 0;
}

void instance_free(instance *in) {
  free(in->entries);
  condensed_destroy(in->matrix);
  network_free(&in->network);
  *in = (instance){0};
}
