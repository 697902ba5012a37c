/* The equations of the waves at joints and ends: those of the mean flow, linearised. Each takes the
 * row of a wave that leaves there. */
#include "network/flow/model.h"
#include "network/wiring.h"

void wire_form(wirer *w, const side *s, int equation, double weight, form f) {
  double on_wave[3];
  form_on_waves(s->stream, f, on_wave);
  for (int k = 0; k < 2 + f.entropic; k++)
    if (!s->block[k]) wire_direct(w, equation, s->variable[k], weight * on_wave[k]);
    else w->failed |= !flow_block_tap(s->block[k], k, (tap){equation, weight * on_wave[k]});
}

static side port_side(const wirer *w, int port) {
  int index = w->net->port[port].anchor.subdomain;
  bool far = w->net->flow->port[port].direction < 0;
  return stretch_side(w, index, far ? w->net->flow->subdomain[index].stretch_count - 1 : 0, far);
}

static side member_side(const wirer *w, const flow_node *n, int k) {
  return port_side(w, w->net->flow->member[n->first + k]);
}

/* The waves of a stream inside a joint are three variables, after those of the first duct to leave.
 */
static side inner_side(const wirer *w, const flow_node *n, const stream *s, int offset) {
  int index = w->net->port[w->net->flow->member[n->first + n->arriving]].anchor.subdomain;
  int first = w->net->subdomain[index].first_variable +
              w->net->flow->subdomain[index].count.variables + offset;
  return (side){s, .variable = {first, first + 1, first + 2}};
}

/* Equal static pressures, and the sums of m, m H and A (p + 2 q). */
static void wire_merge(wirer *w, const flow_node *n, const side *mixed, int mass) {
  const stream *sum = mixed->stream;
  side first = member_side(w, n, 0);
  for (int k = 0; k <= n->arriving; k++) {
    side in = k < n->arriving ? member_side(w, n, k) : *mixed;
    const stream *s = in.stream;
    double sign = k < n->arriving ? 1 : -1;
    form energy = form_scaled(s->mass_flow, energy_form(s, sum));
    wire_form(w, &in, mass, sign * mass_row(sum), mass_form(s));
    wire_form(w, &in, mixed->variable[ENTROPY], sign * enthalpy_row(sum) / sum->mass_flow, energy);
    wire_form(w, &in, mixed->variable[FORWARD], sign * pressure_row(sum) * s->area / sum->area,
              impulse_form(s));
    if (k == 0 || k == n->arriving) continue;
    wire_form(w, &in, in.variable[BACKWARD], pressure_row(s), pressure_form(s));
    wire_form(w, &first, in.variable[BACKWARD], -pressure_row(s), pressure_form(first.stream));
  }
}

/* Each duct gets the joint's total pressure and entropy. */
static void wire_split(wirer *w, const flow_node *n, const side *summed) {
  const stream *sum = summed->stream;
  wire_form(w, summed, summed->variable[BACKWARD], mass_row(sum), mass_form(sum));
  for (int k = n->arriving; k < n->arriving + n->leaving; k++) {
    side out = member_side(w, n, k);
    const stream *s = out.stream;
    wire_form(w, &out, summed->variable[BACKWARD], -mass_row(sum), mass_form(s));
    wire_form(w, &out, out.variable[FORWARD], pressure_row(s), total_pressure_form(s));
    wire_form(w, summed, out.variable[FORWARD], -pressure_row(s), total_pressure_form(sum));
    wire_form(w, &out, out.variable[ENTROPY], wave_unit(s) * stream_mach(s), entropy_form());
    wire_form(w, summed, out.variable[ENTROPY], -wave_unit(s) * stream_mach(s), entropy_form());
  }
}

void rule_forms(const stream *in, const stream *out, double loss, form third[2]) {
  if (isnan(loss) && out->area > in->area) {
    third[0] = form_sum(pressure_form(in), 2 * in->area / out->area, head_form(in));
    third[1] = impulse_form(out);
    return;
  }
  if (isnan(loss)) loss = 0;
  third[0] = form_sum(total_pressure_form(in), out->area < in->area ? 0 : -loss, head_form(in));
  third[1] = form_sum(total_pressure_form(out), out->area < in->area ? loss : 0, head_form(out));
}

/* A connection's variable is the volume flux, scaled as without flow, and its law has the row of
 * that variable. The third equation goes there, and its own row then defines the flux. */
static void wire_rule(wirer *w, const flow_node *n, const side *in, const side *out) {
  const stream *a = in->stream, *b = out->stream;
  int row = out->variable[FORWARD];
  double scale = pressure_row(b);
  form third[2];
  rule_forms(a, b, node_loss(w->net, n), third);
  if (n->law) {
    const element *e = n->law;
    bool upstream = e->law->response->narrow_side ? a->area <= b->area
                                                  : w->net->flow->port[e->port[0]].direction < 0;
    scale = power_scale(e->law->gas, e->law->area);
    wire_form(w, upstream ? in : out, row, 1 / scale, flux_form(upstream ? a : b));
    wire_direct(w, row, e->variable, -1);
    row = e->variable;
  }
  wire_form(w, in, in->variable[BACKWARD], mass_row(a), mass_form(a));
  wire_form(w, out, in->variable[BACKWARD], -mass_row(a), mass_form(b));
  wire_form(w, in, out->variable[ENTROPY], enthalpy_row(b), enthalpy_form(a));
  wire_form(w, out, out->variable[ENTROPY], -enthalpy_row(b), enthalpy_form(b));
  wire_form(w, in, row, scale, third[0]);
  wire_form(w, out, row, -scale, third[1]);
}

static void wire_joint(wirer *w, const flow_node *n) {
  side in = n->arriving > 1 ? inner_side(w, n, &n->mixed, 0) : member_side(w, n, 0);
  side out = n->leaving > 1 ? inner_side(w, n, &n->summed, n->arriving > 1 ? 3 : 0)
                            : member_side(w, n, n->arriving);
  if (n->arriving > 1) wire_merge(w, n, &in, member_side(w, n, 0).variable[BACKWARD]);
  wire_rule(w, n, &in, &out);
  if (n->leaving > 1) wire_split(w, n, &out);
}

/* A choked inlet holds m and H, and a choked outlet holds M: 2 U = M ((gamma - 1) P + S). */
static void wire_choked(wirer *w, const side *end, bool inlet) {
  const stream *s = end->stream;
  double mach = stream_mach(s);
  if (!inlet) {
    wire_form(w, end, end->variable[BACKWARD], wave_unit(s),
              (form){mach * (s->gas.gamma - 1), -2, mach, true});
    return;
  }
  wire_form(w, end, end->variable[FORWARD], mass_row(s), mass_form(s));
  wire_form(w, end, end->variable[ENTROPY], enthalpy_row(s), enthalpy_form(s));
}

/* The flux there is what its elements feed, which the duct's tappings add to the same row. No
 * entropy enters, but what a two-port passes on. */
static void wire_end(wirer *w, int port) {
  const struct flow *fl = w->net->flow;
  const flow_port *p = fl->port + port;
  const flow_node *n = fl->node + p->junction;
  side end = port_side(w, port);
  const stream *s = end.stream;
  if (p->end == END_CHOKED) wire_choked(w, &end, p->direction > 0);
  if (p->end >= END_JOINT) return;
  form flux = p->end == END_CAVITY ? flux_form(s) : form_scaled(s->area, velocity_form(s));
  wire_form(w, &end, end.variable[p->direction > 0 ? FORWARD : BACKWARD],
            -p->direction / power_scale(s->gas, s->area), flux);
  if (p->direction < 0) return;
  wire_direct(w, end.variable[ENTROPY], end.variable[ENTROPY], -1);
  if (!n->two_port || n->at_rest) return;
  side before = member_side(w, n, 0);
  wire_form(w, &before, end.variable[ENTROPY], wave_unit(s) * stream_mach(s), entropy_form());
}

int flow_wire(wirer *w, fault *f) {
  struct flow *fl = w->net->flow;
  if (!fl) return 0;
  for (flow_node *n = fl->node; n < fl->node + fl->node_count; n++) {
    n->law = NULL;
    if (n->subdomain >= 0 && !n->at_rest) CHECK(flow_place_blocks(w, n->subdomain, f));
  }
  for (const element *e = w->net->element; e < w->net->element + w->net->element_count; e++)
    if (e->in_flow && joins_ports(e) && e->law_count)
      fl->node[fl->port[e->port[0]].junction].law = e;
  for (const flow_node *n = fl->node; n < fl->node + fl->node_count; n++) {
    if (n->subdomain < 0 && fl->port[fl->member[n->first]].end == END_JOINT) wire_joint(w, n);
    for (int k = 0; n->subdomain >= 0 && !n->at_rest && k < 2; k++)
      wire_end(w, fl->member[n->first + k]);
  }
  return 0;
}
