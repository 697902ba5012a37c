/* What a user gives of the mean flow, its parameters, and the state that results. */
#include "network/element.h"
#include "network/flow/model.h"
#include "network/sectors/sectors.h"

#include <stdio.h>

enum { MOST_OUTLETS = 10000 };

void flow_free(network *net) {
  if (!net->flow) return;
  flow_forget_plan(net->flow);
  free(net->flow->inlet);
  free(net->flow->outlet);
  free(net->flow);
  net->flow = NULL;
}

/* A clone has no circuit, and makes its own plan with its first. */
int flow_copy(const network *from, network *to, fault *f) {
  const struct flow *fl = from->flow;
  if (!fl) return 0;
  if (!(to->flow = NEW(struct flow, 1))) return FAIL_MEMORY(f);
  *to->flow = (struct flow){fl->inlet_count,
                            fl->outlet_count,
                            DUPLICATE(inlet, fl->inlet, fl->inlet_count),
                            DUPLICATE(outlet, fl->outlet, fl->outlet_count),
                            fl->by_mach,
                            fl->gamma,
                            .gas_constant = fl->gas_constant};
  return to->flow->inlet && to->flow->outlet ? 0 : FAIL_MEMORY(f);
}

int flow_repeat(const network *one, int count, const int *port, network *all, fault *f) {
  const struct flow *own = one->flow;
  if (!own) return 0;
  struct flow *fl = all->flow = NEW(struct flow, 1);
  if (!fl) return FAIL_MEMORY(f);
  *fl = (struct flow){0,
                      0,
                      NEW(inlet, count),
                      NEW(outlet, at(0, count, own->outlet_count)),
                      own->by_mach,
                      own->gamma,
                      .gas_constant = own->gas_constant};
  if (!fl->inlet || !fl->outlet) return FAIL_MEMORY(f);
  for (int k = 0; k < count; k++, port += one->port_count) {
    inlet in = *own->inlet;
    if (k && port[in.port] == in.port) fl->inlet->sectors++;
    else in.port = port[in.port], fl->inlet[fl->inlet_count++] = in;
    for (int j = 0; j < own->outlet_count; j++) {
      outlet out = own->outlet[j];
      if (k && port[out.port] == out.port) fl->outlet[j].sectors++;
      else out.port = port[out.port], fl->outlet[fl->outlet_count++] = out;
    }
  }
  return flow_plan(all, f);
}

static int check_rate(bool by_mach, double value, fault *f) {
  CHECK(require_positive(by_mach ? "mach" : "mass_flow", value, f));
  return by_mach && value >= 1 ? FAIL(f, FAULT_INPUT, "mach must be below 1, not %g", value) : 0;
}

static int find_outlets(network *net, const flow_request *request, fault *f) {
  struct flow *fl = net->flow;
  double sum = 0;
  for (int k = 0; k < fl->outlet_count; k++) {
    outlet *o = fl->outlet + k;
    if (!request->outlets[k]) return FAIL(f, FAULT_INPUT, "one of the outlets is NULL");
    CHECK(port_find(net, request->outlets[k], &o->port, f));
    o->sectors = 1;
    o->share = request->shares ? request->shares[k] : 1;
    CHECK(require_positive("each of the shares", o->share, f));
    sum += o->share;
    for (int i = -1; i < k; i++)
      if (o->port == (i < 0 ? fl->inlet->port : fl->outlet[i].port))
        return FAIL(f, FAULT_INPUT, "the flow has the port '%s' twice", request->outlets[k]);
  }
  if (fabs(sum - 1) > 1e-3)
    return FAIL(f, FAULT_INPUT, "the shares of the flow's outlets must add up to 1, not %g", sum);
  for (int k = 0; k < fl->outlet_count; k++) fl->outlet[k].share /= sum;
  return 0;
}

static int describe(network *net, const flow_request *request, fault *f) {
  struct flow *fl = net->flow = NEW(struct flow, 1);
  if (!fl || !(fl->outlet = NEW(outlet, request->outlet_count))) return FAIL_MEMORY(f);
  inlet *in = fl->inlet = NEW(inlet, 1);
  if (!in) return FAIL_MEMORY(f);
  fl->inlet_count = in->sectors = 1;
  fl->outlet_count = request->outlet_count;
  CHECK(port_find(net, request->inlet, &in->port, f));
  CHECK(find_outlets(net, request, f));
  anchor *entry = &net->port[in->port].anchor;
  CHECK(anchor_locate(net, entry, f));
  gas g = entry->place.gas;
  fl->by_mach = request->by_mach;
  in->value = request->value;
  fl->gamma = g.gamma;
  fl->gas_constant = request->gas_constant;
  in->pressure = gas_stiffness(g) / g.gamma;
  in->temperature = in->pressure / (g.density * fl->gas_constant);
  network_outdate(net, -1);
  return flow_plan(net, f);
}

int network_set_flow(network *net, const flow_request *request, fault *f) {
  if (net->flow)
    return FAIL(f, FAULT_INPUT, "the network already has a flow: change its parameters");
  if (net->sectors) return FAIL(f, FAULT_INPUT, "give a sector its flow before it is repeated");
  CHECK(require_count("outlet_count", request->outlet_count, 1, MOST_OUTLETS, f));
  CHECK(check_rate(request->by_mach, request->value, f));
  CHECK(require_positive("gas_constant", request->gas_constant, f));
  if (request->outlet_count > 1 && !request->shares)
    return FAIL(f, FAULT_INPUT, "several outlets need their shares of the flow");
  network trial;
  CHECK(network_clone(net, &trial, f));
  int status = describe(&trial, request, f);
  trial.generation = net->generation;
  network_free(status ? &trial : net);
  if (!status) *net = trial;
  return status;
}

static int need_flow(const network *net, const char *what, fault *f) {
  return net->flow ? 0 : FAIL(f, FAULT_INPUT, "%s needs a flow, and the network has none", what);
}

int network_set_loss(network *net, const char *port, double loss, fault *f) {
  int index = 0;
  CHECK(need_flow(net, "a loss", f));
  CHECK(require_nonnegative("loss", loss, f));
  CHECK(port_find(net, port, &index, f));
  if (!net->port[index].uses || port_end(net, index))
    return FAIL(f, FAULT_INPUT, "the port '%s' is not connected, so it can have no loss", port);
  net->port[index].loss = loss;
  network_drop_circuit(net);
  return 0;
}

int network_set_flame_temperature(network *net, const char *flame, double temperature, fault *f) {
  CHECK(need_flow(net, "a flame's temperature", f));
  CHECK(require_positive("temperature", temperature, f));
  for (element *e = net->element; e < net->element + net->element_count; e++)
    if (plays(e, ROLE_FEEDBACK) && !strcmp(e->name, flame)) {
      e->temperature = temperature;
      network_drop_circuit(net);
      return 0;
    }
  return FAIL(f, FAULT_INPUT, "there is no flame '%s'", flame);
}

/* The other ducts of a joint are left closed. */
int flow_cut(network *net, int port, fault *f) {
  struct flow *fl = net->flow;
  if (!fl) return 0;
  if (!fl->held) CHECK(flow_plan(net, f));
  fl->held = true;
  if (port >= fl->port_count || !fl->port[port].direction) return 0;
  flow_node *n = fl->node + fl->port[port].junction;
  n->two_port = false;
  for (int k = 0; k < n->arriving + n->leaving; k++)
    fl->port[fl->member[n->first + k]].end = END_STATIC;
  return 0;
}

enum { RATE, INLET_PRESSURE, INLET_TEMPERATURE, GAMMA, LOSS, FLAME_TEMPERATURE, GAIN, SPREAD };

static double *value_of(const network *net, parameter p) {
  switch (p.slot) {
  case RATE: return &net->flow->inlet[p.owner].value;
  case INLET_PRESSURE: return &net->flow->inlet[p.owner].pressure;
  case INLET_TEMPERATURE: return &net->flow->inlet[p.owner].temperature;
  case GAMMA: return &net->flow->gamma;
  case LOSS: return &net->port[p.owner].loss;
  case FLAME_TEMPERATURE: return &net->element[p.owner].temperature;
  case GAIN: return &net->subdomain[p.owner].entropy_gain;
  default: return &net->subdomain[p.owner].entropy_spread;
  }
}

static double get(const network *net, parameter p) { return *value_of(net, p); }

static int set(network *net, parameter p, double value, bool check, fault *f) {
  static const char *const names[] = {"",     "pressure",    "temperature", "gamma",
                                      "loss", "temperature", "gain",        "spread"};
  (void)check;
  if (p.slot == RATE) CHECK(check_rate(net->flow->by_mach, value, f));
  else if (p.slot == GAMMA) CHECK(gas_check((gas){1, 1, value}, f));
  else
    CHECK((p.slot == LOSS || p.slot >= GAIN ? require_nonnegative : require_positive)(names[p.slot],
                                                                                      value, f));
  *value_of(net, p) = value;
  net->moved = true;
  return 0;
}

/* A cavity's basis is that of its gas. */
effect flow_effect(const network *net, parameter p) {
  (void)p;
  for (const subdomain *sub = net->subdomain;
       net->flow && sub < net->subdomain + net->subdomain_count; sub++)
    if (sub->in_flow && !sub->formulation->movable) return REBUILDS;
  return MOVES_CIRCUIT;
}

static effect waves_effect(const network *net, parameter p) {
  (void)net, (void)p;
  return MOVES_CIRCUIT;
}

/* Its names start with its port's sector, but all the sectors have one gamma. */
static void list_inlet(listing *list, const network *net, int k, const parameter_ops *ops) {
  const port *p = net->port + net->flow->inlet[k].port;
  const char *first = plain_name(net->subdomain[p->anchor.subdomain].name);
  int prefix = net->sectors ? (int)(plain_name(p->name) - p->name) : 0;
  char owner[PARAMETER_PATH_SIZE];
  (void)snprintf(owner, sizeof owner, "%.*sflow", prefix, p->name);
  list_parameter(list, owner, "", net->flow->by_mach ? "mach" : "mass_flow",
                 (parameter){ops, k, 0, RATE});
  (void)snprintf(owner, sizeof owner, "%.*s%s", prefix, p->name, first);
  list_parameter(list, owner, "gas.", "pressure", (parameter){ops, k, 0, INLET_PRESSURE});
  list_parameter(list, owner, "gas.", "temperature", (parameter){ops, k, 0, INLET_TEMPERATURE});
  if (!k) list_parameter(list, first, "gas.", "gamma", (parameter){ops, 0, 0, GAMMA});
}

void flow_list_parameters(listing *list, const network *net) {
  static const parameter_ops mean = {get, set, flow_effect, 0, 0},
                             loss = {get, set, flow_effect, 1, 0};
  static const parameter_ops gain = {get, set, waves_effect, 1, 0},
                             spread = {get, set, waves_effect, 1e-4, 0};
  const struct flow *fl = net->flow;
  if (!fl) return;
  for (int k = 0; k < fl->inlet_count; k++) list_inlet(list, net, k, &mean);
  for (int p = 0; p < net->port_count; p++)
    if (!isnan(net->port[p].loss))
      list_parameter(list, net->port[p].name, "", "loss", (parameter){&loss, p, 0, LOSS});
  for (int i = 0; i < net->element_count; i++)
    if (net->element[i].temperature > 0)
      list_parameter(list, net->element[i].name, "", "temperature",
                     (parameter){&mean, i, 0, FLAME_TEMPERATURE});
  for (int i = 0; i < net->subdomain_count; i++) {
    const subdomain *sub = net->subdomain + i;
    if (!sub->in_flow || !is_duct(sub->frame)) continue;
    list_parameter(list, sub->name, "entropy.", "gain", (parameter){&gain, i, 0, GAIN});
    list_parameter(list, sub->name, "entropy.", "spread", (parameter){&spread, i, 0, SPREAD});
  }
}

/* At a thin flame it is the state behind it, but for the duct's very start. */
static stream duct_stream(const struct flow *fl, const flow_subdomain *own, double fraction) {
  const stretch *st = own->stretch + own->stretch_count - 1;
  if (fraction == 1) return st->last;
  double at = fraction * st->to;
  while (st > own->stretch && (st->from > at || at == 0)) st--;
  return st->cell < 0 || at == st->from
             ? st->first
             : cell_stream(&fl->rule, own->cell + st->cell, (at - st->from) / (st->to - st->from));
}

int flow_state(network *net, int index, double fraction, double state[FLOW_VALUES], fault *f) {
  CHECK(need_flow(net, "the mean state", f));
  if (!(fraction >= 0 && fraction <= 1))
    return FAIL(f, FAULT_INPUT, "fraction must be from 0 to 1, not %g", fraction);
  if (!net->circuit || net->moved) CHECK(network_locate(net, f));
  const struct flow *fl = net->flow;
  const flow_subdomain *own = fl->subdomain + index;
  ZERO(state, FLOW_VALUES);
  if (own->node < 0) return 0;
  const flow_node *n = fl->node + own->node;
  stream s = n->at_rest ? n->mixed : duct_stream(fl, own, fraction);
  double order = 0;
  for (const flow_node *before = fl->node; before <= n; before++) order += before->subdomain >= 0;
  double values[] = {s.pressure,      static_enthalpy(&s) / heat_capacity(fl),
                     s.gas.density,   s.speed,
                     stream_mach(&s), n->power,
                     s.mass_flow,     order};
  COPY(state, values, FLOW_VALUES);
  return 0;
}
