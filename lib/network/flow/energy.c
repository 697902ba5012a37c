/* The budget of acoustic energy with flow, whose flux is (p' + rho u u') A (u' + u P). A joint's
 * power is the rise of that flux across it. The part that is due to entropy comes from the jumps in
 * those two factors which the arriving entropy wave alone would cause. */
#include "base/linalg/small.h"
#include "network/flow/model.h"
#include "network/wiring.h"

typedef struct section {
  const stream *stream;
  cplx wave[3];
} section;

typedef struct account {
  const network *net;
  int index;
  const flow_subdomain *own;
  const solution *v;
  energy_sums *sums;
} account;

static cplx value_of(const section *at, form f) {
  double weight[3];
  form_on_waves(at->stream, f, weight);
  return weight[0] * at->wave[0] + weight[1] * at->wave[1] +
         (f.entropic ? weight[2] * at->wave[2] : 0);
}

static double flux_of(const section *at) {
  return abs2(at->wave[FORWARD]) - abs2(at->wave[BACKWARD]);
}

static section section_of(const account *a, int index, int k, bool far) {
  const stretch *st = a->net->flow->subdomain[index].stretch + k;
  section at = {.stream = far ? &st->last : &st->first};
  stretch_waves(a->net, index, st, a->v, far ? st->to : st->from, at.wave);
  if (far && !st->coupled) at.wave[ENTROPY] *= delay_factor(st[st->run - k].entropy, a->v->s);
  return at;
}

static section port_section(const account *a, int port) {
  int index = a->net->port[port].anchor.subdomain;
  bool far = a->net->flow->port[port].direction < 0;
  return section_of(a, index, far ? a->net->flow->subdomain[index].stretch_count - 1 : 0, far);
}

/* The flux is also the product of these two, which only entropy changes at an isentropic joint. */
static cplx factor_of(const section *at, bool mass) {
  double density = at->stream->gas.density;
  return mass ? density * value_of(at, flux_form(at->stream))
              : value_of(at, stagnation_form(at->stream)) / density;
}

static double entropy_power(const section *in, const section *out, const form third[2]) {
  cplx matrix[9], jump[3];
  int pivot[3];
  for (int far = 0; far < 2; far++) {
    const stream *s = far ? out->stream : in->stream;
    form rows[] = {form_scaled(mass_row(out->stream), mass_form(s)),
                   form_scaled(enthalpy_row(out->stream), energy_form(s, out->stream)),
                   form_scaled(pressure_row(out->stream), third[far])};
    for (int i = 0; i < 3; i++) {
      double weight[3];
      form_on_waves(s, rows[i], weight);
      if (!far) jump[i] = weight[ENTROPY] * in->wave[ENTROPY];
      for (int k = 0; far && k < 3; k++) matrix[at(i, k, 3)] = weight[k];
    }
  }
  small_factor(3, matrix, pivot, 0);
  small_solve(3, matrix, pivot, false, jump);
  section made = {out->stream, {jump[0], jump[1], 0}};
  cplx mean[2], rise[2];
  for (int k = 0; k < 2; k++) {
    mean[k] = (factor_of(in, k) + factor_of(out, k)) / 2;
    rise[k] = factor_of(&made, k);
  }
  return creal(conj(mean[0]) * rise[1] + conj(mean[1]) * rise[0]);
}

static void move_to_entropy(const account *a, int element, double power) {
  a->sums->element[element] -= power;
  a->sums->element_entropy[element] += power;
}

/* The streams inside a branching joint have their waves as variables, after this duct's own. */
static void add_joint_entropy(const account *a, const flow_node *n) {
  const int *member = a->net->flow->member + n->first;
  const cplx *inner =
      a->v->x + a->net->subdomain[a->index].first_variable + a->own->count.variables;
  section in = port_section(a, member[0]), out = port_section(a, member[n->arriving]);
  if (n->arriving > 1) in = (section){&n->mixed, {inner[0], inner[1], inner[2]}}, inner += 3;
  if (n->leaving > 1) out = (section){&n->summed, {inner[0], inner[1], inner[2]}};
  form third[2];
  rule_forms(in.stream, out.stream, node_loss(a->net, n), third);
  move_to_entropy(a, a->net->flow->port[member[0]].element, entropy_power(&in, &out, third));
}

/* At a choked outlet, entropy adds c M S / 2 to u'. */
static void add_end(const account *a, int port) {
  const struct flow *fl = a->net->flow;
  const flow_port *p = fl->port + port;
  const flow_node *n = fl->node + p->junction;
  section end = port_section(a, port);
  const stream *s = end.stream;
  a->sums->element[p->end == END_JOINT ? fl->port[fl->member[n->first]].element : p->element] +=
      p->direction * flux_of(&end);
  if (p->end == END_JOINT && port == fl->member[n->first + n->arriving]) add_joint_entropy(a, n);
  if (p->end == END_CHOKED && p->direction < 0)
    move_to_entropy(
        a, p->element,
        -s->area * s->speed / 2 *
            creal(conj(value_of(&end, stagnation_form(s))) * value_of(&end, entropy_form())));
}

/* Flames at one place share its power as they do the mean heat. */
static void share_among_flames(const account *a, int k, double power, double of_entropy) {
  double total = 0;
  for (int pass = 0; pass < 2; pass++)
    for (const mark *m = a->own->mark + a->own->spreads; m < a->own->mark + a->own->mark_count;
         m++) {
      if (m->anchor->kind != TERMINAL_HEAT || m->stretch != k) continue;
      double weight = fmax(m->owner->power, 1e-100);
      int element = (int)(m->owner - a->net->element);
      if (!pass) total += weight;
      else
        a->sums->element[element] += weight / total * power,
            move_to_entropy(a, element, weight / total * of_entropy);
    }
}

/* What side branches give is already in their own rows. */
static void add_inner_joint(const account *a, int k) {
  inner_joint joint = a->own->stretch[k].joint;
  if (joint == JOINT_SILENT) return;
  section in = section_of(a, a->index, k - 1, true), out = section_of(a, a->index, k, false);
  form third[] = {third_form(joint, in.stream), third_form(joint, out.stream)};
  double of_entropy = entropy_power(&in, &out, third);
  if (joint == JOINT_FLAME) share_among_flames(a, k, flux_of(&out) - flux_of(&in), of_entropy);
  else a->sums->subdomain_entropy[a->index] += of_entropy;
}

static void add_side_branches(const account *a) {
  tappings t = network_tappings(a->net, a->index);
  for (const tapping *in = t.list; in < t.list + t.inputs; in++) {
    if (in->terminal.kind != TERMINAL_FLUX || end_of(a->net, a->own, in)) continue;
    section at = section_of(a, a->index, mark_of(a->own, in)->stretch, false);
    a->sums->element[in->element] +=
        creal(conj(value_of(&at, stagnation_form(at.stream))) * solution_input(a->v, in->tap));
  }
}

/* The terms of the cell's equations, times h and mu. */
static void add_cell_node(const account *a, const stretch *st, int j, const section *at) {
  const cell_rule *rule = &a->net->flow->rule;
  const cell *c = a->own->cell + st->cell;
  const block *b = *sound_block(a->net, a->index, st, 0);
  const stream *s = at->stream;
  double length = c->length * rule->weight[j], mach = stream_mach(s), gamma = s->gas.gamma;
  cplx p = value_of(at, (form){.p = 1}), mu = value_of(at, (form){.p = 1, .u = 1 / mach});
  cplx h = value_of(at, stagnation_form(s)) / s->gas.density;
  a->sums->energy[a->index] +=
      2 * length * (abs2(at->wave[FORWARD]) / (1 + mach) + abs2(at->wave[BACKWARD]) / (1 - mach)) /
      s->gas.sound_speed;
  a->sums->subdomain[a->index] -=
      length * c->damping * s->gas.density * s->area * creal(conj(h) * p);
  a->sums->subdomain_entropy[a->index] += length * s->mass_flow * cell_acceleration(rule, c, j) *
                                          creal(conj(mu) * value_of(at, entropy_form()));
  for (int i = 0; i < a->own->spreads; i++) {
    const mark *m = a->own->mark + i;
    double mean =
        plays(m->owner, ROLE_FEEDBACK) ? m->owner->power * m->owner->share[m->part - 1] : 0;
    cplx heat = solution_input(a->v, b->input[c->waves + i]) - mean * (mu + (gamma - 1) * p);
    a->sums->element[m->owner - a->net->element] +=
        length * mark_weight(a->net, a->index, m, st->from + c->length * rule->point[j]) *
        creal(conj(h) * heat / static_enthalpy(s) + conj(mu) * (gamma - 1) * mean * p);
  }
}

static void add_cell(const account *a, const stretch *st) {
  cplx wave[CELL_NODES][3];
  cell_block_nodes((const flow_block *)*sound_block(a->net, a->index, st, 0), a->v, wave);
  for (int j = 0; j < CELL_NODES; j++)
    add_cell_node(
        a, st, j,
        &(section){a->own->cell[st->cell].node + j, {wave[j][0], wave[j][1], wave[j][2]}});
}

/* A wave holds what entered over the time that it takes to cross. */
static void add_uniform(const account *a, const stretch *st) {
  const cplx *entering = a->v->x + a->net->subdomain[a->index].first_variable + st->variable;
  for (int wave = FORWARD; wave <= BACKWARD; wave++) {
    double time = (st->to - st->from) /
                  (st->first.gas.sound_speed + (wave == FORWARD ? 1 : -1) * st->first.speed);
    double exponent = -2 * creal(a->v->s) * time;
    a->sums->energy[a->index] +=
        2 * abs2(entering[wave]) * time * (exponent != 0 ? expm1(exponent) / exponent : 1);
  }
}

int flow_energy(const network *net, int index, const solution *v, energy_sums *sums, fault *f) {
  account a = {net, index, net->flow->subdomain + index, v, sums};
  pressure_norm norm = {0};
  CHECK(flow_formulation.measure(net, index, v, &norm, f));
  sums->potential[index] = norm.square;
  for (int k = 0; k < a.own->stretch_count; k++) {
    (a.own->stretch[k].cell < 0 ? add_uniform : add_cell)(&a, a.own->stretch + k);
    if (k) add_inner_joint(&a, k);
  }
  for (int k = 0; k < 2; k++) add_end(&a, a.own->port[k]);
  add_side_branches(&a);
  return 0;
}
