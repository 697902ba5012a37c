#include "analyses/track/instance.h"

#include "network/formulation.h"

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
  if (!in->matrix || !in->network.circuit || in->band != l->band) return REBUILDS;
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
  } else if (move == MOVES_CIRCUIT) network_reset_waves(&in->network, l->nominal);
  for (int k = 0; k < l->count; k++)
    CHECK(parameter_stage(&in->network, l->parameter[k], value_at(l, k, t), f));
  CHECK(network_prepare(&in->network, l->band, f));
  return read_circuit(in, l, f);
}

void instance_free(instance *in) {
  condensed_destroy(in->matrix);
  network_free(&in->network);
  *in = (instance){0};
}
