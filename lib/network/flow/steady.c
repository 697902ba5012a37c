/* The steady flow. Given the shares in which it splits, it follows from the inlet, node by node.
 * Newton's method finds those shares, so that pressures match wherever paths meet again. */
#include "base/hash.h"
#include "base/linalg/dense.h"
#include "network/element.h"
#include "network/flow/model.h"

enum { MOST_ITERATIONS = 60, MOST_HALVINGS = 12, THROTTLE_STEPS = 8 };
#define DIFFERENCE 1e-5 /* of the logarithm of a share */
#define ROUNDING 1e-15  /* of a pressure */

typedef struct sweep {
  network *net;
  struct flow *flow;
  double throttle;     /* the fraction of the mass flow and of each power */
  const double *split; /* the next of the logarithms of each port's share over its area's */
  const double *rise;  /* the logarithms of the pressures of the inlets that meet, over theirs */
  double *miss;        /* the next condition */
} sweep;

static stream *member_stream(const struct flow *fl, const flow_node *n, int k) {
  return &fl->port[fl->member[n->first + k]].stream;
}
static bool member_is_duct(const network *net, const flow_node *n, int k) {
  return is_duct(net->subdomain[net->port[net->flow->member[n->first + k]].anchor.subdomain].frame);
}

static int chokes(const sweep *s, const flow_node *n, int k, fault *f) {
  return FAIL(f, FAULT_INPUT, "the flow chokes as it enters '%s'",
              s->net->port[s->flow->member[n->first + k]].name);
}

static double inlet_pressure(const sweep *s, int k) {
  const struct flow *fl = s->flow;
  double rise = fl->inlets_meet && k ? s->rise[k - 1] : 0;
  for (int j = 1; fl->inlets_meet && !k && j < fl->inlet_count; j++) rise -= s->rise[j - 1];
  return fl->inlet[k].pressure * exp(rise);
}

static int enter(sweep *s, flow_node *n, fault *f) {
  const struct flow *fl = s->flow;
  stream *first = member_stream(fl, n, 0);
  int number = fl->port[fl->member[n->first]].inlet;
  const inlet *in = fl->inlet + number;
  double pressure = inlet_pressure(s, number), area = s->net->port[in->port].anchor.place.area;
  gas g = {sqrt(fl->gamma * fl->gas_constant * in->temperature),
           pressure / (fl->gas_constant * in->temperature), fl->gamma};
  double speed =
      s->throttle * in->value * (fl->by_mach ? g.sound_speed : in->sectors / (g.density * area));
  *first = (stream){
      g,        g.density * speed * area, area,
      pressure, n->at_rest ? 0 : speed,   .entropic = fl->port[in->port].end == END_CHOKED};
  first->enthalpy = heat_capacity(fl) * in->temperature + square(first->speed) / 2;
  return speed < g.sound_speed ? 0 : chokes(s, n, 0, f);
}

/* Sums the streams that arrive, and returns their impulse. A jet gives its static pressure to gas
 * at rest, unless a loss says how much of its head is kept. */
static double merge(sweep *s, flow_node *n) {
  stream sum = {.gas.gamma = s->flow->gamma, .entropic = n->arriving > 1 && !n->at_rest};
  double impulse = 0, loss = n->at_rest ? node_loss(s->net, n) : NAN;
  for (int k = 0; k < n->arriving; k++) {
    const stream *in = member_stream(s->flow, n, k);
    double pressure = isnan(loss) ? in->pressure : total_pressure(in) - loss * stream_head(in);
    if (k) *s->miss++ = pressure / sum.pressure - 1;
    else sum.pressure = pressure;
    sum.mass_flow += in->mass_flow;
    sum.area += in->area;
    sum.enthalpy += in->mass_flow * in->enthalpy;
    sum.entropic |= in->entropic;
    impulse += in->area * stream_impulse(in);
  }
  sum.enthalpy /= sum.mass_flow;
  n->mixed = sum;
  return impulse / sum.area;
}

/* Gives each stream that leaves its mass flow, its area and all else of `from`, and sums the areas.
 */
static double share_out(sweep *s, const flow_node *n, const stream *from) {
  double weights = 0, area = 0;
  for (int k = n->arriving; k < n->arriving + n->leaving; k++) {
    stream *out = member_stream(s->flow, n, k);
    *out = *from;
    area += out->area = s->net->port[s->flow->member[n->first + k]].anchor.place.area;
    weights += out->mass_flow = out->area * (k > n->arriving ? exp(*s->split++) : 1);
  }
  for (int k = n->arriving; k < n->arriving + n->leaving; k++) {
    stream *out = member_stream(s->flow, n, k);
    out->mass_flow = from->mass_flow * (out->mass_flow / weights);
  }
  return area;
}

static void heat_cavity(const sweep *s, flow_node *n) {
  const flow_subdomain *own = s->flow->subdomain + n->subdomain;
  for (const mark *k = own->mark; k < own->mark + own->mark_count; k++) {
    element *e = k->owner;
    if (!e || !plays(e, ROLE_FEEDBACK) || k->part != 1) continue;
    if (e->temperature > 0)
      e->power = n->mixed.mass_flow * (heat_capacity(s->flow) * e->temperature - n->mixed.enthalpy);
    n->mixed.enthalpy += e->power * (e->temperature > 0 ? 1 : s->throttle) / n->mixed.mass_flow;
    n->mixed.entropic = true;
  }
}

/* A duct draws from it with its pressure as the total one. */
static int pass_at_rest(sweep *s, flow_node *n, fault *f) {
  merge(s, n);
  if (n->subdomain >= 0) heat_cavity(s, n);
  if (!(n->mixed.pressure > 0)) return chokes(s, n, n->arriving, f);
  stream_at_rest(&n->mixed, n->mixed.pressure);
  share_out(s, n, &n->mixed);
  double loss = node_loss(s->net, n);
  for (int k = n->arriving; k < n->arriving + n->leaving; k++) {
    stream *out = member_stream(s->flow, n, k);
    bool duct = member_is_duct(s->net, n, k);
    out->entropic &= n->subdomain < 0 && !duct;
    if (duct && !stream_of_total_pressure(out, n->mixed.pressure, isnan(loss) ? 0 : loss))
      return chokes(s, n, k, f);
  }
  return 0;
}

/* With a loss K, p_t falls by K heads of the narrower side. Without, a contraction is isentropic
 * and an expansion is Borda and Carnot's. */
static bool apply_rule(const stream *in, stream *out, double loss) {
  bool widens = out->area > in->area;
  out->entropic |= widens || !isnan(loss);
  if (isnan(loss) && widens)
    return stream_of_impulse(out, in->pressure + 2 * stream_head(in) * in->area / out->area);
  if (isnan(loss)) loss = 0;
  if (out->area < in->area) return stream_of_total_pressure(out, total_pressure(in), loss);
  return stream_of_total_pressure(out, total_pressure(in) - loss * stream_head(in), 0);
}

static int pass_joint(sweep *s, flow_node *n, fault *f) {
  if (n->arriving == 1) n->mixed = *member_stream(s->flow, n, 0);
  else if (!stream_of_impulse(&n->mixed, merge(s, n))) return chokes(s, n, n->arriving, f);
  n->summed = n->mixed;
  n->summed.area = share_out(s, n, &n->mixed);
  if (!apply_rule(&n->mixed, &n->summed, node_loss(s->net, n))) return chokes(s, n, n->arriving, f);
  if (n->leaving == 1) *member_stream(s->flow, n, n->arriving) = n->summed;
  for (int k = n->arriving; n->leaving > 1 && k < n->arriving + n->leaving; k++) {
    stream *out = member_stream(s->flow, n, k);
    out->entropic = n->summed.entropic;
    if (!stream_of_total_pressure(out, total_pressure(&n->summed), 0)) return chokes(s, n, k, f);
  }
  return 0;
}

/* Of the outlets that the same inlets feed, each but the first has a condition. */
static void miss_outlets(const struct flow *fl, double *miss) {
  int group = fl->inlets_meet ? fl->outlet_count : fl->outlet_count / fl->inlet_count;
  double mean = 0;
  for (const inlet *in = fl->inlet; in < fl->inlet + fl->inlet_count; in++)
    mean += fl->port[in->port].stream.mass_flow / (in->sectors * fl->inlet_count);
  for (int k = 0; k < fl->outlet_count; k++) {
    const outlet *o = fl->outlet + k;
    double fed = fl->inlets_meet ? mean : fl->port[fl->inlet[k / group].port].stream.mass_flow;
    if (k % group)
      *miss++ = log(fl->port[o->port].stream.mass_flow / (o->share * o->sectors * fed));
  }
}

static int march(network *net, double throttle, const double *split, double *miss, fault *f) {
  struct flow *fl = net->flow;
  int pressures = fl->inlets_meet ? fl->inlet_count - 1 : 0;
  sweep s = {net, fl, throttle, split, split + fl->splits - pressures, miss};
  for (flow_node *n = fl->node; n < fl->node + fl->node_count; n++) {
    if (!n->arriving) CHECK(enter(&s, n, f));
    else if (!n->leaving) continue;
    else if (n->at_rest) CHECK(pass_at_rest(&s, n, f));
    else if (n->subdomain >= 0) CHECK(flow_divide_duct(net, n->subdomain, throttle, f));
    else CHECK(pass_joint(&s, n, f));
  }
  miss_outlets(fl, s.miss);
  return 0;
}

static double largest_of(int count, const double *values) {
  double largest = 0;
  for (int k = 0; k < count; k++) largest = fmax(largest, fabs(values[k]));
  return largest;
}

/* Sets `step`, from the shares and their misses. */
static int newton_step(network *net, double throttle, double *split, const double *miss,
                       double *step, fault *f) {
  int n = net->flow->splits;
  double *jacobian = step + n;
  for (int j = 0; j < n; j++) {
    double *column = jacobian + at(0, j, n), held = split[j];
    split[j] += DIFFERENCE;
    int status = march(net, throttle, split, column, f);
    split[j] = held;
    CHECK(status);
    for (int i = 0; i < n; i++) column[i] = (miss[i] - column[i]) / DIFFERENCE;
  }
  COPY(step, miss, n);
  return dense_solve(n, 1, jacobian, step, f);
}

/* It leaves the flow at the shares that it finds. A step is shortened until nothing chokes. */
static int match_pressures(network *net, double throttle, fault *f) {
  int n = net->flow->splits;
  double *split = net->flow->split_work, *miss = split + n, *trial = miss + n, *step = trial + n,
         length = 1;
  CHECK(march(net, throttle, split, miss, f));
  for (int iteration = 0; largest_of(n, miss) > ROUNDING && length > 1e-11; iteration++) {
    int status = iteration < MOST_ITERATIONS ? newton_step(net, throttle, split, miss, step, f)
                                             : FAULT_NUMERIC;
    if (status == FAULT_NUMERIC)
      return FAIL(f, FAULT_INPUT,
                  "the flow from '%s' cannot be shared so that the pressures of its paths match: "
                  "one of them would stop or turn back",
                  net->port[net->flow->inlet->port].name);
    CHECK(status);
    length = largest_of(n, step);
    status = FAULT_INPUT;
    for (int k = 0; status == FAULT_INPUT && k < MOST_HALVINGS; k++) {
      for (int j = 0; j < n; j++) trial[j] = split[j] + ldexp(step[j] / fmax(1, length), -k);
      status = march(net, throttle, trial, miss, f);
    }
    CHECK(status);
    COPY(split, trial, n);
  }
  return 0;
}

/* Shares by area may choke a path where the true ones do not. The flow is then raised by steps. */
static int solve(network *net, fault *f) {
  int n = net->flow->splits;
  ZERO(net->flow->split_work, n);
  int status = match_pressures(net, 1, f);
  if (status != FAULT_INPUT || !n) return status;
  ZERO(net->flow->split_work, n);
  for (int k = 1; k <= THROTTLE_STEPS; k++)
    CHECK(match_pressures(net, (double)k / THROTTLE_STEPS, f));
  return 0;
}

static const stream *mark_stream(const network *net, int index, const mark *k) {
  const struct flow *fl = net->flow;
  const flow_subdomain *own = fl->subdomain + index;
  const site *s = &k->anchor->site;
  if (fl->node[own->node].at_rest) return &fl->node[own->node].mixed;
  if (s->kind == SITE_PORT && k->anchor->kind == TERMINAL_FLUX)
    return &fl->port[own->port[s->port != own->reversed]].stream;
  if (k < own->mark + own->spreads) return &own->stretch->first;
  return k->after ? &own->stretch[k->stretch].last : &own->stretch[k->stretch].first;
}

static int set_gas(network *net, int index, gas g, fault *f) {
  static const char *const names[] = {"gas.sound_speed", "gas.density", "gas.gamma"};
  const double values[] = {g.sound_speed, g.density, g.gamma};
  for (int slot = 0; slot < net->subdomain[index].frame->parameter_count; slot++)
    for (int k = 0; k < COUNT_OF(names); k++)
      if (!strcmp(net->subdomain[index].frame->parameter_names[slot], names[k]))
        CHECK(parameter_stage(net, frame_parameter(index, slot), values[k], f));
  return 0;
}

/* Velocity is along a site's direction, and so is the mean speed that a flame divides it by. */
static void set_mean(const network *net, int index, const mark *k, const stream *s) {
  element *e = k->owner;
  bool against = (k->anchor->site.direction[0] < 0) != net->flow->subdomain[index].reversed;
  if (e->quantity == PRESSURE) e->mean = s->pressure;
  else e->mean = against ? -s->speed : s->speed;
}

/* A cavity whose gas varies in space keeps it. */
static int publish_subdomain(network *net, flow_node *n, fault *f) {
  const flow_subdomain *own = net->flow->subdomain + n->subdomain;
  n->power = 0;
  if (n->at_rest) CHECK(set_gas(net, n->subdomain, n->mixed.gas, f));
  for (const mark *k = own->mark; k < own->mark + own->mark_count; k++) {
    const stream *s = mark_stream(net, n->subdomain, k);
    if (!n->at_rest) k->anchor->place.gas = s->gas;
    else if (net->subdomain[n->subdomain].stale) CHECK(anchor_locate(net, k->anchor, f));
    if (!k->owner || !plays(k->owner, ROLE_FEEDBACK)) continue;
    if (k->part == 1) n->power += k->owner->power;
    if (k->part == 0 && !k->owner->mean_given) set_mean(net, n->subdomain, k, s);
  }
  return 0;
}

static int check_flame(const network *net, const element *e, fault *f) {
  const subdomain *heard = net->subdomain + e->anchor->subdomain;
  bool computed =
      heard->formulation == &flow_formulation || (heard->in_flow && e->quantity == PRESSURE);
  const char *mean = e->quantity == PRESSURE ? "mean_pressure" : "mean_speed";
  if (e->temperature > 0 && !net->subdomain[e->anchor[1].subdomain].in_flow)
    return FAIL(f, FAULT_INPUT, "the flame '%s' is given by its temperature, but no flow passes it",
                e->name);
  if (e->power < 0)
    return FAIL(f, FAULT_INPUT,
                "the flame '%s' would cool the gas: its temperature, %g K, is too low", e->name,
                e->temperature);
  if (e->mean_given && computed && e->quantity == VELOCITY)
    return FAIL(f, FAULT_INPUT, "the flame '%s' has a %s, but the flow gives that: leave it out",
                e->name, mean);
  if (!e->mean_given && !computed && !e->steady)
    return FAIL(f, FAULT_INPUT,
                "the flame '%s' has its reference in '%s', where the flow gives no %s: move it to "
                "a duct with flow, or give one",
                e->name, heard->name, mean);
  return 0;
}

static int publish(network *net, fault *f) {
  struct flow *fl = net->flow;
  uint64_t layout = 0;
  for (flow_node *n = fl->node; n < fl->node + fl->node_count; n++) {
    if (n->subdomain >= 0) CHECK(publish_subdomain(net, n, f));
    if (n->subdomain >= 0)
      layout = hash_value(layout, (double)fl->subdomain[n->subdomain].count.layout);
  }
  for (int p = 0; p < fl->port_count; p++) {
    const place *here = &net->port[p].anchor.place;
    if (fl->port[p].direction)
      net->port[p].mach = fl->port[p].direction * fl->port[p].stream.mass_flow /
                          (here->area * gas_impedance(here->gas));
  }
  for (element *e = net->element; e < net->element + net->element_count; e++) {
    if (!plays(e, ROLE_FEEDBACK) || e->harmonic.order) continue;
    CHECK(check_flame(net, e, f));
    e->gain = e->steady ? 0 : e->power / e->mean;
  }
  if (layout != fl->layout) network_drop_circuit(net);
  fl->layout = layout;
  return 0;
}

/* Every edit drops the circuit. */
int flow_update(network *net, fault *f) {
  if (!net->flow) return 0;
  if (!net->circuit && !net->flow->held) CHECK(flow_plan(net, f));
  if (!net->circuit) CHECK(flow_list_marks(net, f));
  CHECK(solve(net, f));
  return publish(net, f);
}
