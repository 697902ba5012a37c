/* The formulation of a duct with flow: a block for each stretch or for each of its waves, and the
 * equations between them. */
#include "network/flow/model.h"
#include "network/wiring.h"

static const flow_subdomain *flow_of(const network *net, int index) {
  return net->flow->subdomain + index;
}

block **sound_block(const network *net, int index, const stretch *st, int wave) {
  if (st->cell < 0 && st->to == st->from) return NULL;
  return net->circuit->block + net->subdomain[index].first_block + st->block +
         (st->cell < 0 ? wave : 0);
}

side stretch_side(const wirer *w, int index, int k, bool far) {
  const stretch *st = flow_of(w->net, index)->stretch + k, *run = st - k + st->run;
  int first = w->net->subdomain[index].first_variable, leaving = far ? FORWARD : BACKWARD;
  side s = {
      far ? &st->last : &st->first,
      .variable = {first + st->variable, first + st->variable + 1, first + run->variable + 2}};
  block **sound = sound_block(w->net, index, st, leaving);
  if (sound) s.block[leaving] = (flow_block *)*sound;
  if (far)
    s.block[ENTROPY] =
        st->coupled ? s.block[FORWARD] : (flow_block *)w->circuit->block[run->entropy_block];
  return s;
}

static int place_delay(block **b, int variable, delay d, fault *f) {
  if (b && !*b) *b = (block *)delay_block_new();
  if (!b || !*b) return FAIL_MEMORY(f);
  (*b)->outputs = 0;
  *(*b)->input = (tap){variable, 1};
  delay_block_set((flow_block *)*b, d);
  return 0;
}

static int place_cell(const network *net, int index, const stretch *st, int variable, fault *f) {
  const flow_subdomain *own = flow_of(net, index);
  const cell_rule *rule = &net->flow->rule;
  const cell *c = own->cell + st->cell;
  block **b = sound_block(net, index, st, 0);
  if (!*b && !(*b = (block *)cell_block_new(rule, c->waves, own->spreads))) return FAIL_MEMORY(f);
  (*b)->outputs = 0;
  for (int k = 0; k < c->waves; k++) (*b)->input[k] = (tap){variable + k, 1};
  double *weight = cell_block_weights((flow_block *)*b);
  for (int i = 0; i < own->spreads * CELL_NODES; i++)
    weight[i] = mark_weight(net, index, own->mark + i / CELL_NODES,
                            st->from + c->length * rule->point[i % CELL_NODES]);
  return cell_block_set((flow_block *)*b, c, net->band, f);
}

int flow_place_blocks(wirer *w, int index, fault *f) {
  const flow_subdomain *own = flow_of(w->net, index);
  for (stretch *st = own->stretch; st < own->stretch + own->stretch_count; st++) {
    int variable = w->net->subdomain[index].first_variable + st->variable;
    const stream *s = &st->first;
    if (st->cell >= 0) CHECK(place_cell(w->net, index, st, variable, f));
    for (int wave = 0; st->cell < 0 && st->to > st->from && wave < 2; wave++) {
      delay d = {(st->to - st->from) /
                     (s->gas.sound_speed + (wave == FORWARD ? s->speed : -s->speed)),
                 1, 0};
      CHECK(place_delay(sound_block(w->net, index, st, wave), variable + wave, d, f));
    }
    if (st->coupled || st != own->stretch + st->run) continue;
    st->entropy_block = w->blocks;
    CHECK(place_delay(wire_next_block(w), variable + ENTROPY, st->entropy, f));
    w->circuit->block[st->entropy_block]->name = w->net->subdomain[index].name;
  }
  return 0;
}

/* A branching joint has variables of its own, which go to the first duct that leaves it. */
static int build(network *net, int index, block_count *count, fault *f) {
  (void)f;
  const struct flow *fl = net->flow;
  int port = flow_of(net, index)->port[0];
  const flow_node *n = fl->node + fl->port[port].junction;
  *count = flow_of(net, index)->count;
  if (fl->port[port].end == END_JOINT && port == fl->member[n->first + n->arriving])
    count->variables += 3 * ((n->arriving > 1) + (n->leaving > 1));
  return 0;
}

/* Across a flame, m H rises by the heat and p + 2 q is kept. */
static void wire_inner_joint(wirer *w, int index, int k) {
  side sides[] = {stretch_side(w, index, k - 1, true), stretch_side(w, index, k, false)};
  inner_joint joint = flow_of(w->net, index)->stretch[k].joint;
  const stream *after = sides[1].stream;
  for (int i = 0; i < 2; i++) {
    const stream *s = sides[i].stream;
    double sign = i ? -1 : 1;
    form mass = joint == JOINT_SILENT ? form_scaled(s->gas.density, flux_form(s)) : mass_form(s);
    wire_form(w, sides + i, sides[0].variable[BACKWARD], sign * mass_row(after), mass);
    wire_form(w, sides + i, sides[1].variable[FORWARD], sign * pressure_row(after),
              third_form(joint, s));
    if (joint != JOINT_SILENT)
      wire_form(w, sides + i, sides[1].variable[ENTROPY], sign * enthalpy_row(after),
                energy_form(s, after));
  }
}

const mark *mark_of(const flow_subdomain *own, const tapping *t) {
  const mark *k = own->mark;
  while (&k->anchor->site != t->terminal.site) k++;
  return k;
}

const flow_port *end_of(const network *net, const flow_subdomain *own, const tapping *t) {
  if (t->terminal.kind != TERMINAL_FLUX || t->terminal.site->kind != SITE_PORT) return NULL;
  const flow_port *p = net->flow->port + own->port[t->terminal.site->port != own->reversed];
  return p->end < END_JOINT ? p : NULL;
}

static side end_side(const wirer *w, int index, const flow_port *p) {
  return stretch_side(w, index, p->direction > 0 ? 0 : flow_of(w->net, index)->stretch_count - 1,
                      p->direction < 0);
}

static void wire_source(wirer *w, int index, const tapping *t) {
  const flow_subdomain *own = flow_of(w->net, index);
  const flow_port *p = end_of(w->net, own, t);
  const mark *k = mark_of(own, t);
  if (k < own->mark + own->spreads) {
    for (const stretch *st = own->stretch; st < own->stretch + own->stretch_count; st++)
      if (st->cell >= 0)
        (*sound_block(w->net, index, st, 0))->input[own->cell[st->cell].waves + (k - own->mark)] =
            t->tap;
    return;
  }
  side at = p ? end_side(w, index, p) : stretch_side(w, index, k->stretch, false);
  const stream *s = at.stream;
  if (p)
    wire_direct(w, at.variable[p->direction > 0 ? FORWARD : BACKWARD], t->tap.index,
                t->tap.weight / power_scale(s->gas, s->area));
  else if (t->terminal.kind == TERMINAL_HEAT)
    wire_direct(w, at.variable[ENTROPY], t->tap.index,
                t->tap.weight * enthalpy_row(s) / s->mass_flow);
  else
    wire_direct(w, stretch_side(w, index, k->stretch - 1, true).variable[BACKWARD], t->tap.index,
                t->tap.weight * mass_row(s) * s->gas.density);
}

/* Gas at rest feels the static pressure of a jet, and the stagnation pressure of a duct that draws
 * from it. A loss K takes K rho u u' from that, along the flow. */
static form end_pressure(const network *net, const flow_port *p, const stream *s) {
  double loss = node_loss(net, net->flow->node + p->junction);
  if (p->end == END_STATIC || (isnan(loss) && p->direction < 0)) return pressure_form(s);
  form head = head_form(s);
  head.entropic = false;
  return form_sum(stagnation_form(s), isnan(loss) ? 0 : p->direction * loss, head);
}

static void wire_sensor(wirer *w, int index, const tapping *t) {
  const flow_subdomain *own = flow_of(w->net, index);
  const flow_port *p = end_of(w->net, own, t);
  const mark *k = mark_of(own, t);
  side at = p ? end_side(w, index, p) : stretch_side(w, index, k->stretch, k->after);
  form sensed = p ? end_pressure(w->net, p, at.stream) : pressure_form(at.stream);
  if (!p && t->terminal.kind == TERMINAL_FLUX) sensed = stagnation_form(at.stream);
  if (t->terminal.kind == TERMINAL_VELOCITY)
    sensed = form_scaled((t->terminal.site->direction[0] < 0) != own->reversed ? -1 : 1,
                         velocity_form(at.stream));
  wire_form(w, &at, t->tap.index, t->tap.weight, sensed);
}

static int wire(wirer *w, int index, tappings t, fault *f) {
  (void)f;
  for (int k = 1; k < flow_of(w->net, index)->stretch_count; k++) wire_inner_joint(w, index, k);
  for (int j = 0; j < t.inputs + t.outputs; j++)
    (j < t.inputs ? wire_source : wire_sensor)(w, index, t.list + j);
  return 0;
}

stream stretch_waves(const network *net, int index, const stretch *st, const solution *v, double at,
                     cplx wave[3]) {
  const flow_subdomain *own = flow_of(net, index);
  const stretch *run = own->stretch + st->run;
  const cplx *first = v->x + net->subdomain[index].first_variable;
  stream s = st->first;
  wave[FORWARD] =
      first[st->variable] * cexp(-v->s * (at - st->from) / (s.gas.sound_speed + s.speed));
  wave[BACKWARD] =
      first[st->variable + 1] * cexp(-v->s * (st->to - at) / (s.gas.sound_speed - s.speed));
  if (st->cell >= 0) {
    double fraction = (at - st->from) / (st->to - st->from);
    s = cell_stream(&net->flow->rule, own->cell + st->cell, fraction);
    cell_block_waves((const flow_block *)*sound_block(net, index, st, 0), v, fraction, wave);
  }
  if (!st->coupled) wave[ENTROPY] = first[run->variable + ENTROPY];
  return s;
}

static int at_point(const network *net, int index, const solution *v, double x, cplx field[2],
                    fault *f) {
  (void)f;
  const flow_subdomain *own = flow_of(net, index);
  double at = along_flow(net, index, x), weight[3];
  const stretch *st = own->stretch;
  while (st + 1 < own->stretch + own->stretch_count && at > st->to) st++;
  cplx wave[3];
  stream s = stretch_waves(net, index, st, v, at, wave);
  for (int i = 0; i < 2; i++) {
    form_on_waves(
        &s, i ? form_scaled(own->reversed ? -1 : 1, velocity_form(&s)) : pressure_form(&s), weight);
    field[i] = weight[FORWARD] * wave[FORWARD] + weight[BACKWARD] * wave[BACKWARD];
  }
  return 0;
}

static int field(const network *net, int index, const solution *v, int count, const double *points,
                 cplx *pressure, cplx *velocity, fault *f) {
  return field_along_duct(at_point, net, index, v, count, points, pressure, velocity, f);
}

static int measure(const network *net, int index, const solution *v, pressure_norm *sum, fault *f) {
  const flow_subdomain *own = flow_of(net, index);
  for (const stretch *st = own->stretch; st < own->stretch + own->stretch_count; st++) {
    double span[] = {along_flow(net, index, st->from), along_flow(net, index, st->to)};
    int panels = (int)ceil(cabs(v->s) * (st->to - st->from) /
                           (2 * (st->first.gas.sound_speed - st->first.speed)));
    gas g = st->cell < 0 ? st->first.gas : own->cell[st->cell].node[CELL_NODES / 2].gas;
    if (panels) CHECK(measure_along_duct(at_point, net, index, v, span, panels, g, sum, f));
  }
  return 0;
}

static double compliance(const network *net, int index) {
  const flow_subdomain *own = flow_of(net, index);
  double sum = 0;
  for (const stretch *st = own->stretch; st < own->stretch + own->stretch_count; st++)
    for (int j = 0; j < (st->cell < 0 ? 1 : CELL_NODES); j++) {
      const stream *s = st->cell < 0 ? &st->first : own->cell[st->cell].node + j;
      sum += (st->to - st->from) * (st->cell < 0 ? 1 : net->flow->rule.weight[j]) * s->area /
             gas_stiffness(s->gas);
    }
  return sum;
}

/* A Gaussian pulse starts before its cause, unless it is several spreads away. */
static void warn(const network *net, int index, notes *warnings) {
  const flow_subdomain *own = flow_of(net, index);
  for (const stretch *st = own->stretch; st < own->stretch + own->stretch_count; st++)
    if (st->entropy.gain != 0 && 3 * st->entropy.spread > st->entropy.time)
      notes_add(warnings,
                "'%s': its entropy spread, %.3g s, is over a third of the %.3g s in which the flow "
                "carries the wave, so it is not causal",
                net->subdomain[index].name, st->entropy.spread, st->entropy.time);
}

const formulation flow_formulation = {false, true,    build,       wire,       no_amplitudes,
                                      field, measure, flow_energy, compliance, warn};
